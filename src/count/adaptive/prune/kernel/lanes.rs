//! One cell a lane. Only operations that IEEE 754 defines exactly are used, and no fused
//! multiply-add, so every instruction set gives the same bits.

use fearless_simd::prelude::*;

pub trait Lanes<S: Simd>: SimdFloat<S, Element = f64> {
    /// The greater, or `self` if either is NaN.
    #[inline(always)]
    fn at_least(self, other: Self) -> Self {
        other.simd_gt(self).select(other, self)
    }

    /// The smaller, or `self` if either is NaN.
    #[inline(always)]
    fn at_most(self, other: Self) -> Self {
        other.simd_lt(self).select(other, self)
    }

    /// `value` in every lane.
    #[inline(always)]
    fn all(self, value: f64) -> Self {
        Self::splat(self.token(), value)
    }
}

impl<S: Simd, V: SimdFloat<S, Element = f64>> Lanes<S> for V {}
