//! Spellings of signs, products and powers that often mean something else.

use super::{Expression, Waiting};
use crate::input::ast::{Bracket, Node, NodeId, Operator::*, Unary};
use crate::input::dialect::Style;
use crate::input::error::{Outcome, Span, ask, quoted, refuse};
use crate::input::lexer::is_greek;
use crate::input::lexer::token::{Gap, Kind, Token};
use crate::input::vocabulary::is_label;

impl Expression<'_, '_, '_> {
    /// Refuses `x + y = 1 x = y`, where a line end may have been lost.
    pub(super) fn check_relation(&mut self, left: NodeId, sign: Token) -> Outcome<()> {
        let is_code = self.parser.dialect.rules().style == Style::Code;
        let may_be_new = |earlier: Token| {
            if earlier.is_equality() && sign.is_equality() { earlier.kind == sign.kind } else { !is_code }
        };
        if let Some(span) = self.level.spaced.filter(|_| self.level.relation.is_some_and(may_be_new)) {
            return refuse(
                span,
                "a new equation may start here",
                "put a comma between equations, or * between factors",
            );
        }
        let source = &*self.parser.source;
        let is_head = source.tree.name(left).is_some_and(|name| is_label(&source.names[name]))
            || source.tree.signature(left).is_some();
        // After the `0 <` of a chain, no other relation can start.
        let is_head = if sign.is_equality() {
            is_head
        } else {
            matches!(source.tree[left], Node::Number | Node::Unary(Unary::Minus, _))
                && !self.text(source.tree.span(left)).contains(char::is_alphabetic)
        };
        self.level.relation = (!is_head || self.level.relation.is_some()).then_some(sign);
        self.level.spaced = None;
        Ok(())
    }

    /// Refuses a minus that is repeated on the next line, and marks a sign that may start an equation.
    pub(super) fn check_sign(&mut self, last: Token, sign: Token) -> Outcome<()> {
        let Some(&next) = self.tokens.get(self.next) else { return Ok(()) };
        if sign.is(Subtract) && next.is(Subtract) && next.gap == Gap::Line {
            return refuse(
                next.span,
                "this could repeat the minus before it, or be a second one",
                "write one sign",
            );
        }
        let is_wide =
            || sign.span.start > last.span.end + 2 || self.text(last.span.to(sign.span)).contains('\t');
        if sign.gap == Gap::Space && (next.gap == Gap::None || is_wide()) {
            self.level.spaced.get_or_insert(sign.span);
        }
        Ok(())
    }

    /// Refuses `x^{(2)}`, whose caret has just been taken.
    pub(super) fn check_raised_index(&self, base: NodeId) -> Outcome<()> {
        use Bracket::{Curly, Round};
        let shape =
            [Kind::Open(Curly), Kind::Open(Round), Kind::Integer, Kind::Close(Round), Kind::Close(Curly)];
        let (raised, tree) = (&self.tokens[self.next..], &self.parser.source.tree);
        if tree.name(base).is_none() || !raised.iter().take(5).map(|token| token.kind).eq(shape) {
            return Ok(());
        }
        let (name, number) = (self.text(tree.span(base)), self.text(raised[2].span));
        ask(tree.span(base).to(raised[4].span), &format!("{name}^{number}"), &format!("{name}_{number}"))
    }

    /// Refuses `x^1/2` and `x^-1/2`, whose slash has just been taken.
    pub(super) fn check_fractional_power(&self, left: NodeId) -> Outcome<()> {
        let (before, Some(below)) = (&self.tokens[..self.next - 1], self.tokens.get(self.next)) else {
            return Ok(());
        };
        let (caret, one, sign) = match before {
            [.., caret, minus, one] if minus.is(Subtract) => (caret, one, "-"),
            [.., caret, one] => (caret, one, ""),
            _ => return Ok(()),
        };
        let tree = &self.parser.source.tree;
        let span = tree.span(left).to(below.span);
        let is_number = || !self.text(span).chars().rev().take(64).any(char::is_alphabetic);
        if !caret.is(Power) || self.text(one.span) != "1" || !below.is_number() || sign == "-" && is_number()
        {
            return Ok(());
        }
        let (base, below) = (self.text(Span { end: caret.span.start, ..span }), self.text(below.span));
        let power = if sign.is_empty() { "" } else { "^(-1)" };
        ask(span, &format!("{base}^({sign}1/{below})"), &format!("{base}{power}/{below}"))
    }

    /// The index of `sqrt x`, if nothing follows that could be under the root too, as the 1 of `sqrt x + 1` could.
    pub(super) fn bare_root(&self, word: &Token) -> Option<u8> {
        let index = |word: &Token| match self.parser.source.word(word) {
            "sqrt" => Some(2),
            "cbrt" => Some(3),
            _ => None,
        };
        let (index_of_word, [radicand, rest @ ..]) = (index(word)?, &self.tokens[self.next..]) else {
            return None;
        };
        let ends = match rest {
            [sign, next, ..] if sign.is_sign() => index(next).is_some(),
            [next, ..] => next.is_relation() || matches!(next.kind, Kind::Close(_) | Kind::Comma),
            [] => true,
        };
        let is_plain = radicand.gap == Gap::Space && (radicand.is_number() || radicand.name().is_some());
        (is_plain && ends && self.parser.dialect.rules().style == Style::Mathematics).then_some(index_of_word)
    }

    /// Refuses `√2x`, `√x y` and `√x^2`, where no bar shows what is under the root. `token` follows `root`.
    pub(super) fn check_radicand(&self, root: NodeId, token: Token) -> Outcome<()> {
        let tree = &self.parser.source.tree;
        let Node::Unary(Unary::Root(_), radicand) = tree[root] else { return Ok(()) };
        let (whole, inside) = (self.text(tree.span(root)), self.text(tree.span(radicand)));
        let is_unclear = match (tree[radicand], token.kind) {
            _ if whole.starts_with('\\') => false,
            (Node::Number, Kind::Name(_)) => token.gap == Gap::None,
            (Node::Group(..), Kind::Superscript | Kind::Operator(Power | Xor)) => true,
            (
                Node::Name(_),
                Kind::Name(_) | Kind::Open(_) | Kind::Superscript | Kind::Operator(Power | Xor),
            ) => true,
            _ => false,
        };
        if !is_unclear {
            return Ok(());
        }
        let (sign, next) = (&whole[..whole.len() - inside.len()], self.text(token.span));
        let (space, more) = if token.name().is_some() {
            (" ", "")
        } else if token.kind == Kind::Superscript {
            ("", "")
        } else {
            ("", "…")
        };
        ask(
            tree.span(root).to(token.span),
            &format!("{sign}({inside}{space}{next}{more})"),
            &format!("({whole}){space}{next}{more}"),
        )
    }

    /// Refuses a last factor such as ` (2.1)`, whose bracket is at `place`.
    pub(super) fn check_numbering(&self, place: usize) -> Outcome<()> {
        match self.tokens[place..] {
            [open @ Token { kind: Kind::Open(_), .. }, number, _]
                if open.gap > Gap::None && number.is_number() =>
            {
                refuse(
                    open.span,
                    "this could be the equation's number or a factor",
                    "remove it, or put * before it",
                )
            }
            _ => Ok(()),
        }
    }

    /// A product without a sign: refuses the spellings that often mean something else.
    pub(super) fn check_product(&mut self, left: NodeId, last: Token, token: Token) -> Outcome<()> {
        let after = &self.tokens[self.next - 1..];
        let kinds = |count: usize| after.iter().take(count).map(|token| token.kind);
        let (open, close) = (Kind::Open(Bracket::Curly), Kind::Close(Bracket::Curly));
        let is_fraction =
            kinds(7).eq([Kind::Fraction, open, Kind::Integer, close, open, Kind::Integer, close])
                || kinds(3).eq([Kind::Fraction, Kind::Integer, Kind::Integer]);
        let is_period = kinds(3).eq([Kind::Open(Bracket::Round), Kind::Integer, Kind::Close(Bracket::Round)]);
        let waiting = self
            .level
            .waiting
            .last()
            .map(|waiting| if let Waiting::Infix(operator, ..) = waiting { *operator } else { Add });
        // In `\mu2u` the command has ended before the digit.
        let follows_command = self.text(last.span).strip_prefix('\\').is_some_and(is_greek)
            && after.get(1).is_some_and(Token::starts_operand);
        let (before, shown) = (self.text(self.parser.source.tree.span(left)), self.text(token.span));
        if is_fraction && last.kind == Kind::Integer && waiting != Some(Power) {
            return ask(token.span, &format!("{before} + {shown}…"), &format!("{before} \\cdot {shown}…"));
        } else if self.parser.source.word(&last) == "Delta"
            && self.text(last.span).starts_with('\\')
            && token.name().is_some()
        {
            return ask(last.span.to(token.span), &format!("\\Delta \\cdot {shown}"), &format!("Δ{shown}"));
        } else if is_period && token.gap == Gap::None && last.kind == Kind::Decimal && before.contains('.') {
            return refuse(
                token.span,
                "this could be a repeating decimal or a product",
                "write a fraction, or put * before the bracket",
            );
        } else if token.is_number() && !follows_command || token.kind == Kind::Text {
            let hint = if last.is_number() {
                "write a number without spaces or grouping marks, and put an operator between two numbers"
            } else {
                "write ^ before a power, or * before a factor"
            };
            return refuse(token.span, format!("an operator is missing before {}", quoted(shown)), hint);
        } else if token.kind == Kind::Bar
            && after.get(1).is_some_and(Token::is_sign)
            && self.tokens[..self.next - 1].iter().rev().take(64).any(|earlier| earlier.kind == Kind::Bar)
        {
            return refuse(
                token.span,
                "this bar could open an absolute value or close one",
                "write abs(…) for each",
            );
        } else if token.gap == Gap::Line && !shown.starts_with('\\') {
            let hint = "put * for a product, or a comma between equations";
            return refuse(token.span, "an operator or a comma is missing before this line", hint);
        } else if waiting == Some(Divide) && self.parser.dialect.rules().coefficient.is_none() {
            self.parser.notes.add("Only the first factor after / divides: 1/2x was read as x/2.");
        }
        if token.gap > Gap::None {
            self.level.spaced.get_or_insert(token.span);
        }
        self.check_numbering(self.next - 1)
    }
}
