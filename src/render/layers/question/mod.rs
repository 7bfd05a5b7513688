//! A system that is not square, in the user's own unknowns: in the [`plane`], or for one unknown along the
//! [`line`](mod@line). This file has the paints that they share.
//!
//! A line is dashed if its points are no solutions: a strict edge, a pole, or a branch that squaring adds.

pub(super) mod line;
pub(super) mod plane;

use super::context::DrawContext;
use crate::render::display::{Figure, Paint};
use crate::render::parameters::QuestionMark;

/// The opacity of a region of solutions, which must let the axes through.
const SOLVED_OPACITY: f64 = 0.3;

fn draw_noted(context: &mut DrawContext, mark: QuestionMark, figures: Vec<Figure>, paint: Paint) {
    if !figures.is_empty() {
        context.note(mark);
    }
    context.draw(figures, paint);
}

fn shade_allowed(context: &mut DrawContext, region: Option<Figure>) {
    let region = region.filter(|_| context.fills_regions());
    draw_noted(context, QuestionMark::Allowed, Vec::from_iter(region), Paint::fill(context.palette.allowed));
}

fn shade_solved(context: &mut DrawContext, region: Option<Figure>) {
    let paint = Paint::fill(context.palette.solutions.faded(SOLVED_OPACITY));
    draw_noted(context, QuestionMark::Solutions, Vec::from_iter(region), paint);
}

/// The edges that belong to a region, and those that do not.
fn draw_edges(context: &mut DrawContext, [closed, strict]: [Vec<Figure>; 2], is_solved: bool) {
    let palette = context.palette;
    let paint = if is_solved {
        context.line(palette.solutions, 2.25)
    } else {
        context.line(palette.allowed_edge, 1.25)
    };
    context.draw(closed, paint);
    context.draw(strict, paint.dashed(context.emphasized(6.0)));
}

fn draw_poles(context: &mut DrawContext, lines: Vec<Figure>) {
    let paint = context.line(context.palette.rejected, 1.25).dashed(context.emphasized(6.0));
    draw_noted(context, QuestionMark::Pole, lines, paint);
}

fn draw_added(context: &mut DrawContext, lines: Vec<Figure>, opacity: f64) {
    let paint =
        context.line(context.palette.rejected.faded(0.85 * opacity), 1.0).dashed(context.emphasized(2.5));
    draw_noted(context, QuestionMark::Added, lines, paint);
}

fn light(context: &mut DrawContext, lines: Vec<Figure>) {
    let (color, width) = (context.palette.solutions, if context.is_inset() { 2.5 } else { 4.0 });
    context.draw(lines.clone(), context.line(color.faded(0.22), 2.75 * width));
    draw_noted(context, QuestionMark::Solutions, lines, context.line(color, width));
}
