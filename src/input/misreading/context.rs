//! The systems that a header or the prose contradicts. `excess` compares their equations with a square one's.

use std::cmp::Ordering;
use std::ops::Range;

use super::is_name;
use crate::input::Reading;
use crate::input::dialect::Style;
use crate::input::error::{Outcome, Span, is_line_end, quoted, refuse};
use crate::input::limits::counted;
use crate::input::parse::Body;
use crate::input::question::{Question, Relation};
use crate::input::vocabulary::{OTHER_QUESTIONS, is_among};

/// In bytes, on either side of a relation.
const LONGEST_CLAUSE: usize = 400;

pub(in crate::input) fn check_header(body: &Body, reading: &Reading, excess: Ordering) -> Outcome<()> {
    let (names, header) = (reading.system.variables(), body.square_header.filter(|_| excess.is_ne()));
    let promise = body.promise.or(header.map(|span| (reading.question.relations.len(), span)));
    promise.filter(|(promised, _)| *promised != names.len()).map_or(Ok(()), |(promised, span)| {
        let message = format!(
            "the first line promises {}, but there are {}",
            counted(promised, "unknown"),
            names.len()
        );
        refuse(span, message, format!("check the names: {}", names.join(", ")))
    })
}

/// What the prose says that no statement does.
#[derive(Default)]
pub(in crate::input) struct Remarks {
    /// A word, such as `maximum`, that asks for something else than zeros.
    pub other_question: Option<Span>,
    /// A restriction, such as `integers`.
    pub left_out: Option<Span>,
    /// Whether a condition is written with its sign, and not only in words.
    pub has_inequality: bool,
    /// The words that were left out and are not known to be harmless, in the order of the text.
    pub unknown_words: Vec<Span>,
    /// The restrictions that name no unknown, and are clear only if there is just one: `on [0, 1]`.
    pub for_one: Vec<Span>,
    /// The one among those that asks for nonzero solutions.
    pub nonzero: Option<Span>,
    /// A word that asks for the zeros of a function.
    pub zeros: Option<Span>,
}

impl Remarks {
    /// Takes back the condition that several unknowns are nonzero, since the system may be projective without it.
    pub fn amend(&self, question: &mut Question) {
        if let Some(word) = self.nonzero.filter(|_| question.unknowns.len() > 1) {
            question.relations.retain(|relation| relation.span != word);
        }
    }

    /// An unknown word that may make a relation an asker's remark, or a part of another question. A remark gives a
    /// condition or a value, or leaves the system with too many or too few equations.
    fn aside(&self, question: &Question, text: &str, excess: Ordering) -> Option<Span> {
        let first = question.relations.iter().map(|relation| relation.span.start).min()?;
        let word_in = |Range { start, end }: Range<usize>| {
            let later = &self.unknown_words
                [self.unknown_words.partition_point(|word| (word.start as usize) < start)..];
            let mut words = later.iter().copied().take_while(|word| word.end as usize <= end);
            words.find(|word| question.unknowns.iter().all(|unknown| unknown.name != word.of(text)))
        };
        let may_be_remark = |relation: &&Relation| {
            let is_value = is_name(question, relation)
                && relation.right.is_some_and(|right| question.expressions.is_constant(right));
            !relation.is_equation() || is_value && (relation.span.start > first || excess.is_gt())
        };
        let mut remarks = question.relations.iter().filter(may_be_remark);
        remarks.find_map(|relation| word_in(clause(relation.span, question, text))).or_else(|| match excess {
            Ordering::Less => word_in(0..text.len()),
            Ordering::Equal => None,
            Ordering::Greater => word_in(first as usize..text.len()),
        })
    }

    pub fn check(&self, reading: &Reading, text: &str, excess: Ordering) -> Outcome<()> {
        let (names, question) = (reading.system.variables(), &reading.question);
        let asks_otherwise = |word: &Span| {
            question.relations.iter().any(|relation| relation.right.is_none())
                || excess.is_lt()
                    && is_among(&word.of(text).to_lowercase(), OTHER_QUESTIONS)
                    && !is_among(word.of(text), "intersect intersection intersections meet cross")
        };
        let may_have_aside = !self.unknown_words.is_empty()
            && reading.system.general().is_some()
            && (question.relations.len() > 1 || excess.is_lt());
        let is_unclear = |words: &&Span| {
            names.len() > 1 && !(reading.system.is_homogeneous() && self.nonzero == Some(**words))
        };
        // Square polynomial equations are counted despite a restriction, with a note.
        let is_plain = excess.is_eq()
            && !self.has_inequality
            && (reading.dialect.rules().style == Style::Mathematics
                || question.relations[..question.typed].iter().all(Relation::is_equation))
            && reading
                .system
                .general()
                .is_none_or(|general| general.exact.radicals.is_empty() && general.exact.divisors.is_empty());
        if let Some(word) = self.other_question.filter(asks_otherwise) {
            let message = format!("{} asks for something else than the zeros", quoted(word.of(text)));
            refuse(word, message, "write the equations, as in `grad(f) = 0` or `f(x) = g(x)`")
        } else if let Some(word) = self.zeros.filter(|_| excess.is_lt()) {
            let message = format!(
                "{} asks for zeros, but there are more unknowns than equations",
                quoted(word.of(text))
            );
            refuse(
                word,
                message,
                "write 0 in place of y, give a letter a value with `let`, or remove the words",
            )
        } else if let Some(&words) = self.for_one.iter().find(is_unclear) {
            let message = format!("{} could be about one unknown or about each", quoted(words.of(text)));
            refuse(words, message, "name the unknowns, as in `x in [0, 1]` or `x, y != 0`")
        } else if may_have_aside && let Some(word) = self.aside(question, text, excess) {
            let message = format!("beside {}, it is unclear what is asked", quoted(word.of(text)));
            refuse(word, message, "keep only the equations and the conditions")
        } else if let Some(words) = self.left_out.or(question.left_out).filter(|_| !is_plain) {
            let message =
                format!("{} restricts the solutions in a way that cannot be applied", quoted(words.of(text)));
            refuse(
                words,
                message,
                "write inequalities such as `x > 0`, or remove it to count all real solutions",
            )
        } else {
            Ok(())
        }
    }
}

/// A relation with the words that speak of it: those of its sentence, up to the next relation on either side.
fn clause(relation: Span, question: &Question, text: &str) -> Range<usize> {
    let Range { start, end } = relation.range();
    let earlier =
        question.relations.iter().map(|other| other.span.end as usize).filter(|&other| other <= start);
    let floor = text.floor_char_boundary(earlier.fold(start.saturating_sub(LONGEST_CLAUSE), usize::max));
    let (before, after) = (&text[floor..start], &text[end..text.floor_char_boundary(end + LONGEST_CLAUSE)]);
    // How to find something does not change it, and nor does what it stands for.
    let opening = [".", "?", "!", "=", "find "].iter().filter_map(|mark| before.rfind(mark)).max();
    let closing = [".", "?", "!", "=", " be ", " whose "].iter().filter_map(|mark| after.find(mark));
    let length = closing.chain(after.find(is_line_end)).fold(after.len(), usize::min);
    floor + opening.unwrap_or(0)..if text[..end].ends_with('.') { end } else { end + length }
}
