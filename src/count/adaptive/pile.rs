//! Cells that wait, in batches that are each one job.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::cell::{Cell, Cells, Side, width};
use super::frame::{Frame, Refusal, ZOOM};
use super::patch::Patch;
use super::problem::Problem;
use super::sweep::{Orders, Outcome, sweep};

/// Blurred cells share a new frame if it is at most this many times as wide as each of them.
const SHARING: f64 = 32.0;

/// Blurred cells look for company among this many of the latest batches.
const LOOK_BACK: usize = 32;

#[derive(Clone)]
pub struct Batch {
    pub frame: Arc<Frame>,
    pub cells: Cells,
    /// Whether the cells get a new frame first.
    pub blurred: bool,
}

/// An outcome, and the frame that it is in.
pub type Swept = Result<(Arc<Frame>, Outcome), Refusal>;

impl Batch {
    pub fn work(&self, problem: &Problem) -> u64 {
        let zooming = if self.blurred { self.frame.zoom_work(problem) } else { 0 };
        zooming.saturating_add(self.cells.len().next_multiple_of(8) as u64 * self.frame.cell_work())
    }

    /// `first` is the number of its first cell in the tree.
    pub fn run(&self, problem: &Problem, first: u64, orders: &Orders, stop: &dyn Fn() -> bool) -> Swept {
        if !self.blurred {
            return Ok((
                self.frame.clone(),
                sweep(problem.instructions, &self.frame, &self.cells, first, orders),
            ));
        }
        let (frame, cells) = self.frame.zoomed(problem, &self.cells, stop)?;
        let outcome = sweep(problem.instructions, &frame, &cells, first, orders);
        Ok((Arc::new(frame), outcome))
    }

    pub fn patches(&self) -> impl Iterator<Item = Patch> {
        self.cells.iter().map(|cell| self.frame.patch(cell.sides))
    }

    fn takes(&self, frame: &Arc<Frame>) -> bool {
        !self.blurred && Arc::ptr_eq(&self.frame, frame)
    }

    /// How many cells make a job long enough to be worth handing out.
    fn capacity(frame: &Frame) -> usize {
        (((1 << 21) / frame.cell_work()) as usize).clamp(16, 512).next_multiple_of(16)
    }
}

#[derive(Clone, Default)]
pub struct Pile {
    pub batches: Vec<Batch>,
}

impl Pile {
    pub fn is_empty(&self) -> bool {
        self.batches.is_empty()
    }

    pub fn cells(&self) -> usize {
        self.batches.iter().map(|batch| batch.cells.len()).sum()
    }

    pub fn bytes(&self) -> usize {
        let frame = |batch: &Batch| {
            if batch.frame.is_chart() { 0 } else { batch.frame.bytes() / Arc::strong_count(&batch.frame) }
        };
        self.batches.iter().map(|batch| size_of::<Batch>() + batch.cells.bytes() + frame(batch)).sum()
    }

    pub fn patches(&self) -> impl Iterator<Item = Patch> {
        self.batches.iter().flat_map(Batch::patches)
    }

    /// About `count` cells, evenly spread.
    pub fn sample(&self, count: usize) -> impl Iterator<Item = (&Arc<Frame>, Cell<'_>)> {
        let stride = self.cells().div_ceil(count).max(1);
        let mut skip = stride / 2;
        self.batches.iter().flat_map(move |batch| {
            let indices = (skip..batch.cells.len()).step_by(stride);
            skip = (skip + stride - batch.cells.len() % stride) % stride;
            indices.map(|index| (&batch.frame, batch.cells.get(index)))
        })
    }

    pub fn add(&mut self, frame: &Arc<Frame>, mut cells: Cells) {
        let capacity = Batch::capacity(frame);
        if cells.len() > capacity {
            let rest = cells.split_off((cells.len() / 2).next_multiple_of(8));
            cells.shrink_to_fit();
            self.add(frame, cells);
            return self.add(frame, rest);
        }
        match self.batches.last_mut() {
            _ if cells.is_empty() => {}
            Some(last) if last.takes(frame) && last.cells.len() + cells.len() <= capacity => {
                last.cells.append(&cells)
            }
            _ => self.batches.push(Batch { frame: frame.clone(), cells, blurred: false }),
        }
    }

    /// Deals the cells to `count` piles. `choose` is not asked if there is only one.
    pub fn parted(self, count: usize, choose: impl Fn(&Frame, &[Side]) -> usize) -> Vec<Self> {
        if count == 1 {
            return vec![self];
        }
        let mut piles = vec![Self::default(); count];
        for Batch { frame, cells, blurred } in self.batches {
            let mut shares = BTreeMap::new();
            for cell in cells.iter() {
                shares
                    .entry(choose(&frame, cell.sides))
                    .or_insert_with(|| Cells::new(cell.sides.len()))
                    .push(cell);
            }
            for (pile, cells) in shares {
                if blurred {
                    piles[pile].batches.push(Batch { frame: frame.clone(), cells, blurred });
                } else {
                    piles[pile].add(&frame, cells);
                }
            }
        }
        piles
    }
}

/// Gathers blurred cells into batches of neighbours, since a new frame costs far more than a cell.
#[derive(Clone, Default)]
pub struct Gathering {
    /// With each batch, for each axis: its extent, and the most that it may grow to.
    batches: Vec<(Batch, Vec<(Side, f64)>)>,
}

impl Gathering {
    pub fn add(&mut self, frame: &Arc<Frame>, cells: &Cells) {
        for cell in cells.iter() {
            let own = |&side: &Side| (side, (SHARING * width(side)).min(ZOOM.max(width(side))));
            let joined = |(&(hull, most), side): (&(Side, f64), &Side)| {
                ([hull[0].min(side[0]), hull[1].max(side[1])], most.min(own(side).1))
            };
            let fits = |(batch, extent): &&mut (Batch, Vec<_>)| {
                Arc::ptr_eq(&batch.frame, frame)
                    && batch.cells.len() < 1024
                    && extent.iter().zip(cell.sides).map(joined).all(|(hull, most)| width(hull) <= most)
            };
            if let Some((batch, extent)) = self.batches.iter_mut().rev().take(LOOK_BACK).find(fits) {
                *extent = extent.iter().zip(cell.sides).map(joined).collect();
                batch.cells.push(cell);
            } else {
                let batch = Batch { frame: frame.clone(), cells: Cells::of(cell), blurred: true };
                self.batches.push((batch, cell.sides.iter().map(own).collect()));
            }
        }
    }

    pub fn batches(&self) -> impl Iterator<Item = &Batch> {
        self.batches.iter().map(|(batch, _)| batch)
    }

    pub fn drain(&mut self) -> impl Iterator<Item = Batch> {
        self.batches.drain(..).map(|(batch, _)| batch)
    }
}
