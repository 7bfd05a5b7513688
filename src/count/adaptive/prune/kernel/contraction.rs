//! Contraction: finds slabs without zeros at the ends of a box, which can then be cut off.
//!
//! With one uⱼ kept free, the bound of [`super::exclusion`] on a row is a parabola in uⱼ. Its root
//! proposes a slab, and the slab is then tested.

use fearless_simd::prelude::*;

use super::exclusion::{ErrorBound, Range};
use super::lanes::Lanes;
use crate::numeric::power_of_two;

/// A slab stops this many rounding errors short, so that no cell is squeezed down to noise.
const STANDOFF: f64 = power_of_two(11);

/// The part of a box, at one end of an axis, in which a row has no zero.
#[derive(Clone, Copy, Default)]
pub struct Slab<V> {
    /// In radii, from 0 for no slab to 2 for the whole box.
    pub depth: V,
    pub row: V,
}

/// Deepens the slabs at the lower and upper end of an axis on which the row has the terms lu + qu², of
/// range `part`.
#[inline(always)]
pub fn deepen<S: Simd, V: Lanes<S>>(
    range: &Range<V>,
    error: ErrorBound<V>,
    [l, q]: [V; 2],
    part: (V, V),
    row: V,
    ends: &mut [Slab<V>; 2],
) {
    let margin = range.margin;
    let (others_lower, others_upper) = (range.lower - part.0 - margin, range.upper - part.1 + margin);
    let standoff = error.rounding * STANDOFF;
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
        *end = Slab { depth: deeper.select(depth, end.depth), row: deeper.select(row, end.row) };
    }
}
