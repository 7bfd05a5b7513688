//! A system as it was read, for the page to typeset.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::Serialize;
use sha2::{Digest, Sha256};
use tsify::Tsify;

use super::typeset::{Piece, typeset};
use crate::System;
use crate::input::question::Relation;
use crate::input::{self, Comparison, Parameter, Reading, Term};
use crate::poly::General;

/// Of each equation: enough to recognise it, and quick to typeset.
const TERMS_SHOWN: usize = 16;

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub(super) struct AsRead {
    variables: Vec<String>,
    homogeneous: bool,
    /// Whether the played system is the one that was typed.
    square: bool,
    /// As they were written. One that is too long to show is empty.
    equations: Vec<Vec<Piece>>,
    conditions: Vec<Vec<Piece>>,
    /// The square system that is played.
    played: Vec<Equation>,
    /// The roots of constants that may follow the unknowns in its terms, such as `sqrt(3)`.
    radicals: Vec<String>,
    /// As in "read from …".
    dialect: &'static str,
    parameters: Vec<Parameter>,
    notes: Vec<String>,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
struct Equation {
    degree: usize,
    /// Its place among the typed equations, if it is one of them.
    typed: Option<usize>,
    /// The first few terms of the expanded left-hand side of "… = 0".
    terms: Vec<Term>,
    omitted: usize,
}

impl AsRead {
    pub fn new(Reading { system, question, dialect, parameters }: &Reading, text: &str) -> Self {
        let (mut equations, mut conditions) = (Vec::new(), Vec::new());
        for relation @ Relation { comparison, .. } in &question.relations {
            let list = if *comparison == Comparison::Equal { &mut equations } else { &mut conditions };
            list.push(typeset(question, relation, text).unwrap_or_default());
        }
        let general = system.general();
        let radicals = general.map_or(&[][..], |general| &general.wording.radicals);
        let played = system.polynomials().iter().enumerate().map(|(place, rounded)| {
            let polynomial = general.map_or(rounded, |general| &general.played[place]);
            let terms = input::terms(polynomial, system.variables().len() + radicals.len());
            Equation {
                degree: rounded.degree(),
                typed: general.map_or(Some(place), |general| typed_place(general, place)),
                terms: terms.take(TERMS_SHOWN).collect(),
                omitted: polynomial.terms().len().saturating_sub(TERMS_SHOWN),
            }
        });
        Self {
            variables: system.variables().to_vec(),
            homogeneous: system.is_homogeneous(),
            square: general.is_none(),
            equations,
            conditions,
            played: played.collect(),
            radicals: radicals.iter().map(|[radical, _]| radical.clone()).collect(),
            dialect: dialect.name(),
            parameters: parameters.clone(),
            notes: system.notes().to_vec(),
        }
    }
}

/// The typed equation that a played one is, with no denominator cleared and no root eliminated.
fn typed_place(General { exact, wording, played }: &General, place: usize) -> Option<usize> {
    (exact.equations.iter().zip(&wording.denominators))
        .position(|(equation, denominator)| *equation == played[place] && denominator.degree() == 0)
}

/// Equal exactly when the systems are: the SHA-256 of the names and the terms, each with its length, and of
/// the whole question where those are only played.
pub(super) fn fingerprint(system: &System) -> String {
    let mut hash = Sha256::new();
    let mut add = |bytes: &[u8]| {
        hash.update((bytes.len() as u64).to_le_bytes());
        hash.update(bytes);
    };
    add(system.variables().join(",").as_bytes());
    for polynomial in system.polynomials() {
        add(&polynomial.terms().len().to_le_bytes());
        for (monomial, coefficient) in polynomial.terms() {
            add(monomial.0.map(u16::to_le_bytes).as_flattened());
            add(&coefficient.numerator().to_le_bytes());
            add(&coefficient.denominator().to_le_bytes());
        }
    }
    if system.general().is_some() {
        add(system.to_string().as_bytes());
    }
    URL_SAFE_NO_PAD.encode(hash.finalize())
}
