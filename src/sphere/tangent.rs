//! Orthonormal bases of tangent spaces.
//!
//! The reflection along v = x + s·eₙ swaps x and −s·eₙ, so its first n columns span T_x Sⁿ. The
//! paper fixes s = −1, which is 0/0 at the grid point eₙ. With s the sign of xₙ, ‖v‖² = 2(1 + |xₙ|) ≥ 2.

use super::{Point, dot};

/// The tangent vector at x that has the n given coordinates in that basis.
pub(crate) fn tangent_vector(x: &[f64], coordinates: &[f64]) -> Point {
    let n = x.len() - 1;
    let along = dot(&x[..n], coordinates);
    let scaled = along / (1.0 + x[n].abs());
    Point::from_fn(n + 1, |j| if j < n { coordinates[j] - scaled * x[j] } else { -along * x[n].signum() })
}

#[cfg(test)]
mod tests {
    use nalgebra::DMatrix;

    use super::*;

    #[test]
    fn bases_are_orthonormal_even_at_the_poles() {
        for y in [[0.0, 0.0, 1.0], [0.0, 0.0, -1.0], [1.0, 0.0, 0.0], [1e-9, 0.0, 1.0], [1.0, -2.0, -3.0]] {
            let x = Point::unit(&y);
            let columns = [tangent_vector(&x, &[1.0, 0.0]), tangent_vector(&x, &[0.0, 1.0]), x];
            let basis = DMatrix::from_fn(3, 3, |i, j| columns[j][i]);
            assert!(basis.is_orthogonal(1e-15), "{y:?}");
        }
    }
}
