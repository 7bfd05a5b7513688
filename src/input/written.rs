//! A system written out: as terms to typeset, and as text that reads back the same.

use std::cmp::Reverse;
use std::fmt::{self, Display, Formatter};

use dashu_base::{BitTest, Signed, UnsignedAbs};
use dashu_ratio::RBig;
use serde::Serialize;

use crate::poly::semialgebraic::{Inequality, Radical, RadicalKind, Sign, Wording};
use crate::poly::{General, Monomial, Polynomial, Semialgebraic, System};
use crate::sorting::Sorting;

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
    order.order_by_cached_key(|(monomial, _)| Reverse(monomial.degree()));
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

/// Writes polynomials in the plain language.
#[derive(Clone, Copy)]
pub(crate) struct Names<'a> {
    /// One for each variable.
    names: &'a [String],
    /// Terms past so many bytes are left out.
    limit: usize,
}

/// The bytes of a text that is still easy to read inside a sentence.
const BRIEF: usize = 72;

impl<'a> Names<'a> {
    pub fn whole(names: &'a [String]) -> Self {
        Self { names, limit: usize::MAX }
    }

    /// For messages: a long polynomial ends in `…`.
    pub fn brief(names: &'a [String]) -> Self {
        Self { names, limit: BRIEF }
    }

    fn shortened(self, mut text: String) -> String {
        if text.len() > self.limit {
            text.truncate(text.floor_char_boundary(self.limit));
            text.push('…');
        }
        text
    }

    pub fn polynomial(self, polynomial: &Polynomial) -> String {
        let mut text = String::from(if polynomial.is_zero() { "0" } else { "" });
        for (place, term) in terms(polynomial, self.names.len()).enumerate() {
            term.write(&mut text, self.names, place == 0).expect("a string takes any text");
            if text.len() > self.limit {
                break;
            }
        }
        self.shortened(text)
    }

    pub fn radical(self, Radical { kind, argument }: &Radical) -> String {
        let argument = self.polynomial(argument);
        match kind {
            RadicalKind::Absolute => format!("abs({argument})"),
            RadicalKind::Root(2) => format!("sqrt({argument})"),
            RadicalKind::Root(3) => format!("cbrt({argument})"),
            RadicalKind::Root(index) => format!("(({argument})^(1/{index}))"),
        }
    }

    /// `above` over some factors to their powers.
    pub(super) fn fraction<'f>(
        self,
        above: &Polynomial,
        below: impl Iterator<Item = (&'f Polynomial, u64)>,
    ) -> String {
        let factor = |f: &Polynomial| {
            let text = self.polynomial(f);
            if f.terms().len() > 1 || text.contains(['*', '/']) { format!("({text})") } else { text }
        };
        let power = |(f, k)| if k == 1 { factor(f) } else { format!("{}^{k}", factor(f)) };
        self.shortened(match &below.filter(|(_, k)| *k > 0).map(power).collect::<Vec<_>>()[..] {
            [] => self.polynomial(above),
            [one] => format!("{}/{one}", factor(above)),
            several => format!("{}/({})", factor(above), several.join("*")),
        })
    }
}

impl Wording {
    /// For a question that was not typed.
    pub(crate) fn of(exact: &Semialgebraic, unknowns: &[String]) -> Self {
        let (mut names, mut radicals) = (unknowns.to_vec(), Vec::new());
        for radical in &exact.radicals {
            let writer = Names::brief(&names);
            radicals.push([writer.radical(radical), writer.polynomial(&radical.argument)]);
            names.push(writer.radical(radical));
        }
        let text = |f: &Polynomial| Names::brief(&names).polynomial(f);
        Self {
            radicals,
            divisors: exact.divisors.iter().map(text).collect(),
            inequalities: (exact.inequalities.iter())
                .map(|inequality| ([text(&inequality.polynomial), "0".to_owned()], false))
                .collect(),
            denominators: vec![Polynomial::constant(RBig::ONE); exact.equations.len()],
        }
    }
}

impl System {
    /// Unless the system is square, the equations of the one that is played.
    pub(crate) fn played_equations(&self) -> Option<Vec<String>> {
        let general = self.general()?;
        let hidden = general.wording.radicals.iter().map(|[name, _]| name);
        let names: Vec<_> = self.variables().iter().chain(hidden).cloned().collect();
        Some(general.played.iter().map(|f| Names::whole(&names).polynomial(f) + " = 0").collect())
    }
}

/// A `vars:` line and one expanded relation a line. [`System::parse`] reads a square system back as the same, and
/// any other as one with the same solutions.
impl Display for System {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "vars: {}", self.variables().join(", "))?;
        let mut names = self.variables().to_vec();
        let Some(General { exact, .. }) = self.general().map(AsRef::as_ref) else {
            let text = |f| Names::whole(&names).polynomial(f);
            return self.polynomials().iter().try_for_each(|f| write!(out, "\n{} = 0", text(f)));
        };
        for radical in &exact.radicals {
            let mut text = Names::whole(&names).radical(radical);
            if text.len() > BRIEF {
                let name = (1..).map(|k| format!("root_{k}")).find(|name| !names.contains(name));
                let name = name.expect("names are finitely many");
                write!(out, "\n{name} := {text}")?;
                text = name;
            }
            names.push(text);
        }
        let mut line = |f: &Polynomial, relation: &str| {
            write!(out, "\n{} {relation} 0", Names::whole(&names).polynomial(f))
        };
        exact.equations.iter().try_for_each(|f| line(f, "="))?;
        if exact.is_bare()
            && exact.equations.len() + 1 == exact.unknowns
            && exact.equations.iter().all(Polynomial::is_homogeneous)
        {
            // They would be read as projective.
            line(&Polynomial::default(), "=")?;
        }
        for Inequality { polynomial, sign } in &exact.inequalities {
            line(
                polynomial,
                match sign {
                    Sign::Positive => ">",
                    Sign::NotNegative => ">=",
                    Sign::NotZero => "!=",
                },
            )?;
        }
        exact.divisors.iter().try_for_each(|f| line(f, "!="))?;
        // A root that has cancelled must still be real.
        let mut unused =
            (exact.unknowns..exact.variables()).filter(|&j| !exact.polynomials().any(|f| f.has(j)));
        unused.try_for_each(|j| line(&Polynomial::power(j, 2), ">="))
    }
}
