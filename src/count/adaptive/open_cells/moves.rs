//! All that a scheduler can do to the open cells. Each move keeps every cell.

use std::ops::Deref;

use super::{ListId, OpenCells, QueuedBatch};
use crate::count::adaptive::cells::Side;
use crate::count::adaptive::equations::{LocalChart, Problem};
use crate::count::report::Cause;

/// It reads as the [`OpenCells`], and gives no other way to change them.
pub struct Moves<'a> {
    open: &'a mut OpenCells,
    problem: &'a Problem,
}

impl Deref for Moves<'_> {
    type Target = OpenCells;

    fn deref(&self) -> &OpenCells {
        self.open
    }
}

impl<'a> Moves<'a> {
    pub fn new(open: &'a mut OpenCells, problem: &'a Problem) -> Self {
        Self { open, problem }
    }

    /// Divides a list into `count` new ones, by the index that `choose` gives each cell.
    pub fn split(
        &mut self,
        list: ListId,
        count: usize,
        choose: impl Fn(&LocalChart, &[Side]) -> usize,
    ) -> Vec<ListId> {
        let parts = self.open.lists.remove(&list).unwrap_or_default().split(count, choose);
        parts.into_iter().map(|part| self.open.insert(part)).collect()
    }

    /// Makes a list of the deferred cells that are wanted.
    pub fn recall(&mut self, is_wanted: impl Fn(&LocalChart, &[Side]) -> bool) -> ListId {
        let mut parts =
            std::mem::take(&mut self.open.deferred).split(2, |chart, sides| is_wanted(chart, sides).into());
        self.open.deferred = parts.swap_remove(0);
        self.open.insert(parts.swap_remove(0))
    }

    /// Makes a list of all the deferred cells.
    pub fn recall_all(&mut self) -> ListId {
        let list = std::mem::take(&mut self.open.deferred);
        self.open.insert(list)
    }

    /// Queues the batches of a list from index `from` on. What is left of them returns to that list.
    pub fn enqueue(&mut self, list: ListId, from: usize) {
        for batch in self.open.lists.entry(list).or_default().split_off(from) {
            let first_serial = self.open.next_serial;
            self.open.next_serial += batch.cells.len() as u64;
            self.open.queue.push_back(QueuedBatch::new(list, batch, first_serial));
        }
    }

    /// Keeps only hulls of a list's cells. They stay open for good.
    pub fn give_up(&mut self, list: ListId, cause: Cause) {
        for batch in self.open.lists.remove(&list).unwrap_or_default().batches() {
            self.open.give_up_batch(self.problem, batch, cause);
        }
    }
}
