//! Boxes in homogeneous coordinates, with bounds on where they lie for the user.

use std::f64::consts::FRAC_PI_2;

use super::cone::{Cone, SLACK};
use crate::numeric::{Interval, binary_exponent, times_power_of_two};
use crate::poly::MAX_COORDINATES;
use crate::sphere::norm;

/// Nearer to 1 than this, `asin` magnifies the error of a sine past [`SLACK`].
const GREATEST_SINE: f64 = 0.999;

/// Intervals for the balanced coordinates Y, of which the face's is 1. Methods that take `scale`
/// answer in the user's coordinates Xⱼ = 2^scaleⱼ·Yⱼ.
#[derive(Clone, Copy, Debug)]
pub struct ProjectiveBox {
    pub face: usize,
    size: usize,
    intervals: [Interval; MAX_COORDINATES],
}

impl ProjectiveBox {
    pub fn new(face: usize, sides: impl Iterator<Item = Interval>) -> Self {
        let mut bounds = Self { face, size: 1, intervals: [Interval::point(1.0); MAX_COORDINATES] };
        for (axis, side) in sides.enumerate() {
            bounds.intervals[axis + usize::from(axis >= face)] = side;
            bounds.size += 1;
        }
        bounds
    }

    pub fn coordinates(&self) -> &[Interval] {
        &self.intervals[..self.size]
    }

    /// Grows to hold another box of the same face.
    pub fn include(&mut self, other: &Self) {
        for (own, new) in self.intervals.iter_mut().zip(other.coordinates()) {
            *own = Interval { lower: own.lower.min(new.lower), upper: own.upper.max(new.upper) };
        }
    }

    pub fn reaches_infinity(&self) -> bool {
        self.intervals[0].contains_zero()
    }

    /// Less than max |xⱼ| at each affine point of the box, or 0.
    pub fn least_norm(&self, scale: &[i64]) -> f64 {
        let divisor = self.intervals[0].magnitude();
        let least = |(y, &s): (&Interval, &i64)| {
            times_power_of_two((y.mignitude() / divisor).next_down(), s).next_down()
        };
        self.coordinates().iter().zip(scale).skip(1).map(least).fold(0.0, f64::max)
    }

    /// The user's coordinates X, all divided by a power of two that keeps them in range.
    fn scaled(&self, scale: &[i64]) -> Vec<Interval> {
        let pairs = || self.coordinates().iter().zip(scale);
        let top = pairs().map(|(y, s)| binary_exponent(y.magnitude()) + s).max().unwrap_or(0);
        pairs().map(|(y, s)| y.times_power_of_two(s - top)).collect()
    }

    /// Holds the box, on the sphere of the coordinates 2^scale·Y.
    pub fn cone(&self, scale: &[i64]) -> Cone {
        let sides = self.scaled(scale);
        let middle: Vec<_> = sides.iter().map(|side| side.midpoint()).collect();
        let length = norm(&middle);
        let reach = norm(
            &sides
                .iter()
                .zip(&middle)
                .map(|(side, m)| (side.upper - m).max(m - side.lower))
                .collect::<Vec<_>>(),
        );
        let sine = reach / length * (1.0 + SLACK);
        if sine < GREATEST_SINE {
            let angle = sine.asin() * (1.0 + SLACK) + 2.0 * f64::EPSILON;
            return Cone { axis: middle.iter().map(|m| m / length).collect(), angle };
        }
        Cone { axis: (0..self.size).map(|j| f64::from(j == self.face)).collect(), angle: FRAC_PI_2 }
    }

    /// Holds the box, on the sphere of the coordinates Y.
    pub fn balanced_cone(&self) -> Cone {
        self.cone(&[0; MAX_COORDINATES])
    }
}
