//! The files of PHCpack, msolve and Bertini, recognised by their first lines.

use super::Format;
use super::declaration::{characteristic, declare};
use super::error::{Outcome, Span, fault, is_line_end};
use super::limits::{MAX_UNKNOWNS, check_statements, counted};
use super::program::{Equation, Program};
use super::token::{Gap, Kind, Source, Token, span_of, split_outside};

/// The offset of the first thing that is neither space nor a comment line.
fn content_start(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if !rest.starts_with(['#', '%']) {
            return text.len() - rest.len();
        }
        rest = rest.trim_start_matches(|c| !is_line_end(c));
    }
}

/// A line `n` or `n nvars`, then n polynomials that each end in `;`, then anything.
pub(super) struct Phcpack {
    pub polynomials: Span,
    header: Span,
    unknowns: Option<usize>,
}

impl Phcpack {
    pub fn recognise(text: &str) -> Outcome<Option<Self>> {
        let start = content_start(text);
        let after = text[start..].trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, ' ' | '\t'));
        let header = start..text.len() - after.len();
        let numbers: Vec<usize> = text[header.clone()]
            .split_whitespace()
            .take(3)
            .map(|number| number.parse().unwrap_or(usize::MAX))
            .collect();
        let ends_line = after.starts_with(is_line_end) || after.starts_with('#');
        let continues = after.trim_start().starts_with(['=', '*', '/']) || after.trim_start().is_empty();
        let (n, unknowns) = match numbers[..] {
            [n] if ends_line && !continues => (n, None),
            [n, unknowns] if ends_line && !continues => (n, Some(unknowns)),
            _ => return Ok(None),
        };
        if !(1..=MAX_UNKNOWNS).contains(&n) {
            let message = format!("the number of equations must be from 1 to the limit of {MAX_UNKNOWNS}");
            return Err(fault(header, message, "a number alone on the first line starts a PHCpack file"));
        }
        let mut in_comment = false;
        let mut ends = after.bytes().enumerate().filter(|&(_, byte)| {
            in_comment = byte == b'#' || in_comment && !matches!(byte, b'\n' | b'\r');
            byte == b';' && !in_comment
        });
        let Some((end, _)) = ends.nth(n - 1) else {
            let message = format!("this promises {}, but fewer end in `;`", counted(n, "polynomial"));
            return Err(fault(header, message, "in a PHCpack file, end each polynomial with `;`"));
        };
        Ok(Some(Self { polynomials: header.end..header.end + end + 1, header, unknowns }))
    }

    pub fn program<'t>(&self, source: &'t Source) -> Outcome<Program<'t>> {
        let promised_unknowns = self.unknowns.map(|unknowns| (unknowns, self.header.clone()));
        let equations = polynomials(&source.tokens, Kind::Semicolon)?;
        Ok(Program { format: Format::Phcpack, equations, promised_unknowns, ..Program::default() })
    }
}

/// A line of names, a line with the characteristic, then polynomials between commas.
pub(super) fn msolve<'t>(source: &'t Source) -> Outcome<Option<Program<'t>>> {
    let tokens = &source.tokens[..];
    let listed = |(place, token): &(usize, &Token)| match token.kind {
        Kind::Name(_) => place % 2 == 0,
        kind => kind == Kind::Comma && place % 2 == 1,
    };
    let (names, rest) = tokens.split_at(tokens.iter().enumerate().take_while(listed).count());
    let [field @ Token { kind: Kind::Integer, gap: Gap::Line, .. }, body @ ..] = rest else {
        return Ok(None);
    };
    if names.is_empty() || body.first().is_some_and(|next| next.gap < Gap::Line) {
        return Ok(None);
    }
    if source.typed(field).bytes().any(|digit| digit != b'0') {
        return Err(characteristic(field.span()));
    }
    let mut program =
        Program { format: Format::Msolve, equations: polynomials(body, Kind::Comma)?, ..Program::default() };
    declare(source, names, span_of(names), &mut program)?;
    Ok(Some(program))
}

fn polynomials(tokens: &[Token], separator: Kind) -> Outcome<Vec<Equation<'_>>> {
    let mut equations = Vec::new();
    let separates = |token: &Token| token.kind == separator || token.kind == Kind::Semicolon;
    for polynomial in split_outside(tokens, separates).filter(|part| !part.is_empty()) {
        check_statements(equations.len(), span_of(polynomial))?;
        let sign = polynomial
            .iter()
            .position(Token::is_equals)
            .filter(|sign| (1..polynomial.len() - 1).contains(sign));
        let left = &polynomial[..sign.unwrap_or(polynomial.len())];
        equations.push(Equation { left, right: sign.map(|sign| &polynomial[sign + 1..]) });
    }
    Ok(equations)
}

/// The offset after Bertini's `CONFIG … END;`, or 0. What follows is the plain language.
pub(super) fn after_bertini_settings(text: &str) -> usize {
    let start = content_start(text);
    let settings = text[start..].strip_prefix("CONFIG").and_then(|rest| rest.find("END;"));
    settings.map_or(0, |end| start + "CONFIG".len() + end + "END;".len())
}
