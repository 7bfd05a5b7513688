//! The layers of a picture. Each draws one kind of thing into a draw [`context`].
//!
//! From back to front:
//!
//! 1. [`background`]: the bare sphere, or a [`field`] on it.
//! 2. The regions of the snapshot: a [`level`] of the paper's methods, or a [`round`] of the adaptive one.
//! 3. [`axes`].
//! 4. The equations: their [`curves`] or, for n = 1, the [`function_graph`]. For a system that is not square,
//!    its [`question`].
//! 5. The grid points, the graph and the tests of a [`level`].
//! 6. [`landmarks`], among them the [`non_solutions`], and then the user's [`probe`].
//! 7. The [`scale_bar`].
//!
//! Colour says what the method knows. The ground is blue, for "no zero here", and what is still open is
//! painted over it in yellow, which only ever shrinks.

mod axes;
mod background;
mod context;
mod curves;
mod field;
mod function_graph;
mod landmarks;
mod level;
mod non_solutions;
mod probe;
mod question;
mod round;
pub(super) mod scale_bar;

pub(super) use self::context::{DrawContext, Pane};
use self::level::LevelLayer;
#[cfg(test)]
pub(super) use self::level::graph::edges;
use super::display::Paint;
use super::parameters::Layer;
use super::scene::Scene;
use super::scene::snapshot::Snapshot;

/// Draws every layer.
pub(super) fn draw(context: &mut DrawContext, scene: &Scene) {
    let (parameters, mut snapshot) = (context.parameters, scene.snapshots.get(context.parameters.snapshot));
    // What a played run excludes may hold solutions of an equation that it filled up. So it makes way for them.
    let is_over = scene.is_lit() && scene.is_played_out_at(parameters.snapshot);
    let faded = if is_over { snapshot.map_or(1.0, |last| parameters.eased(last.last_phase())) } else { 0.0 };
    context.notes.bare = faded == 1.0;
    snapshot.take_if(|_| context.notes.bare);
    background::draw(context, scene, snapshot.is_some());
    let played = &scene.snapshots[..snapshot.map_or(0, |_| context.parameters.snapshot + 1)];
    let previous = played.iter().rev().nth(1).and_then(Snapshot::as_level);
    let level =
        snapshot.and_then(Snapshot::as_level).map(|level| LevelLayer::new(context, scene, level, previous));
    match &level {
        Some(level) => level.draw_regions(context),
        None => round::draw(context, scene, played),
    }
    if faded > 0.0 && snapshot.is_some() && context.fills_regions() {
        context.draw(background::sphere(context), Paint::fill(context.palette.settled.faded(faded)));
    }
    if !context.view.is_circle() {
        background::rim(context);
    }
    if context.parameters.shows(Layer::Axes) {
        axes::draw(context, scene);
    }
    let graph = level.as_ref().map_or(0.0, |level| level.graph_prominence(context));
    if context.view.is_circle() {
        function_graph::draw(context, scene, level.as_ref());
    } else {
        curves::draw(context, scene, graph);
    }
    if let Some(level) = level.filter(|_| faded == 0.0) {
        level.draw_marks(context);
    }
    landmarks::draw(context, scene, snapshot, graph);
    probe::draw(context, scene);
}
