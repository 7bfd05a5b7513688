//! Slices, cameras and projections, and what they make of caps, cells and level sets.

mod camera;
pub(crate) mod contour;
mod outline;
mod ring;
mod slice;
#[cfg(test)]
mod tests;
mod view;

pub(crate) use camera::{Camera, Projection};
pub(crate) use slice::{Slice, V3};
pub(crate) use view::{View, Viewpoint};
