//! Samples a round while it is examined.

use std::iter::repeat;

use super::snapshot::{BoxCorners, CellStatus, Round, ZeroRegion};
use crate::count::adaptive::cells::ProjectiveBox;
use crate::count::adaptive::open_cells::{Batch, OpenCells, Settled, WorkList};
use crate::count::adaptive::zeros::{IsolatedZero, ZeroList};
use crate::numeric::{Interval, times_power_of_two};

/// A snapshot has about this many examined cells at most, and this many of a list that was not examined.
/// That bounds the cost of a repaint.
const MOST_EXAMINED: usize = 6000;
const MOST_WAITING: usize = 1500;
/// Corners are clamped to this size, so that their squares stay finite.
const LARGEST_CORNER: f64 = 1e150;

pub struct SnapshotRecorder {
    round: Round,
    /// The exponents that take balanced coordinates to the user's.
    scale: Vec<i64>,
    /// One cell in this many is kept.
    stride: u64,
}

impl SnapshotRecorder {
    /// Starts on the round that has just been queued. `waiting` are the lists that it leaves alone.
    pub fn new(round: u32, open: &OpenCells, waiting: &[&WorkList], scale: &[i64]) -> Self {
        let waiting_cells = waiting.iter().map(|list| list.cells() as u64).sum::<u64>();
        let all_waiting = waiting_cells.max(1);
        let share = |list: &WorkList| 1 + (MOST_WAITING as u64 * list.cells() as u64 / all_waiting) as usize;
        let given_up = open.given_up().values().flat_map(|grid| grid.hulls());
        let round = Round {
            round,
            waiting: waiting.iter().flat_map(|list| sample(list, share(list), scale)).collect(),
            waiting_cells,
            given_up: given_up.map(|hull| corners(&hull.bounds, scale)).collect(),
            ..Round::default()
        };
        let queued: usize = open.queue().map(|queued| queued.batch().cells.len()).sum();
        Self { round, scale: scale.to_vec(), stride: queued.div_ceil(MOST_EXAMINED).max(1) as u64 }
    }

    pub fn add_settled(&mut self, settled: &Settled) {
        match settled {
            Settled::Examined { batch, statuses, .. } => self.add(batch, statuses.iter().copied()),
            Settled::GivenUp(batch) => self.add(batch, repeat(CellStatus::Unresolved)),
        }
    }

    fn add(&mut self, batch: &Batch, statuses: impl Iterator<Item = CellStatus>) {
        let round = &mut self.round;
        for (cell, status) in batch.cells.iter().zip(statuses) {
            if round.examined.is_multiple_of(self.stride) || status == CellStatus::Covered {
                round.cells.push((corners(&batch.chart.projective_box(cell.sides), &self.scale), status));
            }
            round.examined += 1;
            *match status {
                CellStatus::Excluded => &mut round.excluded,
                CellStatus::Covered => &mut round.covered,
                CellStatus::Split => &mut round.split,
                CellStatus::Unresolved => &mut round.unresolved,
            } += 1;
        }
    }

    /// Adds cells that are given up on at the end of the round.
    pub fn add_given_up(&mut self, list: &WorkList) {
        self.round.unresolved += list.cells() as u64;
        let shown = sample(list, MOST_WAITING, &self.scale);
        self.round.cells.extend(shown.map(|corners| (corners, CellStatus::Unresolved)));
    }

    pub fn finish(self, zeros: &ZeroList) -> Round {
        let region = |isolated: &IsolatedZero| {
            let point = isolated.polished.as_ref()?.zero.point.clone();
            Some(ZeroRegion { point, region: corners(&isolated.region.projective_box(), &self.scale) })
        };
        Round { zeros: zeros.as_slice().iter().filter_map(region).collect(), ..self.round }
    }
}

fn sample(list: &WorkList, count: usize, scale: &[i64]) -> impl Iterator<Item = BoxCorners> {
    list.sample(count).map(|(chart, cell)| corners(&chart.projective_box(cell.sides), scale))
}

/// A box in the user's homogeneous coordinates.
fn corners(bounds: &ProjectiveBox, scale: &[i64]) -> BoxCorners {
    let corner = |end: fn(&Interval) -> f64| {
        let scaled = |(y, s)| {
            times_power_of_two(end(y), s - scale[bounds.face]).clamp(-LARGEST_CORNER, LARGEST_CORNER)
        };
        bounds.coordinates().iter().zip(scale).map(scaled).collect()
    };
    BoxCorners { lower: corner(|y| y.lower), upper: corner(|y| y.upper) }
}
