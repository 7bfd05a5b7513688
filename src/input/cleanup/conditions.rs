//! The inequalities that mathematics writes in shorthand or inside a sentence: `x, y > 0`, `for 0 < t < 1`.

use std::ops::Range;

use super::lifter::{CLAIMS, LINKS, LONGEST_FORMULA, Lifter, REACH, cases};
use crate::input::ast::{Bracket, Comparison, Operator};
use crate::input::error::{Outcome, quoted, refuse};
use crate::input::lexer::token::{Gap, Kind, Token, span_of};
use crate::input::limits::check_statements;
use crate::input::vocabulary::{BOTH_SIGNS, is_among};

/// Whether a sign says that its left side is the smaller, if it orders its sides.
fn rises(token: &Token) -> Option<bool> {
    let Kind::Operator(Operator::Compare(comparison)) = token.kind else { return None };
    let is_order = !matches!(comparison, Comparison::Equal | Comparison::NotEqual);
    is_order.then_some(matches!(comparison, Comparison::Less | Comparison::AtMost))
}

impl Lifter<'_, '_> {
    /// Takes away the brackets of `x^2 = 2 (x > 0)`, and of Desmos' `y = x^2 {x > 0}`.
    pub fn unbracket(&mut self, place: usize) -> Outcome<()> {
        let (mut open, mut depth) = (place, 1);
        while depth > 0 {
            if open == place.saturating_sub(REACH) {
                return Ok(());
            }
            open -= 1;
            depth += i32::from(matches!(self.kind(open), Kind::Close(_)))
                - i32::from(matches!(self.kind(open), Kind::Open(_)));
        }
        if self.text(open..open + 1).starts_with("\\begin{cases}") {
            return cases(self.tokens[open].span);
        }
        let mut depth = 0;
        let closes = |&next: &usize| {
            depth = self.tokens[next].depth_after(depth);
            depth == 0
        };
        let Some(close) = (open..self.tokens.len().min(place + REACH)).find(closes) else { return Ok(()) };
        let is_apart = self.tokens[open].gap > Gap::None || self.kind(open) == Kind::Open(Bracket::Curly);
        if (self.breaks(open)
            || !self.tokens[open - 1].awaits_operand() && (is_apart || self.parts_formulas(open - 1)))
            && (self.breaks(close + 1)
                || self.parts_formulas(close + 1)
                || self.kind(close + 1) == Kind::Open(Bracket::Curly))
            && self.kind(open) != Kind::Open(Bracket::Bars)
            && !self.tokens[open..close].iter().any(Token::is_equality)
        {
            self.blank(open..open + 1);
            self.blank(close..close + 1);
        }
        Ok(())
    }

    pub fn lift_inequalities(&mut self) -> Outcome<()> {
        let mut count = self.count;
        for place in 0..self.tokens.len() {
            if self.tokens[place].is_inequality() {
                check_statements(count, self.tokens[place].span)?;
                self.unbracket(place)?;
                count += 1;
            } else if self.word(place) == "s"
                && self.source.text[self.tokens[place].span.start as usize..].starts_with("s.t.")
            {
                self.blank(place..self.tokens.len().min(place + 4));
            }
        }
        let (mut end, mut depth, mut sides) = (0, 0, Vec::new());
        for place in 0..self.tokens.len() {
            depth = self.tokens[place].depth_after(depth);
            if place < end || !self.tokens[place].is_inequality() {
                continue;
            }
            let start = self.formula_start(place);
            end = self.formula_end(place);
            self.check_claim(start)?;
            // In `count + x > 0` the word is an unknown.
            let is_cut = start == place
                || end - start >= LONGEST_FORMULA
                || self.tokens[end - 1].awaits_operand()
                || matches!(self.kind(start), Kind::Operator(_))
                    && (!self.tokens[start].is_sign()
                        || self.tokens[start + 1].gap > Gap::None
                        || self.tokens[start].gap == Gap::None)
                    && !self.breaks(start)
                    && self.is_word(start - 1);
            if !is_cut && !self.tokens[start..end].iter().any(Token::is_equality) {
                self.check_cases(start..end, place, &mut sides)?;
                self.lift_inequality(start..end, place, depth > 0)?;
            }
        }
        Ok(())
    }

    /// Refuses an inequality that is to be proved, denied, or one of two.
    fn check_claim(&self, start: usize) -> Outcome<()> {
        let is_spoken =
            |&place: &usize| self.is_word(place) || matches!(self.kind(place), Kind::Boundary | Kind::Colon);
        let mut before = (0..start).rev().take(8).take_while(is_spoken);
        let is_claim = |&place: &usize| {
            self.is_one_of(place, CLAIMS)
                && (!self.is_one_of(place, "is does then")
                    || (place + 1..start).all(|next| !self.is_word(next)))
        };
        let Some(word) = before.find(is_claim).map(|place| self.tokens[place].span) else { return Ok(()) };
        let message = format!(
            "after {}, this inequality is no condition on every solution",
            quoted(word.of(self.source.text))
        );
        refuse(word, message, "write only conditions that all hold, and count each case apart")
    }

    /// Refuses `y = x, x > 0` above `y = -x, x <= 0`. `earlier` has the like conditions so far.
    fn check_cases(
        &self,
        formula: Range<usize>,
        sign: usize,
        earlier: &mut Vec<(String, Option<bool>)>,
    ) -> Outcome<()> {
        if self.is_after(formula.start, &|place| self.tokens[place].is_equality())
            && self.breaks(
                formula.end + usize::from(self.kind(formula.end) != Kind::Comma && !self.breaks(formula.end)),
            )
        {
            let sides = format!("{} {}", self.text(formula.start..sign), self.text(sign + 1..formula.end));
            let rises = rises(&self.tokens[sign]);
            if earlier.contains(&(sides.clone(), Some(rises == Some(false)))) && rises.is_some() {
                return cases(span_of(&self.tokens[formula]));
            }
            earlier.push((sides, rises));
        }
        Ok(())
    }

    /// Lifts the inequality whose first sign is at `sign`, if it has a list or stands among words.
    fn lift_inequality(
        &mut self,
        Range { start, end }: Range<usize>,
        sign: usize,
        is_enclosed: bool,
    ) -> Outcome<()> {
        let before = if sign == start + 1 { self.names_from(start, -1) } else { Vec::new() };
        let mut after = if end == sign + 2 && !self.has_names(start..sign) {
            self.names_from(end - 1, 1)
        } else {
            Vec::new()
        };
        let mut last = after.last().map_or(end, |name| name + 1);
        let rest = self.second_bound(start, sign, last, is_enclosed)?;
        if let Some(rest) = &rest {
            after.push(last + 1);
            last = rest.end;
        }
        // `x ≠ 1, 2`
        let (mut excluded, excludes) =
            (Vec::new(), self.tokens[sign].is(Operator::Compare(Comparison::NotEqual)));
        while excludes
            && self.kind(last) == Kind::Comma
            && self.tokens.get(last + 1).is_some_and(|next| {
                next.gap == Gap::Space && (next.is_number() || next.is_sign() || self.is_both_signs(last + 1))
            })
            && let next = self.formula_end(last + 1)
            && self.tokens[last + 1..next].iter().all(|token| token.name().is_none() && !token.is_relation())
            && !self.has_names(sign..end)
            && excluded.len() < REACH
            && next - last < REACH
        {
            excluded.push(last + 1..next);
            last = next;
        }
        let first = *before.first().unwrap_or(&start);
        let beside = |from: usize, step: isize| {
            let places = std::iter::successors(Some(from), |place| Some(place.wrapping_add_signed(step)));
            places
                .take(8)
                .find(|&place| self.kind(place) != Kind::Boundary)
                .is_some_and(|place| self.is_word(place) || self.kind(place) == Kind::Colon)
        };
        let is_numbered = !self.breaks(start) && self.kind(start - 1) == Kind::Colon
            || self.tokens[start].is_number() && self.text(start..start + 1).ends_with('.');
        if (first, last) == (start, end)
            && !(excludes && (sign..end).any(|place| self.is_both_signs(place)))
            && (is_numbered && !self.is_one_of(start.wrapping_sub(2), LINKS)
                || !beside(first.wrapping_sub(1), -1) && !beside(last, 1))
        {
            return Ok(());
        }
        for right in std::iter::once(sign + 1..end).chain(excluded) {
            // `x ≠ ±1` excludes both. Two such signs may go together or apart, and are left to be refused.
            let mut both = right.clone().filter(|&place| excludes && self.is_both_signs(place));
            let both = both.next().filter(|_| both.next().is_none());
            for &choice in &[Operator::Add, Operator::Subtract][..1 + usize::from(both.is_some())] {
                both.inspect(|&place| self.tokens[place].kind = Kind::Operator(choice));
                self.begin(sign)?;
                if before.len() > 1 {
                    self.copy_list(&before, sign)
                } else {
                    self.copy(start..sign)
                }
                self.copy(sign..sign + 1);
                if after.len() > 1 {
                    self.copy_list(&after, sign)
                } else {
                    self.copy(right.clone())
                }
                self.copy(rest.clone().unwrap_or_default());
            }
        }
        self.remove(first..last)
    }

    fn is_both_signs(&self, place: usize) -> bool {
        is_among(self.text(place..place + 1), BOTH_SIGNS)
    }

    /// The `< 1` of `0 < x, y < 1`, whose comma would be at `comma`, if it bounds all the names.
    fn second_bound(
        &mut self,
        start: usize,
        sign: usize,
        comma: usize,
        is_enclosed: bool,
    ) -> Outcome<Option<Range<usize>>> {
        let direction = rises(&self.tokens[sign]);
        if self.kind(comma) != Kind::Comma
            || !self.is_unknown(sign + 1)
            || self.formula_end(sign + 1) != sign + 2
            || !self.is_unknown(comma + 1)
            || self.breaks(comma + 1)
            || direction.is_none()
            || self.tokens.get(comma + 2).and_then(rises) != direction
        {
            return Ok(None);
        }
        let end = self.formula_end(comma + 1);
        let (low, high) = (start..sign, comma + 3..end);
        let is_repeated =
            (comma + 1..end).any(|later| self.is_unknown(later) && self.kind(later) == self.kind(sign + 1));
        let number = |places: &Range<usize>| self.text(places.clone()).replace('−', "-").parse::<f64>().ok();
        let is_empty = number(&low)
            .zip(number(&high))
            .is_some_and(|(low, high)| low == high || Some(low < high) != direction);
        if is_repeated
            || end - start >= LONGEST_FORMULA
            || is_empty
            || self.tokens[high.clone()].iter().any(Token::is_relation)
            || self.has_names(low.clone()) && !self.has_names(high)
        {
            return Ok(None);
        }
        let span = span_of(&self.tokens[start..end]);
        let shown = quoted(span.of(self.source.text));
        if self.has_names(low) || is_enclosed {
            let message = format!("{shown} could bound each name on both sides, or be two conditions");
            return refuse(span, message, "write each condition on a line of its own");
        }
        self.notes.add(&format!("{shown} was read as both bounds on each name."));
        Ok(Some(comma + 2..end))
    }
}
