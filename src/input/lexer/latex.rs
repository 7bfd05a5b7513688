//! LaTeX's commands, and Mathematica's `\[Alpha]`.

use super::{Lexer, is_greek};
use crate::input::error::Outcome;
use crate::input::token::{Bracket, Gap, Kind};

impl<'a> Lexer<'a> {
    /// `&` aligns columns in LaTeX. Elsewhere it means "and".
    pub(super) fn ampersand(&mut self) {
        let aligns = self.latex
            || self.gap >= Gap::Line
            || self.rest()[1..].trim_start_matches(' ').starts_with('=')
            || self.previous() == Some(Kind::Equals);
        if aligns { self.skip(Gap::Space, 1) } else { self.emit(Kind::Boundary, 1) }
    }

    pub(super) fn command(&mut self) -> Outcome<()> {
        if self.continue_line(1) {
            return Ok(());
        }
        let after = &self.rest()[1..];
        let letters = after.bytes().take_while(u8::is_ascii_alphabetic).count();
        if let Some((name, length)) = mathematica_letter(after) {
            return self.long_name(name, length);
        }
        if !self.latex && is_escaped_line_end(&after[..letters]) {
            self.skip(Gap::Line, 2);
            return Ok(());
        }
        self.latex = true;
        if letters > 0 {
            return self.word_command(&after[..letters]);
        }
        match self.byte(1) {
            Some(b'\\') => self.skip(Gap::Row, 2 + row_spacing(&after[1..])),
            Some(b',' | b';' | b':' | b'!' | b' ') => self.skip(Gap::Space, 2),
            Some(b'[' | b']' | b'(' | b')') => self.emit(Kind::Boundary, 2),
            Some(b'{') => self.emit(Kind::Open(Bracket::Curly), 2),
            Some(b'}') => self.emit(Kind::Close(Bracket::Curly), 2),
            _ => self.emit(Kind::Stray, 1),
        }
        Ok(())
    }

    /// The argument in braces that starts `ahead` bytes on, and where it ends.
    fn argument(&self, ahead: usize) -> Option<(&'a str, usize)> {
        let rest = self.rest();
        let inside = rest[ahead..].trim_start_matches(['*', ' ']).strip_prefix('{')?;
        let mut depth = 1;
        let end = inside.bytes().take(200).position(|byte| {
            depth += i32::from(byte == b'{') - i32::from(byte == b'}');
            depth == 0
        })?;
        Some((&inside[..end], rest.len() - inside.len() + end + 1))
    }

    fn word_command(&mut self, word: &str) -> Outcome<()> {
        let length = 1 + word.len();
        match (word, self.argument(length)) {
            ("cdot" | "times" | "ast", _) => self.emit(Kind::Times, length),
            ("div", _) => self.emit(Kind::Divide, length),
            ("frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac", _) => return self.fraction(length),
            ("left" | "right", _) => self.delimiter(word == "left", length),
            ("langle", _) => self.emit(Kind::Open(Bracket::Angle), length),
            ("rangle", _) => self.emit(Kind::Close(Bracket::Angle), length),
            ("lbrace", _) => self.emit(Kind::Open(Bracket::Curly), length),
            ("rbrace", _) => self.emit(Kind::Close(Bracket::Curly), length),
            ("coloneqq" | "mapsto", _) => self.emit(Kind::Define, length),
            ("colon", _) => self.emit(Kind::Colon, length),
            ("land" | "wedge", _) => self.emit(Kind::Boundary, length),
            ("cr" | "newline", _) => self.skip(Gap::Row, length),
            ("quad" | "qquad", _) if self.gap < Gap::Line => self.skip(Gap::Line, length),
            (
                "quad" | "qquad" | "displaystyle" | "textstyle" | "nonumber" | "notag" | "systeme" | "big"
                | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl" | "biggr" | "Biggl"
                | "Biggr",
                _,
            ) => self.skip(Gap::Space, length),
            ("label" | "tag" | "hspace" | "phantom" | "hphantom", Some((_, end))) => {
                self.skip(Gap::Space, end)
            }
            ("begin", Some(("array" | "alignat" | "alignat*" | "alignedat", end))) => {
                self.emit(Kind::Boundary, self.argument(end).map_or(end, |(_, columns_end)| columns_end));
            }
            ("begin", Some((name, end))) if !self.in_vector && self.is_vector(name) => {
                self.in_vector = true;
                self.emit(Kind::Open(Bracket::Square), end);
            }
            ("end", Some((_, end))) if self.in_vector => {
                self.in_vector = false;
                self.emit(Kind::Close(Bracket::Square), end);
            }
            ("mathbb", Some(("R", end))) => return self.emit_name("ℝ", end),
            ("begin" | "end", Some((_, end))) => self.emit(Kind::Boundary, end),
            ("text" | "textrm" | "mbox" | "mathrm", Some((inside, end)))
                if matches!(inside.trim(), "and" | "," | "") =>
            {
                self.emit(Kind::Boundary, end);
            }
            ("mathrm" | "mathit" | "operatorname", Some((inside, end)))
                if !inside.is_empty() && inside.bytes().all(|byte| byte.is_ascii_alphabetic()) =>
            {
                return self.long_name(inside.to_owned(), end);
            }
            ("in", _) => return self.emit_name("in", length),
            _ if is_greek(word) => return self.long_name(word.to_owned(), length),
            _ => self.emit(Kind::Stray, length),
        }
        Ok(())
    }

    /// Whether an environment is one side of an equation, or may be.
    fn is_vector(&self, environment: &str) -> bool {
        let follows_sign = matches!(self.previous(), Some(Kind::Equals | Kind::Define));
        matches!(environment, "pmatrix" | "bmatrix") || environment == "cases" && follows_sign
    }

    /// In `\frac12` and `\frac x2` each character is an argument.
    fn fraction(&mut self, length: usize) -> Outcome<()> {
        self.emit(Kind::Fraction, length);
        for _ in 0..2 {
            self.skip(Gap::None, self.run_of(' '));
            match self.byte(0) {
                Some(b'0'..=b'9') => self.emit(Kind::Integer, 1),
                Some(b'a'..=b'z' | b'A'..=b'Z') => {
                    self.emit(Kind::Open(Bracket::Curly), 0);
                    self.emit_name(&self.rest()[..1], 1)?;
                    self.emit(Kind::Close(Bracket::Curly), 0);
                }
                _ => break,
            }
        }
        Ok(())
    }

    /// `\left\{` before an environment, and its `\right.`, only decorate a system.
    fn delimiter(&mut self, left: bool, length: usize) {
        let after = self.rest()[length..].trim_start_matches(' ');
        let brace = if left { ["\\{", "\\lbrace"] } else { ["\\}", "\\rbrace"] };
        let past_brace = brace.into_iter().find_map(|brace| after.strip_prefix(brace));
        let decorated = if left {
            let inside = past_brace.or_else(|| after.strip_prefix('.'));
            inside.filter(|inside| after.starts_with('.') || inside.trim_start().starts_with("\\begin"))
        } else if self.lone_braces > 0 {
            after.strip_prefix('.').or(past_brace.filter(|_| self.previous() == Some(Kind::Boundary)))
        } else {
            None
        };
        match decorated {
            Some(rest) => {
                self.lone_braces = if left { self.lone_braces + 1 } else { self.lone_braces - 1 };
                self.emit(Kind::Boundary, self.rest().len() - rest.len());
            }
            None if after.starts_with('.') => {
                self.emit(Kind::Close(Bracket::Curly), self.rest().len() - after.len() + 1)
            }
            None => self.skip(Gap::None, length),
        }
    }
}

/// Whether the letters after a backslash are the `n` of `\n` and a short name, rather than a command.
fn is_escaped_line_end(word: &str) -> bool {
    word.starts_with('n') && word.len() <= 4 && !matches!(word, "ne" | "neg" | "neq" | "ni" | "not" | "nu")
}

/// The length of the `[2pt]` that may follow `\\`.
fn row_spacing(text: &str) -> usize {
    let Some(inside) = text.strip_prefix('[') else { return 0 };
    let unit = inside.trim_start_matches(|c: char| c.is_ascii_digit() || matches!(c, '.' | '-'));
    let spaces = ["pt]", "mm]", "cm]", "em]", "ex]"].iter().any(|end| unit.starts_with(end));
    if spaces { text.len() - unit.len() + 3 } else { 0 }
}

/// The name and length of `\[Alpha]`, given what follows the backslash.
fn mathematica_letter(after: &str) -> Option<(String, usize)> {
    let inside = after.strip_prefix('[')?;
    let name = &inside[..inside.bytes().take_while(u8::is_ascii_alphabetic).count()];
    (inside[name.len()..].starts_with(']') && is_greek(name)).then(|| (name.to_lowercase(), name.len() + 3))
}
