//! Lends jobs to workers that share no memory with the search.
//!
//! A job gives the same bits wherever it runs, and the search does for itself whatever has not come
//! back in time. So the report depends neither on the assistants nor on their speed.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::cell::Cells;
use super::frame::Frame;
use super::kernel::Instructions;
use super::problem::Problem;
use super::search::{Job, Search};
use super::sweep::{Orders, Outcome, sweep};
use crate::poly::System;

/// The least work that is worth a message, and the most that goes into one.
const LOAN: std::ops::Range<u64> = 1 << 22..1 << 27;

#[derive(Serialize, Deserialize)]
struct Loan {
    orders: Orders,
    /// The number of the first cell, the face, and the cells.
    jobs: Vec<(u64, usize, Cells)>,
}

impl Search {
    /// Up to a quarter of the jobs that the round has left, from those it would come to last.
    pub fn export_batches(&mut self) -> Option<Vec<u8>> {
        let is_free = |job: &&mut Job| !job.is_lent && !job.batch.blurred && job.batch.frame.is_chart();
        let mut free: Vec<_> = self.queue.iter_mut().rev().filter(is_free).collect();
        free.truncate(free.len() / 4);
        let mut work = 0;
        free.retain(|job| {
            let has_room = work < LOAN.end;
            work += job.batch.work(&self.problem);
            has_room
        });
        if work < LOAN.start {
            return None;
        }
        let lend = |job: &mut Job| {
            job.is_lent = true;
            (job.first, job.batch.frame.face, job.batch.cells.clone())
        };
        postcard::to_allocvec(&Loan {
            orders: self.orders.clone(),
            jobs: free.into_iter().map(lend).collect(),
        })
        .ok()
    }

    /// `bytes` are an assistant's reply to a loan of this very search.
    pub fn import_results(&mut self, bytes: &[u8]) {
        for (first, outcome) in postcard::from_bytes::<Vec<(u64, Outcome)>>(bytes).unwrap_or_default() {
            if let Some(job) = self.queue.iter_mut().rev().find(|job| job.first == first && job.is_lent) {
                job.swept = Some(Ok((job.batch.frame.clone(), outcome)));
            }
        }
    }
}

/// Does the jobs that a search of the same system lends.
pub(crate) struct RemoteWorker {
    frames: Vec<Arc<Frame>>,
}

impl RemoteWorker {
    pub fn new(system: &System) -> Self {
        let problem = Problem::new(system, Instructions::fastest(), &|| false);
        Self { frames: problem.as_ref().map(Frame::charts).unwrap_or_default() }
    }

    /// The reply to a loan; `None` if it is not one.
    pub fn run(&self, loan: &[u8]) -> Option<Vec<u8>> {
        let Loan { orders, jobs } = postcard::from_bytes(loan).ok()?;
        let run = |(first, face, cells): (u64, usize, Cells)| {
            Some((first, sweep(Instructions::fastest(), self.frames.get(face)?, &cells, first, &orders)))
        };
        postcard::to_allocvec(&jobs.into_iter().map(run).collect::<Option<Vec<_>>>()?).ok()
    }
}
