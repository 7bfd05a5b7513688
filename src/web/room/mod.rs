//! The boundary of the sliders' strip, the pool of workers and the npm package.

#[cfg(not(module = "lean"))]
mod library;
#[cfg(not(module = "lean"))]
mod pool;
pub(super) mod strip;
