//! A system as it was read, for the page to typeset.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{Thrown, to_js};
use crate::input::{self, Format, InputError, MAX_FILE_BYTES, Parameter, Reading, Term};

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

/// The error as a `Diagnostic`.
pub(super) fn refusal(error: InputError) -> JsValue {
    to_js(&error.details()).unwrap_or_else(|failure| failure)
}

/// The text of a file in any encoding. Throws a `Diagnostic`.
#[wasm_bindgen(js_name = decodeFile)]
pub fn decode_file(bytes: &[u8]) -> Thrown<String> {
    Ok(input::decode(bytes).map_err(refusal)?.into_owned())
}

/// A file is refused if it has more bytes.
#[wasm_bindgen(js_name = largestFile)]
pub fn largest_file() -> usize {
    MAX_FILE_BYTES
}
