//! Which cells are examined next, and when to give up. This is policy: it can cost an answer, and cannot
//! make one wrong, since it only asks [`OpenCells`](super::open_cells::OpenCells) to move cells about.
//!
//! 1. [`scheduler`] keeps the cells in *groups*, and gives each a fair share of every round.
//! 2. [`review`] divides a group that is slow to go away into its connected pieces.
//! 3. [`diagnose`] guesses what keeps a piece open, and that sets its work budget.
//! 4. [`box_growth`] confines a long run to a growing search box, so that it proves at least a box.
//! 5. [`multistart`] says when and where to try Newton's method.
//!
//! Every decision depends on counted [`Work`](super::equations::Work), never on time.

mod box_growth;
mod diagnose;
mod multistart;
mod review;
mod scheduler;

pub use multistart::Multistart;
pub use scheduler::{Context, Scheduler};
