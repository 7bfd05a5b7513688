//! An enclosure of the condition number κ(f).

use crate::count::condition::{ConditionSearch, StoppingRule};
use crate::wasm::convert::JsResult;
use crate::wasm::worker::protocol::{CountRequest, WorkerEvent};
use crate::wasm::worker::step::{StepResult, Steppable};

pub(in crate::wasm::worker) struct ConditionJob(ConditionSearch);

impl ConditionJob {
    pub fn new(request: &CountRequest) -> JsResult<Self> {
        Ok(Self(ConditionSearch::new(&request.system()?, &request.options(), StoppingRule::FOR_REPORT)))
    }
}

impl Steppable for ConditionJob {
    fn step(&mut self) -> StepResult {
        if self.0.step() {
            return StepResult::Working;
        }
        StepResult::Done(Some(WorkerEvent::Condition { condition: self.0.enclosure() }))
    }
}
