//! The operators, on expressions, products written as words, and lists.

use super::Evaluator;
use super::names::is_one_symbol;
use super::value::{Kind, Shape, Value};
use crate::input::ast::{Node, NodeId, Operator, Unary};
use crate::input::dialect::{Dialect, Style};
use crate::input::error::{Outcome, Span, ask, refuse};
use crate::input::question::{Expr, ExprId, Operation};
use crate::input::vocabulary::{is_among, is_label};

impl Evaluator<'_, '_> {
    pub(super) fn unary(&mut self, operator: Unary, operand: &Value, span: Span) -> Outcome<Kind> {
        let expr = match (operator, &operand.kind) {
            (Unary::Minus, &Kind::Factors { rest, last, is_word }) => {
                return Ok(Kind::Factors {
                    rest: self.expressions.add(Expr::Negation(rest), span),
                    last,
                    is_word,
                });
            }
            (Unary::Minus, _) if matches!(self.settled(operand)?.kind, Kind::List(Shape::Vector, _)) => {
                return Ok(self
                    .map(operand, &mut |evaluator, id| {
                        Ok(evaluator.expressions.add(Expr::Negation(id), span))
                    })?
                    .kind);
            }
            (Unary::Prime | Unary::Gradient, &Kind::Function(function)) => {
                return self.derived(function, operator, span);
            }
            (Unary::Gradient, _) => return self.gradient(operand, None, span),
            (Unary::Prime, &Kind::Expr(id)) if matches!(self.expressions[id], Expr::Symbol(_)) => {
                Expr::Rate(self.symbols_in(&[id])[0])
            }
            // At an equilibrium every higher derivative is 0 too.
            (Unary::Prime, &Kind::Expr(id)) if matches!(self.expressions[id], Expr::Rate(_)) => {
                return Ok(Kind::Expr(id));
            }
            (Unary::Prime, _) => {
                return refuse(
                    span,
                    "only an unknown or a function takes a prime",
                    "write diff(f, x) for a derivative",
                );
            }
            (Unary::Root(_), Kind::Factors { is_word: true, .. }) => return self.ask_radicand(operand, span),
            (Unary::Minus, _) => Expr::Negation(self.expr(operand)?),
            (Unary::Absolute, _) => Expr::Absolute(self.expr(operand)?),
            (Unary::Root(index), _) => Expr::Binary(
                Operation::Root,
                self.expr(operand)?,
                self.expressions.add(Expr::Integer(index.into()), span),
            ),
        };
        Ok(Kind::Expr(self.expressions.add(expr, span)))
    }

    pub(super) fn infix(&mut self, operator: Operator, a: &Value, b: &Value, span: Span) -> Outcome<Kind> {
        let dialect = self.source.dialect;
        let (left, right) = (a.span.of(self.source.text), b.span.of(self.source.text));
        let operation = match operator {
            Operator::Add => Operation::Sum,
            Operator::Subtract => Operation::Difference,
            Operator::Multiply | Operator::Coefficient => Operation::Product,
            Operator::Xor if self.is_constant(a) => {
                return refuse(
                    span,
                    "in Python this could be a power or an exclusive or",
                    "write ** for a power",
                );
            }
            Operator::Power | Operator::Xor => Operation::Power,
            Operator::Divide
                if dialect == Dialect::Singular && (self.is_constant(a) || !self.is_constant(b)) =>
            {
                return refuse(
                    span,
                    "Singular may drop a remainder here",
                    "write a fraction without spaces, as in 7/2",
                );
            }
            Operator::Divide | Operator::Fraction => Operation::Quotient,
            Operator::Root
                if matches!(b.kind, Kind::Factors { is_word: true, .. }) && a.span.start < b.span.start =>
            {
                return self.ask_radicand(b, span);
            }
            Operator::Range => return self.interval(a, b, [false; 2]).map(Kind::Set),
            Operator::Root => return self.arithmetic(Operation::Root, b, a, span),
            Operator::And => return self.list(Shape::Sequence, [a.leaves(), b.leaves()].concat(), span),
            Operator::Replace => return self.substitution(a, std::slice::from_ref(b), span),
            _ => return refuse(span, "an assignment cannot stand here", "give it a line of its own"),
        };
        if operation == Operation::Power && self.integer_of(b).is_none() {
            self.declared.has_principal_root = true;
        } else if dialect.rules().style == Style::Mathematics || dialect == Dialect::Script {
            self.check_divisor(operation, a, b, span)?;
        }
        let (rest, last, is_word) = match (operation, &a.kind, &b.kind) {
            (Operation::Power, Kind::Function(_), _)
                if self.source.text[span.end as usize..]
                    .trim_start()
                    .trim_start_matches("\\left")
                    .starts_with('(') =>
            {
                return refuse(
                    span,
                    "this could be a power, an iterate or a derivative of the function",
                    "write f(x)^2, f(f(x)) or f''(x)",
                );
            }
            (Operation::Power, Kind::Factors { .. }, _) if dialect == Dialect::Singular => {
                let last = left.rfind(char::is_alphabetic).unwrap_or(0);
                return ask(
                    span,
                    &format!("({left})^{right}"),
                    &format!("{}*{}^{right}", &left[..last], &left[last..]),
                );
            }
            (Operation::Power | Operation::Quotient, _, Kind::Factors { is_word: true, .. })
                if dialect != Dialect::Singular =>
            {
                let (sign, (first, others)) = (
                    if operation == Operation::Power { '^' } else { '/' },
                    right.split_at(right.ceil_char_boundary(1)),
                );
                return ask(
                    b.span,
                    &format!("{left}{sign}({right})"),
                    &format!("{left}{sign}{first}*{others}"),
                );
            }
            (Operation::Power | Operation::Quotient, _, &Kind::Factors { rest, last, is_word }) => {
                if operation == Operation::Quotient {
                    self.notes.add("Only the first factor after / divides: 1/2x was read as x/2.");
                }
                let first = Value {
                    kind: self.infix(operator, a, &Value { kind: Kind::Expr(rest), span: b.span }, span)?,
                    span,
                };
                (self.expr(&first)?, last, is_word)
            }
            (Operation::Power, &Kind::Factors { rest, last, is_word }, _) => {
                let exponent = self.expr(b)?;
                (rest, self.binary(operation, last, exponent, span), is_word)
            }
            _ if operator == Operator::Coefficient && dialect == Dialect::Singular => {
                (self.expr(a)?, self.expr(b)?, true)
            }
            _ => return self.arithmetic(operation, a, b, span),
        };
        Ok(Kind::Factors { rest, last, is_word })
    }

    /// Refuses `[x]`, `[x/2]` and `\{x\}`. Brackets that group nothing may be the floor or the fractional part.
    pub(super) fn check_brackets(&self, group: NodeId, inside: &Value) -> Outcome<()> {
        let (text, tree) = (self.source.text, &self.source.tree);
        let (span, Node::Group(_, inner)) = (tree.span(group), tree[group]) else { return Ok(()) };
        let before = text[..span.start as usize].chars().next_back();
        let is_term = before.is_none_or(|c| c.is_ascii_digit() || " \n=+-".contains(c));
        let part = match span.of(text).as_bytes() {
            _ if self.source.dialect.rules().style != Style::Mathematics => return Ok(()),
            [b'[', ..] => "floor",
            [b'\\', b'{', ..] => "fractional part",
            // TeX's braces only group, and a text that uses them has them on its exponents too.
            [b'{', _, b'}']
                if self.source.dialect == Dialect::Plain && is_term && !self.has_braced_exponent =>
            {
                "fractional part"
            }
            _ => return Ok(()),
        };
        let is_innocent = match tree[inner] {
            _ if inside.relation().is_some() || self.is_constant(inside) => true,
            // A concentration.
            Node::Name(name) if self.source.names[name].starts_with(char::is_uppercase) => true,
            Node::Name(name) if is_one_symbol(&self.source.names[name]) => false,
            Node::Binary(Operator::Add | Operator::Subtract, ..) | Node::Unary(Unary::Minus, _) => true,
            _ => {
                before == Some('/')
                    || text[span.end as usize..].starts_with(['^', '²', '³'])
                    || span.of(text).contains('(')
            }
        };
        // `[x*y]` and `F = [x*y]` are lists of one equation.
        let statement = self.uses[self.statement].span.of(text);
        let head = statement.strip_suffix(span.of(text)).map(|head| head.trim_end_matches([' ', ':', '=']));
        if is_innocent || head.is_some_and(|head| head.is_empty() || is_label(head)) {
            return Ok(());
        }
        let message = format!("{} could be the {part}, which is not supported", self.shown(span));
        refuse(span, message, "use round brackets if they only group")
    }

    /// `√xy`, where the name is a product.
    fn ask_radicand(&self, radicand: &Value, span: Span) -> Outcome<Kind> {
        let (sign, word) = (
            Span { end: radicand.span.start, ..span }.of(self.source.text),
            radicand.span.of(self.source.text),
        );
        let (first, others) = word.split_at(word.ceil_char_boundary(1));
        ask(span, &format!("{sign}({word})"), &format!("{sign}({first})*{others}"))
    }

    /// Refuses `1/x(x + 1)` and `1/x y`, whose divisors may go on, and the `d/dx` of a derivative.
    fn check_divisor(&self, operation: Operation, a: &Value, b: &Value, span: Span) -> Outcome<()> {
        let text = self.source.text;
        let divisor = match (operation, &a.kind, &b.kind) {
            (Operation::Quotient, ..) if self.is_differential(a, b) => {
                return refuse(
                    span,
                    "this could be a derivative or a quotient",
                    "write diff(f, x), or x' alone on one side; for a quotient, list the unknowns in a `vars:` line",
                );
            }
            (Operation::Quotient, _, &Kind::Factors { rest, is_word: false, .. })
                if !self.expressions.is_constant(rest) =>
            {
                b.span
            }
            (Operation::Product, &Kind::Expr(id), _) => {
                let (Expr::Binary(Operation::Quotient, _, below), place) =
                    (self.expressions[id], self.expressions.span(id))
                else {
                    return Ok(());
                };
                let between = text.get(a.span.end as usize..b.span.start as usize).unwrap_or("*");
                let is_bare = place.end == a.span.end
                    && text[..place.start as usize]
                        .trim_end()
                        .trim_end_matches("\\left")
                        .ends_with(['/', '÷']);
                if !is_bare || self.expressions.is_constant(below) || !is_among(between.trim(), " \\left \\,")
                {
                    return Ok(());
                }
                place.to(b.span)
            }
            _ => return Ok(()),
        };
        refuse(
            divisor,
            format!("the divisor could be all of {} or only its first factor", self.shown(divisor)),
            "put the divisor in brackets, or write * after it",
        )
    }

    /// Whether these are the d and the dx of d/dx, the d²y and dx² of d²y/dx², or the like.
    fn is_differential(&self, above: &Value, below: &Value) -> bool {
        let (above, below) =
            (above.span.of(self.source.text), below.span.of(self.source.text).trim_start_matches('{'));
        let Some(by) = below.strip_prefix('d').or(below.strip_prefix("\\mathrm{d}")) else { return false };
        let word = below.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
        by.trim_start_matches([' ', '\\']).starts_with(char::is_alphabetic)
            && word.chars().count() < 3
            && above.bytes().rev().take(256).any(|byte| byte == b'd')
            && self.source.names.find(word).is_none_or(|name| self.binding(name).is_none())
    }

    fn arithmetic(&mut self, operation: Operation, a: &Value, b: &Value, span: Span) -> Outcome<Kind> {
        if let (&Kind::Expr(x), &Kind::Expr(y)) = (&a.kind, &b.kind)
            && ![x, y].iter().any(|&id| matches!(self.expressions[id], Expr::Rate(_)))
        {
            return Ok(Kind::Expr(self.scalar(operation, x, y, span, b.span)));
        } else if matches!((&a.kind, &b.kind), (Kind::Output, _) | (_, Kind::Output)) {
            self.expr(if matches!(a.kind, Kind::Output) { a } else { b })
                .inspect_err(|fault| self.withdraw(fault))?;
        }
        let (a, b) = (self.settled(a)?, self.settled(b)?);
        let (lefts, rights, scales) =
            (a.leaves(), b.leaves(), matches!(operation, Operation::Product | Operation::Quotient));
        // Outside code, `x(1,5)` has a decimal comma.
        let is_vector = |value: &Value| {
            matches!(value.kind, Kind::List(Shape::Vector, _))
                && (self.source.dialect.rules().style == Style::Code || !self.is_constant(value))
        };
        let pairs: Vec<(Value, Value)> = match (&a.kind, &b.kind, operation) {
            (Kind::List(Shape::Sequence, first), Kind::List(Shape::Sequence, second), Operation::Sum) => {
                return self.list(Shape::Sequence, [&first[..], second].concat(), span);
            }
            (Kind::List(shape @ (Shape::Ideal | Shape::Basis), _), _, Operation::Sum) => {
                return self.list(*shape, [lefts, rights].concat(), span);
            }
            (
                Kind::List(Shape::Vector, _),
                Kind::List(Shape::Vector, _),
                Operation::Sum | Operation::Difference,
            ) if lefts.len() == rights.len() => lefts.into_iter().zip(rights).collect(),
            (_, Kind::Expr(_), _) if scales && is_vector(&a) => {
                lefts.into_iter().map(|entry| (entry, b.clone())).collect()
            }
            (Kind::Expr(_), _, Operation::Product) if is_vector(&b) => {
                rights.into_iter().map(|entry| (a.clone(), entry)).collect()
            }
            _ => {
                let (x, y) = (self.expr(&a)?, self.expr(&b)?);
                return Ok(Kind::Expr(self.scalar(operation, x, y, span, b.span)));
            }
        };
        let entries =
            pairs.iter().map(|(a, b)| Ok(Value { kind: self.arithmetic(operation, a, b, span)?, span }));
        let entries = entries.collect::<Outcome<_>>()?;
        self.list(Shape::Vector, entries, span)
    }

    fn scalar(&mut self, operation: Operation, a: ExprId, b: ExprId, whole: Span, right: Span) -> ExprId {
        self.binary(operation, a, b, if operation == Operation::Quotient { right } else { whole })
    }
}
