//! The exclusion test: whether the range of a row g on the cube [-1, 1]ⁿ misses 0.
//!
//! g = constant + Σⱼ hⱼ(uⱼ) + rest, where hⱼ(u) = lⱼu + qⱼu² has an exact range, and each other
//! monomial lies in [-1, 1], or in [0, 1] if it is a square.
//!
//! # Overflow
//!
//! The preconditioner and the stretch are free choices, however they were computed. Given those, a row's
//! coefficients and error bound are made by sums and products, which never turn ±∞ or NaN back into a
//! number. So if they are all finite, none of those overflowed. [`range`] checks that, with room for the
//! tests' own arithmetic, and otherwise makes the margin NaN, on which every test is false.

use fearless_simd::prelude::*;

use super::lanes::Lanes;
use crate::count::adaptive::equations::taylor_program::Layout;
use crate::numeric::power_of_two;

/// The most that a row's absolute coefficients and error bound may add up to. No test forms a number
/// that is 2²⁰ times that sum, other than to propose a slab.
const LARGEST_ROW: f64 = power_of_two(1000);

/// How far the true g may be from the computed one.
#[derive(Clone, Copy)]
pub struct ErrorBound<V> {
    pub rounding: V,
    /// The terms past the order of the expansion.
    pub truncation: V,
}

/// The true g lies in [lower − margin, upper + margin], unless the margin is NaN.
#[derive(Clone, Copy)]
pub struct Range<V> {
    pub lower: V,
    pub upper: V,
    pub margin: V,
    /// Σ|coefficient| over the linear terms, the squares uⱼ², and the rest.
    pub linear: V,
    pub squares: V,
    pub rest: V,
    /// The sum of those three.
    pub variation: V,
}

/// The range of lu + qu² on [-1, 1].
#[inline(always)]
fn parabola_range<S: Simd, V: Lanes<S>>(l: V, q: V) -> (V, V) {
    let (slope, bend) = (l.abs(), q.abs());
    // How far it goes against its bend: at the vertex t = |l|/2|q| if that is inside, else at an end.
    let t = slope.simd_lt(bend + bend).select(slope / (bend + bend), l.all(1.0));
    let (against, along) = (t * (slope - bend * t), slope + bend);
    let convex = q.simd_gt(0.0);
    (-convex.select(against, along), convex.select(along, against))
}

/// Bounds the row with the coefficients `g`. Also leaves the range of each hⱼ in `parts`.
#[inline(always)]
pub fn range<S: Simd, V: Lanes<S>>(
    n: usize,
    layout: &Layout,
    g: &[V],
    error: ErrorBound<V>,
    parts: &mut [(V, V)],
) -> Range<V> {
    let zero = g[0].all(0.0);
    let (mut odd, mut even, mut even_sum) = (zero, zero, zero);
    for &c in &g[1 + 2 * n..layout.first_even] {
        odd += c.abs();
    }
    for &c in &g[layout.first_even..] {
        even += c.abs();
        even_sum += c;
    }
    let (middle, spread) = (g[0] + even_sum * 0.5, odd + even * 0.5);
    let (mut lower, mut upper, mut linear, mut squares) = (middle - spread, middle + spread, zero, zero);
    for j in 0..n {
        let (l, q) = (g[1 + j], g[1 + n + j]);
        parts[j] = parabola_range(l, q);
        lower += parts[j].0;
        upper += parts[j].1;
        linear += l.abs();
        squares += q.abs();
    }
    let (rest, margin) = (odd + even, error.rounding + error.truncation);
    let variation = linear + squares + rest;
    let is_bounded = (variation + g[0].abs() + margin).simd_le(LARGEST_ROW);
    let margin = is_bounded.select(margin, zero.all(f64::NAN));
    Range { lower, upper, margin, linear, squares, rest, variation }
}

/// The lanes in which g has no zero on the cube.
#[inline(always)]
pub fn excludes<S: Simd, V: Lanes<S>>(range: &Range<V>) -> V::Mask {
    range.lower.simd_gt(range.margin) | range.upper.simd_lt(-range.margin)
}
