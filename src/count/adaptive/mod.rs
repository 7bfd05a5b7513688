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
//!
//! The same loop serves the algebra twice: for the [`mod@real_roots`] of a polynomial, and for the zeros at [`infinity`].

mod cells;
mod equations;
mod infinity;
mod open_cells;
mod output;
mod parallel;
mod prune;
mod real_roots;
mod schedule;
mod search;
#[cfg(test)]
mod tests;
#[cfg(test)]
pub(crate) use tests::subdivision_certificate;
mod zeros;

use std::sync::Arc;

pub(super) use equations::bareiss;
use equations::{Problem, Work};
pub(super) use infinity::zeros_at_infinity;
pub(crate) use output::snapshot;
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use parallel::remote::RemoteWorker;
use prune::kernel::InstructionSet;
pub(super) use real_roots::{RealRoot, real_roots};
use schedule::WORK_BUDGET;
use search::{Scope, Search};

use super::Budget;
use super::api::{Options, Progress, Report, Step, Stop};
use super::filter::Filter;
use super::findings::Findings;
use crate::algebra::rur::HeightBound;
use crate::poly::System;

/// Once a search that seems stuck has had this much work, its certificate ends. More would take the checker
/// minutes, for a somewhat larger box.
const CERTIFIED_WORK: Work = 1 << 31;
/// It also ends when its trace takes this part of the memory.
const TRACE_PART: usize = 4;

/// A search within the time and memory of a run.
pub(crate) struct Stepper {
    system: Arc<System>,
    budget: Budget,
    /// `None` if the budget was spent on preparing the equations.
    search: Option<Search>,
    /// The certificate of an earlier round, if the search has gone on without a trace.
    last_certificate: Option<Vec<u8>>,
    /// The open cells after the last round but one, and after the last.
    open_cells: [u64; 2],
    stopped: Option<Stop>,
}

impl Stepper {
    pub fn new(system: &System, options: &Options, budget: Budget) -> Self {
        Self::shared(Arc::new(system.clone()), options, budget)
    }

    pub fn shared(system: Arc<System>, options: &Options, budget: Budget) -> Self {
        Self::tuned((system, None), options, budget, InstructionSet::fastest(), WORK_BUDGET)
    }

    /// Its findings hold every affine zero that passes the filter, each with its membership and in the filter's
    /// unknowns. They say nothing of infinity. It writes no certificate.
    pub fn filtered(system: System, filter: Filter, options: &Options, budget: Budget) -> Self {
        debug_assert!(!options.certificate && options.within.is_none());
        Self::tuned((Arc::new(system), Some(filter)), options, budget, InstructionSet::fastest(), WORK_BUDGET)
    }

    fn tuned(
        (system, filter): (Arc<System>, Option<Filter>),
        options: &Options,
        budget: Budget,
        instruction_set: InstructionSet,
        work_budget: Work,
    ) -> Self {
        let question = (options, options.box_radius(&system));
        let search = Problem::new(&system, &|| budget.spent().is_some()).map(|mut problem| {
            problem.filter = filter;
            Search::new(Arc::new(problem), Scope::All, question, instruction_set, work_budget)
        });
        let stopped = search.is_none().then(|| budget.spent()).flatten();
        Self { system, budget, search, last_certificate: None, open_cells: [0; 2], stopped }
    }

    pub fn is_over(&self) -> bool {
        self.stopped.is_some() || self.search.as_ref().is_none_or(Search::is_over)
    }

    pub fn step(&mut self) -> Step {
        if self.is_over() {
            return Step::Done;
        }
        self.stopped = self.budget.spent();
        let Some(search) = self.search.as_mut().filter(|_| self.stopped.is_none()) else { return Step::Done };
        let Some(progress) = search.step(&|| self.budget.spent().is_some()) else { return Step::Working };
        if search.is_over() {
            return Step::Round(progress);
        }
        self.open_cells = [self.open_cells[1], progress.open];
        // A round may double what is held.
        self.stopped = (search.bytes() > self.budget.memory / 2).then_some(Stop::Memory);
        let is_too_long = |bytes| {
            bytes > self.budget.memory / TRACE_PART || (search.is_stuck() && search.work() > CERTIFIED_WORK)
        };
        if search.trace_bytes().is_some_and(is_too_long) {
            self.last_certificate = search.certificate(&self.system);
            search.drop_trace();
        }
        Step::Round(progress)
    }

    pub fn stopped(&self) -> Option<Stop> {
        self.stopped
    }

    pub fn progress(&self) -> Progress {
        self.search.as_ref().map(Search::progress).unwrap_or_default()
    }

    /// That of the rounds so far, with the next one.
    pub fn work(&self) -> Work {
        self.search.as_ref().map_or(0, Search::work)
    }

    /// Bézout's number, and roughly the height bound.
    pub fn bounds(&self) -> Option<HeightBound> {
        let problem = self.search.as_ref()?.problem();
        Some(HeightBound { bezout: problem.bezout as f64, bits: problem.height as f64 })
    }

    /// Whether the last round left more cells open than it found.
    pub fn is_widening(&self) -> bool {
        self.open_cells[1] > self.open_cells[0]
    }

    /// Whether it seems that it cannot end.
    pub fn is_stuck(&self) -> bool {
        self.search.as_ref().is_some_and(Search::is_stuck)
    }

    /// Whether some cells seem to hold a zero that is not simple.
    pub fn has_hard_cells(&self) -> bool {
        self.search.as_ref().is_some_and(Search::has_hard_cells)
    }

    /// Whether a coordinate axis is a zero at infinity that is not simple.
    pub fn has_singular_vertex_at_infinity(&self) -> bool {
        self.search.as_ref().is_some_and(|search| search.has_singular_vertex)
    }

    /// Whether a guess at a singular zero checks exactly. With one unknown it never does: the report has
    /// the multiplicities.
    pub fn has_singular_zero(&self) -> bool {
        self.search.as_ref().is_some_and(Search::has_singular_zero)
    }

    pub(super) fn findings(&self) -> Findings {
        self.search.as_ref().map_or_else(|| Findings::nothing(&self.system), Search::findings)
    }

    pub fn report(&self) -> Report {
        self.findings().report(&self.system, self.stopped, self.progress().evaluated)
    }

    /// Whether [`Self::certificate`] proves all that the findings claim.
    pub fn has_whole_trace(&self) -> bool {
        self.search.as_ref().is_some_and(|search| search.trace_bytes().is_some())
    }

    /// `None` unless `Options::certificate` is set and the search has begun.
    pub fn certificate(&self) -> Option<Vec<u8>> {
        self.last_certificate.clone().or_else(|| self.search.as_ref()?.certificate(&self.system))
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
