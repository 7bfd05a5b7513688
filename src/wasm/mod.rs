//! The wasm boundary. A worker runs a [`task::Task`]; the page draws a [`scene::Scene`].
//!
//! Values cross as plain objects whose TypeScript types are derived from the Rust ones, and long lists
//! of numbers as typed arrays.
//!

mod canvas;
mod chart;
mod convert;
mod detail;
mod links;
mod npm;
mod reading;
mod remote_worker;
mod scene;
mod strip;
mod task;

use wasm_bindgen::prelude::*;

/// A panic traps, and the trap alone says nothing of its cause.
#[wasm_bindgen(start)]
fn log_panics() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
}
