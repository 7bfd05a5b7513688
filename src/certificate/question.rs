//! What a checked certificate is about, as a `System` and in writing. No check uses that type.

use std::cell::Cell;
use std::fmt::{self, Formatter};

use super::algebraic::format::{self, General, Relation};
use super::error::{Checked, fits};
use super::format::Term;
use super::forms::lowest_terms;
use super::meter::Meter;
use super::names;
use crate::input::Names;
use crate::poly::semialgebraic::{Inequality, Radical, RadicalKind, Sign, Wording};
use crate::poly::{Monomial, Polynomial, Semialgebraic, System};

/// Letters for the hidden unknowns. They are more than the unknowns, so one begins no name.
const LETTERS: &str = "rstuvwabcdefg";

/// The bytes of the names in all terms. A long name may be repeated far more often than the file shows.
const MAX_PRINTED_NAMES: u64 = 64 << 20;

/// Everything here has been read by a check already.
pub fn system(
    variables: &[String],
    equations: &[Vec<Term>],
    general: Option<&General>,
    meter: &Meter,
) -> Checked<System> {
    let lengths: Vec<_> = variables.iter().map(|name| names::shown(name).len() as u64).collect();
    let printed = Cell::new(0);
    let term = |(coefficient, exponents): &Term| {
        let named = lengths.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
        printed.set(printed.get() + named.map(|(length, _)| length).sum::<u64>());
        fits(printed.get() <= MAX_PRINTED_NAMES, "its system is too long to print")?;
        let mut monomial = Monomial::ONE;
        monomial.0[..exponents.len()].copy_from_slice(exponents);
        Ok((monomial, lowest_terms(&coefficient.0, meter)?))
    };
    let polynomial =
        |terms: &Vec<Term>| terms.iter().map(term).collect::<Checked<_>>().map(Polynomial::from_terms);
    let polynomials = |list: &[Vec<Term>]| list.iter().map(polynomial).collect::<Checked<Vec<_>>>();
    let variables: Vec<_> = variables.iter().map(|name| names::in_system(name)).collect();
    let equations = polynomials(equations)?;
    let Some(general) = general else { return Ok(System::new(variables, equations)) };
    let divisors = polynomials(&general.divisors)?;
    let mut exact =
        Semialgebraic { unknowns: variables.len(), equations, divisors, ..Semialgebraic::default() };
    for (terms, kind) in &general.radicals {
        let kind = match format::RadicalKind::read(kind)? {
            format::RadicalKind::Root(index) => RadicalKind::Root(index),
            format::RadicalKind::Absolute => RadicalKind::Absolute,
        };
        exact.radicals.push(Radical { kind, argument: polynomial(terms)? });
    }
    for (terms, relation) in &general.inequalities {
        let sign = match Relation::read(relation)? {
            Relation::Greater => Sign::Positive,
            Relation::GreaterOrEqual => Sign::NotNegative,
            Relation::NotEqual => Sign::NotZero,
        };
        exact.inequalities.push(Inequality { polynomial: polynomial(terms)?, sign });
    }
    let wording = Wording::of(&exact, &variables);
    Ok(System::from_semialgebraic(variables, exact, wording))
}

/// Indented, with these names for its unknowns. Each radical is named and written once, however deep it lies.
pub fn write(out: &mut Formatter<'_>, system: &System, unknowns: &[String]) -> fmt::Result {
    let exact = system.general().map(|general| &general.exact);
    let letter = LETTERS.chars().find(|&letter| !unknowns.iter().any(|name| name.starts_with(letter)));
    let mut names = unknowns.to_vec();
    for number in 1..=exact.map_or(0, |exact| exact.radicals.len()) {
        names.push(format!("{}{number}", letter.expect("more letters than unknowns")));
    }
    writeln!(out, "  vars: {}", unknowns.join(", "))?;
    let mut line = |before: &str, f: &Polynomial, after: &str| {
        writeln!(out, "  {before}{}{after}", Names::whole(&names).polynomial(f))
    };
    for f in exact.map_or(system.polynomials(), |exact| &exact.equations) {
        line("", f, " = 0")?;
    }
    let Some(exact) = exact else { return Ok(()) };
    for Inequality { polynomial, sign } in &exact.inequalities {
        let after = match sign {
            Sign::Positive => " > 0",
            Sign::NotNegative => " >= 0",
            Sign::NotZero => " != 0",
        };
        line("", polynomial, after)?;
    }
    for divisor in &exact.divisors {
        line("", divisor, " != 0, as a divisor")?;
    }
    for (Radical { kind, argument }, name) in exact.radicals.iter().zip(&names[unknowns.len()..]) {
        let (opening, closing) = match kind {
            RadicalKind::Absolute => ("abs(", ")".to_owned()),
            RadicalKind::Root(2) => ("sqrt(", "), real and not negative".to_owned()),
            RadicalKind::Root(3) => ("cbrt(", "), real".to_owned()),
            RadicalKind::Root(index) => {
                ("(", format!(")^(1/{index}), real{}", if kind.is_even() { " and not negative" } else { "" }))
            }
        };
        line(&format!("where {name} = {opening}"), argument, &closing)?;
    }
    Ok(())
}
