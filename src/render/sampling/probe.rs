//! Everything that the inspector says about the *probe*, a point that the user picks.

use serde::Serialize;

use crate::alpha::constants::{ALPHA_STAR, SIGMA};
use crate::alpha::{FloatSystem, Invariants};
use crate::render::scene::Scene;
use crate::sphere::{Point, norm};

/// Newton's method need not converge, so its orbit is cut off.
const LONGEST_ORBIT: usize = 24;
/// An orbit whose last step is this short has converged.
const CONVERGED: f64 = 1e-12;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Inspection {
    pub point: Vec<f64>,
    /// In the user's unknowns; `None` at infinity and for homogeneous input.
    pub affine: Option<Vec<f64>>,
    #[serde(flatten)]
    pub invariants: Invariants,
    pub alpha_star: f64,
    /// σβ̄.
    pub ball_radius: f64,
    /// The lengths of Newton's steps.
    pub steps: Vec<f64>,
    /// Where they end, if they converge.
    pub limit: Option<Vec<f64>>,
}

/// The direction of a vector from a link, if it is one of ℝⁿ⁺¹.
pub(crate) fn direction(system: &FloatSystem, vector: &[f64]) -> Option<Point> {
    (vector.len() == system.dimension() + 1 && norm(vector).is_normal()).then(|| Point::unit(vector))
}

/// Newton's iterates after x, each with the length of the step to it.
pub(crate) fn orbit(system: &FloatSystem, x: &[f64]) -> Vec<(Point, f64)> {
    system.orbit(x).take(LONGEST_ORBIT).collect()
}

pub(crate) fn inspect(scene: &Scene, vector: &[f64]) -> Option<Inspection> {
    let system = &scene.system;
    let x = direction(system, vector)?;
    let (invariants, orbit) = (system.at(&x), orbit(system, &x));
    Some(Inspection {
        point: x.to_vec(),
        affine: scene.fit.affine(&x).filter(|_| scene.is_affine),
        invariants,
        alpha_star: ALPHA_STAR,
        ball_radius: SIGMA * invariants.beta_bar,
        steps: orbit.iter().map(|(_, length)| *length).collect(),
        limit: orbit.last().filter(|(_, length)| *length < CONVERGED).map(|(end, _)| end.to_vec()),
    })
}
