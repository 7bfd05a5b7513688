//! Everything that the inspector says about one point.

use serde::Serialize;

use crate::alpha::FloatSystem;
use crate::alpha::constants::{ALPHA_STAR, SIGMA};
use crate::sphere::{Point, norm};

const LONGEST_ORBIT: usize = 24;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Inspection {
    pub point: Vec<f64>,
    pub residual: f64,
    pub sigma_min: f64,
    pub mu: f64,
    pub beta: f64,
    pub beta_bar: f64,
    pub gamma_bar: f64,
    pub alpha_bar: f64,
    pub alpha_star: f64,
    pub kappa: f64,
    pub exclusion_radius: f64,
    /// σβ̄.
    pub ball_radius: f64,
    pub approximate_zero: bool,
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
pub(super) fn orbit(system: &FloatSystem, x: &[f64]) -> Vec<(Point, f64)> {
    system.orbit(x).take(LONGEST_ORBIT).collect()
}

pub(crate) fn inspect(system: &FloatSystem, vector: &[f64]) -> Option<Inspection> {
    let x = direction(system, vector)?;
    let (at, orbit) = (system.at(&x), orbit(system, &x));
    Some(Inspection {
        point: x.to_vec(),
        residual: at.residual,
        sigma_min: at.sigma_min,
        mu: at.mu,
        beta: at.beta,
        beta_bar: at.beta_bar,
        gamma_bar: at.gamma_bar,
        alpha_bar: at.alpha_bar,
        alpha_star: ALPHA_STAR,
        kappa: at.kappa,
        exclusion_radius: at.exclusion_radius,
        ball_radius: SIGMA * at.beta_bar,
        approximate_zero: at.approximate_zero,
        steps: orbit.iter().map(|(_, length)| *length).collect(),
        limit: orbit.last().filter(|(_, length)| *length < 1e-12).map(|(end, _)| end.to_vec()),
    })
}
