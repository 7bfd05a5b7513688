//! Rust values to JavaScript's and back.

use js_sys::{Float64Array, Uint32Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::{Serializer, preserve};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::input::InputError;
use crate::render::packet::{self, Pack};

/// What is thrown is an `Error`, unless a function says otherwise.
pub(super) type JsResult<T> = Result<T, JsValue>;

pub(super) fn to_js(value: &impl Serialize) -> JsResult<JsValue> {
    // A struct with a flattened field is a map to serde, and must still be a plain object.
    Ok(value.serialize(&Serializer::new().serialize_missing_as_null(true).serialize_maps_as_objects(true))?)
}

pub(super) fn from_js<T: DeserializeOwned>(value: JsValue) -> JsResult<T> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

pub(super) fn error(message: impl ToString) -> JsValue {
    js_sys::Error::new(&message.to_string()).into()
}

/// An input error, as a `Diagnostic`.
pub(super) fn input_error(error: InputError) -> JsValue {
    to_js(&error.details()).unwrap_or_else(|failure| failure)
}

/// A [`packet::Packet`] outside wasm's memory, where `postMessage` can transfer it.
#[derive(Serialize, Deserialize, Tsify)]
pub(super) struct Packet {
    #[serde(with = "preserve")]
    #[tsify(type = "Float64Array<ArrayBuffer>")]
    floats: Float64Array,
    #[serde(with = "preserve")]
    #[tsify(type = "Uint32Array<ArrayBuffer>")]
    counts: Uint32Array,
}

impl Packet {
    pub fn encode(value: &impl Pack) -> Self {
        let packet::Packet { floats, counts } = packet::Packet::encode(value);
        Self { floats: floats[..].into(), counts: counts[..].into() }
    }

    pub fn decode<T: Pack>(packet: JsValue) -> JsResult<T> {
        let Self { floats, counts } = from_js(packet)?;
        let packet = packet::Packet { floats: floats.to_vec(), counts: counts.to_vec() };
        packet.decode().ok_or_else(|| error("the worker sent a damaged picture"))
    }
}
