//! Expressions, by operator precedence. What is open waits on a stack of our own, so depth costs no
//! call stack.

mod ambiguity;
mod brackets;

use super::Parser;
use crate::input::ast::{Bracket, Node, NodeId, Operator, Operator::*, Tree, Unary};
use crate::input::dialect::{Dialect, Style, Tower};
use crate::input::error::{Fault, Outcome, Span, fault, quoted, refuse};

use crate::input::lexer::token::{Gap, Kind, Token, outside, span_of};
use crate::input::limits::{Excess, MAX_NESTING};
use crate::input::vocabulary::{is_solver, stray};

/// The precedence of a leading minus: `-x^2` is −(x²).
const SIGN: u8 = 10;
const POWER: u8 = 12;
/// In tokens.
const LONGEST_PARAMETERS: usize = 64;

/// What waits for the operand in hand.
#[derive(Clone, Copy)]
enum Waiting {
    Infix(Operator, u8, NodeId),
    Minus(u8, Span),
    Command(Unary, Span),
    Numerator(Span),
    /// The second argument of `\frac` or `\sqrt[n]`, with the first.
    Second(Operator, Span, NodeId),
}

/// An open bracket, or the whole expression.
#[derive(Default)]
struct Level {
    /// The bracket and its place among the tokens.
    open: Option<(Bracket, usize)>,
    callee: Option<NodeId>,
    waiting: Vec<Waiting>,
    entries: Vec<NodeId>,
    has_rows: bool,
    has_columns: bool,
    /// The rows that have ended, and whether one of them had other than two entries.
    rows: usize,
    is_ragged: bool,
    /// Whether a comma parts its entries, once that has been looked up.
    has_commas: Option<bool>,
    /// The entry's last relation, and a space after it at which an equation may start.
    relation: Option<Token>,
    spaced: Option<Span>,
}

struct Expression<'e, 'p, 'a> {
    parser: &'e mut Parser<'p, 'a>,
    tokens: &'e [Token],
    next: usize,
    level: Level,
    outer: Vec<Level>,
}

impl Parser<'_, '_> {
    /// `tokens` is not empty. Entries between commas make a list.
    pub(super) fn expression(&mut self, tokens: &[Token]) -> Outcome<NodeId> {
        let mut state =
            Expression { parser: self, tokens, next: 0, level: Level::default(), outer: Vec::new() };
        let mut operand = None;
        while let Some(&token) = tokens.get(state.next) {
            state.next += 1;
            operand = match operand {
                None => state.operand(token)?,
                Some(operand) => state.operator(operand, token)?,
            };
            if state.outer.len().max(state.level.waiting.len()) > MAX_NESTING {
                return Err(Excess::Nesting.at(token.span));
            }
        }
        if let Some((_, place)) = state.level.open {
            return refuse(tokens[place].span, "this bracket is not closed", "close it, or remove it");
        }
        state.end_entry(operand)?;
        Ok(match state.level.entries[..] {
            [only] if !state.level.has_columns => only,
            _ => state.parser.source.tree.add_list(Bracket::Round, &state.level.entries, span_of(tokens)),
        })
    }
}

impl Expression<'_, '_, '_> {
    fn tree(&mut self) -> &mut Tree {
        &mut self.parser.source.tree
    }

    fn text(&self, span: Span) -> &str {
        span.of(self.parser.source.text)
    }

    fn binary(&mut self, operator: Operator, left: NodeId, right: NodeId) -> NodeId {
        let tree = self.tree();
        let span = tree.span(left).to(tree.span(right));
        let (callee, argument) = match operator {
            Postfix => (right, left),
            Prefix => (left, right),
            _ => return tree.add(Node::Binary(operator, left, right), span),
        };
        let arguments = tree.add_list(Bracket::Square, &[argument], span);
        tree.add(Node::Call(callee, arguments), span)
    }

    /// Takes a token where an operand is due. Gives nothing if the operand is still to come.
    fn operand(&mut self, token: Token) -> Outcome<Option<NodeId>> {
        let dialect = self.parser.dialect;
        let waiting = match token.kind {
            Kind::Integer | Kind::Decimal => return self.leaf(Node::Number, token),
            Kind::Text => return self.leaf(Node::Text, token),
            Kind::Name(_)
                if matches!(dialect, Dialect::Python | Dialect::Sage)
                    && self.text(token.span) == "lambda" =>
            {
                return self.lambda(token);
            }
            Kind::Stray if dialect == Dialect::Matlab && self.text(token.span) == "@" => {
                return self.lambda(token);
            }
            Kind::Name(id) => match self.bare_root(&token) {
                Some(index) => Waiting::Command(Unary::Root(index), token.span),
                None => return self.leaf(Node::Name(id), token),
            },
            Kind::Open(bracket) => return self.open(bracket, None),
            Kind::Bar => return self.open(Bracket::Bars, None),
            Kind::Operator(Add) => return Ok(None),
            // Where powers group from the left, so does `2^-1^2`.
            Kind::Operator(Subtract) => match self.level.waiting.last() {
                Some(Waiting::Infix(Power, ..)) if dialect.rules().tower == Tower::Left => {
                    Waiting::Minus(POWER, token.span)
                }
                _ => Waiting::Minus(SIGN, token.span),
            },
            Kind::Command(command) => Waiting::Command(command, token.span),
            Kind::Fraction => Waiting::Numerator(token.span),
            Kind::Close(bracket) if self.level.waiting.is_empty() => return self.close(None, bracket, token),
            Kind::Comma | Kind::Semicolon | Kind::Boundary if self.level.waiting.is_empty() => {
                return Ok(None);
            }
            _ => return Err(self.unexpected(token, "a number, a name or a bracket")),
        };
        self.level.waiting.push(waiting);
        Ok(None)
    }

    fn leaf(&mut self, node: Node, token: Token) -> Outcome<Option<NodeId>> {
        let leaf = self.tree().add(node, token.span);
        Ok(self.complete(leaf))
    }

    /// Takes the parameters of `lambda x, y:` or `@(x, y)`.
    fn lambda(&mut self, token: Token) -> Outcome<Option<NodeId>> {
        let rest = &self.tokens[self.next..];
        let near = &rest[..rest.len().min(LONGEST_PARAMETERS)];
        let has_colon = token.name().is_some();
        let end = outside(near).skip(1).find(|(_, next)| !has_colon || next.kind == Kind::Colon);
        let Some((length, _)) = end else { return Err(self.unexpected(token, "an expression")) };
        let parameters = self.parser.expression(&rest[..length])?;
        self.next += length + usize::from(has_colon);
        self.level.waiting.push(Waiting::Infix(Lambda, 4, parameters));
        Ok(None)
    }

    /// Whether the bracket just taken is the second of `a[1][2]`.
    fn is_further_index(&self) -> bool {
        let [last, open, index, next, ..] = &self.tokens[self.next - 2..] else { return false };
        last.kind == Kind::Close(Bracket::Square)
            && open.gap == Gap::None
            && index.kind == Kind::Integer
            && matches!(next.kind, Kind::Close(Bracket::Square) | Kind::Comma)
    }

    /// Hands an operand to the commands that wait for it.
    fn complete(&mut self, mut operand: NodeId) -> Option<NodeId> {
        loop {
            let span = self.tree().span(operand);
            let (node, start) = match (self.level.waiting.last().copied(), self.tree()[operand]) {
                (Some(Waiting::Numerator(start)), _) => (Err(Fraction), start),
                (Some(Waiting::Command(Unary::Root(2), start)), Node::Group(Bracket::Square, _)) => {
                    (Err(Root), start)
                }
                (Some(Waiting::Command(command, start)), _) => (Ok(Node::Unary(command, operand)), start),
                (Some(Waiting::Second(operator, start, first)), _) => {
                    (Ok(Node::Binary(operator, first, operand)), start)
                }
                _ => return Some(operand),
            };
            self.level.waiting.pop();
            match node {
                Ok(node) => operand = self.tree().add(node, start.to(span)),
                Err(operator) => {
                    self.level.waiting.push(Waiting::Second(operator, start, operand));
                    return None;
                }
            }
        }
    }

    /// Takes a token that follows an operand.
    fn operator(&mut self, operand: NodeId, token: Token) -> Outcome<Option<NodeId>> {
        let (dialect, last) = (self.parser.dialect, self.tokens[self.next - 2]);
        let span = self.tree().span(operand).to(token.span);
        if token.gap > Gap::None && self.level.open.is_some() && self.starts_entry(last, token)? {
            self.next -= 1;
            return self.separate(operand, token.gap == Gap::Line);
        }
        self.check_radicand(operand, token)?;
        let is_code = dialect.rules().style == Style::Code;
        let node = match (token.kind, self.tree()[operand]) {
            (Kind::Operator(operator), _) => {
                if token.is_sign() && !is_code {
                    self.check_sign(last, token)?;
                }
                return self.infix(operand, operator, token);
            }
            (Kind::Colon, _)
                if matches!(dialect, Dialect::Python | Dialect::Sage)
                    && matches!(self.level.open, Some((Bracket::Curly, _))) =>
            {
                return self.infix(operand, Rule, token);
            }
            (Kind::Superscript, _) => Node::Binary(Power, operand, self.tree().add(Node::Number, token.span)),
            // A transposition changes no entry.
            (Kind::Prime, _) if matches!(dialect, Dialect::Matlab | Dialect::Julia) => {
                return Ok(Some(operand));
            }
            (Kind::Prime, _) => Node::Unary(Unary::Prime, operand),
            (Kind::Dot, _) => {
                let Some(&member @ Token { kind: Kind::Name(name), gap: Gap::None, .. }) =
                    self.tokens.get(self.next)
                else {
                    return Err(self.unexpected(token, "an operator"));
                };
                self.next += 1;
                return Ok(Some(self.tree().add(Node::Member(operand, name), span.to(member.span))));
            }
            (Kind::Open(bracket), callee)
                if token.gap < Gap::Line
                    && bracket != Bracket::Bars
                    && match callee {
                        Node::Name(_) | Node::Member(..) | Node::Unary(Unary::Prime | Unary::Gradient, _) => {
                            dialect != Dialect::Mathematica || bracket == Bracket::Square
                        }
                        Node::Call(..) if !is_code => bracket == Bracket::Square && self.is_further_index(),
                        Node::Call(..) | Node::List(..) => is_code && bracket == Bracket::Square,
                        _ => false,
                    } =>
            {
                return self.open(bracket, Some(operand));
            }
            (Kind::Close(bracket), _) => return self.close(Some(operand), bracket, token),
            (Kind::Bar, _) if matches!(self.level.open, Some((Bracket::Bars, _))) => {
                return self.close(Some(operand), Bracket::Bars, token);
            }
            (Kind::Comma, _) => return self.separate(operand, false),
            (Kind::Semicolon | Kind::Boundary, _)
                if !is_code || matches!(dialect, Dialect::Script | Dialect::Matlab | Dialect::Julia) =>
            {
                return self.separate(operand, true);
            }
            (Kind::Name(_), _) if matches!(self.parser.source.word(&token), "and" | "AND") => {
                return self.separate(operand, false);
            }
            (Kind::Name(_), _) if is_code && matches!(self.parser.source.word(&token), "for" | "if") => {
                return refuse(token.span, "loops and branches are not followed", "write out the entries");
            }
            (Kind::Name(_), Node::Name(name))
                if dialect == Dialect::Macaulay2 && is_solver(&self.parser.source.names[name]) =>
            {
                self.next -= 1;
                return self.infix(operand, Prefix, token);
            }
            _ if token.starts_operand() || token.kind == Kind::Bar => {
                self.check_product(operand, last, token)?;
                self.next -= 1;
                let is_tight = dialect.rules().coefficient.is_some()
                    && token.gap == Gap::None
                    && (dialect == Dialect::Julia || last.is_number() && token.name().is_some());
                return self.infix(operand, if is_tight { Coefficient } else { Multiply }, token);
            }
            _ => return Err(self.unexpected(token, "an operator")),
        };
        Ok(Some(self.tree().add(node, span)))
    }

    fn infix(&mut self, left: NodeId, operator: Operator, token: Token) -> Outcome<Option<NodeId>> {
        let rules = self.parser.dialect.rules();
        let precedence = match operator {
            Equals | Define | Update => 1,
            Postfix | Assuming => 2,
            Replace => 3,
            Rule | Lambda => 4,
            And => 5,
            Compare(_) | In | Range => 6,
            Add | Subtract => 7,
            Multiply | Divide => 8,
            Fraction if self.parser.dialect == Dialect::Julia => 9,
            Coefficient => rules.coefficient.unwrap_or(8),
            Power | Xor => POWER,
            Fraction | Prefix | Root => 14,
        };
        let from_right = matches!(precedence, 1 | 4 | 6)
            || operator == Prefix
            || precedence == POWER && rules.tower != Tower::Left;
        // Julia's `x^2k` is x^(2k).
        let is_prefix =
            operator == Coefficient && precedence < POWER && matches!(self.tree()[left], Node::Number);
        let left = if is_prefix { left } else { self.reduce(left, precedence + u8::from(from_right)) };
        let before = self.level.waiting.iter().rev().find(|waiting| !matches!(waiting, Waiting::Minus(..)));
        if precedence == POWER
            && rules.tower == Tower::Presumed
            && matches!(before, Some(Waiting::Infix(Power, ..)))
        {
            self.parser.notes.add("A tower of powers was read from the right: a^b^c is a^(b^c).");
        }
        if token.is_relation() {
            self.check_relation(left, token)?;
        } else if operator == And {
            (self.level.relation, self.level.spaced) = (None, None);
        } else if operator == Power && rules.style == Style::Mathematics {
            self.check_raised_index(left)?;
        } else if operator == Divide && rules.style == Style::Mathematics {
            self.check_fractional_power(left)?;
        }
        self.level.waiting.push(Waiting::Infix(operator, precedence, left));
        Ok(None)
    }

    /// Applies the waiting operators of this precedence or more.
    fn reduce(&mut self, mut operand: NodeId, least: u8) -> NodeId {
        loop {
            operand = match self.level.waiting.last() {
                Some(&Waiting::Infix(operator, precedence, left)) if precedence >= least => {
                    self.binary(operator, left, operand)
                }
                Some(&Waiting::Minus(precedence, start)) if precedence >= least => {
                    let span = start.to(self.tree().span(operand));
                    self.tree().add(Node::Unary(Unary::Minus, operand), span)
                }
                _ => return operand,
            };
            self.level.waiting.pop();
        }
    }

    #[cold]
    fn unexpected(&self, token: Token, expected: &str) -> Box<Fault> {
        let hint = match token.kind {
            Kind::Stray => return stray(self.text(token.span), token.span),
            Kind::Dot => "write * for a product",
            _ if token.is_relation() => {
                return fault(token.span, "this equation lacks a side", "write an expression on each side");
            }
            _ => "remove it, or add what is missing",
        };
        fault(token.span, format!("expected {expected}, found {}", quoted(self.text(token.span))), hint)
    }
}
