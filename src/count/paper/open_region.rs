//! Where a level leaves room for a zero, as boxes for the picture.
//!
//! A grid point above the threshold T of test (ii) clears the points of the cube that are nearest to it: a
//! box of side η about it. The *open region* is the union of the boxes of the other points. It shrinks from
//! level to level. A point at most T/2 at the next level is within η/2 of its neighbours at this one in each
//! coordinate, over which ‖f‖∞ changes by less than T/π, so they are all open.

use rustc_hash::FxHashMap;

use super::snapshot::{Boxes, MAX_CELLS};
use crate::numeric::Real;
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
    /// Each block, with the least and greatest coordinates of its points.
    hulls: Vec<(Block, Point, Point)>,
    /// Where each block is in `hulls`.
    indices: FxHashMap<Block, usize>,
    /// That of the last point. The next is most often in the same block, which spares the hash.
    last: usize,
}

impl OpenRegion {
    pub fn new(eta: f64) -> Self {
        Self { eta, side: eta, hulls: Vec::new(), indices: FxHashMap::default(), last: 0 }
    }

    /// Adds the grid point y, to each face that it or its antipode lies on.
    pub fn insert(&mut self, y: &[f64]) {
        for face in (0..y.len()).filter(|&j| y[j].abs() == 1.0) {
            if y[face] > 0.0 {
                self.absorb(face, y, y);
            } else {
                let antipode = -Point::new(y);
                self.absorb(face, &antipode, &antipode);
            }
        }
        while self.hulls.len() > MAX_CELLS {
            self.side *= 2.0;
            self.indices.clear();
            for ((face, _), lower, upper) in std::mem::take(&mut self.hulls) {
                self.absorb(face, &lower, &upper);
            }
        }
    }

    fn absorb(&mut self, face: usize, lower: &[f64], upper: &[f64]) {
        let places = lower.iter().map(|y| ((y + 1.0) / self.side) as i64);
        let is_last = |((last_face, last_places), ..): &(Block, Point, Point)| {
            *last_face == face && places.clone().zip(last_places).all(|(place, &last)| place == last)
        };
        if !self.hulls.get(self.last).is_some_and(is_last) {
            let mut block = (face, [0; MAX_COORDINATES]);
            block.1.iter_mut().zip(places).for_each(|(slot, place)| *slot = place);
            self.last = *self.indices.entry(block).or_insert_with(|| {
                self.hulls.push((block, Point::new(lower), Point::new(upper)));
                self.hulls.len() - 1
            });
        }
        let (_, least, greatest) = &mut self.hulls[self.last];
        least.iter_mut().zip(lower).for_each(|(least, &y)| *least = least.at_most(y));
        greatest.iter_mut().zip(upper).for_each(|(greatest, &y)| *greatest = greatest.at_least(y));
    }

    pub fn boxes(&self) -> Boxes {
        // A shared box reaches to the next block, so that it holds the shared boxes of later levels.
        let ahead = if self.side > self.eta { self.eta } else { 0.5 * self.eta };
        let widened = self.hulls.iter().map(|&((face, _), ref lower, ref upper)| {
            let behind = |j: usize| if j == face { 1.0 } else { (lower[j] - 0.5 * self.eta).max(-1.0) };
            (Point::from_fn(lower.len(), behind), cube::far_corner(upper, ahead))
        });
        widened.collect()
    }
}
