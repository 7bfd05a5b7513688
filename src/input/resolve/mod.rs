//! Statements to a [`Question`]. They are evaluated in order, on expressions that are never
//! multiplied out here. Then the system is chosen, and every statement is accounted for.

mod builtin;
mod calculus;
mod call;
mod condition;
mod definitions;
mod evaluate;
mod function;
mod list;
mod names;
mod operator;
mod scope;
mod solver;
mod statement;
mod system;
mod unknowns;
mod value;

pub(super) use names::{Products, Spelling, is_one_symbol};

use super::Notes;
use super::ast::{Action, Node, Source, Space, Statement};
use super::dialect::{Dialect, Style};
use super::error::{Outcome, Span};
use super::lexer::token::NameId;
use super::limits::Meter;
use super::question::{Expressions, NamedNumber, Question};
use super::vocabulary::{self, Builtin, is_solver};
use crate::sorting::Sorting;
use condition::Assumptions;
use scope::Scope;
use system::{Queries, Query, Uses};
use value::Function;

pub(super) struct Evaluator<'e, 'a> {
    source: &'e mut Source<'a>,
    meter: &'e mut Meter,
    products: &'e Products,
    notes: Notes,
    expressions: Expressions,
    functions: Vec<Function>,
    parameters: Vec<NamedNumber>,
    scope: Scope,
    declared: Declared,
    /// The statement in hand.
    statement: usize,
    /// Whether the text has a `^{`, and so uses braces as TeX does.
    has_braced_exponent: bool,
    /// One for each statement.
    uses: Vec<Uses>,
    queries: Queries,
}

/// What the text has said of its unknowns and equations.
#[derive(Default)]
struct Declared {
    /// Whether it makes its symbols, so that any other name is a slip.
    has_symbols: bool,
    unknowns: Vec<(NameId, Span)>,
    space: Space,
    /// For the next [`Query::required`].
    required: Vec<NameId>,
    /// The names that Bertini's `function` lists.
    equations: Vec<(NameId, Span)>,
    /// What holds from here on.
    assumed: Assumptions,
    /// The words of restrictions that have been dealt with.
    applied: Vec<NameId>,
    /// These three are for the [`Question`].
    left_out: Option<Span>,
    is_presumed: bool,
    has_principal_root: bool,
}

/// A text that has been evaluated with one spelling of its names.
pub(super) struct Evaluation<'e, 'a> {
    evaluator: Evaluator<'e, 'a>,
    system: Outcome<Query>,
}

pub(super) fn evaluate<'e, 'a>(
    source: &'e mut Source<'a>,
    statements: &[Statement],
    products: &'e Products,
    meter: &'e mut Meter,
) -> Outcome<Evaluation<'e, 'a>> {
    let uses = statements.iter().map(|statement| Uses { span: statement.span, ..Uses::default() }).collect();
    let mut evaluator = Evaluator {
        has_braced_exponent: source.text.contains("^{"),
        source,
        meter,
        products,
        notes: Notes::default(),
        expressions: Expressions::default(),
        functions: Vec::new(),
        parameters: Vec::new(),
        scope: Scope::default(),
        declared: Declared::default(),
        statement: 0,
        uses,
        queries: Queries::default(),
    };
    evaluator.run(statements)?;
    let system = evaluator.system(statements);
    Ok(Evaluation { evaluator, system })
}

impl Evaluation<'_, '_> {
    pub fn spellings(&self) -> Vec<Spelling> {
        self.evaluator.census(self.system.as_ref().ok()).spellings()
    }

    /// Adds its notes to `notes`.
    pub fn into_question(self, notes: Notes) -> Outcome<(Question, Notes)> {
        self.evaluator.into_question(self.system?, notes)
    }
}

impl Evaluator<'_, '_> {
    fn run(&mut self, statements: &[Statement]) -> Outcome<()> {
        let (dialect, style) = (self.source.dialect, self.source.dialect.rules().style);
        let is_declaration = |statement: &Statement| matches!(statement.action, Action::Declare(..));
        let mut assigns: Vec<bool> = match style {
            Style::Mathematics => self.definitions(statements)?,
            _ => {
                statements.iter().map(|statement| style == Style::Code || is_declaration(statement)).collect()
            }
        };
        // Mathematics has its equations last. MATLAB knows its functions from the start.
        let mut order: Vec<usize> = (0..statements.len()).collect();
        order.order_by_key(|&place| match style {
            Style::Code => (
                dialect != Dialect::Matlab || !matches!(statements[place].action, Action::Function(..)),
                false,
            ),
            _ => (!is_declaration(&statements[place]), !assigns[place]),
        });
        let asks = self
            .source
            .names
            .iter()
            .any(|name| is_solver(name) || vocabulary::builtin(name) == Some(Builtin::Ideal));
        for place in order {
            let statement = &statements[place];
            // Where nothing is solved, `y = x^2` for a declared y can only be the equation.
            if let (false, Action::Evaluate(root)) = (asks || dialect == Dialect::Bertini, &statement.action)
                && let Node::Binary(_, target, _) = self.source.tree[*root]
                && let Some(name) = self.source.tree.name(target).filter(|_| style == Style::Code)
            {
                assigns[place] = self.binding(name).is_none_or(|value| self.symbol_of(value) != Some(name));
            }
            self.statement = place;
            let effect = self.execute(statement, assigns[place]);
            self.meter.charge_at(0, statement.span)?;
            self.record(statement, effect);
        }
        Ok(())
    }
}
