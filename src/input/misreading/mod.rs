//! The signs that a text was misread: in its [`names`], in the [`extent`] of its parts, and in its [`context`].
//! A slip mostly leaves too many or too few equations, so most are looked for only in a system that is not square.

mod context;
mod extent;
mod names;

pub(super) use context::{Remarks, check_header};
pub(super) use extent::{check_commas, decimal_comma};
pub(super) use names::{check_shorthand, check_spelling, check_unit};

use super::dialect::{Dialect, Style};
use super::error::Outcome;
use super::question::{Expr, Question, Relation};

/// For any system that is not a square polynomial one. `has_divisors` says whether it divides by an unknown.
pub(super) fn check_general(
    question: &Question,
    text: &str,
    dialect: Dialect,
    has_divisors: bool,
) -> Outcome<()> {
    if dialect.rules().style != Style::Mathematics {
        return Ok(());
    }
    names::check_conditions_have_unknowns(question)?;
    names::check_words(question, text)?;
    if has_divisors { extent::check_divisors(question, text) } else { Ok(()) }
}

/// For a system that has more or fewer equations than unknowns.
pub(super) fn check_shape(question: &Question, text: &str, dialect: Dialect) -> Outcome<()> {
    if dialect.rules().style == Style::Polynomials {
        return Ok(());
    }
    let (unknowns, has_surplus) = (&question.unknowns, question.equations() > question.unknowns.len());
    if !question.is_listed && is_informal(dialect) {
        unknowns.iter().try_for_each(|unknown| names::check_name(unknown, unknowns, text, has_surplus))?;
    }
    extent::check_equations(question, text, dialect)
}

fn is_informal(dialect: Dialect) -> bool {
    dialect.rules().style == Style::Mathematics || dialect == Dialect::Script
}

fn is_name(question: &Question, relation: &Relation) -> bool {
    matches!(question.expressions[relation.left], Expr::Symbol(_))
}
