//! Examines the queued batches of a round on several cores.
//!
//! A batch gives the same bits wherever it is examined, and results are taken in the order of the queue.
//! So a run that ends by itself gives the same report on any number of cores.
//!
//! - [`thread_pool`]: natively, threads that share the queue.
//! - `remote`: in a browser, workers that share no memory, and are sent copies of batches. A result names
//!   its batch by a serial number that a run never reuses, so a late or repeated one does no harm.

#[cfg(any(test, target_arch = "wasm32"))]
pub mod remote;
mod thread_pool;

pub use thread_pool::ThreadPool;
