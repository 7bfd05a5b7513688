//! The unit sphere Sⁿ ⊂ ℝⁿ⁺¹, on which the zeros of a homogeneous system come in antipodal pairs ±x.
//!
//! - [`point`]: points, distances and the exponential map. A *ray* distance is to the nearer of ±y.
//! - [`tangent`]: an orthonormal basis of each tangent space.
//! - [`cap`]: balls of the sphere.
//! - [`cube`]: the paper's grid, on the faces of a cube.

mod cap;
pub(crate) mod cube;
mod point;
mod tangent;

pub(crate) use cap::Cap;
pub(crate) use point::{Point, chord, distance, dot, exp, norm, ray_chord, ray_distance};
pub(crate) use tangent::tangent_vector;
