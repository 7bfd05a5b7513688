//! Sets of numbers, and the conditions that a script assumes of its symbols.

use super::value::{Kind, Shape, Value};
use super::{Evaluator, Query};
use crate::input::ast::{Bracket, Comparison, Node, NodeId};
use crate::input::dialect::{Dialect, Style};
use crate::input::error::{Outcome, Span, refuse};
use crate::input::lexer::token::NameId;
use crate::input::limits::check_statements;
use crate::input::question::{Expr, ExprId, Relation};
use crate::input::vocabulary::{INFINITIES, REALS, is_among, left_out_note, opposite_sign, sign_named};

/// The real numbers that compare so with each of these.
pub(super) type Domain = [Option<(Comparison, ExprId)>; 2];

/// The conditions that stand beside a system.
#[derive(Clone, Default)]
pub(super) struct Assumptions {
    /// Each holds if the system has one of its symbols.
    pub relations: Vec<Relation>,
    /// Each holds for every unknown.
    pub domains: Vec<(Domain, Span)>,
    /// Those that made them.
    pub statements: Vec<usize>,
}

pub(super) fn bounds(subject: ExprId, domain: Domain, span: Span) -> impl Iterator<Item = Relation> {
    let relation =
        move |(comparison, bound)| Relation { comparison, left: subject, right: Some(bound), span };
    domain.into_iter().flatten().map(relation)
}

impl Evaluator<'_, '_> {
    /// The word that a node is, if it has no value: `positive`, `S.Reals` or `'real'`.
    pub(super) fn word_at(&self, node: NodeId) -> Option<&str> {
        match self.source.tree[node] {
            Node::Name(name) if self.binding(name).is_some() => None,
            Node::Name(name) | Node::Member(_, name) => Some(&self.source.names[name]),
            Node::Text => Some(self.source.tree.span(node).of(self.source.text).trim_matches(['"', '\''])),
            _ => None,
        }
    }

    /// The set that `word` names, which from now on counts as applied.
    pub(super) fn named_domain(&mut self, word: &str, span: Span) -> Option<Domain> {
        let comparison = sign_named(word);
        (comparison.is_some() || is_among(word, REALS)).then(|| {
            self.mark_applied(word);
            [comparison.map(|comparison| (comparison, self.expressions.add(Expr::Integer(0), span))), None]
        })
    }

    pub(super) fn mark_applied(&mut self, word: &str) {
        let name = self.source.names.find(word);
        self.declared.applied.extend(name.filter(|name| !self.declared.applied.contains(name)));
    }

    pub(super) fn leave_out(&mut self, restriction: Span) {
        self.notes.add(&left_out_note(restriction.of(self.source.text)));
        self.declared.left_out.get_or_insert(restriction);
    }

    /// A set by its name, an interval in brackets, or a value that is one.
    pub(super) fn domain(&mut self, node: NodeId) -> Outcome<Domain> {
        let span = self.source.tree.span(node);
        if let Some(word) = self.word_at(node).map(str::to_owned) {
            return self.named_domain(&word, span).map_or_else(|| self.no_domain(span), Ok);
        }
        let value = self.nested(span, |evaluator| evaluator.evaluate(node))?;
        let is_mathematics = self.source.dialect.rules().style == Style::Mathematics;
        match (self.settled(&value)?.kind, self.source.tree[node]) {
            (Kind::Set(domain), _) => Ok(domain),
            (Kind::List(_, ends), Node::List(bracket @ (Bracket::Round | Bracket::Square), _, 2))
                if is_mathematics =>
            {
                let is_open = [bracket == Bracket::Round, !span.of(self.source.text).ends_with(']')];
                self.interval(&ends[0], &ends[1], is_open)
            }
            _ => self.no_domain(span),
        }
    }

    fn no_domain<T>(&self, span: Span) -> Outcome<T> {
        let message = format!("{} is not an interval, and only real solutions are counted", self.shown(span));
        refuse(span, message, "remove it, or write inequalities")
    }

    /// Whether a value is +∞ or −∞, if it is either.
    pub(super) fn infinite_sign(&self, value: &Value) -> Option<bool> {
        let Kind::Expr(id) = value.kind else { return None };
        let (is_positive, id) =
            if let Expr::Negation(inner) = self.expressions[id] { (false, inner) } else { (true, id) };
        let Expr::Symbol(name) = self.expressions[id] else { return None };
        (is_among(&self.source.names[name], INFINITIES) && !self.is_declared(name)).then_some(is_positive)
    }

    pub(super) fn is_declared(&self, name: NameId) -> bool {
        matches!(self.scope.symbols.get(name.index()), Some(Some(symbol)) if symbol.declared)
    }

    pub(super) fn interval(&mut self, low: &Value, high: &Value, is_open: [bool; 2]) -> Outcome<Domain> {
        let mut bound = |end: &Value, is_upper, comparison| match self.infinite_sign(end) {
            Some(is_positive) if is_positive == is_upper => Ok(None),
            _ => self.expr(end).map(|end| Some((comparison, end))),
        };
        Ok([
            bound(low, false, if is_open[0] { Comparison::Greater } else { Comparison::AtLeast })?,
            bound(high, true, if is_open[1] { Comparison::Less } else { Comparison::AtMost })?,
        ])
    }

    /// The closed interval between two numbers, which a solver takes in either order.
    pub(super) fn between(&mut self, a: &Value, b: &Value) -> Outcome<Domain> {
        let size = |end: &Value| {
            let Kind::Expr(id) = end.kind else { return None };
            let (sign, id) =
                if let Expr::Negation(inner) = self.expressions[id] { (-1.0, inner) } else { (1.0, id) };
            self.expressions.span(id).of(self.source.text).parse().ok().map(|size: f64| sign * size)
        };
        let is_reversed = size(a).zip(size(b)).is_some_and(|(a, b)| a > b);
        self.interval(if is_reversed { b } else { a }, if is_reversed { a } else { b }, [false; 2])
    }

    /// `Interval(0, 1, True)`, `Interval.Lopen(0, 1)`, `Interval[{0, 1}]`.
    pub(super) fn interval_call(&mut self, word: &str, list: NodeId, ends: [&Value; 2]) -> Outcome<Kind> {
        let mut is_open = [is_among(word, "open Lopen"), is_among(word, "open Ropen")];
        for (side, argument) in self.source.tree.entries(list).into_iter().skip(2).enumerate() {
            let (side, flag) = match self.option(argument) {
                Some((name, Some(flag))) => (usize::from(name == "right_open"), flag),
                _ => (side.min(1), argument),
            };
            is_open[side] = self.word_at(flag) == Some("True");
        }
        self.mark_applied("Interval");
        self.interval(ends[0], ends[1], is_open).map(Kind::Set)
    }

    /// The relations that put each entry of `subject` in a set. An empty list stands for every unknown.
    pub(super) fn confine(&mut self, subject: &Value, domain: Domain, span: Span) -> Outcome<Kind> {
        let (entries, mut relations) = (self.settled(subject)?.leaves(), Vec::new());
        if entries.is_empty() {
            self.declared.assumed.domains.push((domain, span));
        }
        for entry in entries {
            let bounds = bounds(self.expr(&entry)?, domain, span);
            relations.extend(bounds.map(|relation| Value { kind: Kind::Relation(relation), span }));
        }
        self.list(Shape::Sequence, relations, span)
    }

    /// Adds the relations in a value, each of which must be an inequality.
    pub(super) fn conditions(&mut self, value: &Value, found: &mut Vec<Relation>) -> Outcome<()> {
        let count = found.len();
        self.relations(value, found)?;
        match found[count..].iter().find(|relation| relation.is_equation()) {
            Some(other) => refuse(
                other.span,
                format!("{} is not an inequality", self.shown(other.span)),
                "put an equation in the system, and remove any other assumption",
            ),
            None => Ok(()),
        }
    }

    /// Adds what `node` assumes to the question that this statement has asked.
    pub(super) fn assuming(&mut self, node: NodeId) -> Outcome<()> {
        let (span, mut assumed) = (self.source.tree.span(node), Assumptions::default());
        let outcome = if self.word_at(node).is_some() {
            self.domain(node).map(|domain| assumed.domains.push((domain, span)))
        } else {
            let value = self.nested(span, |evaluator| evaluator.evaluate(node));
            value.and_then(|value| self.conditions(&value, &mut assumed.relations))
        };
        outcome.inspect_err(|fault| self.withdraw(fault))?;
        match &mut self.queries.asked {
            Some((statement, Ok(query))) if *statement == self.statement => {
                query.assumed.relations.extend(assumed.relations);
                query.assumed.domains.extend(assumed.domains);
                Ok(())
            }
            _ => refuse(span, "this is assumed where no solver is called", "give it to the solver"),
        }
    }

    /// `assume(x > 0)` and `assume(x, 'positive')`. In MATLAB and Maple it replaces what was assumed before.
    pub(super) fn assume(
        &mut self,
        word: &str,
        list: NodeId,
        arguments: &[Value],
        span: Span,
    ) -> Outcome<()> {
        let (mut relations, dialect) = (Vec::new(), self.source.dialect);
        let mut subjects = Vec::new();
        match self.source.tree.entries(list)[..] {
            [_, set] if self.word_at(set).is_some() => {
                subjects.extend(arguments[0].leaves().iter().filter_map(|leaf| self.symbol_of(leaf)));
                if self.word_at(set) != Some("clear") {
                    let domain = self.domain(set)?;
                    let kind = self.confine(&arguments[0], domain, span)?;
                    self.conditions(&Value { kind, span }, &mut relations)?;
                }
            }
            ref entries if entries.len() > arguments.len() => {
                return self.no_domain(self.source.tree.span(list));
            }
            _ => arguments.iter().try_for_each(|argument| self.conditions(argument, &mut relations))?,
        }
        for side in relations.iter().flat_map(Relation::sides) {
            subjects.extend(self.symbols_of(side, span)?);
        }
        let count = self.declared.assumed.relations.len();
        if word == "assume" && matches!(dialect, Dialect::Matlab | Dialect::Maple | Dialect::Script) {
            self.forget(&subjects, span)?;
        }
        if dialect == Dialect::Script && self.declared.assumed.relations.len() < count {
            return refuse(span, "this could replace an assumption or add to it", "assume both in one call");
        }
        self.declared.assumed.statements.push(self.statement);
        self.declared.assumed.relations.extend(relations);
        check_statements(self.declared.assumed.relations.len(), span)
    }

    /// Drops the assumptions on these symbols.
    pub(super) fn forget(&mut self, names: &[NameId], span: Span) -> Outcome<()> {
        for relation in std::mem::take(&mut self.declared.assumed.relations) {
            if !self.mentions(&relation, names, span)? {
                self.declared.assumed.relations.push(relation);
            }
        }
        Ok(())
    }

    fn mentions(&mut self, relation: &Relation, names: &[NameId], span: Span) -> Outcome<bool> {
        for side in relation.sides() {
            if self.symbols_of(side, span)?.iter().any(|symbol| names.contains(symbol)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Makes new symbols lie in these sets, whatever was assumed of their names.
    pub(super) fn assume_of_new(&mut self, symbols: &[Value], domains: &[Domain], span: Span) -> Outcome<()> {
        let names: Vec<_> = symbols.iter().filter_map(|symbol| self.symbol_of(symbol)).collect();
        if self.source.dialect != Dialect::Sage {
            self.forget(&names, span)?;
        }
        for symbol in symbols {
            let subject = self.expr(symbol)?;
            domains
                .iter()
                .for_each(|&domain| self.declared.assumed.relations.extend(bounds(subject, domain, span)));
        }
        check_statements(self.declared.assumed.relations.len(), span)
    }

    /// The sets that the options of `symbols(…, positive=True)` or `var(…, domain='positive')` name.
    pub(super) fn symbol_options(&mut self, list: NodeId) -> Outcome<Vec<Domain>> {
        let mut domains = Vec::new();
        for argument in self.source.tree.entries(list) {
            let Some((name, Some(value))) = self.option(argument) else { continue };
            // SymPy's `extended_` only admits ∞ as well.
            let (name, whole) =
                (name.trim_start_matches("extended_").to_owned(), self.source.tree.span(argument));
            let (word, span) = match (&name[..], self.word_at(value), opposite_sign(&name)) {
                ("domain", Some(word), _) => (word, self.source.tree.span(value)),
                ("imaginary" | "infinite" | "commutative" | "seq", Some("False"), _) => ("real", whole),
                (_, Some("False"), Some(word)) => (word, whole),
                (word, Some("True"), _) if word != "zero" => (word, whole),
                (_, Some("False"), _) | (_, _, Some(_)) => return self.no_domain(whole),
                _ => continue,
            };
            let word = word.to_owned();
            self.mark_applied(&name);
            match self.named_domain(&word, span) {
                Some(domain) => domains.push(domain),
                None if is_among(&word, "complex finite commutative seq") => {}
                None => {
                    self.mark_applied(&word);
                    self.leave_out(span);
                }
            }
        }
        Ok(domains)
    }

    /// Adds to a system's relations what is assumed of its unknowns.
    pub(super) fn apply_assumptions(&mut self, system: &mut Query, unknowns: &[NameId]) -> Outcome<()> {
        for relation in &system.assumed.relations {
            if self.mentions(relation, unknowns, relation.span)? {
                system.relations.push(*relation);
            }
        }
        for &(domain, span) in &system.assumed.domains {
            for &name in unknowns {
                check_statements(system.relations.len(), span)?;
                system.relations.extend(bounds(self.symbol(name, span).id, domain, span));
            }
        }
        Ok(())
    }
}
