//! The functions that a text defines, and their calls.

use super::Evaluator;
use super::statement::Effect;
use super::value::{Body, Function, Kind, Value};
use crate::input::ast::{Action, Node, NodeId, Operator, Statement, Unary};
use crate::input::dialect::Dialect;
use crate::input::error::{Outcome, Span, refuse};
use crate::input::lexer::token::NameId;
use crate::input::limits::counted;

impl Evaluator<'_, '_> {
    /// The formula that `value` is, where `parameters` are symbols.
    pub(super) fn formula(&mut self, parameters: NodeId, value: NodeId) -> Outcome<Kind> {
        let (tree, mut frame) = (&self.source.tree, self.scope.frames.last().cloned().unwrap_or_default());
        let names: Vec<_> = tree
            .entries(parameters)
            .into_iter()
            .filter_map(|entry| Some((tree.name(entry)?, tree.span(entry))))
            .collect();
        for (name, span) in names {
            frame.insert(0, (name, self.declare(name, span)));
        }
        self.scope.frames.push(frame);
        let formula = self.evaluate(value);
        self.scope.frames.pop();
        let formula = self.settled(&formula?)?;
        self.function(parameters, Body::Formula(formula))
    }

    /// `result` is the name that holds MATLAB's result. Julia returns the last value.
    fn run_body(&mut self, statements: &[Statement], result: Option<NameId>, span: Span) -> Outcome<Value> {
        let mut last = None;
        for statement in statements.iter().filter(|statement| !matches!(statement.action, Action::Harmless)) {
            // A list that is still held here could not be added to.
            drop(last.take());
            match self.execute(statement, true)? {
                Effect::Returned(value) => return Ok(value),
                Effect::Gave(value) | Effect::Assigned(value) => last = Some(self.settled(&value)?),
                Effect::None => {}
            }
        }
        let last = last.filter(|_| self.source.dialect == Dialect::Julia);
        let named = result.and_then(|name| self.local(name)).cloned();
        Ok(named.or(last).unwrap_or(Value { kind: Kind::Output, span }))
    }

    pub(super) fn function(&mut self, list: NodeId, body: Body) -> Outcome<Kind> {
        let span = self.source.tree.span(list);
        let (mut parameters, mut defaults) = (Vec::new(), Vec::new());
        for mut parameter in self.source.tree.entries(list) {
            if let Node::Binary(Operator::Equals, name, default) = self.source.tree[parameter] {
                defaults.push(self.nested(span, |evaluator| evaluator.evaluate(default))?);
                parameter = name;
            }
            let Some(name) = self.source.tree.name(parameter).filter(|name| !parameters.contains(name))
            else {
                return refuse(
                    self.source.tree.span(parameter),
                    "this is not a parameter of a function",
                    "list different names, as in f(x, y)",
                );
            };
            parameters.push(name);
        }
        let mut captured = self.scope.frames.last().cloned().unwrap_or_default();
        // MATLAB's `@(x)` keeps the values that names have now.
        if let (Dialect::Matlab, &Body::Expression(root), true) =
            (self.source.dialect, &body, self.scope.frames.is_empty())
        {
            for name in self.names_in(list.0..root.0 + 1) {
                captured.extend(self.lookup(name, span)?.map(|kind| (name, Value { kind, span })));
            }
        }
        self.uses[self.statement].defines_function |= !matches!(body, Body::Formula(_));
        self.meter.charge_at(500 + 100 * captured.len(), span)?;
        self.functions.push(Function { parameters, defaults, captured, body });
        Ok(Kind::Function(self.functions.len() - 1))
    }

    pub(super) fn invoke(&mut self, function: usize, arguments: &[Value], span: Span) -> Outcome<Value> {
        let Function { parameters, defaults, captured, body } = self.functions[function].clone();
        self.meter.charge_at(100 * (captured.len() + parameters.len()), span)?;
        let missing =
            parameters.len().checked_sub(arguments.len()).filter(|&missing| missing <= defaults.len());
        let (Some(missing), false) =
            (missing, arguments.iter().any(|argument| argument.relation().is_some()))
        else {
            return refuse(
                span,
                format!("this function takes {}", counted(parameters.len(), "argument")),
                "give them all, in order and without names",
            );
        };
        let mut frame = captured;
        for (&name, argument) in
            parameters.iter().zip(arguments.iter().chain(&defaults[defaults.len() - missing..]))
        {
            frame.retain(|(earlier, _)| *earlier != name);
            frame.push((name, self.stored(argument)));
        }
        if let Body::Formula(formula) = &body {
            let rules = frame
                .iter()
                .filter(|(name, _)| parameters.contains(name))
                .map(|(name, value)| Ok((*name, self.expr(value)?)));
            let rules: Vec<_> = rules.collect::<Outcome<_>>()?;
            let result = self.map(formula, &mut |evaluator, id| evaluator.substitute(id, &rules, span))?;
            return self.updated(result);
        }
        self.scope.frames.push(frame);
        let result = self.nested(span, |evaluator| match &body {
            Body::Block(statements, result) => evaluator.run_body(statements, *result, span),
            Body::Expression(root) => evaluator.evaluate(*root),
            Body::Formula(formula) => Ok(formula.clone()),
        });
        self.scope.frames.pop();
        result.map(|result| self.stored(&result))
    }

    /// The function's value where its parameters are unknowns, but for the last ones, which get `extra`.
    pub(super) fn call_on_unknowns(
        &mut self,
        function: usize,
        extra: &[Value],
        span: Span,
    ) -> Outcome<Value> {
        let Function { parameters, defaults, .. } = &self.functions[function];
        let count = if extra.is_empty() { parameters.len() - defaults.len() } else { 1 };
        let unknowns = parameters[..count.min(parameters.len())].to_vec();
        let mut arguments: Vec<_> = unknowns.iter().map(|&name| self.declare(name, span)).collect();
        if count > 1 {
            self.declared.required.extend(unknowns);
        }
        arguments.extend_from_slice(extra);
        self.invoke(function, &arguments, span)
    }

    /// `f'` or `∇f`, as a function.
    pub(super) fn derived(&mut self, function: usize, operator: Unary, span: Span) -> Outcome<Kind> {
        let (parameters, required) =
            (self.functions[function].parameters.clone(), self.declared.required.len());
        let value = self.call_on_unknowns(function, &[], span)?;
        self.declared.required.truncate(required);
        let formula = match (operator, &parameters[..]) {
            (Unary::Prime, &[by]) => {
                self.map(&value, &mut |evaluator, id| evaluator.derivative(id, by, span))?
            }
            (Unary::Prime, _) => {
                return refuse(span, "a prime needs a function of one unknown", "write diff(f, x)");
            }
            _ => Value { kind: self.gradient(&value, Some(parameters.clone()), span)?, span },
        };
        self.functions.push(Function {
            parameters,
            defaults: Vec::new(),
            captured: Vec::new(),
            body: Body::Formula(formula),
        });
        Ok(Kind::Function(self.functions.len() - 1))
    }
}
