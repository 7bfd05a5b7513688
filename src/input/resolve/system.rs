//! Chooses the system among what the statements gave, and accounts for every other statement.

use super::Evaluator;
use super::condition::Assumptions;
use super::scope::Binding;
use super::statement::Effect;
use super::value::{Kind, Shape, Value};
use crate::input::ast::{Action, Statement};
use crate::input::dialect::{Dialect, Style};
use crate::input::error::{Fault, Outcome, Span, fault, line_number, quoted, refuse};
use crate::input::lexer::token::NameId;
use crate::input::question::Relation;
use crate::input::vocabulary::{FAR_REACHING, is_among, is_solver};
use crate::sorting::Sorting;

/// In bytes. A longer function is not searched for what it may change.
const LONGEST_PURE: usize = 1000;

/// A system that the text may be asking about.
#[derive(Clone, Default)]
pub(super) struct Query {
    pub relations: Vec<Relation>,
    /// The unknowns, if a solver is given them.
    pub listed: Vec<(NameId, Span)>,
    /// The parameters of functions that are set to 0. They are unknowns, even if no formula has them.
    pub required: Vec<NameId>,
    pub assumed: Assumptions,
}

/// What a statement has read, and how it has fared.
#[derive(Default)]
pub(super) struct Uses {
    pub span: Span,
    pub names: Vec<NameId>,
    pub statements: Vec<usize>,
    pub only_shows: bool,
    pub defines_function: bool,
    /// Why it could not be followed.
    pub failure: Option<Box<Fault>>,
    /// If so: the names that it may have changed, and whether it may have changed any other.
    pub touched: Vec<NameId>,
    pub touches_all: bool,
}

/// The candidates for the system, each with its statement.
#[derive(Default)]
pub(super) struct Queries {
    /// The last call of a solver.
    pub asked: Option<(usize, Outcome<Query>)>,
    /// The last ideal.
    pub ideal: Option<(usize, Outcome<Query>)>,
    /// The statements that are expressions or equations.
    stated: Vec<(usize, Outcome<Query>)>,
}

impl Evaluator<'_, '_> {
    pub(super) fn query_of(&mut self, value: &Value) -> Outcome<Query> {
        let mut relations = Vec::new();
        self.relations(value, &mut relations)?;
        Ok(Query { relations, required: std::mem::take(&mut self.declared.required), ..Query::default() })
    }

    pub(super) fn record(&mut self, statement: &Statement, effect: Outcome<Effect>) {
        let (place, is_code) = (self.statement, self.source.dialect.rules().style == Style::Code);
        let is_echo = |name| is_code && self.binding(name).is_some();
        let is_echo = matches!(statement.action, Action::Evaluate(root) if self.source.tree.name(root).is_some_and(is_echo));
        let has_asked = self.queries.asked.as_ref().is_some_and(|(earlier, _)| *earlier == place);
        let has_measured = self.queries.ideal.as_ref().is_some_and(|(earlier, _)| *earlier == place);
        let (failure, is_assignment) = match effect {
            Ok(Effect::Assigned(Value { kind: Kind::Refused(fault), .. })) => {
                (Box::new(Fault::clone(&fault)), true)
            }
            Ok(Effect::Gave(Value { kind: Kind::Refused(fault), .. })) => {
                (Box::new(Fault::clone(&fault)), false)
            }
            Ok(Effect::Returned(_)) => {
                (fault(statement.span, "this `return` is in no function", "remove the word"), false)
            }
            Err(fault) => (fault, false),
            Ok(Effect::Assigned(value) | Effect::Gave(value))
                if is_code && matches!(value.kind, Kind::List(Shape::Ideal, _)) =>
            {
                return self.queries.ideal = Some((place, self.query_of(&value)));
            }
            // What is only shown does not count as used.
            Ok(Effect::Gave(value)) if is_echo || matches!(value.kind, Kind::Output) => {
                return self.uses[place].only_shows = !has_asked && !has_measured;
            }
            Ok(Effect::Gave(value)) => {
                let query = self.query_of(&value);
                return self.queries.stated.push((place, query));
            }
            Ok(_) => return,
        };
        // The text is searched, since a statement that failed may have no tree.
        let (text, dialect) = (statement.span.of(self.source.text), self.source.dialect);
        // In these languages, to compute with a value that is not known sets no name.
        let is_inherited = matches!(dialect, Dialect::Python | Dialect::Sage | Dialect::Matlab)
            && failure.span.end <= statement.span.start
            && matches!(statement.action, Action::Evaluate(_));
        let sets_others =
            !is_assignment && !is_inherited || text.matches('=').count() > 1 && !dialect.rules().sequences;
        let (mut uses, mut solves) = (std::mem::take(&mut self.uses[place]), false);
        // Python's decorator changes the function after it.
        uses.touches_all = text.starts_with('@') && dialect.rules().sequences;
        let mut pure = Vec::new();
        for (word, is_called) in words(text) {
            let name = self.source.names.find(word);
            let value = name.and_then(|name| self.binding(name));
            uses.touches_all = uses.touches_all
                || match value.map(|value| &value.kind) {
                    Some(Kind::List(..)) => true,
                    Some(Kind::Function(_)) if !pure.contains(&name) => {
                        pure.push(name);
                        !name.is_some_and(|name| self.is_pure(name))
                    }
                    _ => word.len() > 2 && is_among(word, FAR_REACHING),
                };
            uses.touched.extend(name.filter(|_| sets_others));
            solves |= value.is_none() && is_called && is_solver(word);
        }
        if has_asked {
            self.notes.add("What is done with the solutions was left out: all of them are counted.");
        } else if solves {
            self.queries.asked = Some((place, Err(failure.clone())));
        }
        self.uses[place] = Uses { failure: Some(failure), ..uses };
    }

    /// Whether a call of this function can change no name of the script.
    fn is_pure(&self, function: NameId) -> bool {
        let Some(Binding { value, statement }) = self.global(function) else { return false };
        let (definition, dialect) = (self.uses[*statement].span.to(value.span), self.source.dialect);
        let is_harmless = |(word, _): (&str, bool)| {
            let other = self.source.names.find(word).filter(|&name| name != function);
            let held = other.and_then(|name| self.binding(name));
            !is_among(word, FAR_REACHING)
                && !held.is_some_and(|held| matches!(held.kind, Kind::List(..) | Kind::Function(_)))
        };
        matches!(dialect, Dialect::Python | Dialect::Sage | Dialect::Matlab)
            && definition.range().len() <= LONGEST_PURE
            && words(definition.of(self.source.text)).all(is_harmless)
    }

    /// The last solver's system; or else the last ideal; or else all that is stated or left unused.
    pub(super) fn system(&mut self, statements: &[Statement]) -> Outcome<Query> {
        let asked = self.queries.asked.take();
        let end = asked.as_ref().map(|(place, _)| *place);
        if let Some(failure) =
            self.uses.iter().find_map(|uses| uses.failure.clone()).filter(|_| end.is_none())
        {
            return Err(failure);
        }
        let mut parts: Vec<_> = asked.or(self.queries.ideal.take()).into_iter().collect();
        let stated = std::mem::take(&mut self.queries.stated);
        if parts.is_empty() && self.declared.equations.is_empty() {
            parts = stated;
            parts.extend(self.unused(statements));
            parts.order_by_key(|(place, _)| *place);
        } else {
            // An equation that no solver gets, or a line that seems to continue one, is a slip.
            for (place, query) in stated.iter().filter(|(place, _)| end.is_none_or(|end| *place < end)) {
                let span = statements[*place].span;
                let is_equation = query
                    .as_ref()
                    .is_ok_and(|query| query.relations.iter().any(|relation| relation.right.is_some()));
                if is_equation || span.of(self.source.text).starts_with(['+', '-']) {
                    return refuse(
                        span,
                        "this stands apart from the system that is solved",
                        "join it to the line before, add it to the system, or remove it",
                    );
                }
            }
        }
        for (name, span) in std::mem::take(&mut self.declared.equations) {
            let Some(Binding { value, statement, .. }) = self.global(name).cloned() else {
                return refuse(
                    span,
                    format!("the function {} has no formula", self.shown(span)),
                    "define it, or remove it from the list",
                );
            };
            parts.push((statement, self.query_of(&value)));
        }
        let assumed = match &parts[..] {
            [(_, Ok(asked))] if end.is_some() => asked.assumed.clone(),
            _ => std::mem::take(&mut self.declared.assumed),
        };
        let used = parts.iter().map(|(place, _)| place).chain(&assumed.statements);
        self.account(statements, used.copied().collect(), end)?;
        let mut system = Query { assumed, ..Query::default() };
        for (_, part) in parts {
            let part = part?;
            system.relations.extend(part.relations);
            system.listed.extend(part.listed);
            system.required.extend(part.required);
        }
        Ok(system)
    }

    /// The definitions that nothing uses, but for numbers and symbols.
    fn unused(&mut self, statements: &[Statement]) -> Vec<(usize, Outcome<Query>)> {
        let is_code = self.source.dialect.rules().style == Style::Code;
        let mut is_used = vec![false; self.source.names.iter().count()];
        for (statement, uses) in statements.iter().zip(&self.uses).filter(|(_, uses)| !uses.only_shows) {
            let reads = |name: &&NameId| {
                self.global(**name).is_some_and(|binding| uses.statements.contains(&binding.statement))
            };
            uses.names.iter().filter(reads).for_each(|name| is_used[name.index()] = true);
            // A function that has not been called has read nothing yet.
            let mentions =
                if uses.defines_function { self.names_in(statement.nodes.clone()) } else { Vec::new() };
            let is_another = |name: &&NameId| {
                self.global(**name).is_some_and(|binding| self.uses[binding.statement].span != statement.span)
            };
            mentions.iter().filter(is_another).for_each(|name| is_used[name.index()] = true);
        }
        let bindings = self.scope.globals.iter().zip(is_used).filter(|(_, is_used)| !is_used);
        let mut unused: Vec<Binding> = bindings.filter_map(|(binding, _)| binding.clone()).collect();
        unused.retain(|Binding { value, statement, .. }| {
            let is_symbols = value.leaves().iter().all(|leaf| self.symbol_of(leaf).is_some());
            let is_listed = matches!(statements[*statement].action, Action::Let(..) | Action::Declare(..));
            !(is_listed
                || self.is_constant(value)
                || is_code && is_symbols
                || matches!(value.kind, Kind::Output | Kind::Set(_)))
        });
        unused.order_by_key(|binding| binding.value.span.start);
        let is_bare = |binding: &Binding| binding.value.leaves().iter().all(|leaf| leaf.relation().is_none());
        self.declared.is_presumed = is_code && unused.len() > 1 && unused.iter().any(is_bare);
        if is_code && !unused.is_empty() {
            self.notes.add("No solver is called, so the system is what the script defines and does not use.");
        }
        let queries = unused.into_iter().map(|Binding { value, statement, .. }| {
            self.statement = statement;
            (statement, self.query_of(&value))
        });
        queries.collect()
    }

    /// Refuses what could not be followed and touches the system. Notes what else is left out.
    fn account(
        &mut self,
        statements: &[Statement],
        mut ahead: Vec<usize>,
        solver: Option<usize>,
    ) -> Outcome<()> {
        let (mut is_used, mut is_read) =
            (vec![false; statements.len()], vec![false; self.source.names.iter().count()]);
        while let Some(place) = ahead.pop() {
            if !std::mem::replace(&mut is_used[place], true) {
                ahead.extend(&self.uses[place].statements);
                self.uses[place].names.iter().for_each(|name| is_read[name.index()] = true);
            }
        }
        let mut left_out = Vec::new();
        for (place, (statement, uses)) in statements.iter().zip(&self.uses).enumerate() {
            let touches = uses.touches_all || uses.touched.iter().any(|name| is_read[name.index()]);
            if let Some(failure) =
                uses.failure.as_ref().filter(|_| touches && solver.is_some_and(|solver| place < solver))
            {
                return Err(failure.clone());
            }
            let typed = statement.span.of(self.source.text);
            if uses.failure.is_some() && solver.is_some_and(|solver| place >= solver) && is_filter(typed) {
                self.declared.left_out.get_or_insert(statement.span);
            }
            let is_parameter = self
                .parameters
                .iter()
                .any(|parameter| statement.span.range().contains(&(parameter.span.start as usize)));
            let is_silent = matches!(statement.action, Action::Harmless | Action::Declare(..));
            if !is_used[place] && !is_silent && !is_parameter && !uses.only_shows {
                left_out.push(statement.span);
            }
        }
        if let [first, rest @ ..] = &left_out[..] {
            let (line, shown) =
                (line_number(self.source.text, first.start as usize), quoted(first.of(self.source.text)));
            let more =
                if rest.is_empty() { "was".to_owned() } else { format!("and {} more were", rest.len()) };
            self.notes.add(&format!(
                "The system does not depend on every statement: {shown} (line {line}) {more} left out."
            ));
        }
        Ok(())
    }
}

/// Whether a statement that reads a solver's result seems to keep only a part of the real solutions.
fn is_filter(text: &str) -> bool {
    let compares = text.replace("->", "").contains(['<', '>']) || text.contains("ositive");
    compares && !words(text).any(|(word, _)| is_among(word, "len length im imag Im Solve NSolve solve"))
}

/// The words of a text, and whether each stands before a bracket.
fn words(text: &str) -> impl Iterator<Item = (&str, bool)> {
    let is_mark = |c: char| !c.is_alphanumeric() && c != '_';
    let pieces = text.split_inclusive(is_mark).filter(move |piece| !piece.starts_with(is_mark));
    pieces.map(move |piece| (piece.trim_end_matches(is_mark), piece.ends_with(['(', '[', '@'])))
}
