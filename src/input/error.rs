//! What is wrong with an input, and where.

use std::ops::Range;

use serde::Serialize;

/// Byte offsets into the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn to(self, last: Self) -> Self {
        Self { start: self.start.min(last.start), end: self.end.max(last.end) }
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.range()]
    }
}

pub(super) type Outcome<T> = Result<T, Box<Fault>>;

/// An error that is not yet located by line and column.
#[derive(Clone, Debug)]
pub(super) struct Fault {
    pub span: Span,
    pub message: String,
    pub hint: String,
}

#[cold]
pub(super) fn fault(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Box<Fault> {
    Box::new(Fault { span, message: message.into(), hint: hint.into() })
}

pub(super) fn refuse<T>(span: Span, message: impl Into<String>, hint: impl Into<String>) -> Outcome<T> {
    Err(fault(span, message, hint))
}

/// Shows two plausible readings, each as a text that has only that one.
pub(super) fn ask<T>(span: Span, one: &str, other: &str) -> Outcome<T> {
    let message = format!("this could be {} or {}", quoted(one), quoted(other));
    refuse(span, message, "write the one that you mean")
}

pub(super) fn product_or_name<T>(span: Span, factors: &[String]) -> Outcome<T> {
    let message = format!(
        "this could be {} or the one unknown {}",
        quoted(&factors.join("*")),
        quoted(&factors.concat())
    );
    refuse(span, message, "write * for a product, or list the unknowns in a `vars:` line")
}

/// A piece of the user's text, short and harmless enough to stand in a message.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown: String =
        text.chars().take(LONGEST).map(|c| if c.is_whitespace() { ' ' } else { printable(c) }).collect();
    if text.chars().nth(LONGEST).is_some() {
        shown.push('…');
    }
    format!("`{shown}`")
}

/// Replaces the characters that could steer a terminal or reorder a line.
pub(crate) fn printable(c: char) -> char {
    match c {
        '\t' => ' ',
        '\u{061c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            '\u{fffd}'
        }
        _ if c.is_control() => '\u{fffd}',
        _ => c,
    }
}

pub(super) fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The number, from 1, of the line that holds `offset`.
pub(super) fn line_number(text: &str, offset: usize) -> usize {
    let before = &text[..offset];
    1 + before.matches(is_line_end).count() - before.matches("\r\n").count()
}

/// Offsets in UTF-16 code units, as JavaScript counts them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct TextSpan {
    pub start: usize,
    pub end: usize,
}

impl TextSpan {
    pub(super) fn new(text: &str, span: Span) -> Self {
        let start = text[..span.start as usize].encode_utf16().count();
        Self { start, end: start + span.of(text).encode_utf16().count() }
    }
}

/// An [`InputError`] as the page receives it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub(crate) struct Diagnostic {
    pub message: String,
    pub hint: Option<String>,
    pub line: usize,
    pub column: usize,
    pub span: TextSpan,
}

/// Why a text is not an algebraic system within the limits.
///
/// ```
/// let error = zerosphere::System::parse("x^2 - 1/0").unwrap_err();
/// assert_eq!((error.line(), error.column()), (1, 9));
/// assert_eq!(error.hint(), Some("this divisor equals 0"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} (line {}, column {})", .details.message, .details.line, .details.column)]
pub struct InputError {
    details: Box<Diagnostic>,
    /// The offending line around the spot: before it, the spot, and after it.
    excerpt: [String; 3],
}

impl InputError {
    pub(super) fn new(text: &str, fault: Fault) -> Self {
        const CONTEXT: usize = 36;
        let Fault { span, message, hint } = fault;
        let start = span.start as usize;
        let before = text[..start].rsplit(is_line_end).next().unwrap_or_default();
        let before = before.trim_start_matches('\u{feff}');
        let rest = text[start..].split(is_line_end).next().unwrap_or_default();
        let (spot, after) = rest.split_at(span.range().len().min(rest.len()));
        let column = before.chars().count() + 1;
        let head = |part: &str| -> String {
            let more = part.chars().nth(CONTEXT).map(|_| '…');
            part.chars().take(CONTEXT).map(printable).chain(more).collect()
        };
        let hidden = (column - 1).saturating_sub(CONTEXT);
        let tail = (hidden > 0).then_some('…').into_iter().chain(before.chars().skip(hidden).map(printable));
        let after = if spot.chars().nth(CONTEXT).is_some() { "" } else { after };
        Self {
            excerpt: [tail.collect(), head(spot), head(after)],
            details: Box::new(Diagnostic {
                message,
                hint: (!hint.is_empty()).then_some(hint),
                line: line_number(text, start),
                column,
                span: TextSpan::new(text, span),
            }),
        }
    }

    /// The cause, without its place.
    pub fn message(&self) -> &str {
        &self.details.message
    }

    /// How to mend it.
    pub fn hint(&self) -> Option<&str> {
        self.details.hint.as_deref()
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.details.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.details.column
    }

    /// The whole error on several lines, with the spot marked. It holds no control character
    /// but line feeds.
    pub fn render(&self) -> String {
        let [before, spot, after] = &self.excerpt;
        let mut lines = vec![self.to_string()];
        if self.excerpt.iter().any(|part| !part.trim().is_empty()) {
            let number = self.line().to_string();
            let (gutter, indent) = (" ".repeat(number.len()), " ".repeat(before.chars().count()));
            lines.push(format!("  {number} | {before}{spot}{after}"));
            lines.push(format!("  {gutter} | {indent}{}", "^".repeat(spot.chars().count().max(1))));
        }
        lines.extend(self.hint().map(|hint| format!("hint: {hint}")));
        lines.join("\n")
    }

    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub(crate) fn details(&self) -> Diagnostic {
        (*self.details).clone()
    }
}
