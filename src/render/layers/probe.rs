//! The point that the user inspects.

use super::context::DrawContext;
use crate::alpha::constants::SIGMA;
use crate::render::display::{Figure, Paint};
use crate::render::sampling::probe::{direction, orbit};
use crate::render::scene::Scene;

/// More steps of an orbit that wanders would only tangle the picture.
const STEPS_DRAWN: usize = 12;

/// The probe, its two balls, and Newton's orbit from it.
pub(super) fn draw(context: &mut DrawContext, scene: &Scene) {
    let Some(x) = &context.parameters.probe.as_ref().and_then(|probe| direction(&scene.system, probe)) else {
        return;
    };
    let (palette, at) = (context.palette, scene.system.at(x));
    let clear =
        Paint::fill(palette.excluded_edge.faded(0.25)).edged(palette.excluded_edge, context.emphasized(1.5));
    context.draw(context.ball(x, at.exclusion_radius), clear);
    if SIGMA * at.beta_bar < 1.5 {
        // Only a point that passes the α test is sure to have a zero in this ball.
        let paint = context.line(palette.probe, 1.25).dashed(if at.approximate_zero {
            0.0
        } else {
            context.emphasized(3.0)
        });
        context.draw(context.ball(x, SIGMA * at.beta_bar), paint);
    }
    let mut from = x.to_vec();
    for (to, length) in orbit(&scene.system, x).into_iter().take(STEPS_DRAWN) {
        let strength = if context.is_in_slice(&to) { 1.0 } else { 0.45 };
        if length < 3.0 {
            context.draw(context.arcs(&from, &to), context.line(palette.probe.faded(0.8 * strength), 1.5));
        }
        let dots = context
            .view
            .pixels(&to)
            .map(|at| Figure::circle(at, context.emphasized(2.6)))
            .collect::<Vec<_>>();
        context.draw(dots, Paint::fill(palette.probe.faded(strength)));
        from = to.to_vec();
    }
    let color = palette.probe.faded(if context.is_in_slice(x) { 1.0 } else { 0.45 });
    for at in context.view.pixels(x) {
        context.draw(
            [Figure::circle(at, context.emphasized(6.5))],
            Paint::fill(palette.background.faded(0.7)).edged(color, context.emphasized(2.0)),
        );
        context.draw([Figure::circle(at, context.emphasized(2.0))], Paint::fill(color));
    }
}
