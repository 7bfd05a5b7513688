//! Lines that name the unknowns, and lines of a script that say nothing about the system.

use super::error::{Outcome, Span, fault, quoted};
use super::limits::check_statements;
use super::program::Program;
use super::token::{Gap, Kind, Source, Token, closing, span_of};

/// Whether the first line of `tokens` may be one that [`take`] knows. This spares a long equation
/// a second pass.
pub(super) fn may_start(tokens: &[Token]) -> bool {
    let arithmetic =
        |token: &Token| matches!(token.kind, Kind::Plus | Kind::Minus | Kind::Times | Kind::Caret);
    tokens.first().is_some_and(|first| first.name().is_some())
        && !tokens.get(1).is_some_and(|second| second.gap < Gap::Line && arithmetic(second))
}

/// Takes `line` into `program` if it is a declaration or says nothing.
pub(super) fn take(source: &Source, line: &[Token], program: &mut Program) -> Outcome<bool> {
    let [first, rest @ ..] = line else { return Ok(false) };
    let next = rest.first().map(|token| token.kind);
    let word = source.word(first).to_ascii_lowercase();
    match (word.as_str(), next) {
        ("vars" | "var" | "variables" | "variable" | "unknowns" | "unknown", Some(Kind::Colon)) => {
            declare(source, &rest[1..], span_of(line), program)?;
        }
        ("vars" | "variables" | "unknowns", Some(Kind::Equals | Kind::Define))
            if matches!(rest.get(1).map(|token| token.kind), Some(Kind::Open(_) | Kind::Name(_))) =>
        {
            declare(source, &rest[1..], span_of(line), program)?;
        }
        (
            "vars" | "variables" | "variable" | "unknowns" | "variable_group" | "hom_variable_group" | "for",
            Some(Kind::Name(_)),
        ) => declare(source, rest, span_of(line), program)?,
        ("syms" | "var" | "@var" | "@polyvar" | "@variables", Some(Kind::Name(_) | Kind::Open(_))) => {
            mention(rest, program);
        }
        ("ring", Some(Kind::Name(_))) => singular_ring(source, line, program)?,
        ("from" | "import" | "using" | "function" | "constant" | "format", Some(Kind::Name(_)))
        | ("clear" | "close", Some(Kind::Name(_)))
        | ("input" | "end" | "clear" | "clc" | "restart", None | Some(Kind::Colon))
            if !line.iter().any(Token::is_equals) => {}
        ("with" | "clear" | "clearall" | "needspackage", Some(Kind::Open(_))) => {}
        _ => return assigned(source, line, program),
    }
    Ok(true)
}

/// Adds the names of a list to the unknowns.
pub(super) fn declare(source: &Source, list: &[Token], whole: Span, program: &mut Program) -> Outcome<()> {
    let hint = "list the unknowns, as in `vars: x, y`";
    let known = program.declared.len();
    for token in list {
        match token.kind {
            Kind::Name(_) if source.word(token) == "and" => {}
            Kind::Name(id) => {
                check_statements(program.declared.len(), token.span())?;
                if program.declared[known..].iter().any(|earlier| earlier.kind == token.kind) {
                    let message = format!("{} is listed twice", quoted(source.spelling(id)));
                    return Err(fault(token.span(), message, "remove one of them"));
                }
                program.declared.push(*token);
            }
            Kind::Comma | Kind::Open(_) | Kind::Close(_) | Kind::Quote | Kind::Dot => {}
            _ => {
                return Err(fault(
                    token.span(),
                    format!("{} is not a name", quoted(source.typed(token))),
                    hint,
                ));
            }
        }
    }
    if program.declared.len() == known { Err(fault(whole, "this list has no names", hint)) } else { Ok(()) }
}

fn mention(tokens: &[Token], program: &mut Program) {
    program.symbols.extend(tokens.iter().filter_map(Token::name));
}

/// `x, y = symbols('x y')`, `R = QQ[x, y]`, `R.<x, y> = PolynomialRing(QQ)`.
fn assigned(source: &Source, line: &[Token], program: &mut Program) -> Outcome<bool> {
    let assigns = |token: &Token| matches!(token.kind, Kind::Equals | Kind::Define);
    let Some(sign) = line.iter().position(assigns) else { return Ok(false) };
    let (left, [_, maker, rest @ ..]) = line.split_at(sign) else { return Ok(false) };
    let next = rest.first().map(|token| token.kind);
    match (source.word(maker), next) {
        ("symbols" | "Symbol" | "var" | "sym", Some(Kind::Open(_)))
            if !rest.iter().take(3).any(Token::is_number) =>
        {
            mention(left, program);
        }
        ("QQ" | "RR" | "ZZ" | "CC", Some(Kind::Open(super::token::Bracket::Square) | Kind::Divide))
        | ("PolynomialRing" | "polynomial_ring" | "GF", Some(Kind::Open(_))) => {
            let finite = |token: &&Token| {
                token.kind == Kind::Divide || matches!(source.word(token), "GF" | "FiniteField" | "Zmod")
            };
            if let Some(field) = line.iter().find(finite) {
                return Err(characteristic(field.span()));
            }
            let generators = if left.len() > 1 { &left[1..] } else { rest };
            let names = generators.iter().take_while(|token| !token.is_equals());
            let field = |token: &&Token| matches!(source.word(token), "" | "QQ" | "RR" | "order");
            let names: Vec<Token> = names.filter(|token| !field(token)).copied().collect();
            declare(source, &names, span_of(line), program)?;
        }
        _ => return Ok(false),
    }
    Ok(true)
}

/// `ring r = 0, (x, y), dp`
fn singular_ring(source: &Source, line: &[Token], program: &mut Program) -> Outcome<()> {
    if let [_, _, _, field, _, rest @ ..] = line
        && let Some(end) = closing(rest)
    {
        if !matches!(source.typed(field), "0" | "real" | "QQ") {
            return Err(characteristic(field.span()));
        }
        program.digits_are_powers = true;
        return declare(source, &rest[1..end], span_of(line), program);
    }
    Err(fault(span_of(line), "this ring is not understood", "write it as in `ring r = 0, (x, y), dp;`"))
}

pub(super) fn characteristic(span: Span) -> Box<super::error::Fault> {
    let hint = "real zeros need characteristic 0; write 0 if the coefficients are meant as rational numbers";
    fault(span, "this is a system over a finite field: its characteristic is not 0", hint)
}
