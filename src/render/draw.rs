//! A scene as a display list: the main picture, a lens, or a thumbnail.

use super::display::{DisplayList, Figure, Shape, Theme};
use super::geometry::{Slice, View, Viewpoint};
use super::layers::{self, DrawContext, Pane};
use super::lens;
use super::parameters::{RenderNotes, RenderParameters};
use super::scene::Scene;
use super::scene::landmarks::Landmark;

/// The radius, in pixels, of the ring that locates a close-up on a thumbnail.
const SUBJECT_RING: f64 = 7.5;

/// The main picture, or the lens on one landmark.
pub(crate) fn picture(
    scene: &Scene,
    parameters: &RenderParameters,
    lens: Option<&Landmark>,
) -> (DisplayList, RenderNotes) {
    let viewpoint = &parameters.viewpoint;
    let (view, pane) = match lens {
        None => (viewpoint.view(scene.coordinates()), Pane::Main),
        Some(landmark) => {
            let parent = Slice::from_flat(scene.coordinates(), &viewpoint.slice);
            let radius = lens::radius(scene, landmark, parameters);
            (View::close_up(&parent, &landmark.point, radius, viewpoint.size), Pane::Inset)
        }
    };
    let mut context = DrawContext::new(&view, parameters, pane);
    layers::draw(&mut context, scene);
    layers::scale_bar::draw(&mut context);
    context.finish()
}

/// The curves and the zeros, with no run and no words. The `subject` is ringed.
pub(crate) fn thumbnail(
    scene: &Scene,
    viewpoint: Viewpoint,
    theme: Theme,
    subject: Option<&Landmark>,
) -> DisplayList {
    let view = viewpoint.view(scene.coordinates());
    let no_snapshot = RenderParameters::new(viewpoint, usize::MAX);
    let parameters = RenderParameters { dark: theme == Theme::Dark, emphasis: 0.8, ..no_snapshot };
    let mut context = DrawContext::new(&view, &parameters, Pane::Inset);
    layers::draw(&mut context, scene);
    for at in subject.into_iter().flat_map(|landmark| view.pixels(&landmark.point)) {
        context.draw([Figure::circle(at, SUBJECT_RING)], context.line(context.palette.ink, 2.0));
    }
    context.shapes.retain(|shape| !matches!(shape, Shape::Text(_)));
    context.finish().0
}
