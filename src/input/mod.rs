//! Text and file formats to an exact system.
//!
//! The stages, each with the type that it hands on:
//!
//! 1. [`cleanup`] blanks out prompts and fences: a text with the same offsets.
//! 2. [`dialect`] chooses one notation: a [`Dialect`], with its row of rules.
//! 3. [`lexer`] and [`parse`] follow the grammar: the statements of [`ast`].
//! 4. [`resolve`] evaluates those in order: a [`Question`].
//! 5. [`lower`] multiplies out, and checks the shape: a [`System`].

mod ast;
mod cleanup;
mod dialect;
mod error;
mod lexer;
mod limits;
mod lower;
mod parse;
pub(crate) mod question;
mod resolve;
mod vocabulary;
mod written;

pub(crate) use cleanup::encoding::decode;
#[allow(unused_imports)] // The command and the page each use a part.
pub(crate) use {
    ast::Comparison,
    dialect::Dialect,
    error::{Diagnostic, InputError, TextSpan, printable},
    limits::{MAX_FILE_BYTES, MAX_TEXT_BYTES, counted},
    lower::Parameter,
    written::{Term, terms},
};

use crate::poly::System;
use ast::Source;
use dialect::{Joining, Style};
use error::{Outcome, Span, product_or_name, quoted, refuse};
use limits::{Excess, Meter};
use lower::Assembly;
use question::Question;
use resolve::Products;

/// What the crate exports from this folder.
pub(crate) mod api {
    pub use super::error::InputError;
}

impl System {
    /// Reads a system in the plain language, or in the notation of Python, Mathematica, LaTeX,
    /// PHCpack, msolve and others. The notation is recognised by content, and numbers are exact.
    ///
    /// ```
    /// use zerosphere::System;
    ///
    /// let system = System::parse("x² + y² = 1; y = 0.5x")?;
    /// assert_eq!(system.to_string(), "vars: x, y\nx^2 + y^2 - 1 = 0\n-1/2*x + y = 0");
    /// # Ok::<(), zerosphere::InputError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is not a square polynomial system with rational coefficients, or is past a
    /// limit. The limits bound the time and memory of reading, so the text need not be trusted.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        read(text).map(|reading| reading.system)
    }

    /// Reads the content of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
    ///
    /// ```
    /// let system = zerosphere::System::from_bytes(b"\xff\xfex\0-\x001\0")?;
    /// assert_eq!(system.variables(), ["x"]);
    /// # Ok::<(), zerosphere::InputError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`System::parse`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, InputError> {
        Self::parse(&decode(bytes)?)
    }
}

impl std::str::FromStr for System {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        Self::parse(text)
    }
}

/// A system, with what else its text said.
#[derive(Clone, Debug)]
#[allow(dead_code)] // The command and the page each use a part.
pub(crate) struct Reading {
    pub system: System,
    /// The relations as they were written. Their spans refer to the text.
    pub question: Question,
    pub dialect: Dialect,
    pub parameters: Vec<Parameter>,
}

#[derive(Clone, Debug, Default)]
struct Notes(Vec<String>);

impl Notes {
    fn add(&mut self, note: &str) {
        if self.0.len() < 8 && !self.0.iter().any(|earlier| earlier == note) {
            self.0.push(note.to_owned());
        }
    }
}

pub(crate) fn read(text: &str) -> Result<Reading, InputError> {
    read_at(text, &[])
}

/// Reads with other values for the named parameters. Each `f64` stands for its shortest decimal.
pub(crate) fn read_at(text: &str, values: &[(&str, f64)]) -> Result<Reading, InputError> {
    read_text(text, values).map_err(|fault| InputError::new(text, *fault))
}

fn read_text(text: &str, moved: &[(&str, f64)]) -> Outcome<Reading> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(Excess::Text.at(Span::default()));
    }
    let mut notes = Notes::default();
    let (cleaned, prompt) = cleanup::clean(text, &mut notes);
    let dialect = dialect::detect(&cleaned, prompt);
    let body = parse::body(&cleaned, dialect, &mut notes)?;
    let mut reader =
        Reader { text, cleaned: &cleaned, dialect, body, moved, notes, meters: Default::default() };
    // A line that starts with a sign may continue the one before: take the likeliest square reading.
    let (mut others, mut refusal) = (Vec::new(), None);
    loop {
        match (reader.read(&mut others), refusal.take()) {
            (Ok(Ok(reading)), _) => return Ok(reading),
            (Err(fault), None) => return Err(fault),
            (Ok(Err(fault)), None) | (_, Some(fault)) if others.is_empty() => return Err(fault),
            (Ok(Err(fault)), None) | (_, Some(fault)) => refusal = Some(fault),
        }
    }
}

struct Reader<'a> {
    text: &'a str,
    cleaned: &'a str,
    dialect: Dialect,
    body: parse::Body,
    moved: &'a [(&'a str, f64)],
    notes: Notes,
    /// For following the statements, and for multiplying out.
    meters: [Meter; 2],
}

impl Reader<'_> {
    /// Reads with the first of `joinings`, which it fills if it is empty, and removes that. The inner
    /// error says that the equations are sound, but not square.
    fn read(&mut self, joinings: &mut Vec<Joining>) -> Outcome<Outcome<Reading>> {
        let (dialect, mut notes) = (self.dialect, self.notes.clone());
        let mut source =
            Source { text: self.cleaned, dialect, names: Default::default(), tree: Default::default() };
        let mut tokens = lexer::lex(self.cleaned, self.body.span, dialect, &mut source.names)?;
        let has_prose = dialect.rules().style == Style::Mathematics;
        let other_question =
            if has_prose { cleanup::prose::remove(&source, &mut tokens, &mut notes)? } else { None };
        if joinings.is_empty() {
            *joinings = parse::joinings(dialect, &tokens);
        }
        let (joining, [meter, expansion]) = (joinings.remove(0), &mut self.meters);
        let statements = parse::Parser { source: &mut source, dialect, joining, notes: &mut notes, meter }
            .statements(&tokens)?;
        drop(tokens);
        // The names are first taken whole, which shows the ways to take them apart.
        let whole = Products::new();
        let evaluation = resolve::evaluate(&mut source, &statements, &whole, meter)?;
        let (spellings, mut whole_notes) = (evaluation.spellings(), notes.clone());
        let mut unsplit = spellings
            .iter()
            .any(|spelling| spelling.products.is_empty())
            .then(|| evaluation.into_question(&mut whole_notes));
        let mut refusal = None;
        for spelling in spellings {
            let (question, mut notes) = match unsplit.take_if(|_| spelling.products.is_empty()) {
                Some(question) => (question, whole_notes.clone()),
                None => {
                    let mut notes = notes.clone();
                    let evaluation = resolve::evaluate(&mut source, &statements, &spelling.products, meter);
                    (evaluation.and_then(|evaluation| evaluation.into_question(&mut notes)), notes)
                }
            };
            let assembly = question.and_then(|question| {
                Ok((
                    lower::assemble(&question, self.text, dialect, self.moved, expansion, &mut notes)?,
                    question,
                ))
            });
            match (assembly, refusal.take()) {
                (Ok((Assembly::Square(system, parameters), question)), _) => {
                    let reading =
                        Reading { system: system.with_notes(notes.0), question, dialect, parameters };
                    let guess =
                        spelling.products.iter().find(|(_, parts)| !spelling.is_plausible && parts.len() > 1);
                    return self.checked(reading, other_question, guess.map(|(_, parts)| &parts[..])).map(Ok);
                }
                (Err(fault), None) => return Err(fault),
                (Ok((Assembly::NotSquare(mut fault), question)), None) => {
                    if let Some((name, _)) = spelling
                        .products
                        .first()
                        .filter(|_| has_prose && question.unknowns.len() < question.relations.len())
                    {
                        fault.hint = format!(
                            "remove an equation; if {} is one unknown, list the unknowns in a `vars:` line",
                            quoted(&source.names[*name])
                        );
                    }
                    refusal = Some(fault);
                }
                (_, earlier) => refusal = earlier,
            }
        }
        Ok(Err(refusal.expect("there is at least one spelling")))
    }

    /// Refuses a square system that a header or the prose contradicts, or that needs a doubtful `guess`.
    fn checked(
        &self,
        reading: Reading,
        other_question: Option<Span>,
        guess: Option<&[(String, u16)]>,
    ) -> Outcome<Reading> {
        let (names, relations) = (reading.system.variables(), &reading.question.relations);
        if let Some(parts) = guess {
            let parts: Vec<String> = parts.iter().map(|(part, _)| part.clone()).collect();
            let (name, start) = (parts.concat(), self.cleaned.find(&parts.concat()));
            let span = start.map_or(relations[0].span, |start| Span::new(start..start + name.len()));
            product_or_name(span, &parts)
        } else if let Some((promised, span)) =
            self.body.promise.filter(|(promised, _)| *promised != names.len())
        {
            let message = format!(
                "the first line promises {}, but there are {}",
                counted(promised, "unknown"),
                names.len()
            );
            refuse(span, message, format!("check the names: {}", names.join(", ")))
        } else if let Some(word) =
            other_question.filter(|_| relations.iter().any(|relation| relation.right.is_none()))
        {
            let message = format!("{} asks for something else than the zeros", quoted(word.of(self.text)));
            refuse(word, message, "write the equations, as in `grad(f) = 0` or `f(x) = g(x)`")
        } else {
            Ok(reading)
        }
    }
}
