//! The one owner of the open cells. A count is right only if none is lost, so that is all this does.
//!
//! An open cell waits in a [`work_list`], is *deferred* as outside the search box, is in this round's queue
//! ([`queued_batch`]), or has been given up on. It travels in a [`batch`] with others of its chart.
//!
//! The scheduler names lists by [`ListId`], and may read them and ask for [`moves`]. It never holds a cell, so
//! a list that it forgets stays open and is reported. Only [`OpenCells::settle_next`] removes cells, in
//! exchange for what the pruner left of them. A tally, checked before each report, shows that no move lost one.

mod batch;
mod moves;
mod queued_batch;
#[cfg(test)]
mod tests;
mod work_list;

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

pub use batch::{Batch, ImpreciseCells, Precision, WIDEST_VECTOR};
pub use moves::Moves;
use queued_batch::BatchResult;
pub use queued_batch::QueuedBatch;
pub use work_list::WorkList;

use super::cells::{BucketGrid, Cell, Cells, Hull, ProjectiveBox};
use super::equations::{LocalChart, Problem};
use super::prune::witness::Witness;
use super::prune::{CellStatus, Pruned};
use super::zeros::{CoveredCell, ZeroList};
use crate::count::report::Cause;

/// The most hulls that stand for the cells given up for one cause, and for the deferred or the pending
/// ones. More follow the cells more closely, and a report compares them in pairs.
const GIVEN_UP_HULLS: usize = 2048;
const WAITING_HULLS: usize = 512;

/// Names a work list. One that is not in use names an empty list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ListId(u64);

/// Why a cell is still open.
#[derive(Clone, Copy)]
pub enum Standing {
    /// Its turn has not come.
    Pending,
    /// It is outside the search box.
    Deferred,
    GivenUp(Cause),
}

/// What came of a batch, for certificates and snapshots.
pub enum Settled {
    Examined {
        batch: Batch,
        /// The chart that the batch was examined in.
        chart: Arc<LocalChart>,
        witnesses: Vec<Witness>,
        covered: Vec<CoveredCell>,
        statuses: Vec<CellStatus>,
    },
    /// It needed a re-expansion past the limits.
    GivenUp(Batch),
}

/// Invariant: every real zero is in one of these cells, or in the [`ZeroList`] that they are settled into.
pub struct OpenCells {
    lists: BTreeMap<ListId, WorkList>,
    /// Cells that join their list at the end of the round.
    imprecise: BTreeMap<ListId, ImpreciseCells>,
    deferred: WorkList,
    queue: VecDeque<QueuedBatch>,
    given_up: BTreeMap<Cause, BucketGrid>,
    /// How many cells the first four must hold. It is checked before any claim is made.
    count: usize,
    next_list: u64,
    next_serial: u64,
}

impl OpenCells {
    /// One list, with a cell for each face.
    pub fn new(problem: &Problem) -> (Self, ListId) {
        Self::of_faces(problem, 0, 1.0)
    }

    /// The same for the zeros at infinity alone: on each face but the first, the cell with |Y₀| ≤ `reach`.
    pub fn about_infinity(problem: &Problem, reach: f64) -> (Self, ListId) {
        Self::of_faces(problem, 1, reach)
    }

    fn of_faces(problem: &Problem, first: usize, reach: f64) -> (Self, ListId) {
        let (mut faces, mut sides) = (WorkList::default(), vec![[-1.0, 1.0]; problem.n]);
        sides[0] = [-reach, reach];
        for chart in LocalChart::of_faces(problem).into_iter().skip(first) {
            faces.add(&chart, Cells::of(Cell { sides: &sides, id: chart.face as u64 }));
        }
        let mut open = Self {
            lists: BTreeMap::new(),
            imprecise: BTreeMap::new(),
            deferred: WorkList::default(),
            queue: VecDeque::new(),
            given_up: BTreeMap::new(),
            count: problem.n + 1 - first,
            next_list: 0,
            next_serial: problem.n as u64 + 1,
        };
        let list = open.insert(faces);
        (open, list)
    }

    fn insert(&mut self, list: WorkList) -> ListId {
        self.next_list += 1;
        self.lists.insert(ListId(self.next_list), list);
        ListId(self.next_list)
    }

    /// Lets the cells that need a re-expansion join their lists, now that their neighbours are known.
    pub fn end_round(&mut self) {
        for (list, cells) in std::mem::take(&mut self.imprecise) {
            self.lists.entry(list).or_default().extend(cells.into_batches());
        }
        self.lists.retain(|_, list| !list.is_empty());
    }

    fn give_up_batch(&mut self, problem: &Problem, batch: &Batch, cause: Cause) {
        let grid = self.given_up.entry(cause).or_insert_with(|| BucketGrid::new(problem.n, GIVEN_UP_HULLS));
        batch.projective_boxes().for_each(|bounds| grid.add(bounds, &problem.scale));
        self.count -= batch.cells.len();
    }

    /// The queue, to be examined in place.
    pub fn queue_mut(&mut self) -> &mut [QueuedBatch] {
        self.queue.make_contiguous()
    }

    /// If the first batch has been examined, replaces its cells by what is left of them, and lists its zeros.
    pub fn settle_next(&mut self, problem: &Problem, zeros: &mut ZeroList) -> Option<Settled> {
        let result = self.queue.front_mut()?.take_result()?;
        let (list, batch) = self.queue.pop_front()?.into_parts();
        let BatchResult::Examined(chart, pruned) = result else {
            self.give_up_batch(problem, &batch, Cause::MultipleZero);
            return Some(Settled::GivenUp(batch));
        };
        let Pruned { ready, imprecise, deferred, proofs, witnesses, statuses } = *pruned;
        self.count = self.count + ready.len() + imprecise.len() + deferred.len() - batch.cells.len();
        self.lists.entry(list).or_default().add(&chart, ready);
        self.imprecise.entry(list).or_default().add(&chart, &imprecise);
        self.deferred.add(&chart, deferred);
        let covered = proofs.into_iter().map(|(id, proof)| zeros.cover(problem, &chart, id, proof)).collect();
        Some(Settled::Examined { batch, chart, witnesses, covered, statuses })
    }

    /// Boxes that hold every open cell. Claims are made from these and the zeros alone.
    pub fn hulls(&self, problem: &Problem) -> Vec<(Hull, Standing)> {
        assert_eq!(self.pending_cells() + self.deferred.cells(), self.count, "an open cell was lost");
        let summary = |boxes: &mut dyn Iterator<Item = ProjectiveBox>| {
            let mut grid = BucketGrid::new(problem.n, WAITING_HULLS);
            boxes.for_each(|bounds| grid.add(bounds, &problem.scale));
            grid
        };
        let deferred = summary(&mut self.deferred.projective_boxes());
        let pending = summary(&mut self.pending().flat_map(Batch::projective_boxes));
        let given_up = self.given_up.iter().map(|(cause, grid)| (grid, Standing::GivenUp(*cause)));
        let grids = given_up.chain([(&deferred, Standing::Deferred), (&pending, Standing::Pending)]);
        grids
            .flat_map(|(grid, standing)| grid.hulls().iter().map(move |hull| (hull.clone(), standing)))
            .collect()
    }

    fn pending(&self) -> impl Iterator<Item = &Batch> {
        let listed = self.lists.values().flat_map(WorkList::batches);
        listed
            .chain(self.imprecise.values().flat_map(ImpreciseCells::batches))
            .chain(self.queue().map(QueuedBatch::batch))
    }

    /// The cells that are neither deferred nor given up on.
    pub fn pending_cells(&self) -> usize {
        self.pending().map(|batch| batch.cells.len()).sum()
    }

    pub fn list(&self, list: ListId) -> &WorkList {
        static EMPTY: WorkList = WorkList::EMPTY;
        self.lists.get(&list).unwrap_or(&EMPTY)
    }

    pub fn deferred(&self) -> &WorkList {
        &self.deferred
    }

    pub fn queue(&self) -> impl ExactSizeIterator<Item = &QueuedBatch> {
        self.queue.iter()
    }

    pub fn given_up(&self) -> &BTreeMap<Cause, BucketGrid> {
        &self.given_up
    }

    /// Roughly the memory that the cells take between two rounds.
    pub fn bytes(&self) -> usize {
        let queued: usize = self.queue().map(|queued| queued.batch().cells.bytes()).sum();
        queued + self.lists.values().chain([&self.deferred]).map(WorkList::bytes).sum::<usize>()
    }
}
