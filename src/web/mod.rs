//! The wasm boundary. A worker runs a [`task::Task`]; the page draws a [`scene::Scene`].
//!
//! Values cross as plain objects whose TypeScript types are derived from the Rust ones, and long lists
//! of numbers as typed arrays.
//!
//! The site has two builds of this, named by `module` in wasm-pack.toml. Without it, a build has everything.

mod canvas;
#[cfg(not(module = "fast"))]
mod chart;
mod convert;
#[cfg(not(module = "fast"))]
mod links;
mod reading;
mod room;
mod scene;
mod survey;
mod task;

use wasm_bindgen::prelude::*;

/// A panic traps, and the trap alone says nothing of its cause.
#[wasm_bindgen(start)]
fn log_panics() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
}
