//! The preconditioner: an approximate inverse of the Jacobian, in each lane.
//!
//! Any combination of the equations vanishes at a zero, so no proof depends on these numbers being
//! accurate, or even finite.

use fearless_simd::prelude::*;

use super::lanes::Lanes;
use crate::numeric::power_of_two;

/// Takes the place of a smaller pivot; the rows then point along the left kernel.
const LEAST_PIVOT: f64 = power_of_two(-60);

/// Gauss-Jordan elimination with row pivoting on n rows [A | B], which leaves A⁻¹B on the right.
#[inline(always)]
pub fn eliminate<S: Simd, V: Lanes<S>>(n: usize, rows: &mut [V]) {
    let width = 2 * n;
    let rows = &mut rows[..n * width];
    for k in 0..n {
        let (above, rest) = rows.split_at_mut(k * width);
        let (pivot_row, below) = rest.split_at_mut(width);
        for i in 0..n - k - 1 {
            let row = &mut below[i * width..][..width];
            let swap = row[k].abs().simd_gt(pivot_row[k].abs());
            for j in k..width {
                (pivot_row[j], row[j]) =
                    (swap.select(row[j], pivot_row[j]), swap.select(pivot_row[j], row[j]));
            }
        }
        let pivot = pivot_row[k];
        let scale = pivot.all(1.0) / pivot.abs().simd_gt(LEAST_PIVOT).select(pivot, pivot.all(LEAST_PIVOT));
        for entry in &mut pivot_row[k + 1..] {
            *entry *= scale;
        }
        for i in 0..n - 1 {
            let row =
                if i < k { &mut above[i * width..][..width] } else { &mut below[(i - k) * width..][..width] };
            let factor = row[k];
            for j in k + 1..width {
                row[j] -= factor * pivot_row[j];
            }
        }
    }
}
