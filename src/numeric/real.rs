//! A double, or a vector of them with one in each *lane*, so that a formula is written once for both.
//!
//! Every operation is one that IEEE 754 defines exactly. So a lane has the bits that a lone double would
//! have, whatever the instruction set and whatever is in the other lanes.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use fearless_simd::{Select, Simd, SimdBase, SimdFloat, SimdMask, f64x8, mask64x8};

/// The lanes of a [`Vector`].
pub(crate) const LANES: usize = 8;

/// One register with AVX-512. Narrower instruction sets use several, whose latencies overlap.
pub(crate) type Vector<S> = f64x8<S>;

/// Code that is generic in this trait must be inlined into a [`Real::vectorize`], closures included, or it
/// is compiled without the vector instructions, and is slow.
pub(crate) trait Real:
    Copy
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// A truth value for each lane.
    type Mask: Copy + Not<Output = Self::Mask> + BitAnd<Output = Self::Mask> + BitOr<Output = Self::Mask>;

    /// 1 or [`LANES`].
    const LEN: usize;

    /// The first [`Real::LEN`] of the values.
    fn load(self, values: &[f64; LANES]) -> Self;
    fn lane(&self, lane: usize) -> f64;
    /// A bit for each lane, from the lowest.
    fn bitmask(mask: Self::Mask) -> u64;
    /// Runs `body` as a function compiled for this type's instruction set.
    fn vectorize<T>(self, body: impl FnOnce() -> T) -> T;
    /// `value` in every lane.
    fn all(self, value: f64) -> Self;
    /// `value` in every lane of a mask.
    fn mask(self, value: bool) -> Self::Mask;
    fn select(mask: Self::Mask, if_true: Self, if_false: Self) -> Self;
    fn is_below(self, other: Self) -> Self::Mask;
    fn is_at_most(self, other: Self) -> Self::Mask;
    fn equals(self, other: Self) -> Self::Mask;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    fn copysign(self, sign: Self) -> Self;
    /// self · factor + term, rounded once. It is slow on vectors.
    fn fused_mul_add(self, factor: Self, term: Self) -> Self;
    /// The nearest number whose last `dropped` bits are 0, with ties to even, and whether it was a tie.
    /// `dropped` is in 1..=50.
    fn shortened(self, dropped: u32) -> (Self, Self::Mask);

    #[inline(always)]
    fn any(mask: Self::Mask) -> bool {
        Self::bitmask(mask) != 0
    }

    /// The greater, or `self` if either is NaN.
    #[inline(always)]
    fn at_least(self, other: Self) -> Self {
        Self::select(self.is_below(other), other, self)
    }

    /// The smaller, or `self` if either is NaN.
    #[inline(always)]
    fn at_most(self, other: Self) -> Self {
        Self::select(other.is_below(self), other, self)
    }

    /// The greater of this and 0.
    #[inline(always)]
    fn positive_part(self) -> Self {
        self.all(0.0).at_least(self)
    }
}

impl Real for f64 {
    type Mask = bool;

    const LEN: usize = 1;

    #[inline(always)]
    fn load(self, values: &[f64; LANES]) -> Self {
        values[0]
    }

    #[inline(always)]
    fn lane(&self, _: usize) -> f64 {
        *self
    }

    #[inline(always)]
    fn bitmask(mask: bool) -> u64 {
        mask.into()
    }

    #[inline(always)]
    fn vectorize<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    #[inline(always)]
    fn all(self, value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn mask(self, value: bool) -> bool {
        value
    }

    #[inline(always)]
    fn select(mask: bool, if_true: Self, if_false: Self) -> Self {
        if mask { if_true } else { if_false }
    }

    #[inline(always)]
    fn is_below(self, other: Self) -> bool {
        self < other
    }

    #[inline(always)]
    fn is_at_most(self, other: Self) -> bool {
        self <= other
    }

    #[inline(always)]
    fn equals(self, other: Self) -> bool {
        self == other
    }

    #[inline(always)]
    fn abs(self) -> Self {
        self.abs()
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        self.sqrt()
    }

    #[inline(always)]
    fn copysign(self, sign: Self) -> Self {
        self.copysign(sign)
    }

    #[inline(always)]
    fn fused_mul_add(self, factor: Self, term: Self) -> Self {
        self.mul_add(factor, term)
    }

    /// Adding half a last place carries into the kept bits. One less is added if those are even.
    #[inline(always)]
    fn shortened(self, dropped: u32) -> (Self, bool) {
        let (bits, half, cut) = (self.to_bits(), 1u64 << (dropped - 1), (1u64 << dropped) - 1);
        (Self::from_bits(bits.wrapping_add(half - 1 + (bits >> dropped & 1)) & !cut), bits & cut == half)
    }
}

impl<S: Simd> Real for Vector<S> {
    type Mask = mask64x8<S>;

    const LEN: usize = LANES;

    #[inline(always)]
    fn load(self, values: &[f64; LANES]) -> Self {
        Self::load_array_ref(self.simd, values)
    }

    #[inline(always)]
    fn lane(&self, lane: usize) -> f64 {
        self[lane]
    }

    #[inline(always)]
    fn bitmask(mask: mask64x8<S>) -> u64 {
        mask.to_bitmask()
    }

    #[inline(always)]
    fn vectorize<T>(self, body: impl FnOnce() -> T) -> T {
        self.simd.vectorize(body)
    }

    #[inline(always)]
    fn all(self, value: f64) -> Self {
        Self::splat(self.simd, value)
    }

    #[inline(always)]
    fn mask(self, value: bool) -> mask64x8<S> {
        mask64x8::splat(self.simd, value)
    }

    #[inline(always)]
    fn any(mask: mask64x8<S>) -> bool {
        mask.any_true()
    }

    #[inline(always)]
    fn select(mask: mask64x8<S>, if_true: Self, if_false: Self) -> Self {
        mask.select(if_true, if_false)
    }

    #[inline(always)]
    fn is_below(self, other: Self) -> mask64x8<S> {
        self.simd_lt(other)
    }

    #[inline(always)]
    fn is_at_most(self, other: Self) -> mask64x8<S> {
        self.simd_le(other)
    }

    #[inline(always)]
    fn equals(self, other: Self) -> mask64x8<S> {
        self.simd_eq(other)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        SimdBase::abs(self)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        SimdFloat::sqrt(self)
    }

    #[inline(always)]
    fn copysign(self, sign: Self) -> Self {
        SimdFloat::copysign(self, sign)
    }

    #[inline(never)]
    fn fused_mul_add(self, factor: Self, term: Self) -> Self {
        Self::from_fn(self.simd, |lane| self[lane].mul_add(factor[lane], term[lane]))
    }

    #[inline(always)]
    fn shortened(self, dropped: u32) -> (Self, mask64x8<S>) {
        let (bits, half, cut) = (self.to_bits(), 1u64 << (dropped - 1), (1u64 << dropped) - 1);
        (Self::from_bits((bits + (half - 1) + (bits >> dropped & 1)) & !cut), (bits & cut).simd_eq(half))
    }
}
