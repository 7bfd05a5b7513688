//! How far ‖f(x)‖∞ and σ_min can be from their computed values: by rounding, and across a cap.

use super::arithmetic::{Arithmetic, Double};
use super::jet::with_room;
use super::system::Form;
use super::{FloatSystem, Reading, singular_value};
use crate::sphere::norm;

/// Bounds on the errors of a [`Reading`] taken at a rounded φ(y), against the true values at φ(y).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Noise {
    pub residual: f64,
    pub sigma_min: f64,
}

/// The relative error of so many roundings: (1 − u)⁻ᵏ − 1.
pub(crate) fn accumulated(r: impl Arithmetic, roundings: usize) -> f64 {
    (roundings as f64 * r.unit() / (1.0 - r.unit())).exp_m1()
}

impl Noise {
    /// On the sphere Σ |c_J x^J| ≤ ‖fᵢ‖, and the like sums for the gradient have norm at most d‖fᵢ‖.
    pub(super) fn of(forms: &[Form], degree: usize, r: impl Arithmetic) -> Self {
        let n = forms.len();
        let (mut residual, mut matrix_squared) = (0.0_f64, 0.0);
        for form in forms {
            // Each factor of a term carries (n + 1)/2 + 4 roundings from y and φ, and costs one more.
            let roundings = form.degree * (n / 2 + 6) + form.coefficients.len() + 6;
            let size: f64 = form.coefficients.iter().map(|coefficient| coefficient.value.abs() + 1.0).sum();
            let underflow = size * (degree * (n + 1)) as f64 * f64::MIN_POSITIVE;
            residual = residual.max(form.norm * accumulated(r, roundings) + underflow);
            let row =
                3.0 * form.root_degree * (form.norm * accumulated(r, roundings + 3 * n + 15) + underflow);
            matrix_squared += row * row;
        }
        let matrix = f64::sqrt(matrix_squared);
        let frobenius = (n as f64).sqrt() + matrix;
        Self { residual, sigma_min: matrix + frobenius * accumulated(r, singular_value::roundings(n)) }
    }

    /// The reading moved as far towards failing the α test as these errors allow.
    #[inline]
    pub fn worst(&self, reading: Reading) -> Reading {
        Reading {
            residual: reading.residual + self.residual,
            sigma_min: (reading.sigma_min - self.sigma_min).max(0.0),
        }
    }

    /// The reading moved as far towards passing it.
    #[inline]
    pub fn best(&self, reading: Reading) -> Reading {
        Reading {
            residual: (reading.residual - self.residual).max(0.0),
            sigma_min: reading.sigma_min + self.sigma_min,
        }
    }
}

/// A reading at the centre of a cap, and bounds on the true values all over it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Survey {
    pub centre: Reading,
    /// The least residual and the greatest σ_min.
    pub best: Reading,
    /// The greatest residual and the least σ_min.
    pub worst: Reading,
}

impl FloatSystem {
    /// The errors of [`Self::read`] in the arithmetic `r`.
    pub fn noise(&self, r: impl Arithmetic) -> Noise {
        Noise::of(&self.forms, self.degree, r)
    }

    /// Reads at x in double precision, and bounds the readings within the angle `radius`.
    ///
    /// Row i of M has length at most ‖fᵢ‖ (which is Lemma 3.1) and, as Cauchy-Schwarz in the Weyl norm
    /// bounds the Hessian on the sphere by ‖fᵢ‖√(3d² − 2d), it changes by at most ‖fᵢ‖√(3d − 2) a radian.
    pub fn survey(&self, x: &[f64], radius: f64) -> Survey {
        self.survey_until(x, radius, |_| false)
    }

    /// A survey that spares the work of σ_min if a rough `best` already `suffices`. The σ_min of
    /// `centre` is then only an upper bound, and that of `worst` is 0.
    #[inline]
    pub fn survey_until(&self, x: &[f64], radius: f64, suffices: impl Fn(Reading) -> bool) -> Survey {
        // The margin covers the errors of the norms and of these few operations.
        let radius = radius * (1.0 + 1e-9);
        with_room!(self, N => {
            let (jet, n) = (self.jet::<N>(Double, x), self.dimension_in::<N>());
            let (mut least, mut greatest) = (0.0_f64, 0.0_f64);
            for ((form, value), row) in self.forms[..n].iter().zip(&jet.values).zip(&jet.rows) {
                let mean_row = norm(&row[..n]) + self.noise.sigma_min + 0.5 * form.row_slope * radius;
                let change = form.root_degree * mean_row.min(form.norm) * radius;
                least = least.max(value.abs() - change);
                greatest = greatest.max(value.abs() + change);
            }
            let turn = self.sigma_slope * radius;
            let between = |low: f64, high: f64| Survey {
                centre: Reading { residual: jet.residual(n), sigma_min: high },
                best: self.noise.best(Reading { residual: least, sigma_min: (high + turn).min(1.0) }),
                worst: self.noise.worst(Reading { residual: greatest, sigma_min: low - turn }),
            };
            let rough = (n > 2).then(|| between(0.0, singular_value::ceiling(jet.rows, n).min(1.0)));
            rough.filter(|rough| suffices(rough.best)).unwrap_or_else(|| {
                let sigma_min = singular_value::least(Double, &jet.rows, n);
                between(sigma_min, sigma_min)
            })
        })
    }
}
