//! Cells that wait, in batches that are each worth handing to a thread.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::batch::{Batch, Precision, WIDEST_VECTOR};
use crate::count::adaptive::cells::{Cell, Cells, ProjectiveBox, Side};
use crate::count::adaptive::equations::{LocalChart, Work};

/// A quarter of a millisecond: long enough to hand to a thread, and short enough to share out evenly.
const BATCH_WORK: Work = 1 << 21;
/// Whatever its work, half a full batch fills a vector, and a full one stays in the cache.
const LEAST_CAPACITY: usize = 2 * WIDEST_VECTOR;
const GREATEST_CAPACITY: usize = 512;

/// The most cells in a batch of this chart.
fn capacity(chart: &LocalChart) -> usize {
    let cells = (BATCH_WORK / chart.cell_work()) as usize;
    cells.clamp(LEAST_CAPACITY, GREATEST_CAPACITY).next_multiple_of(LEAST_CAPACITY)
}

/// Only [`OpenCells`](super::OpenCells) can change one.
#[derive(Default)]
pub struct WorkList {
    batches: Vec<Batch>,
}

impl WorkList {
    pub(super) const EMPTY: Self = Self { batches: Vec::new() };

    /// The oldest first.
    pub fn batches(&self) -> &[Batch] {
        &self.batches
    }

    pub fn is_empty(&self) -> bool {
        self.batches.is_empty()
    }

    pub fn cells(&self) -> usize {
        self.batches.iter().map(|batch| batch.cells.len()).sum()
    }

    pub fn bytes(&self) -> usize {
        let chart = |batch: &Batch| {
            if batch.chart.is_of_face() { 0 } else { batch.chart.bytes() / Arc::strong_count(&batch.chart) }
        };
        self.batches.iter().map(|batch| size_of::<Batch>() + batch.cells.bytes() + chart(batch)).sum()
    }

    pub fn projective_boxes(&self) -> impl Iterator<Item = ProjectiveBox> {
        self.batches.iter().flat_map(Batch::projective_boxes)
    }

    /// About `count` cells, evenly spread.
    pub fn sample(&self, count: usize) -> impl Iterator<Item = (&Arc<LocalChart>, Cell<'_>)> {
        let stride = self.cells().div_ceil(count).max(1);
        let mut skip = stride / 2;
        self.batches.iter().flat_map(move |batch| {
            let indices = (skip..batch.cells.len()).step_by(stride);
            skip = (skip + stride - batch.cells.len() % stride) % stride;
            indices.map(|index| (&batch.chart, batch.cells.get(index)))
        })
    }

    pub(super) fn add(&mut self, chart: &Arc<LocalChart>, mut cells: Cells) {
        let capacity = capacity(chart);
        if cells.len() > capacity {
            let rest = cells.split_off((cells.len() / 2).next_multiple_of(WIDEST_VECTOR));
            cells.shrink_to_fit();
            self.add(chart, cells);
            return self.add(chart, rest);
        }
        let is_alike =
            |batch: &Batch| batch.precision == Precision::Enough && Arc::ptr_eq(&batch.chart, chart);
        match self.batches.last_mut() {
            _ if cells.is_empty() => {}
            Some(last) if is_alike(last) && last.cells.len() + cells.len() <= capacity => {
                last.cells.append(&cells)
            }
            _ => self.batches.push(Batch { chart: chart.clone(), cells, precision: Precision::Enough }),
        }
    }

    pub(super) fn extend(&mut self, batches: impl Iterator<Item = Batch>) {
        self.batches.extend(batches);
    }

    /// Removes and returns the batches from `index` on.
    pub(super) fn split_off(&mut self, index: usize) -> Vec<Batch> {
        self.batches.split_off(index)
    }

    /// Divides the cells into `count` lists. `choose` is not asked if there is only one.
    pub(super) fn split(self, count: usize, choose: impl Fn(&LocalChart, &[Side]) -> usize) -> Vec<Self> {
        if count == 1 {
            return vec![self];
        }
        let mut lists: Vec<_> = (0..count).map(|_| Self::default()).collect();
        for Batch { chart, cells, precision } in self.batches {
            let mut shares = BTreeMap::new();
            for cell in cells.iter() {
                shares
                    .entry(choose(&chart, cell.sides))
                    .or_insert_with(|| Cells::new(cell.sides.len()))
                    .push(cell);
            }
            for (index, cells) in shares {
                match precision {
                    Precision::Enough => lists[index].add(&chart, cells),
                    Precision::NeedsReexpansion => {
                        lists[index].batches.push(Batch { chart: chart.clone(), cells, precision })
                    }
                }
            }
        }
        lists
    }
}
