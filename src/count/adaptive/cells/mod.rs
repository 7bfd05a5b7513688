//! The geometry of cells. Nothing here knows the equations.
//!
//! The *balanced* coordinates Y are the user's homogeneous coordinates X, each scaled by a power of two. A
//! *face* is {Yₖ = 1, |Yⱼ| ≤ 1}, one of each opposite pair of the cube's sides, and a *cell* is a box in a
//! face, boundary included. From the finest description to the coarsest:
//!
//! 1. [`cell`]: a cell in the coordinates of a local chart, with exact ends.
//! 2. [`projective_box`]: intervals of the homogeneous coordinates that hold a cell.
//! 3. [`bucket_grid`]: a bounded number of such boxes that hold any number of cells.
//! 4. [`cone`]: an angle about a line that holds boxes, and which of them are connected.

mod bucket_grid;
pub mod cell;
mod cone;
mod projective_box;

pub use bucket_grid::{BucketGrid, Hull, merged};
pub use cell::{Cell, CellId, Cells, Side};
pub use cone::{Cone, connected_components};
pub use projective_box::ProjectiveBox;
