//! The numbers that a book puts beside its equations.

use crate::input::token::{Bracket, Gap, Kind, Source, Token, span_of};

const ROMAN: [&str; 12] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];

/// The statements without `1.`, `a)` or `(i)` before each, or `(2.1)` after each, if these count up.
pub(super) fn unnumbered<'t>(source: &Source, statements: &[&'t [Token]]) -> Option<Vec<&'t [Token]>> {
    let counted = |split: Splitter, may_start: fn(&str) -> bool| {
        let split = statements.iter().map(|statement| split(source, statement));
        let (labels, bodies): (Vec<_>, Vec<_>) = split.collect::<Option<_>>()?;
        let counts = labels.len() > 1 && labels.windows(2).all(|pair| follows(pair[0], pair[1]));
        (counts && may_start(labels[0])).then_some(bodies)
    };
    // `(2) x = 1` and `2. x = 1` may be products, unless the count starts at 1.
    counted(leading, |first| matches!(first, "1" | "a" | "A" | "i" | "I"))
        .or_else(|| counted(trailing, |_| true))
}

/// Parts a statement into its label and the rest.
type Splitter = for<'s, 't> fn(&'s Source, &'t [Token]) -> Option<(&'s str, &'t [Token])>;

fn leading<'s, 't>(source: &'s Source, statement: &'t [Token]) -> Option<(&'s str, &'t [Token])> {
    let cut = (1..statement.len().min(4)).find(|&cut| statement[cut].gap > Gap::None)?;
    let (mark, body) = (&source.text[span_of(&statement[..cut])], &statement[cut..]);
    let enclosed = mark.strip_prefix(['(', '[']).and_then(|mark| mark.strip_suffix([')', ']']));
    let label = enclosed.or_else(|| mark.strip_suffix(['.', ')']))?;
    (body[0].kind == Kind::Minus || !body[0].awaits_operand()).then_some((label, body))
}

fn trailing<'s, 't>(source: &'s Source, statement: &'t [Token]) -> Option<(&'s str, &'t [Token])> {
    let [before @ .., open, label, close] = statement else { return None };
    let is_leader = |token: &&Token| {
        matches!(token.kind, Kind::Minus | Kind::Define)
            || source.typed(token).starts_with(['.', '…', '⋯', '-']) && !token.is_number()
    };
    let (body, leader) = before.split_at(before.len() - before.iter().rev().take_while(is_leader).count());
    let is_apart = match leader {
        [] => open.gap > Gap::None,
        [only] => only.kind != Kind::Minus,
        _ => true,
    };
    let is_number = label.is_number() || ROMAN.contains(&source.word(label)) && source.word(label) != "x";
    (is_apart
        && is_number
        && (open.kind, close.kind) == (Kind::Open(Bracket::Round), Kind::Close(Bracket::Round))
        && body.iter().any(Token::is_equals)
        && !body.last()?.awaits_operand())
    .then(|| (source.typed(label), body))
}

/// Whether `next` comes after `label`: 3 and 4, 2.9 and 2.10, a and b, iii and iv.
fn follows(label: &str, next: &str) -> bool {
    let (section, number) = label.split_at(label.rfind('.').map_or(0, |dot| dot + 1));
    number.parse::<u16>().is_ok_and(|number| next == format!("{section}{}", u32::from(number) + 1))
        || matches!((label.as_bytes(), next.as_bytes()), ([a], [b]) if a.is_ascii_alphabetic() && *b == a + 1)
        || ROMAN
            .windows(2)
            .any(|pair| pair[0].eq_ignore_ascii_case(label) && pair[1].eq_ignore_ascii_case(next))
}
