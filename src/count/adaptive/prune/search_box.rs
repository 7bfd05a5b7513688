//! The search box [-R, R]ⁿ. Cells outside it are deferred until it grows.
//!
//! No claim rests on it: a report measures the cells that are open, wherever they wait.

use serde::{Deserialize, Serialize};

use crate::count::adaptive::cells::cell::{CutGrid, Side, is_indivisible, width};
use crate::count::adaptive::equations::LocalChart;
use crate::numeric::{Interval, power_of_two, times_power_of_two};

/// Keeps deferred cells clear of the box by more than rounding, so that a report can tell that they are.
const CLEARANCE: f64 = power_of_two(-40);
/// A cut along the boundary must defer this share of a side, or halving does as well.
const LEAST_DEFERRED: f64 = 0.25;

/// What happens to a cell that lies across the boundary of the box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Boundary {
    /// It is cut there.
    Cut,
    /// It is treated like any other.
    Ignored,
}

/// A cell is outside where some |Yⱼ| exceeds `slopes[j - 1]`·|Y₀| throughout.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SearchBox {
    pub radius: f64,
    boundary: Boundary,
    slopes: Vec<f64>,
}

impl SearchBox {
    pub fn new(radius: f64, boundary: Boundary, scale: &[i64]) -> Self {
        let slope = |&s: &i64| times_power_of_two(radius, -s) * (1.0 + CLEARANCE);
        Self { radius, boundary, slopes: scale[1..].iter().map(slope).collect() }
    }

    pub fn is_outside(&self, chart: &LocalChart, sides: &[Side]) -> bool {
        let coordinate = |j: usize| {
            let axis = j - usize::from(j > chart.face);
            if j == chart.face { Interval::point(1.0) } else { chart.enclosure(axis, sides[axis]) }
        };
        let divisor = coordinate(0).magnitude();
        self.slopes.iter().zip(1..).any(|(slope, j)| coordinate(j).mignitude() > slope * divisor)
    }

    /// Where a cut across the axis Y₀ puts a good part of a cell outside the box.
    pub fn cut(&self, chart: &LocalChart, side @ [lower, upper]: Side) -> Option<f64> {
        let slope = self.slopes[chart.face.checked_sub(1).filter(|_| self.boundary == Boundary::Cut)?];
        let edge = (1.0 - CLEARANCE) / slope;
        let [from, to] = [-edge, edge].map(|y| chart.locate(0, y).clamp(lower, upper));
        if to - from < LEAST_DEFERRED * width(side) || is_indivisible(side) {
            return None;
        }
        let grid = CutGrid::of(side);
        [(to < upper).then(|| grid.floor(to)), (from > lower).then(|| grid.ceil(from))]
            .into_iter()
            .flatten()
            .find(|&at| lower < at && at < upper)
    }
}
