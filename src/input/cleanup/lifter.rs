//! Lifts [`conditions`](super::conditions) and [`restrictions`](super::restrictions) out of mathematics. Each becomes a
//! statement of its own after all others, and leaves boundaries in its place.

use std::ops::Range;

use crate::input::Notes;
use crate::input::ast::{Bracket, Operator, Source};
use crate::input::error::{Outcome, Span, refuse};
use crate::input::lexer::token::{Gap, Kind, Token, lines, span_of};
use crate::input::limits::check_statements;
use crate::input::misreading::Remarks;
use crate::input::vocabulary::{PROSE, is_among, is_keyword};

/// How many tokens are searched for a bracket, or for the words beside a condition.
pub(super) const REACH: usize = 64;

/// In tokens. A longer formula is left where it is.
pub(super) const LONGEST_FORMULA: usize = 4096;

/// The words that tie a condition to the rest of its sentence.
pub(super) const LINKS: &str = "also and assume assuming but condition conditions constraint constraints for given if let \
    only provided restriction restrictions satisfies satisfy satisfying subject such suppose that to when where with";

/// The words after which an inequality is no condition on all the solutions.
pub(super) const CLAIMS: &str = "does except implies is not or otherwise prove show then unless whether";

/// Other words that are never unknowns beside a condition.
pub(super) const WORDS: &str = "any be both each every in interval on over pairs some triples value values";

/// Returns the statements, to go after all others.
pub(in crate::input) fn lift(
    source: &mut Source,
    tokens: &mut [Token],
    notes: &mut Notes,
    remarks: &mut Remarks,
) -> Outcome<Vec<Token>> {
    let mut words: Vec<String> = source.names.iter().map(str::to_lowercase).collect();
    // A `vars:` line frees every word.
    let listed = lines(tokens).next().filter(|line| source.word(&line[0]) == "vars").unwrap_or_default();
    for name in listed.iter().take_while(|token| token.kind != Kind::Semicolon).filter_map(Token::name) {
        if !is_keyword(&source.names[name]) {
            words[name.index()].clear();
        }
    }
    let is_word = words
        .iter()
        .map(|word| [PROSE, LINKS, CLAIMS, WORDS].iter().any(|list| is_among(word, list)))
        .collect();
    let mut text =
        Lifter { source, tokens, notes, remarks, words, is_word, lifted: Vec::new(), count: 0, case: None };
    text.lift_restrictions()?;
    text.lift_inequalities()?;
    Ok(text.lifted)
}

pub(super) struct Lifter<'l, 'a> {
    pub source: &'l mut Source<'a>,
    pub tokens: &'l mut [Token],
    pub notes: &'l mut Notes,
    pub remarks: &'l mut Remarks,
    /// For each name, its spelling in small letters, and whether it is a known word.
    pub words: Vec<String>,
    is_word: Vec<bool>,
    lifted: Vec<Token>,
    pub count: usize,
    /// The `if`, `when` or `for` of an earlier condition that follows an equation.
    case: Option<Span>,
}

impl Lifter<'_, '_> {
    pub fn kind(&self, place: usize) -> Kind {
        self.tokens.get(place).map_or(Kind::Boundary, |token| token.kind)
    }

    /// The name at a place, in small letters. A place outside the text has none.
    pub fn word(&self, place: usize) -> &str {
        self.tokens
            .get(place)
            .and_then(Token::name)
            .and_then(|id| self.words.get(id.index()))
            .map_or("", |word| word)
    }

    pub fn is_one_of(&self, place: usize, words: &str) -> bool {
        !self.word(place).is_empty() && is_among(self.word(place), words)
    }

    pub fn is_word(&self, place: usize) -> bool {
        matches!(self.kind(place), Kind::Name(id) if self.is_word.get(id.index()) == Some(&true))
    }

    pub fn is_unknown(&self, place: usize) -> bool {
        matches!(self.kind(place), Kind::Name(_)) && !self.is_word(place)
    }

    pub fn has_names(&self, mut places: Range<usize>) -> bool {
        places.any(|place| self.is_unknown(place) && self.word(place) != "oo")
    }

    /// Whether a token between the start of the line and `place` passes a test.
    pub fn is_after(&self, place: usize, test: &dyn Fn(usize) -> bool) -> bool {
        (0..place).rev().take(REACH).take_while(|&earlier| !self.breaks(earlier + 1)).any(test)
    }

    pub fn text(&self, places: Range<usize>) -> &str {
        span_of(&self.tokens[places]).of(self.source.text)
    }

    /// Whether the token at `place` starts a line that does not continue the one before.
    pub fn breaks(&self, place: usize) -> bool {
        self.tokens.get(place).is_none_or(|token| {
            let is_infix = matches!(token.kind, Kind::Operator(_)) && !token.is_sign();
            place == 0 || token.gap == Gap::Line && !is_infix && !self.tokens[place - 1].awaits_operand()
        })
    }

    pub fn parts_formulas(&self, place: usize) -> bool {
        matches!(self.kind(place), Kind::Comma | Kind::Semicolon | Kind::Boundary | Kind::Colon | Kind::Dot)
            || self.is_word(place)
            || self.source.typed(&self.tokens[place]) == "?"
    }

    /// Where the formula that holds the token at `place` starts.
    pub fn formula_start(&self, mut place: usize) -> usize {
        let (mut depth, floor) = (0, place.saturating_sub(LONGEST_FORMULA));
        while place > floor && (depth > 0 || !self.breaks(place) && !self.parts_formulas(place - 1)) {
            match self.kind(place - 1) {
                Kind::Open(_) if depth == 0 => break,
                Kind::Open(_) => depth -= 1,
                Kind::Close(_) => depth += 1,
                _ => {}
            }
            place -= 1;
        }
        place
    }

    /// Where it ends.
    pub fn formula_end(&self, place: usize) -> usize {
        let mut depth = 0;
        let ends = |&next: &usize| {
            depth = self.tokens[next - 1].depth_after(depth);
            depth == 0
                && (self.breaks(next)
                    || self.parts_formulas(next)
                    || matches!(self.kind(next), Kind::Close(_)))
        };
        let ceiling = self.tokens.len().min(place + LONGEST_FORMULA);
        (place + 1..ceiling).find(ends).unwrap_or(ceiling)
    }

    /// Steps from `place` over the comma or `and` between two names, forwards or backwards.
    fn over_joint(&self, place: usize, step: isize) -> Option<usize> {
        let (mut next, mut is_joined) = (place.wrapping_add_signed(step), false);
        for _ in 0..6 {
            if self.kind(next) == Kind::Comma || self.word(next) == "and" {
                is_joined = true;
            } else if self.kind(next) != Kind::Boundary {
                break;
            }
            next = next.wrapping_add_signed(step);
        }
        (is_joined && self.is_unknown(next)).then_some(next)
    }

    /// The places of the names that are listed from `place` on, or up to it, in the order of the text.
    pub fn names_from(&self, place: usize, step: isize) -> Vec<usize> {
        let is_alone = |&name: &usize| {
            let ends = self.breaks(name + 1)
                || self.parts_formulas(name + 1)
                || matches!(self.kind(name + 1), Kind::Close(_));
            let starts = self.breaks(name)
                || self.parts_formulas(name - 1)
                || matches!(self.kind(name - 1), Kind::Open(_));
            if step > 0 { ends } else { starts }
        };
        let first = Some(place).filter(|&place| self.is_unknown(place)).filter(is_alone);
        let mut names: Vec<usize> =
            std::iter::successors(first, |&name| self.over_joint(name, step).filter(is_alone))
                .take(REACH)
                .collect();
        if step < 0 {
            names.reverse();
        }
        names
    }

    /// Copies tokens to the end of the statement that is being lifted.
    pub fn copy(&mut self, places: Range<usize>) {
        let tokens = self.tokens[places].iter();
        self.lifted.extend(tokens.map(|token| Token { gap: token.gap.min(Gap::Space), ..*token }));
    }

    pub fn add(&mut self, kind: Kind, span: Span) {
        self.lifted.push(Token { kind, gap: Gap::None, span });
    }

    /// Copies names as one list in brackets. Without any it stands at `place`.
    pub fn copy_list(&mut self, names: &[usize], place: usize) {
        let start = self.tokens[*names.first().unwrap_or(&place)].span.start;
        let mut edge = Span { start, end: start };
        self.add(Kind::Open(Bracket::Round), edge);
        for &name in names {
            let Token { kind, span, .. } = self.tokens[name];
            edge = Span { start: span.end, ..span };
            self.add(kind, span);
            self.add(Kind::Comma, edge);
        }
        self.add(Kind::Close(Bracket::Round), edge);
    }

    pub fn begin(&mut self, place: usize) -> Outcome<()> {
        self.count += 1;
        self.add(Kind::Boundary, self.tokens[place].span);
        check_statements(self.count, self.tokens[place].span)
    }

    pub fn blank(&mut self, places: Range<usize>) {
        self.tokens[places].iter_mut().for_each(|token| token.kind = Kind::Boundary);
    }

    /// Blanks a condition, with the words that tie it to its sentence.
    pub fn remove(&mut self, Range { mut start, mut end }: Range<usize>) -> Outcome<()> {
        let is_link = |place: usize| self.kind(place) == Kind::Boundary || self.is_one_of(place, LINKS);
        let (first, floor) = (start, start.saturating_sub(REACH));
        while start > floor
            && (is_link(start - 1) || self.kind(start - 1) == Kind::Colon && is_link(start.wrapping_sub(2)))
        {
            start -= 1;
        }
        let ceiling = self.tokens.len().min(end + REACH);
        while end < ceiling
            && !self.breaks(end)
            && (is_link(end) && !self.is_one_of(end, "for if let when")
                || matches!(self.kind(end), Kind::Colon | Kind::Dot))
        {
            end += 1;
        }
        // "For x > 0, solve $…$"
        if self.kind(end) == Kind::Comma
            && self.word(end + 1) == "solve"
            && self.kind(end + 2) == Kind::Boundary
        {
            end += 2;
        }
        let follows_equation =
            self.tokens[start.saturating_sub(REACH)..start].iter().any(|token| token.is(Operator::Equals));
        if let Some(word) =
            (start..first).find(|&place| follows_equation && self.is_one_of(place, "for if when"))
            && let Some(earlier) = self.case.replace(self.tokens[word].span)
        {
            return cases(earlier);
        }
        self.blank(start..end);
        Ok(())
    }
}

pub(super) fn cases<T>(span: Span) -> Outcome<T> {
    refuse(span, "a definition by cases is not supported", "count each case apart, or write it with abs")
}
