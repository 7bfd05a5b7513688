//! The curves fᵢ = 0 and the boundary of A(f), where the α test passes, for n ≥ 2.

use super::context::DrawContext;
use super::question;
use crate::render::display::number::subscript;
use crate::render::display::{Figure, lerp};
use crate::render::geometry::contour::Lattice;
use crate::render::parameters::Layer;
use crate::render::sampling::curves::{self, affordable_step};
use crate::render::sampling::field::alpha_excess;
use crate::render::scene::Scene;
use crate::render::scene::landmarks::LandmarkKind;

/// The coarsest lattice, in pixels, that still gives true curves in a lens.
const COARSEST: f64 = 12.0;
/// The finest lattice in a draft, and for the faint curves under a question's.
const DRAFT_STEP: f64 = 7.5;
/// The multiplications for the curves of a lens. There are several lenses to one main picture.
pub(super) const LENS_CURVE_WORK: f64 = 2e6;
/// The same for the boundary of A(f), whose nodes each need σ_min too.
const LENS_BOUNDARY_WORK: f64 = 1e6;
/// The width of a curve, in the main picture and in an inset.
const WIDTHS: [f64; 2] = [2.0, 1.4];
/// Its opacity behind a graph, whose edges it must not be taken for.
const OPACITY_BEHIND_GRAPH: f64 = 0.35;

/// `graph` is how far a graph has taken over the picture, from 0 to 1.
pub(super) fn draw(context: &mut DrawContext, scene: &Scene, graph: f64) {
    if context.parameters.shows(Layer::Curves) {
        let opacity = lerp(1.0, OPACITY_BEHIND_GRAPH, graph);
        if let Some(question) = &scene.question {
            question::plane::draw(context, scene, question, opacity);
        } else {
            let may_coincide = scene.coordinates() > 3
                || scene.landmarks.iter().any(|landmark| landmark.kind == LandmarkKind::Unresolved);
            draw_labelled(context, played(context, scene), may_coincide, opacity);
        }
    }
    if context.parameters.field.is_some() {
        alpha_boundary(context, scene);
    }
}

/// For each equation of the square system, its lines; `None` if it vanishes on the whole slice.
pub(super) fn played(context: &DrawContext, scene: &Scene) -> Vec<Option<Vec<Figure>>> {
    let view = context.view;
    let step = if context.is_inset() {
        Some(affordable_step(&scene.system, view, LENS_CURVE_WORK))
    } else {
        scene.step_for_curves(view)
    };
    let traced = step.filter(|step| *step <= COARSEST).map(|step| {
        let is_rough = context.parameters.draft || scene.question.is_some();
        curves::trace(&scene.system, view, if is_rough { step.max(DRAFT_STEP) } else { step })
    });
    let Some(curves) = traced.as_ref().or(scene.curves.as_ref().filter(|_| !context.is_inset())) else {
        return Vec::new();
    };
    let lines = |polylines: &Vec<_>| {
        let mut lines = context.polylines(polylines, 1.0);
        if traced.is_none() {
            lines.extend(context.polylines(polylines, -1.0));
        }
        lines
    };
    curves.iter().map(|polylines| polylines.as_ref().map(lines)).collect()
}

/// Curves can coincide, in a slice or along a shared factor. If they `may_coincide`, the lower ones show through
/// as dashes.
pub(super) fn draw_labelled(
    context: &mut DrawContext,
    curves: Vec<Option<Vec<Figure>>>,
    may_coincide: bool,
    opacity: f64,
) {
    let (view, mut labels, mut drawn) = (context.view, Vec::new(), Vec::new());
    for (equation, lines) in curves.into_iter().enumerate() {
        let Some(lines) = lines else {
            context.notes.vanishing.push(equation);
            continue;
        };
        let color = context.palette.curve(equation);
        // Each label sits where its curve goes farthest in a direction of its own.
        let (sin, cos) = (2.4 * equation as f64 - 0.25).sin_cos();
        let margin = context.emphasized(26.0);
        let inner = lines.iter().flat_map(Figure::pixels).filter(|&&[x, y]| {
            view.is_on_screen([x, y], -margin) && view.covers([x + cos * margin, y + sin * margin])
        });
        let farthest = inner.max_by(|a, b| (a[0] * cos + a[1] * sin).total_cmp(&(b[0] * cos + b[1] * sin)));
        labels.extend(farthest.map(|[x, y]| (equation, [x + 0.5 * margin * cos, y + 0.5 * margin * sin])));
        drawn.push((lines, context.line(color.faded(opacity), WIDTHS[usize::from(context.is_inset())])));
    }
    let lower = drawn.iter().rev().skip(1).take(if may_coincide { 3 } else { 0 }).zip([11.0, 7.0, 4.0]);
    let dashes: Vec<_> = lower.map(|((lines, paint), dash)| (lines.clone(), paint.dashed(dash))).collect();
    drawn.into_iter().chain(dashes).for_each(|(lines, paint)| context.draw(lines, paint));
    for (equation, at) in labels.into_iter().filter(|_| !context.is_inset()).collect::<Vec<_>>() {
        context.bold_label(format!("f{}", subscript(equation + 1)), at, context.palette.curve(equation));
    }
}

fn alpha_boundary(context: &mut DrawContext, scene: &Scene) {
    let (view, step) = (context.view, affordable_step(&scene.system, context.view, LENS_BOUNDARY_WORK));
    let lines = match &scene.field {
        _ if context.is_inset() && step <= COARSEST => {
            let lattice = Lattice::new(view, step);
            let excess = |v| alpha_excess(&scene.system, &view.slice.embed(v));
            let values: Vec<f64> =
                lattice.nodes.iter().map(|node| node.as_ref().map_or(0.0, excess)).collect();
            context.polylines(&lattice.zero_set(view, |node| values[node]), 1.0)
        }
        Some((.., samples)) if !context.is_inset() => context.polylines(&samples.boundary, 1.0),
        _ => Vec::new(),
    };
    context.draw(lines.clone(), context.line(context.palette.background, 3.5));
    context.draw(lines, context.line(context.palette.ink, 1.5));
}
