//! Examines the jobs of a round on several cores.
//!
//! A job gives the same bits wherever it runs, and results are settled in the order of the queue. So the
//! report depends neither on the number of cores nor on their speed.
//!
//! - [`thread_pool`]: natively, threads that share the queue.
//! - `remote`: in a browser, workers that share no memory, and are sent batches as bytes.

#[cfg(any(test, target_arch = "wasm32"))]
pub mod remote;
mod thread_pool;

pub use thread_pool::ThreadPool;
