//! The unit sphere Sⁿ ⊂ ℝⁿ⁺¹: points, tangent frames, caps and the cube's grid.

mod cap;
pub(crate) mod cube;
pub(crate) mod frame;
mod point;

pub(crate) use cap::Cap;
pub(crate) use point::{Point, chord, distance, dot, exp, norm, ray_chord, ray_distance};
