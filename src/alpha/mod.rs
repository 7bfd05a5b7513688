//! Smale's α-theory as the paper uses it, in floating point. docs/algorithm.md defines the quantities.
//! The paper's methods and the page use it; no proved count rests on it.
//!
//! f is the system, and M = diag(1/√dᵢ) Df(x) on the tangent space at x. From the bottom up:
//!
//! 1. [`arithmetic`]: double precision, or an emulated shorter significand.
//! 2. [`form`], [`system`]: the equations, rounded and scaled to Weyl norm 1, as a [`FloatSystem`].
//! 3. [`jet`], [`singular_value`]: f(x), M and its least singular value σ_min.
//! 4. [`evaluation`], [`bounds`]: how far ‖f(x)‖∞ and σ_min can be off, by rounding and across a cap.
//! 5. [`newton`]: Newton's method on the sphere.
//! 6. [`invariants`], [`constants`]: μ_norm, β̄, γ̄, ᾱ and κ at a point, and the theorems about them.

pub(crate) mod arithmetic;
mod bounds;
pub(crate) mod constants;
mod evaluation;
mod form;
mod invariants;
mod jet;
mod newton;
mod singular_value;
mod system;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use bounds::CapBounds;
pub(crate) use evaluation::{Evaluation, RoundingBound, accumulated_error};
pub(crate) use invariants::Invariants;
pub(crate) use system::{FloatSystem, Scaling, weyl_norms};
