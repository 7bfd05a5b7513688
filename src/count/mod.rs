//! The three methods, and what they report.

pub(crate) mod adaptive;
mod budget;
pub(crate) mod condition;
mod options;
pub(crate) mod paper;
pub(crate) mod report;
pub(crate) mod run;

pub(crate) use budget::Budget;

/// What the crate exports from this folder.
pub(crate) mod api {
    pub use super::options::{Method, Options};
    pub use super::report::{
        Affine, Cause, Condition, Level, Place, Report, Rounding, Status, Stop, Unresolved, Zero,
    };
    pub use super::run::{Progress, Run, Step, count};
}
