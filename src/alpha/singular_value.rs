//! σ_min of a small matrix, in any arithmetic and without allocating.

use super::arithmetic::Arithmetic;
use crate::sphere::dot;

/// The most passes of Jacobi's method over all pairs of rows. It converges quadratically, and each pass
/// allowed adds to the bound of [`roundings`].
const MAX_PASSES: usize = 12;

/// The least singular value of the leading n × n block.
#[inline]
pub(super) fn least<const N: usize>(r: impl Arithmetic, rows: &[[f64; N]; N], n: usize) -> f64 {
    match n {
        1 => rows[0][0].abs(),
        2 => {
            // σ_min σ_max = |det|, and 2σ_max = ‖(a + d, b − c)‖ + ‖(a − d, b + c)‖.
            let ([a, b], [c, d]) = ([rows[0][0], rows[0][1]], [rows[1][0], rows[1][1]]);
            let twice_greatest =
                r.add(r.norm(&[r.add(a, d), r.sub(b, c)]), r.norm(&[r.sub(a, d), r.add(b, c)]));
            let determinant = r.sub(r.mul(a, d), r.mul(b, c)).abs();
            if twice_greatest > 0.0 { 2.0 * r.div(determinant, twice_greatest) } else { 0.0 }
        }
        _ => jacobi(r, *rows, n),
    }
}

/// An upper bound on σ_min for rows of length about 1 at most, several times cheaper than Jacobi's
/// method: the least distance of a row from the span of those before it.
#[inline]
pub(super) fn upper_bound<const N: usize>(mut rows: [[f64; N]; N], n: usize) -> f64 {
    // Modified Gram-Schmidt is backward stable, with an error far below this.
    const MARGIN: f64 = 1e-10;
    let mut least = f64::INFINITY;
    for p in 0..n {
        let (pivot, square) = (rows[p], dot(&rows[p][..n], &rows[p][..n]));
        least = least.min(square);
        if square < MARGIN * MARGIN {
            break;
        }
        for row in &mut rows[p + 1..n] {
            let along = dot(&row[..n], &pivot[..n]) / square;
            row[..n].iter_mut().zip(pivot).for_each(|(entry, unit)| *entry -= along * unit);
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
/// singular values.
fn jacobi<const N: usize>(r: impl Arithmetic, mut rows: [[f64; N]; N], n: usize) -> f64 {
    let tolerance = (n + 2) as f64 * r.unit();
    let mut squares = [0.0; N];
    for (square, row) in squares.iter_mut().zip(&rows[..n]) {
        *square = r.dot(&row[..n], &row[..n]);
    }
    for _ in 0..MAX_PASSES {
        let mut orthogonal = true;
        for (p, q) in (1..n).flat_map(|q| (0..q).map(move |p| (p, q))) {
            let product = r.dot(&rows[p][..n], &rows[q][..n]);
            if r.mul(product, product) <= r.mul(r.mul(tolerance, tolerance), r.mul(squares[p], squares[q])) {
                continue;
            }
            orthogonal = false;
            let cot_twice = r.div(r.sub(squares[q], squares[p]), 2.0 * product);
            let tan = r.div(cot_twice.signum(), r.add(cot_twice.abs(), r.norm(&[1.0, cot_twice])));
            let cos = r.div(1.0, r.norm(&[1.0, tan]));
            let sin = r.mul(cos, tan);
            let (head, tail) = rows.split_at_mut(q);
            for (a, b) in head[p][..n].iter_mut().zip(&mut tail[0]) {
                (*a, *b) = (r.sub(r.mul(cos, *a), r.mul(sin, *b)), r.add(r.mul(sin, *a), r.mul(cos, *b)));
            }
            for i in [p, q] {
                squares[i] = r.dot(&rows[i][..n], &rows[i][..n]);
            }
        }
        if orthogonal {
            return r.sqrt(squares[..n].iter().copied().fold(f64::INFINITY, f64::min));
        }
    }
    // Only a row of pure rounding error keeps turning, and then M is singular to working precision.
    0.0
}
