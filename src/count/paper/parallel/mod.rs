//! The parallel version (Theorem 1.1(3)): the points of a level are decided independently.
//!
//! 1. [`queue`] cuts the level's cells into [`batch`]es.
//! 2. An [`examiner`] evaluates a batch, with one cell in each lane of a vector. It does so on the run's own
//!    thread, on one of the [`processors`] or, in a browser, in a `remote` worker.
//! 3. The grid merges the results into the graph, in the order of the batches.
//!
//! A result depends only on the batch and on the graph as it stood when the level began, and has the same
//! bits wherever it is computed. So the run is the same on any number of cores.

pub(super) mod batch;
pub(super) mod examiner;
pub(super) mod processors;
pub(super) mod queue;
#[cfg(any(test, target_arch = "wasm32"))]
pub(super) mod remote;
