//! LaTeX's commands, and Mathematica's `\[Alpha]`.

use super::token::{Gap, Kind, Token};
use super::{Lexer, is_greek};
use crate::input::ast::{Bracket, Comparison::*, Operator, Operator::*, Unary};
use crate::input::dialect::Dialect;
use crate::input::error::{Outcome, refuse};
use crate::input::vocabulary::{RESTRICTIONS, is_among};

/// The commands that only change how a formula looks.
const LAYOUT: &str = "displaystyle textstyle nonumber notag space systeme big Big bigg Bigg bigl bigr Bigl Bigr biggl \
    biggr Biggl Biggr";

/// The commands and words of a condition.
const CONDITIONS: &str =
    "lt le leq leqslant gt ge geq geqslant ne neq not in notin zero mod pmod bmod modulo";

const MATHEMATICA_SIGNS: [(&str, Operator); 6] = [
    ("[Equal]", Compare(Equal)),
    ("[NotEqual]", Compare(NotEqual)),
    ("[LessEqual]", Compare(AtMost)),
    ("[GreaterEqual]", Compare(AtLeast)),
    ("[Element]", In),
    ("[And]", And),
];

/// Decides what each `&` does. Between two relations it parts them, and beside an operator it aligns.
pub(super) fn settle_columns(tokens: &mut Vec<Token>) {
    for row in tokens.chunk_by_mut(|last, next| next.gap < Gap::Line && last.kind != Kind::Boundary) {
        let (mut ahead, mut related) = (row.iter().filter(|token| token.is_relation()).count(), false);
        let mut last: Option<Token> = None;
        for place in 0..row.len() {
            if row[place].kind != Kind::Column {
                last = Some(row[place]).filter(|token| token.kind != Kind::Comma);
                related = last.is_some() && (related || row[place].is_relation());
                ahead -= usize::from(row[place].is_relation());
            } else if let Some(&next) =
                row.get(place + 1).filter(|_| last.is_some_and(|last| !last.awaits_operand()))
            {
                // The equation's number, as in `& (1)`.
                let is_number = matches!(&row[place + 1..], [Token { kind: Kind::Open(_), .. }, number, _, end @ ..]
    if number.is_number() && end.iter().all(|token| token.kind == Kind::Boundary));
                if related
                    && (ahead > 0 || is_number)
                    && (next.starts_operand() || next.is_sign() || next.kind == Kind::Bar)
                {
                    (row[place].kind, related, last) = (Kind::Boundary, false, None);
                } else if next.starts_operand() {
                    row[place].kind = Kind::Stray;
                }
            }
        }
    }
    let mut gap = Gap::None;
    tokens.retain_mut(|token| {
        token.gap = token.gap.max(std::mem::replace(&mut gap, Gap::None));
        if token.kind == Kind::Column {
            gap = token.gap.max(Gap::Space);
        }
        token.kind != Kind::Column
    });
}

impl<'a> Lexer<'a> {
    pub(super) fn backslash(&mut self) -> Outcome<()> {
        let after = &self.rest()[1..];
        let word = &after[..after.bytes().take_while(u8::is_ascii_alphabetic).count()];
        if self.dialect != Dialect::Matlab && self.continue_line(1) {
            return Ok(());
        } else if let Some((name, length)) = mathematica_letter(after) {
            return self.long_name(name, length);
        } else if let Some(&(name, operator)) =
            MATHEMATICA_SIGNS.iter().find(|(name, _)| after.starts_with(name))
        {
            self.sign(operator, 1 + name.len());
            return Ok(());
        } else if self.is_informal() && is_escaped_line_end(word) {
            self.skip(Gap::Line, 2);
            return Ok(());
        } else if !self.is_informal() {
            self.emit(Kind::Stray, 1);
            return Ok(());
        } else if !word.is_empty() {
            return self.word_command(word);
        }
        match self.byte(1) {
            Some(b'\\') => self.skip(Gap::Line, 2 + row_spacing(&after[1..])),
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
            ("cdot" | "times" | "ast", _) => self.sign(Multiply, length),
            ("div", _) => self.sign(Divide, length),
            ("lt", _) => self.sign(Compare(Less), length),
            ("gt", _) => self.sign(Compare(Greater), length),
            ("le" | "leq" | "leqq" | "leqslant", _) => self.sign(Compare(AtMost), length),
            ("ge" | "geq" | "geqq" | "geqslant", _) => self.sign(Compare(AtLeast), length),
            ("ne" | "neq", _) => self.sign(Compare(NotEqual), length),
            ("not", _) if self.byte(length) == Some(b'=') => self.sign(Compare(NotEqual), length + 1),
            ("infty", _) => return self.emit_name("oo", length),
            ("abs", _) => self.emit(Kind::Command(Unary::Absolute), length),
            ("coloneqq", _) => self.sign(Define, length),
            ("mapsto", _) => self.sign(Lambda, length),
            ("frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac", _) => {
                return self.command(Kind::Fraction, length);
            }
            ("sqrt", _) => return self.command(Kind::Command(Unary::Root(2)), length),
            ("dot" | "ddot", _) => self.emit(Kind::Command(Unary::Prime), length),
            ("nabla", _) => self.emit(Kind::Command(Unary::Gradient), length),
            ("left" | "right", _) => self.delimiter(word == "left", length),
            ("vert" | "mid", _) => self.emit(Kind::Bar, length),
            ("lvert", _) => self.emit(Kind::Open(Bracket::Bars), length),
            ("rvert", _) => self.emit(Kind::Close(Bracket::Bars), length),
            ("langle", _) => self.emit(Kind::Open(Bracket::Angle), length),
            ("rangle", _) => self.emit(Kind::Close(Bracket::Angle), length),
            ("lbrace", _) => self.emit(Kind::Open(Bracket::Curly), length),
            ("rbrace", _) => self.emit(Kind::Close(Bracket::Curly), length),
            ("colon", _) => self.emit(Kind::Colon, length),
            ("land" | "wedge", _) => self.emit(Kind::Boundary, length),
            ("cr" | "newline" | "quad" | "qquad", _) => self.skip(Gap::Line, length),
            _ if is_among(word, LAYOUT) => self.skip(Gap::Space, length),
            ("tag", Some((inside, end))) if restricts(inside) => return self.words(inside, end),
            ("tag", Some((inside, end))) if inside.contains('=') => {
                return refuse(
                    self.span(end),
                    "this could be a label or one more equation",
                    "remove the tag",
                );
            }
            ("label" | "tag" | "hspace" | "phantom" | "hphantom", Some((_, end))) => {
                self.skip(Gap::Space, end)
            }
            ("tag", None) => {
                let number = self.rest()[length..]
                    .trim_start_matches(' ')
                    .trim_start_matches(|c: char| c.is_ascii_digit());
                self.emit(Kind::Boundary, self.rest().len() - number.len());
            }
            ("begin", Some(("array" | "alignat" | "alignat*" | "alignedat", end))) => {
                self.emit(Kind::Boundary, self.argument(end).map_or(end, |(_, columns_end)| columns_end));
            }
            ("begin", Some((name, end))) if !self.open.vector && self.is_vector(name) => {
                self.open.vector = true;
                self.emit(Kind::Open(Bracket::Square), end);
            }
            ("end", Some((_, end))) if self.open.vector => {
                self.open.vector = false;
                self.emit(Kind::Close(Bracket::Square), end);
            }
            ("mathbb" | "Bbb", Some(("R", end))) => return self.emit_name("ℝ", end),
            ("mathbb" | "Bbb", None) if self.rest()[length..].starts_with(" R") => {
                return self.emit_name("ℝ", length + 2);
            }
            ("R", _) => return self.emit_name("ℝ", length),
            ("begin" | "end", Some((_, end))) => self.emit(Kind::Boundary, end),
            ("text" | "textrm" | "mbox" | "mathrm", Some((inside, end)))
                if matches!(inside.trim(), "and" | "," | "") =>
            {
                self.emit(Kind::Boundary, end)
            }
            ("text" | "textrm" | "mbox", Some((inside, end))) if inside.len() > 1 => {
                return self.words(inside, end);
            }
            ("mathrm" | "mathit" | "operatorname", Some((inside, end)))
                if !inside.is_empty() && inside.bytes().all(|byte| byte.is_ascii_alphabetic()) =>
            {
                return self.long_name(inside.to_owned(), end);
            }
            ("partial", _) => return self.differential(length),
            ("in", _) => return self.emit_name("in", length),
            _ if is_greek(word) => return self.long_name(word.to_owned(), length),
            _ => self.emit(Kind::Stray, length),
        }
        Ok(())
    }

    /// Reads the argument that ends `end` bytes on like any other text, between boundaries.
    fn words(&mut self, inside: &str, end: usize) -> Outcome<()> {
        self.emit(Kind::Boundary, end - inside.len() - 1);
        let words = super::lex(self.text, self.span(inside.len()), Dialect::Plain, self.names)?;
        self.tokens.extend(words.into_iter().map(|word| Token { gap: word.gap.min(Gap::Space), ..word }));
        self.at += inside.len();
        self.emit(Kind::Boundary, 1);
        Ok(())
    }

    /// Whether an environment is one side of an equation, or may be.
    fn is_vector(&self, environment: &str) -> bool {
        let follows_sign = matches!(self.previous(), Some(Kind::Operator(Equals | Define)));
        matches!(environment, "pmatrix" | "bmatrix") || environment == "cases" && follows_sign
    }

    /// In `\frac12` and `\sqrt x` each character is an argument.
    fn command(&mut self, kind: Kind, length: usize) -> Outcome<()> {
        self.emit(kind, length);
        for _ in 0..if kind == Kind::Fraction { 2 } else { 1 } {
            self.skip(Gap::None, self.run_of(' '));
            match self.byte(0) {
                Some(b'0'..=b'9') => self.emit(Kind::Integer, 1),
                Some(b'a'..=b'z' | b'A'..=b'Z') => self.emit_name(&self.rest()[..1], 1)?,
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
        } else if self.open.braces > 0 {
            after.strip_prefix('.').or(past_brace.filter(|_| self.previous() == Some(Kind::Boundary)))
        } else {
            None
        };
        match decorated {
            Some(rest) => {
                self.open.braces = if left { self.open.braces + 1 } else { self.open.braces - 1 };
                self.emit(Kind::Boundary, self.rest().len() - rest.len());
            }
            None if after.starts_with('.') => {
                self.emit(Kind::Close(Bracket::Curly), self.rest().len() - after.len() + 1)
            }
            None if after.starts_with('|') => {
                let kind = if left { Kind::Open(Bracket::Bars) } else { Kind::Close(Bracket::Bars) };
                self.emit(kind, self.rest().len() - after.len() + 1)
            }
            None => self.skip(Gap::None, length),
        }
    }
}

/// Whether a tag says something of the solutions, and so is more than a label.
fn restricts(tag: &str) -> bool {
    let is_known = |word| is_among(word, CONDITIONS) || is_among(word, RESTRICTIONS);
    tag.contains(['<', '>', '≠', '≤', '≥', '⩽', '⩾', '∈'])
        || tag.split(|c: char| !c.is_alphabetic()).any(is_known)
}

/// Whether the letters after a backslash are the `n` of `\n` and a short name, rather than a command.
pub(in crate::input) fn is_escaped_line_end(word: &str) -> bool {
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
