//! Which cells are examined next, and when to give up. This is policy: it can cost an answer, and cannot
//! make one wrong, since all that it can change is through [`Moves`](super::open_cells::Moves).
//!
//! Start at [`scheduler`]. It knows each work list as a *group*: the list's name and its work budget. It
//! gives each group a fair share of every round, and between rounds it calls on:
//!
//! - [`pieces`], to divide a group that is slow to go away into its connected pieces;
//! - [`diagnose`], to guess what keeps a piece open, which sets its work budget;
//! - [`box_growth`], to confine a long run to a growing search box, so that it proves at least a box.
//!
//! [`newton_starts`] says when and where to try multistart Newton.
//!
//! These decisions depend on counted [`Work`](super::equations::Work), so only a timeout or a cancellation
//! can make two runs differ.

mod box_growth;
mod diagnose;
mod newton_starts;
mod pieces;
mod scheduler;

pub use box_growth::BoxGrowth;
pub use newton_starts::NewtonStarts;
pub use scheduler::{Context, Scheduler, WORK_BUDGET};
