//! Checks that the polynomials make a square system, and says what to change if they do not.

use super::arithmetic::Arithmetic;
use super::{Lowering, Parameter};
use crate::input::Notes;
use crate::input::ast::{Comparison, Space};
use crate::input::dialect::{Dialect, Style};
use crate::input::error::{Fault, Outcome, Span, fault, quoted};
use crate::input::limits::{Excess, MAX_UNKNOWNS, Meter, counted, max_degree};
use crate::input::question::{Expr, Question, Relation, Unknown};
use crate::input::vocabulary::{complex, is_imaginary_unit};
use crate::poly::semialgebraic::Wording;
use crate::poly::{Polynomial, Semialgebraic, System};

pub(in crate::input) enum Assembly {
    Square(System, Vec<Parameter>),
    /// Every equation is sound, so another reading of the text may do.
    NotSquare(Box<Fault>),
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
        return Ok(Assembly::NotSquare(fault(
            last,
            format!("this is past the limit of {MAX_UNKNOWNS} unknowns"),
            hint,
        )));
    }
    let is_informal = dialect.rules().style == Style::Mathematics || dialect == Dialect::Script;
    let comma = if is_informal { comma_in_number(question, text)? } else { None };
    let equations = relations.iter().filter(|relation| relation.comparison == Comparison::Equal).count();
    // The degree limit is that of the square system that is counted or played.
    let size = equations.min(unknowns.len()).max(unknowns.len().saturating_sub(1));
    let parameters = Lowering::new(question, text, moved, Arithmetic { meter, equations: size }).sliders()?;
    let (mut exact, mut wording) =
        Lowering::new(question, text, moved, Arithmetic { meter, equations: size }).normal_form()?;
    let mut unknowns = unknowns.clone();
    if dialect == Dialect::Phcpack {
        remove_imaginary_unit(&mut unknowns, &mut exact, &mut wording)?;
    }
    let polynomials = &exact.equations;
    let is_polynomial = exact.is_bare() && !polynomials.iter().any(Polynomial::is_zero);
    let fault = shape_fault(question, &unknowns, polynomials, is_polynomial);
    let is_square = is_polynomial && fault.is_none();
    if let Some(fault) =
        fault.filter(|_| !question.is_listed || unknowns.is_empty() || question.space == Space::Projective)
    {
        let comma = comma.filter(|_| unknowns.len() < polynomials.len());
        return Ok(Assembly::NotSquare(comma.map_or(fault, |span| decimal_comma(text, span))));
    }
    note_exponent(question, text, notes);
    let names: Vec<_> = unknowns.into_iter().map(|unknown| unknown.name).collect();
    let system = if is_square {
        System::new(names, exact.equations)
    } else if exact.polynomials().any(|f| f.degree() > max_degree(names.len())) {
        return Err(Excess::Degree { equations: names.len() }.at(relations[0].span));
    } else {
        System::from_semialgebraic(names, exact, wording)
    };
    Ok(Assembly::Square(system, parameters))
}

/// Refuses a comma between digits unless it can well part two equations. Returns the first that can.
fn comma_in_number(question: &Question, text: &str) -> Outcome<Option<Span>> {
    let mut first = None;
    let is_digit = |c: char| c.is_ascii_digit();
    for (place, relation) in question.relations.iter().enumerate() {
        let (before, after) = text.split_at(relation.span.start as usize);
        let Some(before) = before
            .strip_suffix(',')
            .filter(|before| before.ends_with(is_digit) && after.starts_with(is_digit))
        else {
            continue;
        };
        let (whole, digits) =
            (before.trim_end_matches(is_digit), after.len() - after.trim_start_matches(is_digit).len());
        let span = Span::new(whole.len()..before.len() + 1 + digits);
        let earlier =
            question.relations[..place].last().filter(|earlier| earlier.span.end as usize == before.len());
        if whole.ends_with(|c: char| c.is_alphabetic() || c == '_') {
            continue;
        } else if relation.sides().all(|side| question.expressions.is_constant(side))
            && !question.unknowns.is_empty()
            || earlier.is_none_or(|earlier| earlier.right.is_some() != relation.right.is_some())
                && !whole.ends_with(['(', '[', '{'])
            || digits > 1 && after.starts_with('0')
        {
            return Err(decimal_comma(text, span));
        }
        first.get_or_insert(span);
    }
    Ok(first.filter(|_| !question.unknowns.is_empty()))
}

fn decimal_comma(text: &str, span: Span) -> Box<Fault> {
    let typed = span.of(text);
    let may_group =
        typed.rsplit(',').next().is_some_and(|digits| digits.len() == 3) && !typed.starts_with('0');
    let grouping = if may_group { "thousands without a comma, or " } else { "" };
    let hint = format!(
        "write {grouping}{} for a decimal, or put a space after a comma between equations",
        quoted(&typed.replace(',', "."))
    );
    fault(span, format!("{} has a comma inside a number", quoted(typed)), hint)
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

fn shape_fault(
    question: &Question,
    unknowns: &[Unknown],
    polynomials: &[Polynomial],
    is_polynomial: bool,
) -> Option<Box<Fault>> {
    let (n, names): (_, Vec<&str>) =
        (polynomials.len(), unknowns.iter().map(|unknown| &unknown.name[..]).collect());
    let unit = unknowns.iter().find(|unknown| is_imaginary_unit(&unknown.name));
    if let Some(unit) = unit.filter(|_| names.len() > n && !question.is_listed) {
        return Some(complex(&unit.name, unit.span));
    }
    let inhomogeneous = polynomials.iter().position(|polynomial| !polynomial.is_homogeneous());
    let is_projective = is_polynomial
        && n > 0
        && names.len() == n + 1
        && inhomogeneous.is_none()
        && question.space != Space::Affine;
    if is_projective || n > 0 && names.len() == n && question.space != Space::Projective {
        return None;
    }
    let list = if names.is_empty() { String::new() } else { format!(" ({})", names.join(", ")) };
    let message = format!(
        "the system is not square: {} in {}{list}",
        counted(n, "equation"),
        counted(names.len(), "unknown")
    );
    let (place, hint) = match names.len().checked_sub(n) {
        _ if question.space == Space::Projective => (
            n.saturating_sub(1),
            "a homogeneous group needs homogeneous equations, one fewer than its unknowns".to_owned(),
        ),
        None => (names.len(), surplus_hint(n - names.len(), question)),
        Some(shortage) => {
            (inhomogeneous.unwrap_or(n.saturating_sub(1)), shortage_hint(shortage, &names, question.space))
        }
    };
    Some(fault(question.relations[place].span, message, hint))
}

fn surplus_hint(surplus: usize, question: &Question) -> String {
    let remove = format!("remove {}", counted(surplus, "equation"));
    let is_name = |relation: &Relation| {
        relation.right.is_none() && matches!(question.expressions[relation.left], Expr::Symbol(_))
    };
    match question.unknowns.len() {
        0 if surplus > 1 => {
            "write a polynomial out, as in `x^2 - 3x + 2`, rather than its coefficients".to_owned()
        }
        0 => "an equation needs an unknown, as in `x^2 = 2`".to_owned(),
        _ if question.relations[..surplus].iter().all(is_name) => {
            format!("{remove}; if the first line lists the unknowns, start it with `vars:`")
        }
        _ => format!("{remove}; to continue an equation on the next line, end the line with + or -"),
    }
}

fn shortage_hint(shortage: usize, names: &[&str], space: Space) -> String {
    let lost_power = names.iter().find_map(|name| {
        let stem = name.strip_suffix(['2', '3', '4']).filter(|stem| names.contains(stem))?;
        Some((name, format!("{stem}^{}", &name[stem.len()..])))
    });
    let same_but_case =
        |name: &&&str| names.iter().any(|other| other != *name && other.eq_ignore_ascii_case(name));
    if let Some((name, power)) = lost_power {
        format!("{} was read as a name; for a power, write {}", quoted(name), quoted(&power))
    } else if let Some(name) = names.iter().find(|name| name.contains(['а', 'с', 'р', 'у', 'х', 'Х', 'У']))
    {
        format!("{} has a Cyrillic letter, which is not the Latin one that it looks like", quoted(name))
    } else if let Some(name) = names.iter().find(same_but_case) {
        format!("capitals matter: check {}", quoted(name))
    } else {
        let projective =
            if shortage == 1 && space == Space::Either { ", or make every equation homogeneous" } else { "" };
        format!("add {}, or give a name a value as in `let a = 1`{projective}", counted(shortage, "equation"))
    }
}
