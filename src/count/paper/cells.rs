//! Collections of cells. Both take cells in the order of a sweep, where relatives stay together.

use std::collections::VecDeque;
use std::ops::Range;

use crate::sphere::{Point, cube};

const CORNERS_IN_A_CHUNK: usize = 2048;

/// A queue of corners that gives its memory back as it drains.
#[derive(Debug)]
pub(super) struct Queue {
    coordinates: usize,
    chunks: VecDeque<Vec<f64>>,
    /// The numbers already taken from the first chunk.
    taken: usize,
    len: usize,
    /// The cells of level 0 that come first. They can be too many to store.
    coarsest: Range<u64>,
}

impl Queue {
    pub fn new(n: usize) -> Self {
        Self { coordinates: n + 1, chunks: VecDeque::new(), taken: 0, len: 0, coarsest: 0..0 }
    }

    /// The cells of level 0.
    pub fn coarsest(n: usize) -> Self {
        Self { coarsest: 0..cube::coarsest_cells(n), ..Self::new(n) }
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.coordinates - 1);
    }

    pub fn len(&self) -> u64 {
        self.len as u64 + (self.coarsest.end - self.coarsest.start)
    }

    pub fn bytes(&self) -> usize {
        self.len * self.coordinates * size_of::<f64>()
    }

    #[inline]
    pub fn push(&mut self, corner: &[f64]) {
        let full = CORNERS_IN_A_CHUNK * self.coordinates;
        match self.chunks.back_mut() {
            Some(chunk) if chunk.len() < full => chunk.extend_from_slice(corner),
            _ => self.chunks.push_back(corner.to_vec()),
        }
        self.len += 1;
    }

    pub fn pop(&mut self) -> Option<Point> {
        if let Some(index) = self.coarsest.next() {
            return Some(cube::coarsest_cell(self.coordinates - 1, index));
        }
        let chunk = self.chunks.front()?;
        let corner = Point::new(&chunk[self.taken..][..self.coordinates]);
        self.taken += self.coordinates;
        self.len -= 1;
        if self.taken == chunk.len() {
            self.chunks.pop_front();
            self.taken = 0;
        }
        Some(corner)
    }
}

/// A cell of a [`Cover`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Tile {
    pub corner: Point,
    /// Of the corners given that it holds, the one with the least ‖f‖∞.
    pub lowest: Point,
    pub residual: f64,
}

/// A bounded number of cells of one level that hold all the cells given.
#[derive(Clone, Debug)]
pub(super) struct Cover {
    budget: usize,
    mesh: f64,
    /// `None` when even level 0 has too many: the cover is then the whole sphere.
    tiles: Option<Vec<Tile>>,
}

impl Cover {
    pub fn new(mesh: f64, budget: usize) -> Self {
        Self { budget, mesh, tiles: Some(Vec::new()) }
    }

    pub fn whole_sphere() -> Self {
        Self { budget: 0, mesh: 1.0, tiles: None }
    }

    pub fn tiles(&self) -> Option<&[Tile]> {
        self.tiles.as_deref()
    }

    pub fn far_corner(&self, tile: &Tile) -> Point {
        cube::far_corner(&tile.corner, self.mesh)
    }

    pub fn insert(&mut self, y: &[f64], residual: f64) {
        let Some(tiles) = &mut self.tiles else { return };
        Self::absorb(tiles, self.mesh, y, residual);
        while let Some(finer) = self.tiles.take_if(|tiles| tiles.len() > self.budget) {
            if self.mesh < 1.0 {
                self.mesh *= 2.0;
                let coarser = self.tiles.insert(Vec::new());
                finer.iter().for_each(|tile| Self::absorb(coarser, self.mesh, &tile.lowest, tile.residual));
            }
        }
    }

    fn absorb(tiles: &mut Vec<Tile>, mesh: f64, y: &[f64], residual: f64) {
        let holds = |tile: &Tile| tile.corner.iter().zip(y).all(|(&low, y)| (low..low + mesh).contains(y));
        match tiles.last_mut() {
            Some(tile) if holds(tile) => {
                if residual < tile.residual {
                    (tile.lowest, tile.residual) = (Point::new(y), residual);
                }
            }
            _ => {
                let corner = Point::from_fn(y.len(), |j| (y[j] / mesh).floor() * mesh);
                tiles.push(Tile { corner, lowest: Point::new(y), residual });
            }
        }
    }
}
