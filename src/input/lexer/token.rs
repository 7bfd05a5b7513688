//! Tokens, and the table of the names in them.

use std::ops::Index;

use rustc_hash::FxHashMap;

use crate::input::ast::{Bracket, Comparison, Operator, Unary};
use crate::input::error::{Outcome, Span, refuse};
use crate::input::limits::{MAX_NAME_LENGTH, MAX_NAMES, MAX_UNKNOWNS};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Kind {
    /// Digits alone.
    Integer,
    /// Any other literal: `0.5`, `1e-3`, `½`.
    Decimal,
    /// A raised whole number: `²`, `⁻³`.
    Superscript,
    Name(NameId),
    /// A string, with its quotes.
    Text,
    Operator(Operator),
    /// `\sqrt`, `\dot`, `∇`: it takes the next operand, and no power of it.
    Command(Unary),
    /// LaTeX's `\frac`, which takes two.
    Fraction,
    Prime,
    Open(Bracket),
    Close(Bracket),
    Bar,
    Comma,
    Semicolon,
    /// What parts equations outside the code of any language: `&&`, `$`, `\end{…}`.
    Boundary,
    /// LaTeX's `&`, until it is known to align or to part.
    Column,
    Colon,
    Dot,
    /// Anything else.
    Stray,
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::input) enum Gap {
    None,
    Space,
    Line,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::input) struct Token {
    pub kind: Kind,
    pub gap: Gap,
    pub span: Span,
}

impl Token {
    pub fn name(&self) -> Option<NameId> {
        if let Kind::Name(id) = self.kind { Some(id) } else { None }
    }

    pub fn is(&self, operator: Operator) -> bool {
        self.kind == Kind::Operator(operator)
    }

    pub fn is_relation(&self) -> bool {
        matches!(self.kind, Kind::Operator(Operator::Equals | Operator::Compare(_)))
    }

    pub fn is_equality(&self) -> bool {
        self.is(Operator::Equals) || self.is(Operator::Compare(Comparison::Equal))
    }

    pub fn is_inequality(&self) -> bool {
        self.is_relation() && !self.is_equality()
    }

    pub fn is_sign(&self) -> bool {
        self.is(Operator::Add) || self.is(Operator::Subtract)
    }

    pub fn awaits_operand(&self) -> bool {
        matches!(self.kind, Kind::Operator(_) | Kind::Command(_) | Kind::Fraction)
    }

    pub fn starts_operand(&self) -> bool {
        self.is_number()
            || matches!(
                self.kind,
                Kind::Name(_) | Kind::Text | Kind::Open(_) | Kind::Command(_) | Kind::Fraction
            )
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Integer | Kind::Decimal)
    }

    /// The number of open brackets after this token, given the number before it.
    pub fn depth_after(&self, depth: usize) -> usize {
        match self.kind {
            Kind::Open(_) => depth + 1,
            Kind::Close(_) => depth.saturating_sub(1),
            _ => depth,
        }
    }
}

/// From the first token to the last.
pub(in crate::input) fn span_of(tokens: &[Token]) -> Span {
    tokens.first().zip(tokens.last()).map_or(Span::default(), |(first, last)| first.span.to(last.span))
}

pub(in crate::input) fn lines(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.chunk_by(|_, next| next.gap < Gap::Line)
}

/// The places of the tokens that no bracket encloses, outermost opening brackets among them.
pub(in crate::input) fn outside(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let mut depth = 0;
    tokens.iter().enumerate().filter(move |(_, token)| {
        let before = depth;
        depth = token.depth_after(depth);
        before == 0
    })
}

/// Two bytes without alignment, which keeps a token at 12 bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NameId([u8; 2]);

impl NameId {
    pub fn index(self) -> usize {
        u16::from_le_bytes(self.0).into()
    }
}

/// Each distinct name once, in its standard spelling.
#[derive(Clone, Debug, Default)]
pub(in crate::input) struct Names {
    spellings: Vec<String>,
    ids: FxHashMap<String, NameId>,
}

impl Index<NameId> for Names {
    type Output = str;

    fn index(&self, id: NameId) -> &str {
        &self.spellings[id.index()]
    }
}

impl Names {
    pub fn intern(&mut self, spelling: &str, span: Span) -> Outcome<NameId> {
        if let Some(id) = self.find(spelling) {
            return Ok(id);
        } else if spelling.chars().nth(MAX_NAME_LENGTH).is_some() {
            return refuse(
                span,
                format!("this name is past the limit of {MAX_NAME_LENGTH} characters"),
                "shorten it",
            );
        } else if self.spellings.len() == MAX_NAMES {
            let message = format!("this is past the limit of {MAX_NAMES} different names");
            return refuse(span, message, format!("a system has at most {MAX_UNKNOWNS} unknowns"));
        }
        let id = NameId((self.spellings.len() as u16).to_le_bytes());
        self.spellings.push(spelling.to_owned());
        self.ids.insert(spelling.to_owned(), id);
        Ok(id)
    }

    pub fn find(&self, spelling: &str) -> Option<NameId> {
        self.ids.get(spelling).copied()
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.spellings.iter().map(String::as_str)
    }
}
