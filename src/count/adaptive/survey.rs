//! Sums up any number of cells as a few boxes that hold them, and finds which boxes hang together.

use std::collections::HashMap;

use super::patch::{Cone, Patch};
use crate::numeric::power_of_two;

/// Moves the buckets' walls off the round numbers, where zeros like to lie.
const OFFSET: f64 = 1.213_706_893;

#[derive(Clone)]
pub struct Hull {
    pub patch: Patch,
    /// The least [`Patch::nearest`] of its cells.
    pub nearest: f64,
}

/// Buckets on a grid, which is coarsened whenever there are more than `capacity`.
#[derive(Clone)]
pub struct Survey {
    pub hulls: Vec<Hull>,
    keys: Vec<u128>,
    places: HashMap<u128, usize>,
    capacity: usize,
    /// A key has `bits` bits for each axis, below those of the face. `mask` keeps the leading ones.
    bits: usize,
    mask: u128,
    /// The lowest bit of each axis that `mask` keeps.
    finest: u128,
}

impl Survey {
    /// `capacity` exceeds the number n + 1 of faces.
    pub fn new(n: usize, capacity: usize) -> Self {
        let bits = (120 / n).min(40);
        let finest = (0..n).fold(0, |ones, _| ones << bits | 1);
        Self { hulls: Vec::new(), keys: Vec::new(), places: HashMap::new(), capacity, bits, mask: !0, finest }
    }

    fn key(&self, patch: &Patch) -> u128 {
        let axes = patch.coordinates().iter().enumerate().filter(|&(j, _)| j != patch.face);
        let steps = 0.4 * power_of_two(self.bits as i64);
        let key = axes.fold(patch.face as u128, |key, (_, y)| {
            key << self.bits | ((y.midpoint() + OFFSET) * steps) as u64 as u128
        });
        key & self.mask
    }

    /// The index of the hull that holds a patch which was added.
    pub fn place(&self, patch: &Patch) -> usize {
        self.places[&self.key(patch)]
    }

    pub fn add(&mut self, patch: Patch, scale: &[i64]) {
        self.add_hull(Hull { patch, nearest: patch.nearest(scale) });
    }

    pub fn add_hull(&mut self, hull: Hull) {
        self.insert(self.key(&hull.patch), hull);
        while self.hulls.len() > self.capacity {
            self.mask &= !self.finest;
            self.finest <<= 1;
            self.places.clear();
            for (key, hull) in std::mem::take(&mut self.keys).into_iter().zip(std::mem::take(&mut self.hulls))
            {
                self.insert(key & self.mask, hull);
            }
        }
    }

    fn insert(&mut self, key: u128, hull: Hull) {
        let place = *self.places.entry(key).or_insert(self.hulls.len());
        if let Some(known) = self.hulls.get_mut(place) {
            known.patch.include(&hull.patch);
            known.nearest = known.nearest.min(hull.nearest);
        } else {
            self.hulls.push(hull);
            self.keys.push(key);
        }
    }
}

/// Holds those of `hulls` that are on the first one's face. Panics if there is none.
pub fn merged<'a>(mut hulls: impl Iterator<Item = &'a Hull>) -> Patch {
    let mut patch = hulls.next().expect("a hull").patch;
    let face = patch.face;
    hulls.filter(|hull| hull.patch.face == face).for_each(|hull| patch.include(&hull.patch));
    patch
}

/// The connected components of the graph in which i and j are joined if their cones touch and
/// `may_join` them.
pub fn components(cones: &[Cone], may_join: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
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
