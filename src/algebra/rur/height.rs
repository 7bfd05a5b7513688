//! The bounds that Bézout's theorem and its arithmetic form put on the solutions.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;

use super::Rur;
use crate::algebra::task::Work;
use crate::numeric::log2_sixteenths;
use crate::poly::IntegerPolynomial;

/// Covers the rounding of the few sums and products of doubles that make a bound.
const ROUNDING: f64 = 1.0 + 1e-9;

/// For a square system.
#[derive(Clone, Copy, Debug)]
pub struct HeightBound {
    /// B = ∏ dᵢ.
    pub bezout: f64,
    /// H ≥ Σ (B/dᵢ)·log₂ ‖fᵢ‖₁. It bounds the sum of the heights of the solutions, in bits.
    pub bits: f64,
}

fn log2_above(x: &UBig) -> f64 {
    log2_sixteenths(x.as_ibig()) as f64 / 16.0
}

impl HeightBound {
    /// A constant equation counts as one of degree 1, which it is after homogenizing by X0.
    pub fn new(equations: &[IntegerPolynomial]) -> Self {
        let degree = |f: &IntegerPolynomial| f.degree().max(1) as f64;
        let norm = |f: &IntegerPolynomial| f.terms().iter().map(|term| (&term.1).unsigned_abs()).sum();
        let bezout: f64 = equations.iter().map(degree).product();
        let bits: f64 = equations.iter().map(|f| bezout / degree(f) * log2_above(&norm(f))).sum();
        Self { bezout, bits: bits * ROUNDING }
    }

    /// Primes with a product above 2 to this power prove a representation with coefficients of
    /// `candidate_bits`, for `total` solutions counted with multiplicity.
    pub(super) fn proof_bits(
        &self,
        form: &[i64],
        total: usize,
        is_radical: bool,
        candidate_bits: usize,
    ) -> f64 {
        let weight = log2_above(&(UBig::ONE + form.iter().map(|u| u.unsigned_abs()).sum::<u64>()));
        let identity =
            self.bits + total as f64 * weight + log2_above(&(total + 1).into()) + candidate_bits as f64;
        let separation = if is_radical { 0.0 } else { 2.0 * self.bits + total as f64 };
        identity.max(separation) * ROUNDING + 1.0
    }

    /// A guess at the work of solving the system, if it has Bézout's number of solutions.
    pub fn likely_work(&self) -> Work {
        /// For each bit of H, and B³.
        const EACH: f64 = 0.08;
        (EACH * self.bits * self.bezout * self.bezout * self.bezout) as Work
    }
}

impl Rur {
    /// The bits in its longest coefficient.
    pub fn bits(&self) -> usize {
        self.v.iter().flatten().chain(&self.q).map(|c| c.unsigned_abs().bit_len()).max().unwrap_or(0)
    }
}
