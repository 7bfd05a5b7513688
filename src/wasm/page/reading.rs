//! A system as it was read, for the page to typeset.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::input::{self, Format, MAX_FILE_BYTES, Parameter, Reading, Term};
use crate::wasm::convert::{JsResult, input_error};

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

/// The text of a file in any encoding. Throws a `Diagnostic`.
#[wasm_bindgen(js_name = decodeFile)]
pub fn decode_file(bytes: &[u8]) -> JsResult<String> {
    Ok(input::decode(bytes).map_err(input_error)?.into_owned())
}

/// A file with more bytes is an input error.
#[wasm_bindgen(js_name = largestFile)]
pub fn largest_file() -> usize {
    MAX_FILE_BYTES
}
