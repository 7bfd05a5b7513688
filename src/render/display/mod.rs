//! The display list: all that a backend has to know.
//!
//! [`shape`] defines the list and its shapes, at [`xy`] positions and in [`color`]s that [`style`]
//! chooses. [`number`] formats the text of labels, and [`labels`] keeps them from overlapping.

mod color;
pub(super) mod labels;
pub(crate) mod number;
mod shape;
mod style;
pub(super) mod ticks;
mod xy;

pub(crate) use color::Color;
pub(crate) use shape::{
    Align, CROSS_WEIGHT, DisplayList, FONT, Figure, Glyph, Image, Marks, Paint, SHADE_START, Shape, Text,
    Weight,
};
pub(crate) use style::{Palette, Theme, zero_symbol};
pub(crate) use xy::{Xy, lerp, plane_distance, toward};
