//! Sends copies of batches to workers that share no memory with the run.
//!
//! A result names its batch by a serial number that a run never reuses, so a late or repeated one does no
//! harm, and the queue makes up for one that never comes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::batch::{Batch, Examined};
use super::examiner::{Examiner, LevelSetting};
use super::queue::BatchQueue;
use crate::count::api::Options;
use crate::count::budget::STEP_WORK;
use crate::count::paper::reference_options;
use crate::count::paper::rules::Rules;
use crate::numeric::InstructionSet;
use crate::poly::System;

/// The least work that is worth a message, and the most that goes into one: about a turn of a worker.
const MESSAGE_WORK: std::ops::Range<usize> = STEP_WORK / 2..16 * STEP_WORK;
/// A message takes this part of the batches that could still be queued, so that the run's own thread has
/// work until it is back.
const MESSAGE_PART: usize = 4;

#[derive(Serialize, Deserialize)]
struct Request {
    /// The [`Rules::fingerprint`].
    rules: u64,
    setting: LevelSetting,
    /// Each after its serial number.
    batches: Vec<(u64, Batch)>,
}

#[derive(Serialize, Deserialize)]
struct Reply {
    rules: u64,
    results: Vec<(u64, Examined)>,
}

/// A request for some of the next batches that nobody has claimed, if they are worth a message.
pub fn export(queue: &mut BatchQueue) -> Option<Vec<u8>> {
    let free = (queue.batches_left().min(queue.capacity as u64) as usize).saturating_sub(queue.queued.len());
    let count = (free / MESSAGE_PART).min(MESSAGE_WORK.end.div_ceil(queue.batch_work()));
    if count * queue.batch_work() < MESSAGE_WORK.start {
        return None;
    }
    let claim = |_| {
        let place = queue.claim_next()?;
        Some((queue.first_serial + place as u64, queue.queued[place].batch.clone()))
    };
    let batches = (0..count).map_while(claim).collect();
    let Examiner { rules, setting, .. } = &*queue.examiner;
    postcard::to_allocvec(&Request { rules: rules.fingerprint, setting: setting.clone(), batches }).ok()
}

/// `reply` answers a request of one of `queues`. Results for batches that have left it are ignored.
pub fn import<'a>(mut queues: impl Iterator<Item = &'a BatchQueue>, reply: &[u8]) -> Option<()> {
    let Reply { rules, results } = postcard::from_bytes(reply).ok()?;
    let queue = queues.find(|queue| queue.examiner.rules.fingerprint == rules)?;
    for (serial, examined) in results {
        let place = serial.checked_sub(queue.first_serial).and_then(|place| usize::try_from(place).ok());
        if let Some(queued) = place.and_then(|place| queue.queued.get(place)) {
            queued.result.get_or_init(|| examined);
        }
    }
    Some(())
}

/// Examines the batches of any run with one system and options.
pub(crate) struct RemoteWorker {
    /// Those of the run, and of the 53-bit run beside it.
    rules: Vec<Arc<Rules>>,
}

impl RemoteWorker {
    pub fn new(system: &System, options: &Options) -> Self {
        let reference = reference_options(options);
        Self {
            rules: reference
                .iter()
                .chain([options])
                .map(|options| Arc::new(Rules::new(system, options)))
                .collect(),
        }
    }

    /// The reply to a request; `None` if it is not one, or is of a run with other rules.
    pub fn run(&self, request: &[u8]) -> Option<Vec<u8>> {
        let Request { rules, setting, batches } = postcard::from_bytes(request).ok()?;
        let own = self.rules.iter().find(|own| own.fingerprint == rules)?;
        let examiner = Examiner::new(Arc::clone(own), setting, InstructionSet::fastest());
        let results = batches.iter().map(|(serial, batch)| (*serial, examiner.examine(batch))).collect();
        postcard::to_allocvec(&Reply { rules, results }).ok()
    }
}
