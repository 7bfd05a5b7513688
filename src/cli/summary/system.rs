//! The system as it was read, so that the user can check it.

use crate::System;
use crate::cli::numbers::full;
use crate::input::{Reading, counted, terms};

/// An equation is cut at about this many bytes, a few lines of a terminal.
const LONGEST_EQUATION: usize = 240;

pub(crate) fn reading(Reading { system, dialect, parameters, .. }: &Reading) -> String {
    let names = system.variables();
    let exact = system.general().map(|general| &general.exact);
    let kind = if system.is_homogeneous() { "homogeneous equation" } else { "equation" };
    let relations = match exact
        .map_or((system.dimension(), 0), |exact| (exact.equations.len(), exact.inequalities.len()))
    {
        (equations, 0) => counted(equations, kind),
        (0, conditions) => counted(conditions, "condition"),
        (equations, conditions) => {
            format!("{} and {}", counted(equations, kind), counted(conditions, "condition"))
        }
    };
    let mut text = format!("Read {relations} in {} from {}", names.join(", "), dialect.name());
    for (place, parameter) in parameters.iter().enumerate() {
        text += &format!(
            ", {}{} = {}",
            if place == 0 { "with " } else { "" },
            parameter.name,
            full(parameter.value)
        );
    }
    if exact.is_some_and(|exact| !exact.divisors.is_empty()) {
        text += ", and cleared the denominators";
    }
    text += ":\n";
    text += &if exact.is_some() { relations_of(system) } else { equations_of(system) };
    text.extend(system.notes().iter().map(|note| format!("Note: {note}\n")));
    text + "\n"
}

/// Those of a general system, with its divisors.
fn relations_of(system: &System) -> String {
    system.to_string().lines().skip(1).map(|line| format!("  {}\n", shortened(line))).collect()
}

/// A relation without its middle, if it is long.
pub(super) fn shortened(line: &str) -> String {
    if line.len() <= 2 * LONGEST_EQUATION {
        return line.to_owned();
    }
    let [end, start] =
        [LONGEST_EQUATION, line.len() - LONGEST_EQUATION / 8].map(|at| line.floor_char_boundary(at));
    format!("{} … {}", &line[..end], &line[start..])
}

fn equations_of(system: &System) -> String {
    let (names, mut text) = (system.variables(), String::new());
    for polynomial in system.polynomials() {
        let (mut line, mut terms) = (String::new(), terms(polynomial, names.len()));
        while line.len() < LONGEST_EQUATION
            && let Some(term) = terms.next()
        {
            let first = line.is_empty();
            term.write(&mut line, names, first).expect("a string takes any text");
        }
        if line.len() > 2 * LONGEST_EQUATION {
            line.replace_range(line.floor_char_boundary(LONGEST_EQUATION).., "…");
        }
        let more = if terms.len() > 0 {
            format!(" + … ({})", counted(terms.len(), "more term"))
        } else {
            String::new()
        };
        text += &format!("  {line}{more} = 0\n");
    }
    text
}
