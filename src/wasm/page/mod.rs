//! What the page's main thread calls. It never counts.
//!
//! [`scene`] holds one system and draws it, through the [`canvas`] backend; [`line_chart`] draws line charts
//! the same way, and [`palette`] gives the style sheets the same colours. [`reading`] shows the input as
//! it was read, and [`links`] encodes the page's state.

mod canvas;
mod line_chart;
mod links;
mod palette;
mod reading;
mod scene;
