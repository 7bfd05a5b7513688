//! Zeros, trouble spots, the place of κ(f), and the probe.

use super::{Stage, globe_likeness};
use crate::alpha::constants::SIGMA;
use crate::render::frame::Snapshot;
use crate::render::pen::Pen;
use crate::render::probe::{direction, orbit};
use crate::render::shape::{Figure, Paint, Xy, gap};
use crate::render::shot::{Layer, Phase};
use crate::render::spots::{Landmark, LandmarkKind, zero_at};
use crate::render::style::emblem;

pub(super) fn draw(pen: &mut Pen, stage: &Stage, frame: Option<&Snapshot>) {
    if pen.shot.shows(Layer::Zeros) {
        let before = pen.shot.snapshot.checked_sub(1).and_then(|index| stage.frames.get(index));
        let is_sketch = frame.is_none() && pen.is_lens;
        let decisive = if matches!(frame, Some(Snapshot::Round(_))) { Phase::Test } else { Phase::Merge };
        let found = found(stage, if pen.shot.played(decisive) > 0.0 { frame } else { before });
        let mut labelled = Vec::new();
        for (index, spot) in stage.spots.iter().enumerate().take(400) {
            match spot.kind {
                LandmarkKind::Zero => zero(pen, index, spot, found[index] || is_sketch, &mut labelled),
                LandmarkKind::Unresolved => trouble(pen, spot),
            }
        }
    }
    if let Some(peak) = pen.shot.peak.as_ref().and_then(|peak| direction(&stage.system, peak)) {
        let is_in_slice = is_in_slice(pen, &peak);
        for [x, y] in pen.view.pixels(&peak).filter(|_| is_in_slice) {
            let size = pen.sized(7.0);
            let pointer = Figure::polygon(vec![
                [x, y],
                [x - 0.7 * size, y + 1.8 * size],
                [x + 0.7 * size, y + 1.8 * size],
            ]);
            pen.draw([pointer], Paint::fill(pen.palette.ink).edged(pen.palette.background, 1.0));
            pen.bold_label("κ", [x, y + 2.9 * size], pen.palette.ink);
        }
    }
    if let Some(x) = pen.shot.probe.as_ref().and_then(|probe| direction(&stage.system, probe)) {
        probe(pen, stage, &x);
    }
}

/// For each spot, whether the run had found it by this frame.
fn found(stage: &Stage, frame: Option<&Snapshot>) -> Vec<bool> {
    let mut found = vec![false; stage.spots.len()];
    for index in
        frame.into_iter().flat_map(Snapshot::zeros).take(400).filter_map(|x| zero_at(&stage.spots, x))
    {
        found[index] = true;
    }
    found
}

/// Whether x is within a pixel or two of the slice.
fn is_in_slice(pen: &Pen, x: &[f64]) -> bool {
    pen.view.slice.foot(x).1 * pen.view.scale < 1.5
}

/// Hollow until the run finds it.
fn zero(pen: &mut Pen, index: usize, spot: &Landmark, is_found: bool, labelled: &mut Vec<Xy>) {
    let (view, palette, color) = (pen.view, pen.palette, pen.palette.zero(index));
    if !is_in_slice(pen, &spot.point) {
        return;
    }
    let radius = pen.sized(if pen.is_lens { 2.8 } else { 4.2 });
    let foot = view.slice.foot(&spot.point).0;
    if globe_likeness(view) > 0.0 && view.eye == 0.0 && !view.is_ring() {
        let behind = view.pixel_at([foot.y, foot.z].map(|x| -x * foot.x.signum()));
        pen.draw(
            [emblem(index, behind, 0.75 * radius)],
            Paint::fill(color.faded(0.25 * globe_likeness(view))),
        );
    }
    for at in pen.view.pixels(&spot.point) {
        let (fill, edge) = if is_found { (color, palette.background) } else { (palette.background, color) };
        pen.draw([emblem(index, at, radius)], Paint::fill(fill).edged(edge, pen.sized(1.25)));
        if !pen.is_lens && labelled.len() < 40 && labelled.iter().all(|other| gap(*other, at) > 4.0 * radius)
        {
            labelled.push(at);
            pen.bold_label((index + 1).to_string(), [at[0] + 2.9 * radius, at[1] - 2.7 * radius], color);
        }
    }
}

fn trouble(pen: &mut Pen, spot: &Landmark) {
    let (color, radius) = (pen.palette.failing, pen.sized(13.0));
    let is_in_slice = is_in_slice(pen, &spot.point);
    for at in pen.view.pixels(&spot.point).filter(|_| is_in_slice) {
        pen.draw([Figure::circle(at, radius)], pen.line(color, 1.75).dashed(pen.sized(3.4)));
        pen.bold_label("?", [at[0] + 1.25 * radius, at[1] - 1.25 * radius], color);
    }
}

/// The probe, its two balls, and Newton's orbit from it.
fn probe(pen: &mut Pen, stage: &Stage, x: &[f64]) {
    let (palette, at) = (pen.palette, stage.system.at(x));
    let clear = Paint::fill(palette.excluded_edge.faded(0.25)).edged(palette.excluded_edge, pen.sized(1.5));
    pen.draw(pen.ball(x, at.exclusion_radius), clear);
    if SIGMA * at.beta_bar < 1.5 {
        // Only a point that passes the α test is sure to have a zero in this ball.
        let paint =
            pen.line(palette.probe, 1.25).dashed(if at.approximate_zero { 0.0 } else { pen.sized(3.0) });
        pen.draw(pen.ball(x, SIGMA * at.beta_bar), paint);
    }
    let mut from = x.to_vec();
    for (to, length) in orbit(&stage.system, x).into_iter().take(12) {
        let strength = if is_in_slice(pen, &to) { 1.0 } else { 0.45 };
        if length < 3.0 {
            pen.draw(pen.arcs(&from, &to), pen.line(palette.probe.faded(0.8 * strength), 1.5));
        }
        let dots = pen.view.pixels(&to).map(|at| Figure::circle(at, pen.sized(2.6))).collect::<Vec<_>>();
        pen.draw(dots, Paint::fill(palette.probe.faded(strength)));
        from = to.to_vec();
    }
    let color = palette.probe.faded(if is_in_slice(pen, x) { 1.0 } else { 0.45 });
    for at in pen.view.pixels(x) {
        pen.draw(
            [Figure::circle(at, pen.sized(6.5))],
            Paint::fill(palette.background.faded(0.7)).edged(color, pen.sized(2.0)),
        );
        pen.draw([Figure::circle(at, pen.sized(2.0))], Paint::fill(color));
    }
}
