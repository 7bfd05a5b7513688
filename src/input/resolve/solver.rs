//! The arguments of a solver.

use super::condition::bounds;
use super::value::{Kind, Value};
use super::{Evaluator, Query};
use crate::input::ast::NodeId;
use crate::input::dialect::Dialect;
use crate::input::error::{Fault, Outcome, refuse};
use crate::input::lexer::token::NameId;
use crate::input::question::Relation;
use crate::input::vocabulary::{Builtin, is_among, sign_named};

const START: &str = "The solver's starting point or tolerance was left out.";

impl Evaluator<'_, '_> {
    /// Refuses the options that ask another question.
    fn check_options(&self, list: NodeId) -> Outcome<()> {
        for argument in self.source.tree.entries(list) {
            let (message, hint) = match self.option(argument) {
                Some(("parameters" | "exclude", _)) => {
                    ("these names have no values here", "assign them before the equations")
                }
                Some(("Integers" | "Rationals" | "Modulus" | "modulus", _)) => {
                    ("only real solutions can be counted", "remove this argument")
                }

                Some((name, Some(_)))
                    if is_among(name, "avoid bounds constraints interval predicate a b") =>
                {
                    (
                        "this option keeps only some of the solutions",
                        "remove it, and write conditions such as `x != 2` beside the equations",
                    )
                }
                Some(("ring", Some(ring))) if self.option(ring).is_none() => {
                    ("only real solutions can be counted", "remove this argument")
                }
                _ => continue,
            };
            return refuse(self.source.tree.span(argument), message, hint);
        }
        Ok(())
    }

    /// What a solver is asked. After the equations come more equations, the unknowns, a start and options.
    pub(super) fn query(
        &mut self,
        solver: Builtin,
        word: &str,
        list: NodeId,
        first: &Value,
        rest: &[Value],
    ) -> Outcome<Query> {
        let (mut query, dialect) = (Query::default(), self.source.dialect);
        self.check_options(list)?;
        let mut rest = rest.to_vec();
        let is_function = matches!(first.kind, Kind::Function(_));
        // The parameters of a Python function are none of SymPy's symbols.
        if !(is_function && dialect == Dialect::Python) {
            query.assumed = self.declared.assumed.clone();
        }
        self.take_bracket(word, list, &mut rest);
        // SciPy passes its third argument on to the function.
        let mut extra = if is_function && dialect == Dialect::Python && rest.len() > 1 {
            rest.remove(1).leaves()
        } else {
            Vec::new()
        };
        for argument in self.source.tree.entries(list) {
            let span = self.source.tree.span(argument);
            match self.option(argument) {
                Some(("args", Some(value))) => {
                    extra = self.nested(span, |evaluator| evaluator.evaluate(value))?.leaves()
                }
                Some(("variables", Some(value))) => {
                    rest.push(self.nested(span, |evaluator| evaluator.evaluate(value))?)
                }
                Some(("Assumptions", Some(value))) => {
                    self.mark_applied("Assumptions");
                    let value = self.nested(span, |evaluator| evaluator.evaluate(value))?;
                    self.conditions(&value, &mut query.assumed.relations)?;
                }
                Some(("bracket", Some(value))) => {
                    let mut ends = vec![self.nested(span, |evaluator| evaluator.evaluate(value))?];
                    self.take_bracket("fzero", list, &mut ends);
                    rest.extend(ends);
                }
                Some(("domain", Some(set))) if solver != Builtin::Basis => match self.domain(set) {
                    Ok(domain) => query.assumed.domains.push((domain, span)),
                    // A set that has a name is noted with the other words, but Sage's string is no word.
                    Err(_) if self.word_at(set).is_some_and(|word| word != "integer") => {}
                    Err(_) => self.leave_out(span),
                },
                Some((set, None)) if sign_named(set).is_some() => {
                    query.assumed.domains.push((self.domain(argument)?, span))
                }
                Some((sign, Some(flag)))
                    if sign_named(sign).is_some() && self.word_at(flag) == Some("True") =>
                {
                    let sign = sign.to_owned();
                    query.assumed.domains.extend(self.named_domain(&sign, span).map(|domain| (domain, span)))
                }
                Some((name, Some(_)))
                    if span != first.span && !is_among(name, "dict set solution_dict domain ring") =>
                {
                    self.notes.add("The solver's options were left out.");
                }
                _ => {}
            }
        }
        let mut signatures = first.leaves().into_iter().filter_map(|leaf| {
            if let Kind::Function(function) = leaf.kind {
                Some(&self.functions[function].parameters)
            } else {
                None
            }
        });
        if signatures.next().is_some_and(|one| signatures.any(|other| other != one)) {
            return refuse(
                first.span,
                "these functions could take their arguments by name or by place",
                "give them all the same parameters",
            );
        }
        let system = match first.kind {
            Kind::Function(function) => self.call_on_unknowns(function, &extra, first.span)?,
            _ => first.clone(),
        };
        self.relations(&system, &mut query.relations)?;
        self.declared.has_symbols |= is_function && dialect == Dialect::Python;
        let mut takes_equations = !matches!(first.kind, Kind::List(..))
            && solver != Builtin::Basis
            && dialect != Dialect::Mathematica;
        let mut takes_unknowns = true;
        for argument in &rest {
            if self.take_ranges(word, argument, &mut query)? {
                continue;
            }
            for leaf in argument.leaves() {
                let leaf = self.unquoted(&leaf)?;
                if let Some((name, relation)) =
                    self.start_or_bound(&leaf).filter(|_| solver == Builtin::Iteration)
                {
                    if query.listed.iter().all(|(earlier, _)| *earlier != name) {
                        query.listed.push((name, leaf.span));
                    }
                    if relation.is_equation() {
                        self.notes.add(START);
                    } else {
                        query.assumed.relations.push(relation);
                    }
                    continue;
                }
                let is_literal = !leaf.span.of(self.source.text).starts_with(char::is_alphabetic);
                match self.symbol_of(&leaf) {
                    Some(name)
                        if takes_unknowns && query.listed.iter().all(|(earlier, _)| *earlier != name) =>
                    {
                        query.listed.push((name, leaf.span))
                    }
                    None if self.is_constant(&leaf) && (is_literal || solver == Builtin::Iteration)
                        || solver == Builtin::Iteration
                            && matches!(leaf.kind, Kind::Refused(_))
                            && is_function =>
                    {
                        self.notes.add(START);
                    }
                    None if takes_equations
                        && !self.is_constant(&leaf)
                        && (dialect != Dialect::Python || leaf.relation().is_some()) =>
                    {
                        self.relations(&leaf, &mut query.relations)?;
                    }
                    _ => {
                        self.settled(&leaf)?;
                        let message = format!(
                            "{} is not an unknown that the solver can take here",
                            self.shown(leaf.span)
                        );
                        return refuse(
                            leaf.span,
                            message,
                            "give the equations in one list, and the unknowns in another",
                        );
                    }
                }
            }
            takes_equations &= query.listed.is_empty();
            takes_unknowns &= query.listed.is_empty()
                || !matches!(argument.kind, Kind::List(..)) && dialect != Dialect::Mathematica;
        }
        query.required = std::mem::take(&mut self.declared.required);
        Ok(query)
    }

    /// Maple's `x = 1`, or one end of its `x = 0..5`.
    fn start_or_bound(&self, leaf: &Value) -> Option<(NameId, Relation)> {
        let relation =
            leaf.relation().filter(|_| matches!(self.source.dialect, Dialect::Maple | Dialect::Script))?;
        let name = self.symbol_of(&Value { kind: Kind::Expr(relation.left), span: leaf.span })?;
        let typed = relation.span.of(self.source.text);
        (self.expressions.is_constant(relation.right?)
            && !typed.contains("==")
            && !typed.contains(['<', '>', '!']))
        .then_some((name, relation))
    }

    /// Puts a set in place of the two ends between which a solver for one unknown searches.
    fn take_bracket(&mut self, word: &str, list: NodeId, rest: &mut Vec<Value>) {
        let bisects = |&argument: &NodeId| matches!(self.option(argument), Some(("solver", Some(name))) if self.word_at(name).is_some_and(|name| is_among(name, "bisect illinois pegasus anderson ridder")));
        let place = usize::from(rest.first().is_some_and(|first| self.is_unknown(first)));
        let (taken, ends) = match &rest[place..] {
            [a, b, ..] if is_among(word, "brentq brenth bisect ridder toms748 find_root find_zeros") => {
                (2, vec![a.clone(), b.clone()])
            }
            [pair, ..]
                if is_among(word, "fzero find_zero find_zeros polrootsreal")
                    || self.source.tree.entries(list).iter().any(bisects) =>
            {
                (1, pair.leaves())
            }
            _ => return,
        };
        let [a, b] = &ends[..] else { return };
        let span = rest[place].span.to(rest[place + taken - 1].span);
        let domain = self
            .between(a, b)
            .ok()
            .filter(|domain| domain.iter().flatten().all(|(_, end)| self.expressions.is_constant(*end)));
        if domain.is_none() {
            self.leave_out(span);
        }
        rest.drain(place + 1..place + taken);
        rest[place] = Value { kind: Kind::Set(domain.unwrap_or_default()), span };
    }

    fn is_unknown(&self, value: &Value) -> bool {
        self.symbol_of(value).is_some() && self.infinite_sign(value).is_none()
    }

    /// Takes the ranges in an argument, and says whether it has nothing else.
    fn take_ranges(&mut self, word: &str, argument: &Value, query: &mut Query) -> Outcome<bool> {
        let (leaves, span) = (argument.leaves(), argument.span);
        match (&argument.kind, &leaves[..]) {
            (&Kind::Set(domain), _) => query.assumed.domains.push((domain, span)),
            // MATLAB has a row for each unknown.
            (_, [Value { kind: Kind::Set(_), .. }, ..]) if leaves.len() == query.listed.len() => {
                for (row, &(name, _)) in leaves.iter().zip(&query.listed) {
                    let Kind::Set(domain) = row.kind else { return Ok(false) };
                    query.assumed.relations.extend(bounds(self.symbol(name, span).id, domain, span));
                }
            }
            // For two unknowns, two numbers are a start.
            (_, [a, b])
                if word == "vpasolve"
                    && query.relations.len() == 1
                    && query.listed.len() < 2
                    && !self.is_unknown(a)
                    && a.relation().is_none() =>
            {
                query.assumed.domains.push((self.between(a, b)?, span));
            }
            (Kind::List(_, entries), _) if word == "FindRoot" => {
                for entry in entries.iter().chain([argument]) {
                    if let Kind::List(_, search) = &entry.kind
                        && let [unknown, _, low, high] = &search[..]
                        && self.is_unknown(unknown)
                    {
                        let domain = self.between(low, high)?;
                        query.assumed.relations.extend(bounds(self.expr(unknown)?, domain, entry.span));
                    }
                }
                return Ok(false);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Refuses the question that this statement has asked, if it has.
    pub(super) fn withdraw(&mut self, fault: &Fault) {
        if let Some((_, query)) =
            self.queries.asked.as_mut().filter(|(statement, _)| *statement == self.statement)
        {
            *query = Err(Box::new(fault.clone()));
        }
    }
}
