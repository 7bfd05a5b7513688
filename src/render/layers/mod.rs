//! The layers of a picture.

mod axes;
mod curves;
mod graph;
mod landmarks;
mod refinement;
mod subdivision;

pub(super) use self::axes::scale_bar;
use super::Stage;
use super::frame::Snapshot;
use super::geometry::View;
use super::pen::Pen;
use super::shape::{Figure, Paint, Shape};
use super::shot::Layer;

/// Draws every layer, from back to front.
pub(super) fn draw(pen: &mut Pen, stage: &Stage) {
    let frame = stage.frames.get(pen.shot.snapshot);
    let earlier = &stage.frames[..pen.shot.snapshot.min(stage.frames.len())];
    let is_filled = ground(pen, stage);
    let refinement = match frame {
        Some(Snapshot::Refinement(picture)) => {
            Some(refinement::Refinement::new(pen, stage, picture, is_filled))
        }
        _ => None,
    };
    if let Some(refinement) = &refinement {
        refinement.regions(pen, earlier);
    }
    if let Some(Snapshot::Round(round)) = frame {
        subdivision::draw(pen, stage, round, earlier, is_filled);
    }
    if !pen.view.is_ring() {
        rim(pen);
    }
    if pen.shot.shows(Layer::Axes) {
        axes::draw(pen, stage);
    }
    if pen.view.is_ring() {
        graph::draw(pen, stage, refinement.as_ref());
    } else {
        curves::draw(pen, stage);
    }
    if let Some(refinement) = &refinement {
        refinement.points(pen);
    }
    landmarks::draw(pen, stage, frame);
}

/// The bare sphere, or a field on it. Says whether later layers may fill regions, which would hide a field.
fn ground(pen: &mut Pen, stage: &Stage) -> bool {
    let (view, palette) = (pen.view, pen.palette);
    let field = pen.shot.field.filter(|_| !pen.is_lens);
    let is_open = field.is_none() && pen.shot.shows(Layer::Open) && pen.shot.snapshot == 0;
    let paint = Paint::fill(if is_open { palette.open } else { palette.settled });
    if view.is_ring() {
        let heights = [-5.0, 5.0].map(|height| pen.sized(height));
        pen.draw(view.strip(-std::f64::consts::PI, std::f64::consts::PI, heights), paint);
    } else {
        pen.draw([Figure::polygon(view.rim())], paint);
    }
    if let Some((field, taken, samples)) = stage.field.as_ref().filter(|(kind, ..)| Some(*kind) == field) {
        pen.shapes.push(Shape::Raster(samples.raster(*field, taken, view, &stage.spots, palette)));
        if !view.is_ring() {
            // The raster is square: paint the page back over what lies outside the rim.
            let [right, bottom] = view.size.map(|side| side + 20.0);
            let page = vec![[-20.0, -20.0], [right, -20.0], [right, bottom], [-20.0, bottom]];
            pen.draw([Figure::holed(page, view.rim())], Paint::fill(palette.background));
        }
    }
    field.is_none()
}

/// How much the view looks like a whole globe, from 0 to 1.
fn globe_likeness(view: &View) -> f64 {
    let zoom = view.scale / view.size[0].min(view.size[1]);
    (1.0 - 3.0 * view.eye).max(0.0) * (2.0 - zoom).clamp(0.0, 1.0)
}

/// The shading and outline that make a disc a ball.
fn rim(pen: &mut Pen) {
    let view = pen.view;
    let likeness = globe_likeness(view);
    if likeness > 0.0 {
        let (centre, radius) = (view.pixel_at([0.0; 2]), view.horizon * view.scale);
        pen.shapes.push(Shape::Shade { centre, radius, color: pen.palette.shade.faded(likeness) });
        pen.draw([Figure::circle(centre, radius)], pen.line(pen.palette.muted.faded(0.6 * likeness), 1.0));
    }
}
