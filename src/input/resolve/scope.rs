//! What each name stands for at this point of the text.

use super::Evaluator;
use super::value::{Kind, Value};
use crate::input::ast::NodeId;
use crate::input::dialect::Style;
use crate::input::error::{Outcome, Span, quoted, refuse};
use crate::input::lexer::token::NameId;
use crate::input::question::{Expr, ExprId, Operation};

#[derive(Default)]
pub(super) struct Scope {
    /// These two are indexed by name.
    pub globals: Vec<Option<Binding>>,
    pub symbols: Vec<Option<Symbol>>,
    /// The local names of the calls in progress.
    pub frames: Vec<Vec<(NameId, Value)>>,
    /// Of calls, strings and late values.
    pub depth: usize,
    /// Inside a program's string, no name has a value.
    pub in_string: bool,
    /// Whether a name has been given a value after its use as a symbol.
    has_rebound: bool,
}

#[derive(Clone)]
pub(super) struct Binding {
    pub value: Value,
    /// The statement that made it.
    pub statement: usize,
}

/// A name that has been used without a value.
#[derive(Clone)]
pub(super) struct Symbol {
    pub id: ExprId,
    pub span: Span,
    /// Its name in the report: after `lam = Symbol('lambda')` that is `lam`.
    pub shown: NameId,
    pub declared: bool,
    /// Whether it stands anywhere without a bracket after it, and whether it looks called anywhere.
    pub bare: bool,
    pub called: bool,
}

/// The entry for a name, in a table that grows as names are added.
fn slot<T: Clone>(table: &mut Vec<Option<T>>, name: NameId) -> &mut Option<T> {
    if table.len() <= name.index() {
        table.resize(name.index() + 1, None);
    }
    &mut table[name.index()]
}

impl Evaluator<'_, '_> {
    pub(super) fn local(&self, name: NameId) -> Option<&Value> {
        self.scope.frames.last()?.iter().find(|(local, _)| *local == name).map(|(_, value)| value)
    }

    pub(super) fn global(&self, name: NameId) -> Option<&Binding> {
        self.scope.globals.get(name.index())?.as_ref()
    }

    /// The value of a name, without counting as a use.
    pub(super) fn binding(&self, name: NameId) -> Option<&Value> {
        self.local(name).or_else(|| Some(&self.global(name)?.value)).filter(|_| !self.scope.in_string)
    }

    pub(super) fn lookup(&mut self, name: NameId, span: Span) -> Outcome<Option<Kind>> {
        let uses = &mut self.uses[self.statement];
        if !uses.names.contains(&name) {
            uses.names.push(name);
        }
        let work = uses.names.len() + uses.statements.len() + self.scope.frames.last().map_or(0, Vec::len);
        self.meter.charge_at(work / 4, span)?;
        let Some(value) = self.binding(name).cloned() else { return Ok(None) };
        if self.local(name).is_none()
            && let Some(binding) = slot(&mut self.scope.globals, name)
            && !self.uses[self.statement].statements.contains(&binding.statement)
        {
            self.uses[self.statement].statements.push(binding.statement);
        }
        Ok(Some(match value.kind {
            // Mathematica's `f := …` is worked out at each use.
            Kind::Function(function)
                if self.source.dialect.rules().late_binding
                    && self.functions[function].parameters.is_empty() =>
            {
                self.invoke(function, &[], span)?.kind
            }
            Kind::Expr(_) | Kind::Relation(_) | Kind::List(..) => self.updated(value)?.kind,
            other => other,
        }))
    }

    /// Where names bind late, puts in the values that symbols have been given since.
    pub(super) fn updated(&mut self, value: Value) -> Outcome<Value> {
        if !self.source.dialect.rules().late_binding || !self.scope.has_rebound {
            return Ok(value);
        }
        let span = value.span;
        self.map(&value, &mut |evaluator, id| {
            let mut rules = Vec::new();
            for name in evaluator.symbols_of(id, span)? {
                if evaluator
                    .global(name)
                    .is_some_and(|binding| evaluator.symbol_of(&binding.value) != Some(name))
                {
                    let frames = std::mem::take(&mut evaluator.scope.frames);
                    let kind = evaluator.nested(span, |evaluator| evaluator.name(name, span, true));
                    evaluator.scope.frames = frames;
                    rules.push((name, evaluator.expr(&Value { kind: kind?, span })?));
                }
            }
            evaluator.substitute(id, &rules, span)
        })
    }

    /// A value; or else the product that the name is taken for; or else its symbol.
    pub(super) fn name(&mut self, name: NameId, span: Span, is_bare: bool) -> Outcome<Kind> {
        if let Some(value) = self.lookup(name, span)? {
            return Ok(value);
        }
        let Some((_, parts)) = self.products.iter().find(|(whole, _)| *whole == name) else {
            let symbol = self.symbol(name, span);
            symbol.bare |= is_bare;
            return Ok(Kind::Expr(symbol.id));
        };
        self.meter.charge_at(60 * parts.len() + self.products.len(), span)?;
        let mut factors = Vec::new();
        for (part, power) in parts {
            let part = self.source.names.intern(part, span)?;
            let kind = self.lookup(part, span)?.unwrap_or_else(|| {
                self.symbol(part, span).bare = true;
                Kind::Expr(self.symbol(part, span).id)
            });
            if matches!(kind, Kind::Function(_)) {
                return refuse(
                    span,
                    format!("{} has a function among its letters", self.shown(span)),
                    "put * between them",
                );
            }
            let (base, exponent) = (
                self.expr(&Value { kind, span })?,
                self.expressions.add(Expr::Integer((*power).into()), span),
            );
            factors.push(if *power == 1 {
                base
            } else {
                self.binary(Operation::Power, base, exponent, span)
            });
        }
        let last = factors.pop().expect("a product has a factor");
        let rest = factors.into_iter().reduce(|a, b| self.binary(Operation::Product, a, b, span));
        Ok(rest.map_or(Kind::Expr(last), |rest| Kind::Factors { rest, last, is_word: true }))
    }

    pub(super) fn symbol(&mut self, name: NameId, span: Span) -> &mut Symbol {
        slot(&mut self.scope.symbols, name).get_or_insert_with(|| {
            let id = self.expressions.add(Expr::Symbol(name), span);
            Symbol { id, span, shown: name, declared: false, bare: false, called: false }
        })
    }

    pub(super) fn declare(&mut self, name: NameId, span: Span) -> Value {
        let symbol = self.symbol(name, span);
        (symbol.declared, symbol.bare) = (true, true);
        Value { kind: Kind::Expr(symbol.id), span }
    }

    /// A value as it is kept: factors are multiplied.
    pub(super) fn stored(&mut self, value: &Value) -> Value {
        let kind = match value.kind {
            Kind::Factors { rest, last, .. } => {
                Kind::Expr(self.binary(Operation::Product, rest, last, value.span))
            }
            _ => value.kind.clone(),
        };
        Value { kind, span: value.span }
    }

    pub(super) fn bind(&mut self, name: NameId, value: Value) -> Outcome<()> {
        let value = self.stored(&value);
        if let Some(frame) = self.scope.frames.last_mut() {
            frame.retain(|(local, _)| *local != name);
            frame.push((name, value));
            return Ok(());
        }
        let is_own = self.symbol_of(&value) == Some(name);
        if let Some(earlier) =
            self.global(name).filter(|_| self.source.dialect.rules().style != Style::Code && !is_own)
        {
            let role = if self.symbol_of(&earlier.value) == Some(name) {
                "both an unknown and a defined name"
            } else {
                "defined twice"
            };
            let statement = self.uses[self.statement].span;
            return refuse(
                statement,
                format!("{} is {role}", quoted(&self.source.names[name])),
                "rename or remove one of them",
            );
        }
        self.scope.has_rebound |= !is_own && slot(&mut self.scope.symbols, name).is_some();
        *slot(&mut self.scope.globals, name) = Some(Binding { value, statement: self.statement });
        Ok(())
    }

    /// The names among these nodes of the tree, each once.
    pub(super) fn names_in(&self, nodes: std::ops::Range<u32>) -> Vec<NameId> {
        let mut seen = vec![false; self.source.names.iter().count()];
        let names = nodes.filter_map(|node| self.source.tree.name(NodeId(node)));
        names.filter(|name| !std::mem::replace(&mut seen[name.index()], true)).collect()
    }
}
