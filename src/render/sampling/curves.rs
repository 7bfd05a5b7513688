//! The curves fᵢ = 0 in a view, traced on as fine a lattice as the work allows.

use crate::alpha::FloatSystem;
use crate::render::geometry::contour::{Lattice, Polyline};
use crate::render::geometry::{Slice, V3, View};

/// The finest lattice for curves, in pixels, except in a small picture.
const FINEST_STEP: f64 = 5.0;
/// An equation of norm 1 whose values stay below this is taken to vanish: they are rounding errors.
const VANISHING: f64 = 1e-13;

/// For each equation, the lines on which it changes sign; `None` if it vanishes on the whole slice.
pub(crate) type Curves = Vec<Option<Vec<Polyline>>>;

/// The finest lattice on which the curves cost at most `work`, in units of [`FloatSystem::cost`].
pub(crate) fn affordable_step(system: &FloatSystem, view: &View, work: f64) -> f64 {
    (view.size[0] * view.size[1] * system.cost() as f64 / work)
        .sqrt()
        .max(FINEST_STEP.min(view.size[0].max(view.size[1]) / 40.0))
}

/// Whether each equation is other than 0 on a slice, by its values at a few unremarkable points.
pub(crate) fn nonzero_on(system: &FloatSystem, slice: &Slice) -> Vec<bool> {
    let mut nonzero = vec![false; system.dimension()];
    let mut values = vec![0.0; system.dimension()];
    for k in 1..=6 {
        let k = f64::from(k);
        system.values(
            &slice.embed(&V3::new((1.3 * k).cos(), (2.9 * k).sin(), (4.7 * k).cos()).normalize()),
            &mut values,
        );
        nonzero
            .iter_mut()
            .zip(&values)
            .for_each(|(nonzero, value)| *nonzero |= value.abs() > VANISHING || system.dimension() < 3);
    }
    nonzero
}

/// The curves, on a lattice of `step` pixels.
pub(crate) fn trace(system: &FloatSystem, view: &View, step: f64) -> Curves {
    let (lattice, n) = (Lattice::new(view, step), system.dimension());
    let mut values = vec![0.0; n * lattice.nodes.len()];
    for (node, values) in lattice.nodes.iter().zip(values.chunks_mut(n)) {
        if let Some(v) = node {
            system.values(&view.slice.embed(v), values);
        }
    }
    let nonzero = nonzero_on(system, &view.slice);
    (0..n).map(|i| nonzero[i].then(|| lattice.zero_set(view, |node| values[node * n + i]))).collect()
}
