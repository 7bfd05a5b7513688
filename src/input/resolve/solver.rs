//! The arguments of a solver.

use super::value::{Kind, Value};
use super::{Evaluator, Query};
use crate::input::ast::NodeId;
use crate::input::dialect::Dialect;
use crate::input::error::{Fault, Outcome, refuse};
use crate::input::vocabulary::{Builtin, is_among};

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
        list: NodeId,
        first: &Value,
        rest: &[Value],
    ) -> Outcome<Query> {
        let (mut query, dialect) = (Query::default(), self.source.dialect);
        self.check_options(list)?;
        let mut rest = rest.to_vec();
        // SciPy passes its third argument on to the function.
        let is_function = matches!(first.kind, Kind::Function(_));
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
                Some((name, Some(_)))
                    if span != first.span && !is_among(name, "dict set solution_dict domain ring") =>
                {
                    self.notes.add("The solver's options were left out: all real solutions are counted.");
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
            for leaf in argument.leaves() {
                let leaf = self.unquoted(&leaf)?;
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
                        self.notes
                            .add("The solver's start or range was left out: all real solutions are counted.");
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

    /// Refuses the question that this statement has asked, if it has.
    pub(super) fn withdraw(&mut self, fault: &Fault) {
        if let Some((_, query)) =
            self.queries.asked.as_mut().filter(|(statement, _)| *statement == self.statement)
        {
            *query = Err(Box::new(fault.clone()));
        }
    }
}
