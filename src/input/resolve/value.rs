//! What a piece of text can stand for, and the conversions between those.

use std::rc::Rc;

use super::Evaluator;
use super::condition::Domain;
use crate::input::ast::{Comparison, NodeId, Statement, inside_quotes};
use crate::input::dialect::{Dialect, Joining, Style};
use crate::input::error::{Fault, Outcome, Span, quoted, refuse};
use crate::input::lexer::token::NameId;
use crate::input::limits::{Excess, MAX_DEPTH, check_statements};
use crate::input::parse::Parser;
use crate::input::question::{Expr, ExprId, Operation, Relation};

#[derive(Clone)]
pub(super) struct Value {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone)]
pub(super) enum Kind {
    Expr(ExprId),
    /// A product that was written as one word or like a call, as `xy` and `x(y + 1)` are. A power
    /// belongs to `last` alone.
    Factors {
        rest: ExprId,
        last: ExprId,
        is_word: bool,
    },
    Relation(Relation),
    List(Shape, Rc<[Value]>),
    /// An interval, or the numbers of one sign.
    Set(Domain),
    /// A place in [`Evaluator::functions`].
    Function(usize),
    /// A string, and where it was written.
    Text(Span),
    /// What a solver or a print returns.
    Output,
    /// It cannot be worked out. That is an error only where it is needed.
    Refused(Rc<Fault>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// `+` joins two of them.
    Sequence,
    /// `+` adds the entries.
    Vector,
    /// A sequence of generators.
    Ideal,
    /// An ideal whose generators only a solver knows.
    Basis,
}

#[derive(Clone)]
pub(super) struct Function {
    pub parameters: Vec<NameId>,
    /// The values of the last parameters, where a call gives none.
    pub defaults: Vec<Value>,
    pub captured: Vec<(NameId, Value)>,
    pub body: Body,
}

#[derive(Clone)]
pub(super) enum Body {
    /// In the symbols of the parameters, which a call replaces.
    Formula(Value),
    /// Evaluated at each call.
    Expression(NodeId),
    /// With the name that holds the result.
    Block(Rc<[Statement]>, Option<NameId>),
}

impl Value {
    pub fn relation(&self) -> Option<Relation> {
        if let Kind::Relation(relation) = self.kind { Some(relation) } else { None }
    }

    /// The values that are no lists, in order.
    pub fn leaves(&self) -> Vec<Value> {
        match &self.kind {
            Kind::List(_, entries) => entries.iter().flat_map(Self::leaves).collect(),
            _ => vec![self.clone()],
        }
    }

    /// The number of values in it, and its depth.
    fn extent(&self) -> (usize, usize) {
        let Kind::List(_, entries) = &self.kind else { return (1, 0) };
        entries
            .iter()
            .map(Self::extent)
            .fold((1, 1), |(size, depth), (more, inner)| (size + more, depth.max(inner + 1)))
    }
}

impl Evaluator<'_, '_> {
    pub(super) fn list(&mut self, shape: Shape, entries: Vec<Value>, span: Span) -> Outcome<Kind> {
        let list = Value { kind: Kind::List(shape, entries.into()), span };
        let (size, depth) = list.extent();
        self.meter.charge_at(100 * size, span)?;
        check_statements(size, span)?;
        if depth > MAX_DEPTH { Err(Excess::Depth.at(span)) } else { Ok(list.kind) }
    }

    /// Runs `work` one level deeper in the call stack.
    pub(super) fn nested<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.meter.charge_at(2000, span)?;
        if self.scope.depth == MAX_DEPTH {
            return Err(Excess::Depth.at(span));
        }
        self.scope.depth += 1;
        let outcome = work(self);
        self.scope.depth -= 1;
        outcome
    }

    /// Multiplies factors, takes a formula at its own parameters, and raises what was refused.
    pub(super) fn settled(&mut self, value: &Value) -> Outcome<Value> {
        let kind = match &value.kind {
            &Kind::Factors { rest, last, .. } => {
                Kind::Expr(self.binary(Operation::Product, rest, last, value.span))
            }
            &Kind::Function(function) => match &self.functions[function].body {
                Body::Formula(formula) => formula.kind.clone(),
                _ => value.kind.clone(),
            },
            Kind::Refused(fault) => return Err(Box::new(Fault::clone(fault))),
            other => other.clone(),
        };
        Ok(Value { kind, span: value.span })
    }

    pub(super) fn expr(&mut self, value: &Value) -> Outcome<ExprId> {
        let (what, hint) = match self.settled(value)?.kind {
            Kind::Expr(id) if !matches!(self.expressions[id], Expr::Rate(_)) => return Ok(id),
            Kind::Expr(_) => {
                ("a rate of change", "write it alone on one side, as in `x' = x - 1`, or rename the unknown")
            }
            Kind::List(..) if self.source.dialect.rules().style == Style::Code => {
                ("a list", "write its entries out")
            }
            Kind::List(..) => {
                ("a list", "write decimals with a point, and close each bracket before the next equation")
            }
            Kind::Relation(_) => {
                ("a relation", "write the expression out, or put a comma before the relation")
            }
            Kind::Set(_) => {
                ("a range or a row of a matrix", "write the equations and inequalities one by one")
            }
            Kind::Function(_) => ("a function", "give it its arguments"),
            Kind::Text(_) => ("a string", "remove the quotes"),
            _ => ("the output of another call", "write all the equations in one system"),
        };
        refuse(
            value.span,
            format!("{} is {what}, and an expression is needed here", self.shown(value.span)),
            hint,
        )
    }

    pub(super) fn symbol_of(&self, value: &Value) -> Option<NameId> {
        let Kind::Expr(id) = value.kind else { return None };
        if let Expr::Symbol(name) = self.expressions[id] { Some(name) } else { None }
    }

    pub(super) fn integer_of(&self, value: &Value) -> Option<usize> {
        let Kind::Expr(id) = value.kind else { return None };
        if let Expr::Integer(number) = self.expressions[id] { Some(number as usize) } else { None }
    }

    pub(super) fn is_constant(&self, value: &Value) -> bool {
        value
            .leaves()
            .iter()
            .all(|leaf| matches!(leaf.kind, Kind::Expr(id) if self.expressions.is_constant(id)))
    }

    pub(super) fn shown(&self, span: Span) -> String {
        quoted(span.of(self.source.text))
    }

    /// The value of a string's content, and any other value as it is.
    pub(super) fn unquoted(&mut self, value: &Value) -> Outcome<Value> {
        let Kind::Text(span) = value.kind else { return Ok(value.clone()) };
        self.meter.charge_at(40 * span.range().len(), span)?;
        let inside = inside_quotes(self.source.text, span);
        let (dialect, joining) = (Dialect::Plain, Joining::Always);
        let root =
            Parser { source: self.source, dialect, joining, notes: &mut self.notes, meter: self.meter }
                .embedded(inside)?;
        // A program's variables mean nothing inside its strings.
        let hides = self.source.dialect != Dialect::Plain;
        let before = std::mem::replace(&mut self.scope.in_string, hides);
        let outcome = self.nested(span, |evaluator| evaluator.evaluate(root));
        self.scope.in_string = before;
        outcome
    }

    /// Changes each expression in a list or a relation.
    pub(super) fn map(
        &mut self,
        value: &Value,
        change: &mut dyn FnMut(&mut Self, ExprId) -> Outcome<ExprId>,
    ) -> Outcome<Value> {
        let value = self.settled(value)?;
        let kind = match &value.kind {
            Kind::List(shape, entries) => Kind::List(
                *shape,
                entries.iter().map(|entry| self.map(entry, change)).collect::<Outcome<_>>()?,
            ),
            &Kind::Relation(relation) => {
                let (left, right) =
                    (change(self, relation.left)?, relation.right.map(|right| change(self, right)));
                Kind::Relation(Relation { left, right: right.transpose()?, ..relation })
            }
            Kind::Set(_) => return Ok(value),
            _ => Kind::Expr(self.expr(&value).and_then(|id| change(self, id))?),
        };
        Ok(Value { kind, ..value })
    }

    /// Adds the relations that a value stands for. An expression equals 0.
    pub(super) fn relations(&mut self, value: &Value, found: &mut Vec<Relation>) -> Outcome<()> {
        for leaf in value.leaves() {
            check_statements(found.len(), leaf.span)?;
            match leaf.kind {
                Kind::Relation(relation) => found.push(relation),
                Kind::Function(function) => {
                    let result = self.call_on_unknowns(function, &[], leaf.span)?;
                    self.nested(leaf.span, |evaluator| evaluator.relations(&result, found))?;
                }
                Kind::Text(_) => {
                    let content = self.unquoted(&leaf)?;
                    self.nested(leaf.span, |evaluator| evaluator.relations(&content, found))?;
                }
                _ => found.push(Relation {
                    comparison: Comparison::Equal,
                    left: self.expr(&leaf)?,
                    right: None,
                    span: leaf.span,
                }),
            }
        }
        Ok(())
    }
}
