//! Consecutive cells of one level, and what examining them finds.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::count::paper::rules::PointDecision;
use crate::numeric::LANES;
use crate::poly::MAX_COORDINATES;
use crate::sphere::cube;

/// The cells that some *parents*, open cells of the level before, split into.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Batch {
    /// Their corners, one after another.
    pub parents: Vec<f64>,
    /// The parts to take of each, as [`cube::part`] numbers them: all, unless one parent fills several batches.
    pub parts: Range<u16>,
}

/// A cell's place in its batch.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct CellIndex {
    pub parent: u16,
    pub part: u16,
}

impl Batch {
    /// Writes the corner of a cell of side `mesh` to y.
    #[inline(always)]
    pub fn write_corner(&self, cell: CellIndex, mesh: f64, y: &mut [f64]) {
        let parent = &self.parents[usize::from(cell.parent) * y.len()..][..y.len()];
        y.iter_mut().zip(cube::part(parent, mesh, cell.part)).for_each(|(y, value)| *y = value);
    }
}

/// A cell for each lane of a vector, or fewer. The lanes to spare hold any points of the cube.
pub struct Group {
    pub len: usize,
    pub indices: [CellIndex; LANES],
    /// Row j holds coordinate j of each corner.
    pub corners: [[f64; LANES]; MAX_COORDINATES],
}

/// Lays out the cells of a batch in order, a [`Group`] at a time.
pub struct Groups<'a> {
    batch: &'a Batch,
    coordinates: usize,
    mesh: f64,
    next: CellIndex,
    group: Group,
}

impl<'a> Groups<'a> {
    pub fn new(batch: &'a Batch, n: usize, mesh: f64) -> Self {
        let group = Group { len: 0, indices: Default::default(), corners: [[1.0; LANES]; MAX_COORDINATES] };
        Self {
            batch,
            coordinates: n + 1,
            mesh,
            next: CellIndex { parent: 0, part: batch.parts.start },
            group,
        }
    }

    #[inline(always)]
    pub fn next(&mut self, lanes: usize) -> Option<&Group> {
        let Self { batch, coordinates, mesh, ref mut next, ref mut group } = *self;
        group.len = 0;
        while group.len < lanes {
            let start = usize::from(next.parent) * coordinates;
            let Some(corner) = batch.parents.get(start..start + coordinates) else { break };
            // A cell on an edge of the cube has fewer parts.
            let end = batch.parts.end.min(1 << cube::dimension(corner));
            let free = group.len..lanes.min(group.len + usize::from(end.saturating_sub(next.part)));
            for (row, (low, bit)) in group.corners.iter_mut().zip(cube::part_bits(corner)) {
                // All the later lanes are written, as that is one vector operation.
                for (lane, y) in (0..).zip(row) {
                    let part = next.part.wrapping_add(lane).wrapping_sub(free.start as u16);
                    let moved = low + if part & bit == 0 { 0.0 } else { mesh };
                    *y = if lane < free.start as u16 { *y } else { moved };
                }
            }
            group.len = free.end;
            for index in &mut group.indices[free] {
                *index = *next;
                next.part += 1;
            }
            if next.part >= end {
                *next = CellIndex { parent: next.parent + 1, part: batch.parts.start };
            }
        }
        (group.len > 0).then_some(group)
    }
}

/// The outcome of a batch.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Examined {
    pub counts: PointCounts,
    /// The first point with the least ‖f‖∞ among those that are not vertices, and that value.
    pub worst: Option<(CellIndex, f64)>,
    /// In order, the cells that are not pruned. For a snapshot, the others too.
    pub cells: Vec<ExaminedCell>,
}

/// Numbers of grid points, on the whole sphere.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct PointCounts {
    pub evaluated: u64,
    /// Those that are not vertices and do not pass test (ii).
    pub failing: u64,
    /// Those that the 53-bit run classes differently.
    pub differing: u64,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct ExaminedCell {
    pub index: CellIndex,
    /// At its corner; `None` if an earlier face of the cube has that point.
    pub decision: Option<PointDecision>,
    /// `None` if it is pruned: none of its points is a vertex or fails (ii) from now on.
    pub unpruned: Option<UnprunedCell>,
}

/// What is certain of every point of a cell that is not pruned.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct UnprunedCell {
    pub all_vertices: bool,
    /// Each is above the threshold of test (ii) at every later level.
    pub all_pass: bool,
    /// ‖f‖∞ at the corner in double precision, if the cell may hold a zero.
    pub residual_near_zero: Option<f64>,
    /// `None` if it cannot be interior: it has no vertex, or rounding is too large there.
    pub location: Option<Location>,
}

/// Where a cell lies, with a margin of the threshold of test (i), among the basins that the level began with.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Location {
    Outside,
    /// In that of the component at this index.
    Inside(u32),
    /// So near the edge of one that it takes an arctangent to tell, which lanes do not have.
    Borderline,
}
