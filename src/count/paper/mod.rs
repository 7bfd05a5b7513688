//! The paper's two algorithms, as a stepper. Start reading at `Algorithm::count_roots`.

mod algorithm;
mod answer;
mod cells;
mod graph;
pub(super) mod grid;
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
use super::api::{Method, Options, Place, Progress, Report, Rounding, Status, Step, Zero};
use crate::poly::System;

pub(crate) struct Stepper {
    system: System,
    options: Options,
    budget: Budget,
    run: Algorithm,
    /// For a short arithmetic: the 53-bit run, which takes turns with it.
    reference: Option<Algorithm>,
}

impl Stepper {
    pub fn new(system: &System, options: &Options, mut budget: Budget) -> Self {
        let is_short = options.method == Method::PaperFp && options.bits < f64::MANTISSA_DIGITS;
        budget.memory /= 1 + usize::from(is_short);
        let thrift = Thrift::within(budget.memory);
        let run = Algorithm::new(system, options, thrift);
        let full = Options { bits: f64::MANTISSA_DIGITS, snapshots: false, ..options.clone() };
        let reference = is_short.then(|| Algorithm::new(system, &full, thrift));
        Self { system: system.clone(), options: options.clone(), budget, run, reference }
    }

    pub fn step(&mut self) -> Step {
        let other = self.reference.as_mut().map_or(Step::Done, |reference| reference.step(&self.budget));
        match self.run.step(&self.budget) {
            Step::Done if other != Step::Done => Step::Working,
            step => step,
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
        let mut report = Report::unknown(&self.system, self.options.method);
        report.levels = self.run.levels.clone();
        report.evaluated = self.progress().evaluated;
        report.rounding = self.reference.as_ref().map(|reference| Rounding {
            bits: self.run.rules.bits(),
            returned: self.run.returned(),
            reference: reference.returned(),
            reference_level: reference.returned().map(|_| reference.grid.mesh.level),
            reference_stopped: reference.stopped(),
            differing: self.run.differing,
        });
        let full = self.reference.as_ref().unwrap_or(&self.run);
        report.count = self.run.returned().filter(|&count| Some(count) == full.returned());
        if report.count.is_none() {
            report.zeros = self.zeros(&self.run);
            report.stopped = self.run.stopped().or_else(|| full.stopped());
            let spots = self.run.trouble();
            report.unresolved = spots.iter().map(|spot| answer::unresolved(spot, &self.system)).collect();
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
            .map(|basin| answer::zero(&basin, &self.system, &rules.system))
            .collect()
    }

    /// The picture of the level just reported, when `Options::snapshots` is set.
    pub fn take_snapshot(&mut self) -> Option<picture::Picture> {
        self.run.picture.take()
    }
}
