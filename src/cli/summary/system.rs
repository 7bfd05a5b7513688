//! The system as it was read, so that the user can check it.

use crate::cli::numbers::full;
use crate::input::{Reading, counted, terms};

/// An equation is cut at about this many bytes, a few lines of a terminal.
const LONGEST_EQUATION: usize = 240;

pub(crate) fn reading(Reading { system, dialect, parameters, .. }: &Reading) -> String {
    let names = system.variables();
    let kind = if system.is_homogeneous() { "homogeneous equation" } else { "equation" };
    let mut text =
        format!("Read {} in {} from {}", counted(system.dimension(), kind), names.join(", "), dialect.name());
    for (place, parameter) in parameters.iter().enumerate() {
        text += &format!(
            ", {}{} = {}",
            if place == 0 { "with " } else { "" },
            parameter.name,
            full(parameter.value)
        );
    }
    text += ":\n";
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
    text.extend(system.notes().iter().map(|note| format!("Note: {note}\n")));
    text + "\n"
}
