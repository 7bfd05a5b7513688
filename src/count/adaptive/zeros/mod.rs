//! The proved zeros, from a passed Krawczyk test to the coordinates in a report.
//!
//! 1. [`enclosure`]: the test's box becomes an [`exact_box`], which can be shrunk without end. That
//!    settles the sign of any form at the zero, with help from [`rational`] guesses.
//! 2. [`list`]: the zero is compared with those already listed, exactly, so that none counts twice.
//! 3. [`polish`]: it is refined to full precision, and placed against infinity and the box asked for.
//!
//! [`multistart`] is a second source of passed tests, beside the subdivision.

mod enclosure;
mod exact_box;
mod list;
pub mod multistart;
pub mod polish;
pub mod rational;

pub use enclosure::ZeroEnclosure;
pub use list::{CoveredCell, IsolatedZero, ZeroList};
