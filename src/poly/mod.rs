//! Exact polynomials and square systems of them.

mod estimate;
mod integer;
mod monomial;
mod polynomial;
mod squarefree;
mod system;

pub(crate) use estimate::Estimator;
pub(crate) use integer::IntegerPolynomial;
pub(crate) use monomial::{MAX_COORDINATES, Monomial};
pub(crate) use polynomial::Polynomial;
pub(crate) use squarefree::SquareFree;
pub use system::System;
