//! The ways to count, and what they report.
//!
//! 1. [`options`] is the question, and [`budget`] its time and memory.
//! 2. [`run`] steps the chosen method, and beside it the search for the [`condition`] number.
//!    Each step tells its [`progress`].
//! 3. The [`prover`] runs two proofs by turns. [`adaptive`] subdivides: it proves zeros and leaves regions open.
//!    [`exact`] is the algebra. Either's zeros get their [`coordinates`], and [`findings`] turns all that into
//!    claims: every proved count is claimed there.
//!    A system that is not square is answered in [`general`], which finds candidates by both and has a [`filter`] test them.
//! 4. [`paper`] plays the two algorithms of Cucker, Krick, Malajovich and Wschebor in plain floating point.
//!    It proves nothing, so it fills in its report itself. [`forecast`] estimates what a halt would take.
//!    Before a run calls a zero singular it checks [`simplicity`], and [`explanation`] says why it did not halt.
//! 5. [`report`] is the result.
//!
//! A run may first choose a [`fit`]: coordinates in which the paper's methods halt sooner.

pub(crate) mod adaptive;
mod budget;
pub(crate) mod condition;
mod coordinates;
mod exact;
pub(crate) mod explanation;
mod filter;
mod findings;
pub(crate) mod fit;
pub(crate) mod forecast;
mod general;
mod options;
pub(crate) mod paper;
mod progress;
mod prover;
pub(crate) mod report;
pub(crate) mod run;
pub(crate) mod simplicity;
mod threads;

pub(crate) use budget::Budget;

/// What the crate exports from this folder.
pub(crate) mod api {
    pub use super::options::{Method, Options};
    pub use super::progress::{Progress, Step};
    pub use super::report::{
        Affine, Cause, Condition, Fit, Level, NearestMiss, Place, Rejected, RejectedBy, Report, Rounding,
        Status, Stop, Unresolved, Zero,
    };
    pub use super::run::{Run, count};
}
