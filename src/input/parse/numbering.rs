//! The numbers that a book puts beside its equations.

use crate::input::Notes;
use crate::input::ast::{Bracket, Operator, Source};
use crate::input::error::{Outcome, refuse};
use crate::input::lexer::token::{Gap, Kind, Token, span_of};

const ROMAN: [&str; 12] = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"];

const LEFT_OUT: &str = "The equations' numbers were left out.";

/// Removes the numbers among statements, each of which keeps what is known of it.
pub(super) fn remove<T>(
    source: &Source,
    statements: &mut Vec<(&[Token], T)>,
    notes: &mut Notes,
) -> Outcome<()> {
    // Unlike `(a)`, the `a)` of one exercise can be no factor.
    if let [(first, _), rest @ ..] = &mut statements[..]
        && is_labelled(source, first)
        && !rest.iter().any(|(tokens, _)| is_labelled(source, tokens))
    {
        *first = &first[2..];
        statements.retain(|(tokens, _)| !tokens.is_empty());
        notes.add(LEFT_OUT);
    }
    // A number that stands alone, as after `\qquad`, is no equation.
    let is_alone = |tokens: &[Token]| match tokens {
        [number] => number.is_number() && source.typed(number).ends_with('.'),
        [Token { kind: Kind::Open(Bracket::Round), .. }, number, close] | [number, close] => {
            number.is_number() && close.kind == Kind::Close(Bracket::Round)
        }
        _ => false,
    };
    if statements.iter().any(|(tokens, _)| is_alone(tokens))
        && statements.iter().any(|(tokens, _)| tokens.iter().any(Token::is_relation))
    {
        statements.retain(|(tokens, _)| !is_alone(tokens));
        notes.add(LEFT_OUT);
    }
    // A condition need not have a number.
    let is_counted = |tokens: &[Token]| {
        !tokens.iter().any(|token| token.is_inequality() || token.is(Operator::In))
            || leading(source, tokens).is_some()
            || trailing(source, tokens).is_some()
    };
    let mut sentences: Vec<_> =
        statements.iter().map(|(tokens, _)| *tokens).filter(|tokens| is_counted(tokens)).collect();
    remove_counted(source, &mut sentences, notes)?;
    statements
        .iter_mut()
        .filter(|(tokens, _)| is_counted(tokens))
        .zip(sentences)
        .for_each(|((tokens, _), bare)| *tokens = bare);
    Ok(())
}

/// Whether a statement starts with `a)`, `2)` or `iii)`, and not with the end of a factor.
fn is_labelled(source: &Source, statement: &[Token]) -> bool {
    let [label, Token { kind: Kind::Close(Bracket::Round), .. }, body @ ..] = statement else { return false };
    let word = source.word(label);
    (label.kind == Kind::Integer
        || matches!(word.as_bytes(), [b'a'..=b'h' | b'A'..=b'H'])
        || ROMAN[..9].contains(&word))
        && body.first().is_none_or(|next| next.gap > Gap::None && !next.is(Operator::Add))
}

/// Removes `1.`, `a)` or `(i)` before each statement, or `(2.1)` after each, if these count up.
fn remove_counted(source: &Source, statements: &mut Vec<&[Token]>, notes: &mut Notes) -> Outcome<()> {
    let counted = |split: Splitter| {
        let split = statements.iter().map(|statement| split(source, statement));
        let (labels, bodies): (Vec<_>, Vec<_>) = split.collect::<Option<_>>()?;
        (labels.len() > 1 && labels.windows(2).all(|pair| follows(pair[0], pair[1])))
            .then(|| (labels[0], bodies))
    };
    let has_dash = |tokens: &&[Token]| matches!(tokens, [dash, next, ..] if dash.is(Operator::Subtract) && next.gap == Gap::Space);
    let has_point = |tokens: &&&[Token]| matches!(tokens, [number, next, ..] if number.is_number() && source.typed(number).ends_with('.') && next.starts_operand());
    let has_number_and_dash = |(place, tokens): (u32, &&[Token])| {
        source.typed(&tokens[0]).parse() == Ok(place) && has_dash(&&tokens[1..]) && tokens[1].gap == Gap::None
    };
    match (counted(leading), counted(trailing)) {
        (Some(("1" | "a" | "A" | "i" | "I", bare)), _) => *statements = bare,
        // One dash before the number is a minus sign as well.
        (_, Some((_, bare))) => {
            match statements.iter().zip(&bare).find(|(whole, bare)| {
                whole.len() == bare.len() + 4 && whole[bare.len()].is(Operator::Subtract)
            }) {
                Some((whole, bare)) => {
                    return refuse(
                        span_of(&whole[bare.len()..]),
                        "this could be the equation's number or a term",
                        "remove it, or its brackets",
                    );
                }
                None => *statements = bare,
            }
        }
        (before, None) => {
            if let Some(statement) = statements.iter().find(has_point) {
                return refuse(
                    statement[0].span,
                    "this could be the equation's number or a factor",
                    "remove it, or put * after it",
                );
            } else if statements.len() > 1 && (1..).zip(&*statements).all(has_number_and_dash) {
                return refuse(
                    statements[0][0].span,
                    "this could be the equation's number or a term",
                    "remove it, or put a space before the minus",
                );
            } else if before.is_some() {
                notes.add("The number before each equation was read as a factor, since the count does not start at 1.");
            } else if statements.len() > 1 && statements.iter().all(has_dash) {
                if statements.iter().all(|tokens| tokens.iter().any(Token::is_relation)) {
                    return refuse(
                        statements[0][0].span,
                        "this could be a minus sign or the bullet of a list",
                        "remove the bullets, or the space after each minus sign",
                    );
                }
                notes.add("The - before each equation was read as a minus sign, not as a bullet.");
            }
            return Ok(());
        }
    }
    notes.add(LEFT_OUT);
    Ok(())
}

/// Parts a statement into its label and the rest.
type Splitter = for<'s, 't> fn(&'s Source, &'t [Token]) -> Option<(&'s str, &'t [Token])>;

fn leading<'s, 't>(source: &'s Source, statement: &'t [Token]) -> Option<(&'s str, &'t [Token])> {
    let cut = (1..statement.len().min(4)).find(|&cut| statement[cut].gap > Gap::None)?;
    let (mark, body) = (span_of(&statement[..cut]).of(source.text), &statement[cut..]);
    let enclosed = mark.strip_prefix(['(', '[']).and_then(|mark| mark.strip_suffix([')', ']']));
    let label = enclosed.or_else(|| mark.strip_suffix(['.', ')']))?;
    (body[0].is(Operator::Subtract) || body[0].starts_operand() || body[0].kind == Kind::Bar)
        .then_some((label, body))
}

fn trailing<'s, 't>(source: &'s Source, statement: &'t [Token]) -> Option<(&'s str, &'t [Token])> {
    let [before @ .., open, label, close] = statement else { return None };
    let is_leader = |token: &&Token| {
        token.is(Operator::Subtract)
            || token.is(Operator::Lambda)
            || source.typed(token).starts_with(['.', '…', '⋯', '-']) && !token.is_number()
    };
    let (body, leader) = before.split_at(before.len() - before.iter().rev().take_while(is_leader).count());
    let is_apart = !leader.is_empty() || open.gap > Gap::None;
    let is_number = label.is_number() || ROMAN.contains(&source.word(label)) && source.word(label) != "x";
    (is_apart
        && is_number
        && (open.kind, close.kind) == (Kind::Open(Bracket::Round), Kind::Close(Bracket::Round))
        && body.iter().any(Token::is_relation)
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
