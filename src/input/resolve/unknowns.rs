//! The unknowns of the chosen system, and the checks that each is what its author meant.

use super::names::{Census, natural_order};
use super::value::Kind;
use super::{Evaluator, Query};
use crate::input::Notes;
use crate::input::ast::Space;
use crate::input::dialect::{Dialect, Style};
use crate::input::error::{Outcome, Span, product_or_name, quoted, refuse};
use crate::input::lexer::token::NameId;
use crate::input::limits::MAX_UNKNOWNS;
use crate::input::parse::characteristic;
use crate::input::question::{Expr, ExprId, Question, Relation, Unknown};
use crate::input::vocabulary::{
    RESTRICTIONS, complex, is_among, is_imaginary_unit, is_keyword, left_out_note, reserved,
};
use crate::sorting::Sorting;

impl Evaluator<'_, '_> {
    pub(super) fn census(&self, system: Option<&Query>) -> Census<'_> {
        let (dialect, listed) = (self.source.dialect, system.map_or(&[][..], |system| &system.listed));
        let (mut free, mut known) = (Vec::new(), Vec::new());
        for name in self.source.names.iter().filter(|_| dialect != Dialect::Phcpack) {
            let id = self.source.names.find(name).expect("each name has its place");
            let is_listed = listed.iter().any(|(other, _)| *other == id);
            match self.scope.symbols.get(id.index()).and_then(Option::as_ref) {
                Some(symbol) if !symbol.declared && !is_listed && self.global(id).is_none() => {
                    free.extend(reserved(name, "", symbol.span).is_none().then_some((id, name)));
                }
                // In Singular only the ring's own variables can be written together.
                _ if dialect == Dialect::Singular => {
                    known.extend(self.declared.unknowns.iter().any(|(other, _)| *other == id).then_some(name))
                }
                symbol => known.extend((symbol.is_some() || self.global(id).is_some()).then_some(name)),
            }
        }
        let is_informal = matches!(dialect, Dialect::Plain | Dialect::Latex | Dialect::Script);
        Census {
            free,
            known,
            is_open: is_informal
                && listed.is_empty()
                && self.declared.unknowns.is_empty()
                && !self.declared.has_symbols,
            digits_are_powers: dialect == Dialect::Singular,
            has_stars: system.is_some_and(|system| {
                system
                    .relations
                    .iter()
                    .any(|relation| relation.span.of(self.source.text).replace("**", "").contains('*'))
            }),
            equations: system.map_or(0, |system| {
                system.relations.iter().filter(|relation| relation.is_equation()).count()
            }),
            is_mathematics: dialect.rules().style == Style::Mathematics,
        }
    }

    pub(super) fn into_question(mut self, mut system: Query, mut notes: Notes) -> Outcome<(Question, Notes)> {
        let typed = system.relations.len();
        if typed == 0 {
            return refuse(
                Span::default(),
                "there is no equation",
                "type one a line, as in `x^2 + y^2 = 1` and `y = x^2`",
            );
        }
        let mut parts = self.expressions.parts(system.relations.iter().flat_map(Relation::sides));
        let mut present = self.symbols_in(&parts);
        let mut sought = present.clone();
        sought.extend(system.listed.iter().map(|(name, _)| name).filter(|name| !present.contains(name)));
        self.apply_assumptions(&mut system, &sought)?;
        let Query { relations, listed, required, .. } = system;
        if relations.len() > typed {
            parts = self.expressions.parts(relations.iter().flat_map(Relation::sides));
            present = self.symbols_in(&parts);
        }
        present.extend(required.iter().filter(|name| !present.contains(name)).collect::<Vec<_>>());
        present.dedup();
        // An unknown that a solver is given and no equation has is free, and no homogenizing coordinate.
        if listed.iter().any(|(name, _)| !present.contains(name)) {
            self.declared.space = Space::Affine;
        }
        let listed = if listed.is_empty() { std::mem::take(&mut self.declared.unknowns) } else { listed };
        for &name in &present {
            self.check_unknown(name, &present, &listed)?;
        }
        self.check_bare_expressions(&relations, &parts, &listed)?;
        if let Some(modulus) = self.source.names.find("modulus").and_then(|name| self.global(name))
            && self.source.dialect == Dialect::Maxima
        {
            return characteristic(modulus.value.span);
        }
        if parts.iter().any(|&part| matches!(self.expressions[part], Expr::Rate(_))) {
            let time = self.source.names.find("t").filter(|time| present.contains(time));
            if let Some(time) =
                time.filter(|&time| parts.iter().all(|&part| self.expressions[part] != Expr::Rate(time)))
            {
                return refuse(
                    self.symbol(time, Span::default()).span,
                    "equilibria need equations without the time t",
                    "give t a value, as in `let t = 0`",
                );
            }
            self.declared.space = Space::Affine;
            self.notes.add("Each rate of change was set to 0: the solutions are the equilibria.");
        }
        let is_listed = !listed.is_empty();
        let names = if is_listed { listed.into_iter().map(|(name, _)| name).collect() } else { present };
        let mut unknowns: Vec<Unknown> = Vec::new();
        for id in names {
            let symbol = self.symbol(id, Span::default()).clone();
            let name = self.source.names[symbol.shown].to_owned();
            if is_keyword(&name)
                || name.starts_with('_') && !name[1..].starts_with(|c: char| c.is_ascii_alphabetic())
                || name.ends_with('_')
                || name.contains("__")
            {
                return refuse(
                    symbol.span,
                    format!("the word {} cannot be an unknown", quoted(&name)),
                    "rename the unknown, or start a comment with #",
                );
            } else if unknowns.iter().any(|earlier| earlier.name == name) {
                return refuse(
                    symbol.span,
                    format!("two unknowns are called {}", quoted(&name)),
                    "rename one of them",
                );
            }
            unknowns.push(Unknown { id, name, span: symbol.span });
        }
        if !is_listed {
            unknowns.order_by(|a, b| natural_order(&a.name, &b.name));
        }
        self.note_names(&unknowns);
        self.notes.0.iter().for_each(|note| notes.add(note));
        let question = Question {
            expressions: self.expressions,
            relations,
            unknowns,
            parameters: self.parameters,
            space: self.declared.space,
            is_listed,
            typed,
            left_out: self.declared.left_out,
            is_presumed: self.declared.is_presumed,
            has_principal_root: self.declared.has_principal_root,
        };
        Ok((question, notes))
    }

    /// Refuses an expression that stands alone, where it is unlikely to mean "… = 0".
    fn check_bare_expressions(
        &self,
        relations: &[Relation],
        parts: &[ExprId],
        listed: &[(NameId, Span)],
    ) -> Outcome<()> {
        let (dialect, expressions) = (self.source.dialect, &self.expressions);
        let has_sides = relations.iter().any(|relation| relation.right.is_some() && relation.is_equation());
        let is_operand = |id| {
            let sides =
                relations.iter().filter(|relation| relation.right.is_some()).flat_map(Relation::sides);
            sides.chain(parts.iter().flat_map(|&part| expressions[part].operands())).any(|other| other == id)
        };
        for &Relation { left, span, .. } in
            relations.iter().filter(|relation| relation.right.is_none()).take(MAX_UNKNOWNS)
        {
            let shown = self.shown(span);
            match expressions[left] {
                _ if has_sides && self.stands_in_prose(span) => {
                    return refuse(
                        span,
                        format!("{shown} has no =, and may be no equation of its own"),
                        "add = 0, join it to its equation, or remove it",
                    );
                }
                Expr::Symbol(name)
                    if dialect.rules().style == Style::Code
                        && self.scope.symbols[name.index()]
                            .as_ref()
                            .is_some_and(|symbol| !symbol.declared)
                        && listed.iter().all(|(other, _)| *other != name)
                        && !is_operand(left) =>
                {
                    return refuse(span, format!("{shown} has no formula"), "paste its definition too");
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Whether an expression follows a word, or is typeset and is no row of a list or formula of a function.
    fn stands_in_prose(&self, span: Span) -> bool {
        let text = self.source.text;
        let (before, after) = (text[..span.start as usize].trim_end_matches(' '), &text[span.end as usize..]);
        let word = &before[before.trim_end_matches(char::is_alphabetic).len()..];
        let is_row = before.trim_end().ends_with("\\\\") || after.trim_start().starts_with("\\\\");
        match self.source.dialect {
            Dialect::Latex if ["$", "\\[", "\\(", "\\begin"].iter().any(|mark| before.contains(mark)) => {
                !before.ends_with('=') && (!is_row || span.of(text).starts_with(['+', '-']))
            }
            Dialect::Plain | Dialect::Latex => {
                word.len() > 1 && !is_among(word, "and AND where with solve Solve quad qquad")
            }
            _ => false,
        }
    }

    fn check_unknown(&mut self, id: NameId, present: &[NameId], listed: &[(NameId, Span)]) -> Outcome<()> {
        let symbol = self.symbol(id, Span::default()).clone();
        let (name, span, dialect) = (&self.source.names[id], symbol.span, self.source.dialect);
        let (shown, rules) = (quoted(name), dialect.rules());
        let is_listed = listed.iter().any(|(other, _)| *other == id);
        let is_declared = is_listed || symbol.declared || dialect == Dialect::Sage && name == "x";
        let is_file = rules.style == Style::Polynomials;
        if let Some(fault) = reserved(name, rules.reserved, span).filter(|_| !is_declared && !is_file) {
            Err(fault)
        } else if symbol.called && !symbol.bare && !is_declared {
            refuse(
                span,
                format!("{shown} could be a function or a factor"),
                "define the function, or put * before the bracket",
            )
        } else if !is_declared
            && self.global(id).is_some_and(|later| !matches!(later.value.kind, Kind::Output))
        {
            refuse(span, format!("{shown} is used before it has a value"), "define it on an earlier line")
        } else if !is_listed && !listed.is_empty() || !is_declared && self.declared.has_symbols {
            let hint =
                format!("add it to the list, or give it a value: {}", quoted(&format!("let {name} = 1")));
            if is_imaginary_unit(name) && !is_declared {
                Err(complex(name, span))
            } else {
                refuse(span, format!("{shown} is not among the unknowns listed"), hint)
            }
        } else if let Some((stem, _)) = name.split_once('[')
            && self.source.names.find(stem).is_some_and(|stem| present.contains(&stem))
            && !is_listed
            && (rules.style == Style::Code || span.of(self.source.text).ends_with(')'))
        {
            refuse(
                span,
                format!("this could be a multiple of `{stem}` or an entry of it"),
                "write * for a product, or give the entry a name of its own",
            )
        } else if !is_declared
            && rules.style == Style::Mathematics
            && name.len() > 1
            && name.bytes().all(|letter| b"xyz".contains(&letter))
        {
            let factors: Vec<String> = name.chars().map(String::from).collect();
            product_or_name(span, &factors)
        } else {
            Ok(())
        }
    }

    fn note_names(&mut self, unknowns: &[Unknown]) {
        if let Some((name, parts)) =
            self.products.first().filter(|_| self.source.dialect != Dialect::Singular)
        {
            let parts: Vec<&str> = parts.iter().map(|(part, _)| &part[..]).collect();
            let mend = if self.source.dialect.rules().style == Style::Code {
                ""
            } else {
                "; a vars: line can say otherwise"
            };
            self.notes.add(&format!("{} was read as {}{mend}.", &self.source.names[*name], parts.join("·")));
        }
        // Those of mathematics have been dealt with as prose.
        let is_code = self.source.dialect.rules().style == Style::Code;
        for word in self.source.names.iter().filter(|word| is_code && is_among(word, RESTRICTIONS)) {
            let is_spent = |id| self.global(id).is_some() || self.declared.applied.contains(&id);
            if self.source.names.find(word).is_some_and(is_spent)
                || unknowns.iter().any(|unknown| unknown.name == word)
            {
                continue;
            }
            self.notes.add(&left_out_note(word));
            // SymPy's `rational` is an option too, and the complex solutions hold the real ones.
            let start = self.source.text.find(word).filter(|_| !is_among(word, "rational complex Complexes"));
            self.declared.left_out =
                self.declared.left_out.or(start.map(|start| Span::new(start..start + word.len())));
        }
    }
}
