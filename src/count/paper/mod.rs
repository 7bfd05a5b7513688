//! The paper's two algorithms, as a stepper. Start reading at `Algorithm::count_roots`.

mod algorithm;
mod answer;
mod cells;
pub(crate) mod condition;
mod graph;
mod grid;
pub(crate) mod picture;
pub(crate) mod rules;
mod separation;
mod sketch;
#[cfg(test)]
mod tests;
mod trouble;

use self::algorithm::Algorithm;
use self::grid::Thrift;
use super::Budget;
use super::api::{Options, Place, Progress, Report, Rounding, Status, Step};
use crate::poly::System;

pub(crate) struct Stepper {
    system: System,
    options: Options,
    budget: Budget,
    run: Algorithm,
    /// For a short arithmetic: the 53-bit run, which goes second.
    reference: Option<Algorithm>,
}

impl Stepper {
    pub fn new(system: &System, options: &Options, budget: Budget) -> Self {
        let thrift = Thrift::within(budget.memory);
        let run = Algorithm::new(system, options, thrift);
        let full = Options { bits: f64::MANTISSA_DIGITS, pictures: false, ..options.clone() };
        let reference = run.rules.is_emulated().then(|| Algorithm::new(system, &full, thrift));
        Self { system: system.clone(), options: options.clone(), budget, run, reference }
    }

    pub fn step(&mut self) -> Step {
        match (self.run.step(&self.budget), &mut self.reference) {
            (Step::Done, Some(reference)) if reference.end.is_none() => {
                reference.step(&self.budget);
                Step::Working
            }
            (step, _) => step,
        }
    }

    pub fn progress(&self) -> Progress {
        let Algorithm { grid, graph, levels, .. } = &self.run;
        let is_recorded = levels.last().is_some_and(|last| last.level == grid.mesh.level);
        let in_hand = if is_recorded { 0 } else { grid.tally.evaluated };
        Progress {
            level: grid.mesh.level,
            evaluated: levels.iter().map(|level| level.evaluated).sum::<u64>() + in_hand,
            open: grid.open_cells(),
            zeros: graph.components.len(),
        }
    }

    pub fn report(&self) -> Report {
        let Algorithm { rules, graph, levels, .. } = &self.run;
        let mut report = Report::unknown(&self.system, self.options.method);
        report.levels = levels.clone();
        report.evaluated = self.progress().evaluated;
        report.zeros = (graph.components.iter().enumerate())
            .filter_map(|(index, component)| component.basin.filter(|_| !graph.is_spurious(index)))
            .map(|basin| answer::zero(&basin, &self.system, &rules.system))
            .collect();
        report.rounding = self.reference.as_ref().map(|reference| Rounding {
            bits: rules.bits(),
            returned: self.run.returned(),
            reference: reference.returned(),
            reference_level: reference.returned().map(|_| reference.grid.mesh.level),
            differing: self.run.differing,
        });
        let confirmed = self.reference.as_ref().unwrap_or(&self.run).returned();
        report.count = self.run.returned().filter(|&count| Some(count) == confirmed);
        if report.count.is_none() {
            report.stopped = self.run.stopped().or_else(|| self.reference.as_ref()?.stopped());
            let spots = self.run.trouble();
            report.unresolved = spots.iter().map(|spot| answer::unresolved(spot, &self.system)).collect();
            return report;
        }
        report.status = Status::Complete;
        let placed = |place| report.zeros.iter().filter(|zero| zero.place == place).count();
        let (finite, infinite) = (placed(Place::Affine), placed(Place::Infinity));
        if let Some(affine) = report.affine.as_mut().filter(|_| Some(finite + infinite) == report.count) {
            (affine.count, affine.at_infinity) = (Some(finite), Some(infinite));
        }
        report
    }

    /// The picture of the level just reported, when `Options::pictures` is set.
    pub fn take_picture(&mut self) -> Option<picture::Picture> {
        self.run.picture.take()
    }
}
