//! Exact polynomials and square systems of them.

mod monomial;
mod polynomial;
mod system;

pub(crate) use monomial::{MAX_COORDINATES, Monomial};
pub(crate) use polynomial::Polynomial;
pub use system::System;
