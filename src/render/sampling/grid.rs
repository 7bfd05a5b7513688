//! The points of the paper's grid that are in sight, pruned or not.

use std::collections::BTreeSet;

use crate::render::geometry::contour::Lattice;
use crate::render::geometry::{V3, View};
use crate::sphere::{Point, cube};

/// The grid is shown in full once its points are this many pixels apart.
pub(crate) const LEGIBLE_SPACING: f64 = 6.0;

/// The pixels between neighbouring grid points of a level, near the middle of the screen.
pub(crate) fn spacing(view: &View, level: u32) -> f64 {
    spacing_at(view, &view.window.0, level)
}

/// The same at a point of the slice.
pub(crate) fn spacing_at(view: &View, v: &V3, level: u32) -> f64 {
    let largest = view.slice.embed(v).iter().fold(0.0, |most, x| x.abs().max(most));
    cube::mesh(level) * largest * view.magnification(v)
}

/// The points of the cube's grid that are in sight and nearest to the slice, one after another and
/// one of each antipodal pair. There are none while they would be too dense to tell apart.
pub(crate) fn points_in_sight(view: &View, level: u32) -> Vec<f64> {
    let (mesh, spacing) = (cube::mesh(level), spacing(view, level));
    if spacing < LEGIBLE_SPACING {
        return Vec::new();
    }
    // Each node of a lattice much finer than the grid names the grid point nearest to it.
    let mut named = BTreeSet::new();
    for v in Lattice::new(view, (spacing / 4.0).clamp(1.5, 6.0)).nodes.iter().flatten() {
        let x = view.slice.embed(v);
        let largest = x.iter().fold(0.0, |most, x| x.abs().max(most));
        let y = Point::from_fn(x.len(), |j| (x[j] / largest / mesh).round() * mesh);
        let y = if cube::owns_corner(&y) { y } else { -y };
        named.insert(y.iter().map(|y| (y / mesh) as i64).collect::<Vec<_>>());
    }
    named.into_iter().flatten().map(|steps| steps as f64 * mesh).collect()
}
