//! A queued batch. It keeps its cells until its result is taken, wherever that is computed.

use std::sync::Arc;

use super::ListId;
use super::batch::Batch;
use crate::count::adaptive::equations::{LocalChart, Problem, ReexpansionError, Work};
use crate::count::adaptive::prune::{Pruned, Pruner};

pub(super) enum BatchResult {
    /// With the chart that it is in.
    Examined(Arc<LocalChart>, Box<Pruned>),
    OverLimit,
}

pub struct QueuedBatch {
    list: ListId,
    batch: Batch,
    first_serial: u64,
    result: Option<BatchResult>,
    #[cfg(any(test, target_arch = "wasm32"))]
    is_exported: bool,
}

impl QueuedBatch {
    pub(super) fn new(list: ListId, batch: Batch, first_serial: u64) -> Self {
        Self {
            list,
            batch,
            first_serial,
            result: None,
            #[cfg(any(test, target_arch = "wasm32"))]
            is_exported: false,
        }
    }

    pub fn batch(&self) -> &Batch {
        &self.batch
    }

    pub fn work_left(&self, problem: &Problem) -> Work {
        if self.result.is_some() { 0 } else { self.batch.work(problem) }
    }

    /// Computes the result, unless it is there already or `stop` interrupts.
    pub fn examine(&mut self, problem: &Problem, pruner: &Pruner, stop: &dyn Fn() -> bool) {
        if self.result.is_none() {
            self.result = match self.batch.examine(problem, pruner, self.first_serial, stop) {
                Ok((chart, pruned)) => Some(BatchResult::Examined(chart, Box::new(pruned))),
                Err(ReexpansionError::OverLimit) => Some(BatchResult::OverLimit),
                Err(ReexpansionError::Interrupted) => None,
            };
        }
    }

    pub(super) fn take_result(&mut self) -> Option<BatchResult> {
        self.result.take()
    }

    pub(super) fn into_parts(self) -> (ListId, Batch) {
        (self.list, self.batch)
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl QueuedBatch {
    /// The serial number of its first cell, which no other batch of the run has.
    pub fn first_serial(&self) -> u64 {
        self.first_serial
    }

    /// Whether a remote worker has a copy.
    pub fn is_exported(&self) -> bool {
        self.is_exported
    }

    pub fn mark_exported(&mut self) {
        self.is_exported = true;
    }

    /// Takes what a remote worker made of this very batch, in the batch's own chart.
    pub fn import(&mut self, pruned: Pruned) {
        self.result = Some(BatchResult::Examined(self.batch.chart.clone(), Box::new(pruned)));
    }
}
