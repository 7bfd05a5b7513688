//! The value of a tree: its nodes one by one, with relations and rates of change.

use super::Evaluator;
use super::names::is_one_symbol;
use super::value::{Body, Kind, Shape, Value};
use crate::input::ast::{Bracket, Comparison, Node, NodeId, Operator, Unary};
use crate::input::dialect::{Dialect, Style};
use crate::input::error::{Outcome, Span, fault, refuse};
use crate::input::lexer::token::NameId;
use crate::input::question::{Expr, Operation, Relation};
use crate::input::vocabulary::{INFINITIES, is_among, reserved};

impl Evaluator<'_, '_> {
    /// Fails only at a limit. Any other error is a value, so a solver is found whatever surrounds it.
    pub(super) fn evaluate(&mut self, root: NodeId) -> Outcome<Value> {
        // A node is met twice: first for its operands, and then with their number.
        let (mut work, mut values) = (vec![(root, None::<u16>)], Vec::new());
        while let Some((node, count)) = work.pop() {
            let span = self.source.tree.span(node);
            let Some(count) = count else {
                let start = work.len();
                work.push((node, None));
                self.operands(node, &mut |operand| work.push((operand, None)));
                work[start].1 = Some((work.len() - start - 1) as u16);
                work[start + 1..].reverse();
                continue;
            };
            let first = values.len() - usize::from(count);
            let outcome = self.apply(node, &values[first..], span);
            self.meter.charge_at(if outcome.is_ok() { 20 } else { 500 }, span)?;
            values.truncate(first);
            values.push(Value { kind: outcome.unwrap_or_else(|fault| Kind::Refused(fault.into())), span });
        }
        Ok(values.swap_remove(0))
    }

    fn operands(&self, node: NodeId, visit: &mut dyn FnMut(NodeId)) {
        let tree = &self.source.tree;
        match tree[node] {
            Node::Number | Node::Text | Node::Name(_) | Node::Binary(Operator::Lambda, ..) => {}
            Node::Binary(..) if self.rate_in(node).is_some() => {}
            Node::Binary(..) if self.comparison(node).is_some() => {
                self.chain(node).for_each(|(side, _)| visit(side))
            }
            Node::Binary(Operator::In | Operator::Assuming, a, _) => visit(a),
            Node::Binary(_, a, b) => [a, b].into_iter().for_each(visit),
            Node::Group(_, a) | Node::Unary(_, a) => visit(a),
            Node::List(..) => tree.entries(node).into_iter().for_each(visit),
            Node::Member(a, _) => self.receiver(a).into_iter().for_each(visit),
            Node::Call(callee, arguments) => self.call_operands(callee, arguments).for_each(visit),
        }
    }

    fn apply(&mut self, node: NodeId, operands: &[Value], span: Span) -> Outcome<Kind> {
        let rules = self.source.dialect.rules();
        Ok(match (self.source.tree[node], operands) {
            (Node::Number, _) => {
                let small = span.of(self.source.text).parse();
                Kind::Expr(self.expressions.add(small.map_or(Expr::Literal, Expr::Integer), span))
            }
            (Node::Text, _) => Kind::Text(span),
            (Node::Name(name), _) => self.name(name, span, true)?,
            (Node::Group(..), [inner]) => {
                self.check_brackets(node, inner)?;
                if let Kind::Factors { .. } = inner.kind {
                    self.settled(inner)?.kind
                } else {
                    inner.kind.clone()
                }
            }
            (Node::List(Bracket::Angle, ..), _) => {
                self.list(Shape::Ideal, operands.iter().flat_map(Value::leaves).collect(), span)?
            }
            (Node::List(Bracket::Rows, ..), _) => {
                let mut ranges = Vec::new();
                for row in operands.chunks(2) {
                    let is_free = row[0].span.of(self.source.text).eq_ignore_ascii_case("nan");
                    let domain = if is_free { [None; 2] } else { self.between(&row[0], &row[1])? };
                    ranges.push(Value { kind: Kind::Set(domain), span });
                }
                self.list(Shape::Sequence, ranges, span)?
            }
            (Node::List(..), _) if self.source.dialect == Dialect::Matlab => {
                self.list(Shape::Vector, operands.iter().flat_map(Value::leaves).collect(), span)?
            }
            (Node::List(..), _) => self.list(
                if rules.sequences { Shape::Sequence } else { Shape::Vector },
                operands.to_vec(),
                span,
            )?,
            (Node::Unary(operator, _), [operand]) => self.unary(operator, operand, span)?,
            (Node::Binary(Operator::Lambda, parameters, body), _) => {
                self.function(parameters, Body::Expression(body))?
            }
            (Node::Binary(Operator::Equals, name, _), _) if self.assigns_inside(name) => {
                return refuse(
                    span,
                    "an assignment cannot stand here",
                    "give it a line of its own, or write == for an equation",
                );
            }
            (Node::Binary(Operator::In, _, set), [subject]) => {
                let domain = self.domain(set)?;
                self.confine(subject, domain, span)?
            }
            (Node::Binary(Operator::Assuming, _, assumed), [value]) => {
                self.assuming(assumed)?;
                value.kind.clone()
            }
            (Node::Binary(..), []) => self.leibniz(node, span)?,
            (Node::Binary(..), _) if self.comparison(node).is_some() => {
                let comparisons: Vec<_> = self.chain(node).filter_map(|(_, comparison)| comparison).collect();
                if comparisons.iter().filter(|&&comparison| comparison == Comparison::NotEqual).count() > 1 {
                    return refuse(
                        span,
                        "this could say that all these differ, or only the neighbours",
                        "write each pair that differs",
                    );
                }
                let pairs = operands.windows(2).zip(comparisons);
                let relations: Outcome<Vec<_>> =
                    pairs.map(|(pair, comparison)| self.relate(comparison, &pair[0], &pair[1])).collect();
                match &relations?[..] {
                    [only] => only.kind.clone(),
                    several => self.list(Shape::Sequence, several.to_vec(), span)?,
                }
            }
            (Node::Binary(operator, ..), [a, b]) => self.infix(operator, a, b, span)?,
            (Node::Member(_, member), _) => self.member(operands.first(), member, span)?,
            (Node::Call(callee, arguments), _) => self.call(callee, arguments, operands, span)?,
            _ => unreachable!("`operands` gives each node its own"),
        })
    }

    /// Whether `=` after this node, inside an expression, would change a value.
    fn assigns_inside(&self, node: NodeId) -> bool {
        let value = self.source.tree.name(node).and_then(|name| self.binding(name));
        matches!(
            self.source.dialect,
            Dialect::Mathematica | Dialect::Maxima | Dialect::Macaulay2 | Dialect::Julia
        ) && value.is_some_and(|value| self.symbol_of(value).is_none())
    }

    fn comparison(&self, node: NodeId) -> Option<(Comparison, NodeId, NodeId)> {
        match self.source.tree[node] {
            Node::Binary(Operator::Equals | Operator::Rule, a, b) => Some((Comparison::Equal, a, b)),
            Node::Binary(Operator::Compare(comparison), a, b) => Some((comparison, a, b)),
            _ => None,
        }
    }

    /// The sides of `a = b < c`, each with the comparison that follows it.
    fn chain(&self, node: NodeId) -> impl Iterator<Item = (NodeId, Option<Comparison>)> {
        let links = std::iter::successors(Some(node), |&link| self.comparison(link).map(|(.., rest)| rest));
        links.map(|link| {
            self.comparison(link).map_or((link, None), |(comparison, side, _)| (side, Some(comparison)))
        })
    }

    /// A vector equals another, or 0, entry by entry. An inequality holds for each entry of a list.
    pub(super) fn relate(&mut self, comparison: Comparison, left: &Value, right: &Value) -> Outcome<Value> {
        let (left, right, span) = (self.settled(left)?, self.settled(right)?, left.span.to(right.span));
        let (lefts, rights) = (left.leaves(), right.leaves());
        let is_list = |side: &Value| matches!(side.kind, Kind::List(..));
        let is_equation = comparison == Comparison::Equal;
        let rises = matches!(comparison, Comparison::Less | Comparison::AtMost);
        let is_order = !is_equation && comparison != Comparison::NotEqual;
        // Outside code, `x > (0,5)` has a decimal comma.
        let spreads = |list: &Value, other: &Value| {
            !is_equation && is_list(list) && !is_list(other) && !self.is_constant(list)
        };
        if let (true, &Kind::Set(domain)) = (is_equation, &right.kind) {
            return Ok(Value { kind: self.confine(&left, domain, span)?, span });
        } else if is_order
            && (self.infinite_sign(&right) == Some(rises) || self.infinite_sign(&left) == Some(!rises))
        {
            return Ok(Value { kind: self.list(Shape::Sequence, Vec::new(), span)?, span });
        } else if comparison == Comparison::NotEqual && is_list(&left) && !self.is_entrywise(&left) {
            return self.differ(&lefts, &rights, span);
        } else if is_list(&left) && (lefts.len() == rights.len() || self.integer_of(&right) == Some(0))
            || spreads(&left, &right)
            || spreads(&right, &left)
        {
            let pairs = lefts.iter().cycle().zip(rights.iter().cycle()).take(lefts.len().max(rights.len()));
            let entries =
                pairs.map(|(left, right)| self.relate(comparison, left, right)).collect::<Outcome<_>>()?;
            return Ok(Value { kind: Kind::List(Shape::Sequence, entries), span });
        }
        let is_rate = |side: &Value| matches!(side.kind, Kind::Expr(id) if matches!(self.expressions[id], Expr::Rate(_)));
        let (left, right) = match (&left.kind, &right.kind) {
            (&Kind::Expr(rate), _) if is_rate(&left) && is_equation && !self.is_constant(&right) => {
                (rate, self.expr(&right)?)
            }
            _ if is_rate(&left) => {
                let message = format!("{} could be a rate of change or a slope", self.shown(left.span));
                return refuse(
                    left.span,
                    message,
                    "for a slope, define a function: `f(x) = x^2` and `f'(x) = 4`",
                );
            }
            _ => (self.expr(&left)?, self.expr(&right)?),
        };
        Ok(Value { kind: Kind::Relation(Relation { comparison, left, right: Some(right), span }), span })
    }

    /// Whether `≠` after a list is about each entry: in `x, y ≠ 0` and in MATLAB, but not in `(x, y) ≠ 0`.
    fn is_entrywise(&self, list: &Value) -> bool {
        self.source.dialect == Dialect::Matlab
            || !list.span.of(self.source.text).ends_with([')', ']', '}'])
                && list.leaves().iter().all(|entry| self.symbol_of(entry).is_some())
    }

    /// Two vectors differ where the sum of the squares of their differences is not 0.
    fn differ(&mut self, lefts: &[Value], rights: &[Value], span: Span) -> Outcome<Value> {
        let [zero, two] = [0, 2].map(|number| self.expressions.add(Expr::Integer(number), span));
        if lefts.len() != rights.len() && !matches!(rights, [only] if self.integer_of(only) == Some(0)) {
            return refuse(
                span,
                "these sides have different lengths",
                "compare a vector with another, or with 0",
            );
        }
        let mut sum = None;
        for (left, right) in lefts.iter().zip(rights.iter().cycle()) {
            let (a, b) = (self.expr(left)?, self.expr(right)?);
            let difference = if self.integer_of(right) == Some(0) {
                a
            } else {
                self.binary(Operation::Difference, a, b, span)
            };
            let square = self.binary(Operation::Power, difference, two, span);
            sum = Some(sum.map_or(square, |sum| self.binary(Operation::Sum, sum, square, span)));
        }
        let relation =
            Relation { comparison: Comparison::NotEqual, left: sum.unwrap_or(zero), right: Some(zero), span };
        Ok(Value { kind: Kind::Relation(relation), span })
    }

    /// The x and the t of `dx/dt`, `∂x/∂t` or `\frac{dx}{dt}`, unless these names have another meaning.
    pub(super) fn rate_in(&self, node: NodeId) -> Option<[&str; 2]> {
        let (tree, names) = (&self.source.tree, &self.source.names);
        let Node::Binary(Operator::Divide | Operator::Fraction, above, below) = tree[node] else {
            return None;
        };
        let is_free = |name: &NameId| self.binding(*name).is_none();
        let differential = |part: NodeId| match tree
            [if let Node::Group(Bracket::Curly, inner) = tree[part] { inner } else { part }]
        {
            Node::Name(name) if is_free(&name) => {
                names[name].strip_prefix(['d', '∂']).filter(|rest| rest.starts_with(char::is_alphabetic))
            }
            Node::Binary(Operator::Multiply, d, name)
                if tree.name(d).filter(is_free).is_some_and(|d| &names[d] == "d") =>
            {
                tree.name(name).map(|name| &names[name])
            }
            _ => None,
        };
        let by = differential(below)
            .filter(|by| is_one_symbol(by) && self.source.dialect.rules().style == Style::Mathematics)?;
        Some([differential(above)?, by])
    }

    /// The derivative of a defined name, or else a rate of change.
    fn leibniz(&mut self, node: NodeId, span: Span) -> Outcome<Kind> {
        let [of, by] = self.rate_in(node).expect("only `dx/dt` has no operands").map(str::to_owned);
        let mut value = |word: &str| {
            let name = self.source.names.intern(word, span)?;
            Outcome::Ok(Value { kind: self.name(name, span, true)?, span })
        };
        let (of, by) = (value(&of)?, (by != "t").then(|| value(&by)).transpose()?);
        match by {
            None => self.unary(Unary::Prime, &of, span),
            Some(by) if self.symbol_of(&of).is_none() => self.derivatives(&of, &[by], span),
            Some(_) => refuse(
                span,
                "only rates of change in t, and derivatives of defined functions, are read like this",
                "define the function, as in `f(x, y) = x^2 y`, or write only the right side",
            ),
        }
    }

    /// `S.Half`, `eq.lhs`.
    fn member(&mut self, receiver: Option<&Value>, member: NameId, span: Span) -> Outcome<Kind> {
        if is_among(&self.source.names[member], INFINITIES) && receiver.is_none() {
            return Ok(Kind::Expr(self.symbol(member, span).id));
        }
        let mut integer = |value| self.expressions.add(Expr::Integer(value), span);
        Ok(Kind::Expr(match (&self.source.names[member], receiver.map(Value::relation)) {
            ("Zero", None) => integer(0),
            ("One", None) => integer(1),
            ("Half", None) => {
                let half = Expr::Binary(Operation::Quotient, integer(1), integer(2));
                self.expressions.add(half, span)
            }
            ("lhs", Some(Some(relation))) => relation.left,
            ("rhs", Some(Some(relation))) => relation.right.unwrap_or_else(|| integer(0)),
            (word, _) => {
                let unknown = || {
                    fault(
                        span,
                        format!("{} is not understood", self.shown(span)),
                        "write * for a product, or write its value",
                    )
                };
                return Err(
                    reserved(word, self.source.dialect.rules().reserved, span).unwrap_or_else(unknown)
                );
            }
        }))
    }
}
