//! From a run and a camera to shapes on a screen. The page paints the shapes on a canvas, and
//! [`svg`] writes the same shapes to a file.

mod boxes;
pub(crate) mod detail;
pub(crate) mod field;
pub(crate) mod frame;
pub(crate) mod geometry;
mod labels;
mod layers;
pub(crate) mod number;
pub(crate) mod overview;
pub(crate) mod parcel;
mod pen;
mod plot;
pub(crate) mod probe;
pub(crate) mod shape;
pub(crate) mod shot;
pub(crate) mod spots;
mod stage;
pub(crate) mod stamp;
pub(crate) mod style;
pub(crate) mod svg;
#[cfg(test)]
mod tests;

#[cfg_attr(target_arch = "wasm32", allow(unused_imports))]
pub(crate) use plot::plot;
pub(crate) use stage::Stage;
