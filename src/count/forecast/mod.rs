//! What a run of the paper's methods would take, estimated in about a millisecond. Nothing here is proved.
//!
//! A level evaluates about those grid points at which ‖f‖∞ is below the threshold of test (ii). On a coarse
//! grid they are a share of the sphere, which a [`sample`] measures. On a fine one they surround the zeros,
//! and Df there gives their number. A zero that the sample misses is left out, so both figures err low.

mod sample;
#[cfg(test)]
mod tests;

use nalgebra::DMatrix;
use serde::Serialize;

pub(super) use self::sample::{Sample, scattered};
use super::api::Options;
use super::paper::{LEVELS_SHOWN, Mesh, Rules};
use crate::alpha::FloatSystem;
use crate::poly::System;
use crate::sphere::{Point, cube, exp, ray_distance, tangent_vector};

/// More multiplications than the page does in its 15 s, with vector lanes and a pool of workers.
const HOPELESS_WORK: f64 = 4e11;
/// Twice the page's memory, since the estimate of a level can be that much too high.
const HOPELESS_BYTES: f64 = 6e8;
/// A cell stays open if any of its points may be low, which widens the low set by about this factor.
const WIDENING: f64 = 1.25;
/// The step of a central difference: its rounding and truncation errors are then both near 10⁻¹⁰.
const DIFFERENCE_STEP: f64 = 1e-6;

/// An estimate of what a halt would take.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Forecast {
    /// Whether the page's time or memory would run out long before the run ends. A run that soon stops by
    /// itself at a singular zero is not hopeless, as it shows how it is stuck.
    pub hopeless: bool,
    /// The grid points evaluated up to `level`.
    pub points: f64,
    /// The earliest level at which the run could halt.
    pub level: u32,
}

/// Reads `method`, `bits` and `normalize` from the options. `Adaptive` is taken as `Paper`.
pub(crate) fn forecast(system: &System, options: &Options) -> Forecast {
    let rules = Rules::new(system, options);
    let (system, sample) = (&rules.system, Sample::of(&rules));
    let n = system.dimension();
    let minima: Vec<_> =
        (0..sample.minima.len()).map(|index| Minimum::new(system, &sample.minima[..=index])).collect();
    let level = sample.minima.iter().map(|x| rules.halting_level_at(x)).fold(cube::first_level(n), u32::max);
    let points_at = |level| {
        let mesh = rules.mesh(level);
        let (grid, height) = (grid_points(n, level), WIDENING * mesh.exclusion);
        let near_minima: f64 = minima.iter().map(|minimum| minimum.points_below(height, &mesh)).sum();
        near_minima.max(grid * sample.share_below(height)).min(grid)
    };
    let points: Vec<f64> = (1..=level).map(points_at).collect();
    let is_stuck = sample.minima.iter().any(|x| system.is_singular_zero(x));
    let played = &points[..if is_stuck { level.min(LEVELS_SHOWN) } else { level } as usize];
    // One point of each antipodal pair is evaluated, and one in 2ⁿ was the corner of a stored cell.
    let work = 0.5 * played.iter().sum::<f64>() * rules.cost() as f64;
    let cells = 0.5 * played.iter().copied().fold(0.0, f64::max) / 2f64.powi(n as i32);
    let bytes = cells * ((n + 1) * size_of::<f64>()) as f64;
    Forecast {
        hopeless: work > HOPELESS_WORK || bytes > HOPELESS_BYTES,
        points: points.iter().sum::<f64>().min(f64::MAX),
        level,
    }
}

/// About the size of the whole grid, which may be past the range of an integer.
fn grid_points(n: usize, level: u32) -> f64 {
    (2.0 * (n + 1) as f64 * (2.0 / cube::mesh(level)).powi(n as i32)).min(f64::MAX)
}

/// f to first order about a point where ‖f‖∞ is locally least.
struct Minimum {
    residual: f64,
    /// Df Dfᵀ on the tangent space.
    gram: DMatrix<f64>,
    /// About the greatest second derivative of f.
    curvature: f64,
    /// Grid points in a unit of the sphere's volume, for η = 1.
    density: f64,
    /// The angle to the nearest minimum that was counted before.
    isolation: f64,
}

impl Minimum {
    /// The last of `points`.
    fn new(system: &FloatSystem, points: &[Point]) -> Self {
        let (n, (x, earlier)) = (system.dimension(), points.split_last().expect("there is a point"));
        let mut jacobian = DMatrix::zeros(n, n);
        for (j, mut column) in jacobian.column_iter_mut().enumerate() {
            let [ahead, behind] = [DIFFERENCE_STEP, -DIFFERENCE_STEP].map(|length| {
                let (step, mut values) = (Point::from_fn(n, |k| f64::from(k == j) * length), vec![0.0; n]);
                system.values(&exp(x, &tangent_vector(x, &step)), &mut values);
                values
            });
            (0..n).for_each(|i| column[i] = (ahead[i] - behind[i]) / (2.0 * DIFFERENCE_STEP));
        }
        Self {
            residual: system.at(x).residual,
            gram: jacobian.tr_mul(&jacobian),
            curvature: system.degree() as f64,
            density: x.iter().fold(0.0, |most, c| c.abs().max(most)).powi(-(n as i32 + 1)),
            isolation: earlier.iter().map(|other| ray_distance(x, other)).fold(f64::INFINITY, f64::min),
        }
    }

    /// The grid points near it and its antipode with ‖f‖∞ below `height`. Along a singular vector of Df with
    /// value s they reach height / √(s² + curvature · height): height / s, unless f bends away first.
    fn points_below(&self, height: f64, mesh: &Mesh) -> f64 {
        let (n, bend) = (self.gram.nrows(), self.curvature * height);
        if self.residual > height || self.isolation * self.isolation * self.curvature < height {
            return 0.0;
        }
        let squares = (&self.gram + DMatrix::from_diagonal_element(n, n, bend)).lu().determinant();
        2.0 * self.density * (2.0 * height / mesh.eta).powi(n as i32)
            / squares.max(bend.powi(n as i32)).sqrt()
    }
}
