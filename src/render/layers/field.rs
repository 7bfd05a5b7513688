//! A sampled field, as colour.

use crate::render::display::{Color, Image, Palette, plane_distance};
use crate::render::geometry::contour::Lattice;
use crate::render::geometry::{V3, View};
use crate::render::sampling::field::{BAND, Field, NEWTON_STEPS, Samples};
use crate::render::scene::landmarks::{Landmark, zero_at};

/// The largest pixel of the image while the camera rests, in CSS pixels.
const STILL_STEP: f64 = 4.0;
/// Its pixel while the camera moves, when each must be looked up in the view that was sampled.
const MOVING_STEP: f64 = 5.0;

/// The values of log₁₀ at the two ends of the colour ramp; the page's legend repeats them.
fn range(field: Field) -> [f64; 2] {
    if field == Field::Alpha { [2.0, -2.0] } else { [0.0, 2.0] }
}

/// The samples, which were taken in the view `taken`, as they look in `view`.
pub(super) fn image(
    samples: &Samples,
    field: Field,
    taken: &View,
    view: &View,
    landmarks: &[Landmark],
    palette: &Palette,
) -> Image {
    let basins: Vec<Color> = (samples.limits.iter())
        .map(|limit| zero_at(landmarks, limit).map_or(palette.failing, |index| palette.zero(index)))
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
    let step = if is_still { samples.step.min(STILL_STEP) } else { MOVING_STEP };
    let ([columns, rows], [taken_columns, taken_rows]) =
        (Lattice::shape(view, step), Lattice::shape(taken, samples.step));
    let [front, right, up] = view.slice.basis.map(|vector| taken.slice.project(&vector));
    let source = |v: V3| {
        let v = front * v.x + right * v.y + up * v.z;
        let [x, y] =
            taken.locate(&v).or_else(|| taken.locate(&-v))?.map(|x| (x / samples.step).round() as usize);
        (x < taken_columns && y < taken_rows).then_some(y * taken_columns + x)
    };
    let mut rgba = Vec::with_capacity(4 * columns * rows);
    for index in 0..columns * rows {
        let pixel = Lattice::pixel(columns, step, index);
        let sample = if is_still && step == samples.step && !view.is_circle() {
            Some(index)
        } else {
            let v = view.lift(view.plane_at(pixel));
            source(v).filter(|_| !view.is_circle() || plane_distance(view.pixel(&v), pixel) < BAND)
        };
        rgba.extend(
            sample.and_then(|sample| samples.values.get(sample)).map_or([0; 4], |&value| shade(value)),
        );
    }
    Image { columns, step, rgba }
}
