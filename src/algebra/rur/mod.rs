//! The complex solutions of a square system, proved, as a *rational univariate representation*.
//!
//! docs/algebra.md has the proof. In short: a candidate that describes the solutions modulo enough primes
//! describes them over ℚ, since each prime at which it could mislead divides one integer of bounded size.
//!
//! | stage | does | must be right for a proof |
//! | --- | --- | --- |
//! | [`plan`] | finds a basis and a separating form for one batch of primes | no |
//! | [`image`] | computes the representation modulo a batch | no |
//! | [`check`] | keeps the primes modulo which it gives all the solutions, with their multiplicities | yes |
//! | [`height`] | says how many such primes are enough | yes |
//! | [`mod@solve`] | lifts the images to a candidate, and checks that until they are enough | yes |
//!
//! From a representation come each [`coordinate`]'s polynomial, and the test for the [`vanishing`] of a form.

mod check;
mod coordinate;
mod height;
mod image;
mod plan;
mod solve;
#[cfg(test)]
mod tests;
mod vanishing;

use dashu_int::IBig;

pub use height::HeightBound;
pub use solve::{Solved, Unsolved, seems_finite, solve, solve_with_form};
pub use vanishing::Vanishing;

/// The solutions are xⱼ = vⱼ(t)/v₀(t), one for each root t of q, with the multiplicity v₀(t)/q′(t).
/// The root is the value of the form at its solution, so real roots give exactly the real solutions.
#[derive(Clone, Debug)]
pub struct Rur<Coefficient = IBig> {
    /// Square-free. Coefficients go from the constant up.
    pub q: Vec<Coefficient>,
    /// v₀, …, vₙ, each with as many coefficients as q has roots.
    pub v: Vec<Vec<Coefficient>>,
}

impl<Coefficient> Rur<Coefficient> {
    /// The number of distinct complex solutions.
    pub fn degree(&self) -> usize {
        self.q.len() - 1
    }
}
