//! ‖f(x)‖∞ and σ_min from exact integers, for a κ beyond the reach of double precision.
//!
//! κ(f) ≥ min(√n / σ_min, 1 / ‖f(x)‖∞) at every x, so any point will do. Newton's method only looks for a
//! good one, and no bound rests on it. docs/algorithm.md has the argument, under "The condition number".

use dashu_int::IBig;

use crate::alpha::{Scaling, weyl_norms};
use crate::count::adaptive::bareiss;
use crate::numeric::{Dyadic, ExtendedFloat};
use crate::poly::{IntegerPolynomial, System};

/// Covers the rounding of the Weyl norms and of the logarithms, in a logarithm.
const LOG_MARGIN: f64 = 1e-6;
/// A Newton step of length 2⁻ᵏ is rounded to this many times k bits, and [`SPARE_BITS`] more. The rounding
/// then adds less to ‖f‖ than a cubic term does.
const BITS_A_HALVING: i64 = 3;
const SPARE_BITS: i64 = 64;
/// Enough for any κ in the range of a double.
const MOST_BITS: i64 = 3200;
/// The set-up of one operation on big integers, counted as multiplications.
const OPERATION_WORK: u64 = 100;

/// Upper bounds on log₂ ‖f(x)‖∞ and log₂ σ_min at a point.
#[derive(Clone, Copy, Debug)]
pub(in crate::count) struct LogEvaluation {
    pub residual: f64,
    pub sigma_min: f64,
}

/// A point of the sphere, as a vector of integers on its ray.
#[derive(Clone, Debug)]
pub(in crate::count) struct Ray(Vec<IBig>);

impl Ray {
    /// Exactly that of a nonzero vector of doubles.
    pub fn through(x: &[f64]) -> Self {
        let x: Vec<_> = x.iter().copied().map(Dyadic::from_f64).collect();
        let unit = x.iter().map(|c| c.exponent).min().unwrap_or(0);
        Self(x.into_iter().map(|c| c.mantissa << (c.exponent - unit) as usize).collect())
    }

    fn bits(&self) -> i64 {
        bareiss::bit_length(&self.0)
    }
}

/// One equation. Divided by 2^`log_divisor` it is the fᵢ of a system with ‖f‖ = 1.
struct ExactForm {
    form: IntegerPolynomial,
    gradient: Vec<IntegerPolynomial>,
    log_divisor: f64,
}

pub(in crate::count) struct ExactSystem(Vec<ExactForm>);

impl ExactSystem {
    pub fn new(system: &System, scaling: Scaling) -> Self {
        let forms = system.forms();
        let exact = forms.iter().zip(weyl_norms(&forms, scaling)).map(|(rational, [_, divisor])| {
            let form = IntegerPolynomial::cleared(rational);
            let log_cleared =
                log2(&form.terms()[0].1) - ExtendedFloat::nearest(&rational.terms()[0].1).0.log2();
            let gradient = (0..=forms.len()).map(|j| form.derivative(j)).collect();
            ExactForm { form, gradient, log_divisor: divisor.log2() + log_cleared }
        });
        Self(exact.collect())
    }

    /// Roughly the multiplications of [`Self::at`]. A product of two numbers of w words takes about w^1.5.
    pub fn cost(&self, x: &Ray) -> u64 {
        let (n, point_words) = (self.0.len() as u64, 1 + x.bits() as u64 / 64);
        let words =
            |form: &IntegerPolynomial| point_words * form.degree() as u64 + form.norm_bits() as u64 / 64;
        let words = self.0.iter().map(|exact| words(&exact.form)).max().unwrap_or(0);
        let terms: u64 = self.0.iter().map(|exact| exact.form.terms().len() as u64).sum();
        let product = |words: u64| OPERATION_WORK + 4 * words * words.isqrt();
        terms * (n + 2) * (OPERATION_WORK + words * point_words) + (n + 1).pow(4) / 2 * product(n * words)
    }

    /// The bounds at x, and the next point of Newton's method unless Df(x) is singular.
    pub fn at(&self, x: &Ray) -> (LogEvaluation, Option<Ray>) {
        let point: Vec<_> = x.0.iter().cloned().map(Dyadic::from).collect();
        let value = |polynomial: &IntegerPolynomial| polynomial.at(&point).into_integer();
        let values: Vec<_> = self.0.iter().map(|exact| value(&exact.form)).collect();
        let jacobian: Vec<Vec<_>> =
            self.0.iter().map(|exact| exact.gradient.iter().map(value).collect()).collect();
        let gram: Vec<Vec<_>> =
            jacobian.iter().map(|a| jacobian.iter().map(|b| dot(a, b)).collect()).collect();

        let log_length = log2_norm(x.0.iter().map(log2));
        // fᵢ on the sphere is values[i] over 2^log_scale, and row i of M is part of jacobian[i] over 2^log_weight.
        let log_scale = |exact: &ExactForm| exact.log_divisor + exact.form.degree() as f64 * log_length;
        let log_weight = |exact: &ExactForm| {
            log_scale(exact) - log_length + 0.5 * (exact.form.degree().max(1) as f64).log2()
        };
        let residual = (values.iter().zip(&self.0))
            .map(|(value, exact)| log2(value) - log_scale(exact))
            .fold(f64::NEG_INFINITY, f64::max);

        // σ_min ≤ ‖uᵀM‖ / ‖u‖ for any u. A row of the adjugate is a step of inverse iteration, so one is near best.
        let (mut sigma_min, mut step) = (0.0_f64, vec![IBig::ZERO; x.0.len()]);
        let mut determinant = IBig::ZERO;
        for (i, value) in values.iter().enumerate() {
            let weights = adjugate_row(&gram, i);
            let combined: Vec<_> = (0..x.0.len())
                .map(|j| weights.iter().zip(&jacobian).map(|(weight, row)| weight * &row[j]).sum())
                .collect();
            let length = log2_norm(weights.iter().zip(&self.0).map(|(v, exact)| log2(v) + log_weight(exact)));
            sigma_min = sigma_min.min(log2_norm(combined.iter().map(log2)) - length);
            // The shortest Newton step is Dfᵀ (Df Dfᵀ)⁻¹ f.
            step.iter_mut().zip(&combined).for_each(|(sum, entry)| *sum += entry * value);
            determinant = dot(&weights, &gram[i]);
        }
        let bounds = LogEvaluation { residual: residual + LOG_MARGIN, sigma_min: sigma_min + LOG_MARGIN };
        (bounds, moved(x, &step, &determinant))
    }
}

/// x − step / divisor, rounded, unless that is no point or no move.
fn moved(x: &Ray, step: &[IBig], divisor: &IBig) -> Option<Ray> {
    if divisor.is_zero() || step.iter().all(IBig::is_zero) {
        return None;
    }
    let halvings = x.bits() + bareiss::bit_length([divisor]) - bareiss::bit_length(step);
    let shift = ((BITS_A_HALVING * halvings.max(0) + SPARE_BITS).min(MOST_BITS) - x.bits()).max(0) as usize;
    let next: Vec<_> =
        x.0.iter().zip(step).map(|(c, step)| (c << shift) - (step << shift) / divisor).collect();
    (!next.iter().all(IBig::is_zero)).then_some(Ray(next))
}

/// Row i of the adjugate of a positive definite matrix. For any other square matrix it is still some
/// vector that is not 0, since its entry i is the last pivot.
fn adjugate_row(gram: &[Vec<IBig>], i: usize) -> Vec<IBig> {
    let n = gram.len();
    let order = || (0..n).filter(|&k| k != i).chain([i]);
    let augmented = |k: usize| {
        order().map(|m| gram[k][m].clone()).chain((0..n).map(|m| IBig::from(u8::from(m == k)))).collect()
    };
    let mut rows: Vec<Vec<IBig>> = order().map(augmented).collect();
    bareiss::eliminate(&mut rows, n - 1, &|| false);
    let row = rows.swap_remove(n - 1).split_off(n);
    // Pivoting may have changed the sign, and the diagonal of the adjugate is positive.
    if row[i] < IBig::ZERO { row.iter().map(|entry| -entry).collect() } else { row }
}

fn dot(a: &[IBig], b: &[IBig]) -> IBig {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// log₂ |x|; −∞ for 0.
fn log2(x: &IBig) -> f64 {
    let dropped = (bareiss::bit_length([x]) - 100).max(0) as usize;
    (x >> dropped).to_f64().value().abs().log2() + dropped as f64
}

/// log₂ of the length of a vector, from log₂ of the sizes of its entries.
fn log2_norm(logs: impl Iterator<Item = f64> + Clone) -> f64 {
    let top = logs.clone().fold(f64::NEG_INFINITY, f64::max);
    if top.is_finite() {
        top + 0.5 * logs.map(|log| (2.0 * (log - top)).exp2()).sum::<f64>().log2()
    } else {
        top
    }
}
