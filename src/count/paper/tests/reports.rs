//! What a run claims when it halts, and when it cannot.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use dashu_ratio::RBig;
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::{ELLIPSES, TANGENT, count, options};
use crate::alpha::tests::fixtures::{reflected, system};
use crate::count::api::{Cause, Method, Options, Place, Report, Run, Status, Step, Stop};
use crate::poly::{Monomial, Polynomial};
use crate::sphere::{Point, ray_distance};

const BOTH: [Method; 2] = [Method::Paper, Method::PaperFp];

/// Whether the ray is a zero of the report or in one of its unresolved regions.
fn mentions(report: &Report, ray: &[f64]) -> bool {
    let within = |centre: &[f64], radius: f64| ray_distance(centre, &Point::unit(ray)) <= radius + 1e-15;
    report.zeros.iter().any(|zero| within(&zero.point, zero.radius))
        || report.unresolved.iter().any(|region| within(&region.point, region.radius))
}

#[test]
fn two_ellipses_have_the_figures_of_an_independent_program() {
    let want = [
        (
            vec![0, 0, 0, 0, 0, 0, 16, 56, 216, 824, 3256],
            vec![98, 386, 1124, 1872, 2080, 2184, 2200, 2160, 1984, 1360, 0],
        ),
        (
            vec![0, 0, 0, 0, 0, 0, 0, 8, 24, 104, 448, 1728, 7032],
            vec![98, 386, 1516, 2952, 4240, 4336, 4424, 4408, 4400, 4304, 3968, 2688, 0],
        ),
    ];
    for (method, want) in BOTH.into_iter().zip(want) {
        let report = count(ELLIPSES, method, 53);
        assert_eq!(report.levels.iter().map(|l| (l.vertices.unwrap(), l.failing)).unzip(), want);
        assert_eq!((report.status, report.count, report.stopped), (Status::Complete, Some(4), None));
        assert_eq!((report.affine.unwrap().count, report.rounding), (Some(4), None));
        for zero in report.zeros {
            assert!(zero.affine.unwrap().iter().all(|c| (c.abs() - 0.8f64.sqrt()).abs() < 1e-15));
        }
    }
}

#[test]
fn planted_zeros_are_counted_in_any_orthonormal_basis() {
    let mut rng = SmallRng::seed_from_u64(5);
    for trial in 0..12 {
        let (n, mut coordinate) = (1 + trial % 2, || rng.random_range(1..4));
        // Each unknown takes one of two values, and the zeros are their combinations.
        let roots: Vec<[i32; 2]> = (0..n).map(|_| [coordinate(), -coordinate()]).collect();
        let factor = |j: usize, root: i32| {
            Polynomial::from_terms(vec![
                (Monomial::power(j + 1, 1), 2.into()),
                (Monomial::power(0, 1), RBig::from(-root)),
            ])
        };
        let forms = roots.iter().enumerate().map(|(j, &[a, b])| &factor(j, a) * &factor(j, b));
        let planted = crate::alpha::tests::fixtures::projective(forms.collect());
        let along: Vec<i32> = (0..=n).map(|_| coordinate()).collect();
        let options = options(BOTH[trial / 2 % 2], 53);
        let report = crate::count(&planted, &options);
        assert_eq!(
            [report.count, crate::count(&reflected(&planted, &along), &options).count],
            [Some(1 << n); 2]
        );
        for choice in 0..1 << n {
            let ray =
                Point::from_fn(
                    n + 1,
                    |j| if j == 0 { 2.0 } else { roots[j - 1][choice >> (j - 1) & 1].into() },
                );
            assert!(mentions(&report, &ray));
        }
    }
}

#[test]
fn nine_zeros_are_counted_in_little_memory() {
    let options = Options { memory: 20 << 20, ..options(Method::Paper, 53) };
    let report = crate::count(&system("4x^3 - 3x - y, 4y^3 - 3y - x"), &options);
    assert_eq!(report.count, Some(9));
    assert_eq!((report.levels[14].level, report.levels[14].vertices), (15, Some(245_486)));
}

#[test]
fn infinity_is_claimed_only_when_it_is_exact() {
    let places = |text| {
        let report = count(text, Method::Paper, 53);
        let affine = report.affine.unwrap();
        (report.count, affine.count, affine.at_infinity, report.zeros[0].place)
    };
    assert_eq!(places("3x + 7y - 5, 3x + 7y + 5"), (Some(1), Some(0), Some(1), Place::Infinity));
    assert_eq!(places("x + y - 1, x + (1 + 1e-30)y + 1"), (Some(1), None, None, Place::Undecided));
    assert_eq!(places("x + y - 1, x + (1 + 1e-9)y + 1"), (Some(1), Some(1), Some(0), Place::Affine));
    assert_eq!(count("vars: x, y\n x - y, 3", Method::Paper, 53).count, Some(0));
}

#[test]
fn a_tangent_stops_by_itself_and_is_marked() {
    for method in BOTH {
        let report = count(TANGENT, method, 53);
        assert_eq!(
            (report.status, report.count, report.stopped),
            (Status::Partial, None, Some(Stop::Singular))
        );
        assert!(report.zeros.is_empty() && report.affine.unwrap().count.is_none());
        let [region] = &report.unresolved[..] else { panic!("{:?}", report.unresolved) };
        let at = region.affine.as_ref().unwrap();
        assert!(
            region.cause == Cause::MultipleZero && at[0].hypot(at[1] - 1.0) < 1e-6 && region.radius < 0.05
        );
    }
}

#[test]
fn rounding_makes_no_vertex_of_a_multiple_zero_on_the_grid() {
    for text in [TANGENT, "(x - 1)^2", "(4x - 3)^3", "(2x - 1)^2 / 3", "x^2 + y^2 - 2, x + y - 2"] {
        let report = count(text, Method::Paper, 53);
        assert!(
            report.count.is_none() && report.levels.iter().all(|level| level.vertices == Some(0)),
            "{text}"
        );
    }
}

#[test]
fn causes_are_told_apart_and_simple_zeros_are_kept() {
    let cases = [
        ("(3x - 1)^2 (x + 2)", Cause::MultipleZero, 1, vec![3.0, 1.0]),
        ("x^2 + y^2 - 1, (x^2 + y^2 - 1)(x - 3)", Cause::Curve, 0, vec![5.0, 3.0, -4.0]),
        ("y - x^2, y - x^2 - x", Cause::Infinity, 1, vec![0.0, 0.0, 1.0]),
    ];
    for (text, cause, simple, ray) in cases {
        let report = count(text, Method::Paper, 53);
        assert_eq!(
            (report.count, report.unresolved[0].cause, report.zeros.len()),
            (None, cause, simple),
            "{text}"
        );
        assert!(mentions(&report, &ray), "{text}");
    }
}

#[test]
fn a_report_leaves_no_zero_out_at_any_step() {
    let (mut run, side) = (Run::new(&system(ELLIPSES), &options(Method::Paper, 53)), 0.8f64.sqrt());
    loop {
        let report = run.report();
        assert!(
            [side, -side].iter().all(|&x| [side, -side].iter().all(|&y| mentions(&report, &[1.0, x, y])))
        );
        assert_eq!(report.count.is_some(), report.levels.len() == 11);
        if run.step() == Step::Done {
            break;
        }
    }
}

#[test]
fn each_budget_stops_a_run() {
    let paper = options(Method::Paper, 53);
    let many: String = (1..=10).map(|j| format!("x{j}^2 - {j};")).collect();
    let cases = [
        (Options { timeout: Some(Duration::ZERO), ..paper.clone() }, ELLIPSES, Stop::Time),
        (
            Options { cancel: Some(Arc::new(AtomicBool::new(true))), ..paper.clone() },
            ELLIPSES,
            Stop::Cancelled,
        ),
        (Options { memory: 100_000, ..paper }, &many, Stop::Memory),
    ];
    for (options, text, stop) in cases {
        let report = crate::count(&system(text), &options);
        assert_eq!((report.count, report.stopped), (None, Some(stop)));
        assert_eq!(report.unresolved[0].cause, Cause::Budget);
    }
}

#[test]
fn single_precision_is_enough_for_two_ellipses() {
    let report = count(ELLIPSES, Method::PaperFp, 24);
    let rounding = report.rounding.unwrap();
    assert_eq!((report.count, rounding.returned, rounding.reference_level), (Some(4), Some(4), Some(13)));
}

#[test]
fn a_wrong_count_is_reported_but_not_claimed() {
    let mut wrong = 0;
    for (text, truth) in [("x^2 - 2x + 1.001", 0), ("x^2 - 2x + 0.999", 2), ("x^3 - 2x + 1/2", 3)] {
        for bits in [8, 9, 10, 12] {
            let report = count(text, Method::PaperFp, bits);
            let rounding = report.rounding.unwrap();
            assert_eq!(rounding.reference, Some(truth));
            assert_eq!(report.count, rounding.returned.filter(|&returned| returned == truth));
            assert_eq!(report.status == Status::Complete, report.count.is_some());
            assert!(report.zeros.len() <= truth && rounding.differing > 0);
            wrong += usize::from(rounding.returned.is_some_and(|returned| returned != truth));
        }
    }
    assert!(wrong > 0);
}

#[test]
fn eight_bits_do_not_halt_on_two_ellipses() {
    let report = count(ELLIPSES, Method::PaperFp, 8);
    let rounding = report.rounding.unwrap();
    assert_eq!((report.count, rounding.returned, rounding.reference), (None, None, Some(4)));
    assert_eq!(report.stopped, Some(Stop::Precision));
}

#[test]
fn an_equation_lost_in_rounding_is_not_called_a_curve() {
    for text in ["x^200 - 2", "x^120 - 2, y - x"] {
        let report = count(text, Method::Paper, 53);
        assert_eq!((report.count, report.stopped), (None, Some(Stop::Precision)), "{text}");
        assert!(report.unresolved.iter().all(|region| region.cause == Cause::Budget), "{text}");
    }
}

#[test]
fn a_short_arithmetic_does_not_starve_the_run_it_is_compared_with() {
    let mut run = Run::new(&system(ELLIPSES), &options(Method::PaperFp, 8));
    while run.report().rounding.unwrap().reference.is_none() {
        run.step();
    }
    assert_eq!(run.report().stopped, None);
    let hurried = Options { timeout: Some(Duration::ZERO), ..options(Method::PaperFp, 8) };
    let rounding = crate::count(&system(ELLIPSES), &hurried).rounding.unwrap();
    assert_eq!((rounding.reference, rounding.reference_stopped), (None, Some(Stop::Time)));
}
