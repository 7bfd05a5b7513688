//! A worker that examines batches of cells for another worker's count.

use wasm_bindgen::prelude::*;

use crate::System;
use crate::count::adaptive;
use crate::wasm::convert::{JsResult, error};

/// Works for any count of one system.
#[wasm_bindgen]
pub struct RemoteWorker(adaptive::RemoteWorker);

#[wasm_bindgen]
impl RemoteWorker {
    /// Reads the system.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> JsResult<RemoteWorker> {
        Ok(Self(adaptive::RemoteWorker::new(&System::parse(text).map_err(error)?)))
    }

    /// The reply to batches from `Task.exportBatches`.
    pub fn run(&self, batches: &[u8]) -> Option<Vec<u8>> {
        self.0.run(batches)
    }
}
