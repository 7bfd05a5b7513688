//! The time and memory that a run may use.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use web_time::Instant;

use super::api::{Options, Stop};

/// Roughly the multiplications in one step of the paper's methods or of the search for κ(f). That is a
/// few milliseconds, which is how long a run may take to notice that it must stop.
pub(super) const STEP_WORK: usize = 3_000_000;

/// The limits of one run, with its timeout made a deadline.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    deadline: Option<Instant>,
    cancel: Option<Arc<AtomicBool>>,
    /// In bytes. Each method compares it with its own estimate of what it holds.
    pub memory: usize,
}

impl Budget {
    /// Starts the clock.
    pub fn start(options: &Options) -> Self {
        Self {
            deadline: options.timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            cancel: options.cancel.clone(),
            memory: options.memory,
        }
    }

    /// Why work must stop now, if it must.
    pub fn spent(&self) -> Option<Stop> {
        if self.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Some(Stop::Cancelled);
        }
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline).then_some(Stop::Time)
    }
}
