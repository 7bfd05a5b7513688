//! Gröbner bases modulo primes, in graded reverse lexicographic order.
//!
//! 1. [`f4`] finds the basis for one batch of primes, a [`matrix`] for each degree of the critical [`pairs`].
//! 2. It leaves a [`trace`]: the reductions that gave something. Replayed for other primes, they give
//!    elements of the ideal with the same leading monomials.
//! 3. The monomials that none of those divides span the [`quotient`] algebra.

mod f4;
mod matrix;
mod pairs;
mod quotient;
mod trace;

use std::cmp::Ordering;

pub use f4::Basis;
pub use quotient::{Multiplication, Staircase, Vector};
pub use trace::{Derivation, Values};

use crate::poly::Monomial;

fn grevlex(a: &Monomial, b: &Monomial) -> Ordering {
    a.degree().cmp(&b.degree()).then_with(|| b.0.iter().rev().cmp(a.0.iter().rev()))
}
