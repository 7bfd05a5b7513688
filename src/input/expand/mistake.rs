//! What to say of a token that does not fit where it stands.

use super::Parser;
use crate::input::error::{Fault, Outcome, fault};
use crate::input::token::{Bracket, Gap, Kind, Token};
use crate::input::vocabulary::stray;

impl Parser<'_, '_> {
    /// A product without a sign: refuses the spellings that often mean something else.
    pub(super) fn check_juxtaposed(&mut self, token: Token) -> Outcome<()> {
        let (before, after) = self.tokens.split_at(self.next);
        let last = before[before.len() - 1];
        let operator = before.len().checked_sub(2).map(|place| before[place].kind);
        let kinds = |count: usize| after.iter().take(count).map(|token| token.kind);
        let (open, close) = (Kind::Open(Bracket::Curly), Kind::Close(Bracket::Curly));
        let numeric_fraction =
            kinds(7).eq([Kind::Fraction, open, Kind::Integer, close, open, Kind::Integer, close])
                || kinds(3).eq([Kind::Fraction, Kind::Integer, Kind::Integer]);
        let bracketed =
            |number| kinds(3).eq([Kind::Open(Bracket::Round), number, Kind::Close(Bracket::Round)]);
        let bracketed_digits = bracketed(Kind::Integer);
        let (message, hint) = if numeric_fraction
            && last.kind == Kind::Integer
            && operator != Some(Kind::Caret)
        {
            ("this could be a mixed number or a product", "write + or \\cdot before the fraction")
        } else if bracketed_digits
            && token.gap == Gap::None
            && self.expander.source.typed(&last).contains('.')
        {
            (
                "this could be a repeating decimal or a product",
                "write a fraction, or put * before the bracket",
            )
        } else if (bracketed_digits || bracketed(Kind::Decimal)) && token.gap > Gap::None && after.len() == 3
        {
            ("this could be the equation's number or a factor", "remove it, or put * before it")
        } else if token.gap >= Gap::Line && !self.expander.source.typed(&token).starts_with('\\') {
            (
                "an operator or a comma is missing before this line",
                "put * for a product, or a comma between equations",
            )
        } else {
            if operator == Some(Kind::Divide) {
                self.expander.notes.add("Only the first factor after / divides: 1/2x was read as x/2.");
            }
            return Ok(());
        };
        Err(fault(token.span(), message, hint))
    }

    #[cold]
    pub(super) fn number_after_factor(&self, token: Token) -> Box<Fault> {
        let hint = if self.tokens[self.next - 1].is_number() {
            "write a number without spaces or grouping marks, and put an operator between two numbers"
        } else {
            "write ^ before a power, or * before a factor"
        };
        fault(token.span(), format!("an operator is missing before {}", self.shown(&token.span())), hint)
    }

    #[cold]
    pub(super) fn unexpected(&self, token: Token, expected: &str) -> Box<Fault> {
        let (span, shown) = (token.span(), self.shown(&token.span()));
        match (token.kind, self.outer.last()) {
            (Kind::Stray | Kind::Quote, _) => stray(self.expander.source.typed(&token), span),
            (Kind::Close(_), None) => fault(span, "this bracket closes nothing", "open it, or remove it"),
            (Kind::Equals | Kind::DoubleEquals | Kind::Semicolon | Kind::Boundary, Some(open)) => {
                fault(open.bracket.span(), "this bracket is not closed", format!("close it before {shown}"))
            }
            (Kind::Dot, _) => {
                fault(span, format!("expected {expected}, found {shown}"), "write * for a product")
            }
            _ => fault(
                span,
                format!("expected {expected}, found {shown}"),
                "remove it, or add what is missing",
            ),
        }
    }
}
