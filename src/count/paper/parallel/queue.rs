//! Cuts a level into batches, has them examined in any order, and gives them back in their own.
//!
//! The run's thread never waits. When the next result is not there, it examines a batch that nobody has
//! claimed. When there is none, it examines a claimed one again, so a slow thread or lost worker costs only time.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use super::batch::{Batch, Examined, ExaminedCell};
use super::examiner::{Examiner, LevelSetting};
use super::processors::Processors;
use crate::count::budget::STEP_WORK;
use crate::count::paper::cells::CellQueue;
use crate::count::paper::rules::Rules;
use crate::numeric::LANES;
use crate::sphere::cube;

/// The most work of a batch. Larger batches cost less to hand out, and leave threads idle at a level's end.
const BATCH_WORK: usize = STEP_WORK / 2;
/// The most cells of a batch, so that its result stays in the processor's cache.
const BATCH_CELLS: usize = 1024;
/// A level of fewer batches is done sooner than a thread is woken.
const BATCHES_WORTH_THREADS: u64 = 4;
/// The batches queued for each thread: enough to keep it busy while the run's thread merges.
const BATCHES_PER_THREAD: usize = 32;
/// The queued results take at most this part of the memory budget.
const MEMORY_PART: usize = 8;

/// A batch, and a place for its result.
pub struct QueuedBatch {
    pub batch: Batch,
    /// How many parents are split once it is merged.
    parents_finished: u64,
    is_claimed: AtomicBool,
    pub result: OnceLock<Examined>,
}

impl QueuedBatch {
    /// Whether the caller is the first to take it on.
    pub fn claim(&self) -> bool {
        !self.is_claimed.swap(true, Ordering::Relaxed)
    }

    fn examine(&self, examiner: &Examiner) {
        // Of two results, which are equal, the first stays.
        let _ = self.result.set(examiner.examine(&self.batch));
    }
}

/// What [`BatchQueue::advance`] came to.
pub enum Advance {
    /// The next batch in order, which has its result.
    Next(Arc<QueuedBatch>),
    /// It examined a batch, with this much work.
    Worked(usize),
    LevelDone,
}

pub struct BatchQueue {
    pub(super) examiner: Arc<Examiner>,
    processors: Arc<Processors>,
    /// The parents that are in no batch yet.
    parents: CellQueue,
    /// What is left of a parent that fills several batches.
    remainder: Option<Batch>,
    pub(super) queued: VecDeque<Arc<QueuedBatch>>,
    /// How many batches have left the queue since the run began. A batch's *serial number* is this plus
    /// its place in `queued`.
    pub(super) first_serial: u64,
    /// The most batches in `queued`.
    pub(super) capacity: usize,
    /// A power of two.
    batch_cells: usize,
    /// The parents that have parts in no batch given back, however many are queued.
    unfinished_parents: u64,
}

impl BatchQueue {
    /// For a first level, of these parents.
    pub fn new(
        rules: &Arc<Rules>,
        setting: LevelSetting,
        parents: CellQueue,
        processors: Arc<Processors>,
        memory: usize,
    ) -> Self {
        let batch_cells = 1 << (BATCH_WORK / rules.cost()).clamp(LANES, BATCH_CELLS).ilog2();
        Self {
            examiner: Arc::new(Examiner::new(Arc::clone(rules), setting, processors.instruction_set)),
            processors,
            unfinished_parents: parents.len(),
            parents,
            remainder: None,
            queued: VecDeque::new(),
            first_serial: 0,
            capacity: (memory / MEMORY_PART / (batch_cells * size_of::<ExaminedCell>())).max(1),
            batch_cells,
        }
    }

    /// Starts the next level.
    pub fn restart(&mut self, setting: LevelSetting, parents: CellQueue) {
        debug_assert!(self.queued.is_empty() && self.unfinished_parents == 0);
        let rules = Arc::clone(&self.examiner.rules);
        self.examiner = Arc::new(Examiner::new(rules, setting, self.processors.instruction_set));
        (self.unfinished_parents, self.parents) = (parents.len(), parents);
    }

    /// Drops the rest of the level. Threads skip the batches that they have not begun.
    pub fn clear(&mut self) {
        self.first_serial += self.queued.len() as u64;
        self.queued.clear();
        self.parents.take();
        (self.remainder, self.unfinished_parents) = (None, 0);
    }

    pub fn unfinished_parents(&self) -> u64 {
        self.unfinished_parents
    }

    /// What the parents take, whether they are queued or not. Those of level 0 are never stored.
    pub fn bytes(&self) -> usize {
        let stored = if self.examiner.setting.level == 1 { 0 } else { self.unfinished_parents as usize };
        stored * (self.dimension() + 1) * size_of::<f64>()
    }

    fn dimension(&self) -> usize {
        self.examiner.rules.system.dimension()
    }

    /// Roughly the multiplications of one batch.
    pub(super) fn batch_work(&self) -> usize {
        self.batch_cells * self.examiner.rules.cost()
    }

    /// About how many batches of this level are not given back yet.
    pub(super) fn batches_left(&self) -> u64 {
        (self.unfinished_parents << self.dimension()).div_ceil(self.batch_cells as u64)
    }

    /// Gives back the next batch if it is examined, and otherwise examines one.
    pub fn advance(&mut self) -> Advance {
        self.feed_threads();
        if self.queued.front().is_some_and(|first| first.result.get().is_some()) {
            let first = self.queued.pop_front().expect("it has a first");
            self.first_serial += 1;
            self.unfinished_parents -= first.parents_finished;
            return Advance::Next(first);
        }
        let Some(place) = self.claim_next().or_else(|| self.overdue()) else {
            return if self.queued.is_empty() { Advance::LevelDone } else { Advance::Worked(0) };
        };
        self.queued[place].examine(&self.examiner);
        Advance::Worked(self.batch_work())
    }

    /// Claims the first batch that nobody has, and returns its place in the queue.
    pub(super) fn claim_next(&mut self) -> Option<usize> {
        let is_free = |queued: &QueuedBatch| !queued.is_claimed.load(Ordering::Relaxed) && queued.claim();
        self.queued.iter().position(|queued| is_free(queued)).or_else(|| {
            self.push()?.claim();
            Some(self.queued.len() - 1)
        })
    }

    /// A claimed batch to examine again: the one that holds up a full queue or, at the end of a level, the
    /// one that was claimed last, as the others may be on their way back.
    fn overdue(&self) -> Option<usize> {
        let mut waiting = (0..self.queued.len()).filter(|&place| self.queued[place].result.get().is_none());
        if self.queued.len() == self.capacity { waiting.next() } else { waiting.next_back() }
    }

    fn feed_threads(&mut self) {
        let wanted = BATCHES_PER_THREAD * (self.processors.other_threads + 1);
        let is_worthwhile = self.processors.other_threads > 0 && self.batches_left() >= BATCHES_WORTH_THREADS;
        while is_worthwhile && self.queued.len() < wanted {
            let Some(queued) = self.push().map(Arc::downgrade) else { break };
            let examiner = Arc::clone(&self.examiner);
            self.processors.offer(move || {
                if let Some(queued) = queued.upgrade().filter(|queued| queued.claim()) {
                    queued.examine(&examiner);
                }
            });
        }
    }

    /// Queues the level's next batch, if there is one and room for it.
    fn push(&mut self) -> Option<&Arc<QueuedBatch>> {
        if self.queued.len() == self.capacity {
            return None;
        }
        let n = self.dimension();
        let mut batch = self.remainder.take().or_else(|| {
            let parents = self.parents.pop((self.batch_cells >> n).max(1));
            (!parents.is_empty()).then_some(Batch { parents, parts: 0..1 << n })
        })?;
        let mut parents_finished = (batch.parents.len() / (n + 1)) as u64;
        let end = usize::from(batch.parts.start) + self.batch_cells;
        if end < 1 << cube::dimension(&batch.parents[..=n]) {
            self.remainder =
                Some(Batch { parents: batch.parents.clone(), parts: end as u16..batch.parts.end });
            (batch.parts.end, parents_finished) = (end as u16, 0);
        }
        let (is_claimed, result) = (AtomicBool::new(false), OnceLock::new());
        self.queued.push_back(Arc::new(QueuedBatch { batch, parents_finished, is_claimed, result }));
        self.queued.back()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::alpha::tests::fixtures::system;
    use crate::count::api::Options;
    use crate::numeric::InstructionSet;

    #[test]
    fn batches_hold_each_cell_once_and_in_order_even_if_smaller_than_a_parent() {
        let rules = Arc::new(Rules::new(&system("a - 1, b, c, d + 2, e"), &Options::default()));
        let corners = |batch_cells, threads, memory| {
            let setting = LevelSetting { level: 1, basins: Vec::new(), lists_pruned: true };
            let processors = Arc::new(Processors::new(threads, InstructionSet::fastest()));
            let queue = BatchQueue::new(&rules, setting, CellQueue::coarsest(5), processors, memory);
            let (mut queue, mut corners) = (BatchQueue { batch_cells, ..queue }, Vec::new());
            loop {
                assert!(queue.queued.len() <= queue.capacity);
                match queue.advance() {
                    Advance::Next(queued) => {
                        for cell in queued.result.get().unwrap().cells.iter().filter(|c| c.decision.is_some())
                        {
                            let mut y = [0.0; 6];
                            queued.batch.write_corner(cell.index, 0.5, &mut y);
                            corners.push(y.map(|y| (2.0 * y) as i8));
                        }
                    }
                    Advance::Worked(_) => {}
                    Advance::LevelDone => break,
                }
            }
            assert_eq!(queue.unfinished_parents(), 0);
            corners
        };
        let whole = corners(1024, 1, 400 << 20);
        assert_eq!(2 * whole.len() as u128, cube::grid_points(5, 1));
        assert_eq!(whole.iter().collect::<BTreeSet<_>>().len(), whole.len());
        assert!(
            corners(8, 1, 400 << 20) == whole
                && corners(16, 3, 400 << 20) == whole
                && corners(8, 3, 0) == whole
        );
    }
}
