//! An enclosure of κ(f), by branch and bound.
//!
//! 1/κ(f) is the least *margin* max(σ_min / √n, ‖f(x)‖∞) on the sphere. The margin at any point bounds
//! it from above. Boxes that cover the sphere bound it from below, and the lowest is halved next.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::paper::grid::STEP_WORK;
use super::paper::rules::Variant;
use crate::alpha::arithmetic::Double;
use crate::alpha::{FloatSystem, Noise, Reading};
use crate::count::api::{Condition, Options};
use crate::poly::System;
use crate::sphere::{Point, cube};

/// Covers the rounding of the Weyl norms and of the last few operations.
const SAFETY: f64 = 1.0 + 1e-9;
/// Halving a side further would make a centre inexact.
const MOST_HALVINGS: usize = 50;

/// When a search ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// Once upper / lower ≤ 1 + this.
    pub tolerance: f64,
    /// After roughly this many multiplications.
    pub work: u64,
}

impl Effort {
    /// For a report: three digits, or about a second.
    pub const FULL: Self = Self { tolerance: 1e-3, work: 1_500_000_000 };
}

/// A box on a face of the cube, made from the face by halving its sides in turn.
struct Region {
    /// The margin is at least this all over the box.
    floor: f64,
    /// The margin at the centre. It breaks ties, which leads the search down to a singular zero.
    margin: f64,
    centre: Box<[f64]>,
    halvings: usize,
}

impl Ord for Region {
    /// The lowest is the greatest, and so first out of the heap.
    fn cmp(&self, other: &Self) -> Ordering {
        other.floor.total_cmp(&self.floor).then(other.margin.total_cmp(&self.margin))
    }
}

impl PartialOrd for Region {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Region {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Region {}

/// A search in progress. Its enclosure holds at every moment, with rounding accounted for.
pub(crate) struct Search {
    system: FloatSystem,
    noise: Noise,
    variant: Variant,
    tolerance: f64,
    /// With the boxes dropped for a floor above `ceiling`, these cover the sphere.
    regions: BinaryHeap<Region>,
    /// The margin at `point` is at most this.
    ceiling: f64,
    point: Point,
    splits: u64,
    most_splits: u64,
}

impl Search {
    /// Reads `normalize`, `memory` and, for the level of the guarantee, `method` from the options.
    pub fn new(system: &System, options: &Options, effort: Effort) -> Self {
        let (n, system) = (system.dimension(), FloatSystem::new(system, options.normalize));
        let region_bytes = 2 * size_of::<Region>() + (n + 3) * size_of::<f64>();
        let mut search = Self {
            noise: system.noise(Double),
            variant: Variant::of(options.method),
            tolerance: effort.tolerance,
            regions: BinaryHeap::new(),
            ceiling: f64::INFINITY,
            point: Point::new(&[]),
            splits: 0,
            most_splits: (effort.work / split_cost(&system)).min((options.memory / 4 / region_bytes) as u64),
            system,
        };
        (0..=n).for_each(|face| search.bound((0..=n).map(|j| f64::from(j == face)).collect(), 0));
        search
    }

    /// Does a few milliseconds of work. Returns whether there is more to do.
    pub fn step(&mut self) -> bool {
        (0..=STEP_WORK as u64 / split_cost(&self.system)).all(|_| self.branch())
    }

    pub fn enclosure(&self) -> Condition {
        let upper = Some(SAFETY / self.floor()).filter(|upper| upper.is_finite());
        Condition {
            // Proposition 2.2: κ(f) ≥ 1.
            lower: (1.0 / (SAFETY * self.ceiling)).max(1.0),
            upper,
            point: self.point.to_vec(),
            guaranteed_level: upper.map(|kappa| self.halting_level(kappa)),
        }
    }

    /// Lemmas 5.5 and 5.6, or 6.2 and 6.3: the first level at which both tests must pass.
    fn halting_level(&self, kappa: f64) -> u32 {
        let (n, degree) = (self.system.dimension(), self.system.degree() as f64);
        let level = ((n + 1) as f64 / self.variant.halting).log2() + 2.0 * (degree * kappa).log2();
        (level.ceil() as u32).max(cube::first_level(n))
    }

    fn floor(&self) -> f64 {
        self.regions.peek().map_or(self.ceiling, |region| region.floor.min(self.ceiling))
    }

    fn margin(&self, residual: f64, sigma_min: f64) -> f64 {
        residual.max(sigma_min / (self.system.dimension() as f64).sqrt())
    }

    /// Lowers the ceiling by the reading at x, if it can, and returns the margin there.
    fn consider(&mut self, x: Point, reading: Reading) -> f64 {
        let margin = self.margin(self.noise.worst(reading).residual, self.noise.best(reading).sigma_min);
        if margin < self.ceiling {
            (self.ceiling, self.point) = (margin, x);
        }
        margin
    }

    fn bound(&mut self, centre: Box<[f64]>, halvings: usize) {
        let n = self.system.dimension();
        let (rounds, shorter) = (halvings / n, (halvings % n) as f64);
        let half_diagonal = cube::mesh(rounds as u32) * (n as f64 - 0.75 * shorter).sqrt();
        let x = Point::unit(&centre);
        let survey = self.system.survey(&x, cube::angle_within(&centre, half_diagonal));
        let margin = self.consider(x, survey.centre);
        let floor = self.margin(survey.best.residual, survey.worst.sigma_min);
        if floor < self.ceiling {
            self.regions.push(Region { floor, margin, centre, halvings });
        }
    }

    /// Halves the lowest box, unless the search is over.
    fn branch(&mut self) -> bool {
        let n = self.system.dimension();
        let is_tight = self.ceiling <= self.floor() * (1.0 + self.tolerance);
        let can_halve = self.regions.peek().is_some_and(|region| region.halvings / n < MOST_HALVINGS);
        if is_tight || !can_halve || self.splits >= self.most_splits {
            return false;
        }
        let Region { centre, halvings, .. } = self.regions.pop().expect("a region was just seen");
        let side = halvings % n;
        let axis = side + usize::from(side >= cube::face(&centre));
        for (mut half, sign) in [(centre.clone(), -1.0), (centre, 1.0)] {
            half[axis] += sign * cube::mesh((halvings / n + 1) as u32);
            self.bound(half, halvings + 1);
        }
        self.splits += 1;
        if self.splits >= 256 && self.splits.is_power_of_two() && self.floor() == 0.0 {
            self.seek_singular_zero();
        }
        true
    }

    /// No box around a singular zero gets a floor above 0, so finding one ends the search.
    fn seek_singular_zero(&mut self) {
        let x = self.system.descend(&self.point);
        self.consider(x, self.system.read(Double, &x));
        if self.system.is_singular_zero(&x) {
            self.most_splits = self.splits;
        }
    }
}

/// Two evaluations, and the heap's share.
fn split_cost(system: &FloatSystem) -> u64 {
    2 * system.cost() as u64 + 500
}
