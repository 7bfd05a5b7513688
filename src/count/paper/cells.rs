//! Collections of cells. Both take cells in the order that the grid visits them, in which the parts of
//! one cell are consecutive.

use std::collections::VecDeque;
use std::ops::Range;

use crate::sphere::{Point, cube};

/// Smaller chunks give memory back sooner, and cost more allocations.
const CORNERS_IN_A_CHUNK: usize = 2048;

/// A queue of corners that gives its memory back as it drains.
#[derive(Debug)]
pub(super) struct CellQueue {
    coordinates: usize,
    chunks: VecDeque<Vec<f64>>,
    /// The numbers already taken from the first chunk.
    taken: usize,
    len: usize,
    /// The cells of level 0 that come first. They can be too many to store.
    coarsest: Range<u64>,
}

impl CellQueue {
    pub fn new(n: usize) -> Self {
        Self { coordinates: n + 1, chunks: VecDeque::new(), taken: 0, len: 0, coarsest: 0..0 }
    }

    /// The cells of level 0.
    pub fn coarsest(n: usize) -> Self {
        Self { coarsest: 0..cube::coarsest_cells(n), ..Self::new(n) }
    }

    /// Its cells, which leaves it empty.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::new(self.coordinates - 1))
    }

    pub fn len(&self) -> u64 {
        self.len as u64 + (self.coarsest.end - self.coarsest.start)
    }

    pub fn bytes(&self) -> usize {
        self.len * self.coordinates * size_of::<f64>()
    }

    #[inline]
    pub fn push(&mut self, corner: &[f64]) {
        debug_assert_eq!(corner.len(), self.coordinates);
        let full = CORNERS_IN_A_CHUNK * self.coordinates;
        if self.chunks.back().is_none_or(|chunk| chunk.len() == full) {
            self.chunks.push_back(Vec::with_capacity(full));
        }
        let chunk = self.chunks.back_mut().expect("it has a chunk");
        // One by one, as a call to copy so few numbers costs more.
        corner.iter().for_each(|&y| chunk.push(y));
        self.len += 1;
    }

    /// The first corners, one after another: `most` of them, or all.
    pub fn pop(&mut self, most: usize) -> Vec<f64> {
        let wanted = most * self.coordinates;
        let mut corners = Vec::with_capacity(wanted);
        for index in self.coarsest.by_ref().take(most) {
            corners.extend_from_slice(&cube::coarsest_cell(self.coordinates - 1, index));
        }
        while let Some(chunk) = self.chunks.front().filter(|_| corners.len() < wanted) {
            let numbers = (wanted - corners.len()).min(chunk.len() - self.taken);
            corners.extend_from_slice(&chunk[self.taken..][..numbers]);
            self.taken += numbers;
            self.len -= numbers / self.coordinates;
            if self.taken == chunk.len() {
                self.chunks.pop_front();
                self.taken = 0;
            }
        }
        corners
    }
}

/// A cell of a [`CellCover`].
#[derive(Clone, Copy, Debug)]
pub(super) struct CoverCell {
    pub corner: Point,
    /// Of the corners given that it holds, the one with the least ‖f‖∞.
    pub lowest: Point,
    pub residual: f64,
}

/// At most `capacity` cells of one level that hold all the cells given. When there would be more, it
/// moves to a coarser level.
#[derive(Clone, Debug)]
pub(super) struct CellCover {
    capacity: usize,
    mesh: f64,
    /// `None` when even level 0 has too many: the cover is then the whole sphere.
    cells: Option<Vec<CoverCell>>,
}

impl CellCover {
    pub fn new(mesh: f64, capacity: usize) -> Self {
        Self { capacity, mesh, cells: Some(Vec::new()) }
    }

    pub fn whole_sphere() -> Self {
        Self { capacity: 0, mesh: 1.0, cells: None }
    }

    pub fn cells(&self) -> Option<&[CoverCell]> {
        self.cells.as_deref()
    }

    pub fn far_corner(&self, cell: &CoverCell) -> Point {
        cube::far_corner(&cell.corner, self.mesh)
    }

    pub fn insert(&mut self, y: &[f64], residual: f64) {
        let Some(cells) = &mut self.cells else { return };
        Self::absorb(cells, self.mesh, y, residual);
        while let Some(finer) = self.cells.take_if(|cells| cells.len() > self.capacity) {
            if self.mesh < 1.0 {
                self.mesh *= 2.0;
                let coarser = self.cells.insert(Vec::new());
                finer.iter().for_each(|cell| Self::absorb(coarser, self.mesh, &cell.lowest, cell.residual));
            }
        }
    }

    fn absorb(cells: &mut Vec<CoverCell>, mesh: f64, y: &[f64], residual: f64) {
        let holds =
            |cell: &CoverCell| cell.corner.iter().zip(y).all(|(&low, y)| (low..low + mesh).contains(y));
        match cells.last_mut() {
            Some(cell) if holds(cell) => {
                if residual < cell.residual {
                    (cell.lowest, cell.residual) = (Point::new(y), residual);
                }
            }
            _ => {
                let corner = Point::from_fn(y.len(), |j| (y[j] / mesh).floor() * mesh);
                cells.push(CoverCell { corner, lowest: Point::new(y), residual });
            }
        }
    }
}
