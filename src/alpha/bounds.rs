//! Bounds on ‖f(x)‖∞ and σ_min over a whole cap, from their values at its centre.

use super::arithmetic::Double;
use super::evaluation::Evaluation;
use super::jet::with_array_length;
use super::{FloatSystem, singular_value};
use crate::sphere::norm;

/// Enlarges a radius, to cover the rounding of the Weyl norms and of the few operations here.
const RADIUS_MARGIN: f64 = 1.0 + 1e-9;

/// An evaluation at the centre of a cap, and bounds on the true values all over it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CapBounds {
    pub centre: Evaluation,
    /// The least residual and the greatest σ_min.
    pub best: Evaluation,
    /// The greatest residual and the least σ_min.
    pub worst: Evaluation,
}

impl FloatSystem {
    /// Evaluates at x in double precision, and bounds the true values within the angle `radius`.
    ///
    /// Row i of M has length at most ‖fᵢ‖ (which is Lemma 3.1) and, as Cauchy-Schwarz in the Weyl norm
    /// bounds the Hessian on the sphere by ‖fᵢ‖√(3d² − 2d), it changes by at most ‖fᵢ‖√(3d − 2) a radian.
    pub fn cap_bounds(&self, x: &[f64], radius: f64) -> CapBounds {
        self.cap_bounds_until(x, radius, |_| false)
    }

    /// The same, without the work of σ_min if a rough `best` already `suffices`. The σ_min of
    /// `centre` is then only an upper bound, and that of `worst` is 0.
    #[inline]
    pub fn cap_bounds_until(
        &self,
        x: &[f64],
        radius: f64,
        suffices: impl Fn(Evaluation) -> bool,
    ) -> CapBounds {
        let radius = radius * RADIUS_MARGIN;
        with_array_length!(self, N => {
            let (jet, n) = (self.jet::<N>(Double, x), self.dimension_in::<N>());
            let (mut least, mut greatest) = (0.0_f64, 0.0_f64);
            for ((form, value), row) in self.forms[..n].iter().zip(&jet.values).zip(&jet.rows) {
                let mean_row = norm(&row[..n]) + self.rounding.sigma_min + 0.5 * form.row_slope * radius;
                let change = form.root_degree * mean_row.min(form.norm) * radius;
                least = least.max(value.abs() - change);
                greatest = greatest.max(value.abs() + change);
            }
            let turn = self.sigma_slope * radius;
            let between = |low: f64, high: f64| CapBounds {
                centre: Evaluation { residual: jet.residual(n), sigma_min: high },
                best: self.rounding.best(Evaluation { residual: least, sigma_min: (high + turn).min(1.0) }),
                worst: self.rounding.worst(Evaluation { residual: greatest, sigma_min: low - turn }),
            };
            let rough = (n > 2).then(|| between(0.0, singular_value::upper_bound(jet.rows, n).min(1.0)));
            rough.filter(|rough| suffices(rough.best)).unwrap_or_else(|| {
                let sigma_min = singular_value::least(Double, &jet.rows, n);
                between(sigma_min, sigma_min)
            })
        })
    }
}
