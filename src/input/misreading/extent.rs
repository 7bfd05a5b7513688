//! The statements, numbers and divisors that may end elsewhere than they were taken to.

use super::{is_informal, is_name};
use crate::input::dialect::{Dialect, Style};
use crate::input::error::{Fault, Outcome, Span, fault, is_line_end, quoted, refuse};
use crate::input::question::{Expr, Operation, Question, Relation};

/// Refuses a comma that may not part two statements. Returns the first comma between digits that may yet be inside a number.
pub(in crate::input) fn check_commas(
    question: &Question,
    text: &str,
    dialect: Dialect,
) -> Outcome<Option<Span>> {
    let relations = &question.relations[..question.typed];
    let has_sides = dialect.rules().style == Style::Mathematics && relations.iter().any(has_sides);
    for pair in relations.windows(2).filter(|pair| pair[0].right.is_none() && !pair[1].is_equation()) {
        let are_names = pair.iter().all(|relation| is_name(question, relation));
        if text
            .get(pair[0].span.end as usize..pair[1].span.start as usize)
            .is_some_and(|between| between.trim_matches(' ') == ",")
            && (has_sides || are_names)
        {
            let message =
                format!("{} could equal 0, or share the inequality after it", quoted(pair[0].span.of(text)));
            return refuse(pair[0].span, message, "give it its own = or inequality");
        }
    }
    if is_informal(dialect) { comma_in_number(question, text) } else { Ok(None) }
}

/// Beside `1/x`, whoever writes `1/2x` may well mean 1/(2x).
pub(super) fn check_divisors(question: &Question, text: &str) -> Outcome<()> {
    let expressions = &question.expressions;
    for part in expressions.parts(question.relations.iter().flat_map(Relation::sides)) {
        let span = expressions.span(part);
        if let Expr::Binary(Operation::Quotient, _, below) = expressions[part]
            && matches!(expressions[below], Expr::Integer(_))
            && text[..span.start as usize].ends_with('/')
            && text[span.end as usize..].starts_with(|c: char| c.is_alphabetic() || matches!(c, '(' | '√'))
        {
            return refuse(
                span,
                "the divisor could be this number or the product that it starts",
                "put the divisor in brackets, or write * after it",
            );
        }
    }
    Ok(())
}

/// Refuses an expression that may be no equation of its own.
pub(super) fn check_equations(question: &Question, text: &str, dialect: Dialect) -> Outcome<()> {
    let equations: Vec<&Relation> =
        question.relations.iter().filter(|relation| relation.is_equation()).collect();
    let has_surplus = equations.len() > question.unknowns.len();
    if question.is_presumed && has_surplus {
        let message = "no solver is called, and more expressions are left unused than there are unknowns";
        return refuse(
            equations[equations.len() - 1].span,
            message,
            "put the equations in one list, and call solve on it",
        );
    }
    // Each of `a) x^2 = 4` and `b) x^2 = 9` is a whole exercise.
    if let ([_, second, ..], [_], Style::Mathematics) =
        (&equations[..], &question.unknowns[..], dialect.rules().style)
        && text[..second.span.start as usize].trim_end_matches([' ', '$', '\\', '(']).ends_with([')', '.'])
    {
        return refuse(
            second.span,
            "this could be an exercise of its own",
            "count each apart, or put a comma between equations that hold at once",
        );
    }
    let is_mixed = dialect.rules().style == Style::Mathematics && question.relations.iter().any(has_sides);
    for (place, &relation) in equations.iter().enumerate().filter(|(_, relation)| relation.right.is_none()) {
        let (before, typed) =
            (text[..relation.span.start as usize].trim_end_matches([' ', '\t']), relation.span.of(text));
        let may_continue = place > 0
            && before.ends_with(is_line_end)
            && (typed.starts_with("- ")
                || typed.starts_with('-') && before.len() < relation.span.start as usize);
        let (message, hint) = match () {
            _ if place == 0
                && has_surplus
                && is_name(question, relation)
                && !question.is_listed
                && is_informal(dialect) =>
            {
                (
                    "could equal 0, or be listed as an unknown",
                    "add = 0, or start a list of the unknowns with `vars:`",
                )
            }
            _ if may_continue && has_surplus && dialect.rules().joining.is_none() => (
                "could be an equation, or the rest of the line before",
                "add = 0, or end the line before with the sign",
            ),
            _ if is_mixed
                || has_surplus && question.expressions.is_constant(relation.left) && typed != "0" =>
            {
                (
                    "has no =, and may be no equation of its own",
                    "add = 0, join it to its equation, or remove it",
                )
            }
            _ => continue,
        };
        return refuse(relation.span, format!("{} {message}", quoted(typed)), hint);
    }
    Ok(())
}

fn has_sides(relation: &Relation) -> bool {
    relation.is_equation() && relation.right.is_some()
}

/// Refuses a comma between digits unless it can well part two equations. Returns the first that can, and need not.
fn comma_in_number(question: &Question, text: &str) -> Outcome<Option<Span>> {
    let mut first = None;
    let is_digit = |c: char| c.is_ascii_digit();
    for (place, relation) in question.relations[..question.typed].iter().enumerate() {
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
        // As a decimal, it would join two relations in one.
        first = first.or(Some(span).filter(|_| relation.right.is_none() || earlier.is_none()));
    }
    Ok(first.filter(|_| !question.unknowns.is_empty()))
}

pub(in crate::input) fn decimal_comma(text: &str, span: Span) -> Box<Fault> {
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
