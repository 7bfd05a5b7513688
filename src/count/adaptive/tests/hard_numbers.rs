//! Systems that doubles alone cannot count.

use super::*;
use crate::count::api::Place;

fn check_wilkinson(degree: u32, solve: fn(&str) -> Report) {
    let text: String = (1..=degree).map(|k| format!("(x-{k})")).collect();
    assert_solutions(&solve(&text), &(1..=degree).map(|k| vec![f64::from(k)]).collect::<Vec<_>>());
}

/// Composing with T₂ doubles the degree, which is a power of two.
fn check_chebyshev(degree: usize, solve: fn(&str) -> Report) {
    let report = solve(&(0..degree.ilog2()).fold("x".to_owned(), |inner, _| format!("(2*{inner}^2-1)")));
    assert_eq!((affine_count(&report), solutions(&report).len()), (Some(degree), degree));
    for (k, x) in solutions(&report).iter().enumerate() {
        assert!((x[0] + (std::f64::consts::PI * (k as f64 + 0.5) / degree as f64).cos()).abs() < 1e-15);
    }
}

#[test]
fn wilkinson() {
    check_wilkinson(30, solve);
}

#[test]
fn chebyshev() {
    check_chebyshev(64, solve);
}

#[test]
fn charts_nest_at_a_high_degree() {
    // The checker's exact arithmetic is slow here, and the zeros are known.
    let uncertified = |text: &str| crate::count(&system(text), &Options { certificate: false, ..options() });
    check_chebyshev(256, uncertified);
    check_wilkinson(200, uncertified);
}

#[test]
fn mignotte() {
    assert_eq!(affine_count(&solve("x^40 - 2(1000x - 1)^2")), Some(4));
    assert_eq!(affine_count(&solve("x^40 + 2(1000x - 1)^2")), Some(0));
}

#[test]
fn sizes_past_the_range_of_doubles() {
    assert_solutions(
        &solve("(x - 2^100)(x - 1)(x + 1e-300)"),
        &[vec![-1e-300], vec![1.0], vec![2f64.powi(100)]],
    );
    assert_solutions(&solve("1e400 x^2 = 4e400, 1e-400 y = 3e-400 x"), &[vec![-2.0, -6.0], vec![2.0, 6.0]]);
    let report = solve("(x - 1e400)(x - 1)");
    assert_eq!((affine_count(&report), solutions(&report)), (Some(2), vec![vec![1.0]]));
}

#[test]
fn lines_next_to_a_tangent() {
    for digits in [8, 30, 100] {
        assert_eq!(solve(&format!("x^2 + y^2 = 1, 3x + 4y = 5 - 1e-{digits}")).count, Some(2));
        assert_eq!(solve(&format!("x^2 + y^2 = 1, 3x + 4y = 5 + 1e-{digits}")).count, Some(0));
    }
}

#[test]
fn infinity_is_told_from_far_away() {
    let places = |text: &str| {
        let affine = solve(text).affine.unwrap();
        (affine.count, affine.at_infinity)
    };
    assert_eq!(places("x + y = 1, x + y = 2"), (Some(0), Some(1)));
    assert_eq!(places("x + y = 1, x + (1 + 1e-60)y = 2"), (Some(1), Some(0)));
    // The hyperbolas share two irrational directions, and the second pair just fails to.
    assert_eq!(places("x^2 - 2y^2 = 1, x^2 - 2y^2 + x = 4"), (Some(2), Some(2)));
    assert_eq!(places("x^2 - 2y^2 = 1, x^2 - (2 + 1e-40)y^2 + x = 4"), (Some(4), Some(0)));
}

#[test]
fn zeros_on_the_cubes_edges_and_corners_count_once() {
    assert_eq!(solve("x^3 = x, y^3 = y, z^3 = z").count, Some(27));
    let report = solve("x^2 - y^2, z(z^2 - y^2)");
    assert_eq!(report.count, Some(6));
    assert!(report.affine.is_none() && report.zeros.iter().all(|zero| zero.place == Place::Projective));
}

#[test]
fn a_box_holds_its_boundary_and_nothing_past_it() {
    let within = |text: &str, radius: f64| {
        let report = solve_with(text, &Options { within: Some(radius), ..options() });
        assert_eq!((report.status, complete_within(&report)), (Status::Complete, radius), "{text}");
        report.zeros.len()
    };
    assert_eq!(within("x^2 = 0.01, y = x", 0.1), 2);
    assert_eq!(within("x^2 = 0.01 + 1e-50, y = x", 0.1), 0);
    assert_eq!(within("x^2 = 2, y = x^2", 2.0), 2);
    assert_eq!(within("(x - 1)(x - 5)^2, y = x", 3.0), 1);
    assert_eq!(within("x y = 1, x y + x = 3", 1000.0), 1);
}
