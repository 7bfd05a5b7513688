//! A worker that does the jobs which another's count lends.

use wasm_bindgen::prelude::*;

use crate::System;
use crate::count::adaptive;
use crate::web::convert::{Thrown, error};

/// Works for any count of one system.
#[wasm_bindgen]
pub struct Assistant(adaptive::Assistant);

#[wasm_bindgen]
impl Assistant {
    /// Reads the system.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Thrown<Assistant> {
        Ok(Self(adaptive::Assistant::new(&System::parse(text).map_err(error)?)))
    }

    /// The reply to a loan from `Task.lend`.
    pub fn run(&self, loan: &[u8]) -> Option<Vec<u8>> {
        self.0.run(loan)
    }
}
