//! Work that is done a step at a time, so that a worker hears its messages in between.

use super::protocol::WorkerEvent;
use crate::count::run::AnyStepper;

/// What one step came to.
pub(super) enum StepResult {
    /// There is more to do, and nothing to send.
    Working,
    /// There is more to do, and this to send.
    Event(WorkerEvent),
    /// The job is over, perhaps with a last event.
    Done(Option<WorkerEvent>),
}

pub(super) trait Steppable {
    /// Works for a few milliseconds. It is not called again after [`StepResult::Done`].
    fn step(&mut self) -> StepResult;

    /// The count whose batches remote workers may share, if there is one.
    fn shared_stepper(&mut self) -> Option<&mut AnyStepper> {
        None
    }
}
