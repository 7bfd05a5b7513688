//! Statements, one after another: declarations, assignments and changes to lists.

use std::rc::Rc;

use super::Evaluator;
use super::value::{Body, Kind, Shape, Value};
use crate::input::ast::{Action, Node, NodeId, Operator, Role, Space, Statement};
use crate::input::dialect::{Dialect, Style};
use crate::input::error::{Outcome, Span, refuse};
use crate::input::lexer::token::NameId;
use crate::input::question::{Expr, NamedNumber};
use crate::input::vocabulary::{APPENDS, is_among};

/// What a statement has done.
pub(super) enum Effect {
    None,
    Assigned(Value),
    /// It is an expression or an equation with this value.
    Gave(Value),
    Returned(Value),
}

impl Evaluator<'_, '_> {
    /// `assigns` says whether a statement that looks like an assignment is one.
    pub(super) fn execute(&mut self, statement: &Statement, assigns: bool) -> Outcome<Effect> {
        let span = statement.span;
        self.meter.charge_at(300, span)?;
        match statement.action {
            Action::Harmless => {}
            Action::Unread(ref fault) => return Err(fault.clone()),
            Action::Declare(role, ref names) => self.declaration(role, names, span)?,
            Action::Let(assignment, range) => self.parameter(assignment, range)?,
            Action::Return(value) => return self.evaluate(value).map(Effect::Returned),
            Action::Function(head, ref body, result) => {
                let (Node::Call(callee, parameters), true) = (self.source.tree[head], self.frames.is_empty())
                else {
                    return refuse(span, "this function has no list of parameters", "write it as in f(x, y)");
                };
                let kind = self.function(parameters, Body::Block(body.clone(), result))?;
                self.assign(callee, Value { kind, span })?;
            }
            Action::Evaluate(root) => {
                return match self.source.tree[root] {
                    Node::Binary(Operator::Equals | Operator::Define | Operator::Update, target, _)
                        if assigns && self.is_target(target) =>
                    {
                        self.assignment(root).map(Effect::Assigned)
                    }
                    _ => self.appending(root).unwrap_or_else(|| self.evaluate(root).map(Effect::Gave)),
                };
            }
        }
        Ok(Effect::None)
    }

    pub(super) fn run_body(
        &mut self,
        statements: &[Statement],
        result: Option<NameId>,
        span: Span,
    ) -> Outcome<Value> {
        let mut last = Value { kind: Kind::Output, span };
        for statement in statements {
            match self.execute(statement, true)? {
                Effect::Returned(value) => return Ok(value),
                Effect::Gave(value) => last = self.settled(&value)?,
                Effect::Assigned(value) => last = self.settled(&value)?,
                Effect::None => {}
            }
            // Only Julia returns the last value, and a list that is kept here could not be added to.
            if self.source.dialect != Dialect::Julia
                || !std::ptr::eq(statement, &statements[statements.len() - 1])
                    && !self.ends_after(statement, statements)
            {
                last.kind = Kind::Output;
            }
        }
        Ok(result.and_then(|name| self.local(name)).cloned().unwrap_or(last))
    }

    fn ends_after(&self, statement: &Statement, statements: &[Statement]) -> bool {
        statements
            .iter()
            .all(|later| later.span.start <= statement.span.start || matches!(later.action, Action::Harmless))
    }

    fn declaration(&mut self, role: Role, names: &[(NameId, Span)], span: Span) -> Outcome<()> {
        match role {
            Role::Cleared if names.is_empty() => self.globals.clear(),
            Role::Cleared => {
                names.iter().for_each(|(name, _)| drop(self.globals.get_mut(name.index()).map(Option::take)))
            }
            Role::Equations => self.equations.extend(names),
            Role::Symbols => self.declares_symbols = true,
            Role::Unknowns(space) => {
                let adds = matches!(self.source.dialect, Dialect::Plain | Dialect::Latex | Dialect::Bertini)
                    && ![space, self.space].contains(&Space::Projective);
                if !self.listed.is_empty() && !adds {
                    return refuse(
                        span,
                        "this is a second list of unknowns",
                        "keep one ring, or one group of variables",
                    );
                }
                self.space = space;
                for name in names {
                    if self.listed.iter().all(|(earlier, _)| *earlier != name.0) {
                        self.listed.push(*name);
                    }
                }
            }
        }
        for &(name, span) in names.iter().filter(|_| matches!(role, Role::Symbols | Role::Unknowns(_))) {
            let symbol = self.declare(name, span);
            self.bind(name, symbol)?;
        }
        Ok(())
    }

    fn parameter(&mut self, assignment: NodeId, range: Option<NodeId>) -> Outcome<()> {
        let Node::Binary(_, head, body) = self.source.tree[assignment] else {
            unreachable!("the parser checks a `let`")
        };
        let is_number = self.names_in(head.0 + 1..body.0 + 1).is_empty();
        let Some(name) = self.source.tree.name(head).filter(|_| is_number || range.is_some()) else {
            return self.assignment(assignment).and_then(|value| self.settled(&value)).map(drop);
        };
        let mut expr = |node| self.evaluate(node).and_then(|value| self.expr(&value));
        let value = expr(body)?;
        let ends = range.map(|range| self.source.tree.entries(range)).unwrap_or_default();
        let ends: Vec<_> = ends
            .into_iter()
            .map(|end| self.evaluate(end).and_then(|end| self.expr(&end)))
            .collect::<Outcome<_>>()?;
        let (span, place) = (self.source.tree.span(body), self.parameters.len() as u16);
        if !ends.iter().chain([&value]).all(|&id| self.expressions.is_constant(id)) {
            return refuse(span, "a parameter and its range must be numbers", "remove the unknowns");
        }
        // A sign before the value is no node, and a slider replaces that too.
        let signs = self.source.text[..span.start as usize].trim_end_matches([' ', '+']);
        let start = self.source.text[signs.len()..span.start as usize]
            .find('+')
            .map_or(span.start, |sign| (signs.len() + sign) as u32);
        self.parameters.push(NamedNumber {
            name: self.source.names[name].to_owned(),
            value,
            span: Span { start, ..span },
            range: ends.try_into().ok(),
        });
        let kind = Kind::Expr(self.expressions.add(Expr::Parameter(place, value), span));
        self.bind(name, Value { kind, span })
    }

    /// A name, `f(x, y)`, `a[1]`, or a list of names.
    pub(super) fn is_target(&self, node: NodeId) -> bool {
        let tree = &self.source.tree;
        match tree[node] {
            Node::Call(callee, _) => tree.name(callee).is_some(),
            Node::List(..) | Node::Name(_) => {
                tree.entries(node).into_iter().all(|entry| tree.name(entry).is_some())
            }
            _ => false,
        }
    }

    fn assignment(&mut self, root: NodeId) -> Outcome<Value> {
        let Node::Binary(operator, target, mut body) = self.source.tree[root] else {
            unreachable!("an assignment has two sides")
        };
        let (span, dialect) = (self.source.tree.span(root), self.source.dialect);
        let is_code = dialect.rules().style == Style::Code;
        let is_delayed = operator == Operator::Define && is_code || dialect == Dialect::Julia;
        let mut targets = vec![target];
        while let Node::Binary(next @ (Operator::Equals | Operator::Define), name, rest) =
            self.source.tree[body]
        {
            match self.source.tree[name] {
                Node::Name(_) if is_code && next == operator && dialect != Dialect::Script => {
                    targets.push(name)
                }
                Node::Name(_) if is_code && self.is_constant_node(rest) => {
                    return refuse(
                        span,
                        "this could set two names or name an equation",
                        "write one assignment a line",
                    );
                }
                // The zero that ends `f(x, y) = x - y = 0` says what every named expression does.
                _ if !is_code && self.source.tree.span(rest).of(self.source.text) == "0" => {
                    body = name;
                    break;
                }
                _ => break,
            }
            body = rest;
        }
        let indexes = dialect.rules().sequences
            && self.source.text[self.source.tree.span(target).range()].ends_with(']')
            || matches!(self.source.tree[target], Node::Call(_, list) if self.source.tree.entries(list).iter().any(|&entry| {
                self.source.tree.name(entry).is_none_or(|name| dialect != Dialect::Mathematica && is_code && self.binding(name).is_some_and(|value| self.is_constant(value)))
            }));
        let kind = match self.source.tree[target] {
            Node::Call(callee, parameters) if !indexes && operator != Operator::Update => {
                targets[0] = callee;
                if is_delayed {
                    self.function(parameters, Body::Expression(body))?
                } else {
                    self.formula(parameters, body)?
                }
            }
            Node::Name(_) if operator == Operator::Define && dialect == Dialect::Mathematica => {
                let none = self.source.tree.add_list(crate::input::ast::Bracket::Square, &[], span);
                self.function(none, Body::Expression(body))?
            }
            Node::Name(name) if operator == Operator::Update && self.is_shared(name) => {
                return Err(self.shared(span));
            }
            _ => self.evaluate(body)?.kind,
        };
        let value = Value { kind, span: self.source.tree.span(body) };
        if dialect == Dialect::Python && self.creates_symbols(body) {
            self.name_symbols(target, &value);
        }
        targets.into_iter().try_for_each(|target| self.assign(target, value.clone()))?;
        Ok(value)
    }

    fn is_constant_node(&self, node: NodeId) -> bool {
        !self.source.tree.span(node).of(self.source.text).contains(char::is_alphabetic)
    }

    fn creates_symbols(&self, node: NodeId) -> bool {
        let Node::Call(callee, _) = self.source.tree[node] else { return false };
        let word = self.source.tree.span(callee).of(self.source.text).rsplit('.').next().unwrap_or_default();
        crate::input::vocabulary::builtin(word) == Some(crate::input::vocabulary::Builtin::Symbols)
    }

    /// A new symbol is shown by the name that the script calls it.
    fn name_symbols(&mut self, target: NodeId, value: &Value) {
        let (targets, symbols) = (self.source.tree.entries(target), value.leaves());
        for (target, symbol) in targets.iter().zip(&symbols).filter(|_| targets.len() == symbols.len()) {
            if let (Some(shown), Some(name)) = (self.source.tree.name(*target), self.symbol_of(symbol)) {
                self.symbol(name, symbol.span).shown = shown;
            }
        }
    }

    fn assign(&mut self, target: NodeId, mut value: Value) -> Outcome<()> {
        let span = self.source.tree.span(target);
        match self.source.tree[target] {
            Node::Name(name) => {
                // In Singular a name keeps its type.
                let was_ideal =
                    matches!(self.binding(name), Some(Value { kind: Kind::List(Shape::Ideal, _), .. }));
                if self.source.dialect == Dialect::Singular
                    && was_ideal
                    && !matches!(value.kind, Kind::List(Shape::Basis, _))
                {
                    value.kind = self.list(Shape::Ideal, value.leaves(), span)?;
                }
                self.bind(name, value)
            }
            Node::Call(callee, index) => {
                let index = self.evaluate(
                    self.source
                        .tree
                        .entries(index)
                        .first()
                        .copied()
                        .filter(|_| self.source.tree.entries(index).len() == 1)
                        .unwrap_or(index),
                )?;
                let index: Option<Vec<_>> =
                    index.leaves().iter().map(|index| self.integer_of(index)).collect();
                self.change_list(callee, span, |evaluator, shape, entries| {
                    // The entry after the last may be set too.
                    entries.push(value.clone());
                    let place = evaluator.place(shape, entries, index.as_deref(), span)?;
                    entries.swap_remove(place);
                    if place < entries.len() { Ok(()) } else { Ok(entries.push(value)) }
                })
            }
            _ => {
                let targets = self.source.tree.entries(target);
                let entries = match (&value.kind, self.symbol_of(&value)) {
                    (Kind::List(shape, entries), _)
                        if entries.len() == targets.len() && *shape != Shape::Basis =>
                    {
                        entries.to_vec()
                    }
                    (Kind::Output | Kind::Refused(_), _) => vec![value; targets.len()],
                    (_, Some(vector)) if self.local(vector).is_some() && !self.is_indexed(vector) => {
                        self.unpack(vector, &targets, span)?
                    }
                    _ => {
                        return refuse(
                            span,
                            "these names do not match the values",
                            "give one value for each name",
                        );
                    }
                };
                targets.into_iter().zip(entries).try_for_each(|(target, entry)| self.assign(target, entry))
            }
        }
    }

    pub(super) fn is_indexed(&self, stem: NameId) -> bool {
        let start = format!("{}[", &self.source.names[stem]);
        self.source
            .names
            .iter()
            .zip(&self.symbols)
            .any(|(name, symbol)| symbol.is_some() && name.starts_with(&start))
    }

    /// In `def f(p): x, y = p` the entries of the unknown vector are named x and y.
    fn unpack(&mut self, vector: NameId, targets: &[NodeId], span: Span) -> Outcome<Vec<Value>> {
        let names: Vec<_> = targets.iter().filter_map(|&target| self.source.tree.name(target)).collect();
        let entries: Vec<_> = names.iter().map(|&name| self.declare(name, span)).collect();
        self.required.extend(names);
        let kind = self.list(Shape::Vector, entries.clone(), span)?;
        self.bind(vector, Value { kind, span })?;
        Ok(entries)
    }

    /// Runs `eqs.append(e)`, `eqs.extend(more)`, `push!(eqs, e)` or `AppendTo[eqs, e]`, if this is one.
    fn appending(&mut self, root: NodeId) -> Option<Outcome<Effect>> {
        let (tree, span) = (&self.source.tree, self.source.tree.span(root));
        let Node::Call(callee, arguments) = tree[root] else { return None };
        let (word, list, added) = match (tree[callee], &tree.entries(arguments)[..]) {
            (Node::Member(list, method), added @ [_]) => (&self.source.names[method], list, added.to_vec()),
            (Node::Name(name), [list, added @ ..])
                if !is_among(&self.source.names[name], "append extend") =>
            {
                (&self.source.names[name], *list, added.to_vec())
            }
            _ => return None,
        };
        let spreads = is_among(word, "extend append!");
        (is_among(word, APPENDS) && tree.name(list).is_some_and(|name| self.binding(name).is_some())).then(
            || {
                let added: Vec<_> =
                    added.into_iter().map(|entry| self.evaluate(entry)).collect::<Outcome<_>>()?;
                self.change_list(list, span, |evaluator, _, entries| {
                    for value in added {
                        match &value.kind {
                            Kind::List(_, more) if spreads => entries.extend_from_slice(more),
                            _ => entries.push(evaluator.stored(&value)),
                        }
                    }
                    Ok(())
                })?;
                Ok(Effect::None)
            },
        )
    }

    /// Changes the list that the name `node` holds, or starts one.
    fn change_list(
        &mut self,
        node: NodeId,
        span: Span,
        change: impl FnOnce(&mut Self, Shape, &mut Vec<Value>) -> Outcome<()>,
    ) -> Outcome<()> {
        let name = self.source.tree.name(node).expect("a target starts with a name");
        // MATLAB's functions do not see the script's names.
        let is_outer = !self.frames.is_empty() && self.local(name).is_none();
        let is_hidden = is_outer && self.source.dialect == Dialect::Matlab;
        if !is_hidden && (self.is_shared(name) || is_outer && self.binding(name).is_some()) {
            return Err(self.shared(span));
        }
        let (shape, mut entries) = match if is_hidden { None } else { self.lookup(name, span)? } {
            Some(Kind::List(shape, entries)) => (shape, entries.to_vec()),
            None => (
                if self.source.dialect == Dialect::Singular { Shape::Ideal } else { Shape::Vector },
                Vec::new(),
            ),
            Some(kind) => {
                self.settled(&Value { kind, span })?;
                return refuse(
                    span,
                    format!("{} is not a list", self.shown(self.source.tree.span(node))),
                    "assign the whole of it",
                );
            }
        };
        change(self, shape, &mut entries)?;
        let kind = self.list(shape, entries, span)?;
        self.bind(name, Value { kind, span })
    }

    fn is_shared(&self, name: NameId) -> bool {
        matches!(self.binding(name), Some(Value { kind: Kind::List(_, entries), .. }) if Rc::strong_count(entries) > 1)
    }

    fn shared(&self, span: Span) -> Box<crate::input::error::Fault> {
        crate::input::error::fault(
            span,
            "this changes a list that is known under another name too",
            "build a new list, as in `eqs = eqs + [f]`",
        )
    }
}
