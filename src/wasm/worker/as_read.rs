//! A system as it was read, for the page to typeset.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::Serialize;
use sha2::{Digest, Sha256};
use tsify::Tsify;

use crate::System;
use crate::input::{self, Format, Parameter, Reading, Term};

/// Of each equation: enough to recognise it, and quick to typeset.
const TERMS_SHOWN: usize = 16;

#[derive(Serialize, Tsify)]
pub(super) struct AsRead {
    variables: Vec<String>,
    homogeneous: bool,
    equations: Vec<Equation>,
    format: Format,
    parameters: Vec<Parameter>,
    notes: Vec<String>,
}

/// The left-hand side of "… = 0".
#[derive(Serialize, Tsify)]
struct Equation {
    degree: usize,
    /// The first few.
    terms: Vec<Term>,
    omitted: usize,
}

impl AsRead {
    pub fn new(Reading { system, format, parameters, notes }: &Reading) -> Self {
        let equations = system.polynomials().iter().map(|polynomial| Equation {
            degree: polynomial.degree(),
            terms: input::terms(polynomial, system.variables().len()).take(TERMS_SHOWN).collect(),
            omitted: polynomial.terms().len().saturating_sub(TERMS_SHOWN),
        });
        Self {
            variables: system.variables().to_vec(),
            homogeneous: system.is_homogeneous(),
            equations: equations.collect(),
            format: *format,
            parameters: parameters.clone(),
            notes: notes.clone(),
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
