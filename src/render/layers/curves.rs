//! The curves fᵢ = 0 and the boundary of A(f), for n ≥ 2.

use super::{Stage, globe_likeness};
use crate::render::detail::{self, affordable_step};
use crate::render::field::alpha_excess;
use crate::render::geometry::contour::Lattice;
use crate::render::number::subscript;
use crate::render::pen::Pen;
use crate::render::shape::{Figure, Xy};
use crate::render::shot::Layer;
use crate::render::spots::LandmarkKind;

/// The coarsest lattice, in pixels, that still gives true curves in a lens.
const COARSEST: f64 = 12.0;

pub(super) fn draw(pen: &mut Pen, stage: &Stage) {
    if pen.shot.shows(Layer::Curves) {
        equations(pen, stage);
    }
    if pen.shot.field.is_some() {
        certified_region(pen, stage);
    }
}

fn equations(pen: &mut Pen, stage: &Stage) {
    let view = pen.view;
    let step = if pen.is_lens {
        Some(affordable_step(&stage.system, view, 2e6))
    } else {
        stage.step_for_curves(view)
    };
    let traced = step
        .filter(|step| *step <= COARSEST)
        .map(|step| detail::curves(&stage.system, view, if pen.shot.draft { step.max(7.5) } else { step }));
    let Some(curves) = traced.as_ref().or(stage.curves.as_ref().filter(|_| !pen.is_lens)) else { return };
    let (mut labels, mut drawn) = (Vec::new(), Vec::new());
    for (equation, tracks) in curves.iter().enumerate() {
        let Some(tracks) = tracks else {
            pen.notes.vanishing.push(equation);
            continue;
        };
        let (color, mut lines) = (pen.palette.curve(equation), pen.tracks(tracks, 1.0));
        if traced.is_none() {
            lines.extend(pen.tracks(tracks, -1.0));
        }
        if globe_likeness(view) > 0.0 {
            // The far side is the near side turned about the centre.
            let centre = view.pixel_at([0.0; 2]);
            let opposite = |[x, y]: &Xy| [2.0 * centre[0] - x, 2.0 * centre[1] - y];
            let behind = lines.iter().map(|line| Figure::Line(line.pixels().iter().map(opposite).collect()));
            pen.draw(behind, pen.line(color.faded(0.2 * globe_likeness(view) * (1.0 - 9.0 * view.eye)), 1.0));
        }
        // Each label sits where its curve goes farthest in a direction of its own.
        let (sin, cos) = (2.4 * equation as f64 - 0.25).sin_cos();
        let margin = pen.sized(26.0);
        let inner = lines.iter().flat_map(Figure::pixels).filter(|&&[x, y]| {
            view.is_on_screen([x, y], -margin) && view.covers([x + cos * margin, y + sin * margin])
        });
        let farthest = inner.max_by(|a, b| (a[0] * cos + a[1] * sin).total_cmp(&(b[0] * cos + b[1] * sin)));
        labels.extend(farthest.map(|[x, y]| (equation, [x + 0.5 * margin * cos, y + 0.5 * margin * sin])));
        drawn.push((lines, pen.line(color, if pen.is_lens { 1.4 } else { 2.0 })));
    }
    // Curves can coincide, in a slice or along a shared factor. There the lower ones show through as dashes.
    let may_coincide =
        stage.coordinates() > 3 || stage.spots.iter().any(|spot| spot.kind == LandmarkKind::Unresolved);
    let lower = drawn.iter().rev().skip(1).take(if may_coincide { 3 } else { 0 }).zip([11.0, 7.0, 4.0]);
    let dashes: Vec<_> = lower.map(|((lines, paint), dash)| (lines.clone(), paint.dashed(dash))).collect();
    drawn.into_iter().chain(dashes).for_each(|(lines, paint)| pen.draw(lines, paint));
    for (equation, at) in labels.into_iter().filter(|_| !pen.is_lens).collect::<Vec<_>>() {
        pen.bold_label(format!("f{}", subscript(equation + 1)), at, pen.palette.curve(equation));
    }
}

fn certified_region(pen: &mut Pen, stage: &Stage) {
    let (view, step) = (pen.view, affordable_step(&stage.system, pen.view, 1e6));
    let lines = match &stage.field {
        _ if pen.is_lens && step <= COARSEST => {
            let lattice = Lattice::new(view, step);
            let excess = |v| alpha_excess(&stage.system, &view.slice.embed(v));
            let values: Vec<f64> =
                lattice.nodes.iter().map(|node| node.as_ref().map_or(0.0, excess)).collect();
            pen.tracks(&lattice.zero_set(view, |node| values[node]), 1.0)
        }
        Some((.., samples)) if !pen.is_lens => pen.tracks(&samples.boundary, 1.0),
        _ => Vec::new(),
    };
    pen.draw(lines.clone(), pen.line(pen.palette.background, 3.5));
    pen.draw(lines, pen.line(pen.palette.ink, 1.5));
}
