//! Each test runs on every kernel that the machine has, and checks each certificate.

mod hard_numbers;
mod partial;
mod planted;
mod repeatable;
mod sturm;

use super::*;
use crate::count::api::{Cause, Method, Status};

fn system(text: &str) -> System {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn options() -> Options {
    Options { certificate: true, timeout: None, threads: 1, ..Options::default() }
}

fn start(system: &System, options: &Options, instruction_set: InstructionSet) -> Stepper {
    Stepper::tuned(
        (Arc::new(system.clone()), None),
        options,
        Budget::start(options),
        instruction_set,
        WORK_BUDGET >> 6,
    )
}

pub(crate) fn subdivision_certificate(system: &System, options: &Options) -> Vec<u8> {
    let mut stepper = start(system, options, InstructionSet::fastest());
    while stepper.step() != Step::Done {}
    stepper.certificate().unwrap()
}

/// The report, once the exact checker has accepted its claims.
fn checked_report(stepper: &Stepper) -> Report {
    let (report, system) = (stepper.report(), &*stepper.system);
    let verified =
        crate::verify(&stepper.certificate().unwrap()).unwrap_or_else(|error| panic!("{system}: {error}"));
    assert_eq!((&verified.system, verified.count), (system, report.count));
    if report.stopped == Some(Stop::Memory) {
        // The trace ended in an earlier round.
        return report;
    }
    let claims =
        report.affine.as_ref().map(|affine| (affine.count, affine.complete_within, affine.at_infinity));
    assert_eq!(
        (verified.affine_count, verified.complete_within, verified.at_infinity),
        claims.unwrap_or_default()
    );
    report
}

fn solve_with(text: &str, options: &Options) -> Report {
    let system = system(text);
    let finish = |instruction_set| {
        let mut stepper = start(&system, options, instruction_set);
        while stepper.step() != Step::Done {}
        stepper
    };
    let runs: Vec<_> = InstructionSet::available().map(finish).collect();
    let report = checked_report(&runs[0]);
    for run in &runs[1..] {
        assert_eq!(run.report(), report, "the kernels differ on {text}");
    }
    report
}

fn solve(text: &str) -> Report {
    solve_with(text, &options())
}

fn solutions(report: &Report) -> Vec<Vec<f64>> {
    report.zeros.iter().filter_map(|zero| zero.affine.clone()).collect()
}

fn affine_count(report: &Report) -> Option<usize> {
    report.affine.as_ref().unwrap().count
}

fn complete_within(report: &Report) -> f64 {
    report.affine.as_ref().unwrap().complete_within.unwrap_or(0.0)
}

/// Each coordinate is right to the last place or two, in the report's order.
fn assert_solutions(report: &Report, expected: &[Vec<f64>]) {
    let found = solutions(report);
    let is_near = |(x, y): (&f64, &f64)| (x - y).abs() <= 2.0 * f64::EPSILON * y.abs();
    let agree =
        found.len() == expected.len() && found.iter().flatten().zip(expected.iter().flatten()).all(is_near);
    assert!(agree, "found {found:?}, expected {expected:?}");
}
