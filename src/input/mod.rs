//! Text and file formats to an exact system.
//!
//! The stages, each with the type that it hands on:
//!
//! 1. [`cleanup`] blanks out prompts and fences: a text with the same offsets.
//! 2. [`dialect`] chooses one notation: a [`Dialect`], with its row of rules.
//! 3. [`lexer`] and [`parse`] follow the grammar: the statements of [`ast`].
//! 4. [`resolve`] evaluates those in order: a [`Question`].
//! 5. [`lower`] multiplies out, and clears fractions and roots: a [`System`].
//!
//! [`reader`] runs them, once for each plausible reading, and refuses one that shows signs of a [`misreading`].

mod ast;
mod cleanup;
mod dialect;
mod error;
mod lexer;
mod limits;
mod lower;
mod misreading;
mod parse;
pub(crate) mod question;
mod reader;
mod resolve;
mod vocabulary;
mod written;

pub(crate) use cleanup::encoding::decode;
#[allow(unused_imports)] // The command and the page each use a part.
pub(crate) use {
    ast::Comparison,
    dialect::Dialect,
    error::{Diagnostic, InputError, TextSpan, printable},
    limits::{MAX_FILE_BYTES, MAX_TEXT_BYTES, MAX_UNKNOWNS, counted},
    lower::Parameter,
    written::{Names, Term, terms},
};

use crate::poly::System;
use question::Question;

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
    /// If the text is unclear, is not algebraic, or is past a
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
    reader::likeliest_reading(text, values).map_err(|fault| InputError::new(text, *fault))
}
