//! Systems with no complete answer.

use super::*;
use crate::sphere::{Point, ray_distance};

fn causes(report: &Report) -> Vec<Cause> {
    assert_eq!((report.status, report.count, report.stopped), (Status::Partial, None, None));
    report.unresolved.iter().map(|region| region.cause).collect()
}

fn is_unresolved(report: &Report, ray: &[f64]) -> bool {
    report.unresolved.iter().any(|region| ray_distance(&region.point, &Point::unit(ray)) <= region.radius)
}

#[test]
fn a_tangent_point_is_reported_once_and_placed() {
    let report = solve("x^2 + y^2 = 1, (y - 1)(y - x)");
    assert_eq!((causes(&report), report.zeros.len()), (vec![Cause::MultipleZero], 2));
    assert_eq!(report.unresolved[0].affine, Some(vec![0.0, 1.0]));
    assert!(is_unresolved(&report, &[1.0, 0.0, 1.0]) && report.unresolved[0].radius < 1e-12);
    assert_eq!(complete_within(&report), 0.99);
}

#[test]
fn a_simple_zero_is_proved_next_to_a_multiple_one() {
    let report = solve("x^3 (x - 1e-12), y = x");
    assert_eq!((causes(&report), solutions(&report)), (vec![Cause::MultipleZero], vec![vec![1e-12, 1e-12]]));
}

#[test]
fn a_curve_does_not_starve_the_simple_zeros() {
    for curve in ["(x^2 + y^2 - 1)", "(x + 2y - 1)", "(x - y)^2"] {
        let report = solve(&format!("{curve}(x - 3), {curve}(y - 2)"));
        assert!(causes(&report).contains(&Cause::Curve), "{curve}");
        assert_eq!(solutions(&report), [[3.0, 2.0]]);
    }
}

#[test]
fn a_degenerate_infinity_leaves_a_large_box() {
    let report = solve("y = x^2, y = x^2 + x - 3000");
    assert_eq!((causes(&report), solutions(&report)), (vec![Cause::Infinity], vec![vec![3000.0, 9e6]]));
    assert!(complete_within(&report) > 9e6 && is_unresolved(&report, &[0.0, 0.0, 1.0]));

    // A whole line of zeros lies at infinity.
    let report = solve("x y = 2, x z = 3, x (x + y + z) = 6");
    assert_eq!((causes(&report), report.zeros.len()), (vec![Cause::Infinity], 2));
    assert!(complete_within(&report) >= 1000.0);
}

#[test]
fn each_budget_is_named() {
    let cancel = Some(std::sync::Arc::new(std::sync::atomic::AtomicBool::new(true)));
    let budgets = [
        (Options { timeout: Some(std::time::Duration::ZERO), ..options() }, Stop::Time),
        (Options { cancel, ..options() }, Stop::Cancelled),
        (Options { memory: 1000, ..options() }, Stop::Memory),
    ];
    for (options, stop) in budgets {
        let report = solve_with("4x^3 - 3x = y, 4y^3 - 3y = x", &options);
        assert_eq!((report.stopped, report.count), (Some(stop), None));
        assert!(
            !report.unresolved.is_empty()
                && report.unresolved.iter().all(|region| region.cause == Cause::Budget)
        );
    }
}
