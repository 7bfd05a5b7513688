//! Text to tokens. Every dialect's spelling of a symbol becomes the same token.

mod latex;
mod name;
pub(super) mod token;
mod unicode;

pub(super) use latex::is_escaped_line_end;
pub(super) use name::is_greek;
pub(super) use unicode::{superscript_digit, vulgar_fraction};

use super::ast::{Bracket, Comparison::*, Operator, Operator::*};
use super::dialect::{Dialect, Rules, Style};
use super::error::{Outcome, Span, ask, is_line_end, refuse};
use token::{Gap, Kind, Names, Token};

/// Reads the part `span` of `text`.
pub(super) fn lex(text: &str, span: Span, dialect: Dialect, names: &mut Names) -> Outcome<Vec<Token>> {
    let (text, at) = (&text[..span.end as usize], span.start as usize);
    let (rules, tokens) = (dialect.rules(), Vec::with_capacity(span.range().len() * 3 / 4));
    let mut lexer =
        Lexer { text, at, dialect, rules, gap: Gap::Line, tokens, names, open: Default::default() };
    while let Some(byte) = lexer.byte(0) {
        lexer.token(byte)?;
    }
    if dialect == Dialect::Latex {
        latex::settle_columns(&mut lexer.tokens);
    }
    Ok(lexer.tokens)
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    dialect: Dialect,
    rules: &'static Rules,
    gap: Gap,
    tokens: Vec<Token>,
    names: &'a mut Names,
    open: Enclosures,
}

/// What is open, where the closing mark means something else alone.
#[derive(Default)]
struct Enclosures {
    /// The `\left\{` that only decorate a system.
    braces: usize,
    /// A LaTeX environment that stands for a vector.
    vector: bool,
    /// The `<` of `<f, g>`.
    ideal: bool,
}

impl<'a> Lexer<'a> {
    fn byte(&self, ahead: usize) -> Option<u8> {
        self.text.as_bytes().get(self.at + ahead).copied()
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The number of ASCII digits that start `ahead` bytes on.
    fn digits(&self, ahead: usize) -> usize {
        let rest = self.text.as_bytes().get(self.at + ahead..).unwrap_or_default();
        rest.iter().take_while(|byte| byte.is_ascii_digit()).count()
    }

    fn run_of(&self, c: char) -> usize {
        self.rest().len() - self.rest().trim_start_matches(c).len()
    }

    fn span(&self, length: usize) -> Span {
        Span::new(self.at..self.at + length)
    }

    fn emit(&mut self, kind: Kind, length: usize) {
        self.tokens.push(Token { kind, gap: self.gap, span: self.span(length) });
        self.gap = Gap::None;
        self.at += length;
    }

    fn sign(&mut self, operator: Operator, length: usize) {
        self.emit(Kind::Operator(operator), length);
    }

    fn skip(&mut self, gap: Gap, length: usize) {
        self.gap = self.gap.max(gap);
        self.at += length;
    }

    fn skip_line(&mut self) {
        self.skip(Gap::Space, self.rest().find(is_line_end).unwrap_or(self.rest().len()));
    }

    fn previous(&self) -> Option<Kind> {
        self.tokens.last().map(|token| token.kind)
    }

    /// Whether the text is not in a programming language that we know.
    fn is_informal(&self) -> bool {
        self.rules.style != Style::Code || self.dialect == Dialect::Script
    }

    fn token(&mut self, byte: u8) -> Outcome<()> {
        match byte {
            b'0'..=b'9' => self.number()?,
            b'a'..=b'z' | b'A'..=b'Z' => self.name()?,
            b' ' | b'\t' => self.skip(Gap::Space, 1),
            b'\n' | b'\r' | 0x0b | 0x0c => self.skip(Gap::Line, 1),
            _ if self.comment(byte)? => {}
            // In `1/.5` the point belongs to the number.
            _ => match self.rules.signs.iter().find(|(sign, _)| self.rest().starts_with(sign)) {
                Some(&(sign, kind)) if sign != "/." || self.digits(2) == 0 => self.emit(kind, sign.len()),
                _ => self.punctuation(byte, self.byte(1).unwrap_or(0))?,
            },
        }
        Ok(())
    }

    fn punctuation(&mut self, byte: u8, next: u8) -> Outcome<()> {
        let (informal, previous) = (self.is_informal(), self.previous());
        match (byte, next) {
            (b'+', b'/') if self.byte(2) == Some(b'-') => self.emit(Kind::Stray, 3),
            (b'+', b'-') if self.is_plus_or_minus() => self.emit(Kind::Stray, 2),
            (b'+', _) => self.sign(Add, 1),
            (b'^', _) => self.sign(Power, 1),
            (b'*', b'*') | (b'.', b'^') => self.sign(Power, 2),
            (b'*', _) => self.sign(Multiply, 1),
            (b'-', b'-') if self.byte(2) == Some(b'-') => self.emit(Kind::Stray, self.run_of('-')),
            (b'-', b'-') if informal && self.gap > Gap::None && self.byte(2) == Some(b' ') => {
                self.emit(Kind::Stray, 2)
            }
            (b'-', b'>') => self.sign(Lambda, 2),
            (b'-', _) => self.sign(Subtract, 1),
            // Julia's exact fraction. In a script it may be Python's floor.
            (b'/', b'/')
                if self.rules.style != Style::Code
                    && previous == Some(Kind::Integer)
                    && self.gap == Gap::None =>
            {
                self.sign(Divide, 2)
            }
            // In `|x||y|` and `||x| - 1|` each bar is its own.
            (b'|', b'|') if informal && (self.gap == Gap::None || self.byte(2) != Some(b' ')) => {
                self.emit(Kind::Bar, 1)
            }
            (b'=', b'/') if informal && self.byte(2) == Some(b'=') => self.sign(Compare(NotEqual), 3),
            (b'/', b'/') | (b'|', b'|') | (b'=', b'<' | b'>') => self.emit(Kind::Stray, 2),
            (b'/', b'\\') if self.byte(2) == Some(b' ') && self.dialect == Dialect::Plain => {
                self.emit(Kind::Boundary, 2)
            }
            (b'/', b'0'..=b'9') if self.dialect == Dialect::Singular && self.ends_in_numerator() => {
                self.sign(Fraction, 1)
            }
            (b'/', _) => self.sign(Divide, 1),
            (b'.', b'0'..=b'9') => self.number()?,
            (b'.', b'*') => self.sign(Multiply, 2),
            (b'.', b'/') => self.sign(Divide, 2),
            (b'.', b'.') => self.ellipsis(),
            (b'.', _) => self.emit(Kind::Dot, 1),
            (b'{', b'}') if self.dialect == Dialect::Latex => self.skip(Gap::None, 2),
            (b'{', b',') => self.emit(Kind::Stray, 2),
            (b'(', _) => self.emit(Kind::Open(Bracket::Round), 1),
            (b'[', _) => self.emit(Kind::Open(Bracket::Square), 1),
            (b'{', _) => self.emit(Kind::Open(Bracket::Curly), 1),
            (b')', _) => self.emit(Kind::Close(Bracket::Round), 1),
            (b']', _) => self.emit(Kind::Close(Bracket::Square), 1),
            (b'}', _) => self.emit(Kind::Close(Bracket::Curly), 1),
            (b'<', _) if matches!(previous, None | Some(Kind::Dot | Kind::Operator(Equals | Define))) => {
                self.open.ideal = true;
                self.emit(Kind::Open(Bracket::Angle), 1);
            }
            (b'>', _) if std::mem::take(&mut self.open.ideal) => self.emit(Kind::Close(Bracket::Angle), 1),
            (b'=', b'=') => self.sign(Compare(Equal), 2),
            // Before a decimal it may well mean "about".
            (b'~', b'=')
                if informal
                    && self.rest()[2..]
                        .trim_start_matches([' ', '-'])
                        .trim_start_matches(|c: char| c.is_ascii_digit())
                        .starts_with('.') =>
            {
                self.emit(Kind::Stray, 2)
            }
            (b'!' | b'~', b'=') | (b'<', b'>') => self.sign(Compare(NotEqual), 2),
            (b'<', b'=') => self.sign(Compare(AtMost), 2),
            (b'>', b'=') => self.sign(Compare(AtLeast), 2),
            (b'<', _) => self.sign(Compare(Less), 1),
            (b'>', _) => self.sign(Compare(Greater), 1),
            (b'=', _) => self.sign(Equals, 1),
            (b':', b'=') => self.sign(Define, 2),
            (b':', _) => self.emit(Kind::Colon, 1),
            (b',', _) => self.emit(Kind::Comma, 1),
            (b';', _) => self.emit(Kind::Semicolon, 1),
            (b'&', _) if self.dialect == Dialect::Latex => {
                self.emit(if self.open.vector { Kind::Comma } else { Kind::Column }, 1)
            }
            (b'~', _) if self.dialect == Dialect::Latex => self.skip(Gap::Space, 1),
            (b'&' | b'$' | b'`', _) if informal => self.emit(Kind::Boundary, self.run_of(byte.into())),
            (b'|', _) if informal => self.emit(Kind::Bar, 1),
            (b'"' | b'\'', _) => self.quote(byte.into(), byte.into()),
            (b'_', _) => self.underscore()?,
            // MATLAB's handle of a function.
            (b'@', b'a'..=b'z' | b'A'..=b'Z') if self.dialect == Dialect::Matlab => self.skip(Gap::None, 1),
            (b'@', b'a'..=b'z') => self.name()?,
            (b'%', b'a'..=b'z') if self.dialect == Dialect::Maxima => self.name()?,
            (b'\\', _) => self.backslash()?,
            // The end-of-file mark of DOS.
            (0x1a, _) if self.at + 1 == self.text.len() => self.skip(Gap::Line, 1),
            (0x80.., _) => self.unicode()?,
            _ => self.emit(Kind::Stray, 1),
        }
        Ok(())
    }

    /// Whether `+-` is the ± of `x = +-1` or `1 +- 2`, and not the `x +-2y` that a program prints.
    fn is_plus_or_minus(&self) -> bool {
        let starts_side =
            self.tokens.last().is_some_and(|last| last.is_relation() || last.kind == Kind::Comma);
        self.rules.style == Style::Mathematics
            && (starts_side || self.gap == Gap::Space && self.byte(2) == Some(b' '))
    }

    /// Singular reads `1/2` as one number, but not `1 / 2`.
    fn ends_in_numerator(&self) -> bool {
        let mut before = self.tokens.iter().rev();
        self.gap == Gap::None
            && before.next().is_some_and(|token| token.kind == Kind::Integer)
            && !before.next().is_some_and(|token| token.is(Fraction) || token.is(Power))
    }

    /// Skips a comment, if one starts here.
    fn comment(&mut self, byte: u8) -> Outcome<bool> {
        let rest = self.rest();
        let fits = |&&(start, _): &&(&str, &str)| {
            start.as_bytes()[0] == byte
                && rest.starts_with(start)
                && (start != "%{" || self.stands_alone(self.at))
                && (self.dialect, self.gap, self.previous())
                    != (Dialect::Latex, Gap::None, Some(Kind::Integer))
        };
        match self.rules.comments.iter().find(fits) {
            Some(&(start, end)) if !end.is_empty() => self.block_comment(start, end)?,
            Some(_) => self.skip_line(),
            None if byte == b'#' && self.gap == Gap::Line || self.is_informal_comment(byte) => {
                self.skip_line()
            }
            None => return Ok(false),
        }
        Ok(true)
    }

    /// Whether the two characters at `at` are all of their line, as MATLAB asks of `%{` and `%}`.
    fn stands_alone(&self, at: usize) -> bool {
        let before = self.text[..at].trim_end_matches([' ', '\t']).chars().next_back();
        before.is_none_or(is_line_end)
            && self.text[at + 2..].trim_start_matches([' ', '\t']).chars().next().is_none_or(is_line_end)
    }

    fn block_comment(&mut self, start: &str, end: &str) -> Outcome<()> {
        let nests = start != "/*" && start != "-*" || self.dialect == Dialect::Maxima;
        let (mut at, mut depth) = (self.at + 2, 1);
        while depth > 0 {
            let Some(mark) = self.text.as_bytes().get(at..at + 2) else {
                return refuse(self.span(2), "this comment is not closed", format!("end it with `{end}`"));
            };
            let change = i32::from(nests && mark == start.as_bytes()) - i32::from(mark == end.as_bytes());
            let counts = change != 0 && (start != "%{" || self.stands_alone(at));
            (at, depth) = if counts { (at + 2, depth + change) } else { (at + 1, depth) };
        }
        let ends_line = self.is_informal() && self.text[self.at..at].contains(is_line_end);
        self.skip(if ends_line { Gap::Line } else { Gap::Space }, at - self.at);
        Ok(())
    }

    /// `%`, `//` and `--` are operators too, so they start a comment only where none can be meant.
    fn is_informal_comment(&self, byte: u8) -> bool {
        let length = match (byte, self.byte(1)) {
            (b'%', _) => 1,
            (b'/', Some(b'/')) | (b'-', Some(b'-')) => 2,
            _ => return false,
        };
        let after = self.rest()[length..].strip_prefix(' ').unwrap_or_default();
        let (word, more) = after.split_at(after.find(|c: char| !c.is_alphabetic()).unwrap_or(after.len()));
        let has_more = more.strip_prefix(' ').is_some_and(|next| next.starts_with(char::is_alphabetic));
        let is_prose = !word.is_empty() && (has_more || word.len() > 2 && self.names.find(word).is_none());
        let ends_statement =
            self.gap == Gap::Line || matches!(self.previous(), Some(Kind::Semicolon | Kind::Comma));
        let is_constant =
            byte == b'%' && self.gap < Gap::Line && after.is_empty() && self.previous() == Some(Kind::Comma);
        self.is_informal()
            && (is_prose && self.gap > Gap::None || ends_statement && byte != b'-' && !is_constant)
    }

    /// A string, or a prime.
    fn quote(&mut self, open: char, close: char) {
        let rest = self.rest();
        let follows_operand = matches!(self.previous(), Some(Kind::Name(_) | Kind::Close(_) | Kind::Prime));
        if open == '\''
            && self.gap == Gap::None
            && follows_operand
            && !matches!(self.dialect, Dialect::Python | Dialect::Sage)
        {
            return self.emit(Kind::Prime, 1);
        }
        let mut escaped = false;
        let ends = |c: char| {
            let is_escaped = std::mem::replace(&mut escaped, false);
            escaped = c == '\\' && !is_escaped && self.dialect != Dialect::Matlab;
            c == close && !is_escaped || is_line_end(c)
        };
        let length = match ["\"\"\"", "'''"].into_iter().find(|mark| rest.starts_with(mark)) {
            Some(mark) => rest[3..].find(mark).map_or(rest.len(), |inside| inside + 6),
            None => rest[open.len_utf8()..].find(ends).map_or(rest.len(), |inside| open.len_utf8() + inside),
        };
        match &rest[length..] {
            _ if length >= 6 && rest[..length].ends_with(&format!("{open}{open}{open}")) => {
                self.emit(Kind::Text, length)
            }
            after if after.starts_with(close) => self.emit(Kind::Text, length + close.len_utf8()),
            _ => self.emit(Kind::Stray, length),
        }
    }

    /// Skips a mark of `length` bytes and the line end after it, if there is one.
    fn continue_line(&mut self, length: usize) -> bool {
        let after = self.rest()[length..].trim_start_matches([' ', '\t']);
        let is_matlab = self.dialect == Dialect::Matlab;
        let after = after.trim_start_matches(|c| is_matlab && !is_line_end(c));
        let next_line = after.strip_prefix("\r\n").or_else(|| after.strip_prefix(is_line_end));
        next_line.map(|next| self.skip(Gap::Space, self.rest().len() - next.len())).is_some()
    }

    /// MATLAB continues a line with three dots. After a sign they may as well stand for omitted terms,
    /// but then another sign follows.
    fn ellipsis(&mut self) {
        let dots = self.run_of('.');
        let omits = self.tokens.last().is_some_and(Token::is_sign)
            && self.rest()[dots..].trim_start().starts_with(['+', '-']);
        let repeats = self.is_informal() && self.gap == Gap::None && self.previous() == Some(Kind::Decimal);
        if dots == 2 && matches!(self.dialect, Dialect::Maple | Dialect::Script) {
            self.sign(Range, 2);
        } else if dots != 3 || omits || repeats || !self.continue_line(dots) {
            self.emit(Kind::Stray, dots);
        }
    }

    fn number(&mut self) -> Outcome<()> {
        let whole = self.digits(0);
        let length = self.decimal_length(whole);
        let ends_in = |unit: &[u8]| {
            self.byte(length).is_some_and(|byte| unit.contains(&byte))
                && !self.byte(length + 1).is_some_and(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        };
        let is_exponent = self.gap == Gap::None && self.previous() == Some(Kind::Operator(Power));
        let letter_follows = self.byte(length).is_some_and(|byte| byte.is_ascii_alphabetic());
        match self.dialect {
            Dialect::Python | Dialect::Sage | Dialect::Script if ends_in(b"jJ") => {
                self.emit(Kind::Stray, length + 1)
            }
            Dialect::Matlab if ends_in(b"ij") => self.emit(Kind::Stray, length + 1),
            // Hexadecimal, octal and binary.
            _ if !self.is_informal() && self.rest().starts_with('0') && length == 1 && letter_follows => {
                self.emit(Kind::Stray, 2)
            }
            Dialect::Latex if is_exponent && whole > 1 && letter_follows => {
                return self.ask_token('^', whole);
            }
            _ => self.emit(if length == whole { Kind::Integer } else { Kind::Decimal }, length),
        }
        Ok(())
    }

    /// TeX raises or lowers one digit only, but people forget the braces.
    fn ask_token(&self, sign: char, digits: usize) -> Outcome<()> {
        let digits = &self.rest()[..digits];
        ask(
            self.span(digits.len()),
            &format!("{sign}{{{digits}}}"),
            &format!("{sign}{} \\cdot {}", &digits[..1], &digits[1..]),
        )
    }

    fn decimal_length(&self, mut length: usize) -> usize {
        while self.byte(length) == Some(b'_') && self.digits(length + 1) == 3 {
            length += 4;
        }
        // The point of MATLAB's `2.^x` changes nothing.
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
            // In `x^2e-1`, and in Singular's `2e2`, the e is an unknown.
            _ if self.is_informal() && self.previous() == Some(Kind::Operator(Power)) => return length,
            _ if self.dialect == Dialect::Singular && length == self.digits(0) => {
                return length;
            }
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
