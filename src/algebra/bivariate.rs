//! Common factors of polynomials in two unknowns, by way of polynomials in one.

use dashu_int::IBig;

use super::task::Meter;
use super::univariate::{self, Dense};
use crate::numeric::Dyadic;
use crate::poly::{IntegerPolynomial, Monomial};

fn degree_in_x(f: &IntegerPolynomial) -> usize {
    f.terms().iter().filter(|term| !term.1.is_zero()).map(|term| usize::from(term.0[0])).max().unwrap_or(0)
}

/// f(x, y + shift).
fn shifted(f: &IntegerPolynomial, shift: i64) -> IntegerPolynomial {
    f.clone().substituted(1, &Dyadic::from(IBig::from(shift)), 0, &|| false).expect("it is never stopped").0
}

/// Kronecker's substitution f(T, T^stride).
fn packed(f: &IntegerPolynomial, stride: usize) -> Dense {
    let mut dense = Dense::new();
    for (monomial, c) in f.terms().iter().filter(|term| !term.1.is_zero()) {
        let place = usize::from(monomial[0]) + stride * usize::from(monomial[1]);
        dense.resize(dense.len().max(place + 1), IBig::ZERO);
        dense[place] = c.clone();
    }
    dense
}

fn unpacked(dense: Dense, stride: usize) -> IntegerPolynomial {
    let monomial =
        |k: usize| Monomial::power(0, (k % stride) as u16) * Monomial::power(1, (k / stride) as u16);
    IntegerPolynomial::new(dense.into_iter().enumerate().map(|(k, c)| (monomial(k), c)).collect())
        .without_zeros()
}

/// [h, f/h, g/h] for the greatest common divisor h of f and g, which are not 0.
///
/// The substitution keeps products, and can be undone while the degrees in x stay below the stride. The
/// divisor that it gives has an extra factor only if f/h and g/h meet on the curve y = x^stride + shift.
pub async fn gcd(f: &IntegerPolynomial, g: &IntegerPolynomial, meter: &Meter) -> [IntegerPolynomial; 3] {
    let stride = 1 + degree_in_x(f).max(degree_in_x(g));
    let mut shift = 0;
    loop {
        let [left, right] = [f, g].map(|polynomial| packed(&shifted(polynomial, shift), stride));
        let common = univariate::gcd(&left, &right, meter).await;
        let [left, right] = [
            univariate::exact_quotient(&left, &common, meter).await,
            univariate::exact_quotient(&right, &common, meter).await,
        ];
        let parts = [common, left, right].map(|part| unpacked(part, stride));
        if parts[1..].iter().all(|cofactor| degree_in_x(&parts[0]) + degree_in_x(cofactor) < stride) {
            return parts.map(|part| shifted(&part, -shift).without_zeros());
        }
        shift += 1;
    }
}

/// Small numbers k such that f has its full degree along each line x + ky = c: its leading form does not vanish in
/// their direction (k, −1).
pub fn slopes(f: &IntegerPolynomial) -> impl Iterator<Item = i64> + use<> {
    let degree = f.degree();
    let leading =
        IntegerPolynomial::new(f.terms().iter().filter(|term| term.0.degree() == degree).cloned().collect());
    let is_full = move |k: &i64| !leading.at(&[*k, -1].map(|c| IBig::from(c).into())).is_zero();
    (0..).flat_map(|k: i64| [k, -k - 1]).filter(is_full)
}

/// The derivative in that direction.
pub fn along(f: &IntegerPolynomial, k: i64) -> IntegerPolynomial {
    IntegerPolynomial::combination([(k, &f.derivative(0)), (-1, &f.derivative(1))])
}
