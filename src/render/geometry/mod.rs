//! From the sphere Sⁿ to the screen, and back.
//!
//! 1. A [`slice`](mod@slice) is a great 2-sphere of Sⁿ: the part that can be shown. For n = 2 it is all.
//! 2. A [`camera`] turns the slice, and chooses a projection, a pan and a zoom.
//! 3. A [`view`] joins the two with the screen's size, and maps points to pixels.
//!
//! Through a view, [`outline`] makes figures of caps, arcs and polygons, [`contour`] traces level sets, and
//! [`circle`] does the like for n = 1, where the sphere is a circle. [`navigation`] moves the camera.

mod camera;
mod circle;
pub(crate) mod contour;
mod navigation;
mod outline;
mod slice;
#[cfg(test)]
mod tests;
mod view;

pub(crate) use camera::{Camera, Projection};
pub(crate) use slice::{Slice, V3, tangents};
pub(crate) use view::{View, Viewpoint};
