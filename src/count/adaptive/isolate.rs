//! Proves that a box holds exactly one zero, and that it is simple.
//!
//! On the cube, let g = W·f satisfy gᵢ(u) = uᵢ + offsetᵢ + eᵢ(u) with |eᵢ(0)| + ‖∇eᵢ‖₁ ≤ Lᵢ. If
//! |offsetᵢ| + Lᵢ < 1 for each i, then u ↦ u − g(u) contracts the cube into itself.

use serde::{Deserialize, Serialize};

use super::cell::{self, Cell};
use super::kernel::{Finding, Kernel, NewtonRow};
use crate::numeric::{binary_exponent, power_of_two};

/// What |offset| + L may be on a region, and on a core.
const REGION_BOUND: f64 = 0.875;
const CORE_BOUND: f64 = 0.49;
const NEWTON_STEPS: usize = 6;

/// A box that passes the test, in a frame's coordinates.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Contraction {
    pub centre: Vec<f64>,
    pub radius: Vec<f64>,
    /// W, row by row.
    pub rows: Vec<Vec<f64>>,
    /// The greatest Lᵢ.
    pub lipschitz: f64,
    /// Where Newton's method goes from the centre, in radii.
    pub step: Vec<f64>,
}

/// A zero, in a small core well inside a region that holds no other.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Isolation {
    /// Twice as wide as the cell, so that a zero on the cell's boundary is inside.
    pub region: Contraction,
    pub core: Contraction,
}

/// Whether the test will probably pass on a box twice as wide.
pub fn is_promising(rows: &[NewtonRow]) -> bool {
    rows.iter().all(|row| 0.5 * row.offset.abs() + 2.2 * row.bending + 64.0 * row.rounding <= REGION_BOUND)
}

struct Trial {
    centre: Vec<f64>,
    radius: Vec<f64>,
    region: Option<Contraction>,
    core: Option<Contraction>,
    over: bool,
}

/// Tries each of at most `kernel.lanes()` cells.
pub fn isolate(kernel: &mut dyn Kernel, cells: &[Cell]) -> Vec<Option<Isolation>> {
    let start = |cell: &Cell| Trial {
        centre: cell.sides.iter().copied().map(cell::centre).collect(),
        radius: cell.sides.iter().copied().map(cell::width).collect(),
        region: None,
        core: None,
        over: false,
    };
    let mut trials: Vec<_> = cells.iter().map(start).collect();
    let mut finding = Finding::default();
    for _ in 0..=NEWTON_STEPS {
        let active: Vec<_> = (0..trials.len()).filter(|&lane| !trials[lane].over).collect();
        if active.is_empty() {
            break;
        }
        active.iter().for_each(|&lane| kernel.load(lane, &trials[lane].centre, &trials[lane].radius));
        kernel.examine(true);
        for lane in active {
            kernel.read(lane, &mut finding);
            let n = trials[lane].centre.len();
            let multipliers = || (n..2 * n).map(|row| kernel.multipliers(lane, row)).collect();
            trials[lane].advance(&finding.newton[..n], multipliers);
        }
    }
    trials.into_iter().map(|trial| Some(Isolation { region: trial.region?, core: trial.core? })).collect()
}

impl Trial {
    /// Tests the box in hand, and takes a Newton step.
    fn advance(&mut self, rows: &[NewtonRow], multipliers: impl Fn() -> Vec<Vec<f64>>) {
        let greatest = |part: fn(&NewtonRow) -> f64| rows.iter().map(part).fold(0.0, f64::max);
        let passes =
            |bound: f64| rows.iter().all(|row| row.offset.abs() + row.bending + row.rounding <= bound);
        let proof = || Contraction {
            centre: self.centre.clone(),
            radius: self.radius.clone(),
            rows: multipliers(),
            lipschitz: greatest(|row| row.bending + row.rounding) * (1.0 + power_of_two(-20)),
            step: rows.iter().map(|row| -row.offset).collect(),
        };
        let mut shrink = 1.0;
        if self.region.is_none() {
            self.region = passes(REGION_BOUND).then(proof);
            // Bending grows with the radius and rounding with its inverse: L is least where they are equal.
            let balance = greatest(|row| row.rounding) / greatest(|row| row.bending);
            shrink = power_of_two((binary_exponent(balance) / 2).clamp(-30, -6));
        } else if passes(CORE_BOUND) {
            (self.core, self.over) = (Some(proof()), true);
            return;
        }
        for ((c, r), row) in self.centre.iter_mut().zip(&mut self.radius).zip(rows) {
            *c -= *r * row.offset;
            *r *= shrink;
        }
        let inside = |region: &Contraction| {
            (0..rows.len()).all(|j| {
                (self.centre[j] - region.centre[j]).abs() + self.radius[j] <= 0.95 * region.radius[j]
            })
        };
        self.over = !self.region.as_ref().is_some_and(inside);
    }
}
