//! Sums up any number of cells as a bounded number of boxes that hold them.

use std::collections::HashMap;

use super::projective_box::ProjectiveBox;
use crate::numeric::power_of_two;

/// A coordinate y in [-1, 1] is put in [0, 1) as (y + OFFSET)·SHRINK. The odd offset moves the
/// buckets' walls off the round numbers, where zeros like to lie.
const OFFSET: f64 = 1.213_706_893;
const SHRINK: f64 = 0.4;

/// The bits of a key for all axes, which leaves room for the face, and for one axis at most.
const KEY_BITS: usize = 120;
const AXIS_BITS: usize = 40;

/// A box that holds the cells of one bucket.
#[derive(Clone)]
pub struct Hull {
    pub bounds: ProjectiveBox,
    /// The least [`ProjectiveBox::least_norm`] of its cells.
    pub least_norm: f64,
}

/// Buckets on a grid, which is coarsened whenever there are more than `capacity`.
///
/// Invariant: each box that was added lies in one of the hulls.
#[derive(Clone)]
pub struct BucketGrid {
    hulls: Vec<Hull>,
    keys: Vec<u128>,
    indices: HashMap<u128, usize>,
    capacity: usize,
    /// A key has `bits` bits for each axis, below those of the face. `mask` keeps the leading ones.
    bits: usize,
    mask: u128,
    /// The lowest bit of each axis that `mask` keeps.
    finest: u128,
}

impl BucketGrid {
    /// `capacity` exceeds the number n + 1 of faces.
    pub fn new(n: usize, capacity: usize) -> Self {
        let bits = (KEY_BITS / n).min(AXIS_BITS);
        let finest = (0..n).fold(0, |ones, _| ones << bits | 1);
        Self {
            hulls: Vec::new(),
            keys: Vec::new(),
            indices: HashMap::new(),
            capacity,
            bits,
            mask: !0,
            finest,
        }
    }

    pub fn hulls(&self) -> &[Hull] {
        &self.hulls
    }

    fn key(&self, bounds: &ProjectiveBox) -> u128 {
        let axes = bounds.coordinates().iter().enumerate().filter(|&(j, _)| j != bounds.face);
        let steps = SHRINK * power_of_two(self.bits as i64);
        let key = axes.fold(bounds.face as u128, |key, (_, y)| {
            key << self.bits | ((y.midpoint() + OFFSET) * steps) as u64 as u128
        });
        key & self.mask
    }

    /// The index of the hull that holds a box which was added.
    pub fn index_of(&self, bounds: &ProjectiveBox) -> usize {
        self.indices[&self.key(bounds)]
    }

    pub fn add(&mut self, bounds: ProjectiveBox, scale: &[i64]) {
        self.insert(self.key(&bounds), Hull { bounds, least_norm: bounds.least_norm(scale) });
        while self.hulls.len() > self.capacity {
            self.mask &= !self.finest;
            self.finest <<= 1;
            self.indices.clear();
            for (key, hull) in std::mem::take(&mut self.keys).into_iter().zip(std::mem::take(&mut self.hulls))
            {
                self.insert(key & self.mask, hull);
            }
        }
    }

    fn insert(&mut self, key: u128, hull: Hull) {
        let index = *self.indices.entry(key).or_insert(self.hulls.len());
        if let Some(known) = self.hulls.get_mut(index) {
            known.bounds.include(&hull.bounds);
            known.least_norm = known.least_norm.min(hull.least_norm);
        } else {
            self.hulls.push(hull);
            self.keys.push(key);
        }
    }
}

/// Holds those of `hulls` that are on the first one's face. Panics if there is none.
pub fn merged<'a>(mut hulls: impl Iterator<Item = &'a Hull>) -> ProjectiveBox {
    let mut bounds = hulls.next().expect("a hull").bounds;
    let face = bounds.face;
    hulls.filter(|hull| hull.bounds.face == face).for_each(|hull| bounds.include(&hull.bounds));
    bounds
}
