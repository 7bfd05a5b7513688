//! The renderer's colours, for the page's style sheets.

use wasm_bindgen::prelude::*;

use crate::render::display::Theme;
use crate::wasm::convert::{JsResult, to_js};

/// The pictures' colours by name, as CSS writes them.
#[wasm_bindgen(unchecked_return_type = "[string, string][]")]
pub fn palette(dark: bool) -> JsResult<JsValue> {
    let named = Theme::from_dark(dark).palette().named();
    to_js(&named.into_iter().map(|(name, color)| (name, color.to_string())).collect::<Vec<_>>())
}
