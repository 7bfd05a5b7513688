//! A solution of the fitted system in the user's unknowns: to the last digit, or to about 30 digits of
//! the scale, below which a coordinate reads as 0.
//!
//! centre + scale·u cancels digits where a solution is near 0 and the centre is not. Newton's method with
//! exact residuals first gives u the digits that this costs.

use nalgebra::{DMatrix, DVector};

use super::Fitted;
use super::change::exactly;
use super::decimal::log10;
use crate::numeric::Dyadic;
use crate::poly::IntegerPolynomial;

/// Each step gains about 15 digits, less those of μ_norm.
const STEPS: usize = 3;
/// The most terms times degree times unknowns times zeros: a few hundredths of a second.
const LARGEST_POLISHED: usize = 100_000;

pub(super) struct Polisher<'a> {
    fitted: &'a Fitted,
    /// Each equation, and its gradient.
    equations: Vec<(IntegerPolynomial, Vec<IntegerPolynomial>)>,
}

impl<'a> Polisher<'a> {
    /// `None` if so many zeros would take too long.
    pub fn new(fitted: &'a Fitted, zeros: usize) -> Option<Self> {
        let (n, polynomials) = (fitted.system.dimension(), fitted.system.polynomials());
        let size: usize = polynomials.iter().map(|f| f.terms().len() * f.degree()).sum();
        let with_gradient = |f: IntegerPolynomial| (f.clone(), (0..n).map(|j| f.derivative(j)).collect());
        (1..=LARGEST_POLISHED).contains(&size.saturating_mul(n * zeros)).then(|| Self {
            fitted,
            equations: polynomials.iter().map(IntegerPolynomial::cleared).map(with_gradient).collect(),
        })
    }

    /// For a simple zero within `radius` of a point of the fitted sphere. `None` if Newton's method strays.
    pub fn solution(&self, point: &[f64], radius: f64) -> Option<Vec<f64>> {
        let start = point[1..].iter().map(|x| Some(x / point[0]).filter(|u| u.is_finite()));
        let mut u: Vec<Dyadic> = start.map(|u| u.map(Dyadic::from_f64)).collect::<Option<_>>()?;
        // An angle is at most 1/X0² times as long in the affine chart.
        let mut length = 4.0 * (radius + f64::EPSILON) / (point[0] * point[0]);
        for _ in 0..STEPS {
            let step = self
                .newton_step(&u)
                .filter(|step| step.iter().all(|x| x.abs() <= length && x.is_finite()))?;
            u.iter_mut().zip(&step).for_each(|(u, &step)| *u = &*u - &Dyadic::from_f64(step));
            length = step.iter().fold(0.0, |most, x| x.abs().max(most));
        }
        let coordinates = self.fitted.change.axes.iter().zip(u).map(|(axis, u)| {
            let x = axis.to_user(&u.to_rational());
            // The error is far below the last step, so a coordinate that small is 0 to 30 digits of its scale.
            let is_noise = log10(&x) <= log10(&exactly(length)) + axis.scale.log10();
            Some(if is_noise { 0.0 } else { x.to_f64().value() }).filter(|x| x.is_finite())
        });
        coordinates.collect()
    }

    /// Df(u)⁻¹ f(u), with each row brought into the range of doubles.
    fn newton_step(&self, u: &[Dyadic]) -> Option<Vec<f64>> {
        let n = u.len();
        let (mut jacobian, mut values) = (DMatrix::zeros(n, n), DVector::zeros(n));
        for (i, (equation, gradient)) in self.equations.iter().enumerate() {
            let row: Vec<Dyadic> = gradient.iter().map(|partial| partial.at(u)).collect();
            let order = row.iter().filter(|entry| !entry.is_zero()).map(Dyadic::order).max()?;
            let rounded = |x: Dyadic| x.times_power_of_two(-order).to_f64();
            values[i] = rounded(equation.at(u));
            row.into_iter().enumerate().for_each(|(j, entry)| jacobian[(i, j)] = rounded(entry));
        }
        jacobian.lu().solve(&values).map(|step| step.as_slice().to_vec())
    }
}
