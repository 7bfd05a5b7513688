//! The paper stepper.

pub(crate) mod picture;

use super::Budget;
use super::api::{Options, Progress, Report, Step};
use crate::poly::System;

pub(crate) struct Stepper {
    report: Report,
}

impl Stepper {
    pub fn new(system: &System, options: &Options, _budget: Budget) -> Self {
        Self { report: Report::unknown(system, options.method) }
    }

    pub fn step(&mut self) -> Step {
        Step::Done
    }

    pub fn progress(&self) -> Progress {
        Progress::default()
    }

    pub fn report(&self) -> Report {
        self.report.clone()
    }

    /// The picture of the level just reported, when `Options::pictures` is set.
    pub fn take_picture(&mut self) -> Option<picture::Picture> {
        None
    }
}
