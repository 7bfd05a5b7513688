//! Zeros, unresolved regions, and the place where κ(f) is attained.

use super::context::DrawContext;
use super::non_solutions;
use crate::render::display::{Figure, Paint, Xy, plane_distance, zero_symbol};
use crate::render::parameters::{Layer, Phase};
use crate::render::sampling::probe::direction;
use crate::render::scene::Scene;
use crate::render::scene::landmarks::{Landmark, LandmarkKind, zero_at};
use crate::render::scene::snapshot::Snapshot;

/// Matching a snapshot's zeros to the landmarks takes quadratic time, at each repaint.
const MAX_LANDMARKS: usize = 400;
/// More numbers would hide the curves.
const MAX_LABELS: usize = 40;

/// The radius of a zero's symbol, in the main picture and in an inset.
const SYMBOL_RADII: [f64; 2] = [5.2, 3.0];
/// The ring about a multiple zero, in radii of its symbol.
const RING: f64 = 2.0;

/// A zero's symbol is hollow until the run finds it.
#[derive(Clone, Copy, PartialEq)]
enum Symbol {
    Hollow,
    Filled,
}

/// The zeros fade as a `graph` takes over the picture, since they would be taken for vertices.
pub(super) fn draw(context: &mut DrawContext, scene: &Scene, snapshot: Option<&Snapshot>, graph: f64) {
    if context.parameters.shows(Layer::Zeros) {
        let before = context.parameters.snapshot.checked_sub(1).and_then(|index| scene.snapshots.get(index));
        let is_thumbnail = snapshot.is_none() && context.is_inset();
        let decisive = if matches!(snapshot, Some(Snapshot::Round(_))) { Phase::Test } else { Phase::Merge };
        let is_decided = context.parameters.played(decisive) > 0.0;
        let found = found(scene, if is_decided { snapshot } else { before });
        let index = context.parameters.snapshot;
        let is_settled = is_decided
            && (scene.is_played_out_at(index)
                || matches!(decisive, Phase::Test) && scene.is_complete_at(index));
        // Where marks fall together, a solution is on top.
        for landmark in scene.landmarks.iter().take(MAX_LANDMARKS).filter(|each| each.kind.is_ruled_out()) {
            non_solutions::draw_mark(context, landmark);
        }
        let mut labelled = Vec::new();
        for (index, landmark) in scene.landmarks.iter().enumerate().take(MAX_LANDMARKS) {
            match landmark.kind {
                LandmarkKind::Zero => {
                    let symbol = if found[index] || is_settled || is_thumbnail {
                        Symbol::Filled
                    } else {
                        Symbol::Hollow
                    };
                    zero(context, index, landmark, symbol, 1.0 - graph, &mut labelled);
                }
                LandmarkKind::Rejected | LandmarkKind::Miss => {}
                LandmarkKind::Unresolved => unresolved(context, landmark),
            }
        }
        if scene.is_played && !context.is_inset() {
            non_solutions::draw_reasons(context, scene);
        }
    }
    if let Some(peak) = context.parameters.peak.as_ref().and_then(|peak| direction(&scene.system, peak)) {
        let is_in_slice = context.is_in_slice(&peak);
        for [x, y] in context.view.pixels(&peak).filter(|_| is_in_slice) {
            let size = context.emphasized(7.0);
            let pointer = Figure::polygon(vec![
                [x, y],
                [x - 0.7 * size, y + 1.8 * size],
                [x + 0.7 * size, y + 1.8 * size],
            ]);
            context.draw([pointer], Paint::fill(context.palette.ink).edged(context.palette.background, 1.0));
            context.bold_label("κ", [x, y + 2.9 * size], context.palette.ink);
        }
    }
}

/// For each landmark, whether the run had found it by this snapshot.
fn found(scene: &Scene, snapshot: Option<&Snapshot>) -> Vec<bool> {
    let mut found = vec![false; scene.landmarks.len()];
    for index in snapshot
        .into_iter()
        .flat_map(Snapshot::zeros)
        .take(MAX_LANDMARKS)
        .filter_map(|x| zero_at(&scene.landmarks, x))
    {
        found[index] = true;
    }
    found
}

/// `labelled` holds the pixels that have a number already.
fn zero(
    context: &mut DrawContext,
    index: usize,
    landmark: &Landmark,
    symbol: Symbol,
    opacity: f64,
    labelled: &mut Vec<Xy>,
) {
    let (palette, color) = (context.palette, context.palette.zero(index).faded(opacity));
    let background = palette.background.faded(opacity);
    if opacity == 0.0 || !context.is_in_slice(&landmark.point) {
        return;
    }
    let radius = context.emphasized(SYMBOL_RADII[usize::from(context.is_inset())]);
    for at in context.view.pixels(&landmark.point) {
        let (fill, edge) = if symbol == Symbol::Filled { (color, background) } else { (background, color) };
        context
            .draw([zero_symbol(index, at, radius)], Paint::fill(fill).edged(edge, context.emphasized(1.25)));
        let word = multiplicity_in_words(landmark.multiplicity);
        if word.is_some() {
            context.draw([Figure::circle(at, RING * radius)], context.line(color, 1.5));
        }
        if !context.is_inset()
            && labelled.len() < MAX_LABELS
            && labelled.iter().all(|other| plane_distance(*other, at) > 4.0 * radius)
        {
            labelled.push(at);
            context.bold_label((index + 1).to_string(), [at[0] + 2.9 * radius, at[1] - 2.7 * radius], color);
            if let Some(word) = word {
                context.bold_label(word, [at[0], at[1] + (RING + 2.2) * radius], color);
            }
        }
    }
}

/// `None` for a simple zero. A figure has no legend, so the word must explain the ring.
fn multiplicity_in_words(multiplicity: Option<u32>) -> Option<String> {
    Some(match multiplicity {
        Some(1) => return None,
        Some(2) => "double".to_owned(),
        Some(3) => "triple".to_owned(),
        Some(times) => format!("{times}-fold"),
        None => "singular".to_owned(),
    })
}

fn unresolved(context: &mut DrawContext, landmark: &Landmark) {
    let (color, radius) = (context.palette.failing, context.emphasized(13.0));
    let is_in_slice = context.is_in_slice(&landmark.point);
    for at in context.view.pixels(&landmark.point).filter(|_| is_in_slice) {
        context.draw([Figure::circle(at, radius)], context.line(color, 1.75).dashed(context.emphasized(3.4)));
        context.bold_label("?", [at[0] + 1.25 * radius, at[1] - 1.25 * radius], color);
    }
}
