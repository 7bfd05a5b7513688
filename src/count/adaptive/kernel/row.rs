//! What one polynomial g on the cube [-1, 1]ⁿ says of where its zeros can be.
//!
//! g = constant + Σⱼ hⱼ(uⱼ) + rest, where hⱼ(u) = lⱼu + qⱼu² has an exact range, and each other
//! monomial lies in [-1, 1], or in [0, 1] if it is a square. Every test is false on NaN.

use fearless_simd::prelude::*;

use super::lanes::Lanes;
use super::program::Layout;
use crate::numeric::power_of_two;

/// Trimming stops this many rounding errors short, so that it never squeezes a cell down to noise.
const STANDOFF: f64 = power_of_two(11);

/// Bounds of the computed g, before errors.
#[derive(Clone, Copy)]
pub struct Range<V> {
    pub lower: V,
    pub upper: V,
    /// Σ|coefficient| over the linear terms, the squares uⱼ², and the rest.
    pub linear: V,
    pub squares: V,
    pub rest: V,
}

/// How far the true g may be from the computed one.
#[derive(Clone, Copy)]
pub struct Doubt<V> {
    pub rounding: V,
    /// The terms past the order of the expansion.
    pub truncation: V,
}

/// The depth, in radii, of a slab at one end of an axis that holds no zero, and the row that shows it.
#[derive(Clone, Copy)]
pub struct Trim<V> {
    pub depth: V,
    pub row: V,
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

/// Also leaves the range of each hⱼ in `parts`.
#[inline(always)]
pub fn range<S: Simd, V: Lanes<S>>(n: usize, layout: &Layout, g: &[V], parts: &mut [(V, V)]) -> Range<V> {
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
    let mut range = Range {
        lower: middle - spread,
        upper: middle + spread,
        linear: zero,
        squares: zero,
        rest: odd + even,
    };
    for j in 0..n {
        let (l, q) = (g[1 + j], g[1 + n + j]);
        parts[j] = parabola_range(l, q);
        range.lower += parts[j].0;
        range.upper += parts[j].1;
        range.linear += l.abs();
        range.squares += q.abs();
    }
    range
}

/// The lanes in which g has no zero on the cube.
#[inline(always)]
pub fn excludes<S: Simd, V: Lanes<S>>(range: &Range<V>, doubt: Doubt<V>) -> V::Mask {
    let margin = doubt.rounding + doubt.truncation;
    range.lower.simd_gt(margin) | range.upper.simd_lt(-margin)
}

/// Deepens the trims at the lower and upper end of an axis on which g has the part lu + qu².
#[inline(always)]
pub fn trim<S: Simd, V: Lanes<S>>(
    range: &Range<V>,
    doubt: Doubt<V>,
    [l, q]: [V; 2],
    part: (V, V),
    row: V,
    ends: &mut [Trim<V>; 2],
) {
    let margin = doubt.rounding + doubt.truncation;
    let (others_lower, others_upper) = (range.lower - part.0 - margin, range.upper - part.1 + margin);
    let standoff = doubt.rounding * STANDOFF;
    for (end, l) in ends.iter_mut().zip([-l, l]) {
        // At depth s from this end, ±g ≥ excess − descent·s + bend·s².
        let (above, below) = (others_lower + (q + l), -(others_upper + (q + l)));
        let positive = above.simd_gt(0.0);
        let excess = positive.select(above, below);
        let aim = excess - standoff;
        let clear = aim.simd_gt(0.0);
        if clear.all_false() {
            continue;
        }
        let (descent, bend) = (positive.select(l + q + q, -(l + q + q)), positive.select(q, -q));
        let root = (descent * descent - bend * aim * 4.0).sqrt();
        let depth = ((aim + aim) / (descent + root)).at_most(l.all(2.0));
        // The root is only a proposal. A parabola is positive on [0, s] if it is so at both ends and
        // is concave or still descending.
        let holds = (excess - depth * (descent - bend * depth)).simd_gt(0.0)
            & (bend.simd_le(0.0) | descent.simd_ge((bend + bend) * depth));
        let deeper = clear & holds & depth.simd_gt(end.depth);
        *end = Trim { depth: deeper.select(depth, end.depth), row: deeper.select(row, end.row) };
    }
}
