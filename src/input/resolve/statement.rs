//! Statements, one after another: declarations and assignments.

use super::Evaluator;
use super::list::shared;
use super::value::{Body, Kind, Shape, Value};
use crate::input::ast::{Action, Bracket, Node, NodeId, Operator, Role, Space, Statement};
use crate::input::dialect::{Dialect, Style};
use crate::input::error::{Outcome, Span, refuse};
use crate::input::lexer::token::NameId;
use crate::input::question::{Expr, NamedNumber};
use crate::input::vocabulary::{Builtin, builtin, sign_named};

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
                let (Node::Call(callee, parameters), true) =
                    (self.source.tree[head], self.scope.frames.is_empty())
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
                    // In `∂L/∂x = 2x - 1 = 0` the derivative of an unknown function is only a label.
                    Node::Binary(Operator::Equals, label, equation)
                        if self.labels_derivative(label, equation) =>
                    {
                        self.evaluate(equation).map(Effect::Gave)
                    }
                    _ => self.appending(root).unwrap_or_else(|| self.evaluate(root).map(Effect::Gave)),
                };
            }
        }
        Ok(Effect::None)
    }

    fn labels_derivative(&self, label: NodeId, equation: NodeId) -> bool {
        let is_unknown = |of| self.source.names.find(of).and_then(|name| self.binding(name)).is_none();
        matches!(self.source.tree[equation], Node::Binary(Operator::Equals, ..))
            && self.rate_in(label).is_some_and(|[of, by]| by != "t" && is_unknown(of))
    }

    fn declaration(&mut self, role: Role, names: &[(NameId, Span)], span: Span) -> Outcome<()> {
        match role {
            Role::Cleared if names.is_empty() => {
                self.scope.globals.clear();
                self.declared.assumed = Default::default();
            }
            Role::Cleared => names
                .iter()
                .for_each(|(name, _)| drop(self.scope.globals.get_mut(name.index()).map(Option::take))),
            Role::Equations => self.declared.equations.extend(names),
            Role::Symbols(_) => self.declared.has_symbols = true,
            Role::Unknowns(space) => {
                let adds = matches!(self.source.dialect, Dialect::Plain | Dialect::Latex | Dialect::Bertini)
                    && ![space, self.declared.space].contains(&Space::Projective);
                if !self.declared.unknowns.is_empty() && !adds {
                    return refuse(
                        span,
                        "this is a second list of unknowns",
                        "keep one ring, or one group of variables",
                    );
                }
                self.declared.space = space;
                for name in names {
                    if self.declared.unknowns.iter().all(|(earlier, _)| *earlier != name.0) {
                        self.declared.unknowns.push(*name);
                    }
                }
            }
        }
        let mut symbols = Vec::new();
        for &(name, span) in names.iter().filter(|_| matches!(role, Role::Symbols(_) | Role::Unknowns(_))) {
            let symbol = self.declare(name, span);
            symbols.push(symbol.clone());
            self.bind(name, symbol)?;
        }
        let Role::Symbols(sign) = role else { return Ok(()) };
        let bound = sign.map(|sign| (sign, self.expressions.add(Expr::Integer(0), span)));
        span.of(self.source.text)
            .split_whitespace()
            .filter(|word| sign.is_some() && sign_named(word) == sign)
            .for_each(|word| self.mark_applied(word));
        self.assume_of_new(&symbols, &[[bound, None]], span)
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
                let has_value = |&name: &NameId| {
                    self.binding(name).is_some_and(|value| self.symbol_of(value) != Some(name))
                };
                if dialect == Dialect::Mathematica
                    && !is_delayed
                    && self.names_in(callee.0 + 1..parameters.0).iter().any(has_value)
                {
                    return refuse(
                        span,
                        "a parameter of this function already has a value",
                        "define it with :=",
                    );
                }
                if is_delayed {
                    self.function(parameters, Body::Expression(body))?
                } else {
                    self.formula(parameters, body)?
                }
            }
            Node::Name(_) if operator == Operator::Define && dialect == Dialect::Mathematica => {
                let none = self.source.tree.add_list(Bracket::Square, &[], span);
                self.function(none, Body::Expression(body))?
            }
            Node::Name(name) if operator == Operator::Update && self.is_shared(name) => {
                return shared(span);
            }
            _ => self.evaluate(body)?.kind,
        };
        let value = Value { kind, span: self.source.tree.span(body) };
        if dialect == Dialect::Python && self.creates_symbols(body) {
            self.name_symbols(target, &value);
        }
        targets.into_iter().try_for_each(|target| self.assign(target, value.clone()))?;
        // A name that keeps its type, or has an entry set, may hold a new ideal.
        let head = if let Node::Call(callee, _) = self.source.tree[target] { callee } else { target };
        let held = self.source.tree.name(head).and_then(|name| self.binding(name));
        Ok(held.filter(|held| matches!(held.kind, Kind::List(Shape::Ideal, _))).cloned().unwrap_or(value))
    }

    fn is_constant_node(&self, node: NodeId) -> bool {
        !self.source.tree.span(node).of(self.source.text).contains(char::is_alphabetic)
    }

    fn creates_symbols(&self, node: NodeId) -> bool {
        let Node::Call(callee, _) = self.source.tree[node] else { return false };
        let word = self.source.tree.span(callee).of(self.source.text).rsplit('.').next().unwrap_or_default();
        builtin(word) == Some(Builtin::Symbols)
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
            Node::Call(callee, index) => self.set_entry(callee, index, value, span),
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
            .zip(&self.scope.symbols)
            .any(|(name, symbol)| symbol.is_some() && name.starts_with(&start))
    }

    /// In `def f(p): x, y = p` the entries of the unknown vector are named x and y.
    fn unpack(&mut self, vector: NameId, targets: &[NodeId], span: Span) -> Outcome<Vec<Value>> {
        let names: Vec<_> = targets.iter().filter_map(|&target| self.source.tree.name(target)).collect();
        let entries: Vec<_> = names.iter().map(|&name| self.declare(name, span)).collect();
        self.declared.required.extend(names);
        let kind = self.list(Shape::Vector, entries.clone(), span)?;
        self.bind(vector, Value { kind, span })?;
        Ok(entries)
    }
}
