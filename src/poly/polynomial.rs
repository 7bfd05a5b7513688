//! Sparse polynomials with rational coefficients.

use std::collections::BTreeMap;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::Monomial;
use crate::sorting::Sorting;

/// Invariant: monomials strictly increase, and no coefficient is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Polynomial {
    terms: Vec<(Monomial, RBig)>,
}

impl Polynomial {
    /// Sums terms given in any order.
    pub fn from_terms(mut terms: Vec<(Monomial, RBig)>) -> Self {
        terms.order_by_key(|term| term.0);
        terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike {
                kept.1 += &later.1;
            }
            alike
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self { terms }
    }

    /// In the first variable, with these coefficients from the constant up.
    pub fn univariate(coefficients: &[IBig]) -> Self {
        Self::from_terms(
            coefficients.iter().zip(0..).map(|(c, k)| (Monomial::power(0, k), c.clone().into())).collect(),
        )
    }

    pub fn constant(value: RBig) -> Self {
        Self::from_terms(vec![(Monomial::ONE, value)])
    }

    pub fn variable(index: usize) -> Self {
        Self::power(index, 1)
    }

    pub fn power(variable: usize, exponent: u16) -> Self {
        Self::from_terms(vec![(Monomial::power(variable, exponent), RBig::ONE)])
    }

    pub fn terms(&self) -> &[(Monomial, RBig)] {
        &self.terms
    }

    pub fn into_terms(self) -> Vec<(Monomial, RBig)> {
        self.terms
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Option<&RBig> {
        self.terms.binary_search_by(|term| term.0.cmp(monomial)).ok().map(|at| &self.terms[at].1)
    }

    /// Its value, if it has no variable.
    pub fn as_number(&self) -> Option<RBig> {
        (self.degree() == 0).then(|| self.coefficient(&Monomial::ONE).cloned().unwrap_or_default())
    }

    pub fn has(&self, variable: usize) -> bool {
        self.terms.iter().any(|(monomial, _)| monomial[variable] > 0)
    }

    /// As a polynomial in one variable, from the constant up.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Self> {
        let mut coefficients = Vec::new();
        for (mut monomial, c) in self.terms.iter().cloned() {
            let power = usize::from(std::mem::take(&mut monomial[variable]));
            coefficients.resize(coefficients.len().max(power + 1), Self::default());
            coefficients[power].terms.push((monomial, c));
        }
        coefficients
    }

    pub fn derivative(&self, variable: usize) -> Self {
        let lowered = self.terms.iter().filter(|term| term.0[variable] > 0).map(|(monomial, c)| {
            let mut lower = *monomial;
            lower[variable] -= 1;
            (lower, c * RBig::from(monomial[variable]))
        });
        Self { terms: lowered.collect() }
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.terms.iter().map(|(monomial, _)| monomial.degree()).max().unwrap_or(0)
    }

    pub fn is_homogeneous(&self) -> bool {
        let degree = self.degree();
        self.terms.iter().all(|(monomial, _)| monomial.degree() == degree)
    }

    /// X0^d f(X1/X0, …, Xn/X0).
    pub fn homogenized(&self) -> Self {
        let degree = self.degree();
        self.map_monomials(|monomial| monomial.inserting(0, (degree - monomial.degree()) as u16))
    }

    pub fn map_monomials(&self, map: impl Fn(Monomial) -> Monomial) -> Self {
        Self::from_terms(self.terms.iter().map(|(monomial, c)| (map(*monomial), c.clone())).collect())
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        Polynomial { terms: self.terms.iter().map(|(monomial, c)| (*monomial, -c)).collect() }
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        Polynomial::from_terms([self.terms(), other.terms()].concat())
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self.add(&other.neg())
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let mut product = BTreeMap::<Monomial, RBig>::new();
        for (left, a) in &self.terms {
            for (right, b) in &other.terms {
                *product.entry(*left * *right).or_default() += a * b;
            }
        }
        Polynomial::from_terms(product.into_iter().collect())
    }
}
