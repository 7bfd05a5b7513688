mod literal;
mod parallel;
mod reasons;
mod reports;
mod snapshots;

use super::snapshot::LevelSnapshot;
use super::{Budget, Stepper};
use crate::alpha::tests::fixtures::system;
use crate::count::api::{Method, Options, Report, Step};

const ELLIPSES: &str = "x^2 + 4y^2 - 4, 4x^2 + y^2 - 4";
const TANGENT: &str = "x^2 + y^2 - 1, y - 1";

fn options(method: Method, bits: u32) -> Options {
    Options { method, bits, timeout: None, ..Options::default() }
}

fn count(text: &str, method: Method, bits: u32) -> Report {
    crate::count(&system(text), &options(method, bits))
}

fn count_with_snapshots(text: &str, method: Method, bits: u32) -> (Report, Vec<LevelSnapshot>) {
    let options = Options { snapshots: true, ..options(method, bits) };
    let (mut stepper, mut snapshots) =
        (Stepper::new(&system(text), &options, Budget::start(&options)), vec![]);
    loop {
        match stepper.step() {
            Step::Done => return (stepper.report(), snapshots),
            Step::Level(_) => snapshots.push(stepper.take_snapshot().unwrap()),
            _ => {}
        }
    }
}
