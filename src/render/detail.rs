//! What is worked out anew for each view: the curves fᵢ = 0 and the grid points in sight.

use std::collections::BTreeSet;

use super::geometry::contour::{Lattice, Track};
use super::geometry::{Slice, V3, View};
use crate::alpha::FloatSystem;
use crate::sphere::{Point, cube};

/// The finest lattice for curves, in pixels, except in a small picture.
const FINE: f64 = 5.0;
/// The grid is shown in full once its points are this many pixels apart.
pub(crate) const LEGIBLE: f64 = 6.0;

/// For each equation, the lines on which it changes sign; `None` if it vanishes on the whole slice.
pub(crate) type Curves = Vec<Option<Vec<Track>>>;

/// The finest lattice on which the curves cost at most `work`, in units of [`FloatSystem::cost`].
pub(crate) fn affordable_step(system: &FloatSystem, view: &View, work: f64) -> f64 {
    (view.size[0] * view.size[1] * system.cost() as f64 / work)
        .sqrt()
        .max(FINE.min(view.size[0].max(view.size[1]) / 40.0))
}

/// Whether each equation is other than 0 on a slice, by its values at a few unremarkable points.
pub(super) fn alive_on(system: &FloatSystem, slice: &Slice) -> Vec<bool> {
    let mut alive = vec![false; system.dimension()];
    let mut values = vec![0.0; system.dimension()];
    for k in 1..=6 {
        let k = f64::from(k);
        system.values(
            &slice.embed(&V3::new((1.3 * k).cos(), (2.9 * k).sin(), (4.7 * k).cos()).normalize()),
            &mut values,
        );
        alive
            .iter_mut()
            .zip(&values)
            .for_each(|(alive, value)| *alive |= value.abs() > 1e-13 || system.dimension() < 3);
    }
    alive
}

pub(crate) fn curves(system: &FloatSystem, view: &View, step: f64) -> Curves {
    let (lattice, n) = (Lattice::new(view, step), system.dimension());
    let mut values = vec![0.0; n * lattice.nodes.len()];
    for (node, values) in lattice.nodes.iter().zip(values.chunks_mut(n)) {
        if let Some(v) = node {
            system.values(&view.slice.embed(v), values);
        }
    }
    let alive = alive_on(system, &view.slice);
    (0..n).map(|i| alive[i].then(|| lattice.zero_set(view, |node| values[node * n + i]))).collect()
}

/// The pixels between neighbouring grid points of a level, near the middle of the screen.
pub(crate) fn spacing(view: &View, level: u32) -> f64 {
    let v = view.window.0;
    let largest = view.slice.embed(&v).iter().fold(0.0, |most, x| x.abs().max(most));
    cube::mesh(level) * largest * view.magnification(&v)
}

/// The points of the cube's grid that are in sight and nearest to the slice, one after another and
/// one of each antipodal pair. There are none while they would be too dense to tell apart.
pub(crate) fn grid_in_sight(view: &View, level: u32) -> Vec<f64> {
    let (mesh, spacing) = (cube::mesh(level), spacing(view, level));
    if spacing < LEGIBLE {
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
