//! Names, with their subscripts and indices.

use super::Lexer;
use super::unicode::{plain_letter, subscript};
use crate::input::error::Outcome;
use crate::input::token::{Bracket, Gap, Kind};

const GREEK: [&str; 27] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "lamda",
    "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega", "ell",
    "hbar",
];

/// Whether `word` spells out one letter, as `lambda`, `Omega` and `varphi` do.
pub(in crate::input) fn is_greek(word: &str) -> bool {
    let word = word.strip_prefix("var").unwrap_or(word);
    GREEK.iter().any(|letter| letter.eq_ignore_ascii_case(word) && word.get(1..) == letter.get(1..))
}

/// Modules whose prefix, as in `sp.Eq`, says nothing.
const MODULES: [&str; 10] =
    ["sp", "sym", "sympy", "np", "numpy", "scipy", "optimize", "math", "Math", "fractions"];

impl Lexer<'_> {
    #[inline]
    pub(super) fn name(&mut self) -> Outcome<()> {
        let rest = self.rest();
        let length = 1 + rest.bytes().skip(1).take_while(u8::is_ascii_alphanumeric).count();
        if matches!(self.byte(length), Some(b'_' | b'[' | b'(' | b'.' | 0x80..)) {
            return self.long_name(rest[..length].to_owned(), length);
        }
        self.emit_name(&rest[..length], length)
    }

    #[inline]
    pub(super) fn emit_name(&mut self, spelling: &str, length: usize) -> Outcome<()> {
        let id = self.names.intern(spelling, self.at..self.at + length)?;
        self.emit(Kind::Name(id), length);
        Ok(())
    }

    /// Finishes a name whose first `length` bytes are spelt `spelling`. `x₁`, `x_1` and `x_{1}` are
    /// all spelt `x_1`; `x(1)`, `x[1]` and `x[[1]]` are all spelt `x[1]`.
    pub(super) fn long_name(&mut self, mut spelling: String, mut length: usize) -> Outcome<()> {
        let rest = self.rest();
        if MODULES.contains(&spelling.as_str())
            && rest[length..].strip_prefix('.').is_some_and(|after| after.starts_with(char::is_alphabetic))
        {
            self.at += length + 1;
            return Ok(());
        }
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
                if let Some((inside, taken)) = braced_subscript(after) {
                    spelling.extend(["_", &inside]);
                    length += 1 + taken;
                    break;
                } else if !after.starts_with(|c: char| c.is_ascii_digit() || plain_letter(c).is_some()) {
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
        if let Some((inside, taken)) = index(&spelling, &rest[length..]) {
            spelling.extend(["[", &inside, "]"]);
            length += taken;
        }
        self.emit_name(&spelling, length)
    }

    /// The `_1` of LaTeX's `x^2_1` belongs to the name before the power.
    pub(super) fn late_subscript(&mut self) -> Outcome<()> {
        let after = &self.rest()[1..];
        let digits = self.digits(1);
        let subscript =
            braced_subscript(after).or((digits > 0).then(|| (after[..digits].to_owned(), digits)));
        let braced = self.previous() == Some(Kind::Close(Bracket::Curly));
        let place = self.tokens.len().saturating_sub(if braced { 5 } else { 3 });
        if let Some((subscript, taken)) = subscript
            && let [name, caret, .., last] = self.tokens[place..]
            && (braced || last.kind == Kind::Integer)
            && caret.kind == Kind::Caret
            && let Some(stem) = name.name().map(|id| self.names.spelling(id))
            && stem.chars().all(char::is_alphabetic)
        {
            self.tokens[place].kind =
                Kind::Name(self.names.intern(&format!("{stem}_{subscript}"), name.span())?);
            self.skip(Gap::None, 1 + taken);
        } else {
            self.emit(Kind::Stray, 1);
        }
        Ok(())
    }
}

/// The text up to `close`, if that is near.
fn up_to<'a>(text: &'a str, close: &str) -> Option<&'a str> {
    let near = &text[..text.floor_char_boundary(32)];
    near.find(close).map(|end| &text[..end])
}

/// The inside of `{12}` or `{i,j}`, and the bytes taken.
fn braced_subscript(text: &str) -> Option<(String, usize)> {
    let inside = up_to(text.strip_prefix('{')?, "}")?;
    joined(inside).map(|subscript| (subscript, inside.len() + 2))
}

/// `i, j` as `i_j`.
fn joined(list: &str) -> Option<String> {
    let parts: Vec<&str> = list.split(',').map(str::trim).collect();
    let plain = parts.iter().all(|part| !part.is_empty() && part.bytes().all(|b| b.is_ascii_alphanumeric()));
    plain.then(|| parts.join("_"))
}

/// The inside of `[1]`, `[1, 2]`, `[[1]]` or `(1)`, and the bytes taken.
fn index(name: &str, text: &str) -> Option<(String, usize)> {
    // `S(1)` is SymPy's exact 1, and a longer name before a round bracket is a function.
    let indexes_roundly = name.chars().count() == 1 && name != "S";
    let (open, close) =
        [("[[", "]]"), ("[", "]"), ("(", ")")].into_iter().find(|(open, _)| text.starts_with(open))?;
    if open == "(" && !indexes_roundly || crate::input::vocabulary::is_function(name) {
        return None;
    }
    let inside = up_to(&text[open.len()..], close)?;
    let parts: Vec<&str> = inside.split(',').map(str::trim).collect();
    let whole = parts.iter().all(|part| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit()));
    whole.then(|| (parts.join(","), inside.len() + 2 * open.len()))
}
