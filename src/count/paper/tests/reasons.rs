//! A run calls a zero singular only if it is. The oracle is the construction: an exact change of units
//! keeps each zero simple or multiple.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::{TANGENT, count, options};
use crate::alpha::tests::fixtures::system;
use crate::count::api::{Cause, Method, Options, Report, Run, Step, Stop};
use crate::count::explanation::explain;
use crate::count::paper::Rules;

const CIRCLES: &str = "(x-795)^2+(y-332)^2=245^2, (x-795)^2+(y-569)^2=327^2";

fn blames_a_singular_zero(report: &Report) -> bool {
    let reference_stopped = report.rounding.as_ref().and_then(|rounding| rounding.reference_stopped);
    [report.stopped, reference_stopped].contains(&Some(Stop::Singular))
        || report.unresolved.iter().any(|region| region.cause != Cause::Budget)
}

/// The system in units that are 10⁹ to 10³⁰ times larger or smaller, about another origin.
fn in_other_units(text: &str, rng: &mut SmallRng) -> String {
    let exponent = rng.random_range(9..30) * if rng.random() { 1 } else { -1 };
    ['x', 'y'].iter().fold(text.to_owned(), |text, name| {
        let (factor, shift) = (rng.random_range(1..10), rng.random_range(0..5));
        text.replace(*name, &format!("({factor}e{exponent} * {name} - {shift})"))
    })
}

fn wilkinson() -> String {
    (1..=20).map(|root| format!("(x - {root})")).collect()
}

#[test]
fn ill_conditioned_systems_stop_for_precision() {
    let (wilkinson, high) = (wilkinson(), "(x^2 - 2)(x - 3)(x^40 + 1e30)");
    let near = [
        "(x - 1)(x - 1 - 1e-12)",
        "(x - 1)^2 + 1e-30",
        "x^2 + y^2 = 1, y = 1 - 1e-20",
        "x^2 + y^2 = 1, y = 1 + 1e-20",
    ];
    let lines = ["x + y = 1, x + (1 + 1e-20) y = 1", "x y = 1e20, x = 2y"];
    for text in [CIRCLES, &wilkinson, high].into_iter().chain(near).chain(lines) {
        let report = count(text, Method::Paper, 53);
        assert_eq!(report.stopped, Some(Stop::Precision), "{text}");
        assert!(!blames_a_singular_zero(&report) && !report.unresolved.is_empty(), "{text}");
    }
}

#[test]
fn a_short_arithmetic_and_its_reference_blame_no_simple_zero() {
    for bits in [12, 40, 53] {
        let report = count("(x - 1e9)(x - 2e9)", Method::PaperFp, bits);
        assert!(report.count.is_none() && !blames_a_singular_zero(&report), "{bits}");
    }
    assert!(blames_a_singular_zero(&count("(3x - 1)^2", Method::PaperFp, 40)));
}

#[test]
fn a_change_of_units_neither_makes_nor_hides_a_multiple_zero() {
    let mut rng = SmallRng::seed_from_u64(2);
    let cases = [
        ("(x - 1)(x - 2)(x + 3)", false, 8),
        ("(x^2 + 1)^2", false, 4),
        ("(x^2 - 2)^2 (x + 3)", true, 8),
        ("x^2 + 2y^2 = 3, x + y = 1", false, 3),
        (TANGENT, true, 3),
    ];
    for (text, is_multiple, trials) in cases {
        for text in (0..trials).map(|_| in_other_units(text, &mut rng)) {
            let report = count(&text, Method::Paper, 53);
            assert_eq!((report.count, blames_a_singular_zero(&report)), (None, is_multiple), "{text}");
        }
    }
}

#[test]
fn each_region_has_its_own_cause() {
    for text in ["(x - 1)^2 (x + 1)(x + 1 + 1e-12)", "(x - 1)^2 (x + 1)(x + 1 + 1e-12) + y^4, y"] {
        let report = count(text, Method::Paper, 53);
        let mut causes: Vec<_> =
            report.unresolved.iter().map(|open| (open.point[1] > 0.0, open.cause)).collect();
        causes.sort();
        assert_eq!(causes, [(false, Cause::Budget), (true, Cause::MultipleZero)], "{text}");
        assert_eq!(report.stopped, Some(Stop::Singular));
    }
}

#[test]
fn a_distant_multiple_zero_is_not_at_infinity() {
    assert_eq!(count("(x - 1e12)^2", Method::Paper, 53).unresolved[0].cause, Cause::MultipleZero);
}

#[test]
fn a_run_gives_up_only_when_a_halt_is_beyond_its_arithmetic() {
    // A run that has not given up by this level never does so for a singular zero.
    const PAST_GIVING_UP: u32 = 27;
    let (paper, mut outcomes) = (options(Method::Paper, 53), [0; 2]);
    for text in (24..36).flat_map(|k| [format!("x^2 - 1/3^{k}"), format!("(3x - 1)^2 + 1/3^{k}")]) {
        let system = system(&text);
        let mut run = Run::new(&system, &paper);
        while run.step() != Step::Done && run.progress().level <= PAST_GIVING_UP {}
        let gave_up = run.report().stopped.is_some();
        let (rules, needed) = (Rules::new(&system, &paper), explain(&system, &paper).level.unwrap());
        assert!(!gave_up || !rules.resolves(&rules.mesh(needed)), "{text}: {needed}");
        outcomes[usize::from(gave_up)] += 1;
    }
    assert!(outcomes.iter().all(|&runs| runs >= 4), "{outcomes:?}");
}

#[test]
fn no_report_on_the_way_or_after_a_cancellation_blames_a_simple_zero() {
    let system = system("(x - 1)(x - 1 - 1e-12)");
    for steps in 0.. {
        let flag = Arc::new(AtomicBool::new(false));
        let mut run =
            Run::new(&system, &Options { cancel: Some(Arc::clone(&flag)), ..options(Method::Paper, 53) });
        if (0..steps).any(|_| run.step() == Step::Done) {
            break;
        }
        assert!(!blames_a_singular_zero(&run.report()));
        flag.store(true, Ordering::Relaxed);
        assert!((0..4).any(|_| run.step() == Step::Done));
        let report = run.report();
        assert!(report.stopped.is_some() && !blames_a_singular_zero(&report), "{steps}");
    }
}
