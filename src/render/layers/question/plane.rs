//! A question in two unknowns.

use super::{draw_added, draw_edges, draw_poles, light, shade_allowed, shade_solved};
use crate::render::display::Figure;
use crate::render::geometry::contour::Polyline;
use crate::render::layers::context::DrawContext;
use crate::render::layers::curves::{self, LENS_CURVE_WORK};
use crate::render::sampling::regions::{self, affordable_step};
use crate::render::scene::question::Question;
use crate::render::scene::{COARSEST_QUESTION_STEP, Scene};

/// The finest lattice in a draft.
const DRAFT_STEP: f64 = 11.0;

fn region(context: &DrawContext, rings: &[Polyline]) -> Option<Figure> {
    let view = context.view;
    let ring = |ring: &Polyline| {
        view.clip_ring(ring.chunks(3).map(|x| view.pixel(&view.slice.project(x))).collect())
    };
    (!rings.is_empty()).then(|| Figure::Region(rings.iter().map(ring).collect()))
}

/// `opacity` is that of the curves.
pub(in crate::render::layers) fn draw(
    context: &mut DrawContext,
    scene: &Scene,
    question: &Question,
    opacity: f64,
) {
    let (view, is_lit) = (context.view, scene.is_lit());
    let step = if context.is_inset() {
        Some(affordable_step(question, view, LENS_CURVE_WORK)).filter(|step| *step <= COARSEST_QUESTION_STEP)
    } else {
        scene.step_for_question(view)
    };
    let finest = if context.parameters.draft { DRAFT_STEP } else { 0.0 };
    let traced = step.map(|step| regions::trace(question, view, step.max(finest), is_lit));
    let Some(regions) = traced.as_ref().or(scene.regions.as_ref().filter(|_| !context.is_inset())) else {
        return;
    };
    // With no equation, the allowed region is the answer.
    let is_solved = is_lit && question.equations.is_empty();
    if !is_solved {
        shade_allowed(context, region(context, &regions.allowed));
    }
    if is_lit {
        shade_solved(context, region(context, &regions.solutions[1]));
    }
    // Too few equations are filled up with others, and a run heads for where those cross.
    let is_filled_up = is_lit || question.equations.len() < 2;
    if !context.notes.bare && (is_filled_up || question.has_branches()) {
        let lines = curves::played(context, scene).into_iter().flatten().flatten().collect();
        draw_added(context, lines, opacity);
    }
    draw_edges(context, regions.edges.each_ref().map(|lines| context.polylines(lines, 1.0)), is_solved);
    draw_poles(context, context.polylines(&regions.poles, 1.0));
    let lines = regions.curves.iter().map(|lines| Some(context.polylines(lines, 1.0))).collect();
    curves::draw_labelled(context, lines, false, opacity);
    if is_lit {
        light(context, context.polylines(&regions.solutions[0], 1.0));
    }
}
