//! The limits on input, and the meter that enforces them. docs/limits.md states each one.

use super::error::{Fault, Outcome, Span, fault};
use crate::poly::semialgebraic::MAX_VARIABLES;

/// The text in UTF-8. It also bounds the expanded system written out, so that reads back.
pub(crate) const MAX_TEXT_BYTES: usize = 4 << 20;
/// A file, which may be in UTF-32.
pub(crate) const MAX_FILE_BYTES: usize = 4 * MAX_TEXT_BYTES;
pub(crate) const MAX_UNKNOWNS: usize = 12;
/// Distinct names of every kind.
pub(super) const MAX_NAMES: usize = 1000;
pub(super) const MAX_NAME_LENGTH: usize = 64;
/// Equations, definitions and parameters.
pub(super) const MAX_STATEMENTS: usize = 1000;
/// Enough for Horner's form at degree 1,000.
pub(super) const MAX_NESTING: usize = 1024;
/// Lists in lists, and functions that call functions.
pub(super) const MAX_DEPTH: usize = 32;
/// Distinct factors of the divisors.
pub(super) const MAX_DIVISORS: usize = 200;
/// Of a root, and the denominator of an exponent.
pub(super) const MAX_ROOT_INDEX: u16 = 100;
pub(super) const MAX_TERMS: usize = 100_000;
pub(super) const MAX_DIGITS: usize = 20_000;
/// The bits of 10^MAX_DIGITS.
pub(super) const MAX_BITS: usize = 66_439;
/// The bytes of one polynomial, and of all those waiting for it.
pub(super) const MAX_HELD_BYTES: usize = 24 << 20;
/// One unit is about a nanosecond of native work.
const MAX_WORK: u64 = 300_000_000;

pub(super) fn max_degree(unknowns: usize) -> usize {
    match unknowns {
        0 | 1 => 2000,
        2 => 200,
        3 => 100,
        _ => 50,
    }
}

/// A limit that an operation would pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Excess {
    Text,
    Nesting,
    Depth,
    Degree { unknowns: usize },
    Terms,
    Digits,
    Divisors,
    Radicals,
    Size,
    Work,
}

impl Excess {
    pub fn at(self, span: Span) -> Box<Fault> {
        let megabytes = MAX_TEXT_BYTES >> 20;
        let smaller = "lower the powers, or name a repeated part as a new unknown with its own equation";
        let (message, hint) = match self {
            Self::Text => (
                format!("the input is over the size limit of {megabytes} MB"),
                "check that it is the right file",
            ),
            Self::Nesting => (
                format!("this is past the nesting limit of {MAX_NESTING} levels"),
                "multiply out some brackets",
            ),
            Self::Depth => (
                format!("this is past the limit of {MAX_DEPTH} nested lists or calls of functions"),
                "write the equations out; a definition cannot refer to itself",
            ),
            Self::Degree { unknowns } => {
                let (limit, size) = (max_degree(unknowns), counted(unknowns, "unknown"));
                (format!("this is past the degree limit, which is {limit} for {size}"), smaller)
            }
            Self::Terms => (format!("multiplied out, this is past the term limit of {MAX_TERMS}"), smaller),
            Self::Digits => (
                format!("this is past the coefficient limit of {MAX_DIGITS} digits"),
                "scale the unknowns, or round the numbers",
            ),
            Self::Divisors => {
                (format!("this is past the limit of {MAX_DIVISORS} divisors"), "write fewer fractions")
            }
            Self::Radicals => (
                format!(
                    "this is past the limit of {MAX_VARIABLES} unknowns, roots and absolute values in all"
                ),
                "write a root of a number as a decimal, or eliminate some unknowns",
            ),
            Self::Size => (format!("multiplied out, this is over the size limit of {megabytes} MB"), smaller),
            Self::Work => ("multiplying this out is past the work limit".to_owned(), smaller),
        };
        fault(span, message, hint)
    }
}

pub(crate) fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub(super) fn check_statements(count: usize, span: Span) -> Outcome<()> {
    if count < MAX_STATEMENTS {
        return Ok(());
    }
    let message = format!("this is past the limit of {MAX_STATEMENTS} equations and definitions");
    Err(fault(span, message, "remove those that the others imply"))
}

/// Counts the work of a reading. It counts operations, not time, so every machine agrees.
#[derive(Debug, Default)]
pub(super) struct Meter {
    spent: u64,
}

impl Meter {
    /// Call this before doing the work.
    #[inline]
    pub fn charge(&mut self, units: u64) -> Result<(), Excess> {
        self.spent = self.spent.saturating_add(units);
        if self.spent <= MAX_WORK { Ok(()) } else { Err(Excess::Work) }
    }

    #[inline]
    pub fn charge_at(&mut self, units: usize, span: Span) -> Outcome<()> {
        self.charge(units as u64).map_err(|excess| excess.at(span))
    }
}
