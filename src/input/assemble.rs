//! Multiplies the equations out, and checks that they make a square system.

use super::arithmetic::Arithmetic;
use super::error::{Fault, Outcome, fault, quoted};
use super::expand::Expander;
use super::limits::{Excess, MAX_TEXT_BYTES, MAX_UNKNOWNS, Meter, counted};
use super::program::{Equation, Program};
use super::statement::decimal_comma;
use super::token::{Kind, Source, Token};
use super::unknowns::{Table, tables};
use super::vocabulary::{DOMAINS, complex, is_imaginary_unit, stray};
use super::written::length_bound;
use super::{Format, Reading, definition, parameter};
use crate::poly::{Polynomial, System};

pub(super) enum Assembly {
    Square(Reading),
    /// Every equation is sound, so another reading of the text may do.
    NotSquare(Box<Fault>),
}

impl Assembly {
    pub fn into_outcome(self) -> Outcome<Reading> {
        match self {
            Self::Square(reading) => Ok(reading),
            Self::NotSquare(fault) => Err(fault),
        }
    }
}

pub(super) fn assemble<'t>(
    source: &'t Source<'t>,
    mut program: Program<'t>,
    values: &[(&str, f64)],
    meter: &mut Meter,
) -> Outcome<Assembly> {
    definition::settle(source, &mut program)?;
    if program.equations.is_empty() {
        return Err(fault(
            0..0,
            "there is no equation",
            "type one a line, as in `x^2 + y^2 = 1` and `y = x^2`",
        ));
    }
    let mut refusal = None;
    for table in tables(source, &program)? {
        match (assemble_with(source, &program, table, values, meter), refusal) {
            (Ok(Assembly::NotSquare(fault)), None) => refusal = Some(fault),
            (outcome @ Ok(Assembly::Square(_)), _) | (outcome, None) => return outcome,
            (_, earlier) => refusal = earlier,
        }
    }
    Ok(Assembly::NotSquare(refusal.expect("there is at least one table")))
}

fn assemble_with(
    source: &Source,
    program: &Program,
    mut table: Table,
    values: &[(&str, f64)],
    meter: &mut Meter,
) -> Outcome<Assembly> {
    if table.unknowns.len() > MAX_UNKNOWNS {
        return Ok(Assembly::NotSquare(too_many_unknowns(source, program, &table)));
    }
    let mut notes = program.notes.clone();
    let arithmetic = Arithmetic { meter, equations: program.equations.len() };
    let meanings = std::mem::take(&mut table.meanings);
    let mut expander = Expander { source, meanings, arithmetic, notes: &mut notes, held: 0 };
    let parameters = parameter::evaluate(&mut expander, &program.definitions, values)?;
    let mut polynomials = Vec::new();
    let mut length = 0;
    for (place, equation) in program.equations.iter().enumerate() {
        let polynomial = expander.difference(equation.left, equation.right)?;
        if polynomial.is_zero() {
            let message = format!("equation {} is 0 = 0, which every point satisfies", place + 1);
            return Err(fault(equation.span(), message, "its terms cancel: check it, or remove it"));
        }
        length += length_bound(&polynomial, &table.unknowns);
        if length > MAX_TEXT_BYTES {
            return Err(Excess::Size.at(equation.span()));
        }
        polynomials.push(polynomial);
    }
    if program.format == Format::Phcpack {
        remove_imaginary_unit(&mut table, &mut polynomials)?;
    }
    if let Some(fault) = shape_fault(source, program, &table, &polynomials) {
        return Ok(Assembly::NotSquare(fault));
    }
    if let Some((name, parts)) = &table.first_product {
        notes.add(&format!("{name} was read as {parts}; a vars: line can say otherwise."));
    }
    let looks_like_product =
        |name: &&String| name.len() > 1 && name.bytes().all(|letter| b"xyz".contains(&letter));
    if let Some(name) = table.unknowns.iter().find(looks_like_product).filter(|_| program.declared.is_empty())
    {
        notes.add(&format!("{name} was read as one unknown; write * for a product."));
    }
    let exponent = |token: &&Token| {
        let mark = source.typed(token).trim_start_matches(|c: char| !c.is_alphabetic());
        token.kind == Kind::Decimal
            && mark.contains(['+', '-'])
            && table.unknowns.iter().any(|name| *name == mark[..1])
    };
    if table.unknowns.iter().any(|name| name.eq_ignore_ascii_case("e"))
        && let Some(number) = program.equations.iter().flat_map(Equation::tokens).find(exponent)
    {
        notes.add(&format!(
            "{} was read as one number; put spaces around a sign.",
            quoted(source.typed(number))
        ));
    }
    for word in DOMAINS {
        let is_meant = |id| {
            program.definitions.iter().any(|definition| definition.name == id)
                || table.unknowns.iter().any(|name| name == word)
        };
        if source.find(word).is_some_and(|id| !is_meant(id)) {
            notes.add(&format!("{} was left out: all real solutions are counted.", quoted(word)));
        }
    }
    let system = System::new(table.unknowns, polynomials);
    Ok(Assembly::Square(Reading { system, format: program.format, parameters, notes: notes.0 }))
}

/// PHCpack writes real coefficients as `(1.0 + 0.0*i)` too.
fn remove_imaginary_unit(table: &mut Table, polynomials: &mut [Polynomial]) -> Outcome<()> {
    while let Some(unit) = table.unknowns.iter().position(|name| matches!(&**name, "i" | "I")) {
        let (name, span) = (table.unknowns.remove(unit), table.spans.remove(unit));
        for polynomial in &mut *polynomials {
            if polynomial.terms().iter().any(|(monomial, _)| monomial[unit] > 0) {
                return Err(complex(&name, span));
            }
            *polynomial = polynomial.map_monomials(|monomial| monomial.removing(unit));
        }
    }
    Ok(())
}

fn too_many_unknowns(source: &Source, program: &Program, table: &Table) -> Box<Fault> {
    if let Some(sign) =
        program.equations.iter().flat_map(Equation::tokens).find(|token| token.kind == Kind::Stray)
    {
        return stray(source.typed(sign), sign.span());
    }
    let last = table.spans.iter().max_by_key(|span| span.start).cloned().unwrap_or_default();
    let hint = "eliminate some unknowns, or give them values with `let`; start a comment with #";
    fault(last, format!("this is past the limit of {MAX_UNKNOWNS} unknowns"), hint)
}

fn shape_fault(
    source: &Source,
    program: &Program,
    table: &Table,
    polynomials: &[Polynomial],
) -> Option<Box<Fault>> {
    let (n, names) = (polynomials.len(), &table.unknowns);
    if let Some((promised, span)) =
        program.promised_unknowns.clone().filter(|(promised, _)| *promised != names.len())
    {
        let message = format!(
            "the first line promises {}, but there are {}",
            counted(promised, "unknown"),
            names.len()
        );
        return Some(fault(span, message, format!("check the names: {}", names.join(", "))));
    }
    if names.len() == n {
        return None;
    }
    let unit = names.iter().position(|name| is_imaginary_unit(name));
    if let Some(unit) = unit.filter(|_| names.len() > n && program.declared.is_empty()) {
        return Some(complex(&names[unit], table.spans[unit].clone()));
    }
    let inhomogeneous = polynomials.iter().position(|polynomial| !polynomial.is_homogeneous());
    if names.len() == n + 1 && inhomogeneous.is_none() {
        return None;
    }
    if let Some(span) =
        program.comma_in_number.clone().filter(|_| names.len() < n && program.format == Format::Text)
    {
        return Some(decimal_comma(source, span));
    }
    let list = if names.is_empty() { String::new() } else { format!(" ({})", names.join(", ")) };
    let message = format!(
        "the system is not square: {} in {}{list}",
        counted(n, "equation"),
        counted(names.len(), "unknown")
    );
    let (place, hint) = if names.len() < n {
        (names.len(), surplus_hint(n - names.len(), program, table))
    } else {
        (inhomogeneous.unwrap_or(n - 1), shortage_hint(names.len() - n, names))
    };
    Some(fault(program.equations[place].span(), message, hint))
}

fn surplus_hint(surplus: usize, program: &Program, table: &Table) -> String {
    let remove = format!("remove {}", counted(surplus, "equation"));
    match &table.first_product {
        _ if table.unknowns.is_empty() && surplus > 1 => {
            "write a polynomial out, as in `x^2 - 3x + 2`, rather than its coefficients".to_owned()
        }
        _ if table.unknowns.is_empty() => "an equation needs an unknown, as in `x^2 = 2`".to_owned(),
        _ if program.equations[..surplus].iter().all(|equation| equation.lone_name().is_some()) => {
            format!("{remove}; if the first line lists the unknowns, start it with `vars:`")
        }
        Some((name, _)) => {
            format!("{remove}; if {} is one unknown, list the unknowns in a `vars:` line", quoted(name))
        }
        None => format!("{remove}; to continue an equation on the next line, end the line with + or -"),
    }
}

fn shortage_hint(shortage: usize, names: &[String]) -> String {
    let lost_power = names.iter().find_map(|name| {
        let stem = name.strip_suffix(['2', '3', '4'])?;
        names.iter().any(|other| other == stem).then(|| (name, format!("{stem}^{}", &name[stem.len()..])))
    });
    let same_but_case =
        |name: &&String| names.iter().any(|other| other != *name && other.eq_ignore_ascii_case(name));
    if let Some((name, power)) = lost_power {
        format!("{} was read as a name; for a power, write {}", quoted(name), quoted(&power))
    } else if let Some(name) = names.iter().find(|name| name.contains(['а', 'с', 'р', 'у', 'х', 'Х', 'У']))
    {
        format!("{} has a Cyrillic letter, which is not the Latin one that it looks like", quoted(name))
    } else if let Some(name) = names.iter().find(same_but_case) {
        format!("capitals matter: check {}", quoted(name))
    } else {
        let projective = if shortage == 1 { ", or make every equation homogeneous" } else { "" };
        format!("add {}, or give a name a value as in `let a = 1`{projective}", counted(shortage, "equation"))
    }
}
