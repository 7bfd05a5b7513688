//! Polynomials without the radicals, by their norms.
//!
//! The *norm* of f over a radical s with sᵏ = p is the product of f over the k complex values of s. It is a
//! polynomial in the other variables, and vanishes wherever f does. For k = 2 this is squaring both sides.

use dashu_ratio::RBig;

use super::Semialgebraic;
use crate::poly::{Allowance, Monomial, Polynomial};

/// The work of a place in a list of coefficients.
const COEFFICIENT_WORK: u64 = 100;

impl Semialgebraic {
    /// For each variable, whether it depends on an unknown. The others are roots of constants.
    pub fn varying(&self) -> Vec<bool> {
        let mut varies = vec![true; self.unknowns];
        for radical in &self.radicals {
            varies.push((0..varies.len()).any(|j| varies[j] && radical.argument.has(j)));
        }
        varies
    }

    /// The norm over each radical that `eliminates` names by its variable. The others only have their powers
    /// reduced. No radical that is kept may depend on one that is not.
    pub fn norm(
        &self,
        f: &Polynomial,
        eliminates: &dyn Fn(usize) -> bool,
        work: &mut Allowance,
    ) -> Option<Polynomial> {
        let mut f = f.clone();
        for (i, radical) in self.radicals.iter().enumerate().rev() {
            let (variable, degree) = (self.unknowns + i, usize::from(radical.kind.degree()));
            if !f.has(variable) {
                continue;
            }
            work.spend(COEFFICIENT_WORK * (degree + f.degree()) as u64)
                .and(work.pass(&f))
                .and(work.pass(&radical.argument))?;
            let power = if radical.kind == super::RadicalKind::Absolute {
                work.product(&radical.argument, &radical.argument)?
            } else {
                radical.argument.clone()
            };
            let coefficients = reduced(f.coefficients_in(variable), degree, &power, work)?;
            f = if eliminates(variable) {
                norm(coefficients, &power, work)?
            } else {
                let terms = coefficients.into_iter().zip(0..).flat_map(|(c, k)| {
                    c.into_terms().into_iter().map(move |(m, c)| (m * Monomial::power(variable, k), c))
                });
                Polynomial::from_terms(terms.collect())
            };
        }
        Some(f)
    }
}

/// A polynomial in s, from the constant up, modulo s^degree − power.
fn reduced(
    mut coefficients: Vec<Polynomial>,
    degree: usize,
    power: &Polynomial,
    work: &mut Allowance,
) -> Option<Vec<Polynomial>> {
    while coefficients.len() > degree {
        let (top, place) = (coefficients.pop()?, coefficients.len() - degree);
        let lowered = work.product(&top, power)?;
        coefficients[place] = work.sum(&coefficients[place], &lowered)?;
    }
    coefficients.resize(degree, Polynomial::default());
    Some(coefficients)
}

/// From the traces of the powers of f, by Newton's identities. A trace is k times the constant coefficient.
fn norm(f: Vec<Polynomial>, power: &Polynomial, work: &mut Allowance) -> Option<Polynomial> {
    // If f has only powers of sᵈ, that is a radical of lower degree.
    let is_step =
        |d: &usize| f.len().is_multiple_of(*d) && (0..f.len()).all(|j| j % d == 0 || f[j].is_zero());
    let step = (1..=f.len()).rev().find(is_step)?;
    let f: Vec<_> = f.into_iter().step_by(step).collect();
    let (mut raised, mut traces, mut symmetric) =
        (f.clone(), Vec::new(), vec![Polynomial::constant(RBig::ONE)]);
    for j in 1..=f.len() {
        traces.push(raised[0].clone());
        let mut sum = Polynomial::default();
        for (earlier, trace) in symmetric.iter().zip(traces.iter().rev()) {
            let term = work.product(earlier, trace)?;
            sum = work.sum(&term, &-&sum)?;
        }
        symmetric
            .push(work.product(&sum, &Polynomial::constant(RBig::from_parts(f.len().into(), j.into())))?);
        if j < f.len() {
            let mut product = vec![Polynomial::default(); 2 * f.len() - 1];
            for (a, left) in f.iter().enumerate().filter(|(_, left)| !left.is_zero()) {
                for (b, right) in raised.iter().enumerate() {
                    let term = work.product(left, right)?;
                    product[a + b] = work.sum(&product[a + b], &term)?;
                }
            }
            raised = reduced(product, f.len(), power, work)?;
        }
    }
    symmetric.pop()
}
