//! Exact polynomials and systems of them.
//!
//! A [`System`] is a list of [`Polynomial`]s, whose rational coefficients are as the user gave them. A
//! *form* is a homogeneous polynomial. With its denominators cleared a polynomial is an
//! [`IntegerPolynomial`], which has exact values and changes of variable, cheaper values with an error
//! bound ([`Estimator`]) and, for a form in two coordinates, a [`SquareFree`] decomposition.
//!
//! A system with conditions, fractions, roots or another number of equations is [`semialgebraic`].

mod allowance;
mod estimate;
mod independence;
mod integer;
mod monomial;
mod polynomial;
pub(crate) mod semialgebraic;
mod squarefree;
mod system;

pub(crate) use allowance::Allowance;
pub(crate) use estimate::Estimator;
pub(crate) use independence::Independence;
pub(crate) use integer::IntegerPolynomial;
pub(crate) use monomial::{MAX_COORDINATES, Monomial};
pub(crate) use polynomial::Polynomial;
pub(crate) use semialgebraic::Semialgebraic;
pub(crate) use squarefree::SquareFree;
pub(crate) use system::General;
pub use system::System;
