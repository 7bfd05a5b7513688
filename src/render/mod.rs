//! The renderer: from a run and a camera to pixels or SVG. It proves nothing.
//!
//! A picture is made in five stages:
//!
//! 1. [`scene`] holds what is known of a system: a *snapshot* of each level or round of a run, and the
//!    *landmarks*, which are its zeros, rejected candidates and unresolved regions. [`parameters`] say what
//!    to show of it.
//! 2. [`geometry`] takes a slice of the sphere to the screen.
//! 3. [`layers`] draw the scene through that projection, from back to front. [`sampling`] evaluates the
//!    system at the points in sight, for the layers that need it.
//! 4. [`display`] is the result: a *display list* of shapes in pixels.
//! 5. [`backends`] turn the list into SVG or pixels. The canvas backend is in `wasm::page`.
//!
//! The entry points are [`draw`] (the main picture, a lens or a thumbnail), [`overview`] (a slice seen
//! from the side) and `plot` (a whole run as one SVG file). A *lens* is a close-up of one
//! landmark, and [`lens`] chooses its size. [`home`] chooses the first camera, and
//! [`story`] moves it with the run.
//! [`packet`] carries data from a worker to the page's scene.

pub(crate) mod backends;
pub(crate) mod display;
pub(crate) mod draw;
pub(crate) mod geometry;
pub(crate) mod home;
mod layers;
pub(crate) mod lens;
pub(crate) mod overview;
pub(crate) mod packet;
pub(crate) mod parameters;
#[cfg(not(target_arch = "wasm32"))]
mod plot;
pub(crate) mod sampling;
pub(crate) mod scene;
pub(crate) mod story;
#[cfg(test)]
mod tests;

#[cfg(not(target_arch = "wasm32"))]
pub(crate) use plot::plot;
