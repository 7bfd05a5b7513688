//! A system as it was read, for the page to typeset.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::Serialize;
use sha2::{Digest, Sha256};
use tsify::Tsify;

use super::typeset::{Piece, typeset};
use crate::System;
use crate::input::{self, Parameter, Reading, Term};

/// Of each equation: enough to recognise it, and quick to typeset.
const TERMS_SHOWN: usize = 16;

#[derive(Serialize, Tsify)]
pub(super) struct AsRead {
    variables: Vec<String>,
    homogeneous: bool,
    equations: Vec<Equation>,
    /// As in "read from …".
    dialect: &'static str,
    parameters: Vec<Parameter>,
    notes: Vec<String>,
}

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
struct Equation {
    degree: usize,
    /// As it was written, unless that is too long to show.
    written: Option<Vec<Piece>>,
    /// The first few terms of the expanded left-hand side of "… = 0".
    terms: Vec<Term>,
    omitted: usize,
}

impl AsRead {
    pub fn new(Reading { system, question, dialect, parameters }: &Reading, text: &str) -> Self {
        let equations =
            system.polynomials().iter().zip(&question.relations).map(|(polynomial, relation)| Equation {
                written: typeset(question, relation, text),
                degree: polynomial.degree(),
                terms: input::terms(polynomial, system.variables().len()).take(TERMS_SHOWN).collect(),
                omitted: polynomial.terms().len().saturating_sub(TERMS_SHOWN),
            });
        Self {
            variables: system.variables().to_vec(),
            homogeneous: system.is_homogeneous(),
            equations: equations.collect(),
            dialect: dialect.name(),
            parameters: parameters.clone(),
            notes: system.notes().to_vec(),
        }
    }
}

/// Equal exactly when the systems are: the SHA-256 of the names and the terms, each with its length.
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
    URL_SAFE_NO_PAD.encode(hash.finalize())
}
