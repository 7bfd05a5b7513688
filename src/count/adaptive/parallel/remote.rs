//! Sends copies of queued batches to workers that share no memory with the search.
//!
//! The search examines for itself whatever has not come back in time, so a worker may be late or lost.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::count::adaptive::cells::Cells;
use crate::count::adaptive::equations::{LocalChart, Problem, Work};
use crate::count::adaptive::open_cells::{Precision, QueuedBatch};
use crate::count::adaptive::prune::{Pruned, Pruner};
use crate::poly::System;

/// The least work that is worth a message, and the most that goes into one.
const MESSAGE_WORK: std::ops::Range<Work> = 1 << 22..1 << 27;
/// A message takes this part of the free batches, so that it is back before the search reaches them.
const MESSAGE_PART: usize = 4;

#[derive(Serialize, Deserialize)]
struct Request {
    pruner: Pruner,
    /// The serial number of the first cell, the face, and the cells.
    batches: Vec<(u64, usize, Cells)>,
}

/// Each result, after the serial number of its batch's first cell.
type Reply = Vec<(u64, Pruned)>;

/// A request for some of the batches that the search would come to last, if they are worth a message.
pub fn export(problem: &Problem, pruner: &Pruner, queue: &mut [QueuedBatch]) -> Option<Vec<u8>> {
    // A remote worker has only the faces' own charts.
    let is_free = |queued: &&mut QueuedBatch| {
        !queued.is_exported()
            && queued.batch().precision == Precision::Enough
            && queued.batch().chart.is_of_face()
    };
    let mut free: Vec<_> = queue.iter_mut().rev().filter(is_free).collect();
    free.truncate(free.len() / MESSAGE_PART);
    let mut work = 0;
    free.retain(|queued| {
        let has_room = work < MESSAGE_WORK.end;
        work += queued.batch().work(problem);
        has_room
    });
    if work < MESSAGE_WORK.start {
        return None;
    }
    let copy = |queued: &mut QueuedBatch| {
        queued.mark_exported();
        (queued.first_serial(), queued.batch().chart.face, queued.batch().cells.clone())
    };
    postcard::to_allocvec(&Request { pruner: pruner.clone(), batches: free.into_iter().map(copy).collect() })
        .ok()
}

/// `reply` answers a request of this very search. Results for batches that have left the queue are ignored.
pub fn import(queue: &mut [QueuedBatch], reply: &[u8]) {
    for (serial, pruned) in postcard::from_bytes::<Reply>(reply).unwrap_or_default() {
        if let Some(queued) =
            queue.iter_mut().rev().find(|queued| queued.first_serial() == serial && queued.is_exported())
        {
            queued.import(pruned);
        }
    }
}

/// Examines the batches that any search of one system exports.
pub(crate) struct RemoteWorker {
    charts: Vec<Arc<LocalChart>>,
}

impl RemoteWorker {
    pub fn new(system: &System) -> Self {
        Self {
            charts: Problem::new(system, &|| false).as_ref().map(LocalChart::of_faces).unwrap_or_default(),
        }
    }

    /// The reply to a request; `None` if it is not one.
    pub fn run(&self, request: &[u8]) -> Option<Vec<u8>> {
        let Request { pruner, batches } = postcard::from_bytes(request).ok()?;
        let examine = |(serial, face, cells): (u64, usize, Cells)| {
            Some((serial, pruner.examine(self.charts.get(face)?, &cells, serial)))
        };
        postcard::to_allocvec(&batches.into_iter().map(examine).collect::<Option<Reply>>()?).ok()
    }
}
