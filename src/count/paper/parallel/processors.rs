//! The vector instructions and the threads that a run may use.

use crate::count::threads::thread_count;
use crate::numeric::InstructionSet;

/// A run in a short arithmetic shares them with the 53-bit run beside it.
pub struct Processors {
    pub instruction_set: InstructionSet,
    /// The threads beside the one that steps the run.
    pub other_threads: usize,
    /// Started only when some work is worth it; `None` if that failed.
    #[cfg(not(target_arch = "wasm32"))]
    pool: std::sync::OnceLock<Option<rayon::ThreadPool>>,
}

impl Processors {
    /// `threads` is as in [`Options::threads`](crate::Options::threads).
    pub fn new(threads: usize, instruction_set: InstructionSet) -> Self {
        Self {
            instruction_set,
            other_threads: thread_count(threads) - 1,
            #[cfg(not(target_arch = "wasm32"))]
            pool: std::sync::OnceLock::new(),
        }
    }

    /// Offers a job to the other threads, which take jobs in order. Nothing may depend on its being done.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn offer(&self, job: impl FnOnce() + Send + 'static) {
        debug_assert!(self.other_threads > 0);
        let start = || rayon::ThreadPoolBuilder::new().num_threads(self.other_threads).build().ok();
        if let Some(pool) = self.pool.get_or_init(start) {
            pool.spawn_fifo(job);
        }
    }

    #[cfg(target_arch = "wasm32")]
    pub fn offer(&self, _job: impl FnOnce()) {}
}
