//! Functions on the sphere, sampled on a lattice of pixels and shown as colour.

use serde::Deserialize;

use super::geometry::contour::{Lattice, Track};
use super::geometry::{V3, View};
use super::shape::{Color, Raster, gap};
use super::spots::{Landmark, zero_at};
use super::style::Palette;
use crate::alpha::FloatSystem;
use crate::alpha::constants::ALPHA_STAR;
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

const NEWTON_STEPS: usize = 32;
/// For n = 1, the half-width in pixels of the band that shows a field.
const BAND: f64 = 26.0;

/// A field at the nodes of a [`Lattice`].
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Samples {
    pub step: f64,
    /// log₁₀ of ᾱ or κ. For basins, the index in `limits` plus the fraction of [`NEWTON_STEPS`] taken;
    /// NaN if Newton's method finds no zero.
    pub values: Vec<f64>,
    pub limits: Vec<Vec<f64>>,
    /// The boundary of A(f).
    pub boundary: Vec<Track>,
}

/// ᾱ / α* − 1, kept finite. It is about linear along a ray from a zero, so it interpolates well.
pub(super) fn alpha_excess(system: &FloatSystem, x: &[f64]) -> f64 {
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
        for index in (0..lattice.nodes.len()).filter(|_| view.is_ring()) {
            let pixel = Lattice::pixel(lattice.columns, step, index);
            lattice.nodes[index].take_if(|v| gap(view.pixel(v), pixel) > BAND + 2.0 * step);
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
        let (steps, (end, _)): (_, (Point, _)) = orbit.find(|(_, (_, length))| *length < 1e-6)?;
        let limits = &mut self.samples.limits;
        let index = limits.iter().position(|limit| ray_distance(limit, &end) < 1e-5).or_else(|| {
            (limits.len() < 500).then(|| {
                limits.push(end.to_vec());
                limits.len() - 1
            })
        })?;
        Some(index as f64 + steps as f64 / NEWTON_STEPS as f64)
    }
}

/// The values of log₁₀ at the two ends of the colour ramp; the page's legend repeats them.
pub(crate) fn range(field: Field) -> [f64; 2] {
    if field == Field::Alpha { [2.0, -2.0] } else { [0.0, 2.0] }
}

impl Samples {
    /// The samples, which were taken in the view `taken`, as they look in `view`.
    pub(super) fn raster(
        &self,
        field: Field,
        taken: &View,
        view: &View,
        spots: &[Landmark],
        palette: &Palette,
    ) -> Raster {
        let basins: Vec<Color> = (self.limits.iter())
            .map(|limit| zero_at(spots, limit).map_or(palette.failing, |index| palette.zero(index)))
            .collect();
        let [low, high] = range(field);
        let shades: Vec<[u8; 4]> = match field {
            Field::Basins => (basins.iter())
                .flat_map(|&color| {
                    (0..NEWTON_STEPS).map(move |steps| (color, 0.14 + 0.5 * 0.8f64.powi(steps as i32)))
                })
                .map(|(color, strength)| palette.background.mix(color, strength).bytes())
                .collect(),
            _ => (0..=128).map(|k| palette.along_ramp(f64::from(k) / 128.0).bytes()).collect(),
        };
        let shade = |value: f64| match field {
            _ if value.is_nan() => palette.settled.bytes(),
            Field::Basins => shades[(value * NEWTON_STEPS as f64) as usize],
            _ => shades[((value - low) / (high - low) * 128.0).clamp(0.0, 128.0) as usize],
        };
        // A moving camera gets a coarser picture, until the worker has sampled the new view.
        let is_still = (taken.slice, taken.pan, taken.scale, taken.eye, taken.size)
            == (view.slice, view.pan, view.scale, view.eye, view.size);
        let step = if is_still { self.step.min(4.0) } else { 5.0 };
        let ([columns, rows], [taken_columns, taken_rows]) =
            (Lattice::shape(view, step), Lattice::shape(taken, self.step));
        let [front, right, up] = view.slice.basis.map(|vector| taken.slice.project(&vector));
        let source = |v: V3| {
            let v = front * v.x + right * v.y + up * v.z;
            let [x, y] =
                taken.locate(&v).or_else(|| taken.locate(&-v))?.map(|x| (x / self.step).round() as usize);
            (x < taken_columns && y < taken_rows).then_some(y * taken_columns + x)
        };
        let mut rgba = Vec::with_capacity(4 * columns * rows);
        for index in 0..columns * rows {
            let pixel = Lattice::pixel(columns, step, index);
            let sample = if is_still && step == self.step && !view.is_ring() {
                Some(index)
            } else {
                let v = view.lift(view.plane_at(pixel));
                source(v).filter(|_| !view.is_ring() || gap(view.pixel(&v), pixel) < BAND)
            };
            rgba.extend(
                sample.and_then(|sample| self.values.get(sample)).map_or([0; 4], |&value| shade(value)),
            );
        }
        Raster { columns, step, rgba }
    }
}
