//! What turns a display list into an image: [`svg`] writes a file, and [`raster`] writes many small marks
//! straight to pixels for the page's canvas.

pub(crate) mod raster;
pub(crate) mod svg;
