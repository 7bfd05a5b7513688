//! Fitting: an exact change x = centre + scale·u, with round numbers, that lowers κ and brings the curves
//! into view. It is our addition to the paper; docs/algorithm.md explains it.
//!
//! 1. [`search`] chooses a [`change`] of coordinates, whose numbers are [`decimal`]s. That is policy.
//! 2. [`substitution`] gives the system in the new unknowns, exactly, and a method counts its zeros.
//! 3. [`report`] puts the result in the user's coordinates, and [`polish`] keeps the solutions' digits.

mod change;
pub(crate) mod decimal;
mod polish;
mod report;
mod search;
mod substitution;
#[cfg(test)]
mod tests;

pub(crate) use self::change::{Axis, CoordinateChange, exactly};
pub(crate) use self::search::{FitSearch, Fitting};
use crate::poly::System;

/// A system in fitted coordinates.
#[derive(Clone, Debug)]
pub(crate) struct Fitted {
    pub change: CoordinateChange,
    pub system: System,
    /// Estimates of κ as typed and as fitted, if a search made them and they are finite.
    pub kappa_before: Option<f64>,
    pub kappa_after: Option<f64>,
}

impl Fitted {
    /// `None` if the substitution is too much work.
    pub fn new(system: &System, change: CoordinateChange) -> Option<Self> {
        Some(Self { system: change.apply(system)?, change, kappa_before: None, kappa_after: None })
    }

    /// A whole search, at once.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn chosen(system: &System, options: &crate::Options, fitting: Fitting) -> Option<Self> {
        let mut search = FitSearch::new(system, options, fitting)?;
        while search.step() {}
        search.outcome()
    }
}
