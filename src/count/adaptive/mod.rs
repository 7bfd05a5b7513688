//! The adaptive method: cells on the cube's faces are refined where needed, until each is proved
//! to hold no zero or to lie in a region with exactly one. docs/soundness.md has the argument.

mod agenda;
mod answer;
#[cfg(any(test, target_arch = "wasm32"))]
mod assist;
mod balance;
mod cell;
mod certify;
mod crew;
mod diagnose;
mod frame;
mod horizon;
mod hunt;
mod isolate;
mod kernel;
mod ladder;
mod patch;
mod pile;
mod problem;
mod rational;
mod reduce;
mod review;
mod root;
mod search;
mod sketch;
pub(crate) mod snapshot;
mod survey;
mod sweep;
mod trace;
mod univariate;
mod zeros;

#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::f64::consts::FRAC_PI_2;

#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) use assist::RemoteWorker;
use kernel::Instructions;
use problem::Problem;
use search::Search;

use super::Budget;
use super::api::{Cause, Method, Options, Progress, Report, Status, Step, Stop, Unresolved};
use crate::alpha::FloatSystem;
use crate::poly::System;

pub(crate) struct Stepper {
    system: System,
    budget: Budget,
    /// `None` if the budget was spent on preparing the equations.
    search: Option<Search>,
    stopped: Option<Stop>,
}

impl Stepper {
    pub fn new(system: &System, options: &Options, budget: Budget) -> Self {
        Self::with_instructions(system, options, budget, Instructions::fastest())
    }

    fn with_instructions(
        system: &System,
        options: &Options,
        budget: Budget,
        instructions: Instructions,
    ) -> Self {
        let search = Problem::new(system, instructions, &|| budget.spent().is_some())
            .map(|problem| Search::new(problem, options));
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
        let Some(progress) = search.step(&self.budget) else { return Step::Working };
        // A round may double what is held.
        self.stopped = (!search.is_over() && search.bytes() > self.budget.memory / 2).then_some(Stop::Memory);
        Step::Round(progress)
    }

    pub fn progress(&self) -> Progress {
        self.search.as_ref().map(Search::progress).unwrap_or_default()
    }

    pub fn report(&self) -> Report {
        let mut report = self.blank_report();
        let Some(search) = &self.search else {
            let point = (0..=self.system.dimension()).map(|j| f64::from(j == 0)).collect();
            let reason = answer::reason(Cause::Budget, self.stopped).to_owned();
            report.unresolved.push(Unresolved {
                point,
                affine: None,
                radius: FRAC_PI_2.next_up(),
                cause: Cause::Budget,
                reason,
            });
            return report;
        };
        (report, _) = answer::answer(search, report);
        report.stopped = report.stopped.filter(|_| report.status == Status::Partial);
        if !report.zeros.is_empty() {
            let system = FloatSystem::normalized(&self.system);
            let simple = report.zeros.iter_mut().filter(|zero| zero.multiplicity == Some(1));
            simple.for_each(|zero| zero.alpha = system.alpha_bar(&zero.point));
        }
        report
    }

    /// `None` unless `Options::certificate` is set and the search has begun.
    pub fn certificate(&self) -> Option<Vec<u8>> {
        let search = self.search.as_ref()?;
        let trace = search.trace.as_ref()?;
        let (report, found) = answer::answer(search, self.blank_report());
        let found = found.into_iter().map(Cow::into_owned).collect();
        Some(certify::certify(&self.system, &search.problem, trace, found, &report, search.within.is_some()))
    }

    fn blank_report(&self) -> Report {
        Report { stopped: self.stopped, ..Report::unknown(&self.system, Method::Adaptive) }
    }

    /// The picture of the round just reported, when `Options::snapshots` is set.
    pub fn take_snapshot(&mut self) -> Option<snapshot::Round> {
        self.search.as_mut()?.picture.take()
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Stepper {
    /// Jobs for an [`RemoteWorker`], if there are enough to be worth a message.
    pub fn export_batches(&mut self) -> Option<Vec<u8>> {
        self.search.as_mut()?.export_batches()
    }

    /// Takes an assistant's reply to a loan of this very run. One that comes late is ignored.
    pub fn import_results(&mut self, reply: &[u8]) {
        self.search.iter_mut().for_each(|search| search.import_results(reply));
    }
}
