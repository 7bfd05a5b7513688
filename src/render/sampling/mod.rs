//! The system, evaluated for one view: the [`curves`] fᵢ = 0, the [`grid`] points in sight, a coloured
//! [`field`] such as ᾱ, and the quantities at the user's [`probe`]. A system that is not square has
//! [`regions`] in two unknowns, and [`intervals`] in one.
//!
//! The page samples what is cheap at each repaint, and leaves the rest to a worker.

mod crossing;
pub(crate) mod curves;
pub(crate) mod field;
pub(crate) mod grid;
pub(crate) mod intervals;
pub(crate) mod probe;
pub(crate) mod regions;
