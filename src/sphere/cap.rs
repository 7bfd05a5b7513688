//! Balls of the sphere.

use super::{Point, ray_distance};

/// The points within the angle `radius` of `centre`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cap {
    pub centre: Point,
    pub radius: f64,
}

impl Cap {
    /// Whether `other` or its antipode lies inside.
    pub fn holds_either(&self, other: &Self) -> bool {
        ray_distance(&self.centre, &other.centre) + other.radius <= self.radius
    }
}
