//! Claims from findings that no search made.

use super::*;

fn system() -> System {
    "x^2 (x - 3), y = x".parse().unwrap()
}

fn solution(x: f64) -> ProvedZero {
    let length = (1.0 + 2.0 * x * x).sqrt();
    let zero = Zero {
        point: [1.0, x, x].map(|c| c / length).to_vec(),
        affine: Some(vec![x, x]),
        radius: 1e-15,
        place: Place::Affine,
        multiplicity: None,
        alpha: None,
        exact: vec![None; 2],
        digits: None,
        minimal_polynomials: None,
    };
    ProvedZero { zero, membership: Membership::Inside, least_norm: 0.999 * x.abs() }
}

fn region(least_norm: f64) -> OpenRegion {
    let (point, cause) = (vec![1.0, 0.0, 0.0], Cause::MultipleZero);
    OpenRegion { point, radius: 1.5, least_norm, reaches_infinity: false, cause }
}

/// The status, `count`, and the three fields of `affine`.
fn claims(findings: &Findings) -> (Status, Option<usize>, Option<usize>, Option<f64>, Option<usize>) {
    let report = findings.report(&system(), None, 0);
    let affine = report.affine.unwrap();
    (report.status, report.count, affine.count, affine.complete_within, affine.at_infinity)
}

#[test]
fn nothing_found_claims_nothing() {
    assert_eq!(claims(&Findings::nothing(&system())), (Status::Partial, None, None, None, None));
}

#[test]
fn a_second_prover_completes_the_count_by_closing_the_last_region() {
    let mut findings = Findings::new(None, vec![solution(3.0)], vec![region(0.0)]);
    assert_eq!(claims(&findings), (Status::Partial, None, None, None, Some(0)));
    findings.zeros.push(solution(0.0));
    assert_eq!(claims(&findings), (Status::Partial, None, None, None, Some(0)));
    findings.open.clear();
    assert_eq!(claims(&findings), (Status::Complete, Some(2), Some(2), None, Some(0)));
    let report = findings.report(&system(), Some(Stop::Time), 0);
    assert_eq!((report.stopped, &report.zeros[0].affine), (None, &Some(vec![0.0, 0.0])));
}

#[test]
fn an_open_region_bounds_the_box_and_may_hide_infinity() {
    let far = OpenRegion { reaches_infinity: true, ..region(1000.0) };
    let findings = Findings::new(None, Vec::new(), vec![far, region(12.5)]);
    assert_eq!(claims(&findings), (Status::Partial, None, None, Some(12.0), None));
}

#[test]
fn a_zero_of_unknown_place_counts_only_projectively() {
    let mut far = solution(1e9);
    (far.zero.place, far.zero.affine) = (Place::Undecided, None);
    let findings = Findings::new(None, vec![far], Vec::new());
    assert_eq!(claims(&findings), (Status::Partial, Some(1), None, Some(9.9e8), None));
}

#[test]
fn a_box_is_complete_only_if_all_that_is_unknown_is_outside_it() {
    let within = |zeros, open| claims(&Findings::new(Some(3.0), zeros, open));
    assert_eq!(within(vec![], vec![region(3.1)]), (Status::Complete, None, None, Some(3.0), None));
    assert_eq!(within(vec![], vec![region(3.0)]), (Status::Partial, None, None, Some(2.9), None));
    let on_edge = ProvedZero { membership: Membership::Undecided, ..solution(3.0) };
    assert_eq!(within(vec![on_edge], vec![]), (Status::Partial, None, None, Some(2.9), None));
}

#[test]
fn a_complete_box_lists_no_zero_from_outside_it() {
    let outside = ProvedZero { membership: Membership::Undecided, ..solution(3.1) };
    let findings = Findings::new(Some(3.0), vec![solution(0.0), outside], Vec::new());
    let report = findings.report(&system(), Some(Stop::Time), 0);
    assert_eq!((report.status, report.zeros.len()), (Status::Complete, 1));
}
