//! The paper's quantities in floating point: μ_norm, β̄, γ̄, ᾱ, κ and Newton's method.

pub(crate) mod arithmetic;
mod bounds;
pub(crate) mod constants;
mod invariants;
mod jet;
mod newton;
mod singular_value;
mod system;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;

pub(crate) use bounds::{Noise, Survey, accumulated};
pub(crate) use invariants::Reading;
pub(crate) use system::FloatSystem;
