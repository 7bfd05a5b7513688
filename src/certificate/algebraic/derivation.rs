//! Replays the derivations, for many primes at once.
//!
//! Whatever they say, each result is a combination of the equations. So the *standard* monomials, which no
//! leading monomial divides, span the quotient algebra, and there are no more solutions than those.

use std::collections::BTreeMap;

use super::field::{Field, INVERSE_WORK, PRODUCT_WORK};
use super::format::Derivation;
use super::reduction::Polynomial;
use crate::certificate::error::{Checked, fits, malformed};
use crate::certificate::forms::{MAX_EQUATIONS, TERM_WORK};
use crate::certificate::meter::Meter;

/// The most words in the polynomials, 256 MB, and those that a term takes beside its residues.
const MAX_WORDS: usize = 1 << 25;
const TERM_WORDS: usize = 16;
/// Sums of such degrees do not overflow.
const MAX_DEGREE: i32 = 1 << 24;

/// The degree, and then the negated exponents from the last unknown back. They compare in graded reverse
/// lexicographic order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial([i32; MAX_EQUATIONS + 2]);

impl Monomial {
    pub fn times_unknown(mut self, j: usize, exponent: u16) -> Self {
        self.0[0] += i32::from(exponent);
        self.0[MAX_EQUATIONS + 1 - j] -= i32::from(exponent);
        self
    }

    fn new(exponents: &[u16]) -> Self {
        exponents.iter().enumerate().fold(Self::default(), |monomial, (j, &k)| monomial.times_unknown(j, k))
    }

    fn times(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|k| self.0[k] + other.0[k]))
    }

    fn divides(&self, other: &Self) -> bool {
        self.0.iter().zip(other.0).skip(1).all(|(&own, other)| own >= other)
    }
}

/// Terms from the least up, with a residue for each prime.
pub type Terms = Vec<(Monomial, Vec<u64>)>;

pub struct Derived {
    /// Monic, modulo each prime that is kept.
    pub polynomials: Vec<Terms>,
    /// False for a prime that divides a leading coefficient. Its residues mean nothing.
    pub is_kept: Vec<bool>,
}

impl Derived {
    pub fn new(
        equations: &[Polynomial],
        derivations: &[Derivation],
        fields: &[Field],
        meter: &Meter,
    ) -> Checked<Self> {
        let (mut polynomials, mut is_kept, mut words) = (Vec::<Terms>::new(), vec![true; fields.len()], 0);
        for equation in equations {
            words += equation.len() * (TERM_WORDS + fields.len());
            fits(words <= MAX_WORDS, "the equations have too many terms")?;
            let residues = |c| fields.iter().map(|field| field.integer(c, meter)).collect::<Checked<_>>();
            let terms = equation.iter().map(|(exponents, c)| Ok((Monomial::new(exponents), residues(c)?)));
            polynomials.push(terms.collect::<Checked<_>>()?);
        }
        for derivation in derivations {
            meter.spend(TERM_WORK)?;
            fits(words <= MAX_WORDS, "the derivations grow too long")?;
            let mut sum = BTreeMap::<Monomial, Vec<u64>>::new();
            for (step, (exponents, index)) in derivation.iter().enumerate() {
                let terms = polynomials.get(*index).filter(|_| exponents.len() == equations.len());
                let terms = terms.ok_or_else(|| malformed("a derivation names no multiple"))?;
                meter.spend((1 + terms.len() as u64) * (TERM_WORK + PRODUCT_WORK * fields.len() as u64))?;
                let multiplier = Monomial::new(exponents);
                let factors: Vec<_> =
                    match terms.last().and_then(|leading| sum.get(&leading.0.times(&multiplier))) {
                        _ if step == 0 => vec![1; fields.len()],
                        Some(residues) => {
                            fields.iter().zip(residues).map(|(field, &c)| field.sub(0, c)).collect()
                        }
                        None => continue,
                    };
                for (monomial, residues) in terms {
                    let total =
                        sum.entry(monomial.times(&multiplier)).or_insert_with(|| vec![0; fields.len()]);
                    for (((total, field), &factor), &c) in
                        total.iter_mut().zip(fields).zip(&factors).zip(residues)
                    {
                        *total = field.add(*total, field.mul(factor, c));
                    }
                }
                fits(
                    words + sum.len() * (TERM_WORDS + fields.len()) <= MAX_WORDS,
                    "the derivations grow too long",
                )?;
            }
            let is_nonzero =
                |residues: &[u64]| residues.iter().zip(&is_kept).any(|(&c, &is_kept)| is_kept && c != 0);
            let mut terms: Terms = sum.into_iter().filter(|term| is_nonzero(&term.1)).collect();
            if let Some((leading, residues)) = terms.last().cloned() {
                fits(leading.0[0] <= MAX_DEGREE, "a derivation's degree is too high")?;
                meter.spend(fields.len() as u64 * (INVERSE_WORK + PRODUCT_WORK * terms.len() as u64))?;
                for (lane, (field, c)) in fields.iter().zip(residues).enumerate() {
                    let scale = field.inverse(c);
                    terms.iter_mut().for_each(|term| term.1[lane] = field.mul(term.1[lane], scale));
                    is_kept[lane] &= c != 0;
                }
            }
            words += TERM_WORDS + terms.len() * (TERM_WORDS + fields.len());
            polynomials.push(terms);
        }
        Ok(Self { polynomials: polynomials.split_off(equations.len()), is_kept })
    }

    /// The standard monomials, 1 first, if there are just `total`. Each but 1 is an unknown times an earlier one.
    pub fn standard(&self, unknowns: usize, total: usize, meter: &Meter) -> Checked<Option<Vec<Standard>>> {
        let is_standard = |monomial: &Monomial| {
            !self
                .polynomials
                .iter()
                .filter_map(|terms| terms.last())
                .any(|leading| leading.0.divides(monomial))
        };
        let mut found: Vec<_> =
            [Standard::default()].into_iter().filter(|one| is_standard(&one.monomial)).collect();
        for parent in 0..total {
            let Some(&Standard { monomial, unknown: first, .. }) = found.get(parent) else { break };
            meter.spend((unknowns * MAX_EQUATIONS) as u64 * (1 + self.polynomials.len() as u64))?;
            let products = (first..unknowns).map(|unknown| Standard {
                monomial: monomial.times_unknown(unknown, 1),
                unknown,
                parent,
            });
            found.extend(products.filter(|product| is_standard(&product.monomial)));
        }
        Ok(Some(found).filter(|found| found.len() == total))
    }
}

/// `monomial` is `unknown` times the standard monomial at the place `parent`, unless it is 1.
#[derive(Clone, Copy, Default)]
pub struct Standard {
    pub monomial: Monomial,
    pub unknown: usize,
    pub parent: usize,
}
