//! What the page's main thread calls. It never reads a system, and never counts.
//!
//! [`scene`] holds one system and draws it, through the [`canvas`] backend; [`line_chart`] draws line charts
//! the same way, and [`palette`] gives the style sheets the same colours. [`files`] decodes a file
//! that the user opens, and [`links`] encodes the page's state.

mod canvas;
mod files;
mod line_chart;
mod links;
mod palette;
mod scene;
