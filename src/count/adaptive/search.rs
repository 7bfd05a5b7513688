//! The subdivision, one generation of cells a round.

use std::collections::VecDeque;
use std::iter::repeat;

use super::agenda::{Agenda, Situation};
use super::crew::Crew;
use super::frame::Refusal;
use super::hunt;
use super::pile::{Batch, Pile, Swept};
use super::problem::Problem;
use super::sketch::Sketch;
use super::snapshot::{CellStatus, Round};
use super::sweep::Orders;
use super::trace::{Cover, Trace};
use super::zeros::{self, Found};
use crate::count::Budget;
use crate::count::api::{Cause, Options, Progress};

/// The work of one step, for each thread: a few milliseconds.
const STEP: u64 = 1 << 25;
/// The work spent on hard spots before they are given up; less if every cell is to be checked again.
const PATIENCE: u64 = 1 << 35;
const CERTIFIED_PATIENCE: u64 = 1 << 29;

/// The work after which, and after each doubling of which, zeros are hunted for.
const FIRST_HUNT: u64 = 1 << 31;

pub struct Job {
    pub group: usize,
    pub batch: Batch,
    /// The number in the tree of its first cell.
    pub first: u64,
    #[cfg(any(test, target_arch = "wasm32"))]
    pub is_lent: bool,
    /// Its result, if that was computed elsewhere.
    pub swept: Option<Swept>,
}

/// Invariant: every real zero is in `found`, or in a cell of `queue` or `agenda`.
pub struct Search {
    pub problem: Problem,
    pub within: Option<f64>,
    pub agenda: Agenda,
    /// What is left of the round in hand.
    pub queue: VecDeque<Job>,
    pub found: Vec<Found>,
    pub trace: Option<Trace>,
    pub round: u32,
    pub evaluated: u64,
    pub picture: Option<Round>,
    pub orders: Orders,
    numbered: u64,
    hunt_at: u64,
    sketch: Option<Sketch>,
    crew: Crew,
}

impl Search {
    pub fn new(problem: Problem, options: &Options) -> Self {
        let within = options.within.filter(|radius| problem.affine && *radius > 0.0 && radius.is_finite());
        let patience = if options.certificate { CERTIFIED_PATIENCE } else { PATIENCE };
        let mut search = Self {
            agenda: Agenda::new(&problem, within, patience),
            within,
            queue: VecDeque::new(),
            found: Vec::new(),
            trace: options.certificate.then(Trace::default),
            round: 0,
            evaluated: 0,
            picture: None,
            orders: Orders { horizon: None, trace: options.certificate, fates: options.snapshots },
            numbered: problem.n as u64 + 1,
            hunt_at: FIRST_HUNT,
            sketch: None,
            crew: Crew::new(options.threads),
            problem,
        };
        search.deal(options.memory);
        search
    }

    pub fn is_over(&self) -> bool {
        self.agenda.groups.is_empty()
    }

    pub fn bytes(&self) -> usize {
        let queued: usize = self.queue.iter().map(|job| job.batch.cells.bytes()).sum();
        let zeros = self.found.len() * 200 * (self.problem.n + 2).pow(2);
        queued + zeros + self.agenda.bytes() + self.trace.as_ref().map_or(0, |trace| trace.bytes)
    }

    /// The open cells, but for those past the horizon and those given up on.
    pub fn batches(&self) -> impl Iterator<Item = &Batch> {
        let waiting = self
            .agenda
            .groups
            .iter()
            .flat_map(|group| group.pile.batches.iter().chain(group.blurred.batches()));
        waiting.chain(self.queue.iter().map(|job| &job.batch))
    }

    pub fn progress(&self) -> Progress {
        let open = self.batches().map(|batch| batch.cells.len() as u64).sum();
        Progress { level: self.round, evaluated: self.evaluated, open, zeros: self.found.len() }
    }

    /// Does a short stretch of work. Returns how things stood if it ended a round.
    pub fn step(&mut self, budget: &Budget) -> Option<Progress> {
        let stop = || budget.spent().is_some();
        self.examine(&stop);
        if !self.queue.is_empty() {
            return None;
        }
        if self.agenda.spent >= self.hunt_at {
            self.hunt_at = self.agenda.spent.saturating_mul(2);
            self.hunt();
        }
        if !self.polish(&stop) {
            return None;
        }
        let Self { problem, agenda, sketch, found, .. } = self;
        let coordinates =
            found.iter().filter_map(|found| found.polished.as_ref()?.zero.affine.as_ref()).flatten();
        let largest = coordinates.fold(0.0, |largest: f64, x| largest.max(x.abs()));
        let on_giving_up =
            &mut |pile: &Pile| sketch.iter_mut().for_each(|sketch| sketch.give_up(pile, &problem.scale));
        agenda.revise(&mut Situation { problem, largest, stop: &stop, on_giving_up });
        self.picture = self.sketch.take().map(|sketch| sketch.finish(self));
        let progress = self.progress();
        if !self.is_over() {
            self.deal(budget.memory);
        }
        Some(progress)
    }

    fn deal(&mut self, memory: usize) {
        self.round += 1;
        self.orders.horizon.clone_from(&self.agenda.ladder.horizon);
        for (group, batch) in self.agenda.deal(&self.problem, memory) {
            let first = self.numbered;
            self.numbered += batch.cells.len() as u64;
            self.queue.push_back(Job {
                group,
                batch,
                first,
                #[cfg(any(test, target_arch = "wasm32"))]
                is_lent: false,
                swept: None,
            });
        }
        self.sketch = self.orders.fates.then(|| Sketch::new(self));
    }

    fn examine(&mut self, stop: &(dyn Fn() -> bool + Sync)) {
        let (mut jobs, mut work) = (Vec::new(), 0u64);
        let threads = self.crew.threads();
        let enough = if threads == 1 { STEP } else { 4 * STEP * threads as u64 };
        while let Some(job) =
            (work < enough || jobs.len() < threads).then(|| self.queue.pop_front()).flatten()
        {
            work = work.saturating_add(if job.swept.is_some() { 0 } else { job.batch.work(&self.problem) });
            jobs.push(job);
        }
        let (problem, orders) = (&self.problem, &self.orders);
        let run = |job: &mut Job| {
            job.swept.take().unwrap_or_else(|| job.batch.run(problem, job.first, orders, stop))
        };
        let results = self.crew.map(&mut jobs, work, run);
        jobs.into_iter().zip(results).for_each(|(job, swept)| self.absorb(job, swept));
    }

    fn absorb(&mut self, job: Job, swept: Swept) {
        let (frame, outcome) = match swept {
            Ok(swept) => swept,
            Err(Refusal::Interrupted) => return self.queue.push_front(job),
            Err(Refusal::Stuck) => {
                if let Some(sketch) = &mut self.sketch {
                    sketch.add(&job.batch, repeat(CellStatus::Unresolved), &self.problem.scale);
                }
                return self.agenda.give_up(&self.problem, job.batch.patches(), Cause::MultipleZero);
            }
        };
        self.evaluated += job.batch.cells.len() as u64;
        if let Some(sketch) = &mut self.sketch {
            sketch.add(&job.batch, outcome.fates.into_iter(), &self.problem.scale);
        }
        let group = &mut self.agenda.groups[job.group];
        group.pile.add(&frame, outcome.open);
        group.blurred.add(&frame, &outcome.blurred);
        self.agenda.ladder.beyond.add(&frame, outcome.beyond);
        for (slot, isolation) in outcome.isolations {
            let zero = zeros::identify(&mut self.found, &self.problem, &frame, &isolation);
            if let Some(trace) = &mut self.trace {
                trace.covers.push(Cover { slot, zero, frame: frame.clone(), rows: isolation.region.rows });
            }
        }
        if let Some(trace) = &mut self.trace {
            trace.add(&frame, outcome.entries);
        }
    }

    fn hunt(&mut self) {
        let piles: Vec<_> = self.agenda.piles().chain([&self.agenda.ladder.beyond]).collect();
        for pile in &piles {
            let Some(batch) = pile.batches.first() else { continue };
            // In all, about a hundredth of the work so far.
            let count =
                (self.agenda.spent / (2048 * batch.frame.cell_work())).min(2048) as usize / piles.len();
            let starts: Vec<_> = pile.sample(count.max(1)).filter(|(frame, _)| frame.is_chart()).collect();
            for run in starts.chunk_by(|a, b| a.0.face == b.0.face) {
                let (frame, cells) = (run[0].0, run.iter().map(|start| start.1).collect::<Vec<_>>());
                for isolation in hunt::hunt(self.problem.instructions, frame, &cells) {
                    zeros::identify(&mut self.found, &self.problem, frame, &isolation);
                }
            }
        }
    }

    /// Polishes some of the new zeros, and says whether that was all of them.
    fn polish(&mut self, stop: &(dyn Fn() -> bool + Sync)) -> bool {
        let done = self.found.partition_point(|found| found.polished.is_some());
        let each = self.problem.polishing_work();
        let count = (self.found.len() - done).min((1 + STEP / each) as usize * self.crew.threads());
        let (problem, within) = (&self.problem, self.within);
        self.crew.map(&mut self.found[done..done + count], each * count as u64, |found| {
            found.polish(problem, within, stop)
        });
        done + count == self.found.len()
    }
}
