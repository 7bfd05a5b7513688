//! Text and file formats to an exact system.
//!
//! The stages: [`lexer`] makes tokens; [`formats`], or [`margin`] and [`statement`], find the
//! equations among them; [`definition`] settles what is an equation and what only names a part of
//! one; [`unknowns`] settles what each name means; and [`mod@assemble`] multiplies out and checks the shape.

mod arithmetic;
mod assemble;
mod declaration;
mod definition;
mod encoding;
mod error;
mod expand;
mod formats;
mod lexer;
mod limits;
mod margin;
mod number;
mod parameter;
mod program;
mod split;
mod statement;
mod token;
mod unknowns;
mod vocabulary;
mod written;

use serde::Serialize;

pub(crate) use encoding::decode;
#[allow(unused_imports)] // The command and the page each use a part.
pub(crate) use {
    error::{Diagnostic, InputError, TextSpan, printable},
    limits::{MAX_FILE_BYTES, MAX_TEXT_BYTES, counted},
    parameter::Parameter,
    written::{Term, terms},
};

use crate::poly::System;
use assemble::{Assembly, assemble};
use error::Outcome;
use limits::{Excess, Meter};
use split::Joining;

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
    pub format: Format,
    pub parameters: Vec<Parameter>,
    /// A sentence for each choice between two readings.
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Format {
    #[default]
    Text,
    Phcpack,
    Msolve,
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

fn read_text(text: &str, values: &[(&str, f64)]) -> Outcome<Reading> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(Excess::Text.at(0..0));
    }
    let mut meter = Meter::default();
    if let Some(file) = formats::Phcpack::recognise(text)? {
        let source = lexer::lex(text, file.polynomials.clone())?;
        return assemble(&source, file.program(&source)?, values, &mut meter)?.into_outcome();
    }
    let mut source = lexer::lex(text, formats::after_bertini_settings(text)..text.len())?;
    if let Some(program) = formats::msolve(&source)? {
        return assemble(&source, program, values, &mut meter)?.into_outcome();
    }
    margin::trim(&mut source);
    // A line that starts with a sign may continue the one before: take the likeliest square reading.
    let mut attempt = |joining| assemble(&source, statement::program(&source, joining)?, values, &mut meter);
    let [likeliest, others @ ..] = Joining::in_order(&source.tokens);
    let first = attempt(likeliest)?;
    if matches!(first, Assembly::NotSquare(_)) && split::has_signed_line(&source.tokens) {
        for joining in others {
            if let Ok(Assembly::Square(reading)) = attempt(joining) {
                return Ok(reading);
            }
        }
    }
    first.into_outcome()
}
