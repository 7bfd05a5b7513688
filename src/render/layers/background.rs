//! The sphere itself: its ground colour or field, and its shading.

use std::f64::consts::PI;

use super::context::DrawContext;
use super::field;
use crate::render::display::{Figure, Paint, Shape};
use crate::render::geometry::View;
use crate::render::parameters::Layer;
use crate::render::scene::Scene;

/// All of the sphere that is in sight.
pub(super) fn sphere(context: &DrawContext) -> Option<Figure> {
    let view = context.view;
    if view.is_circle() {
        view.ribbon(-PI, PI, context.ribbon_heights())
    } else {
        Some(Figure::polygon(view.rim()))
    }
}

/// The ground, or a field on it. It is blue under a run, and otherwise says nothing.
pub(super) fn draw(context: &mut DrawContext, scene: &Scene, has_run: bool) {
    let (view, palette) = (context.view, context.palette);
    let field = context.field();
    let is_blue = has_run && field.is_none() && context.parameters.shows(Layer::Exclusion);
    context.draw(sphere(context), Paint::fill(if is_blue { palette.excluded } else { palette.settled }));
    if let Some((field, taken, samples)) = scene.field.as_ref().filter(|(kind, ..)| Some(*kind) == field) {
        context.shapes.push(Shape::Image(field::image(
            samples,
            *field,
            taken,
            view,
            &scene.landmarks,
            palette,
        )));
        if !view.is_circle() {
            // The image is square: paint the page back over what lies outside the rim.
            let [right, bottom] = view.size.map(|side| side + 20.0);
            let page = vec![[-20.0, -20.0], [right, -20.0], [right, bottom], [-20.0, bottom]];
            context.draw([Figure::holed(page, view.rim())], Paint::fill(palette.background));
        }
    }
}

/// How much the view looks like a whole globe, from 0 to 1.
pub(super) fn globe_likeness(view: &View) -> f64 {
    let zoom = view.scale / view.size[0].min(view.size[1]);
    (1.0 - 3.0 * view.eye).max(0.0) * (2.0 - zoom).clamp(0.0, 1.0)
}

/// The shading and outline that make a disc a ball.
pub(super) fn rim(context: &mut DrawContext) {
    let view = context.view;
    let likeness = globe_likeness(view);
    if likeness > 0.0 {
        let (centre, radius) = (view.pixel_at([0.0; 2]), view.horizon * view.scale);
        context.shapes.push(Shape::Shade { centre, radius, color: context.palette.shade.faded(likeness) });
        context.draw(
            [Figure::circle(centre, radius)],
            context.line(context.palette.muted.faded(0.6 * likeness), 1.0),
        );
    }
}
