//! Where a level leaves room for a zero, as boxes for the picture.
//!
//! A grid point above the threshold T of test (ii) clears the points of the cube that are nearest to it: a
//! box of side η about it. The *open region* is the union of the boxes of the other points. It shrinks from
//! level to level. A point at most T/2 at the next level is within η/2 of its neighbours at this one in each
//! coordinate, over which ‖f‖∞ changes by less than T/π, so they are all open.

use rustc_hash::FxHashMap;

use super::snapshot::{Boxes, MAX_CELLS};
use crate::poly::MAX_COORDINATES;
use crate::sphere::{Point, cube};

/// A face of the cube, and the place of a block on it.
type Block = (usize, [i64; MAX_COORDINATES]);

/// The points of one level that clear nothing. Past a budget, those in a block of 2, 4, … points a side
/// share their bounding box.
pub(super) struct OpenRegion {
    eta: f64,
    /// The side of a block.
    side: f64,
    /// The least and greatest coordinates of the points in each block.
    hulls: FxHashMap<Block, (Point, Point)>,
}

impl OpenRegion {
    pub fn new(eta: f64) -> Self {
        Self { eta, side: eta, hulls: FxHashMap::default() }
    }

    /// Adds the grid point on the ray of x, to each face that it or its antipode lies on.
    pub fn insert(&mut self, x: &[f64]) {
        let unit = self.eta * x.iter().fold(0.0, |most, x| x.abs().max(most));
        let y = Point::from_fn(x.len(), |j| (x[j] / unit).round() * self.eta);
        for face in (0..y.len()).filter(|&j| y[j].abs() == 1.0) {
            let y = if y[face] < 0.0 { -y } else { y };
            self.absorb(face, y, y);
        }
        while self.hulls.len() > MAX_CELLS {
            self.side *= 2.0;
            for ((face, _), (lower, upper)) in std::mem::take(&mut self.hulls) {
                self.absorb(face, lower, upper);
            }
        }
    }

    fn absorb(&mut self, face: usize, lower: Point, upper: Point) {
        let mut place = [0; MAX_COORDINATES];
        place.iter_mut().zip(lower.iter()).for_each(|(place, y)| *place = ((y + 1.0) / self.side) as i64);
        let hull = self.hulls.entry((face, place)).or_insert((lower, upper));
        for j in 0..lower.len() {
            (hull.0[j], hull.1[j]) = (hull.0[j].min(lower[j]), hull.1[j].max(upper[j]));
        }
    }

    pub fn boxes(&self) -> Boxes {
        // A shared box reaches to the next block, so that it holds the shared boxes of later levels.
        let ahead = if self.side > self.eta { self.eta } else { 0.5 * self.eta };
        let widened = self.hulls.iter().map(|(&(face, _), (lower, upper))| {
            let behind = |j: usize| if j == face { 1.0 } else { (lower[j] - 0.5 * self.eta).max(-1.0) };
            (Point::from_fn(lower.len(), behind), cube::far_corner(upper, ahead))
        });
        widened.collect()
    }
}
