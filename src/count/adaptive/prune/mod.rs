//! What becomes of a cell. In this method, only here is a cell or part of one excluded.
//!
//! [`examine`] takes a batch of cells through these stages. The [`kernel`] supplies the bounds.
//!
//! 1. **Exclusion.** A cell on which some combination of the equations is not 0 is dropped, and so is one on
//!    which one of the [`conditions`] fails.
//! 2. **The Krawczyk test** ([`krawczyk`]). A cell inside a box with exactly one zero is *covered*.
//! 3. **Contraction.** Slabs without zeros are cut off the ends of any other cell.
//! 4. **Branching** ([`branch`]). What is left is halved, kept whole, or marked as needing precision.
//!    Parts outside the [`search_box`] are deferred.
//!
//! The first three prove something, and can each leave a [`witness`] for a certificate. The fourth only
//! chooses: its parts always make up the whole.

mod branch;
mod conditions;
mod examine;
pub mod kernel;
pub mod krawczyk;
mod search_box;
pub mod witness;

pub use conditions::Conditions;
pub use examine::{CellStatus, Pruned, Pruner};
pub use search_box::{Boundary, SearchBox};
