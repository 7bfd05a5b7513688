//! Names, with their subscripts.

use super::Lexer;
use super::token::{Gap, Kind, Token};
use super::unicode::{plain_letter, subscript};
use crate::input::ast::{Bracket, Operator};
use crate::input::dialect::Dialect;
use crate::input::error::Outcome;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda lamda mu nu xi omicron \
    pi rho sigma tau upsilon phi chi psi omega ell hbar";

/// Whether `word` spells out one letter, as `lambda`, `Omega` and `varphi` do.
pub(in crate::input) fn is_greek(word: &str) -> bool {
    let word = word.strip_prefix("var").unwrap_or(word);
    GREEK.split(' ').any(|letter| letter.eq_ignore_ascii_case(word) && word.get(1..) == letter.get(1..))
}

impl Lexer<'_> {
    pub(super) fn name(&mut self) -> Outcome<()> {
        let rest = self.rest();
        let length = 1 + rest.bytes().skip(1).take_while(u8::is_ascii_alphanumeric).count();
        match (self.dialect, self.byte(length), self.byte(length + 1)) {
            // The prefix of a raw string.
            (Dialect::Python | Dialect::Sage, Some(b'"' | b'\''), _) if &rest[..length] == "r" => {
                self.skip(Gap::None, 1);
                Ok(())
            }
            (Dialect::Julia, Some(b'!'), Some(b'(' | b',')) => self.emit_name(&rest[..=length], length + 1),
            // `xsqrt(2)`
            (Dialect::Plain | Dialect::Latex, Some(b'('), _)
                if length > 4 && rest[..length].ends_with("sqrt") =>
            {
                self.emit_name(&rest[..length - 4], length - 4)
            }
            (_, Some(b'_' | b'[' | 0x80..), _) => self.long_name(rest[..length].to_owned(), length),
            _ => self.emit_name(&rest[..length], length),
        }
    }

    pub(super) fn emit_name(&mut self, spelling: &str, length: usize) -> Outcome<()> {
        let id = self.names.intern(spelling, self.span(length))?;
        self.emit(Kind::Name(id), length);
        Ok(())
    }

    /// Finishes a name whose first `length` bytes are spelt `spelling`. `x₁`, `x_1` and `x_{1}` are
    /// all spelt `x_1`.
    pub(super) fn long_name(&mut self, mut spelling: String, mut length: usize) -> Outcome<()> {
        let rest = self.rest();
        if spelling == "Subscript"
            && let Some(inside) = rest[length..].strip_prefix('[').and_then(|after| up_to(after, "]"))
            && inside.starts_with(|c: char| c.is_ascii_alphabetic())
            && let Some(name) = joined(inside)
        {
            return self.emit_name(&name, length + inside.len() + 2);
        }
        // After `\alpha`, a letter starts the next name.
        let mut open = !rest.starts_with('\\');
        let mut lowered = false;
        while let Some(c) = rest[length..].chars().next() {
            let after = &rest[length + c.len_utf8()..];
            if let Some(digit) = subscript(c) {
                spelling.extend((!lowered).then_some('_').into_iter().chain([digit]));
                (open, lowered) = (false, true);
            } else if c == '_' {
                let digits = self.digits(length + 1);
                let token = match self.dialect {
                    Dialect::Latex if digits > 1 && after[digits..].starts_with(char::is_alphabetic) => {
                        self.at += length + 1;
                        return self.ask_token('_', digits);
                    }
                    Dialect::Latex => one_token(after, digits),
                    _ => None,
                };
                if let Some((inside, taken)) = braced_subscript(after).or(token) {
                    spelling.extend(["_", &inside]);
                    length += 1 + taken;
                    break;
                } else if self.is_informal()
                    && !after
                        .starts_with(|c: char| c == '_' || c.is_ascii_digit() || plain_letter(c).is_some())
                    || self.dialect == Dialect::Mathematica
                {
                    break;
                }
                spelling.push('_');
                open = true;
            } else if let Some(letter) = plain_letter(c).or(c.is_ascii_digit().then_some(c)).filter(|_| open)
            {
                spelling.push(letter);
            } else {
                break;
            }
            length += c.len_utf8();
        }
        self.emit_name(&spelling, length)
    }

    /// `∂x` and `\partial x` are the one name `∂x`. The sign has `length` bytes.
    pub(super) fn differential(&mut self, length: usize) -> Outcome<()> {
        self.emit(Kind::Stray, length);
        self.skip(Gap::None, self.run_of(' '));
        let count = self.tokens.len();
        let starts_name = |rest: &str| {
            let command =
                rest.strip_prefix('\\').and_then(|after| after.split(|c: char| !c.is_alphabetic()).next());
            rest.starts_with(char::is_alphabetic) || command.is_some_and(is_greek)
        };
        if let Some(byte) = self.byte(0).filter(|_| starts_name(self.rest())) {
            self.token(byte)?;
        }
        if let [sign, name] = self.tokens[count - 1..]
            && let Some(id) = name.name()
        {
            let span = sign.span.to(name.span);
            let kind = Kind::Name(self.names.intern(&format!("∂{}", &self.names[id]), span)?);
            self.tokens.splice(count - 1.., [Token { kind, span, ..sign }]);
        }
        Ok(())
    }

    /// The start of a name, Mathematica's blank in `f[x_]`, or the `_1` of `x^2_1`, which belongs to
    /// the name before the power.
    pub(super) fn underscore(&mut self) -> Outcome<()> {
        let (after, digits) = (&self.rest()[1..], self.digits(1));
        let attached = self.gap == Gap::None && self.tokens.last().is_some_and(|last| !last.awaits_operand());
        let follows_operand =
            attached && !matches!(self.previous(), Some(Kind::Open(_) | Kind::Comma | Kind::Semicolon));
        let braced = self.previous() == Some(Kind::Close(Bracket::Curly));
        let place = self.tokens.len().saturating_sub(if braced { 5 } else { 3 });
        if !follows_operand && (!self.is_informal() || after.starts_with(|c: char| c.is_ascii_alphabetic())) {
            return self.name();
        } else if matches!(self.previous(), Some(Kind::Name(_))) && after.starts_with([',', ']']) {
            self.skip(Gap::None, 1);
        } else if let Some((subscript, taken)) = braced_subscript(after).or(one_token(after, digits))
            && let [name, caret, .., last] = self.tokens[place..]
            && (braced || last.kind == Kind::Integer)
            && caret.is(Operator::Power)
            && let Some(stem) = name.name().map(|id| &self.names[id])
            && stem.chars().all(char::is_alphabetic)
        {
            self.tokens[place].kind =
                Kind::Name(self.names.intern(&format!("{stem}_{subscript}"), name.span)?);
            self.skip(Gap::None, 1 + taken);
        } else {
            self.emit(Kind::Stray, 1);
        }
        Ok(())
    }
}

/// A subscript without braces in TeX, and the bytes taken: one letter or command, or else the digits.
fn one_token(text: &str, digits: usize) -> Option<(String, usize)> {
    let command =
        text.strip_prefix('\\').map(|name| &name[..name.bytes().take_while(u8::is_ascii_alphabetic).count()]);
    match (command, text.chars().next()?) {
        (Some(name), _) => is_greek(name).then(|| (name.to_owned(), name.len() + 1)),
        (None, '0'..='9') => Some((text[..digits].to_owned(), digits)),
        (None, c) => plain_letter(c).map(|letter| (letter.into(), c.len_utf8())),
    }
}

/// The text up to `close`, if that is near.
fn up_to<'a>(text: &'a str, close: &str) -> Option<&'a str> {
    let near = &text[..text.floor_char_boundary(32)];
    near.find(close).map(|end| &text[..end])
}

/// The inside of `{12}`, `{i,j}` or `{\text{max}}`, and the bytes taken.
fn braced_subscript(text: &str) -> Option<(String, usize)> {
    let (open, close) = [("{\\text{", "}}"), ("{\\mathrm{", "}}"), ("{", "}")]
        .into_iter()
        .find(|(open, _)| text.starts_with(open))?;
    let inside = up_to(&text[open.len()..], close)?;
    joined(inside).map(|subscript| (subscript, open.len() + inside.len() + close.len()))
}

/// `i, j` as `i_j`.
fn joined(list: &str) -> Option<String> {
    let parts: Vec<&str> = list.split(',').map(str::trim).collect();
    let plain = parts.iter().all(|part| !part.is_empty() && part.bytes().all(|b| b.is_ascii_alphanumeric()));
    plain.then(|| parts.join("_"))
}
