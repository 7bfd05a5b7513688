//! The adaptive method: branch and prune, with proof. docs/soundness.md has the argument.
//!
//! Every real zero lies on one of n + 1 *faces* of a cube about the origin. A *cell* is a box in a face, and
//! is *open* until it is proved to hold no zero, or to lie in a box with exactly one. [`cells`] is their
//! geometry, and [`equations`] the system on them with its error bounds. Every proof rests on both.
//!
//! [`search`] is the loop. Each *round* takes some of the open cells through these stages:
//!
//! | stage | does | must be right for a proof |
//! | --- | --- | --- |
//! | [`schedule`] | chooses the cells, and when to give up on some | no |
//! | [`parallel`] | spreads them over threads or remote workers | that it carries results unchanged |
//! | [`prune`] | excludes a cell, proves its one zero, or contracts and halves it | yes |
//! | [`open_cells`] | takes back what is left, and holds every open cell | yes |
//! | [`zeros`] | lists each zero once, and refines it | yes |
//! | [`output`] | hands on findings, certificates and snapshots | that the findings hold every open cell |
//!
//! A cell for which [`prune`] finds doubles too coarse has the equations re-expanded about it before its
//! next turn. The count is claimed outside this folder, in [`findings`](super::findings).

mod cells;
mod equations;
mod open_cells;
mod output;
mod parallel;
mod prune;
mod schedule;
mod search;
#[cfg(test)]
mod tests;
mod zeros;

use equations::Problem;
pub(super) use equations::bareiss;
pub(crate) use output::snapshot;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use parallel::remote::RemoteWorker;
use prune::kernel::InstructionSet;
use search::Search;

use super::Budget;
use super::api::{Options, Progress, Report, Step, Stop};
use super::findings::Findings;
use crate::poly::System;

/// A search within the time and memory of a run.
pub(crate) struct Stepper {
    system: System,
    budget: Budget,
    /// `None` if the budget was spent on preparing the equations.
    search: Option<Search>,
    stopped: Option<Stop>,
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
        let search = Problem::new(system, &|| budget.spent().is_some())
            .map(|problem| Search::new(problem, options, instruction_set));
        let stopped = search.is_none().then(|| budget.spent()).flatten();
        Self { system: system.clone(), budget, search, stopped }
    }

    pub fn step(&mut self) -> Step {
        let Some(search) = self.search.as_mut().filter(|search| !search.is_over() && self.stopped.is_none())
        else {
            return Step::Done;
        };
        self.stopped = self.budget.spent();
        if self.stopped.is_some() {
            return Step::Done;
        }
        let Some(progress) = search.step(&|| self.budget.spent().is_some()) else { return Step::Working };
        // A round may double what is held.
        self.stopped = (!search.is_over() && search.bytes() > self.budget.memory / 2).then_some(Stop::Memory);
        Step::Round(progress)
    }

    pub fn progress(&self) -> Progress {
        self.search.as_ref().map(Search::progress).unwrap_or_default()
    }

    /// A count of operations that stands for time: 2³³ is about a second.
    pub fn work(&self) -> u64 {
        self.search.as_ref().map_or(0, Search::work)
    }

    /// Whether a guess at a singular zero checks exactly. With one unknown it never does: the report has
    /// the multiplicities.
    pub fn has_singular_zero(&self) -> bool {
        self.search.as_ref().is_some_and(Search::has_singular_zero)
    }

    pub fn report(&self) -> Report {
        let findings = self.search.as_ref().map_or_else(|| Findings::nothing(&self.system), Search::findings);
        findings.report(&self.system, self.stopped, self.progress().evaluated)
    }

    /// `None` unless `Options::certificate` is set and the search has begun.
    pub fn certificate(&self) -> Option<Vec<u8>> {
        self.search.as_ref()?.certificate(&self.system)
    }

    /// The snapshot of the round just reported, when `Options::snapshots` is set.
    pub fn take_snapshot(&mut self) -> Option<snapshot::Round> {
        self.search.as_mut()?.take_snapshot()
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Stepper {
    /// A request for a [`RemoteWorker`], if there are enough batches to be worth a message.
    pub fn export_batches(&mut self) -> Option<Vec<u8>> {
        self.search.as_mut()?.export_batches()
    }

    /// Takes a remote worker's reply to a request of this very run. One that comes late is ignored.
    pub fn import_results(&mut self, reply: &[u8]) {
        self.search.iter_mut().for_each(|search| search.import_results(reply));
    }
}
