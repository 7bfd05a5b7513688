//! The equations inside one statement: chains, lists, and calls around lists.

use super::{Reader, starts_with_solver};
use crate::input::error::{Fault, Outcome, Span, fault, quoted};
use crate::input::limits::check_statements;
use crate::input::program::{Equation, Query};
use crate::input::split::{Joining, statements, without_full_stop};
use crate::input::token::{Bracket, Gap, Kind, Source, Token, enclosed, span_of, split_outside};
use crate::input::vocabulary::{Wrapper, is_solver, wrapper};

/// Lists in lists in calls go no deeper than this. Deeper brackets only group.
const MAX_WRAPPING: usize = 6;

pub(in crate::input) fn decimal_comma(source: &Source, span: Span) -> Box<Fault> {
    let typed = &source.text[span.clone()];
    let may_group =
        typed.rsplit(',').next().is_some_and(|digits| digits.len() == 3) && !typed.starts_with('0');
    let hint = format!(
        "write {}{} for a decimal, or put a space after a comma between equations",
        if may_group { "thousands without a comma, or " } else { "" },
        quoted(&typed.replace(',', "."))
    );
    fault(span, format!("{} has a comma inside a number", quoted(typed)), hint)
}

impl<'t> Reader<'t> {
    /// Refuses a comma between digits unless it can well part two equations.
    pub(super) fn check_commas(&mut self, statements: &[&[Token]]) -> Outcome<()> {
        for pair in statements.windows(2) {
            let (last, first) = (pair[0][pair[0].len() - 1], pair[1][0]);
            if last.is_number()
                && first.is_number()
                && &self.source.text[last.end as usize..first.start as usize] == ","
            {
                let span = last.start as usize..first.end as usize;
                let equates = |tokens: &[Token]| tokens.iter().any(Token::is_equals);
                let digits = self.source.typed(&first);
                if pair[1].iter().all(|token| token.name().is_none())
                    || equates(pair[0]) != equates(pair[1])
                    || first.kind == Kind::Integer && digits.starts_with('0') && digits.len() > 1
                {
                    return Err(decimal_comma(self.source, span));
                }
                self.program.comma_in_number.get_or_insert(span);
            }
        }
        Ok(())
    }

    /// Adds the equations in a statement: one, a chain of them, a list, or a call around a list.
    pub(super) fn items(
        &mut self,
        mut tokens: &'t [Token],
        depth: usize,
        found: &mut Vec<Equation<'t>>,
    ) -> Outcome<()> {
        tokens = without_full_stop(tokens);
        // A method, as in `R.ideal(…)`.
        if let [_, Token { kind: Kind::Dot, .. }, call @ ..] = tokens
            && call.first().is_some_and(|name| wrapper(self.source.word(name)).is_some())
        {
            tokens = call;
        }
        if let [Token { kind: Kind::Quote, .. }, inside @ .., Token { kind: Kind::Quote, .. }] = tokens {
            tokens = inside;
        }
        let [first, rest @ ..] = tokens else { return Ok(()) };
        if depth < MAX_WRAPPING {
            if let Some(inside) = enclosed(tokens).filter(|_| is_matched(tokens)) {
                return self.list(first, inside, depth, found);
            }
            if first.name().is_some()
                && let Some(inside) = enclosed(rest)
                && let Some(call) = wrapper(self.source.word(first))
                    .or_else(|| starts_with_solver(self.source, inside).then_some(Wrapper::Print))
            {
                return self.call(call, inside, depth, found);
            }
        }
        self.chain(tokens, found)
    }

    fn list(
        &mut self,
        open: &Token,
        inside: &'t [Token],
        depth: usize,
        found: &mut Vec<Equation<'t>>,
    ) -> Outcome<()> {
        let parts = self.entries(open, inside)?;
        if parts.iter().any(|part| part.iter().any(|token| token.name().is_some())) {
            self.check_commas(&parts)?;
        }
        parts.into_iter().try_for_each(|part| self.items(part, depth + 1, found))
    }

    fn entries(&self, open: &Token, inside: &'t [Token]) -> Outcome<Vec<&'t [Token]>> {
        let has_commas = split_outside(inside, |token| token.kind == Kind::Comma).nth(1).is_some();
        let joining = if has_commas || open.kind == Kind::Open(Bracket::Round) {
            Joining::Always
        } else {
            self.joining
        };
        let mut parts = Vec::new();
        for part in statements(self.source, inside, joining) {
            check_statements(parts.len(), span_of(part))?;
            parts.push(part);
        }
        Ok(parts)
    }

    fn call(
        &mut self,
        call: Wrapper,
        inside: &'t [Token],
        depth: usize,
        found: &mut Vec<Equation<'t>>,
    ) -> Outcome<()> {
        let mut arguments =
            split_outside(inside, |token| token.kind == Kind::Comma).filter(|part| !part.is_empty());
        let Some(first) = arguments.next() else { return Ok(()) };
        let items = |reader: &mut Self, argument, found: &mut _| {
            let mut parts = statements(reader.source, argument, Joining::Always);
            parts.try_for_each(|part| reader.items(part, depth + 1, found))
        };
        match call {
            Wrapper::Equation => {
                let right = arguments.next();
                if let Some(extra) = arguments.next().filter(|extra| !is_option(self.source, extra)) {
                    return Err(fault(
                        span_of(extra),
                        "an equation has only two sides",
                        "remove this argument",
                    ));
                }
                self.push(Equation { left: first, right }, found)
            }
            Wrapper::First => {
                // In Julia, options follow a semicolon.
                split_outside(first, |token| token.kind == Kind::Semicolon)
                    .filter(|part| !is_option(self.source, part))
                    .try_for_each(|part| items(self, part, found))
            }
            Wrapper::All => {
                std::iter::once(first).chain(arguments).try_for_each(|part| items(self, part, found))
            }
            Wrapper::Print => {
                let solves = first.iter().any(|token| is_solver(self.source.word(token)));
                if solves { items(self, first, &mut Vec::new()) } else { Ok(()) }
            }
            Wrapper::Solver => {
                let mut query = Query::default();
                items(self, first, &mut query.equations)?;
                // In `fsolve(f, …)` and `real_solutions(result)`, the name stands for what came before.
                if matches!(first, [name] if name.name().is_some() && !self.is_defined(name)) {
                    return Ok(());
                }
                for argument in arguments {
                    if matches!(
                        self.source.word(&argument[0]),
                        "Integers" | "Rationals" | "Modulus" | "modulus"
                    ) {
                        return Err(fault(
                            span_of(argument),
                            "only real solutions can be counted",
                            "remove this argument",
                        ));
                    } else if let Some(names) =
                        enclosed(argument).filter(|list| list.iter().all(|token| token.name().is_some()))
                    {
                        names.chunks(1).try_for_each(|name| self.chain(name, &mut query.rest))?;
                    } else if !is_option(self.source, argument) {
                        items(self, argument, &mut query.rest)?;
                    }
                }
                self.program.query = Some(query);
                Ok(())
            }
        }
    }

    /// `a = b = c` is `a = b` and `b = c`.
    fn chain(&mut self, tokens: &'t [Token], found: &mut Vec<Equation<'t>>) -> Outcome<()> {
        let (mut left, mut offset) = (None, 0);
        for side in split_outside(tokens, Token::is_equals) {
            if side.is_empty() {
                let sign = tokens[offset.max(1) - 1];
                return Err(fault(
                    sign.span(),
                    "this equation lacks a side",
                    "write an expression on each side",
                ));
            }
            offset += side.len() + 1;
            if left.is_some()
                && offset < tokens.len()
                && let Some(pair) = side.windows(2).find(|pair| may_be_two_equations(pair))
            {
                return Err(fault(
                    pair[1].span(),
                    "a new equation may start here",
                    "put a comma between equations, or * between factors",
                ));
            }
            match left.replace(side) {
                Some(left) => self.equate(left, side, found)?,
                None if side.len() == tokens.len() => {
                    self.push(Equation { left: side, right: None }, found)?
                }
                None => {}
            }
        }
        Ok(())
    }

    /// A vector equals another, or 0, entry by entry.
    fn equate(
        &mut self,
        left: &'t [Token],
        right: &'t [Token],
        found: &mut Vec<Equation<'t>>,
    ) -> Outcome<()> {
        let vector = |side: &'t [Token]| match enclosed(side).filter(|_| is_matched(side)) {
            Some(inside) => self.entries(&side[0], inside),
            None => Ok(Vec::new()),
        };
        let (lefts, rights) = (vector(left)?, vector(right)?);
        let is_zero = matches!(right, [zero] if self.source.typed(zero) == "0");
        if lefts.len() < 2 || !is_zero && lefts.len() != rights.len() {
            return self.push(Equation { left, right: Some(right) }, found);
        }
        self.check_commas(&lefts)?;
        let mut rights = rights.into_iter();
        lefts.into_iter().try_for_each(|left| self.push(Equation { left, right: rights.next() }, found))
    }

    fn push(&mut self, equation: Equation<'t>, found: &mut Vec<Equation<'t>>) -> Outcome<()> {
        check_statements(self.count, equation.span())?;
        self.count += 1;
        found.push(equation);
        Ok(())
    }
}

/// Whether a line end may have been lost between two tokens, as in `x + y = 1 x = y`.
fn may_be_two_equations(pair: &[Token]) -> bool {
    let ends = matches!(
        pair[0].kind,
        Kind::Integer | Kind::Decimal | Kind::Name(_) | Kind::Close(_) | Kind::Superscript
    );
    ends && pair[1].gap > Gap::None && matches!(pair[1].kind, Kind::Name(_) | Kind::Open(_) | Kind::Fraction)
}

fn is_matched(tokens: &[Token]) -> bool {
    matches!((tokens[0].kind, tokens[tokens.len() - 1].kind), (Kind::Open(a), Kind::Close(b)) if a == b)
}

/// `dict=True`, `Method -> …`, `'Real'`
fn is_option(source: &Source, argument: &[Token]) -> bool {
    match argument {
        [Token { kind: Kind::Quote, .. }, _, Token { kind: Kind::Quote, .. }] => true,
        [name, Token { kind: Kind::Equals | Kind::Define, .. }, ..] => source.word(name).len() > 3,
        _ => false,
    }
}
