//! The wasm boundary: everything that JavaScript can call. It converts values and holds no mathematics.
//!
//! - [`worker`]: the jobs that a web worker runs, and the events that it sends.
//! - [`page`]: what the main thread calls, to draw a system.
//! - [`npm`]: what the npm package wraps.
//!
//! Values cross through [`convert`]: as plain objects whose TypeScript types are derived from the Rust
//! ones, and long lists of numbers as typed arrays.

mod convert;
mod npm;
mod page;
mod worker;

use wasm_bindgen::prelude::*;

/// A panic traps, and the trap alone says nothing of its cause.
#[wasm_bindgen(start)]
fn log_panics() {
    std::panic::set_hook(Box::new(|panic| web_sys::console::error_1(&panic.to_string().into())));
}
