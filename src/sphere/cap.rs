//! Balls of the sphere.

use super::{Point, ray_chord, ray_distance};

/// The points within the angle `radius` of `centre`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Cap {
    pub centre: Point,
    pub radius: f64,
}

impl Cap {
    /// Whether `other` or its antipode lies inside.
    pub fn holds_either(&self, other: &Self) -> bool {
        // An angle is at most its chord c times 1 + c², which spares the arctangent.
        let (room, chord) = (self.radius - other.radius, ray_chord(&self.centre, &other.centre));
        chord <= room
            && (chord * (1.0 + chord * chord) <= room || ray_distance(&self.centre, &other.centre) <= room)
    }
}
