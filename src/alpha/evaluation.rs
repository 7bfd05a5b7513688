//! ‖f(x)‖∞ and σ_min as computed, and bounds on their rounding errors.

use serde::{Deserialize, Serialize};

use super::arithmetic::Arithmetic;
use super::form::Form;
use super::singular_value;
use crate::numeric::Real;

/// The two numbers on which all of the paper's decisions at a point rest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Evaluation<V = f64> {
    /// ‖f(x)‖∞.
    pub residual: V,
    /// σ_min(M).
    pub sigma_min: V,
}

/// Bounds on the errors of an [`Evaluation`] made at a rounded φ(y), against the true values at φ(y).
#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub(crate) struct RoundingBound {
    pub residual: f64,
    pub sigma_min: f64,
}

/// The relative error of so many roundings: (1 − u)⁻ᵏ − 1.
pub(crate) fn accumulated_error(r: impl Arithmetic, roundings: usize) -> f64 {
    (roundings as f64 * r.unit() / (1.0 - r.unit())).exp_m1()
}

impl RoundingBound {
    /// On the sphere Σ |c_J x^J| ≤ ‖fᵢ‖, and the like sums for the gradient have norm at most d‖fᵢ‖.
    pub(super) fn of(forms: &[Form], degree: usize, r: impl Arithmetic) -> Self {
        let n = forms.len();
        let (mut residual, mut matrix_squared) = (0.0_f64, 0.0);
        for form in forms {
            // Each factor of a term carries (n + 1)/2 + 4 roundings from y and φ, and costs one more.
            let roundings = form.degree * (n / 2 + 6) + form.coefficients.len() + 6;
            let size: f64 = form.coefficients.iter().map(|coefficient| coefficient.value.abs() + 1.0).sum();
            let underflow = size * (degree * (n + 1)) as f64 * f64::MIN_POSITIVE;
            residual = residual.max(form.norm * accumulated_error(r, roundings) + underflow);
            let row = 3.0
                * form.root_degree
                * (form.norm * accumulated_error(r, roundings + 3 * n + 15) + underflow);
            matrix_squared += row * row;
        }
        let matrix = f64::sqrt(matrix_squared);
        let frobenius = (n as f64).sqrt() + matrix;
        Self { residual, sigma_min: matrix + frobenius * accumulated_error(r, singular_value::roundings(n)) }
    }

    /// The values moved as far towards failing the α test as these errors allow.
    #[inline(always)]
    pub fn worst<V: Real>(&self, evaluation: Evaluation<V>) -> Evaluation<V> {
        Evaluation {
            residual: evaluation.residual + self.residual,
            sigma_min: (evaluation.sigma_min - self.sigma_min).positive_part(),
        }
    }

    /// The values moved as far towards passing it.
    #[inline(always)]
    pub fn best<V: Real>(&self, evaluation: Evaluation<V>) -> Evaluation<V> {
        Evaluation {
            residual: (evaluation.residual - self.residual).positive_part(),
            sigma_min: evaluation.sigma_min + self.sigma_min,
        }
    }
}
