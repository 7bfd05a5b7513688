//! Why a run of the paper's methods gave no count.

use crate::count::explanation::Explainer;
use crate::wasm::convert::JsResult;
use crate::wasm::worker::protocol::{CountRequest, WorkerEvent};
use crate::wasm::worker::step::{StepResult, Steppable};

pub(in crate::wasm::worker) struct ExplainJob(Explainer);

impl ExplainJob {
    pub fn new(request: &CountRequest) -> JsResult<Self> {
        Ok(Self(Explainer::new(&request.system()?, &request.options())))
    }
}

impl Steppable for ExplainJob {
    fn step(&mut self) -> StepResult {
        let done = |explanation| StepResult::Done(Some(WorkerEvent::Explanation { explanation }));
        self.0.step().map_or(StepResult::Working, done)
    }
}
