//! Links, by the same code as the command's.

use wasm_bindgen::prelude::*;

use crate::link::Link;
use crate::wasm::convert::{JsResult, error, from_js, to_js};

/// The fragment, without its `#`.
#[wasm_bindgen(js_name = encodeLink)]
pub fn encode_link(#[wasm_bindgen(unchecked_param_type = "Link")] link: JsValue) -> JsResult<String> {
    Ok(from_js::<Link>(link)?.encode())
}

/// Throws an error whose message is for the visitor.
#[wasm_bindgen(js_name = decodeLink, unchecked_return_type = "Link")]
pub fn decode_link(fragment: &str) -> JsResult<JsValue> {
    to_js(&Link::decode(fragment).map_err(error)?)
}
