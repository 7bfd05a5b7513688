//! The layers of a picture. Each draws one kind of thing into a draw [`context`].
//!
//! From back to front:
//!
//! 1. [`background`]: the bare sphere, or a [`field`] on it.
//! 2. The regions of the snapshot: a [`level`] of the paper's methods, or a [`round`] of the adaptive one.
//! 3. [`axes`].
//! 4. The equations: their [`curves`] or, for n = 1, the [`function_graph`].
//! 5. The grid points of a [`level`].
//! 6. [`landmarks`], and then the user's [`probe`].

mod axes;
mod background;
mod context;
mod curves;
mod field;
mod function_graph;
mod landmarks;
mod level;
mod probe;
mod round;

pub(super) use self::axes::scale_bar;
pub(super) use self::context::{DrawContext, Pane};
use self::level::LevelLayer;
use super::parameters::Layer;
use super::scene::Scene;
use super::scene::snapshot::Snapshot;

/// Draws every layer.
pub(super) fn draw(context: &mut DrawContext, scene: &Scene) {
    let snapshot = scene.snapshots.get(context.parameters.snapshot);
    let earlier = &scene.snapshots[..context.parameters.snapshot.min(scene.snapshots.len())];
    background::draw(context, scene);
    let level = match snapshot {
        Some(Snapshot::Level(snapshot)) => Some(LevelLayer::new(context, scene, snapshot)),
        _ => None,
    };
    if let Some(level) = &level {
        level.draw_regions(context, earlier);
    }
    if let Some(Snapshot::Round(round)) = snapshot {
        round::draw(context, scene, round, earlier);
    }
    if !context.view.is_circle() {
        background::rim(context);
    }
    if context.parameters.shows(Layer::Axes) {
        axes::draw(context, scene);
    }
    if context.view.is_circle() {
        function_graph::draw(context, scene, level.as_ref());
    } else {
        curves::draw(context, scene);
    }
    if let Some(level) = &level {
        level.draw_points(context);
    }
    landmarks::draw(context, scene, snapshot);
    probe::draw(context, scene);
}
