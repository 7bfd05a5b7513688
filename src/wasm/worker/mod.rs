//! What a web worker runs.
//!
//! 1. The page sends a *job*. [`protocol`] defines the jobs, and the *events* that answer them.
//! 2. A [`task`] starts the matching one of [`jobs`].
//! 3. The worker advances the task a few milliseconds at a time ([`step`]), and posts each event.
//!
//! The [`cache`] keeps the last system, and [`as_read`] describes it to the page.
//!
//! Other workers can share a count: each is a [`remote`] worker, which is sent batches of cells.

mod as_read;
mod cache;
mod jobs;
mod protocol;
mod remote;
mod step;
mod task;
mod typeset;
