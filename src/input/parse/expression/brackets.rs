//! Brackets, and the entries between them.

use super::{Expression, LONGEST_PARAMETERS, Level, Waiting};
use crate::input::ast::{Bracket, Node, NodeId, Operator, Unary};
use crate::input::dialect::{Dialect, Joining, Style};
use crate::input::error::{Outcome, ask, quoted, refuse};
use crate::input::lexer::token::{Gap, Kind, Token, outside};
use crate::input::limits::check_statements;

impl Expression<'_, '_, '_> {
    /// Whether white space starts another entry of a list: a line end, or a space in a matrix.
    pub(super) fn starts_entry(&mut self, last: Token, token: Token) -> Outcome<bool> {
        let (dialect, rest) = (self.parser.dialect, &self.tokens[self.next - 1..]);
        let Some((bracket, place)) = self.level.open else { return Ok(false) };
        let in_matrix = bracket == Bracket::Square && self.level.callee.is_none();
        let lists_names = || {
            let names =
                self.tokens[place + 1..].iter().take(LONGEST_PARAMETERS).find(|token| token.name().is_none());
            names.is_some_and(|end| end.kind == Kind::Close(bracket))
        };
        if !token.starts_operand() && !token.is_sign() {
            Ok(false)
        } else if in_matrix && matches!(dialect, Dialect::Matlab | Dialect::Julia) {
            let signed =
                rest.get(1).filter(|next| token.is_sign() && next.gap == Gap::None && token.gap < Gap::Line);
            let starts = token.gap == Gap::Line || !token.is_sign() || signed.is_some();
            let is_numbers = self.tokens[place + 1..self.next]
                .iter()
                .rev()
                .take(64)
                .all(|token| token.is_number() || token.is_sign());
            match signed.map(|next| [last, token, *next].map(|token| token.span.of(self.parser.source.text)))
            {
                _ if dialect == Dialect::Julia && self.has_commas(place)? => Ok(false),
                Some([a, sign, b]) if !is_numbers => {
                    ask(token.span, &format!("{a}, {sign}{b}"), &format!("{a} {sign} {b}"))
                }
                _ => Ok(starts),
            }
        } else if token.gap < Gap::Line || bracket == Bracket::Round || dialect.rules().joining.is_some() {
            Ok(in_matrix && dialect == Dialect::Script && lists_names())
        } else {
            let is_vector = self.text(self.tokens[place].span).starts_with("\\begin");
            Ok((is_vector || !self.has_commas(place)?) && {
                let joining = if is_vector { Joining::Never } else { self.parser.joining };
                !self.parser.continues(&last, rest, self.level.relation.is_some(), joining)
            })
        }
    }

    fn has_commas(&mut self, open: usize) -> Outcome<bool> {
        if self.level.has_commas.is_none() {
            let end = outside(&self.tokens[open + 1..])
                .find(|(_, token)| matches!(token.kind, Kind::Comma | Kind::Close(_)));
            self.parser
                .meter
                .charge_at(2 * end.map_or(self.tokens.len(), |(length, _)| length), self.tokens[open].span)?;
            self.level.has_commas = Some(end.is_some_and(|(_, token)| token.kind == Kind::Comma));
        }
        Ok(self.level.has_commas == Some(true))
    }

    pub(super) fn separate(&mut self, operand: NodeId, ends_row: bool) -> Outcome<Option<NodeId>> {
        self.end_entry(Some(operand))?;
        let is_last = matches!(self.tokens.get(self.next), Some(Token { kind: Kind::Close(_), .. }));
        *if ends_row { &mut self.level.has_rows } else { &mut self.level.has_columns } |=
            !ends_row || !is_last;
        if ends_row && !is_last {
            self.level.rows += 1;
            self.level.is_ragged |= self.level.entries.len() != 2 * self.level.rows;
        }
        Ok(None)
    }

    pub(super) fn end_entry(&mut self, operand: Option<NodeId>) -> Outcome<()> {
        let last = self.tokens[self.next - 1];
        if let Some(operand) = operand {
            check_statements(self.level.entries.len(), last.span)?;
            let entry = self.reduce(operand, 0);
            self.level.entries.push(entry);
        }
        (self.level.relation, self.level.spaced) = (None, None);
        match self.level.waiting.last() {
            None if operand.is_some() || !last.is_sign() => Ok(()),
            _ if last.is_relation() => {
                refuse(last.span, "this equation lacks a side", "write an expression on each side")
            }
            _ => refuse(
                last.span,
                format!("nothing follows {}", quoted(self.text(last.span))),
                "finish the expression",
            ),
        }
    }

    pub(super) fn open(&mut self, bracket: Bracket, callee: Option<NodeId>) -> Outcome<Option<NodeId>> {
        let level = Level { open: Some((bracket, self.next - 1)), callee, ..Level::default() };
        self.outer.push(std::mem::replace(&mut self.level, level));
        Ok(None)
    }

    pub(super) fn close(
        &mut self,
        operand: Option<NodeId>,
        closed: Bracket,
        token: Token,
    ) -> Outcome<Option<NodeId>> {
        if operand.is_none() && self.tokens[..self.next - 1].last().is_some_and(Token::is_sign) {
            return Err(self.unexpected(token, "a number, a name or a bracket"));
        }
        self.end_entry(operand)?;
        let (Some((bracket, place)), Some(outer)) = (self.level.open, self.outer.pop()) else {
            return refuse(token.span, "this bracket closes nothing", "open it, or remove it");
        };
        let Level { callee, entries, has_rows, has_columns, rows, is_ragged, .. } =
            std::mem::replace(&mut self.level, outer);
        let (open, dialect) = (self.tokens[place].span, self.parser.dialect);
        let span = open.to(token.span);
        let is_interval = matches!(self.level.waiting.last(), Some(Waiting::Infix(Operator::In, ..)))
            && [bracket, closed].iter().all(|end| matches!(end, Bracket::Round | Bracket::Square));
        if bracket != closed && !is_interval {
            let message =
                format!("{} does not match {}", quoted(self.text(token.span)), quoted(self.text(open)));
            return refuse(token.span, message, "use the same kind of bracket");
        } else if has_rows
            && has_columns
            && callee.is_none()
            && bracket == Bracket::Square
            && dialect != Dialect::Plain
        {
            if dialect == Dialect::Matlab && !is_ragged && entries.len() == 2 * (rows + 1) {
                return Ok(Some(self.tree().add_list(Bracket::Rows, &entries, span)));
            }
            return refuse(span, "matrices are not supported", "write the equations one by one");
        }
        let only_groups =
            bracket == Bracket::Round || bracket != Bracket::Angle && dialect.rules().style != Style::Code;
        let inner = match entries[..] {
            [only] if bracket == Bracket::Bars => self.tree().add(Node::Unary(Unary::Absolute, only), span),
            _ if bracket == Bracket::Bars => return Err(self.unexpected(token, "an operator")),
            [only] if only_groups && !has_columns => self.tree().add(Node::Group(bracket, only), span),
            _ => self.tree().add_list(bracket, &entries, span),
        };
        let Some(callee) = callee else { return Ok(self.complete(inner)) };
        let span = self.tree().span(callee).to(span);
        if matches!(self.tree()[inner], Node::Group(..)) && self.tokens[place].gap > Gap::None {
            self.check_numbering(place)?;
        }
        Ok(Some(self.tree().add(Node::Call(callee, inner), span)))
    }
}
