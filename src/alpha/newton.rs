//! Newton's method on the sphere.

use nalgebra::{DMatrix, DVector, Matrix3, Vector3};

use super::FloatSystem;
use super::arithmetic::Double;
use super::jet::{Jet, with_array_length};
use crate::sphere::{Point, distance, exp, norm, tangent_vector};

/// Six Newton steps reach double precision from any approximate zero; two more are to spare.
const POLISHING_STEPS: usize = 8;
/// Descent to a multiple zero converges only linearly, so it needs many more steps than Newton's method.
const DESCENT_STEPS: usize = 100;
/// Keeps the damped matrix regular where f vanishes.
const LEAST_DAMPING: f64 = 1e-12;

impl FloatSystem {
    /// −diag(1/√dᵢ) f(x), the right-hand side that goes with M.
    fn newton_target<const N: usize>(&self, jet: &Jet<N>) -> [f64; N] {
        let mut target = [0.0; N];
        for ((entry, value), form) in target.iter_mut().zip(&jet.values).zip(&self.forms) {
            *entry = -value / form.root_degree.max(1.0);
        }
        target
    }

    /// −Df(x)⁻¹ f(x) in the tangent basis, unless Df(x) is singular.
    #[inline]
    pub(super) fn newton_step<const N: usize>(&self, jet: &Jet<N>) -> Option<[f64; N]> {
        let (m, b, n) = (&jet.rows, self.newton_target(jet), self.dimension_in::<N>());
        let mut step = [0.0; N];
        match n {
            1 => step[0] = b[0] / m[0][0],
            2 => {
                let determinant = m[0][0] * m[1][1] - m[0][1] * m[1][0];
                step[0] = (b[0] * m[1][1] - m[0][1] * b[1]) / determinant;
                step[1] = (m[0][0] * b[1] - b[0] * m[1][0]) / determinant;
            }
            3 => {
                let solution = Matrix3::from_fn(|i, j| m[i][j]).lu().solve(&Vector3::from_fn(|i, _| b[i]))?;
                step[..n].copy_from_slice(solution.as_slice());
            }
            _ => {
                let matrix = DMatrix::from_fn(n, n, |i, j| m[i][j]);
                step[..n]
                    .copy_from_slice(matrix.lu().solve(&DVector::from_column_slice(&b[..n]))?.as_slice());
            }
        }
        norm(&step).is_finite().then_some(step)
    }

    /// N_f(x) and the length β of the step to it, unless Df(x) is singular.
    pub fn newton(&self, x: &[f64]) -> Option<(Point, f64)> {
        let h = with_array_length!(self, N => tangent_vector(x, &self.newton_step(&self.jet::<N, _>(Double, x))?));
        Some((exp(x, &h), norm(&h)))
    }

    /// The iterates x₁, x₂, … of Newton's method, each with the length of the step that led to it.
    /// They end where Df is singular, or after a step within rounding error. Otherwise they never do.
    pub fn orbit(&self, x: &[f64]) -> impl Iterator<Item = (Point, f64)> {
        let mut current = Some(Point::new(x));
        std::iter::from_fn(move || {
            let (next, length) = self.newton(&current?)?;
            current = (length > 4.0 * f64::EPSILON).then_some(next);
            Some((next, length))
        })
    }

    /// The zero associated to an approximate zero.
    pub fn polish(&self, x: &[f64]) -> Point {
        self.orbit(x).take(POLISHING_STEPS).last().map_or_else(|| Point::new(x), |(zero, _)| zero)
    }

    /// Goes down ‖f‖ from x by Levenberg-Marquardt steps, which unlike Newton's also reach multiple
    /// zeros and curves of zeros.
    pub fn descend(&self, x: &[f64]) -> Point {
        let n = self.dimension();
        let linearize = |x: &[f64]| {
            with_array_length!(self, N => {
                let jet = self.jet::<N, _>(Double, x);
                let target = DVector::from_column_slice(&self.newton_target(&jet)[..n]);
                (DMatrix::from_fn(n, n, |i, j| jet.rows[i][j]), target)
            })
        };
        let mut x = Point::new(x);
        let mut lowest = (f64::INFINITY, x);
        for _ in 0..DESCENT_STEPS {
            let (matrix, target) = linearize(&x);
            let size = target.norm();
            if size < lowest.0 {
                lowest = (size, x);
            }
            // Least squares for M stacked on a damping that vanishes with f.
            let mut stacked = matrix.resize_vertically(2 * n, 0.0);
            stacked.view_mut((n, 0), (n, n)).fill_diagonal(size + LEAST_DAMPING);
            let (q, r) = stacked.qr().unpack();
            let Some(step) = r.solve_upper_triangular(&q.rows(0, n).tr_mul(&target)) else { break };
            let next = exp(&x, &tangent_vector(&x, step.as_slice()));
            if distance(&x, &next) <= f64::EPSILON || !size.is_finite() {
                break;
            }
            x = next;
        }
        lowest.1
    }
}
