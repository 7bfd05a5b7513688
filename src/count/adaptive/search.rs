//! The subdivision: the loop that joins the stages, a round at a time.

use std::sync::Arc;

use super::equations::{Problem, Work};
use super::open_cells::{Moves, OpenCells, Settled, WorkList};
use super::output::snapshot::Round;
use super::output::snapshot_recorder::SnapshotRecorder;
use super::output::trace::Trace;
use super::output::{certificate, findings};
use super::parallel::ThreadPool;
#[cfg(any(test, target_arch = "wasm32"))]
use super::parallel::remote;
use super::prune::kernel::InstructionSet;
use super::prune::{Conditions, Pruner};
use super::schedule::{BoxGrowth, Context, NewtonStarts, Scheduler, WORK_BUDGET};
use super::zeros::polish::Request;
use super::zeros::{IsolatedZero, ZeroList, rational};
use crate::algebra::task::Meter;
use crate::count::findings::Findings;
use crate::count::options::Options;
use crate::count::progress::Progress;
use crate::numeric::power_of_two;
use crate::poly::System;

/// The work of one step on one thread: a few milliseconds, so that a run can be paused or cancelled.
const STEP: Work = 1 << 25;
/// With several threads a step is this many times as long, since they wait for each other at its end.
const PARALLEL_STEPS: Work = 4;
/// The most points tried for a singular zero at one time. Each costs an exact evaluation.
const RATIONAL_GUESSES: usize = 64;

/// Half the thickness of the slab about infinity. It is cut only once the other sides are as short.
const SLAB: f64 = power_of_two(-24);

/// Which zeros a search is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    All,
    /// All, without describing them.
    Enclosures,
    /// Those at infinity. Its findings say nothing of the others.
    Infinity,
}

pub struct Search {
    problem: Arc<Problem>,
    scope: Scope,
    request: Request,
    /// Whether it is known from the start that it cannot end.
    pub has_singular_vertex: bool,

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
    /// `budget` is the scheduler's, and `within` the radius of the box asked for.
    pub fn new(
        problem: Arc<Problem>,
        scope: Scope,
        (options, within): (&Options, Option<f64>),
        instruction_set: InstructionSet,
        budget: Work,
    ) -> Self {
        let (open, faces) = if scope == Scope::Infinity {
            OpenCells::about_infinity(&problem, SLAB)
        } else {
            OpenCells::new(&problem)
        };
        let mut search = Self {
            scope,
            request: Request { within, digits: options.digit_count() },
            has_singular_vertex: rational::has_singular_vertex_at_infinity(&problem),
            open,
            zeros: ZeroList::default(),
            scheduler: Scheduler::new(
                BoxGrowth::new(&problem, within, scope != Scope::Infinity),
                faces,
                options.memory,
                budget,
            ),
            newton_starts: NewtonStarts::new(),
            pruner: Pruner {
                conditions: Conditions::new(&problem),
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

    /// A search on one thread inside a task, which asks after each round whether it `gives_up`.
    pub async fn to_end(
        problem: Arc<Problem>,
        scope: Scope,
        mut gives_up: impl FnMut(&Self) -> bool,
        meter: &Meter,
    ) -> Self {
        let (options, held) = (Options { threads: 1, ..Options::default() }, meter.bytes());
        let mut search = Self::new(problem, scope, (&options, None), InstructionSet::fastest(), WORK_BUDGET);
        let mut counted = 0;
        while !search.is_over() {
            let (due, has_ended_round) = (search.work(), search.step(&|| false).is_some());
            let work = if has_ended_round { due - counted } else { STEP.min(due - counted) };
            counted += work;
            meter.hold(held + search.bytes());
            meter.spend(work).await;
            if has_ended_round && gives_up(&search) {
                break;
            }
        }
        meter.hold(held);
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
        if self.scope != Scope::Enclosures {
            self.polish_zeros(stop);
            if !self.zeros.unpolished().is_empty() {
                return None;
            }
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
        let Self { problem, request, zeros, pool, .. } = self;
        let (new, each) = (zeros.unpolished(), problem.polishing_work());
        let count = new.len().min((1 + STEP / each) as usize * pool.threads());
        pool.for_each(&mut new[..count], each * count as Work, |zero| zero.polish(problem, *request, stop));
    }

    fn end_round(&mut self, stop: &dyn Fn() -> bool) {
        self.open.end_round();
        self.scheduler.end_round(&mut Context {
            problem: &self.problem,
            open: Moves::new(&mut self.open, &self.problem),
            instruction_set: self.pruner.instruction_set,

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
        self.open.bytes() + self.zeros.bytes(&self.problem)
    }

    /// Roughly the memory of what a certificate needs, if that is kept.
    pub fn trace_bytes(&self) -> Option<usize> {
        self.trace.as_ref().map(|trace| trace.bytes)
    }

    pub fn drop_trace(&mut self) {
        (self.trace, self.pruner.keeps_witnesses) = (None, false);
    }

    /// Whether it seems that it cannot end.
    pub fn is_stuck(&self) -> bool {
        self.has_singular_vertex || self.has_hard_cells() || self.scheduler.is_drawn_to_infinity()
    }

    pub fn has_hard_cells(&self) -> bool {
        self.scheduler.has_hard_cells(&self.open)
    }

    /// Whether no cell is open.
    pub fn is_closed(&self) -> bool {
        self.open.hulls(&self.problem).is_empty()
    }

    pub fn zeros(&self) -> &[IsolatedZero] {
        self.zeros.as_slice()
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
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
        self.findings_of(self.zeros.all_polished(&self.problem, self.request).iter().map(AsRef::as_ref))
    }

    fn findings_of<'a>(&self, polished: impl Iterator<Item = &'a IsolatedZero>) -> Findings {
        let hulls = self.open.hulls(&self.problem).into_iter();
        let open = hulls.map(|(hull, standing)| (hull, self.scheduler.likely_cause(standing))).collect();
        findings::findings(&self.problem, self.request.within, polished, open)
    }

    /// A proof of the claims that follow from [`Self::findings`], if a trace was kept.
    pub fn certificate(&self, system: &System) -> Option<Vec<u8>> {
        let trace = self.trace.as_ref()?;
        let zeros = self.zeros.all_polished(&self.problem, self.request);
        let zeros: Vec<_> = zeros.into_iter().map(std::borrow::Cow::into_owned).collect();
        let report = self.findings_of(zeros.iter()).report(system, None, self.evaluated);
        Some(certificate::write(system, &self.problem, self.request.within, trace, zeros, &report))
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
