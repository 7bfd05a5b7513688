//! The crate, as a dependent program uses it.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use zerosphere::{InputError, Method, Options, Report, Run, Status, Step, Stop, System, count};

fn two_ellipses() -> System {
    "x^2 + 4y^2 = 4; 4x^2 + y^2 = 4".parse().unwrap()
}

#[test]
fn every_method_finds_the_four_crossings() {
    for method in [Method::Adaptive, Method::Paper, Method::PaperFp] {
        let mut options = Options::default();
        options.method = method;
        let report = count(&two_ellipses(), &options);
        assert_eq!((report.status, report.count, report.zeros.len()), (Status::Complete, Some(4), 4));
        let coordinates = report.zeros.iter().flat_map(|zero| zero.affine.clone().unwrap());
        assert!(coordinates.map(|x| (x * x - 0.8).abs()).all(|error| error < 1e-12), "{method:?}");
    }
}

#[test]
fn stepping_gives_the_report_of_one_call() {
    let mut run = Run::new(&two_ellipses(), &Options::default());
    while run.step() != Step::Done {}
    assert_eq!(run.step(), Step::Done);
    assert_eq!(run.report(), count(&two_ellipses(), &Options::default()));
}

#[test]
fn a_cancelled_run_claims_no_count() {
    let mut options = Options::default();
    options.cancel = Some(Arc::new(AtomicBool::new(true)));
    let report = count(&two_ellipses(), &options);
    assert_eq!((report.status, report.stopped, report.count), (Status::Partial, Some(Stop::Cancelled), None));
}

#[test]
fn a_system_and_its_outcomes_cross_threads() {
    let system = two_ellipses();
    let work = move || -> Result<Report, InputError> {
        Ok(count(&system.to_string().parse()?, &Options::default()))
    };
    assert_eq!(std::thread::spawn(work).join().unwrap().unwrap().count, Some(4));
}

#[test]
fn a_report_has_the_notes_of_its_system() {
    let system = System::parse("x' = x^2 - 1").unwrap();
    assert_eq!(system.notes(), ["Each rate of change was set to 0: the solutions are the equilibria."]);
    assert_eq!(count(&system, &Options::default()).notes, system.notes());
    assert_eq!(system, System::parse("x^2 - 1").unwrap());
}
