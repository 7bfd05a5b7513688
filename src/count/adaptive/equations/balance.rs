//! Powers of two for the coordinates that bring the coefficients to like sizes.

use dashu_base::{BitTest, UnsignedAbs};
use nalgebra::{DMatrix, DVector};

use crate::poly::{IntegerPolynomial, Monomial};

/// Scaling is skipped when no two exponents differ by more than this.
const NEGLIGIBLE: f64 = 2.5;
/// Tikhonov regularization, which picks the least solution where the equations leave a direction free.
const RIDGE: f64 = 1e-6;

/// A term this many bits below its equation's mean is an outlier, and counts for less the further it is.
const OUTLIER_BITS: f64 = 12.0;
/// The weights settle within so many refits.
const REFITS: usize = 8;

/// A term's exponents, log₂ of its coefficient in the Weyl basis, and its weight in the fit.
struct Term<'a> {
    monomial: &'a Monomial,
    log: f64,
    weight: f64,
}

/// The exponents s of Xⱼ = 2^sⱼ·Yⱼ, with s₀ = 0.
///
/// They minimise the spread, within each equation, of log₂ of the coefficients in the Weyl basis. With more
/// than one unknown outliers are weighted down: one negligible term, as in z = x − y + 10⁻⁴⁰, must not set a scale.
pub fn exponents(forms: &[IntegerPolynomial]) -> Vec<i64> {
    let size = forms.len() + 1;
    let top = forms.iter().map(IntegerPolynomial::degree).max().unwrap_or(0);
    let mut log_factorial = vec![0.0; top + 1];
    for k in 2..=top {
        log_factorial[k] = log_factorial[k - 1] + coarse_log2(k as f64);
    }
    let mut equations: Vec<Vec<_>> = (forms.iter())
        .map(|form| {
            let terms = form.terms().iter().map(|(monomial, c)| {
                let weyl: f64 = (0..size).map(|j| log_factorial[usize::from(monomial[j])]).sum();
                Term { monomial, log: c.unsigned_abs().bit_len() as f64 + 0.5 * weyl, weight: 1.0 }
            });
            terms.collect()
        })
        .collect();
    let mut fit = least_squares(&equations);
    for _ in (0..REFITS).take_while(|_| size > 2) {
        if !fit.as_ref().is_some_and(|s| reweigh(&mut equations, s)) {
            break;
        }
        fit = least_squares(&equations);
    }
    match fit {
        Some(s) if s.max() - s.min() > NEGLIGIBLE => s.iter().map(|x| (x - s[0]).round() as i64).collect(),
        _ => vec![0; size],
    }
}

fn least_squares(equations: &[Vec<Term>]) -> Option<DVector<f64>> {
    let size = equations.len() + 1;
    let (mut normal, mut right) = (DMatrix::identity(size, size) * RIDGE, DVector::zeros(size));
    for terms in equations {
        let (mut powers, mut logs, mut total) = (vec![0.0; size], 0.0, 0.0);
        for &Term { monomial, log, weight } in terms {
            (logs, total) = (logs + weight * log, total + weight);
            for j in (0..size).filter(|&j| monomial[j] > 0) {
                let power = weight * f64::from(monomial[j]);
                powers[j] += power;
                right[j] -= power * log;
                (0..size).for_each(|k| normal[(j, k)] += power * f64::from(monomial[k]));
            }
        }
        for j in 0..size {
            right[j] += powers[j] * logs / total;
            (0..size).for_each(|k| normal[(j, k)] -= powers[j] * powers[k] / total);
        }
    }
    normal.cholesky().map(|factors| factors.solve(&right))
}

/// Lowers the weights of the terms that are far below their equation's mean. Returns whether there is one.
fn reweigh(equations: &mut [Vec<Term>], s: &DVector<f64>) -> bool {
    let scaled =
        |term: &Term| term.log + s.iter().zip(term.monomial.0).map(|(s, k)| s * f64::from(k)).sum::<f64>();
    let mut has_outlier = false;
    for terms in equations {
        let total: f64 = terms.iter().map(|term| term.weight).sum();
        let mean = terms.iter().map(|term| term.weight * scaled(term)).sum::<f64>() / total;
        for term in terms {
            let depth = (mean - scaled(term)) / OUTLIER_BITS;
            term.weight = if depth > 1.0 { 1.0 / (depth * depth) } else { 1.0 };
            has_outlier |= depth > 1.0;
        }
    }
    has_outlier
}

/// log₂ to about 0.01, with the same bits on every platform: log₂(1 + t) ≈ t + 0.3466·t(1 − t).
fn coarse_log2(x: f64) -> f64 {
    let exponent = crate::numeric::binary_exponent(x);
    let t = x / crate::numeric::power_of_two(exponent) - 1.0;
    exponent as f64 + t + 0.3466 * t * (1.0 - t)
}
