//! Every quantity of the paper at one point.

use std::f64::consts::SQRT_2;

use serde::Serialize;

use super::FloatSystem;
use super::arithmetic::{Arithmetic, Double};
use super::constants::{ALPHA_STAR, BASIN, SIGMA};
use super::evaluation::Evaluation;
use super::jet::with_array_length;
use crate::numeric::Real;
use crate::poly::MAX_COORDINATES;
use crate::sphere::{Cap, Point, exp, norm, tangent_vector};

/// The quantities at a point, for ‖f‖ = 1. Where M is singular, μ_norm, β, β̄, γ̄ and ᾱ are infinite.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Invariants {
    /// ‖f(x)‖∞.
    pub residual: f64,
    /// σ_min(M), where M = diag(1/√dᵢ) Df(x)|T_x Sⁿ.
    pub sigma_min: f64,
    /// μ_norm = √n / σ_min.
    pub mu: f64,
    /// β, the length of the Newton step.
    pub beta: f64,
    /// β̄ = μ_norm ‖f(x)‖∞.
    pub beta_bar: f64,
    /// γ̄ = D^(3/2) μ_norm / 2.
    pub gamma_bar: f64,
    /// ᾱ = β̄γ̄.
    pub alpha_bar: f64,
    /// min(‖f(x)‖∞ / √D, √2): no zero is nearer.
    pub exclusion_radius: f64,
    /// κ(f, x) = min(μ_norm, 1 / ‖f(x)‖∞).
    pub kappa: f64,
    /// Whether ᾱ < α* by more than rounding could explain, so that x is in A(f).
    pub approximate_zero: bool,
}

impl FloatSystem {
    /// ‖f(x)‖∞ and σ_min at the unit vector x, with every operation rounded by `r`.
    pub fn evaluate(&self, r: impl Arithmetic, x: &[f64]) -> Evaluation {
        with_array_length!(self, N => self.jet::<N, _>(r, x).evaluation(r, self.dimension_in::<N>()))
    }

    /// The same at a point in each lane. One copy of the code serves every n, as emulation makes it long.
    #[inline(always)]
    pub fn evaluate_lanes<V: Real>(&self, r: impl Arithmetic, x: &[V]) -> Evaluation<V> {
        self.jet::<MAX_COORDINATES, _>(r, x).evaluation(r, self.dimension())
    }

    /// Every quantity at the unit vector x.
    pub fn at(&self, x: &[f64]) -> Invariants {
        let (evaluation, step) = with_array_length!(self, N => {
            let mut jet = self.jet::<N, _>(Double, x);
            let step = self.newton_step(&jet).map(|step| norm(&step));
            (jet.evaluation(Double, self.dimension_in::<N>()), step)
        });
        let Evaluation { residual, sigma_min } = evaluation;
        let mu = self.mu(evaluation);
        let beta_bar = if mu.is_finite() { mu * residual } else { f64::INFINITY };
        Invariants {
            residual,
            sigma_min,
            mu,
            beta: step.unwrap_or(f64::INFINITY),
            beta_bar,
            gamma_bar: self.gamma_factor * mu,
            alpha_bar: beta_bar * self.gamma_factor * mu,
            exclusion_radius: self.exclusion_lemma(residual),
            kappa: mu.min(1.0 / residual),
            approximate_zero: self.alpha_is_below(ALPHA_STAR, self.rounding.worst(evaluation)),
        }
    }

    fn mu(&self, evaluation: Evaluation) -> f64 {
        (self.dimension() as f64).sqrt() / evaluation.sigma_min
    }

    /// ᾱ < `limit`, without dividing by σ_min.
    #[inline(always)]
    pub fn alpha_is_below<V: Real>(
        &self,
        limit: f64,
        Evaluation { residual, sigma_min }: Evaluation<V>,
    ) -> V::Mask {
        (residual * (self.dimension() as f64 * self.gamma_factor)).is_below(sigma_min * limit * sigma_min)
    }

    /// Lemma 3.1: no zero is within this angle of a point where ‖f(x)‖∞ = `residual`.
    pub fn exclusion_lemma(&self, residual: f64) -> f64 {
        (residual / (self.degree as f64).sqrt()).min(SQRT_2)
    }

    /// Theorem 4.3: if ᾱ < α* at x, a zero is within σβ̄ of x. This allows for rounding.
    pub fn proximity_theorem(&self, x: &[f64]) -> Option<f64> {
        let worst = self.rounding.worst(self.evaluate(Double, x));
        self.alpha_is_below(ALPHA_STAR, worst).then(|| SIGMA * self.mu(worst) * worst.residual)
    }

    /// The γ-theorem, for the zero associated to x: a cap about x from which Newton's method converges
    /// to that zero, and which so holds no other.
    pub fn gamma_theorem(&self, x: &[f64]) -> Option<Cap> {
        let error = self.proximity_theorem(x)?;
        let radius = BASIN / (2.0 * self.gamma_factor * self.mu(self.cap_bounds(x, error).worst)) - error;
        (radius > 0.0).then(|| Cap { centre: Point::new(x), radius })
    }

    /// ᾱ at the unit vector x, unless it is infinite.
    pub fn alpha_bar(&self, x: &[f64]) -> Option<f64> {
        let evaluation = self.evaluate(Double, x);
        let mu = self.mu(evaluation);
        Some(self.gamma_factor * mu * mu * evaluation.residual).filter(|alpha| alpha.is_finite())
    }

    /// Whether some equation is lost in its rounding error at each of a few scattered points at the
    /// angle `radius` from x.
    pub fn is_flat(&self, x: &[f64], radius: f64) -> bool {
        let n = self.dimension();
        let (mut values, mut greatest) = (vec![0.0; n], vec![0.0_f64; n]);
        for k in 1..=4 {
            let direction = Point::unit(&Point::from_fn(n, |j| (((j + 2) * k) as f64).sin()));
            let step = Point::from_fn(n, |j| radius * direction[j]);
            self.values(&exp(x, &tangent_vector(x, &step)), &mut values);
            greatest.iter_mut().zip(&values).for_each(|(most, value)| *most = most.max(value.abs()));
        }
        greatest.iter().any(|&most| most <= self.rounding.residual)
    }

    /// Whether, as far as double precision can tell, f vanishes at x and Df is singular there.
    pub fn is_singular_zero(&self, x: &[f64]) -> bool {
        let evaluation = self.evaluate(Double, x);
        evaluation.residual <= self.rounding.residual
            && !self
                .alpha_is_below(ALPHA_STAR, self.rounding.worst(Evaluation { residual: 0.0, ..evaluation }))
    }
}
