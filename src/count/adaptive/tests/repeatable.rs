//! The report does not depend on who does the work.

use rand::prelude::*;

use super::*;

fn quadrics(n: usize) -> System {
    let mut rng = SmallRng::seed_from_u64(6);
    let pairs = || (0..=n).flat_map(|i| (0..=i).map(move |j| (i, j)));
    let mut form = || {
        pairs()
            .map(|(i, j)| format!("({})*x{i}*x{j}", rng.random_range(-99..99)))
            .collect::<Vec<_>>()
            .join("+")
    };
    system(&(0..n).map(|_| form()).collect::<Vec<_>>().join(","))
}

fn finish(mut stepper: Stepper) -> (Report, Option<Vec<u8>>) {
    while stepper.step() != Step::Done {}
    (stepper.report(), stepper.certificate())
}

#[test]
fn threads_change_nothing() {
    for system in [quadrics(5), system("(x^2 + y^2 - 1)(x - 3), (x^2 + y^2 - 1)(y - 2)")] {
        let run =
            |threads| finish(start(&system, &Options { threads, ..options() }, InstructionSet::fastest()));
        assert!(run(1) == run(3));
    }
}

#[test]
fn remote_workers_change_nothing_whether_prompt_late_or_lost() {
    let (system, mut rng) = (quadrics(7), SmallRng::seed_from_u64(7));
    let (worker, options) = (RemoteWorker::new(&system), Options { certificate: false, ..options() });
    let mut stepper = start(&system, &options, InstructionSet::fastest());
    let (mut replies, mut requests) = (Vec::new(), 0);
    while stepper.step() != Step::Done {
        while let Some(request) = stepper.export_batches() {
            requests += 1;
            replies.extend(worker.run(&request).filter(|_| rng.random_bool(0.9)));
        }
        replies.extract_if(.., |_| rng.random_bool(0.7)).for_each(|reply| stepper.import_results(&reply));
    }
    assert!(requests > 3);
    assert_eq!(stepper.report(), finish(start(&system, &options, InstructionSet::fastest())).0);
}

#[test]
fn snapshots_change_nothing_and_account_for_every_cell() {
    let system = system("4x^3 - 3x = y, 4y^3 - 3y = x");
    let mut stepper = start(&system, &Options { snapshots: true, ..options() }, InstructionSet::fastest());
    let mut rounds = Vec::new();
    while stepper.step() != Step::Done {
        rounds.extend(stepper.take_snapshot());
    }
    let report = finish(start(&system, &options(), InstructionSet::fastest())).0;
    assert_eq!(stepper.report(), report);
    assert_eq!(rounds.iter().map(|round| round.cells.len() as u64).sum::<u64>(), report.evaluated);
    assert_eq!(rounds.last().unwrap().zeros.len(), 9);
}
