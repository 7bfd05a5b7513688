//! Text to tokens. Every notation's spelling of a symbol becomes the same token.

mod latex;
mod name;
mod unicode;

pub(super) use name::is_greek;
pub(super) use unicode::{superscript_digit, vulgar_fraction};

use super::error::{Outcome, Span, fault, is_line_end};
use super::token::{Bracket, Gap, Kind, Names, Source, Token};

/// Reads the part `range` of `text`.
pub(super) fn lex(text: &str, range: Span) -> Outcome<Source<'_>> {
    let mut lexer = Lexer {
        text: &text[..range.end],
        at: range.start,
        gap: Gap::Line,
        tokens: Vec::with_capacity(range.len() * 3 / 4 + 8),
        names: Names::default(),
        latex: false,
        lone_braces: 0,
        in_vector: false,
        in_ideal: false,
    };
    while let Some(byte) = lexer.byte(0) {
        lexer.token(byte)?;
    }
    Ok(Source { text, tokens: lexer.tokens, names: lexer.names })
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    gap: Gap,
    tokens: Vec<Token>,
    names: Names,
    /// Whether a LaTeX command has been seen.
    latex: bool,
    /// How many `\left\{` wait for their `\right`.
    lone_braces: usize,
    /// Whether a LaTeX environment is open that stands for a vector.
    in_vector: bool,
    /// Whether the `<` of `<f, g>` is open.
    in_ideal: bool,
}

impl<'a> Lexer<'a> {
    #[inline]
    fn byte(&self, ahead: usize) -> Option<u8> {
        self.text.as_bytes().get(self.at + ahead).copied()
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The number of ASCII digits that start `ahead` bytes on.
    #[inline]
    fn digits(&self, ahead: usize) -> usize {
        let rest = self.text.as_bytes().get(self.at + ahead..).unwrap_or_default();
        rest.iter().take_while(|byte| byte.is_ascii_digit()).count()
    }

    #[inline]
    fn emit(&mut self, kind: Kind, length: usize) {
        let (start, end) = (self.at as u32, (self.at + length) as u32);
        self.tokens.push(Token { kind, gap: self.gap, start, end });
        self.gap = Gap::None;
        self.at += length;
    }

    #[inline]
    fn skip(&mut self, gap: Gap, length: usize) {
        self.gap = self.gap.max(gap);
        self.at += length;
    }

    fn previous(&self) -> Option<Kind> {
        self.tokens.last().map(|token| token.kind)
    }

    #[inline]
    fn token(&mut self, byte: u8) -> Outcome<()> {
        match (byte, self.byte(1).unwrap_or(0)) {
            (b'0'..=b'9', _) => self.number(),
            (b'a'..=b'z' | b'A'..=b'Z', _) => self.name()?,
            (b' ' | b'\t', _) => self.skip(Gap::Space, 1),
            (b'\n' | b'\r' | 0x0b | 0x0c, _) => self.skip(Gap::Line, 1),
            (b'+', _) => self.emit(Kind::Plus, 1),
            (b'^', _) => self.emit(Kind::Caret, 1),
            (b'*', b'*') => self.emit(Kind::Caret, 2),
            (b'*', _) => self.emit(Kind::Times, 1),
            (b'-', b'-') if self.gap >= Gap::Line && self.prose_follows(2) => self.skip_line(),
            (b'-', b'-') if self.byte(2) == Some(b'-') => self.emit(Kind::Stray, self.run_of('-')),
            (b'-', b'>') => self.emit(Kind::Define, 2),
            (b'-', _) => self.emit(Kind::Minus, 1),
            (_, next) => self.rarer_token(byte, next)?,
        }
        Ok(())
    }

    fn rarer_token(&mut self, byte: u8, next: u8) -> Outcome<()> {
        match (byte, next) {
            (b'#', _) => self.skip_line(),
            (b'%', _) if self.latex && self.gap > Gap::None || self.comment_fits(1) => self.skip_line(),
            (b'/', b'/') if self.comment_fits(2) => self.skip_line(),
            // Julia's exact fraction.
            (b'/', b'/') if self.previous() == Some(Kind::Integer) => self.emit(Kind::Divide, 2),
            (b'/', b'/') => self.emit(Kind::Stray, 2),
            (b'/', b'*') => self.skip_comment("*/")?,
            (b'(', b'*') => self.skip_comment("*)")?,
            (b'/', b'\\') if self.byte(2) == Some(b' ') && !self.latex => self.emit(Kind::Boundary, 2),
            (b'/', _) => self.emit(Kind::Divide, 1),
            (b'.', b'0'..=b'9') => self.number(),
            (b'.', b'^') => self.emit(Kind::Caret, 2),
            (b'.', b'*') => self.emit(Kind::Times, 2),
            (b'.', b'/') => self.emit(Kind::Divide, 2),
            (b'.', b'.') => self.ellipsis(),
            (b'.', _) => self.emit(Kind::Dot, 1),
            (b'(', _) => self.emit(Kind::Open(Bracket::Round), 1),
            (b'[', _) => self.emit(Kind::Open(Bracket::Square), 1),
            (b'{', b'}') if self.latex => self.skip(Gap::None, 2),
            (b'{', b',') if self.latex => self.emit(Kind::Stray, 2),
            (b'{', _) => self.emit(Kind::Open(Bracket::Curly), 1),
            (b')', _) => self.emit(Kind::Close(Bracket::Round), 1),
            (b']', _) => self.emit(Kind::Close(Bracket::Square), 1),
            (b'}', _) => self.emit(Kind::Close(Bracket::Curly), 1),
            (b'=', b'=') => self.emit(Kind::DoubleEquals, 2),
            (b'<' | b'>' | b'!' | b'~', b'=') | (b'=', b'<' | b'>') | (b'|', b'|') => {
                self.emit(Kind::Stray, 2)
            }
            (b'=', _) => self.emit(Kind::Equals, 1),
            (b':', b'=') => self.emit(Kind::Define, 2),
            (b':', _) => self.emit(Kind::Colon, 1),
            (b',', _) => self.emit(Kind::Comma, 1),
            // The strings of phcpy end in a semicolon.
            (b';', b'"' | b'\'') if matches!(self.byte(2), Some(b',' | b']' | b')' | b'\n' | b'\r')) => {
                self.skip(Gap::None, 1)
            }
            (b';', _) => self.emit(Kind::Semicolon, 1),
            (b'&', b'&') if !self.latex => self.emit(Kind::Boundary, 2),
            (b'&', _) => self.ampersand(),
            (b'~', _) if self.latex => self.skip(Gap::Space, 1),
            // The equation of Julia's Symbolics.
            (b'~', _) if self.is_declared_julia() => self.emit(Kind::DoubleEquals, 1),
            (b'$', _) => self.emit(Kind::Boundary, 1),
            (b'`', b'`') if self.rest().starts_with("```") && self.gap >= Gap::Line => self.code_fence(),
            (b'`', _) => self.emit(Kind::Boundary, 1),
            (b'"' | b'\'', _) => self.emit(Kind::Quote, 1),
            (b'<', _) if matches!(self.previous(), None | Some(Kind::Equals | Kind::Define)) => {
                self.in_ideal = true;
                self.emit(Kind::Open(Bracket::Angle), 1);
            }
            (b'>', _) if self.in_ideal => {
                self.in_ideal = false;
                self.emit(Kind::Close(Bracket::Angle), 1);
            }
            (b'_', _) => self.late_subscript()?,
            (b'>', b'>') if self.gap >= Gap::Line => self.skip(Gap::Line, self.run_of('>')),
            (b'@', b'a'..=b'z') => self.name()?,
            (b'\\', _) => self.command()?,
            (0x1b, b'[') => self.colour_code(),
            // The end-of-file mark of DOS.
            (0x1a, _) if self.at + 1 == self.text.len() => self.skip(Gap::Line, 1),
            (0x80.., _) => self.unicode()?,
            _ => self.emit(Kind::Stray, 1),
        }
        Ok(())
    }

    fn run_of(&self, c: char) -> usize {
        self.rest().len() - self.rest().trim_start_matches(c).len()
    }

    fn is_declared_julia(&self) -> bool {
        self.tokens.iter().take(8).any(|token| &self.text[token.span()] == "@variables")
    }

    /// Whether a word, rather than an operand, comes `ahead` bytes on.
    fn prose_follows(&self, ahead: usize) -> bool {
        let Some(after) = self.rest()[ahead..].strip_prefix(' ') else { return false };
        let letters = after.chars().take(16).take_while(|c| c.is_alphabetic()).count();
        let then_prose = || {
            after
                .as_bytes()
                .get(letters..letters + 2)
                .is_some_and(|b| b[0] == b' ' && b[1].is_ascii_alphabetic())
        };
        letters >= 3 || letters > 0 && then_prose()
    }

    /// `%` and `//` are also operators, so they start a comment only where an operator cannot be meant.
    fn comment_fits(&self, length: usize) -> bool {
        self.gap >= Gap::Line
            || matches!(self.previous(), Some(Kind::Semicolon | Kind::Comma))
            || self.gap == Gap::Space && self.prose_follows(length)
    }

    fn skip_line(&mut self) {
        self.skip(Gap::Space, self.rest().find(is_line_end).unwrap_or(self.rest().len()));
    }

    fn skip_comment(&mut self, end: &str) -> Outcome<()> {
        let Some(inside) = self.rest()[2..].find(end) else {
            return Err(fault(
                self.at..self.at + 2,
                "this comment is not closed",
                format!("end it with `{end}`"),
            ));
        };
        let spans_lines = self.rest()[2..2 + inside].contains(is_line_end);
        self.skip(if spans_lines { Gap::Line } else { Gap::Space }, inside + 4);
        Ok(())
    }

    /// Text saved from a terminal may hold the codes of its colours.
    fn colour_code(&mut self) {
        let after = self.rest()[2..].trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        match after.strip_prefix('m') {
            Some(rest) => self.skip(Gap::None, self.rest().len() - rest.len()),
            None => self.emit(Kind::Stray, 1),
        }
    }

    /// Markdown's fence, with the name of a language if one follows.
    fn code_fence(&mut self) {
        let marks = self.run_of('`');
        let after = &self.rest()[marks..];
        let language = after.bytes().take_while(u8::is_ascii_alphabetic).count();
        self.skip(
            Gap::Line,
            marks + if language > 2 && after[language..].starts_with(is_line_end) { language } else { 0 },
        );
    }

    /// Skips a mark of `length` bytes and the line end after it, if there is one.
    fn continue_line(&mut self, length: usize) -> bool {
        let after = self.rest()[length..].trim_start_matches([' ', '\t']);
        let next_line = after.strip_prefix("\r\n").or_else(|| after.strip_prefix(is_line_end));
        next_line.map(|next| self.skip(Gap::Space, self.rest().len() - next.len())).is_some()
    }

    /// MATLAB continues a line with three dots. After a sign they may as well stand for omitted terms,
    /// but then another sign follows.
    fn ellipsis(&mut self) {
        let dots = self.run_of('.');
        let omits = matches!(self.previous(), Some(Kind::Plus | Kind::Minus))
            && self.rest()[dots..].trim_start().starts_with(['+', '-']);
        if dots != 3 || omits || !self.continue_line(dots) {
            self.emit(Kind::Stray, dots);
        }
    }

    #[inline]
    fn number(&mut self) {
        let whole = self.digits(0);
        if matches!(self.byte(whole), Some(b'.' | b'_' | b'e' | b'E' | b'`'))
            || self.byte(whole + 1) == Some(b'^') && self.byte(whole) == Some(b'*')
        {
            let length = self.decimal_length(whole);
            self.emit(if length == whole { Kind::Integer } else { Kind::Decimal }, length);
        } else {
            self.emit(Kind::Integer, whole);
        }
    }

    fn decimal_length(&self, mut length: usize) -> usize {
        while self.byte(length) == Some(b'_') && self.digits(length + 1) == 3 {
            length += 4;
        }
        if self.byte(length) == Some(b'.') && self.byte(length + 1) != Some(b'.') {
            length += 1 + self.digits(length + 1);
            // Mathematica's mark of precision.
            if self.byte(length) == Some(b'`') {
                length += 1 + self.digits(length + 1);
                if self.byte(length) == Some(b'.') {
                    length += 1 + self.digits(length + 1);
                }
            }
        }
        let mark = match (self.byte(length), self.byte(length + 1), self.byte(length + 2)) {
            // In `x^2e-1` the e is an unknown.
            _ if self.previous() == Some(Kind::Caret) => return length,
            (Some(b'e' | b'E'), ..) | (Some(b'D'), Some(b'+' | b'-'), Some(b'0')) => 1,
            (Some(b'*'), Some(b'^'), _) => 2,
            _ => return length,
        };
        let sign = ["+", "-", "−"].into_iter().find(|sign| self.rest()[length + mark..].starts_with(sign));
        let before_digits = length + mark + sign.map_or(0, str::len);
        match self.digits(before_digits) {
            0 => length,
            digits => before_digits + digits,
        }
    }
}
