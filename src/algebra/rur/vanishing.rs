//! At which solutions a form vanishes, exactly.

use std::collections::BTreeMap;

use dashu_int::IBig;

use crate::algebra::task::Meter;
use crate::algebra::univariate::{Dense, combination, exact_quotient, gcd, product, trimmed};
use crate::poly::{IntegerPolynomial, Monomial};

/// Remembers its products and its answers, since many solutions ask about the same form.
#[derive(Default)]
pub struct Vanishing {
    monomials: BTreeMap<Monomial, Dense>,
    answers: Vec<(IntegerPolynomial, [Dense; 2])>,
}

impl Vanishing {
    /// The factor of q at whose roots the form vanishes at the `coordinates`, and the other factor.
    /// Each call has the same q and coordinates.
    pub async fn split(
        &mut self,
        q: &Dense,
        coordinates: &[Dense],
        form: &IntegerPolynomial,
        meter: &Meter,
    ) -> &[Dense; 2] {
        if let Some(known) = self.answers.iter().position(|answer| answer.0 == *form) {
            return &self.answers[known].1;
        }
        self.monomials.insert(Monomial::ONE, vec![IBig::ONE]);
        for (monomial, _) in form.terms() {
            let mut divisor = Monomial::ONE;
            for j in (0..coordinates.len())
                .flat_map(|j| std::iter::repeat_n(j, monomial[j].into()))
                .collect::<Vec<_>>()
            {
                let next = divisor * Monomial::power(j, 1);
                if !self.monomials.contains_key(&next) {
                    let value = product(&self.monomials[&divisor], &coordinates[j], meter).await;
                    self.monomials.insert(next, value);
                }
                divisor = next;
            }
        }
        let value =
            trimmed(combination(form.terms().iter().map(|(monomial, c)| (c, &self.monomials[monomial]))));
        let common = gcd(q, &value, meter).await;
        let rest = exact_quotient(q, &common, meter).await;
        self.answers.push((form.clone(), [common, rest]));
        &self.answers[self.answers.len() - 1].1
    }
}
