//! The points that are no solutions: rejected candidates, each with its reason, and the nearest miss.
//!
//! They are grey, hollow and have no number, so that none can be taken for a zero.

use super::context::DrawContext;
use crate::render::display::labels::{self, Rectangle};
use crate::render::display::{Align, Figure, Paint, Shape, Weight, Xy};
use crate::render::parameters::QuestionMark;
use crate::render::scene::Scene;
use crate::render::scene::landmarks::{Landmark, LandmarkKind};

/// The radius of a mark, in the main picture and in an inset.
const RADII: [f64; 2] = [6.5, 4.0];
/// The ring of the miss, in those radii. It has room for the candidate that is often beside it.
const MISS_RING: f64 = 2.3;
/// With more marks in sight, their words would hide the curves. Then only the miss has any.
const MAX_LABELS: usize = 8;
/// Where words may go, in order: the direction from their mark.
const PLACES: [(Xy, Align); 6] = [
    ([0.6, 1.35], Align::Start),
    ([-0.6, 1.35], Align::End),
    ([0.6, -1.35], Align::Start),
    ([-0.6, -1.35], Align::End),
    ([0.0, 1.5], Align::Middle),
    ([0.0, -1.5], Align::Middle),
];

fn radius(context: &DrawContext) -> f64 {
    context.emphasized(RADII[usize::from(context.is_inset())])
}

/// A crossed ring for a rejected candidate, and a broken one for the miss.
pub(super) fn draw_mark(context: &mut DrawContext, landmark: &Landmark) {
    let (palette, radius) = (context.palette, radius(context));
    let is_in_slice = context.is_in_slice(&landmark.point);
    for [x, y] in context.view.pixels(&landmark.point).filter(|_| is_in_slice) {
        let line = context.line(palette.rejected, 1.5);
        if landmark.kind == LandmarkKind::Miss {
            // It is open, to show that the curves do not meet in it.
            let ring = Figure::circle([x, y], MISS_RING * radius);
            context.draw([ring.clone()], context.line(palette.background.faded(0.8), 4.0));
            context.draw([ring], context.line(palette.rejected, 2.0).dashed(0.6 * radius));
            context.note(QuestionMark::Miss);
        } else {
            let arm = 0.7 * radius;
            context.draw([Figure::circle([x, y], radius)], Paint { fill: Some(palette.background), ..line });
            context.draw(
                [arm, -arm].map(|rise| Figure::Line(vec![[x - arm, y - rise], [x + arm, y + rise]])),
                line,
            );
            context.note(QuestionMark::Rejected);
        }
    }
}

/// Each goes where it is whole, hides no landmark and no other's words, and has the fewest lines through it.
pub(super) fn draw_reasons(context: &mut DrawContext, scene: &Scene) {
    let (view, gap) = (context.view, 2.2 * radius(context));
    let (mut taken, mut labelled) = (context.reserved.clone(), Vec::new());
    for landmark in scene.landmarks.iter().filter(|landmark| context.is_in_slice(&landmark.point)) {
        let words = match landmark.kind {
            LandmarkKind::Miss => Some("nearest miss: not a solution".to_owned()),
            _ => landmark.reason.as_ref().map(|reason| reason.replace('-', "−")),
        };
        for at in view.pixels(&landmark.point) {
            taken.push([-0.4, 0.4].map(|side| at.map(|x| x + side * gap)));
            labelled.extend(words.clone().map(|words| (landmark.kind, at, words)));
        }
    }
    if labelled.len() > MAX_LABELS {
        labelled.retain(|(kind, ..)| *kind == LandmarkKind::Miss);
    }
    // The miss is the last landmark of them, and has the first choice.
    for (_, at, words) in labelled.into_iter().rev() {
        let mut best: Option<(usize, Rectangle, Xy, Align)> = None;
        for (direction, align) in PLACES {
            let place = [0, 1].map(|j| at[j] + gap * direction[j]);
            let own = labels::bounds(&context.text(
                words.clone(),
                place,
                align,
                context.palette.ink,
                Weight::Regular,
            ));
            let is_free = own.iter().all(|&corner| view.is_on_screen(corner, 0.0))
                && !taken.iter().any(|other| labels::overlap(&own, other));
            let clutter = clutter(context, &own);
            if is_free && best.is_none_or(|(least, ..)| clutter < least) {
                best = Some((clutter, own, place, align));
            }
        }
        if let Some((_, own, place, align)) = best {
            taken.push(own);
            context.label(words, place, align, context.palette.ink);
        }
    }
}

/// How much that is drawn already lies in a rectangle: chords of strong lines, and labels, which count for more.
fn clutter(context: &DrawContext, rectangle: &Rectangle) -> usize {
    let crosses = |ends: &&[Xy]| {
        let around = [f64::min, f64::max].map(|pick| [0, 1].map(|j| pick(ends[0][j], ends[1][j])));
        labels::overlap(rectangle, &around)
    };
    let weight = |shape: &Shape| match shape {
        Shape::Figures(figures, paint) if paint.stroke.is_some_and(|line| line.color.alpha > 0.5) => {
            figures.iter().flat_map(|figure| figure.pixels().windows(2)).filter(crosses).count()
        }
        Shape::Text(text) => 20 * usize::from(labels::overlap(rectangle, &labels::bounds(text))),
        _ => 0,
    };
    context.shapes.iter().map(weight).sum()
}
