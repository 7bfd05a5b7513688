//! Input.

/// What the crate exports from this folder.
pub(crate) mod api {}
