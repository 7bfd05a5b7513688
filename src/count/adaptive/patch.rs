//! Boxes of rays in homogeneous coordinates, with bounds on where they lie for the user.

use std::f64::consts::FRAC_PI_2;

use super::snapshot;
use crate::numeric::{Interval, binary_exponent, power_of_two, times_power_of_two};
use crate::poly::MAX_COORDINATES;
use crate::sphere::{dot, norm, ray_chord};

/// Covers the rounding of a few dozen operations.
const SLACK: f64 = power_of_two(-44);

/// Intervals for the coordinates Y, of which the face's is 1.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub face: usize,
    size: usize,
    intervals: [Interval; MAX_COORDINATES],
}

/// The lines within an angle of the line through a unit vector.
#[derive(Clone, Debug)]
pub struct Cone {
    pub axis: Vec<f64>,
    pub angle: f64,
}

impl Patch {
    pub fn new(face: usize, sides: impl Iterator<Item = Interval>) -> Self {
        let mut patch = Self { face, size: 1, intervals: [Interval::point(1.0); MAX_COORDINATES] };
        for (axis, side) in sides.enumerate() {
            patch.intervals[axis + usize::from(axis >= face)] = side;
            patch.size += 1;
        }
        patch
    }

    pub fn coordinates(&self) -> &[Interval] {
        &self.intervals[..self.size]
    }

    /// Grows to hold another patch of the same face.
    pub fn include(&mut self, other: &Self) {
        for (own, new) in self.intervals.iter_mut().zip(other.coordinates()) {
            *own = Interval { lower: own.lower.min(new.lower), upper: own.upper.max(new.upper) };
        }
    }

    pub fn reaches_infinity(&self) -> bool {
        self.intervals[0].contains_zero()
    }

    /// Less than max |xⱼ| at each affine point of the patch, or 0.
    pub fn nearest(&self, scale: &[i64]) -> f64 {
        let reach = self.intervals[0].magnitude();
        let least = |(y, &s): (&Interval, &i64)| {
            times_power_of_two((y.mignitude() / reach).next_down(), s).next_down()
        };
        self.coordinates().iter().zip(scale).skip(1).map(least).fold(0.0, f64::max)
    }

    /// The user's coordinates X, all divided by a power of two that keeps them in range.
    fn scaled(&self, scale: &[i64]) -> Vec<Interval> {
        let pairs = || self.coordinates().iter().zip(scale);
        let top = pairs().map(|(y, s)| binary_exponent(y.magnitude()) + s).max().unwrap_or(0);
        pairs().map(|(y, s)| y.times_power_of_two(s - top)).collect()
    }

    /// Holds the patch, on the sphere of the coordinates 2^scale·Y.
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
        if sine < 0.999 {
            let angle = sine.asin() * (1.0 + SLACK) + 2.0 * f64::EPSILON;
            return Cone { axis: middle.iter().map(|m| m / length).collect(), angle };
        }
        Cone { axis: (0..self.size).map(|j| f64::from(j == self.face)).collect(), angle: FRAC_PI_2 }
    }

    /// Holds the patch, on the sphere of the coordinates Y.
    pub fn balanced_cone(&self) -> Cone {
        self.cone(&[0; MAX_COORDINATES])
    }

    pub fn picture(&self, scale: &[i64]) -> snapshot::BoxCorners {
        let ends = |end: fn(&Interval) -> f64| {
            let scaled = |(y, s)| times_power_of_two(end(y), s - scale[self.face]).clamp(-1e150, 1e150);
            self.coordinates().iter().zip(scale).map(scaled).collect()
        };
        snapshot::BoxCorners { lower: ends(|y| y.lower), upper: ends(|y| y.upper) }
    }
}

impl Cone {
    /// Holds all of `cones`, of which there is at least one.
    pub fn around<'a>(cones: impl Iterator<Item = &'a Self> + Clone) -> Self {
        let mut axis = cones.clone().next().map(|cone| cone.axis.clone()).unwrap_or_default();
        let mut extent = vec![Interval { lower: 1.0, upper: -1.0 }; axis.len()];
        for cone in cones.clone() {
            let sign = dot(&cone.axis, &axis).signum();
            for (side, y) in extent.iter_mut().zip(&cone.axis) {
                *side = Interval { lower: side.lower.min(sign * y), upper: side.upper.max(sign * y) };
            }
        }
        let middle: Vec<_> = extent.iter().map(|side| side.midpoint()).collect();
        let length = norm(&middle);
        if length > 0.1 {
            axis = middle.iter().map(|y| y / length).collect();
        }
        Self { angle: cones.map(|cone| cone.angle_about(&axis)).fold(0.0, f64::max), axis }
    }

    /// True if the cones meet, and perhaps if they nearly do.
    pub fn touches(&self, other: &Self) -> bool {
        ray_chord(&self.axis, &other.axis) <= self.angle + other.angle + 1e-12
    }

    /// An angle about the unit vector `axis` that holds this cone.
    pub fn angle_about(&self, axis: &[f64]) -> f64 {
        let between = 2.0 * (0.5 * ray_chord(&self.axis, axis)).asin();
        (between + self.angle) * (1.0 + SLACK) + (axis.len() + 2) as f64 * f64::EPSILON
    }
}
