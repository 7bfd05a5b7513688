//! The curves fᵢ = 0 in a view, traced on as fine a lattice as the work allows.

use super::crossing::Crossing;
use crate::alpha::FloatSystem;
use crate::render::geometry::contour::{Lattice, Polyline};
use crate::render::geometry::{Slice, V3, View};

/// The finest lattice for curves, in pixels, except in a small picture.
const FINEST_STEP: f64 = 5.0;
/// The finer lattices of one curve have at most this many nodes for each of the main lattice.
const REFINEMENT_SHARE: f64 = 0.8;
/// They divide a side of a square into so many parts.
const PARTS: usize = 6;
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

/// f₁, …, fₙ at each node in turn.
pub(crate) fn values_on(lattice: &Lattice, view: &View, system: &FloatSystem) -> Vec<f64> {
    let mut values = vec![0.0; system.dimension() * lattice.nodes.len()];
    for (node, values) in lattice.nodes.iter().zip(values.chunks_mut(system.dimension())) {
        if let Some(v) = node {
            system.values(&view.slice.embed(v), values);
        }
    }
    values
}

/// The curves, on a lattice of `step` pixels, and on a finer one where they cross themselves or turn sharply.
pub(crate) fn trace(system: &FloatSystem, view: &View, step: f64) -> Curves {
    let (lattice, n) = (Lattice::new(view, step), system.dimension());
    let (values, nonzero) = (values_on(&lattice, view, system), nonzero_on(system, &view.slice));
    let curve = |i: usize| {
        let crossing = Crossing::find(system, i, view);
        let own = |lattice: &Lattice, values: &[f64]| -> Vec<f64> {
            match &crossing {
                Some(crossing) => {
                    lattice.nodes.iter().map(|node| node.map_or(0.0, |v| crossing.value(&v))).collect()
                }
                None => values.iter().skip(i).step_by(n).copied().collect(),
            }
        };
        let coarse = own(&lattice, &values);
        let most = REFINEMENT_SHARE * (lattice.nodes.len() / (PARTS + 1).pow(2)) as f64;
        let bent = lattice.bent_squares(most as usize, |node| coarse[node]);
        let mut polylines = lattice.zero_set_outside(&bent, view, |node| coarse[node]);
        for fine in bent.iter().map(|&square| lattice.subdivided(square, PARTS)) {
            let values = own(&fine, &values_on(&fine, view, system));
            polylines.extend(fine.zero_set(view, |node| values[node]));
        }
        polylines
    };
    (0..n).map(|i| nonzero[i].then(|| curve(i))).collect()
}
