//! The numbers that `let` names.

use dashu_ratio::RBig;
use serde::Serialize;

use super::error::{Outcome, TextSpan, fault, quoted};
use super::expand::{Expander, Meaning};
use super::number;
use super::program::{Binding, Definition};
use super::token::{Token, span_of};
use crate::poly::Polynomial;

/// A number that a slider can move.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Parameter {
    pub name: String,
    pub value: f64,
    /// Below `high`. Without a range in the text, ±5 or twice the value, whichever is wider.
    pub low: f64,
    pub high: f64,
    /// The text of the value, for a slider to replace.
    pub span: TextSpan,
}

/// More sliders than anyone can use. Later parameters keep their values.
const MAX_SLIDERS: usize = 32;

/// Gives each definition its value, in order, and lists the parameters.
pub(super) fn evaluate(
    expander: &mut Expander,
    definitions: &[Definition],
    values: &[(&str, f64)],
) -> Outcome<Vec<Parameter>> {
    let source = expander.source;
    let mut parameters = Vec::new();
    for definition in definitions {
        let name = source.spelling(definition.name);
        let Some(expression) = definition.expression() else {
            let message = format!("{} names equations, but is used as an expression", quoted(name));
            return Err(fault(definition.span.clone(), message, "write the expression out"));
        };
        let mut value = expander.difference(expression, None)?;
        if let Binding::Let { range } = definition.binding
            && (range.is_some() || definition.is_number)
        {
            let typed = constant(&value, expression)?;
            let mut now = typed.to_f64().value();
            let reach = (2.0 * now.abs()).max(5.0);
            let [low, high] = range.map_or(Ok([-reach, reach]), |range| ends(expander, range, &typed))?;
            if let Some(&(_, moved)) = values.iter().find(|(moved, to)| *moved == name && to.is_finite()) {
                let size = number::decimal(&format!("{:e}", moved.abs()), expander.arithmetic.meter);
                let size = size.map_err(|excess| excess.at(span_of(expression)))?;
                (now, value) = (moved, Polynomial::constant(if moved < 0.0 { -size } else { size }));
            }
            if parameters.len() < MAX_SLIDERS && low < high && (high - low).is_finite() {
                let span = TextSpan::new(source.text, span_of(expression));
                parameters.push(Parameter { name: name.to_owned(), value: now, low, high, span });
            }
        }
        let arguments = definition.arguments.iter().map(|&id| source.spelling(id).to_owned()).collect();
        expander.meanings[definition.name.index()] = Meaning::Value(value, arguments);
    }
    Ok(parameters)
}

/// The ends of a range, widened to hold `value`.
fn ends(expander: &mut Expander, [low, high]: [&[Token]; 2], value: &RBig) -> Outcome<[f64; 2]> {
    let mut end = |tokens| constant(&expander.difference(tokens, None)?, tokens);
    let (from, to) = (end(low)?, end(high)?);
    if from >= to {
        return Err(fault(
            span_of(low).start..span_of(high).end,
            "this range is empty",
            "put the smaller end first",
        ));
    }
    Ok([(&from).min(value), (&to).max(value)].map(|end| end.to_f64().value()))
}

fn constant(polynomial: &Polynomial, tokens: &[Token]) -> Outcome<RBig> {
    if polynomial.degree() > 0 {
        return Err(fault(
            span_of(tokens),
            "a parameter and its range must be numbers",
            "remove the unknowns",
        ));
    }
    Ok(polynomial.terms().first().map_or(RBig::ZERO, |(_, value)| value.clone()))
}
