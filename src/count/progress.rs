//! What a run says of itself between steps.

use super::report::Level;

/// What one call of [`Run::step`](crate::Run::step) did.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    /// Some work, with nothing new to show.
    Working,
    /// One of the paper's methods finished a level.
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
