//! An enclosure of the condition number κ(f), by branch and bound.
//!
//! 1/κ(f) is the least *margin* max(σ_min / √n, ‖f(x)‖∞) on the sphere. The margin at any point bounds
//! it from above. Cells that cover the sphere bound it from below, and the lowest is halved next.
//! Double precision shows no κ above about 10¹⁴; [`exact`] bounds a greater one from below.

pub(super) mod exact;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::budget::STEP_WORK;
use super::paper;
use crate::alpha::arithmetic::Double;
use crate::alpha::{Evaluation, FloatSystem, RoundingBound};
use crate::count::api::{Condition, Method, Options};
use crate::poly::System;
use crate::sphere::{Point, cube};

/// Covers the rounding of the Weyl norms and of the last few operations.
const SAFETY: f64 = 1.0 + 1e-9;
/// Halving a side further would make a centre inexact.
const MAX_HALVINGS: usize = 50;
/// The search may take one part in so many of a run's memory; the count needs the rest.
const MEMORY_SHARE: usize = 4;
/// A lower bound that is still 0 after so many splits suggests a singular zero. One is looked for then
/// and at each doubling, so that looking stays a small part of the work.
const FIRST_SINGULAR_CHECK: u64 = 256;
/// The heap's work for one split, counted as multiplications.
const HEAP_WORK: u64 = 500;

/// When a search ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StoppingRule {
    /// Once upper / lower ≤ 1 + this.
    pub tolerance: f64,
    /// After roughly this many multiplications.
    pub work: u64,
}

impl StoppingRule {
    /// For a report: three digits, or about a second.
    pub const FOR_REPORT: Self = Self { tolerance: 1e-3, work: 1_500_000_000 };
}

/// A box on a face of the cube, made from the face by halving its sides in turn.
struct Cell {
    /// The margin is at least this all over the cell.
    lower_bound: f64,
    /// The margin at the centre. It breaks ties, which leads the search down to a singular zero.
    margin: f64,
    centre: Box<[f64]>,
    halvings: usize,
}

impl Ord for Cell {
    /// The lowest is the greatest, and so first out of the heap.
    fn cmp(&self, other: &Self) -> Ordering {
        other.lower_bound.total_cmp(&self.lower_bound).then(other.margin.total_cmp(&self.margin))
    }
}

impl PartialOrd for Cell {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cell {}

/// A search in progress. Its enclosure holds at every moment, with rounding accounted for.
pub(crate) struct ConditionSearch {
    system: FloatSystem,
    rounding: RoundingBound,
    method: Method,
    tolerance: f64,
    /// With the cells dropped for a lower bound above `upper_bound`, these cover the sphere.
    cells: BinaryHeap<Cell>,
    /// The margin at `point` is at most this.
    upper_bound: f64,
    point: Point,
    splits: u64,
    most_splits: u64,
}

impl ConditionSearch {
    /// Reads `normalize`, `memory` and, for the level of the guarantee, `method` from the options.
    pub fn new(system: &System, options: &Options, rule: StoppingRule) -> Self {
        let (n, system) = (system.dimension(), FloatSystem::new(system, options.scaling()));
        let cell_bytes = 2 * size_of::<Cell>() + (n + 3) * size_of::<f64>();
        let mut search = Self {
            rounding: system.rounding_bound(Double),
            method: options.method,
            tolerance: rule.tolerance,
            cells: BinaryHeap::new(),
            upper_bound: f64::INFINITY,
            point: Point::new(&[]),
            splits: 0,
            most_splits: (rule.work / split_cost(&system))
                .min((options.memory / MEMORY_SHARE / cell_bytes) as u64),
            system,
        };
        (0..=n).for_each(|face| search.bound((0..=n).map(|j| f64::from(j == face)).collect(), 0));
        search
    }

    /// Tries a point where the margin may be low, such as a zero.
    pub fn seed(&mut self, y: &[f64]) {
        let x = Point::unit(y);
        self.consider(x, self.system.evaluate(Double, &x));
    }

    /// Does a few milliseconds of work. Returns whether there is more to do.
    pub fn step(&mut self) -> bool {
        (0..=STEP_WORK as u64 / split_cost(&self.system)).all(|_| self.branch())
    }

    /// κ(f) is the reciprocal of the least margin, so the two bounds change places.
    pub fn enclosure(&self) -> Condition {
        let upper = Some(SAFETY / self.lower_bound()).filter(|upper| upper.is_finite());
        Condition {
            // Proposition 2.2: κ(f) ≥ 1.
            lower: (1.0 / (SAFETY * self.upper_bound)).max(1.0),
            upper,
            point: self.point.to_vec(),
            guaranteed_level: upper.map(|kappa| paper::guaranteed_level(self.method, &self.system, kappa)),
        }
    }

    /// The margin is at least this everywhere.
    fn lower_bound(&self) -> f64 {
        self.cells.peek().map_or(self.upper_bound, |cell| cell.lower_bound.min(self.upper_bound))
    }

    fn margin(&self, residual: f64, sigma_min: f64) -> f64 {
        residual.max(sigma_min / (self.system.dimension() as f64).sqrt())
    }

    /// Lowers the upper bound by the values at x, if it can, and returns the margin there.
    fn consider(&mut self, x: Point, evaluation: Evaluation) -> f64 {
        let margin =
            self.margin(self.rounding.worst(evaluation).residual, self.rounding.best(evaluation).sigma_min);
        if margin < self.upper_bound {
            (self.upper_bound, self.point) = (margin, x);
        }
        margin
    }

    /// Bounds the margin over a cell, and keeps the cell if it may hold the least.
    fn bound(&mut self, centre: Box<[f64]>, halvings: usize) {
        let n = self.system.dimension();
        let (full_halvings, shorter) = (halvings / n, (halvings % n) as f64);
        let half_diagonal = cube::mesh(full_halvings as u32) * (n as f64 - 0.75 * shorter).sqrt();
        let x = Point::unit(&centre);
        let bounds = self.system.cap_bounds(&x, cube::angle_within(&centre, half_diagonal));
        let margin = self.consider(x, bounds.centre);
        let lower_bound = self.margin(bounds.best.residual, bounds.worst.sigma_min);
        if lower_bound < self.upper_bound {
            self.cells.push(Cell { lower_bound, margin, centre, halvings });
        }
    }

    /// Halves the lowest cell, unless the search is over.
    fn branch(&mut self) -> bool {
        let n = self.system.dimension();
        let is_tight = self.upper_bound <= self.lower_bound() * (1.0 + self.tolerance);
        let can_halve = self.cells.peek().is_some_and(|cell| cell.halvings / n < MAX_HALVINGS);
        if is_tight || !can_halve || self.splits >= self.most_splits {
            return false;
        }
        let Cell { centre, halvings, .. } = self.cells.pop().expect("a cell was just seen");
        let side = halvings % n;
        let axis = side + usize::from(side >= cube::face(&centre));
        for (mut half, sign) in [(centre.clone(), -1.0), (centre, 1.0)] {
            half[axis] += sign * cube::mesh((halvings / n + 1) as u32);
            self.bound(half, halvings + 1);
        }
        self.splits += 1;
        if self.splits >= FIRST_SINGULAR_CHECK && self.splits.is_power_of_two() && self.lower_bound() == 0.0 {
            self.seek_singular_zero();
        }
        true
    }

    /// No cell around a singular zero gets a lower bound above 0, so finding one ends the search.
    fn seek_singular_zero(&mut self) {
        let x = self.system.descend(&self.point);
        self.consider(x, self.system.evaluate(Double, &x));
        if self.system.is_singular_zero(&x) {
            self.most_splits = self.splits;
        }
    }
}

/// Two evaluations, and the heap's share.
fn split_cost(system: &FloatSystem) -> u64 {
    2 * system.cost() as u64 + HEAP_WORK
}
