//! The floating-point tests on a box, with every rounding error bounded, on one box a SIMD lane.
//!
//! A box is written c + r·u, for u in the cube [-1, 1]ⁿ. [`taylor_model`] takes it through these stages:
//!
//! 1. [`taylor_shift`]: each equation becomes a polynomial in u and an error bound. That is a *row*.
//! 2. [`preconditioner`]: n more rows are combinations of those by the inverse Jacobian at c.
//! 3. [`exclusion`]: a row whose range misses 0 shows that the box has no zero.
//! 4. [`contraction`]: failing that, a row may show it of a slab at one end of the box.
//! 5. The preconditioned rows are summed up for the Krawczyk test, as [`KrawczykRow`]s.
//!
//! [`lanes`] and [`instruction_set`] are the vector arithmetic.

mod contraction;
mod exclusion;
mod instruction_set;
mod lanes;
mod preconditioner;
mod taylor_model;
mod taylor_shift;
#[cfg(test)]
mod tests;

pub use contraction::Slab;
pub(crate) use instruction_set::InstructionSet;

use crate::poly::MAX_COORDINATES;

/// Preconditioned row i: gᵢ(u) = uᵢ + offset + e(u). On the cube, |e(0)| + ‖∇e‖₁ ≤ nonlinearity + rounding.
#[derive(Clone, Copy, Debug, Default)]
pub struct KrawczykRow<V = f64> {
    pub offset: V,
    pub nonlinearity: V,
    pub rounding: V,
}

/// What a kernel found out about a box that it did not exclude, axis by axis.
#[derive(Default)]
pub struct Analysis {
    /// Whether doubles can no longer tell much here.
    pub needs_precision: bool,
    /// The slabs without zeros, at the lower and the upper end.
    pub slabs: [[Slab<f64>; 2]; MAX_COORDINATES],
    /// How much halving each axis promises.
    pub scores: [f64; MAX_COORDINATES],
    pub krawczyk: [KrawczykRow; MAX_COORDINATES],
}

/// What the boxes are examined for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// To discard what has no zero. The kernel stops once every lane is excluded, and shortens the
    /// preconditioner's entries, for short certificates.
    Exclusion,
    /// To find or prove a zero. Every lane gets its [`KrawczykRow`]s, from the full preconditioner.
    Existence,
}

/// Examines several boxes at once. A lane's results do not depend on the other lanes.
pub trait Kernel {
    fn lanes(&self) -> usize;
    /// Radii lie between 2⁻¹⁴⁰, so that their powers up to the order do not underflow, and 4.
    fn load(&mut self, lane: usize, centre: &[f64], radius: &[f64]);
    fn examine(&mut self, goal: Goal);
    /// A row that has no zero in the box.
    fn excluding_row(&self, lane: usize) -> Option<usize>;
    fn read(&self, lane: usize, analysis: &mut Analysis);
    /// The combination of the equations that a row is.
    fn multipliers(&self, lane: usize, row: usize) -> Vec<f64>;
}
