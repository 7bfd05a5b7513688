//! A worker that examines batches of cells for another worker's count.

use wasm_bindgen::prelude::*;

use super::protocol::CountRequest;
use crate::Method;
use crate::count::{adaptive, paper};
use crate::wasm::convert::{JsResult, from_js};

enum AnyRemoteWorker {
    Adaptive(adaptive::RemoteWorker),
    Paper(paper::RemoteWorker),
}

/// Works for any count of one request.
#[wasm_bindgen]
pub struct RemoteWorker(AnyRemoteWorker);

#[wasm_bindgen]
impl RemoteWorker {
    /// Reads the system.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "CountRequest")] request: JsValue,
    ) -> JsResult<RemoteWorker> {
        let request: CountRequest = from_js(request)?;
        let options = request.options();
        Ok(Self(match options.method {
            // Only the count of a square system, as typed, shares its batches.
            Method::Adaptive => {
                AnyRemoteWorker::Adaptive(adaptive::RemoteWorker::new(&request.reading()?.system))
            }
            Method::Paper | Method::PaperFp => {
                AnyRemoteWorker::Paper(paper::RemoteWorker::new(&request.system()?, &options))
            }
        }))
    }

    /// The reply to batches from `Task.exportBatches`.
    pub fn run(&self, batches: &[u8]) -> Option<Vec<u8>> {
        match &self.0 {
            AnyRemoteWorker::Adaptive(worker) => worker.run(batches),
            AnyRemoteWorker::Paper(worker) => worker.run(batches),
        }
    }
}
