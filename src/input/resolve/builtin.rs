//! The functions that are known by name.

use super::condition::Domain;
use super::value::{Kind, Shape, Value};
use super::{Evaluator, names};
use crate::input::ast::{Comparison, Node, NodeId, Operator, Unary};
use crate::input::dialect::{Dialect, Style};
use crate::input::error::{Outcome, Span, refuse};
use crate::input::lexer::token::{self, Gap, NameId, Token};
use crate::input::parse::names_in;
use crate::input::question::Expr;
use crate::input::vocabulary::{Builtin, is_among};
use crate::sorting::Sorting;

impl Evaluator<'_, '_> {
    pub(super) fn apply_builtin(
        &mut self,
        builtin: Builtin,
        callee: NodeId,
        list: NodeId,
        arguments: &[Value],
        span: Span,
    ) -> Outcome<Kind> {
        let head = self.source.tree.span(callee);
        let word = head.of(self.source.text).rsplit('.').next().unwrap_or_default();
        let leaves = || arguments.iter().flat_map(Value::leaves).collect();

        Ok(match (builtin, arguments) {
            (Builtin::Print, _) => {
                let refused = arguments.iter().find(|argument| matches!(argument.kind, Kind::Refused(_)));
                refused.map_or(Kind::Output, |refused| refused.kind.clone())
            }
            (Builtin::Measure, [ideal @ Value { kind: Kind::List(..), .. }]) => {
                self.queries.ideal = Some((self.statement, self.query_of(ideal)));
                Kind::Output
            }
            // SymPy's `root` is a radical, and SciPy's a solver.
            (Builtin::Iteration, [first, index])
                if word == "root" && !matches!(first.kind, Kind::Function(_)) =>
            {
                self.declared.has_principal_root = true;
                self.infix(Operator::Root, index, first, span)?
            }
            (Builtin::IndexedRoot, [first, index]) => self.infix(Operator::Root, index, first, span)?,
            (Builtin::Solver | Builtin::Iteration | Builtin::Basis, [first, rest @ ..]) => {
                let query = self.query(builtin, word, list, first, rest);
                self.queries.asked = Some((self.statement, query));
                if builtin == Builtin::Basis {
                    self.list(Shape::Basis, first.leaves(), span)?
                } else {
                    Kind::Output
                }
            }
            (Builtin::Identity, [name @ Value { kind: Kind::Text(_), .. }, _]) if word == "sym" => {
                let domain = self.domain(self.source.tree.entries(list)[1])?;
                self.symbols(false, std::slice::from_ref(name), &[domain], span)?
            }
            (Builtin::Identity | Builtin::Quotient, [only]) | (Builtin::First, [only, ..])
                if word != "frac" =>
            {
                let content = self.unquoted(only)?;
                if let (Kind::Expr(id), true) =
                    (&content.kind, is_among(word, "simplify Simplify FullSimplify factor Factor"))
                    && self.parts(*id, span)?.iter().any(|&part| self.is_partial(self.expressions[part]))
                {
                    self.notes.add(&format!(
                        "{word} was left out: a divisor or root that it would cancel must still be defined."
                    ));
                }
                self.stored(&content).kind
            }
            (Builtin::Integer, [only]) if self.is_whole(only) => only.kind.clone(),
            (Builtin::Quotient | Builtin::Power, [a, b]) => {
                let (a, b) = (self.stored(a), self.stored(b));
                self.infix(
                    if builtin == Builtin::Power { Operator::Power } else { Operator::Fraction },
                    &a,
                    &b,
                    span,
                )?
            }
            (Builtin::Root(index), [only]) => {
                // NumPy's is real, and SymPy's is not.
                self.declared.has_principal_root |=
                    is_among(head.of(self.source.text), "cbrt sp.cbrt sym.cbrt sympy.cbrt");
                let only = self.stored(only);
                self.unary(Unary::Root(index), &only, span)?
            }
            (Builtin::Absolute, [only]) => self.unary(Unary::Absolute, only, span)?,
            (Builtin::Equation, [only]) => only.kind.clone(),
            (Builtin::Equation, [left, right]) => self.relate(Comparison::Equal, left, right)?.kind,
            (Builtin::Inequality(comparison), [left, right]) => self.relate(comparison, left, right)?.kind,
            (Builtin::Interval, [low, high]) if self.source.dialect != Dialect::Mathematica => {
                self.interval_call(word, list, [low, high])?
            }
            (Builtin::Interval, [Value { kind: Kind::List(_, ends), .. }]) if ends.len() == 2 => {
                self.interval_call(word, list, [&ends[0], &ends[1]])?
            }
            (Builtin::Element, [subject, ..]) if self.source.tree.entries(list).len() == 2 => {
                let domain = self.domain(self.source.tree.entries(list)[1])?;
                self.confine(subject, domain, span)?
            }
            (Builtin::Assume, [_, ..]) => self.assume(word, list, arguments, span).map(|()| Kind::Output)?,
            (Builtin::Forget, []) => {
                self.declared.assumed = Default::default();
                Kind::Output
            }
            (Builtin::Assuming, [_, value]) => {
                self.assuming(self.source.tree.entries(list)[0])?;
                value.kind.clone()
            }
            (Builtin::Derivative, [by, of]) if self.source.dialect == Dialect::Macaulay2 => {
                self.derivatives(of, std::slice::from_ref(by), span)?
            }
            // Julia's `differentiate(f, [x, y])` and Mathematica's `D[f, {{x, y}}]`.
            (Builtin::Derivative, [of, by @ Value { kind: Kind::List(_, entries), .. }])
                if self.source.dialect == Dialect::Julia
                    || matches!(entries[..], [Value { kind: Kind::List(..), .. }]) =>
            {
                let by = by.leaves().iter().map(|by| self.variable(by)).collect::<Outcome<_>>()?;
                self.gradient(of, Some(by), span)?
            }
            (Builtin::Derivative, [of, by @ ..]) => self.derivatives(of, by, span)?,
            (Builtin::Gradient, [of]) => self.unary(Unary::Gradient, of, span)?,
            (Builtin::Gradient, [of, by @ ..]) => {
                let by =
                    by.iter().flat_map(Value::leaves).map(|by| self.variable(&by)).collect::<Outcome<_>>()?;
                self.gradient(of, Some(by), span)?
            }
            (Builtin::Substitution, [rules, target])
                if matches!(self.source.dialect, Dialect::Maple | Dialect::Maxima) =>
            {
                self.substitution(target, std::slice::from_ref(rules), span)?
            }
            (Builtin::Substitution, [target, rules @ ..]) if self.is_target_first(callee, target) => {
                self.substitution(target, rules, span)?
            }
            (Builtin::Symbols, _) => {
                let domains = self.symbol_options(list)?;
                self.symbols(word == "var", arguments, &domains, span)?
            }
            (Builtin::Generators, []) if !self.declared.unknowns.is_empty() => {
                let symbols = self
                    .declared
                    .unknowns
                    .clone()
                    .into_iter()
                    .map(|(name, span)| self.declare(name, span))
                    .collect();
                self.list(Shape::Sequence, symbols, span)?
            }
            (Builtin::Zeros, [size] | [size, _])
                if arguments.get(1).is_none_or(|columns| self.integer_of(columns) == Some(1)) =>
            {
                let zero = Value { kind: Kind::Expr(self.expressions.add(Expr::Integer(0), span)), span };
                let size = self.integer_of(size).map_or(0, |size| size.min(1000));
                self.list(Shape::Vector, vec![zero; size], span)?
            }
            (Builtin::Vector, [Value { kind: Kind::List(_, entries), .. }]) => {
                Kind::List(Shape::Vector, entries[..].into())
            }
            (Builtin::Join, _) => self.list(Shape::Vector, leaves(), span)?,
            (Builtin::Ideal, [first, rest @ ..]) if word == "System" => {
                let query = self.query(builtin, word, list, first, rest)?;
                self.declared.unknowns.extend(query.listed);
                self.list(Shape::Ideal, first.leaves(), span)?
            }
            (Builtin::Ideal, _) => self.list(Shape::Ideal, leaves(), span)?,
            _ => {
                arguments.iter().try_for_each(|argument| self.settled(argument).map(drop))?;
                return refuse(
                    span,
                    format!("{} is not understood with these arguments", self.shown(head)),
                    "write out what it returns",
                );
            }
        })
    }

    fn is_whole(&self, value: &Value) -> bool {
        let digits = value.span.of(self.source.text).trim_start_matches('-');
        self.integer_of(value).is_some() || digits.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Maple and Maxima put the rules first, so a text that does not show its language must be plain about it.
    fn is_target_first(&self, callee: NodeId, first: &Value) -> bool {
        matches!(self.source.tree[callee], Node::Member(..))
            || match self.source.dialect {
                Dialect::Maple | Dialect::Maxima => false,
                Dialect::Plain | Dialect::Latex | Dialect::Script => {
                    first.leaves().iter().all(|leaf| leaf.relation().is_none()) && !self.is_constant(first)
                }
                _ => true,
            }
    }

    fn variable(&mut self, value: &Value) -> Outcome<NameId> {
        self.settled(value)?;
        let message = || format!("{} is not an unknown", self.shown(value.span));
        self.symbol_of(value)
            .map_or_else(|| refuse(value.span, message(), "give a name that has no value"), Ok)
    }

    /// `diff(f, x)`, `diff(f, x, y)`, `diff(f, x, 2)`, `D[f, {x, 2}]`; and `diff(f)` if f has one unknown.
    pub(super) fn derivatives(&mut self, of: &Value, arguments: &[Value], span: Span) -> Outcome<Kind> {
        let mut value = self.settled(of)?;
        let mut present = Vec::new();
        self.map(&value, &mut |evaluator, id| {
            present.extend(evaluator.symbols_of(id, span)?);
            Ok(id)
        })?;
        let mut steps: Vec<NameId> = Vec::new();
        if let ([only], Kind::Expr(_), true) = (
            &present[..],
            &value.kind,
            arguments.first().is_none_or(|first| self.integer_of(first).is_some()),
        ) {
            steps.push(*only);
        }
        let mut has_order = false;
        for argument in arguments {
            let pair =
                Some(argument.leaves()).filter(|pair| pair.len() == 2 && self.integer_of(&pair[1]).is_some());
            for part in pair.unwrap_or_else(|| vec![argument.clone()]) {
                match (self.integer_of(&part), steps.last().copied().filter(|_| !has_order)) {
                    (Some(order @ 1..100), Some(by)) => steps.extend(std::iter::repeat_n(by, order - 1)),
                    _ => steps.push(self.variable(&part)?),
                }
                has_order = self.integer_of(&part).is_some();
            }
        }
        // Outside code, the y of `diff(y, x)` may be meant as a function of x.
        let is_plain =
            self.source.dialect.rules().style == Style::Code || steps.iter().all(|by| present.contains(by));
        if steps.is_empty() || !is_plain {
            return refuse(
                span,
                "it is not clear what this derivative depends on",
                "define the function, as in `f(x, y) = x^2 y`, and write diff(f, x)",
            );
        }
        for by in steps {
            value = self.map(&value, &mut |evaluator, id| evaluator.derivative(id, by, span))?;
        }
        Ok(value.kind)
    }

    /// Without `by`, it is in the unknowns of the function, in their order.
    pub(super) fn gradient(&mut self, of: &Value, by: Option<Vec<NameId>>, span: Span) -> Outcome<Kind> {
        let function = self.expr(of)?;
        let mut own = self.symbols_of(function, span)?;
        let place = |name| self.declared.unknowns.iter().position(|(listed, _)| *listed == name);
        own.order_by(|&a, &b| {
            place(a).cmp(&place(b)).then(names::natural_order(&self.source.names[a], &self.source.names[b]))
        });
        // In a ring, the entries go by all its variables.
        if matches!(self.source.dialect, Dialect::Sage | Dialect::Singular)
            && !self.declared.unknowns.is_empty()
        {
            own = self.declared.unknowns.iter().map(|(name, _)| *name).collect();
        }
        let entries = by
            .unwrap_or(own)
            .into_iter()
            .map(|by| Ok(Value { kind: Kind::Expr(self.derivative(function, by, span)?), span }));
        let entries = entries.collect::<Outcome<_>>()?;
        self.list(Shape::Vector, entries, span)
    }

    /// `rules` are `x, 1`, or lists of `x -> 1` or of `(x, 1)`.
    pub(super) fn substitution(&mut self, target: &Value, rules: &[Value], span: Span) -> Outcome<Kind> {
        let mut pairs = Vec::new();
        let sides = match rules {
            [old, new] if old.relation().is_none() && old.leaves().len() == new.leaves().len() => {
                old.leaves().into_iter().zip(new.leaves()).flat_map(<[Value; 2]>::from).collect()
            }
            _ => rules.iter().flat_map(Value::leaves).collect::<Vec<_>>(),
        };
        let mut sides = sides.iter();
        while let Some(side) = sides.next() {
            pairs.push(match (side.relation(), side) {
                (Some(rule), _) if rule.comparison == Comparison::Equal => (
                    self.variable(&Value { kind: Kind::Expr(rule.left), span: rule.span })?,
                    rule.right.unwrap_or(rule.left),
                ),
                (_, old) => (
                    self.variable(old)?,
                    self.expr(sides.next().unwrap_or(&Value { kind: Kind::Output, span }))?,
                ),
            });
        }
        // One after another and all at once must agree.
        let replaced = |symbol: &NameId| pairs.iter().filter(|(old, _)| old == symbol).count();
        let mut clashes = pairs.is_empty();
        for &(old, new) in &pairs {
            let symbols = self.symbols_of(new, span)?;
            clashes |=
                replaced(&old) > 1 || symbols.iter().any(|symbol| *symbol != old && replaced(symbol) > 0);
        }
        if clashes {
            return refuse(
                span,
                "these replacements could be made at once or in turn",
                "make one replacement at a time",
            );
        }
        Ok(self.map(target, &mut |evaluator, id| evaluator.substitute(id, &pairs, span))?.kind)
    }

    /// `symbols('x y')`. Sage's `var` also gives the names these values.
    fn symbols(&mut self, binds: bool, arguments: &[Value], domains: &[Domain], span: Span) -> Outcome<Kind> {
        let mut symbols = Vec::new();
        for argument in arguments.iter().flat_map(Value::leaves) {
            let Kind::Text(string) = argument.kind else {
                return refuse(
                    argument.span,
                    "a string of names is needed here",
                    "write it as in symbols('x y')",
                );
            };
            self.meter.charge_at(1000 * string.range().len(), span)?;
            for (name, place) in names_in(
                self.source,
                &[Token { kind: token::Kind::Text, gap: Gap::None, span: string }],
                span,
            )? {
                let symbol = self.declare(name, place);
                if binds {
                    self.bind(name, symbol.clone())?;
                }
                symbols.push(symbol);
            }
        }
        self.declared.has_symbols = true;
        self.assume_of_new(&symbols, domains, span)?;
        if symbols.len() == 1 {
            Ok(symbols.remove(0).kind)
        } else {
            self.list(Shape::Sequence, symbols, span)
        }
    }
}
