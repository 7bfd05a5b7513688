//! Numeric.
