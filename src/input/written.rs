//! A system written out: as terms to typeset, and as text that reads back the same.

use std::cmp::Reverse;
use std::fmt::{self, Display, Formatter};

use dashu_base::{BitTest, Signed, UnsignedAbs};
use dashu_ratio::RBig;
use serde::Serialize;

use crate::poly::{Monomial, Polynomial, System};

/// ± numerator / denominator, times the unknowns to `exponents`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub(crate) struct Term {
    pub negative: bool,
    pub numerator: String,
    pub denominator: Option<String>,
    pub exponents: Vec<u16>,
}

impl Term {
    fn new((monomial, coefficient): &(Monomial, RBig), unknowns: usize) -> Self {
        Self {
            negative: coefficient.numerator().is_negative(),
            numerator: coefficient.numerator().unsigned_abs().to_string(),
            denominator: (!coefficient.is_int()).then(|| coefficient.denominator().to_string()),
            exponents: monomial.0[..unknowns].to_vec(),
        }
    }

    /// Writes the term with the sign that joins it to the one before.
    pub fn write(&self, out: &mut impl fmt::Write, variables: &[String], first: bool) -> fmt::Result {
        out.write_str([[" + ", " - "], ["", "-"]][usize::from(first)][usize::from(self.negative)])?;
        let mut separator = "";
        if self.numerator != "1" || self.denominator.is_some() || self.exponents.iter().all(|&e| e == 0) {
            out.write_str(&self.numerator)?;
            self.denominator.iter().try_for_each(|denominator| write!(out, "/{denominator}"))?;
            separator = "*";
        }
        for (name, &exponent) in variables.iter().zip(&self.exponents).filter(|(_, e)| **e > 0) {
            write!(out, "{separator}{name}")?;
            if exponent > 1 {
                write!(out, "^{exponent}")?;
            }
            separator = "*";
        }
        Ok(())
    }
}

/// The terms of a polynomial in `unknowns` unknowns, highest degree first.
pub(crate) fn terms(polynomial: &Polynomial, unknowns: usize) -> impl ExactSizeIterator<Item = Term> {
    let mut order: Vec<_> = polynomial.terms().iter().rev().collect();
    order.sort_by_cached_key(|(monomial, _)| Reverse(monomial.degree()));
    order.into_iter().map(move |term| Term::new(term, unknowns))
}

/// A close upper bound on the bytes that `Display` writes for one equation.
pub(super) fn length_bound(polynomial: &Polynomial, variables: &[String]) -> usize {
    let digits = |bits: usize| bits * 30103 / 100_000 + 1;
    let term = |(monomial, coefficient): &(Monomial, RBig)| {
        let powers = variables.iter().zip(monomial.0).filter(|(_, exponent)| *exponent > 0);
        let powers: usize = powers.map(|(name, exponent)| name.len() + 3 + exponent.ilog10() as usize).sum();
        let below = if coefficient.is_int() { 0 } else { 1 + digits(coefficient.denominator().bit_len()) };
        3 + digits(coefficient.numerator().bit_len() + 1) + below + powers
    };
    let declaration: usize = variables.iter().map(|name| name.len() + 8).sum();
    declaration + polynomial.terms().iter().map(term).sum::<usize>()
}

/// A `vars:` line and one expanded equation a line. [`System::parse`] reads it back as the same system.
impl Display for System {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "vars: {}", self.variables().join(", "))?;
        for polynomial in self.polynomials() {
            out.write_str("\n")?;
            for (place, term) in terms(polynomial, self.variables().len()).enumerate() {
                term.write(out, self.variables(), place == 0)?;
            }
            out.write_str(" = 0")?;
        }
        Ok(())
    }
}
