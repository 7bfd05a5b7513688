//! A worker that does the jobs which another's count lends.

use wasm_bindgen::prelude::*;

use crate::System;
use crate::count::adaptive;
use crate::wasm::convert::{Thrown, error};

/// Works for any count of one system.
#[wasm_bindgen]
pub struct RemoteWorker(adaptive::RemoteWorker);

#[wasm_bindgen]
impl RemoteWorker {
    /// Reads the system.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Thrown<RemoteWorker> {
        Ok(Self(adaptive::RemoteWorker::new(&System::parse(text).map_err(error)?)))
    }

    /// The reply to a loan from `Task.lend`.
    pub fn run(&self, loan: &[u8]) -> Option<Vec<u8>> {
        self.0.run(loan)
    }
}
