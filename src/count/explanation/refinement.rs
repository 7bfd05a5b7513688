//! Newton's method in exact arithmetic, towards zeros and near misses that double precision cannot see.

use crate::alpha::Scaling;
use crate::count::condition::exact::{ExactSystem, LogEvaluation, Ray};
use crate::poly::System;
use crate::sphere::Point;

/// Roughly the multiplications of all steps together: a tenth of a second or two.
const WORK: u64 = 300_000_000;
/// One step may take this part of it, so that it stays short.
const STEP_PART: u64 = 8;
/// Towards a cluster a step gains about a bit, so this many reach κ near 10¹⁰⁰.
const MOST_STEPS: u32 = 300;
/// About a near miss the iterates wander. They are left after so many steps without a new lowest ‖f‖∞.
const MOST_IDLE_STEPS: u32 = 10;
/// A point has reached its zero once ‖f‖∞ is this many bits below σ_min²: σ_min then hardly changes.
const CONVERGED_BITS: f64 = 16.0;

/// The iterates from one seed.
struct Orbit {
    point: Ray,
    lowest_residual: f64,
    steps: u32,
    idle_steps: u32,
}

pub(super) struct Refinement {
    system: ExactSystem,
    seeds: std::vec::IntoIter<Point>,
    orbit: Option<Orbit>,
    work_left: u64,
}

impl Refinement {
    /// The seeds are taken in order, while the work lasts.
    pub fn new(system: &System, scaling: Scaling, seeds: Vec<Point>) -> Self {
        Self {
            system: ExactSystem::new(system, scaling),
            seeds: seeds.into_iter(),
            orbit: None,
            work_left: WORK,
        }
    }

    /// The bounds at one more point, unless the seeds or the work have run out.
    pub fn step(&mut self) -> Option<LogEvaluation> {
        let start = |seed: Point| Orbit {
            point: Ray::through(&seed),
            lowest_residual: f64::INFINITY,
            steps: 0,
            idle_steps: 0,
        };
        let mut orbits = self.orbit.take().into_iter().chain(self.seeds.by_ref().map(start));
        let orbit = orbits.find(|orbit| self.system.cost(&orbit.point) <= WORK / STEP_PART)?;
        self.work_left = self.work_left.checked_sub(self.system.cost(&orbit.point))?;
        let (bounds, next) = self.system.at(&orbit.point);
        let idle_steps = if bounds.residual < orbit.lowest_residual { 0 } else { orbit.idle_steps + 1 };
        let has_converged = bounds.residual + CONVERGED_BITS < 2.0 * bounds.sigma_min;
        let goes_on = !has_converged && orbit.steps < MOST_STEPS && idle_steps < MOST_IDLE_STEPS;
        self.orbit = next.filter(|_| goes_on).map(|point| Orbit {
            point,
            lowest_residual: orbit.lowest_residual.min(bounds.residual),
            steps: orbit.steps + 1,
            idle_steps,
        });
        Some(bounds)
    }
}
