//! The subdivision: the loop that joins the stages, a round at a time.

use super::equations::{Problem, Work};
use super::open_cells::{Moves, OpenCells, Settled, WorkList};
use super::output::snapshot::Round;
use super::output::snapshot_recorder::SnapshotRecorder;
use super::output::trace::Trace;
use super::output::{certificate, findings};
use super::parallel::ThreadPool;
#[cfg(any(test, target_arch = "wasm32"))]
use super::parallel::remote;
use super::prune::Pruner;
use super::prune::kernel::InstructionSet;
use super::schedule::{Context, NewtonStarts, Scheduler};
use super::zeros::{IsolatedZero, ZeroList, rational};
use crate::count::findings::Findings;
use crate::count::options::Options;
use crate::count::progress::Progress;
use crate::poly::System;

/// The work of one step on one thread: a few milliseconds, so that a run can be paused or cancelled.
const STEP: Work = 1 << 25;
/// With several threads a step is this many times as long, since they wait for each other at its end.
const PARALLEL_STEPS: Work = 4;
/// The most points tried for a singular zero at one time. Each costs an exact evaluation.
const RATIONAL_GUESSES: usize = 64;

pub struct Search {
    problem: Problem,
    /// The radius of the box that was asked for.
    within: Option<f64>,

    // The proof: every real zero is in one of these two.
    open: OpenCells,
    zeros: ZeroList,

    // How the work is chosen and done.
    scheduler: Scheduler,
    newton_starts: NewtonStarts,
    pruner: Pruner,
    pool: ThreadPool,

    // What is recorded of it.
    round: u32,
    evaluated: u64,
    trace: Option<Trace>,
    recorder: Option<SnapshotRecorder>,
    snapshot: Option<Round>,
}

impl Search {
    pub fn new(problem: Problem, options: &Options, instruction_set: InstructionSet) -> Self {
        let within = options.within.filter(|radius| problem.is_affine && *radius > 0.0 && radius.is_finite());
        let (open, faces) = OpenCells::new(&problem);
        let mut search = Self {
            within,
            open,
            zeros: ZeroList::default(),
            scheduler: Scheduler::new(&problem, faces, within, options),
            newton_starts: NewtonStarts::new(),
            pruner: Pruner {
                keeps_witnesses: options.certificate,
                keeps_statuses: options.snapshots,
                ..Pruner::new(instruction_set, None)
            },
            pool: ThreadPool::new(options.threads),
            round: 0,
            evaluated: 0,
            trace: options.certificate.then(Trace::default),
            recorder: None,
            snapshot: None,
            problem,
        };
        search.start_round();
        search
    }

    /// Does a few milliseconds' work. Returns how things stood if it ended a round.
    pub fn step(&mut self, stop: &(dyn Fn() -> bool + Sync)) -> Option<Progress> {
        self.examine_batches(stop);
        self.settle_batches();
        if self.open.queue().len() > 0 {
            return None;
        }
        let (spent, lists) = (self.scheduler.spent(), self.scheduler.lists(&self.open));
        self.newton_starts.attempt(self.pruner.instruction_set, spent, &lists, |chart, proof| {
            self.zeros.insert(&self.problem, chart, &proof);
        });
        self.polish_zeros(stop);
        if !self.zeros.unpolished().is_empty() {
            return None;
        }
        self.end_round(stop);
        let progress = self.progress();
        if !self.is_over() {
            self.start_round();
        }
        Some(progress)
    }

    fn start_round(&mut self) {
        self.round += 1;
        self.pruner.search_box = self.scheduler.search_box().cloned();
        self.scheduler.start_round(&self.problem, &mut Moves::new(&mut self.open, &self.problem));
        self.recorder = self.pruner.keeps_statuses.then(|| {
            SnapshotRecorder::new(
                self.round,
                &self.open,
                &self.scheduler.lists(&self.open),
                &self.problem.scale,
            )
        });
    }

    /// Examines a step's worth of the first batches, and at least one for each thread.
    fn examine_batches(&mut self, stop: &(dyn Fn() -> bool + Sync)) {
        let Self { problem, pruner, pool, open, .. } = self;
        let threads = pool.threads();
        let enough = if threads == 1 { STEP } else { PARALLEL_STEPS * STEP * threads as Work };
        let (queue, mut count, mut work) = (open.queue_mut(), 0, 0);
        while count < queue.len() && (work < enough || count < threads) {
            work = queue[count].work_left(problem).saturating_add(work);
            count += 1;
        }
        pool.for_each(&mut queue[..count], work, |queued| queued.examine(problem, pruner, stop));
    }

    fn settle_batches(&mut self) {
        while let Some(settled) = self.open.settle_next(&self.problem, &mut self.zeros) {
            if let Some(recorder) = &mut self.recorder {
                recorder.add_settled(&settled);
            }
            if let Settled::Examined { batch, chart, witnesses, covered, .. } = settled {
                self.evaluated += batch.cells.len() as u64;
                if let Some(trace) = &mut self.trace {
                    trace.add(chart, witnesses, covered);
                }
            }
        }
    }

    /// Polishes a step's worth of the new zeros.
    fn polish_zeros(&mut self, stop: &(dyn Fn() -> bool + Sync)) {
        let Self { problem, within, zeros, pool, .. } = self;
        let (new, each) = (zeros.unpolished(), problem.polishing_work());
        let count = new.len().min((1 + STEP / each) as usize * pool.threads());
        pool.for_each(&mut new[..count], each * count as Work, |zero| zero.polish(problem, *within, stop));
    }

    fn end_round(&mut self, stop: &dyn Fn() -> bool) {
        self.open.end_round();
        self.scheduler.end_round(&mut Context {
            problem: &self.problem,
            open: Moves::new(&mut self.open, &self.problem),
            instruction_set: self.pruner.instruction_set,
            largest_coordinate: self.zeros.largest_coordinate(),
            stop,
            on_give_up: &mut |list: &WorkList| {
                self.recorder.iter_mut().for_each(|recorder| recorder.add_given_up(list))
            },
        });
        self.snapshot = self.recorder.take().map(|recorder| recorder.finish(&self.zeros));
    }

    /// Whether there will be no more work. That alone proves nothing: cells may still be open.
    pub fn is_over(&self) -> bool {
        self.scheduler.is_finished()
    }

    /// Roughly the memory that it takes between two rounds.
    pub fn bytes(&self) -> usize {
        self.open.bytes()
            + self.zeros.bytes(&self.problem)
            + self.trace.as_ref().map_or(0, |trace| trace.bytes)
    }

    pub fn progress(&self) -> Progress {
        let (open, zeros) = (self.open.pending_cells() as u64, self.zeros.as_slice().len());
        Progress { level: self.round, evaluated: self.evaluated, open, zeros }
    }

    /// The work of the rounds so far, the one in hand included.
    pub fn work(&self) -> Work {
        self.scheduler.spent()
    }

    /// Whether a rational point among the open cells is, exactly, a zero that is not simple.
    pub fn has_singular_zero(&self) -> bool {
        let hulls = self.open.hulls(&self.problem);
        let mut tried = hulls.iter().step_by(hulls.len().div_ceil(RATIONAL_GUESSES).max(1));
        tried.any(|(hull, _)| rational::has_singular_point(&self.problem, &hull.bounds))
    }

    /// What is proved now, between any two steps.
    pub fn findings(&self) -> Findings {
        self.findings_of(self.zeros.all_polished(&self.problem, self.within).iter().map(AsRef::as_ref))
    }

    fn findings_of<'a>(&self, polished: impl Iterator<Item = &'a IsolatedZero>) -> Findings {
        let hulls = self.open.hulls(&self.problem).into_iter();
        let open = hulls.map(|(hull, standing)| (hull, self.scheduler.likely_cause(standing))).collect();
        findings::findings(&self.problem, self.within, polished, open)
    }

    /// A proof of the claims that follow from [`Self::findings`], if a trace was kept.
    pub fn certificate(&self, system: &System) -> Option<Vec<u8>> {
        let trace = self.trace.as_ref()?;
        let zeros = self.zeros.all_polished(&self.problem, self.within);
        let zeros: Vec<_> = zeros.into_iter().map(std::borrow::Cow::into_owned).collect();
        let report = self.findings_of(zeros.iter()).report(system, None, self.evaluated);
        Some(certificate::write(system, &self.problem, self.within, trace, zeros, &report))
    }

    pub fn take_snapshot(&mut self) -> Option<Round> {
        self.snapshot.take()
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Search {
    pub fn export_batches(&mut self) -> Option<Vec<u8>> {
        remote::export(&self.problem, &self.pruner, self.open.queue_mut())
    }

    pub fn import_results(&mut self, reply: &[u8]) {
        remote::import(self.open.queue_mut(), reply);
    }
}
