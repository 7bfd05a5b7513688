//! A Krawczyk-style test, which proves that a box holds exactly one zero, and that it is simple.
//!
//! With the preconditioner W, let g = W·f satisfy gᵢ(u) = uᵢ + offsetᵢ + eᵢ(u) on the cube, where
//! |eᵢ(0)| + ‖∇eᵢ‖₁ ≤ Lᵢ. If |offsetᵢ| + Lᵢ < 1 for each i, then u ↦ u − g(u) maps the cube into itself
//! with a Lipschitz constant below 1, and Banach's theorem gives it one fixed point. Krawczyk's own test
//! bounds the same map by an interval Jacobian; here the Taylor model does.
//!
//! Every coefficient of a row enters that sum by its distance from 0 or 1, so an overflow fails the test.

use serde::{Deserialize, Serialize};

use super::kernel::{Analysis, Goal, Kernel, KrawczykRow};
use crate::count::adaptive::cells::{Cell, cell};
use crate::numeric::{binary_exponent, power_of_two};

/// What |offset| + L may be on a region. The gap to 1 keeps the zero strictly inside.
const REGION_BOUND: f64 = 0.875;
/// The same on an enclosure: below 1/2, which its refinement needs.
const ENCLOSURE_BOUND: f64 = 0.49;
/// An enclosure stays within this share of its region's radius, which leaves room for rounding.
const INNER_SHARE: f64 = 0.95;
/// Covers the rounding of L itself.
const LIPSCHITZ_SLACK: f64 = 1.0 + power_of_two(-20);

/// The enclosures that are tried in a region, each a Newton step on. After that, halving is cheaper.
const NEWTON_STEPS: usize = 6;
/// log₂ of an enclosure's radius over its region's: well inside it, and well above rounding.
const SHRINK_EXPONENTS: [i64; 2] = [-30, -6];

/// How the terms of the test are expected to grow on a box twice as wide. A wrong guess only costs time.
const NONLINEARITY_GROWTH: f64 = 2.2;
/// Far more than rounding does grow: an enclosure, which is smaller, must pass too.
const ROUNDING_GROWTH: f64 = 64.0;

/// A box that passes the test, in a chart's coordinates.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct KrawczykBox {
    pub centre: Vec<f64>,
    pub radius: Vec<f64>,
    /// W, row by row.
    pub preconditioner: Vec<Vec<f64>>,
    /// The greatest Lᵢ.
    pub lipschitz: f64,
    /// Where Newton's method goes from the centre, in radii.
    pub step: Vec<f64>,
}

/// A zero, in a small enclosure well inside a region that holds no other.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct KrawczykProof {
    /// Twice as wide as the cell, so that a zero on the cell's boundary is inside.
    pub region: KrawczykBox,
    pub enclosure: KrawczykBox,
}

/// Whether the test will probably pass on a box twice as wide.
pub fn is_promising(rows: &[KrawczykRow]) -> bool {
    rows.iter().all(|row| {
        0.5 * row.offset.abs() + NONLINEARITY_GROWTH * row.nonlinearity + ROUNDING_GROWTH * row.rounding
            <= REGION_BOUND
    })
}

/// The boxes that have passed for one cell, and the box to try next.
struct Trial {
    centre: Vec<f64>,
    radius: Vec<f64>,
    region: Option<KrawczykBox>,
    enclosure: Option<KrawczykBox>,
    is_over: bool,
}

/// Tries each of at most `kernel.lanes()` cells.
pub fn prove(kernel: &mut dyn Kernel, cells: &[Cell]) -> Vec<Option<KrawczykProof>> {
    let start = |cell: &Cell| Trial {
        centre: cell.sides.iter().copied().map(cell::centre).collect(),
        radius: cell.sides.iter().copied().map(cell::width).collect(),
        region: None,
        enclosure: None,
        is_over: false,
    };
    let mut trials: Vec<_> = cells.iter().map(start).collect();
    let mut analysis = Analysis::default();
    for _ in 0..=NEWTON_STEPS {
        let active: Vec<_> = (0..trials.len()).filter(|&lane| !trials[lane].is_over).collect();
        if active.is_empty() {
            break;
        }
        active.iter().for_each(|&lane| kernel.load(lane, &trials[lane].centre, &trials[lane].radius));
        kernel.examine(Goal::Existence);
        for lane in active {
            kernel.read(lane, &mut analysis);
            let n = trials[lane].centre.len();
            let multipliers = || (n..2 * n).map(|row| kernel.multipliers(lane, row)).collect();
            trials[lane].advance(&analysis.krawczyk[..n], multipliers);
        }
    }
    trials
        .into_iter()
        .map(|trial| Some(KrawczykProof { region: trial.region?, enclosure: trial.enclosure? }))
        .collect()
}

impl Trial {
    /// Tests the box in hand, and takes a Newton step.
    fn advance(&mut self, rows: &[KrawczykRow], multipliers: impl Fn() -> Vec<Vec<f64>>) {
        let greatest = |part: fn(&KrawczykRow) -> f64| rows.iter().map(part).fold(0.0, f64::max);
        let passes =
            |bound: f64| rows.iter().all(|row| row.offset.abs() + row.nonlinearity + row.rounding <= bound);
        let proof = || KrawczykBox {
            centre: self.centre.clone(),
            radius: self.radius.clone(),
            preconditioner: multipliers(),
            lipschitz: greatest(|row| row.nonlinearity + row.rounding) * LIPSCHITZ_SLACK,
            step: rows.iter().map(|row| -row.offset).collect(),
        };
        let mut shrink = 1.0;
        if self.region.is_none() {
            self.region = passes(REGION_BOUND).then(proof);
            // Nonlinearity grows with the radius and rounding with its inverse: L is least where they are equal.
            let balance = greatest(|row| row.rounding) / greatest(|row| row.nonlinearity);
            shrink =
                power_of_two((binary_exponent(balance) / 2).clamp(SHRINK_EXPONENTS[0], SHRINK_EXPONENTS[1]));
        } else if passes(ENCLOSURE_BOUND) {
            (self.enclosure, self.is_over) = (Some(proof()), true);
            return;
        }
        for ((c, r), row) in self.centre.iter_mut().zip(&mut self.radius).zip(rows) {
            *c -= *r * row.offset;
            *r *= shrink;
        }
        let inside = |region: &KrawczykBox| {
            (0..rows.len()).all(|j| {
                (self.centre[j] - region.centre[j]).abs() + self.radius[j] <= INNER_SHARE * region.radius[j]
            })
        };
        self.is_over = !self.region.as_ref().is_some_and(inside);
    }
}
