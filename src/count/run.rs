//! One interface over the three steppers.

use super::api::{Level, Method, Options, Report};
use super::{Budget, adaptive, paper};
use crate::poly::System;

/// Counts the real zeros of `system`, within the budget of `options`.
pub fn count(system: &System, options: &Options) -> Report {
    let mut run = Run::new(system, options);
    while run.step() != Step::Done {}
    run.report()
}

/// What one call of [`Run::step`] did.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    /// Some work, with nothing new to show.
    Working,
    /// One of the paper's methods finished a refinement.
    Level(Level),
    /// The adaptive method finished a round.
    Round(Progress),
    /// The run is over: it halted, gave up or spent its budget.
    Done,
}

/// How far a run has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Progress {
    /// The level or round in hand.
    pub level: u32,
    /// Cells or grid points evaluated so far.
    pub evaluated: u64,
    /// Cells still to examine.
    pub open: u64,
    /// Zeros found so far.
    pub zeros: usize,
}

/// A count in progress. Pause it by not stepping it, and cancel it by dropping it.
pub struct Run {
    pub(crate) stepper: Stepper,
}

pub(crate) enum Stepper {
    Adaptive(Box<adaptive::Stepper>),
    Paper(Box<paper::Stepper>),
}

impl Run {
    /// Starts the clock of [`Options::timeout`].
    pub fn new(system: &System, options: &Options) -> Self {
        let budget = Budget::start(options);
        let stepper = match options.method {
            Method::Adaptive => Stepper::Adaptive(Box::new(adaptive::Stepper::new(system, options, budget))),
            Method::Paper | Method::PaperFp => {
                Stepper::Paper(Box::new(paper::Stepper::new(system, options, budget)))
            }
        };
        Self { stepper }
    }

    /// Does a short stretch of work. After [`Step::Done`] it does nothing.
    pub fn step(&mut self) -> Step {
        match &mut self.stepper {
            Stepper::Adaptive(stepper) => stepper.step(),
            Stepper::Paper(stepper) => stepper.step(),
        }
    }

    /// How far the run has come.
    pub fn progress(&self) -> Progress {
        match &self.stepper {
            Stepper::Adaptive(stepper) => stepper.progress(),
            Stepper::Paper(stepper) => stepper.progress(),
        }
    }

    /// What is known now: a partial report until the run is done.
    pub fn report(&self) -> Report {
        match &self.stepper {
            Stepper::Adaptive(stepper) => stepper.report(),
            Stepper::Paper(stepper) => stepper.report(),
        }
    }
}
