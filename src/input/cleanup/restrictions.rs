//! Restrictions in words or by a set: "the positive solutions", "x is not zero", `x, y ∈ ℝ⁺`, "on [0, 1]".
//! Each that is plain becomes a statement `(x, y) ∈ set`, whose list is empty if it is about every unknown.

use std::ops::Range;

use super::lifter::{LONGEST_FORMULA, Lifter, REACH};
use crate::input::ast::{Bracket, Comparison, Operator};
use crate::input::error::{Outcome, quoted, refuse};
use crate::input::lexer::token::{Gap, Kind, Token, span_of};
use crate::input::limits::check_statements;
use crate::input::vocabulary::{is_among, left_out_note, opposite_sign, sign_named};

/// What may stand between names and a word such as `positive` after them, and the verbs among those.
const BEFORE: &str = "a all also an are be both each in is lie lies must over real strictly the three to two";
const VERBS: &str = "are be is lie lies";

/// What may stand between such a word and the names after it.
const AFTER: &str = "constant constants distinct integer integers number numbers of pair pairs real reals triple triples unknowns \
    value values variables";
const SOLUTIONS: &str = "root roots solution solutions zero zeroes zeros";

/// What turns such a word into its opposite.
const DENIALS: &str = "cannot discard discarding disregard disregarding except exclude excluding ignore ignoring neglect \
    neglecting never not omit omitting reject rejecting without";

/// The restrictions that are no conditions, and the words after which they are none at all.
const OTHER_NUMBERS: &str = "integer integers rational rationals natural naturals whole prime imaginary modulus \
    nontrivial trivial quadrant octant diophantine irrational greatest larger largest smaller smallest bigger";
const FORMULAS: &str = "coefficients equation equations exponent exponents expression expressions function \
    functions inequality powers system";

impl Lifter<'_, '_> {
    pub fn lift_restrictions(&mut self) -> Outcome<()> {
        let is_sought = |word: &String| {
            sign_named(word).is_some()
                || is_among(word, OTHER_NUMBERS)
                || is_among(word, "in on over zero complex distinct")
        };
        let is_sought: Vec<bool> = self.words.iter().map(is_sought).collect();
        let (mut everywhere, mut count) = (None, 0);
        for place in 0..self.tokens.len() {
            if !matches!(self.kind(place), Kind::Name(id) if is_sought[id.index()]) {
                continue;
            }
            count += 1;
            check_statements(count, self.tokens[place].span)?;
            let is_negated =
                place > 1 && self.word(place - 2) == "non" && self.tokens[place - 1].is(Operator::Subtract);
            let (start, word) = match self.word(place) {
                "in" | "on" | "over" => {
                    self.lift_membership(place)?;
                    continue;
                }
                word if is_negated => (place - 2, format!("non{word}")),
                word if self.word(place.wrapping_sub(1)) == "non" => (place - 1, format!("non{word}")),
                word => (place, word.to_owned()),
            };
            let is_nonzero = word == "nontrivial" && self.is_one_of(place + 1, SOLUTIONS);
            let word = if is_nonzero { "nonzero".to_owned() } else { word };
            let denial = self.skip(start.wrapping_sub(1), -1, &["all any be the"]);
            let opposite = opposite_sign(&word).filter(|_| self.is_one_of(denial, DENIALS));
            let (start, word) = opposite.map_or((start, word), |word| (denial, word.to_owned()));
            // The `modulus=7` of a call is no unknown.
            let is_option = self.kind(start.wrapping_sub(1)) == Kind::Comma
                && self.kind(self.formula_end(place)) == Kind::Close(Bracket::Round);
            let is_unknown = start > 0 && self.tokens[start - 1].awaits_operand() && !self.breaks(start)
                || matches!(self.kind(place + 1), Kind::Operator(_)) && !self.breaks(place + 1) && !is_option;
            if is_unknown && !self.is_one_of(start.wrapping_sub(1), BEFORE)
                || word == "zero"
                || self.is_one_of(place + 1, FORMULAS) && word != "diophantine"
            {
                continue;
            } else if word == "distinct" {
                self.lift_distinct(place)?;
            } else if sign_named(&word).is_none()
                || !self.lift_sign(start..place + 1, &word, &mut everywhere)?
            {
                if opposite.is_some() {
                    let span = span_of(&self.tokens[start..=place]);
                    return refuse(span, "it is not clear what this excludes", "write inequalities");
                }
                self.leave_out(start..place + 1);
            }
        }
        Ok(())
    }

    /// Complex solutions are more than the real ones, and no others.
    fn leave_out(&mut self, words: Range<usize>) {
        let span = span_of(&self.tokens[words.clone()]);
        self.notes.add(&left_out_note(span.of(self.source.text)));
        if self.word(words.start) != "complex" {
            self.remarks.left_out.get_or_insert(span);
        }
    }

    /// Steps from `place` over boundaries and these words, within a line.
    fn skip(&self, mut place: usize, step: isize, words: &[&str]) -> usize {
        for _ in 0..12 {
            let is_filler = self.kind(place) == Kind::Boundary || words.iter().any(|list| self.is_one_of(place, list))
 // "Real and positive".
 || (self.word(place) == "and" || self.kind(place) == Kind::Comma) && self.is_one_of(place.wrapping_add_signed(step), "real distinct");
            // The a of `a is positive` is no article.
            let is_name = self.word(place) == "a" && !self.is_one_of(place.wrapping_sub(1), VERBS);
            if !is_filler || is_name || self.breaks(if step > 0 { place } else { place.wrapping_add(1) }) {
                break;
            }
            place = place.wrapping_add_signed(step);
        }
        place
    }

    /// The names that end at `place`, with or without brackets, and where they start.
    fn names_before(&self, place: usize) -> (Vec<usize>, usize) {
        let is_tuple = self.kind(place) == Kind::Close(Bracket::Round);
        let names = if self.breaks(place.wrapping_add(1)) {
            Vec::new()
        } else {
            self.names_from(place.wrapping_sub(is_tuple.into()), -1)
        };
        let Some(&first) = names.first() else { return (names, place.wrapping_add(1)) };
        let start = first.wrapping_sub(is_tuple.into());
        let before = self.skip(start.wrapping_sub(1), -1, &[]);
        // "The sum of x and y", "x or y", `f(x, y)`.
        let is_part = self.is_one_of(before, "or nor") && !self.breaks(before + 1)
            || self.word(before) == "of"
                && !self.is_one_of(before.wrapping_sub(1), "all both each value values")
            || is_tuple
                && (self.kind(start) != Kind::Open(Bracket::Round) || self.formula_start(start) < start);
        if is_part { (Vec::new(), place + 1) } else { (names, start) }
    }

    /// The names that start at `place`, with or without brackets, and where they end.
    fn names_after(&self, place: usize) -> (Vec<usize>, usize) {
        let is_tuple = usize::from(self.kind(place) == Kind::Open(Bracket::Round));
        let names = if self.breaks(place) { Vec::new() } else { self.names_from(place + is_tuple, 1) };
        let is_listed = |&name: &usize| {
            self.word(name).chars().filter(|c| c.is_alphabetic()).count() < 3 || self.is_in_formula(name)
        };
        let names: Vec<usize> = names.into_iter().take_while(is_listed).collect();
        match names.last() {
            Some(&last) if is_tuple == 0 || self.kind(last + 1) == Kind::Close(Bracket::Round) => {
                (names, last + 1 + is_tuple)
            }
            _ => (Vec::new(), place),
        }
    }

    /// Whether the name at `place` stands beside an operator, not far away.
    fn is_in_formula(&self, place: usize) -> bool {
        let near = &self.tokens[place.saturating_sub(8 * REACH)..self.tokens.len().min(place + 8 * REACH)];
        near.windows(2).any(|pair| {
            pair.iter().any(|token| token.kind == self.kind(place))
                && pair.iter().any(|token| matches!(token.kind, Kind::Operator(_)))
        })
    }

    /// The subject of the adjective at `words`: its names, or none for every unknown, and all that is said of it.
    fn subject(&self, words: Range<usize>) -> Option<(Vec<usize>, Range<usize>)> {
        let before = self.skip(words.start.wrapping_sub(1), -1, &[BEFORE, "distinct"]);
        let after = self.skip(words.end, 1, &[AFTER, SOLUTIONS]);
        let has =
            |places: Range<usize>, list: &str| places.into_iter().any(|place| self.is_one_of(place, list));
        let (lead, has_noun) =
            (before.wrapping_add(1), has(words.end..after, AFTER) || has(words.end..after, SOLUTIONS));
        let is_sign =
            |place: usize| sign_named(self.word(place)).is_some() || self.is_one_of(place, "zero non");
        let is_choice = self.is_one_of(before, "and or") && is_sign(before.wrapping_sub(1))
            || self.is_one_of(after, "and or") && (is_sign(after + 1) || self.word(after) == "or")
            || self.is_one_of(before, "not nor neither never except excluding");
        let ((earlier, start), (later, end)) = (self.names_before(before), self.names_after(after));
        let is_predicate = has(lead..words.start, VERBS);
        let is_said =
            earlier.iter().all(|&name| self.word(name).chars().count() == 1 || self.is_in_formula(name));
        // "The positive roots of f".
        let names_a_function = has(words.end..after, SOLUTIONS) && has(words.end..after, "of");
        let is_article = earlier == [before] && self.word(before) == "a" && has_noun && !is_predicate;
        if is_choice {
            None
        } else if !earlier.is_empty()
            && is_said
            && !is_article
            && (later.is_empty() || is_predicate)
            && !has(words.end..after, SOLUTIONS)
        {
            Some((earlier, start..after))
        } else if is_predicate
            && !self.is_one_of(before, "solutions roots unknowns variables what which that they")
        {
            None
        } else if !later.is_empty() && !names_a_function {
            Some((later, words.start..end))
        } else {
            let is_general = has(words.end..after, SOLUTIONS)
                || is_predicate
                || has_noun
                    && (self.is_one_of(before, "what which")
                        || has(
                            words.end..after,
                            "integers numbers pairs reals triples unknowns values variables",
                        ))
                    && !has(words.end..after, "of");
            let start = if has(lead..words.start, "in over") || is_predicate { lead } else { words.start };
            is_general.then_some((Vec::new(), start..after))
        }
    }

    /// Lifts a word such as `positive`, and says whether its subject is plain. `everywhere` is the word that
    /// has been said of every unknown.
    fn lift_sign(
        &mut self,
        words: Range<usize>,
        word: &str,
        everywhere: &mut Option<String>,
    ) -> Outcome<bool> {
        self.unbracket(words.start)?;
        let Some((mut names, phrase)) = self.subject(words.clone()) else {
            // "How many positive and how many negative roots".
            everywhere.get_or_insert_with(|| word.to_owned());
            return Ok(false);
        };
        let span = span_of(&self.tokens[words.clone()]);
        let noun = (words.end..phrase.end).find(|&place| self.is_one_of(place, SOLUTIONS));
        if names.is_empty() && everywhere.replace(word.to_owned()).is_some_and(|earlier| earlier != word) {
            return refuse(span, "this asks for solutions of another sign too", "count each kind apart");
        }
        if let Some(other) = (words.end..phrase.end).find(|&place| self.is_one_of(place, OTHER_NUMBERS)) {
            self.leave_out(other..other + 1);
        }
        if (phrase.start..phrase.end).any(|place| self.word(place) == "distinct") {
            self.add_distinct(&names)?;
        }
        // A solution that is not zero, or not negative, may have a coordinate that is.
        let is_nonzero = word == "nonzero" && noun.is_some();
        if is_nonzero && names.len() != 1 {
            names.clear();
            self.remarks.nonzero = Some(span);
        }
        self.add_subject(&names, words.clone(), !is_nonzero && !self.is_one_of(words.start, DENIALS))?;
        let set = Kind::Name(self.source.names.intern(word, span)?);
        self.add(set, span);
        // "Find the roots of" says that a bare expression is to be 0.
        let keeps_noun = names.is_empty()
            && noun.is_some_and(|noun| self.is_word(noun))
            && self.is_word(words.start.wrapping_sub(1));
        match noun.filter(|_| keeps_noun) {
            Some(noun) => {
                (words.start..noun).for_each(|place| self.tokens[place].kind = self.tokens[noun].kind)
            }
            None => self.remove(phrase)?,
        }
        Ok(true)
    }

    /// "Distinct real numbers a, b, c". Distinct solutions are all that is ever counted.
    fn lift_distinct(&mut self, place: usize) -> Outcome<()> {
        let has_sign = (place + 1..place + 3).any(|next| sign_named(self.word(next)).is_some());
        match self.subject(place..place + 1) {
            Some((names, phrase))
                if names.len() > 1
                    && !has_sign
                    && !phrase.clone().any(|place| self.is_one_of(place, SOLUTIONS)) =>
            {
                if let Some(other) = phrase.clone().find(|&place| self.is_one_of(place, OTHER_NUMBERS)) {
                    self.leave_out(other..other + 1);
                }
                self.add_distinct(&names)?;
                self.remove(phrase)
            }
            _ => Ok(()),
        }
    }

    fn add_distinct(&mut self, names: &[usize]) -> Outcome<()> {
        for (count, &name) in names.iter().enumerate().skip(1) {
            self.begin(name)?;
            self.copy_list(&names[..count], name);
            self.add(Kind::Operator(Operator::Compare(Comparison::NotEqual)), self.tokens[name].span);
            self.copy(name..name + 1);
        }
        Ok(())
    }

    /// Starts the statement that these names lie in the set at `set`. Without names it is about every unknown, of
    /// which there may be several only if it `spreads`.
    fn add_subject(&mut self, names: &[usize], set: Range<usize>, spreads: bool) -> Outcome<()> {
        let span = span_of(&self.tokens[set.clone()]);
        if names.is_empty() && !spreads {
            self.remarks.for_one.push(span);
        } else if names.is_empty() {
            self.notes.add(&format!(
                "{} was read as a condition on every unknown.",
                quoted(span.of(self.source.text))
            ));
        }
        self.begin(set.start)?;
        self.copy_list(names, set.start);
        self.add(Kind::Operator(Operator::In), span);
        Ok(())
    }

    /// The end of the interval that starts at `place`.
    fn interval_end(&self, place: usize) -> Option<usize> {
        let Kind::Open(Bracket::Round | Bracket::Square) = self.kind(place) else { return None };
        let (mut depth, mut commas) = (0, 0);
        let close = (place..self.tokens.len().min(place + REACH)).find(|&next| {
            depth = self.tokens[next].depth_after(depth);
            commas += usize::from(depth == 1 && matches!(self.kind(next), Kind::Comma | Kind::Semicolon));
            depth == 0
        })?;
        let is_point = self.kind(place) == Kind::Open(Bracket::Round)
            && close == place + 4
            && self.names_from(place + 1, 1).len() == 2;
        (commas == 1
            && (!is_point
                || self.source.typed(&self.tokens[place - 1]).ends_with(['∈'])
                || self.source.typed(&self.tokens[place - 1]) == "\\in"))
            .then_some(close + 1)
    }

    /// The end of `ℝ⁺`, `\mathbb{R}_{\ge 0}` or `ℝ∖{0}` that starts at `place`, and the word for its numbers.
    fn reals(&self, place: usize) -> Option<(usize, Option<&'static str>)> {
        let name = self.source.word(self.tokens.get(place)?);
        let mut marks =
            name.strip_prefix(['R', 'ℝ']).filter(|rest| is_among(rest, " R _0"))?.replace('R', "");
        let (mut end, mut depth) = (place + 1, 0);
        while let Some(token) = self.tokens.get(end).filter(|token| end < place + 16 && token.gap < Gap::Line)
        {
            if matches!(
                token.kind,
                Kind::Name(_) | Kind::Comma | Kind::Semicolon | Kind::Boundary | Kind::Colon | Kind::Dot
            ) || depth == 0 && matches!(token.kind, Kind::Close(_))
            {
                break;
            }
            marks += self.source.typed(token);
            (end, depth) = (end + 1, token.depth_after(depth));
        }
        if matches!(self.tokens.get(end), Some(Token { kind: Kind::Name(_), gap: Gap::None, .. })) {
            return None;
        }
        // A dimension changes nothing.
        marks.retain(|c| !"^_{}()\\?.123456789²³⁴".contains(c));
        let words = [
            ("real", ""),
            ("positive", "+ ⁺ ₊ >0 gt0 ++ +* *+ ₊* *₊"),
            ("nonnegative", "≥0 >=0 ge0 geq0 geqslant0 +0 0+ ⁺₀ ₀⁺"),
            ("negative", "<0 lt0"),
            ("nonpositive", "≤0 <=0 le0 leq0 leqslant0"),
            ("nonzero", "* 0 -0 ∖0 setminus0 backslash0 ≠0 ne0 neq0"),
        ];
        Some((
            end,
            words.into_iter().find(|(_, spellings)| is_among(&marks, spellings)).map(|(word, _)| word),
        ))
    }

    /// Lifts `x, y in [0, 1]`, `x ∈ ℝ⁺` or "on the interval (0, 1)", whose preposition is at `place`.
    fn lift_membership(&mut self, place: usize) -> Outcome<()> {
        let set = self.skip(place + 1, 1, &["the closed open interval range domain"]);
        let (end, word) = match (self.interval_end(set), self.reals(set)) {
            (Some(end), _) => (end, None),
            (_, Some((end, Some(word)))) => (end, Some(word)),
            (_, Some((end, None))) if self.word(place) == "in" => {
                let span = span_of(&self.tokens[set..end]);
                return refuse(span, "this set is not understood", "write inequalities");
            }
            _ => return Ok(()),
        };
        let is_range = self.is_after(place, &|earlier| {
            self.is_one_of(earlier, "let const param parameter")
                && self
                    .tokens
                    .get(earlier + 2)
                    .is_some_and(|sign| sign.is_equality() || sign.is(Operator::Define))
        });
        let before = self.skip(place.wrapping_sub(1), -1, &[VERBS]);
        let (names, start) = self.names_before(before);
        let is_list = !names.is_empty()
            && (self.word(place) == "in")
            && names.iter().all(|&name| self.word(name).chars().count() < 3 || self.is_in_formula(name));
        if word == Some("real") {
            // A list after `for` names the unknowns.
            if is_list && self.word(start.wrapping_sub(1)) == "for" {
                self.blank(place..end);
            } else if is_list {
                self.remove(start..end)?;
            }
            return Ok(());
        } else if is_range && !is_list {
            // The parser takes a range only after `in`. It would make an unknown of `on[0, 3]`.
            if self.source.word(&self.tokens[place]) != "in" {
                let span = span_of(&self.tokens[place..end]);
                let hint = "write `let r = 1 in [0, 3]`, or `x in [0, 3]` on a line of its own";
                return refuse(span, "this could be a parameter's range or a condition", hint);
            }
            return Ok(());
        }
        self.unbracket(place)?;
        let span = span_of(&self.tokens[set..end]);
        let set_name = word.map(|word| self.source.names.intern(word, span)).transpose()?.map(Kind::Name);
        if word == Some("positive") && !span.of(self.source.text).contains(['>', '*', 'g']) {
            self.notes.add(&format!(
                "{} was read as the positive numbers, without 0.",
                quoted(span.of(self.source.text))
            ));
        }
        let is_symbol = !self.source.typed(&self.tokens[place]).starts_with(['i', 'I', 'o', 'O']);
        let formula = self.formula_start(place);
        if place - formula >= LONGEST_FORMULA {
            return refuse(span, "it is not clear what lies in this set", "write inequalities");
        }
        let is_member = !is_list
            && formula < place
            && !self.tokens[formula..place].iter().any(|token| token.is_relation())
            && (is_symbol
                || self.word(place) == "in"
                    && set == place + 1
                    && !self.is_after(place, &|earlier| {
                        self.is_one_of(earlier, SOLUTIONS) || self.word(earlier) == "solve"
                    }));
        if is_member {
            self.begin(place)?;
            self.copy(formula..place);
            self.add(Kind::Operator(Operator::In), span);
        } else if !is_list
            && (is_symbol && formula < place
                || self.is_one_of(before, "not outside")
                || self.is_unknown(before)
                    && self.formula_start(before) == before
                    && self.word(before).chars().count() == 1)
        {
            return refuse(
                span,
                "it is not clear what lies in this set",
                "write it on a line of its own, as in `x in [0, 1]`",
            );
        } else {
            let spreads = word.is_some_and(|word| word != "nonzero");
            self.add_subject(if is_list { &names } else { &[] }, set..end, spreads)?;
        }
        match set_name {
            Some(name) => self.add(name, span),
            None => self.copy(set..end),
        }
        if matches!(self.kind(end), Kind::Operator(_) | Kind::Superscript | Kind::Stray)
            && !self.breaks(end)
            && self.source.typed(&self.tokens[end]) != "?"
        {
            return refuse(
                span.to(self.tokens[end].span),
                "this set is not understood",
                "write inequalities",
            );
        }
        self.remove(
            if is_member {
                formula
            } else if is_list {
                start
            } else {
                place
            }..end,
        )
    }
}
