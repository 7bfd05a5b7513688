//! The class `Task`: the job that a worker has in hand.

use std::time::Duration;

use wasm_bindgen::prelude::*;
use web_time::Instant;

use super::jobs::{ConditionJob, CountJob, DetailJob, ExplainJob, ReadJob, StripJob};
use super::protocol::Job;
use super::step::{StepResult, Steppable};
use crate::Options;
use crate::count::run::AnyStepper;
use crate::wasm::convert::{JsResult, from_js, to_js};

/// A job in progress. Cancel it by freeing it.
#[wasm_bindgen]
pub struct Task {
    /// `None` once it is over.
    work: Option<Box<dyn Steppable>>,
}

#[wasm_bindgen]
impl Task {
    /// Reads the system and starts the clock.
    #[wasm_bindgen(constructor)]
    pub fn new(#[wasm_bindgen(unchecked_param_type = "Job")] job: JsValue) -> JsResult<Task> {
        let work: Box<dyn Steppable> = match from_js(job)? {
            Job::Read { request } => Box::new(ReadJob::new(&request)),
            Job::Count { request, snapshots } => {
                Box::new(CountJob::new(&request, Options { snapshots, ..request.options() })?)
            }
            Job::MinimalPolynomials { request } => {
                Box::new(CountJob::new(&request, Options { minimal_polynomials: true, ..request.options() })?)
            }
            Job::Condition { request } => Box::new(ConditionJob::new(&request)?),
            Job::Explain { request } => Box::new(ExplainJob::new(&request)?),
            Job::Detail { request, detail } => Box::new(DetailJob::new(&request, detail)?),
            Job::Strip { request, strip } => Box::new(StripJob::new(request, strip)),
        };
        Ok(Self { work: Some(work) })
    }

    /// Works until there is an event, the job is over, or about this long.
    #[wasm_bindgen(unchecked_return_type = "WorkerEvent | null")]
    pub fn advance(&mut self, milliseconds: u32) -> JsResult<JsValue> {
        let end = Instant::now() + Duration::from_millis(milliseconds.into());
        while let Some(work) = &mut self.work {
            match work.step() {
                StepResult::Working if Instant::now() < end => {}
                StepResult::Working => break,
                StepResult::Event(event) => return to_js(&event),
                StepResult::Done(event) => {
                    self.work = None;
                    return to_js(&event);
                }
            }
        }
        Ok(JsValue::NULL)
    }

    /// Whether there is nothing left to do.
    #[wasm_bindgen(getter, js_name = isOver)]
    pub fn is_over(&self) -> bool {
        self.work.is_none()
    }

    /// Whether it is a count that a `RemoteWorker` can help with.
    #[wasm_bindgen(js_name = isShared)]
    pub fn is_shared(&mut self) -> bool {
        self.work.as_mut().is_some_and(|work| work.shared_stepper().is_some())
    }

    /// Batches for a `RemoteWorker`, if there are enough to be worth a message.
    #[wasm_bindgen(js_name = exportBatches)]
    pub fn export_batches(&mut self) -> Option<Vec<u8>> {
        match self.work.as_mut()?.shared_stepper()? {
            AnyStepper::Adaptive(stepper) => stepper.subdivision.export_batches(),
            AnyStepper::General(_) => None,
            AnyStepper::Paper(stepper) => stepper.export_batches(),
        }
    }

    /// Takes a remote worker's reply to batches of this very task.
    #[wasm_bindgen(js_name = importResults)]
    pub fn import_results(&mut self, reply: &[u8]) {
        match self.work.as_mut().and_then(|work| work.shared_stepper()) {
            Some(AnyStepper::Adaptive(stepper)) => stepper.subdivision.import_results(reply),
            Some(AnyStepper::Paper(stepper)) => stepper.import_results(reply),
            Some(AnyStepper::General(_)) | None => {}
        }
    }
}
