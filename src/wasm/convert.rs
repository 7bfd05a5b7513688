//! Rust values to JavaScript's and back.

use js_sys::{Float64Array, Uint32Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::{Serializer, preserve};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::render::parcel::{Pack, Parcel};

/// What is thrown is an `Error`, unless a function says otherwise.
pub(super) type Thrown<T> = Result<T, JsValue>;

pub(super) fn to_js(value: &impl Serialize) -> Thrown<JsValue> {
    Ok(value.serialize(&Serializer::new().serialize_missing_as_null(true))?)
}

pub(super) fn from_js<T: DeserializeOwned>(value: JsValue) -> Thrown<T> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

pub(super) fn error(message: impl ToString) -> JsValue {
    js_sys::Error::new(&message.to_string()).into()
}

/// A [`Parcel`] outside wasm's memory, where `postMessage` can transfer it.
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
    pub fn of(value: &impl Pack) -> Self {
        let Parcel { floats, counts } = Parcel::of(value);
        Self { floats: floats[..].into(), counts: counts[..].into() }
    }

    pub fn open<T: Pack>(packet: JsValue) -> Thrown<T> {
        let Self { floats, counts } = from_js(packet)?;
        let parcel = Parcel { floats: floats.to_vec(), counts: counts.to_vec() };
        parcel.open().ok_or_else(|| error("the worker sent a damaged picture"))
    }
}
