//! The systems that a header or the prose contradicts. `excess` compares their equations with a square one's.

use std::cmp::Ordering;

use crate::input::Reading;
use crate::input::dialect::Style;
use crate::input::error::{Outcome, Span, quoted, refuse};
use crate::input::limits::counted;
use crate::input::parse::Body;
use crate::input::question::Relation;
use crate::input::vocabulary::{OTHER_QUESTIONS, is_among};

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
#[derive(Clone, Copy, Default)]
pub(in crate::input) struct Remarks {
    /// A word, such as `maximum`, that asks for something else than zeros.
    pub other_question: Option<Span>,
    /// A restriction, such as `integers`.
    pub left_out: Option<Span>,
    /// Whether a condition is written with its sign, and not only in words.
    pub has_inequality: bool,
    /// A word, such as `tried`, that shows some formulas to be no part of the question.
    pub aside: Option<Span>,
    /// A word that asks for the zeros of a function.
    pub zeros: Option<Span>,
}

impl Remarks {
    pub fn check(&self, reading: &Reading, text: &str, excess: Ordering) -> Outcome<()> {
        let (names, question) = (reading.system.variables(), &reading.question);
        let asks_otherwise = |word: &Span| {
            question.relations.iter().any(|relation| relation.right.is_none())
                || excess.is_lt()
                    && is_among(&word.of(text).to_lowercase(), OTHER_QUESTIONS)
                    && !is_among(word.of(text), "intersect intersection intersections meet cross")
        };
        let is_doubtful = |word: &Span| {
            reading.system.general().is_some()
                && (question.relations.len() > 1 || excess.is_lt())
                && !names.iter().any(|name| name == word.of(text))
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
        } else if let Some(word) = self.aside.filter(is_doubtful) {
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
