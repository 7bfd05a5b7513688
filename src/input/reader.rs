//! Runs the stages. Where a line starts with a sign, or a name may be a product, it takes the
//! likeliest reading that gives a square system, or else the likeliest of all.

use std::cmp::Ordering;

use super::ast::Source;
use super::dialect::{self, Dialect, Joining, Style};
use super::error::{Outcome, Span};
use super::lexer::token::Token;
use super::limits::{Excess, MAX_TEXT_BYTES, Meter};
use super::lower::{self, Assembly};
use super::misreading::Remarks;
use super::parse::{self, Body, Parser};
use super::question::Question;
use super::resolve::{self, Products, Spelling};
use super::vocabulary::ZEROS;
use super::{Notes, Reading, cleanup, lexer, misreading};
use crate::poly::System;

pub(super) fn likeliest_reading(text: &str, moved: &[(&str, f64)]) -> Outcome<Reading> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(Excess::Text.at(Span::default()));
    }
    let mut notes = Notes::default();
    let (cleaned, prompt) = cleanup::clean(text, &mut notes);
    let dialect = dialect::detect(&cleaned, prompt);
    let body = parse::body(&cleaned, dialect, &mut notes)?;
    let (evaluation, expansion) = Default::default();
    let mut reader = Reader { text, cleaned: &cleaned, dialect, body, moved, notes, evaluation, expansion };
    let lexed = reader.lex()?;
    let joinings = parse::joinings(dialect, &lexed.tokens);
    // The tokens are made again for another reading, rather than kept beside its tree.
    let mut lexed = Some(lexed);
    let attempts = joinings.into_iter().map(|joining| {
        let lexed = lexed.take().map_or_else(|| reader.lex(), Ok)?;
        reader.read(lexed, joining)
    });
    let (Attempt::Square(reading) | Attempt::Other(reading)) =
        first_square(attempts.map(|attempt| (attempt, false)))?;
    reading.map(|reading| *reading)
}

/// What came of one reading whose equations are sound. It is an error if it may not be what is meant.
enum Attempt {
    /// It has as many equations as unknowns, or is projective.
    Square(Outcome<Box<Reading>>),
    Other(Outcome<Box<Reading>>),
}

/// The first reading that is square; or else the one that is marked as likeliest; or else the first.
fn first_square(mut attempts: impl Iterator<Item = (Outcome<Attempt>, bool)>) -> Outcome<Attempt> {
    let mut likeliest = attempts.next().expect("there is a reading").0;
    if matches!(likeliest, Ok(Attempt::Other(_))) {
        for (attempt, is_likeliest) in attempts {
            match attempt {
                Ok(Attempt::Square(_)) => return attempt,
                _ if is_likeliest => likeliest = attempt,
                _ => {}
            }
        }
    }
    likeliest
}

struct Reader<'a> {
    text: &'a str,
    cleaned: &'a str,
    dialect: Dialect,
    body: Body,
    /// Other values for the parameters, by name.
    moved: &'a [(&'a str, f64)],
    /// Those that hold for every reading.
    notes: Notes,
    /// The work of following statements, and of multiplying out, over all readings.
    evaluation: Meter,
    expansion: Meter,
}

struct Lexed<'a> {
    source: Source<'a>,
    tokens: Vec<Token>,
    remarks: Remarks,
}

impl<'a> Reader<'a> {
    fn lex(&mut self) -> Outcome<Lexed<'a>> {
        let (text, dialect) = (self.cleaned, self.dialect);
        let mut source = Source { text, dialect, names: Default::default(), tree: Default::default() };
        let mut tokens = lexer::lex(text, self.body.span, dialect, &mut source.names)?;
        let mut remarks = Remarks::default();
        if dialect.rules().style == Style::Mathematics {
            remarks.has_inequality = tokens.iter().any(Token::is_inequality);
            remarks.zeros = source.first_among(&tokens, ZEROS).map(|token| token.span);
            let lifted = cleanup::lifter::lift(&mut source, &mut tokens, &mut self.notes, &mut remarks)?;
            cleanup::prose::remove(&source, &mut tokens, &mut self.notes, &mut remarks)?;
            tokens.extend(lifted);
        }
        Ok(Lexed { source, tokens, remarks })
    }

    fn read(&mut self, lexed: Lexed, joining: Joining) -> Outcome<Attempt> {
        let Lexed { mut source, tokens, remarks } = lexed;
        let (dialect, meter, mut notes) = (self.dialect, &mut self.evaluation, self.notes.clone());
        let statements =
            Parser { source: &mut source, dialect, joining, notes: &mut notes, meter }.statements(&tokens)?;
        drop(tokens);
        // The names are first taken whole, which shows the ways to take them apart.
        let whole = Products::new();
        let evaluation = resolve::evaluate(&mut source, &statements, &whole, meter)?;
        let spellings = evaluation.spellings();
        let is_whole = |spelling: &Spelling| spelling.products.is_empty();
        let mut unsplit = Some(evaluation)
            .filter(|_| spellings.iter().any(is_whole))
            .map(|evaluation| evaluation.into_question(notes.clone()));
        let mut attempt = |spelling: &Spelling| {
            let (question, notes) = match unsplit.take_if(|_| is_whole(spelling)) {
                Some(question) => question?,
                None => {
                    resolve::evaluate(&mut source, &statements, &spelling.products, &mut self.evaluation)?
                        .into_question(notes.clone())?
                }
            };
            self.lower(question, spelling, &remarks, notes)
        };
        first_square(spellings.iter().map(|spelling| (attempt(spelling), spelling.is_likeliest)))
    }

    fn lower(
        &mut self,
        mut question: Question,
        spelling: &Spelling,
        remarks: &Remarks,
        mut notes: Notes,
    ) -> Outcome<Attempt> {
        let (text, dialect) = (self.text, self.dialect);
        remarks.amend(&mut question);
        let comma = misreading::check_commas(&question, text, dialect)?;
        let (system, parameters) =
            match lower::assemble(&question, text, dialect, self.moved, &mut self.expansion, &mut notes)? {
                Assembly::System(system, parameters) => (system, parameters),
                Assembly::Unfit(fault) => return Ok(Attempt::Other(Err(fault))),
            };
        if let Err(doubt) = misreading::check_spelling(spelling, &question, self.cleaned)
            .and(misreading::check_unit(&question, dialect))
            .and(misreading::check_shorthand(&question, text))
        {
            return Ok(Attempt::Other(Err(doubt)));
        }
        if let Some(general) = system.general()
            && let Err(doubt) =
                misreading::check_general(&question, text, dialect, !general.exact.divisors.is_empty())
        {
            return Ok(Attempt::Other(Err(doubt)));
        }
        if question.has_principal_root && dialect.rules().principal_roots && has_odd_root(&system) {
            notes.add(&format!(
                "An odd root of a negative number was taken as the real one; in {} it may be complex.",
                dialect.name()
            ));
        }

        let excess = if system.general().is_none() {
            Ordering::Equal
        } else {
            question.equations().cmp(&system.variables().len())
        };
        let reading = Box::new(Reading { system: system.with_notes(notes.0), question, dialect, parameters });
        let verdict = misreading::check_header(&self.body, &reading, excess)
            .and_then(|()| remarks.check(&reading, text, excess));
        Ok(if excess.is_eq() {
            Attempt::Square(verdict.map(|()| reading))
        } else {
            let verdict = match comma {
                Some(span) => Err(misreading::decimal_comma(text, span)),
                None => verdict,
            };
            Attempt::Other(
                verdict
                    .and_then(|()| misreading::check_shape(&reading.question, text, dialect))
                    .map(|()| reading),
            )
        })
    }
}

/// Whether an odd root is taken of what may be negative.
fn has_odd_root(system: &System) -> bool {
    let mut radicals = system.general().into_iter().flat_map(|general| &general.exact.radicals);
    radicals.any(|radical| !radical.kind.is_even() && radical.argument.degree() > 0)
}
