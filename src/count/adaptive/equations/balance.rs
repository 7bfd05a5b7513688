//! Powers of two for the coordinates that bring the coefficients to like sizes.

use dashu_base::{BitTest, UnsignedAbs};
use nalgebra::{DMatrix, DVector};

use crate::poly::IntegerPolynomial;

/// Scaling is skipped when no two exponents differ by more than this.
const NEGLIGIBLE: f64 = 2.5;
/// Tikhonov regularization, which picks the least solution where the equations leave a direction free.
const RIDGE: f64 = 1e-6;

/// The exponents s of Xⱼ = 2^sⱼ·Yⱼ, with s₀ = 0.
///
/// They minimise the spread, within each equation, of log₂ of the coefficients in the Weyl basis.
pub fn exponents(forms: &[IntegerPolynomial]) -> Vec<i64> {
    let size = forms.len() + 1;
    let top = forms.iter().map(IntegerPolynomial::degree).max().unwrap_or(0);
    let mut log_factorial = vec![0.0; top + 1];
    for k in 2..=top {
        log_factorial[k] = log_factorial[k - 1] + coarse_log2(k as f64);
    }
    let (mut normal, mut right) = (DMatrix::identity(size, size) * RIDGE, DVector::zeros(size));
    for form in forms {
        let (mut powers, mut logs) = (vec![0.0; size], 0.0);
        for (monomial, c) in form.terms() {
            let weight: f64 = (0..size).map(|j| log_factorial[usize::from(monomial[j])]).sum();
            let log = c.unsigned_abs().bit_len() as f64 + 0.5 * weight;
            logs += log;
            for j in (0..size).filter(|&j| monomial[j] > 0) {
                let power = f64::from(monomial[j]);
                powers[j] += power;
                right[j] -= power * log;
                (0..size).for_each(|k| normal[(j, k)] += power * f64::from(monomial[k]));
            }
        }
        let terms = form.terms().len() as f64;
        for j in 0..size {
            right[j] += powers[j] * logs / terms;
            (0..size).for_each(|k| normal[(j, k)] -= powers[j] * powers[k] / terms);
        }
    }
    match normal.cholesky().map(|factors| factors.solve(&right)) {
        Some(s) if s.max() - s.min() > NEGLIGIBLE => s.iter().map(|x| (x - s[0]).round() as i64).collect(),
        _ => vec![0; size],
    }
}

/// log₂ to about 0.01, with the same bits on every platform: log₂(1 + t) ≈ t + 0.3466·t(1 − t).
fn coarse_log2(x: f64) -> f64 {
    let exponent = crate::numeric::binary_exponent(x);
    let t = x / crate::numeric::power_of_two(exponent) - 1.0;
    exponent as f64 + t + 0.3466 * t * (1.0 - t)
}
