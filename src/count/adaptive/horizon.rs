//! The box [-R, R]ⁿ beyond which cells wait.

use serde::{Deserialize, Serialize};

use super::cell::{Grid, Side, is_frozen, width};
use super::frame::Frame;
use crate::numeric::{Interval, power_of_two, times_power_of_two};

/// A cell is beyond the box where some |Yⱼ| exceeds `slopes[j - 1]`·|Y₀|. No claim rests on this:
/// the report measures the cells that are left.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Horizon {
    pub radius: f64,
    /// Whether cells are cut along it.
    pub is_sharp: bool,
    slopes: Vec<f64>,
}

impl Horizon {
    pub fn new(radius: f64, is_sharp: bool, scale: &[i64]) -> Self {
        let slope = |&s: &i64| times_power_of_two(radius, -s) * (1.0 + power_of_two(-40));
        Self { radius, is_sharp, slopes: scale[1..].iter().map(slope).collect() }
    }

    pub fn hides(&self, frame: &Frame, sides: &[Side]) -> bool {
        let coordinate = |j: usize| {
            let axis = j - usize::from(j > frame.face);
            if j == frame.face { Interval::point(1.0) } else { frame.enclosure(axis, sides[axis]) }
        };
        let reach = coordinate(0).magnitude();
        self.slopes.iter().zip(1..).any(|(slope, j)| coordinate(j).mignitude() > slope * reach)
    }

    /// Where a cut across the axis Y₀ puts a good part of a cell beyond the box.
    pub fn cut(&self, frame: &Frame, side @ [lower, upper]: Side) -> Option<f64> {
        let slope = self.slopes[frame.face.checked_sub(1).filter(|_| self.is_sharp)?];
        let edge = (1.0 - power_of_two(-40)) / slope;
        let [from, to] = [-edge, edge].map(|y| frame.locate(0, y).clamp(lower, upper));
        if to - from < 0.25 * width(side) || is_frozen(side) {
            return None;
        }
        let grid = Grid::of(side);
        [(to < upper).then(|| grid.floor(to)), (from > lower).then(|| grid.ceil(from))]
            .into_iter()
            .flatten()
            .find(|&at| lower < at && at < upper)
    }
}

/// The double nearest to digits·10^exponent.
fn decimal(digits: f64, exponent: i32) -> f64 {
    format!("{digits}e{exponent}").parse().unwrap_or(f64::INFINITY)
}

/// The first two decimal digits of x > 0 as an integer, and the exponent of the second.
fn leading_digits(x: f64) -> (f64, i32) {
    let text = format!("{x:.17e}");
    let exponent = text.split_once('e').and_then(|(_, exponent)| exponent.parse::<i32>().ok());
    (text[..3].replace('.', "").parse().unwrap_or(0.0), exponent.unwrap_or(0) - 1)
}

/// x > 0, rounded down to two decimal digits.
pub fn round_down(x: f64) -> f64 {
    let (digits, exponent) = leading_digits(x);
    decimal(digits, exponent).min(x)
}

/// The next of 1, 2, 5, 10, 20, … above x > 0.
pub fn next_rung(x: f64) -> f64 {
    let (_, exponent) = leading_digits(x);
    let mut rungs = [20.0, 50.0, 100.0, 200.0].into_iter().map(|digits| decimal(digits, exponent));
    rungs.find(|&rung| rung > x).unwrap_or(f64::INFINITY)
}
