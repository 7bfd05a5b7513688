//! Cells of one chart that are examined together.

use std::sync::Arc;

use crate::count::adaptive::cells::cell::width;
use crate::count::adaptive::cells::{Cells, ProjectiveBox, Side};
use crate::count::adaptive::equations::{LocalChart, Problem, REEXPANSION_WIDTH, ReexpansionError, Work};
use crate::count::adaptive::prune::{Pruned, Pruner};

/// The most lanes that a kernel has. Work is counted in whole vectors of this length on every machine.
pub const WIDEST_VECTOR: usize = 8;

// Imprecise cells share a new chart, which costs far more than a cell.
/// It is at most this many times as wide as each of them, or it would gain them too little precision.
const SHARING: f64 = 32.0;
/// They look for one among this many of the latest batches, as neighbours come one after another.
const LOOK_BACK: usize = 32;
/// No more than this many share one, so that their batch is soon examined.
const MOST_SHARERS: usize = 1024;

/// Whether doubles suffice for a batch in its chart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Precision {
    Enough,
    /// The cells get a new chart first.
    NeedsReexpansion,
}

#[derive(Clone)]
pub struct Batch {
    pub chart: Arc<LocalChart>,
    pub cells: Cells,
    pub precision: Precision,
}

impl Batch {
    pub fn work(&self, problem: &Problem) -> Work {
        let reexpansion = match self.precision {
            Precision::Enough => 0,
            Precision::NeedsReexpansion => self.chart.reexpansion_work(problem),
        };
        reexpansion
            .saturating_add(self.cells.len().next_multiple_of(WIDEST_VECTOR) as u64 * self.chart.cell_work())
    }

    /// What is left of the cells, and the chart that it is in.
    pub fn examine(
        &self,
        problem: &Problem,
        pruner: &Pruner,
        first_serial: u64,
        stop: &dyn Fn() -> bool,
    ) -> Result<(Arc<LocalChart>, Pruned), ReexpansionError> {
        if self.precision == Precision::Enough {
            return Ok((self.chart.clone(), pruner.examine(&self.chart, &self.cells, first_serial)));
        }
        let (chart, cells) = self.chart.reexpanded(problem, &self.cells, stop)?;
        let pruned = pruner.examine(&chart, &cells, first_serial);
        Ok((Arc::new(chart), pruned))
    }

    pub fn projective_boxes(&self) -> impl Iterator<Item = ProjectiveBox> {
        self.cells.iter().map(|cell| self.chart.projective_box(cell.sides))
    }
}

/// Cells that need a re-expansion, in batches of neighbours.
#[derive(Default)]
pub struct ImpreciseCells {
    /// With each batch, for each axis: its extent, and the most that it may grow to.
    batches: Vec<(Batch, Vec<(Side, f64)>)>,
}

impl ImpreciseCells {
    pub fn add(&mut self, chart: &Arc<LocalChart>, cells: &Cells) {
        for cell in cells.iter() {
            let own = |&side: &Side| (side, (SHARING * width(side)).min(REEXPANSION_WIDTH.max(width(side))));
            let joined = |(&(hull, most), side): (&(Side, f64), &Side)| {
                ([hull[0].min(side[0]), hull[1].max(side[1])], most.min(own(side).1))
            };
            let fits = |(batch, extent): &&mut (Batch, Vec<_>)| {
                Arc::ptr_eq(&batch.chart, chart)
                    && batch.cells.len() < MOST_SHARERS
                    && extent.iter().zip(cell.sides).map(joined).all(|(hull, most)| width(hull) <= most)
            };
            if let Some((batch, extent)) = self.batches.iter_mut().rev().take(LOOK_BACK).find(fits) {
                *extent = extent.iter().zip(cell.sides).map(joined).collect();
                batch.cells.push(cell);
            } else {
                let batch = Batch {
                    chart: chart.clone(),
                    cells: Cells::of(cell),
                    precision: Precision::NeedsReexpansion,
                };
                self.batches.push((batch, cell.sides.iter().map(own).collect()));
            }
        }
    }

    pub fn batches(&self) -> impl Iterator<Item = &Batch> {
        self.batches.iter().map(|(batch, _)| batch)
    }

    pub fn into_batches(self) -> impl Iterator<Item = Batch> {
        self.batches.into_iter().map(|(batch, _)| batch)
    }
}
