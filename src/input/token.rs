//! Tokens, and the table of the names in them.

use std::collections::BTreeMap;

use super::error::{Outcome, Span, fault};
use super::limits::{MAX_NAME_LENGTH, MAX_NAMES, MAX_UNKNOWNS};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Digits alone.
    Integer,
    /// Any other literal: `0.5`, `1e-3`, `½`.
    Decimal,
    /// A raised whole number: `²`, `⁻³`.
    Superscript,
    Name(NameId),
    Plus,
    Minus,
    Times,
    Divide,
    Caret,
    /// LaTeX's `\frac`.
    Fraction,
    Open(Bracket),
    Close(Bracket),
    /// `=`
    Equals,
    /// `==`
    DoubleEquals,
    /// `:=`, `->`
    Define,
    Comma,
    Semicolon,
    /// What parts equations outside the code of any language: `&&`, `$`, `\end{…}`.
    Boundary,
    Colon,
    Dot,
    Quote,
    /// Anything else. It is an error only if it turns out to be in an equation.
    Stray,
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    Line,
    /// LaTeX's `\\`.
    Row,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub gap: Gap,
    pub start: u32,
    pub end: u32,
}

impl Token {
    pub fn span(&self) -> Span {
        self.start as usize..self.end as usize
    }

    pub fn name(&self) -> Option<NameId> {
        if let Kind::Name(id) = self.kind { Some(id) } else { None }
    }

    pub fn is_equals(&self) -> bool {
        matches!(self.kind, Kind::Equals | Kind::DoubleEquals)
    }

    pub fn is_sign(&self) -> bool {
        matches!(self.kind, Kind::Plus | Kind::Minus)
    }

    pub fn awaits_operand(&self) -> bool {
        self.is_sign() || self.is_infix()
    }

    /// Whether an operand must stand on each side.
    pub fn is_infix(&self) -> bool {
        self.is_equals() || matches!(self.kind, Kind::Times | Kind::Divide | Kind::Caret | Kind::Define)
    }

    /// The number of open brackets after this token, given the number before it.
    #[inline]
    pub fn depth_after(&self, depth: usize) -> usize {
        match self.kind {
            Kind::Open(_) => depth + 1,
            Kind::Close(_) => depth.saturating_sub(1),
            _ => depth,
        }
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Integer | Kind::Decimal)
    }
}

/// From the first token to the last.
pub(super) fn span_of(tokens: &[Token]) -> Span {
    tokens.first().zip(tokens.last()).map_or(0..0, |(first, last)| first.start as usize..last.end as usize)
}

/// The place of the bracket that closes the one that `tokens` starts with.
pub(super) fn closing(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0usize;
    for (place, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open(_) => depth += 1,
            Kind::Close(_) if depth == 1 => return Some(place),
            Kind::Close(_) if depth > 1 => depth -= 1,
            _ if depth == 0 => return None,
            _ => {}
        }
    }
    None
}

/// What is inside, if one pair of brackets encloses all of `tokens`.
pub(super) fn enclosed(tokens: &[Token]) -> Option<&[Token]> {
    let last = tokens.last()?;
    (matches!(last.kind, Kind::Close(_)) && closing(tokens)? == tokens.len() - 1)
        .then(|| &tokens[1..tokens.len() - 1])
}

/// The parts between the separators that are outside all brackets.
pub(super) fn split_outside(
    tokens: &[Token],
    separates: impl Fn(&Token) -> bool,
) -> impl Iterator<Item = &[Token]> {
    let mut depth = 0usize;
    tokens.split(move |token| {
        depth = token.depth_after(depth);
        depth == 0 && separates(token)
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NameId(u8, u8);

impl NameId {
    fn new(index: usize) -> Self {
        Self(index as u8, (index >> 8) as u8)
    }

    pub fn index(self) -> usize {
        usize::from(self.0) | usize::from(self.1) << 8
    }
}

/// Each distinct name once, in its standard spelling.
#[derive(Debug, Default)]
pub(super) struct Names {
    spellings: Vec<String>,
    ids: BTreeMap<String, NameId>,
    /// The first few short names, packed in a word: nearly every look-up ends here.
    short: Vec<(u64, NameId)>,
}

impl Names {
    #[inline]
    pub fn intern(&mut self, spelling: &str, span: Span) -> Outcome<NameId> {
        let packed =
            (spelling.len() <= 8).then(|| spelling.bytes().fold(0, |word, b| word << 8 | u64::from(b)));
        match self.short.iter().find(|(word, _)| Some(*word) == packed) {
            Some(&(_, id)) => Ok(id),
            None => self.intern_slowly(spelling, packed, span),
        }
    }

    fn intern_slowly(&mut self, spelling: &str, packed: Option<u64>, span: Span) -> Outcome<NameId> {
        if let Some(&id) = self.ids.get(spelling) {
            return Ok(id);
        }
        if spelling.chars().nth(MAX_NAME_LENGTH).is_some() {
            let message = format!("this name is past the limit of {MAX_NAME_LENGTH} characters");
            return Err(fault(span, message, "shorten it"));
        }
        if self.spellings.len() == MAX_NAMES {
            let message = format!("this is past the limit of {MAX_NAMES} different names");
            return Err(fault(span, message, format!("a system has at most {MAX_UNKNOWNS} unknowns")));
        }
        let id = NameId::new(self.spellings.len());
        self.spellings.push(spelling.to_owned());
        self.ids.insert(spelling.to_owned(), id);
        if self.short.len() < 16 {
            self.short.extend(packed.map(|word| (word, id)));
        }
        Ok(id)
    }

    pub fn spelling(&self, id: NameId) -> &str {
        &self.spellings[id.index()]
    }

    pub fn len(&self) -> usize {
        self.spellings.len()
    }
}

/// A text with its tokens.
pub(super) struct Source<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token>,
    pub names: Names,
}

impl Source<'_> {
    pub fn spelling(&self, id: NameId) -> &str {
        self.names.spelling(id)
    }

    pub fn find(&self, spelling: &str) -> Option<NameId> {
        self.names.ids.get(spelling).copied()
    }

    /// The token as it was typed.
    pub fn typed(&self, token: &Token) -> &str {
        &self.text[token.span()]
    }

    /// The standard spelling of a name, and nothing for other tokens.
    pub fn word(&self, token: &Token) -> &str {
        token.name().map_or("", |id| self.spelling(id))
    }
}
