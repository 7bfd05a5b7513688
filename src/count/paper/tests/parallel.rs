//! A run is the same whatever the threads, the instruction set, and the fate of remote results.

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::super::RemoteWorker;
use super::super::snapshot::LevelSnapshot;
use super::{Budget, ELLIPSES, Stepper, options};
use crate::alpha::tests::fixtures::{random_system, system};
use crate::count::api::{Level, Method, Options, Report, Step, Stop};
use crate::numeric::InstructionSet;
use crate::poly::System;

const SPHERE_AND_LINE: &str = "x^2 + y^2 + z^2 - 1, x - y, x + y - 2z";

/// All that a run puts out.
#[derive(PartialEq)]
struct Output {
    levels: Vec<(Level, Option<LevelSnapshot>)>,
    report: Report,
}

fn start(system: &System, options: &Options, instruction_set: InstructionSet) -> Stepper {
    Stepper::with_instruction_set(system, options, Budget::start(options), instruction_set)
}

/// Steps a run to its end, and calls `between` after each step.
fn finish(mut stepper: Stepper, mut between: impl FnMut(&mut Stepper)) -> Output {
    let mut levels = Vec::new();
    loop {
        match stepper.step() {
            Step::Done => return Output { levels, report: stepper.report() },
            Step::Level(level) => levels.push((level, stepper.take_snapshot())),
            _ => {}
        }
        between(&mut stepper);
    }
}

fn alone(system: &System, options: &Options) -> Output {
    finish(start(system, &Options { threads: 1, ..options.clone() }, InstructionSet::fastest()), |_| {})
}

/// Runs that halt, that have interior cells, that join components, and that the memory budget stops.
fn runs() -> Vec<(System, Options)> {
    let mut rng = SmallRng::seed_from_u64(6);
    let with =
        |method, bits, memory| Options { snapshots: true, memory, threads: 1, ..options(method, bits) };
    vec![
        (system(SPHERE_AND_LINE), with(Method::Paper, 53, 400 << 20)),
        (system("(x + 1)(x - 2)(x - 3), y + x"), with(Method::Paper, 53, 400 << 20)),
        (system(ELLIPSES), with(Method::PaperFp, 12, 400 << 20)),
        (system("x^2 - 2x + 1.001"), with(Method::PaperFp, 11, 400 << 20)),
        (random_system(&mut rng, &[2, 1, 1]), with(Method::PaperFp, 30, 300_000)),
        (
            random_system(&mut rng, &[2, 2, 1, 1]),
            Options { snapshots: false, ..with(Method::Paper, 53, 1 << 20) },
        ),
    ]
}

#[test]
fn threads_and_instruction_sets_change_nothing() {
    let mut stops = Vec::new();
    for (system, options) in runs() {
        let want = alone(&system, &options);
        for (instruction_set, threads) in InstructionSet::available().zip([1, 3, 2, 5]) {
            let stepper = start(&system, &Options { threads, ..options.clone() }, instruction_set);
            assert!(finish(stepper, |_| {}) == want, "{system}, {instruction_set:?}, {threads} threads");
        }
        stops.push(want.report.stopped);
    }
    assert!(stops.contains(&None) && stops.contains(&Some(Stop::Memory)));
}

#[test]
fn remote_results_change_nothing_when_early_late_repeated_cut_short_or_lost() {
    let (mut rng, mut helped_runs) = (SmallRng::seed_from_u64(7), 0);
    for (system, options) in runs() {
        let remote = RemoteWorker::new(&system, &options);
        let (mut replies, mut imported) = (Vec::new(), 0);
        let output = finish(start(&system, &options, InstructionSet::fastest()), |stepper| {
            if let Some(request) = stepper.export_batches() {
                replies.push(remote.run(&request).unwrap());
            }
            if replies.is_empty() || rng.random_bool(0.3) {
                return;
            }
            let reply = replies.swap_remove(rng.random_range(0..replies.len()));
            match rng.random_range(0..8) {
                0 => {}
                1 => stepper.import_results(&reply[..reply.len() / 2]),
                fate => {
                    stepper.import_results(&reply);
                    imported += 1;
                    replies.extend((fate == 2).then_some(reply));
                }
            }
        });
        assert!(output == alone(&system, &options), "{system}");
        helped_runs += usize::from(imported > 0);
    }
    assert!(helped_runs >= 3);
}

#[test]
fn a_remote_worker_spares_the_run_some_steps() {
    let (system, options) = (system(SPHERE_AND_LINE), Options { threads: 1, ..options(Method::Paper, 53) });
    let steps = |answers: bool| {
        let stepper = start(&system, &options, InstructionSet::fastest());
        let (remote, mut steps) = (RemoteWorker::new(&system, &options), 0);
        finish(stepper, |stepper| {
            steps += 1;
            if let Some(request) = stepper.export_batches().filter(|_| answers) {
                stepper.import_results(&remote.run(&request).unwrap());
            }
        });
        steps
    };
    assert!(4 * steps(true) < 3 * steps(false));
}

#[test]
fn a_remote_worker_refuses_the_batches_of_other_rules() {
    let own = Options { threads: 1, ..options(Method::PaperFp, 40) };
    let mut stepper = start(&system(SPHERE_AND_LINE), &own, InstructionSet::fastest());
    let request = std::iter::repeat_with(|| {
        assert_ne!(stepper.step(), Step::Done);
        stepper.export_batches()
    });
    let request = request.flatten().next().unwrap();
    let answers = |text, options: Options| RemoteWorker::new(&system(text), &options).run(&request).is_some();
    assert!(answers(SPHERE_AND_LINE, own.clone()));
    assert!(!answers("x^2 + y^2 + z^2 - 2, x - y, x + y - 2z", own.clone()));
    assert!(!answers(SPHERE_AND_LINE, Options { normalize: false, ..own.clone() }));
    assert!(!answers(SPHERE_AND_LINE, Options { method: Method::Paper, ..own }));
}
