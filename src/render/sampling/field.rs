//! Functions on the sphere, sampled on a lattice of pixels.

use serde::Deserialize;

use crate::alpha::FloatSystem;
use crate::alpha::constants::ALPHA_STAR;
use crate::render::display::plane_distance;
use crate::render::geometry::View;
use crate::render::geometry::contour::{Lattice, Polyline};
use crate::sphere::{Point, ray_distance};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Field {
    /// ᾱ(f, x).
    Alpha,
    /// κ(f, x).
    Kappa,
    /// The zero to which Newton's method goes, and how soon.
    Basins,
}

/// An orbit that has not converged after so many steps belongs to no basin.
pub(crate) const NEWTON_STEPS: usize = 32;
/// An orbit has converged after a step this short, as the next error is about its square.
const CONVERGED: f64 = 1e-6;
/// Orbits that end this near each other have the same limit.
const SAME_LIMIT: f64 = 1e-5;
/// On a curve of zeros each orbit has a limit of its own; this bounds the list that is searched.
const MAX_LIMITS: usize = 500;
/// For n = 1, the half-width in pixels of the band that shows a field.
pub(crate) const BAND: f64 = 26.0;

/// A field at the nodes of a [`Lattice`].
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Samples {
    pub step: f64,
    /// log₁₀ of ᾱ or κ. For basins, the index in `limits` plus the fraction of [`NEWTON_STEPS`] taken;
    /// NaN if Newton's method finds no zero.
    pub values: Vec<f64>,
    pub limits: Vec<Vec<f64>>,
    /// The boundary of A(f), the set of points that pass the α test.
    pub boundary: Vec<Polyline>,
}

/// ᾱ / α* − 1, kept finite. It is about linear along a ray from a zero, so it interpolates well.
pub(crate) fn alpha_excess(system: &FloatSystem, x: &[f64]) -> f64 {
    (system.at(x).alpha_bar / ALPHA_STAR).min(1e6) - 1.0
}

/// Samples a field a few nodes at a time.
pub(crate) struct Sampler {
    field: Field,
    lattice: Lattice,
    excess: Vec<f64>,
    samples: Samples,
}

impl Sampler {
    pub fn new(field: Field, view: &View, step: f64) -> Self {
        let mut lattice = Lattice::new(view, step);
        for index in (0..lattice.nodes.len()).filter(|_| view.is_circle()) {
            let pixel = Lattice::pixel(lattice.columns, step, index);
            lattice.nodes[index].take_if(|v| plane_distance(view.pixel(v), pixel) > BAND + 2.0 * step);
        }
        Self { field, lattice, excess: Vec::new(), samples: Samples { step, ..Samples::default() } }
    }

    /// Samples up to `nodes` more nodes. The last call returns them all.
    pub fn advance(&mut self, system: &FloatSystem, view: &View, nodes: usize) -> Option<Samples> {
        let done = self.excess.len();
        for index in done..(done + nodes).min(self.lattice.nodes.len()) {
            let x = self.lattice.nodes[index].map(|v| view.slice.embed(&v));
            let excess = x.map_or(0.0, |x| alpha_excess(system, &x));
            let value = x.map_or(f64::NAN, |x| match self.field {
                Field::Alpha => ((excess + 1.0) * ALPHA_STAR).log10(),
                Field::Kappa => system.at(&x).kappa.log10(),
                Field::Basins => self.basin(system, &x).unwrap_or(f64::NAN),
            });
            self.excess.push(excess);
            self.samples.values.push(value);
        }
        (self.excess.len() == self.lattice.nodes.len()).then(|| Samples {
            boundary: self.lattice.zero_set(view, |index| self.excess[index]),
            ..std::mem::take(&mut self.samples)
        })
    }

    fn basin(&mut self, system: &FloatSystem, x: &[f64]) -> Option<f64> {
        let mut orbit = system.orbit(x).take(NEWTON_STEPS).enumerate();
        let (steps, (end, _)): (_, (Point, _)) = orbit.find(|(_, (_, length))| *length < CONVERGED)?;
        let limits = &mut self.samples.limits;
        let index = limits.iter().position(|limit| ray_distance(limit, &end) < SAME_LIMIT).or_else(|| {
            (limits.len() < MAX_LIMITS).then(|| {
                limits.push(end.to_vec());
                limits.len() - 1
            })
        })?;
        Some(index as f64 + steps as f64 / NEWTON_STEPS as f64)
    }
}
