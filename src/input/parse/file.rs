//! The headers of PHCpack's and msolve's files.

use super::declaration::{characteristic, names_in};
use crate::input::Notes;
use crate::input::ast::{Action, Role, Source, Space, Statement};
use crate::input::dialect::Dialect;
use crate::input::error::{Outcome, Span, is_line_end, refuse};
use crate::input::lexer::token::{Gap, Kind, Token, span_of};
use crate::input::limits::{MAX_STATEMENTS, counted};

/// The part of a text that holds the system.
pub(in crate::input) struct Body {
    pub span: Span,
    /// The number of unknowns that a header promises, and where.
    pub promise: Option<(usize, Span)>,
    /// A header that gives only the number of equations, and so says that the system is square.
    pub square_header: Option<Span>,
}

/// A PHCpack file has a line `n` or `n nvars`, then n polynomials that each end in `;`, then anything.
pub(in crate::input) fn body(text: &str, dialect: Dialect, notes: &mut Notes) -> Outcome<Body> {
    let mut rest = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    if dialect != Dialect::Phcpack {
        return Ok(Body { span: Span::new(0..text.len()), promise: None, square_header: None });
    }
    while !rest.is_empty() && !rest.starts_with(|c: char| c.is_ascii_digit()) {
        rest = rest.trim_start_matches(|c| !is_line_end(c)).trim_start();
    }
    let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, ' ' | '\t'));
    let header = Span::new(text.len() - rest.len()..text.len() - after.len());
    let mut numbers = header.of(text).split_whitespace().map(|number| number.parse().unwrap_or(usize::MAX));
    let Some(n) = numbers.next().filter(|n| (1..MAX_STATEMENTS).contains(n)) else {
        let message =
            format!("the number of equations must be from 1 to below the limit of {MAX_STATEMENTS}");
        return refuse(header, message, "a number alone on the first line starts a PHCpack file");
    };
    let mut in_comment = false;
    let mut ends = after.bytes().enumerate().filter(|&(_, byte)| {
        in_comment = byte == b'#' || in_comment && !matches!(byte, b'\n' | b'\r');
        byte == b';' && !in_comment
    });
    let Some((end, _)) = ends.nth(n - 1) else {
        let message = format!("this promises {}, but fewer end in `;`", counted(n, "polynomial"));
        return refuse(header, message, "in a PHCpack file, end each polynomial with `;`");
    };
    if !after[end + 1..].trim().is_empty() {
        notes.add(&format!(
            "The text after the {} that the first line promises was left out.",
            counted(n, "polynomial")
        ));
    }
    let promise = numbers.next().map(|count| (count, header));
    Ok(Body {
        span: Span { start: header.end, end: header.end + end as u32 + 1 },
        promise,
        square_header: promise.is_none().then_some(header),
    })
}

/// An msolve file has a line of names, and then one with the characteristic. Returns what follows.
pub(super) fn msolve_header<'t>(
    source: &mut Source,
    tokens: &'t [Token],
) -> Outcome<(Statement, &'t [Token])> {
    let field = tokens.iter().position(|token| token.kind == Kind::Integer && token.gap == Gap::Line);
    let (names, rest) = tokens.split_at(field.unwrap_or(tokens.len()));
    match rest {
        [field, body @ ..] if source.typed(field).bytes().all(|digit| digit == b'0') => {
            let action =
                Action::Declare(Role::Unknowns(Space::Either), names_in(source, names, span_of(names))?);
            Ok((Statement { action, span: span_of(names), nodes: 0..0 }, body))
        }
        _ => characteristic(rest.first().map_or(span_of(names), |field| field.span)),
    }
}
