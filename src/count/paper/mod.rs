//! The paper's two grid algorithms. They are for study, and prove nothing; docs/algorithm.md explains them.
//!
//! Start at `Algorithm::count_roots` in [`algorithm`], which follows the paper's listing. Each *level*
//! halves the mesh of a grid on the sphere, and has these stages:
//!
//! 1. [`grid`] visits the cells still open, which [`cells`] stores. It prunes those in which every
//!    decision is known, and makes test (ii): that f is far from 0 at every point but the vertices.
//! 2. [`rules`] decides each point, in the run's arithmetic: is it a *vertex*, one that passes the α test?
//! 3. [`graph`] joins vertices whose balls meet into components, one for each zero.
//! 4. [`separation`] makes test (i): that components are far apart. If both tests pass, the run halts
//!    and the components are the count.
//! 5. [`unresolved`] finds where zeros may still be missing, and whether a finer grid can help.
//!    At the end, it checks any guess that a zero is singular.
//!
//! The points of a level are decided in [`parallel`], on vector lanes and on threads.
//! [`reporting`] puts the outcome in the terms of the report. For the page, [`recorder`] collects a
//! [`snapshot`] of each level.

mod algorithm;
mod cells;
mod graph;
mod grid;
mod open_region;
mod parallel;
mod recorder;
mod reporting;
mod rules;
mod separation;
pub(crate) mod snapshot;
#[cfg(test)]
mod tests;
mod unresolved;

use std::sync::Arc;

use self::algorithm::Algorithm;
pub(super) use self::algorithm::LEVELS_SHOWN;
use self::grid::VertexBudget;
use self::parallel::processors::Processors;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use self::parallel::remote::RemoteWorker;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) use self::rules::FINEST_LEVEL;
pub(crate) use self::rules::Rules;
pub(super) use self::rules::{Mesh, guaranteed_level};
use self::unresolved::singularity::SingularityReview;
use super::Budget;
use super::api::{Method, Options, Place, Progress, Report, Rounding, Status, Step, Zero};
use crate::numeric::InstructionSet;
use crate::poly::System;

/// A run of `Count_Roots_1` or `Count_Roots_2`.
pub(crate) struct Stepper {
    system: System,
    options: Options,
    budget: Budget,
    run: Algorithm,
    /// For a short arithmetic: the 53-bit run, which takes turns with it.
    reference: Option<Algorithm>,
    review: SingularityReview,
}

/// For a short arithmetic, the options of the 53-bit run.
fn reference_options(options: &Options) -> Option<Options> {
    let is_short = options.method == Method::PaperFp && options.bits < f64::MANTISSA_DIGITS;
    is_short.then(|| Options { bits: f64::MANTISSA_DIGITS, snapshots: false, ..options.clone() })
}

impl Stepper {
    pub fn new(system: &System, options: &Options, budget: Budget) -> Self {
        Self::with_instruction_set(system, options, budget, InstructionSet::fastest())
    }

    fn with_instruction_set(
        system: &System,
        options: &Options,
        budget: Budget,
        instruction_set: InstructionSet,
    ) -> Self {
        let runs = 1 + usize::from(reference_options(options).is_some());
        let options = Options { memory: budget.memory / runs, ..options.clone() };
        let processors = Arc::new(Processors::new(options.threads, instruction_set));
        let start = |options: &Options| {
            Algorithm::new(system, options, VertexBudget::within(options.memory), Arc::clone(&processors))
        };
        let (run, reference) = (start(&options), reference_options(&options).as_ref().map(start));
        Self { system: system.clone(), options, budget, run, reference, review: SingularityReview::Waiting }
    }

    pub fn step(&mut self) -> Step {
        let other = self.reference.as_mut().map_or(Step::Done, |reference| reference.step(&self.budget));
        match self.run.step(&self.budget) {
            Step::Done if other != Step::Done => Step::Working,
            Step::Done => {
                self.review.step(&self.system, self.reference.iter().chain([&self.run]), &self.budget)
            }
            step => step,
        }
    }

    pub fn progress(&self) -> Progress {
        let Algorithm { grid, graph, levels, .. } = &self.run;
        let is_recorded = levels.last().is_some_and(|last| last.level == grid.mesh.level);
        let in_hand = if is_recorded { 0 } else { grid.statistics.counts.evaluated };
        Progress {
            level: grid.mesh.level,
            evaluated: levels.iter().map(|level| level.evaluated).sum::<u64>() + in_hand,
            open: grid.open_cells(),
            zeros: graph.components.len(),
        }
    }

    pub fn report(&self) -> Report {
        let mut report = Report::unknown(&self.system, self.options.method);
        report.levels = self.run.levels.clone();
        report.evaluated = self.progress().evaluated;
        report.rounding = self.reference.as_ref().map(|reference| Rounding {
            bits: self.run.rules.bits(),
            returned: self.run.returned(),
            reference: reference.returned(),
            reference_level: reference.returned().map(|_| reference.grid.mesh.level),
            reference_stopped: self.review.stopped(reference),
            differing: self.run.differing,
        });
        let full = self.reference.as_ref().unwrap_or(&self.run);
        report.count = self.run.returned().filter(|&count| Some(count) == full.returned());
        if report.count.is_none() {
            report.zeros = self.zeros(&self.run);
            report.stopped = self.review.stopped(&self.run).or_else(|| self.review.stopped(full));
            let clusters = self.review.clusters(&self.run);
            report.unresolved =
                clusters.iter().map(|cluster| reporting::unresolved(cluster, &self.system)).collect();
            return report;
        }
        // A short arithmetic can reach the right count by two errors that cancel.
        report.zeros = self.zeros(full);
        report.status = Status::Complete;
        let placed = |place| report.zeros.iter().filter(|zero| zero.place == place).count();
        let (finite, infinite) = (placed(Place::Affine), placed(Place::Infinity));
        if let Some(affine) = report.affine.as_mut().filter(|_| Some(finite + infinite) == report.count) {
            (affine.count, affine.at_infinity) = (Some(finite), Some(infinite));
        }
        report
    }

    fn zeros(&self, Algorithm { graph, rules, .. }: &Algorithm) -> Vec<Zero> {
        (graph.components.iter().enumerate())
            .filter_map(|(index, component)| component.basin.filter(|_| !graph.is_spurious(index)))
            .map(|basin| reporting::zero(&basin, &self.system, &rules.system))
            .collect()
    }

    /// The snapshot of the level just reported, when `Options::snapshots` is set.
    pub fn take_snapshot(&mut self) -> Option<snapshot::LevelSnapshot> {
        self.run.snapshot.take()
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Stepper {
    /// Batches for a [`RemoteWorker`], if there are enough to be worth a message.
    pub fn export_batches(&mut self) -> Option<Vec<u8>> {
        let mut runs = [&mut self.run].into_iter().chain(&mut self.reference);
        runs.find_map(|run| parallel::remote::export(&mut run.grid.batches))
    }

    /// Takes a remote worker's reply to batches of this very run.
    pub fn import_results(&mut self, reply: &[u8]) {
        let runs = self.reference.iter().chain([&self.run]);
        parallel::remote::import(runs.map(|run| &run.grid.batches), reply);
    }
}
