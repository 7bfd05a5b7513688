//! Cones of lines through the origin: the balls of projective space.

use crate::numeric::{Interval, power_of_two};
use crate::sphere::{dot, norm, ray_chord};

/// A relative error that covers the rounding of a few dozen operations.
pub(super) const SLACK: f64 = power_of_two(-44);
/// Cones this near count as touching. It is far above the rounding error of a chord.
const CONTACT: f64 = 1e-12;
/// A shorter mean of axes has no direction to speak of.
const SHORTEST_MEAN: f64 = 0.1;

/// The lines within an angle of the line through a unit vector.
#[derive(Clone, Debug)]
pub struct Cone {
    pub axis: Vec<f64>,
    pub angle: f64,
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
        if length > SHORTEST_MEAN {
            axis = middle.iter().map(|y| y / length).collect();
        }
        Self { angle: cones.map(|cone| cone.angle_about(&axis)).fold(0.0, f64::max), axis }
    }

    /// True if the cones meet, and perhaps if they nearly do.
    pub fn touches(&self, other: &Self) -> bool {
        ray_chord(&self.axis, &other.axis) <= self.angle + other.angle + CONTACT
    }

    /// An angle about the unit vector `axis` that holds this cone.
    pub fn angle_about(&self, axis: &[f64]) -> f64 {
        let between = 2.0 * (0.5 * ray_chord(&self.axis, axis)).asin();
        (between + self.angle) * (1.0 + SLACK) + (axis.len() + 2) as f64 * f64::EPSILON
    }
}

/// The connected components of the graph in which i and j are joined if their cones touch and
/// `may_join` them.
pub fn connected_components(cones: &[Cone], may_join: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let mut left: Vec<_> = (0..cones.len()).rev().collect();
    let mut components = Vec::new();
    while let Some(seed) = left.pop() {
        let (mut members, mut next) = (vec![seed], 0);
        while let Some(&i) = members.get(next) {
            members.extend(left.extract_if(.., |&mut j| may_join(i, j) && cones[i].touches(&cones[j])));
            next += 1;
        }
        components.push(members);
    }
    components
}
