//! Polynomials with integer coefficients: exact values, and exact changes of variable.

use std::collections::BTreeMap;

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::{Monomial, Polynomial};
use crate::numeric::{Ball, Dyadic};
use crate::sorting::Sorting;

/// A Taylor shift with fewer coefficients is too quick to be worth a look at the clock.
const LONG_SHIFT: usize = 32;

/// Invariant: monomials strictly increase. Coefficients may be 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct IntegerPolynomial {
    terms: Vec<(Monomial, IBig)>,
}

impl IntegerPolynomial {
    /// From terms with distinct monomials, in any order.
    pub fn new(mut terms: Vec<(Monomial, IBig)>) -> Self {
        terms.order_by_key(|term| term.0);
        debug_assert!(terms.is_sorted_by(|a, b| a.0 < b.0), "a monomial is repeated");
        Self { terms }
    }

    /// The polynomial times the least common denominator of its coefficients.
    pub fn cleared(polynomial: &Polynomial) -> Self {
        let denominators = polynomial.terms().iter().map(|(_, c)| c.denominator()).filter(|d| !d.is_one());
        let common = denominators.fold(UBig::ONE, |common, d| d / (&common).gcd(d) * common);
        let clear = |c: &dashu_ratio::RBig| c.numerator() * (&common / c.denominator());
        Self { terms: polynomial.terms().iter().map(|(monomial, c)| (*monomial, clear(c))).collect() }
    }

    pub fn to_rational(&self) -> Polynomial {
        Polynomial::from_terms(self.terms.iter().map(|(monomial, c)| (*monomial, c.clone().into())).collect())
    }

    /// Σ weight·polynomial, without terms that are 0.
    pub fn combination<'a>(parts: impl IntoIterator<Item = (i64, &'a Self)>) -> Self {
        let mut sum = BTreeMap::<Monomial, IBig>::new();
        for (weight, part) in parts {
            part.terms.iter().for_each(|(monomial, c)| *sum.entry(*monomial).or_default() += weight * c);
        }
        Self { terms: sum.into_iter().collect() }.without_zeros()
    }

    pub fn without_zeros(mut self) -> Self {
        self.terms.retain(|term| !term.1.is_zero());
        self
    }

    /// Divided by the greatest common divisor of its coefficients, none of which is 0.
    pub fn primitive(self) -> Self {
        let content =
            self.terms.iter().fold(UBig::ZERO, |content, term| content.gcd((&term.1).unsigned_abs()));
        Self { terms: self.terms.into_iter().map(|(monomial, c)| (monomial, c / &content)).collect() }
    }

    /// X0^d f(X1/X0, …, Xn/X0).
    pub fn homogenized(&self) -> Self {
        let degree = self.degree();
        Self::new(
            self.terms
                .iter()
                .map(|(m, c)| (m.inserting(0, (degree - m.degree()) as u16), c.clone()))
                .collect(),
        )
    }

    pub fn terms(&self) -> &[(Monomial, IBig)] {
        &self.terms
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Option<&IBig> {
        self.terms.binary_search_by(|term| term.0.cmp(monomial)).ok().map(|at| &self.terms[at].1)
    }

    pub fn degree(&self) -> usize {
        self.terms.iter().map(|(monomial, _)| monomial.degree()).max().unwrap_or(0)
    }

    /// An upper bound of log₂(1 + Σ|coefficient|).
    pub fn norm_bits(&self) -> usize {
        self.terms.iter().map(|(_, c)| c.unsigned_abs()).sum::<UBig>().bit_len()
    }

    /// Sets one coordinate of a form to 1.
    pub fn dehomogenized(&self, coordinate: usize) -> Self {
        Self::new(self.terms.iter().map(|(monomial, c)| (monomial.removing(coordinate), c.clone())).collect())
    }

    /// Substitutes 2^`exponents[j]`·xⱼ for each xⱼ, up to a common power of two.
    pub fn scaled(self, exponents: &[i64]) -> Self {
        if exponents.iter().all(|&exponent| exponent == 0) {
            return self;
        }
        let gain = |monomial: &Monomial| -> i64 {
            exponents.iter().zip(monomial.0).map(|(e, k)| e * i64::from(k)).sum()
        };
        let terms: Vec<_> =
            self.terms.into_iter().map(|(m, c)| (m, Dyadic::new(c, gain(&m)).reduced())).collect();
        let least = terms.iter().map(|(_, c)| c.exponent).min().unwrap_or(0);
        Self {
            terms: terms.into_iter().map(|(m, c)| (m, c.mantissa << (c.exponent - least) as usize)).collect(),
        }
    }

    /// ∂/∂x_axis.
    pub fn derivative(&self, axis: usize) -> Self {
        let lowered = self.terms.iter().filter(|term| term.0[axis] > 0).map(|(monomial, c)| {
            let mut lower = *monomial;
            lower[axis] -= 1;
            (lower, c * monomial[axis])
        });
        Self { terms: lowered.collect() }
    }

    /// The exact value.
    pub fn at(&self, point: &[Dyadic]) -> Dyadic {
        horner(&self.terms, point, 0)
    }

    /// An enclosure of its values. Each term is multiplied out, so it is for low degrees.
    pub fn on(&self, balls: &[Ball]) -> Ball {
        let term = |(monomial, c): &(Monomial, IBig)| {
            let factors =
                balls.iter().zip(monomial.0).flat_map(|(ball, k)| std::iter::repeat_n(ball, k.into()));
            factors.fold(Ball::point(c.clone().into()), |product, ball| product.times(ball))
        };
        self.terms.iter().fold(Ball::point(Dyadic::ZERO), |sum, next| sum.plus(&term(next)))
    }

    /// Substitutes `centre + 2^exponent·x` for the variable `axis`. The result is the returned
    /// polynomial times 2 to the returned power. `None` as soon as `stop` says so.
    pub fn substituted(
        mut self,
        axis: usize,
        centre: &Dyadic,
        exponent: i64,
        stop: &dyn Fn() -> bool,
    ) -> Option<(Self, i64)> {
        // x = 2^unit·(shift + 2^(exponent − unit)·u), with an integer shift.
        let unit = if centre.is_zero() { exponent } else { centre.exponent.min(exponent) };
        let shift = &centre.mantissa << (centre.exponent - unit).max(0) as usize;
        let top = self.terms.iter().map(|term| i64::from(term.0[axis])).max().unwrap_or(0);
        let power = (unit * top).min(0);
        let others = |monomial: &Monomial| monomial.removing(axis);
        self.terms.order_by_key(|term| others(&term.0));
        let mut terms = Vec::new();
        // Each run of terms that differ only in `axis` is a polynomial in one variable: Taylor-shift it.
        for fibre in self.terms.chunk_by(|a, b| others(&a.0) == others(&b.0)) {
            let mut monomial = fibre[fibre.len() - 1].0;
            let mut dense = vec![IBig::ZERO; usize::from(monomial[axis]) + 1];
            for (at, c) in fibre {
                dense[usize::from(at[axis])] = c << (unit * i64::from(at[axis]) - power) as usize;
            }
            for done in 0..dense.len() {
                if dense.len() > LONG_SHIFT && stop() {
                    return None;
                }
                for k in (done + 1..dense.len()).rev().take_while(|_| !shift.is_zero()) {
                    let carried = &dense[k] * &shift;
                    dense[k - 1] += carried;
                }
                monomial[axis] = done as u16;
                terms.push((
                    monomial,
                    std::mem::take(&mut dense[done]) << ((exponent - unit) as usize * done),
                ));
            }
        }
        (!stop()).then(|| (Self::new(terms), power))
    }
}

/// Horner's rule in the variable `axis`, for sorted terms that agree in the earlier variables.
fn horner(terms: &[(Monomial, IBig)], point: &[Dyadic], axis: usize) -> Dyadic {
    let Some(x) = point.get(axis) else {
        return terms.first().map_or(Dyadic::ZERO, |term| term.1.clone().into());
    };
    let times_power = |value: Dyadic, k: u16| match k {
        0 => value,
        1 => value * x,
        _ => value * &Dyadic::new(x.mantissa.pow(k.into()), x.exponent * i64::from(k)),
    };
    let mut value = Dyadic::ZERO;
    let mut degree = terms.last().map_or(0, |term| term.0[axis]);
    for run in terms.chunk_by(|a, b| a.0[axis] == b.0[axis]).rev() {
        value = times_power(value, degree - run[0].0[axis]) + &horner(run, point, axis + 1);
        degree = run[0].0[axis];
    }
    times_power(value, degree)
}
