//! Puts the system together: a square one if its equations allow, and otherwise a general one.

use super::arithmetic::Arithmetic;
use super::{Lowering, Parameter};
use crate::input::Notes;
use crate::input::ast::Space;
use crate::input::dialect::Dialect;
use crate::input::error::{Fault, Outcome, fault, quoted};
use crate::input::limits::{Excess, MAX_UNKNOWNS, Meter, max_degree};
use crate::input::question::{Expr, Question, Relation, Unknown};
use crate::input::vocabulary::complex;
use crate::poly::semialgebraic::Wording;
use crate::poly::{Polynomial, Semialgebraic, System};

pub(in crate::input) enum Assembly {
    System(System, Vec<Parameter>),
    /// Every equation is sound, so another reading of the text may do.
    Unfit(Box<Fault>),
}

/// `moved` gives other values for the named parameters.
pub(in crate::input) fn assemble(
    question: &Question,
    text: &str,
    dialect: Dialect,
    moved: &[(&str, f64)],
    meter: &mut Meter,
    notes: &mut Notes,
) -> Outcome<Assembly> {
    let Question { relations, unknowns, .. } = question;
    if let Some(last) = unknowns
        .iter()
        .map(|unknown| unknown.span)
        .max_by_key(|span| span.start)
        .filter(|_| unknowns.len() > MAX_UNKNOWNS)
    {
        let hint = "eliminate some unknowns, or give them values with `let`; start a comment with #";
        return Ok(Assembly::Unfit(fault(
            last,
            format!("this is past the limit of {MAX_UNKNOWNS} unknowns"),
            hint,
        )));
    }
    let equations = question.equations();
    // The degree limit is that of the square system that is counted or played.
    let size = equations.min(unknowns.len()).max(unknowns.len().saturating_sub(1));
    let parameters = Lowering::new(question, text, moved, Arithmetic { meter, unknowns: size }).sliders()?;
    let (mut exact, mut wording) =
        Lowering::new(question, text, moved, Arithmetic { meter, unknowns: size }).normal_form()?;
    let mut unknowns = unknowns.clone();
    if dialect == Dialect::Phcpack {
        remove_imaginary_unit(&mut unknowns, &mut exact, &mut wording)?;
    }
    let is_polynomial = exact.is_bare() && equations > 0 && !exact.equations.iter().any(Polynomial::is_zero);
    let is_projective = is_polynomial
        && unknowns.len() == equations + 1
        && exact.equations.iter().all(Polynomial::is_homogeneous)
        && question.space != Space::Affine;
    if question.space == Space::Projective && !is_projective {
        let hint = "a homogeneous group needs homogeneous equations, one fewer than its unknowns";
        return Ok(Assembly::Unfit(fault(
            relations[relations.len() - 1].span,
            "this is no projective system",
            hint,
        )));
    } else if unknowns.is_empty() {
        let hint = if relations.len() > 1 {
            "write a polynomial out, as in `x^2 - 3x + 2`, rather than its coefficients"
        } else {
            "an equation needs one, as in `x^2 = 2`"
        };
        return Ok(Assembly::Unfit(fault(relations[0].span, "there is no unknown", hint)));
    }
    let is_square = is_projective || is_polynomial && unknowns.len() == equations;
    note_exponent(question, text, notes);
    let names: Vec<_> = unknowns.into_iter().map(|unknown| unknown.name).collect();
    let system = if is_square {
        System::new(names, exact.equations)
    } else if exact.polynomials().any(|f| f.degree() > max_degree(names.len())) {
        return Err(Excess::Degree { unknowns: names.len() }.at(relations[0].span));
    } else {
        System::from_semialgebraic(names, exact, wording)
    };
    Ok(Assembly::System(system, parameters))
}

/// `2e-3` is one number, even where e is an unknown.
fn note_exponent(question: &Question, text: &str, notes: &mut Notes) {
    for unknown in question.unknowns.iter().filter(|unknown| unknown.name.eq_ignore_ascii_case("e")) {
        let parts = question.expressions.parts(question.relations.iter().flat_map(Relation::sides));
        let literals = parts.into_iter().filter(|&part| question.expressions[part] == Expr::Literal);
        let has_sign = |literal: &&str| {
            literal.split_once(&unknown.name).is_some_and(|(_, after)| after.starts_with(['+', '-']))
        };
        if let Some(literal) = literals.map(|part| question.expressions.span(part).of(text)).find(has_sign) {
            notes.add(&format!("{} was read as one number; put spaces around a sign.", quoted(literal)));
        }
    }
}

/// PHCpack writes real coefficients as `(1.0 + 0.0*i)` too.
fn remove_imaginary_unit(
    unknowns: &mut Vec<Unknown>,
    exact: &mut Semialgebraic,
    wording: &mut Wording,
) -> Outcome<()> {
    while let Some(unit) = unknowns.iter().position(|unknown| matches!(&*unknown.name, "i" | "I")) {
        let Unknown { name, span, .. } = unknowns.remove(unit);
        if exact.polynomials().any(|f| f.has(unit)) {
            return Err(complex(&name, span));
        }
        exact.unknowns -= 1;
        for f in exact.polynomials_mut().chain(&mut wording.denominators) {
            *f = f.map_monomials(|monomial| monomial.removing(unit));
        }
    }
    Ok(())
}
