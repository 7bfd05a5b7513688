//! What a search hands on. Nothing here changes the search.
//!
//! - [`findings`]: the zeros and the open regions, from which [`count::findings`](crate::count::findings)
//!   makes the report's claims.
//! - [`trace`] keeps the pruner's witnesses, and [`certificate`] writes them down for the checker.
//! - [`snapshot_recorder`] samples each round as a [`snapshot`], for the renderer.

pub mod certificate;
pub mod findings;
pub mod snapshot;
pub mod snapshot_recorder;
pub mod trace;
