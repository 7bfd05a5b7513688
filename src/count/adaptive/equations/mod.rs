//! The equations: exact, and rounded to doubles in local coordinates.
//!
//! 1. [`problem`]: the system as integer forms, in coordinates Y that [`balance`] scales.
//! 2. [`local_chart`]: coordinates on a face, and the equations in them as doubles ([`rounded`]).
//! 3. [`taylor_program`]: how to expand those about any point, compiled once.
//! 4. [`reexpansion`]: a new local chart about cells that need more precision. It is made exactly, and
//!    reduced by [`bareiss`]; with one unknown it is a fixed-point [`series`].
//!
//! [`work`] estimates what each of these costs.

mod balance;
pub mod bareiss;
mod local_chart;
mod problem;
mod reexpansion;
mod rounded;
pub mod series;
pub mod taylor_program;
mod work;

pub use local_chart::LocalChart;
pub use problem::Problem;
pub use reexpansion::{REEXPANSION_WIDTH, ReexpansionError};
pub use rounded::{RoundedEquations, TINY};
pub(crate) use work::Work;
