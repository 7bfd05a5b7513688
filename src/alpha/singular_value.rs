//! σ_min of a small matrix, in any arithmetic and without allocating.

use super::arithmetic::{Arithmetic, Double};
use crate::numeric::Real;

/// The most passes of Jacobi's method over all pairs of rows. It converges quadratically, and each pass
/// allowed adds to the bound of [`roundings`].
const MAX_PASSES: usize = 12;

/// The least singular value of the leading n × n block, which it may overwrite.
#[inline(always)]
pub(super) fn least<const N: usize, V: Real>(r: impl Arithmetic, rows: &mut [[V; N]; N], n: usize) -> V {
    match n {
        1 => rows[0][0].abs(),
        2 => {
            // σ_min σ_max = |det|, and 2σ_max = ‖(a + d, b − c)‖ + ‖(a − d, b + c)‖.
            let ([a, b], [c, d]) = ([rows[0][0], rows[0][1]], [rows[1][0], rows[1][1]]);
            let twice_greatest =
                r.add(r.norm(&[r.add(a, d), r.sub(b, c)]), r.norm(&[r.sub(a, d), r.add(b, c)]));
            let determinant = r.sub(r.mul(a, d), r.mul(b, c)).abs();
            let zero = a.all(0.0);
            V::select(zero.is_below(twice_greatest), r.div(determinant, twice_greatest) * 2.0, zero)
        }
        _ => jacobi(r, rows, n),
    }
}

/// An upper bound on σ_min for rows of length about 1 at most, several times cheaper than Jacobi's
/// method: the least distance of a row from the span of those before it.
#[inline(always)]
pub(super) fn upper_bound<const N: usize, V: Real>(mut rows: [[V; N]; N], n: usize) -> V {
    // Modified Gram-Schmidt is backward stable, with an error far below this.
    const MARGIN: f64 = 1e-10;
    let mut least = rows[0][0].all(f64::INFINITY);
    for p in 0..n {
        let (pivot, square) = (rows[p], Double.dot(&rows[p][..n], &rows[p][..n]));
        // The rows that follow a negligible pivot mean nothing.
        least = V::select(least.is_below(least.all(MARGIN * MARGIN)), least, least.at_most(square));
        for row in &mut rows[p + 1..n] {
            let along = Double.dot(&row[..n], &pivot[..n]) / square;
            for j in 0..n {
                row[j] = row[j] - along * pivot[j];
            }
        }
    }
    least.sqrt() + MARGIN
}

/// The error of [`least`] is at most that of this many roundings, relative to ‖M‖_F: for Jacobi's
/// method, 8 for each rotation of a row, and what its stopping rule leaves.
pub(super) fn roundings(n: usize) -> usize {
    if n <= 2 { 12 } else { 8 * MAX_PASSES * (n - 1) + 4 * n * (n + 2) }
}

/// One-sided Jacobi: rotates pairs of rows until all are orthogonal, when their lengths are the
/// singular values. A lane whose pair is orthogonal already turns by the angle 0, which changes nothing.
#[inline(always)]
fn jacobi<const N: usize, V: Real>(r: impl Arithmetic, rows: &mut [[V; N]; N], n: usize) -> V {
    let (zero, one) = (rows[0][0].all(0.0), rows[0][0].all(1.0));
    let tolerance = (n + 2) as f64 * r.unit();
    let tolerance_squared = one.all(r.mul(tolerance, tolerance));
    let mut squares = [zero; N];
    for i in 0..n {
        squares[i] = r.dot(&rows[i][..n], &rows[i][..n]);
    }
    let mut has_turned = one.mask(false);
    for _ in 0..MAX_PASSES {
        has_turned = one.mask(false);
        for q in 1..n {
            for p in 0..q {
                let product = r.dot(&rows[p][..n], &rows[q][..n]);
                let negligible = r.mul(tolerance_squared, r.mul(squares[p], squares[q]));
                let turns = !r.mul(product, product).is_at_most(negligible);
                if !V::any(turns) {
                    continue;
                }
                has_turned = has_turned | turns;
                let cot_twice = r.div(r.sub(squares[q], squares[p]), product * 2.0);
                let tan = r.div(one.copysign(cot_twice), r.add(cot_twice.abs(), r.norm(&[one, cot_twice])));
                let tan = V::select(turns, tan, zero);
                let cos = r.div(one, r.norm(&[one, tan]));
                let sin = r.mul(cos, tan);
                let (head, tail) = rows.split_at_mut(q);
                for (a, b) in head[p][..n].iter_mut().zip(&mut tail[0]) {
                    (*a, *b) = (r.sub(r.mul(cos, *a), r.mul(sin, *b)), r.add(r.mul(sin, *a), r.mul(cos, *b)));
                }
                for i in [p, q] {
                    squares[i] = r.dot(&rows[i][..n], &rows[i][..n]);
                }
            }
        }
        if !V::any(has_turned) {
            break;
        }
    }
    let mut least = one.all(f64::INFINITY);
    for &square in &squares[..n] {
        least = least.at_most(square);
    }
    // Only a row of pure rounding error keeps turning, and then M is singular to working precision.
    V::select(has_turned, zero, r.sqrt(least))
}
