//! Files that the user opens.

use wasm_bindgen::prelude::*;

use crate::input::{self, MAX_FILE_BYTES};
use crate::wasm::convert::{JsResult, input_error};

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
