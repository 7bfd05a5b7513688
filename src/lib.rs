//! Counts the real zeros of a square polynomial system.

mod alpha;
mod certificate;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
mod count;
mod input;
mod link;
mod numeric;
mod poly;
// The page uses more of the scene than `plot` does; the wasm build checks it for dead code.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod scene;
mod sphere;
#[cfg(target_arch = "wasm32")]
mod web;

pub use certificate::api::*;
pub use count::api::*;
pub use input::api::*;
pub use poly::System;
