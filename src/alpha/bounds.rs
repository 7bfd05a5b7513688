//! Bounds on ‖f(x)‖∞ and σ_min over a whole cap, from their values at its centre.

use super::arithmetic::{Arithmetic, Double};
use super::evaluation::Evaluation;
use super::jet::with_array_length;
use super::{FloatSystem, singular_value};
use crate::numeric::Real;

/// Enlarges a radius, to cover the rounding of the Weyl norms and of the few operations here.
const RADIUS_MARGIN: f64 = 1.0 + 1e-9;

/// An evaluation at the centre of a cap, and bounds on the true values all over it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CapBounds<V = f64> {
    pub centre: Evaluation<V>,
    /// The least residual and the greatest σ_min.
    pub best: Evaluation<V>,
    /// The greatest residual and the least σ_min.
    pub worst: Evaluation<V>,
}

impl FloatSystem {
    /// Evaluates at x in double precision, and bounds the true values within the angle `radius`.
    ///
    /// Row i of M has length at most ‖fᵢ‖ (which is Lemma 3.1) and, as Cauchy-Schwarz in the Weyl norm
    /// bounds the Hessian on the sphere by ‖fᵢ‖√(3d² − 2d), it changes by at most ‖fᵢ‖√(3d − 2) a radian.
    pub fn cap_bounds(&self, x: &[f64], radius: f64) -> CapBounds {
        self.cap_bounds_until(x, radius, |_| false)
    }

    /// The same for a cap in each lane, without the work of σ_min where a rough `best` already `suffices`.
    /// The σ_min of `centre` is then only an upper bound, and that of `worst` is 0.
    #[inline(always)]
    pub fn cap_bounds_until<V: Real>(
        &self,
        x: &[V],
        radius: V,
        suffices: impl Fn(Evaluation<V>) -> V::Mask,
    ) -> CapBounds<V> {
        with_array_length!(self, N => {
            radius.vectorize(#[inline(always)] || self.cap_bounds_in::<N, V>(x, radius, suffices))
        })
    }

    #[inline(always)]
    fn cap_bounds_in<const N: usize, V: Real>(
        &self,
        x: &[V],
        radius: V,
        suffices: impl Fn(Evaluation<V>) -> V::Mask,
    ) -> CapBounds<V> {
        let (mut jet, n) = (self.jet::<N, V>(Double, x), self.dimension_in::<N>());
        let (radius, zero, one) = (radius * RADIUS_MARGIN, radius.all(0.0), radius.all(1.0));
        let (mut least, mut greatest) = (zero, zero);
        for (i, form) in self.forms[..n].iter().enumerate() {
            let row = Double.norm(&jet.rows[i][..n]);
            let mean_row = row + self.rounding.sigma_min + radius * (0.5 * form.row_slope);
            let change = one.all(form.norm).at_most(mean_row) * form.root_degree * radius;
            least = least.at_least(jet.values[i].abs() - change);
            greatest = greatest.at_least(jet.values[i].abs() + change);
        }
        let turn = radius * self.sigma_slope;
        // σ_min is between `low` and `high` at x.
        let (mut low, mut high, mut is_rough) = (zero, one, one.mask(false));
        if n > 2 {
            high = one.at_most(singular_value::upper_bound(jet.rows, n));
            is_rough = suffices(
                self.rounding.best(Evaluation { residual: least, sigma_min: one.at_most(high + turn) }),
            );
        }
        if V::any(!is_rough) {
            let sigma_min = singular_value::least(Double, &mut jet.rows, n);
            (low, high) = (V::select(is_rough, low, sigma_min), V::select(is_rough, high, sigma_min));
        }
        CapBounds {
            centre: Evaluation { residual: jet.residual(n), sigma_min: high },
            best: self.rounding.best(Evaluation { residual: least, sigma_min: one.at_most(high + turn) }),
            worst: self.rounding.worst(Evaluation { residual: greatest, sigma_min: low - turn }),
        }
    }
}
