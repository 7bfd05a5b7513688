//! For n = 1: the graph of f along the circle or the line.

use super::context::DrawContext;
use super::level::LevelLayer;
use super::question;
use crate::count::paper::snapshot::PointClass;
use crate::render::display::{Align, Figure, Paint};
use crate::render::geometry::View;
use crate::render::parameters::{Layer, Phase};
use crate::render::scene::Scene;

/// The label of the bound of test (ii) is this many pixels inside the screen.
const LABEL_MARGIN: f64 = 60.0;
const TENT_FILL_OPACITY: f64 = 0.12;
/// The opacity of the area between the graph and the circle.
const AREA_OPACITY: f64 = 0.04;

/// The height of a graph, in pixels.
pub(super) fn tallest(view: &View) -> f64 {
    (0.3 * view.size[1]).min(if view.eye == 1.0 { f64::INFINITY } else { view.scale * (0.42 + view.eye) })
}

pub(super) fn draw(context: &mut DrawContext, scene: &Scene, level: Option<&LevelLayer>) {
    let (view, palette) = (context.view, context.palette);
    let value = |angle: f64| {
        let mut value = [0.0];
        scene.system.values(&view.slice.embed(&View::circle_point(angle)), &mut value);
        value[0]
    };
    let samples: Vec<(f64, f64)> =
        view.circle_samples().into_iter().map(|angle| (angle, value(angle))).collect();
    // The graph is stretched to a fixed height, so that it stays legible at any zoom.
    let in_sight = samples.iter().filter(|(angle, _)| view.locate(&View::circle_point(*angle)).is_some());
    let largest = in_sight.fold(1e-300, |most, (_, value)| value.abs().max(most));
    let tallest = tallest(view);
    let height = |value: f64| (value / largest).clamp(-2.0, 2.0) * tallest;
    let at = |angle: f64, value: f64| {
        let v = View::circle_point(angle);
        view.faces(&v).then(|| view.above(&v, height(value)))
    };

    let shows_curves = context.parameters.shows(Layer::Curves);
    if shows_curves && scene.question.is_none() {
        let sides = samples.iter().filter_map(|&(angle, value)| Some((at(angle, value)?, at(angle, 0.0)?)));
        let (graph, base): (Vec<_>, Vec<_>) = sides.unzip();
        let between = view.clip_ring(graph.into_iter().chain(base.into_iter().rev()).collect());
        context.draw(
            (view.eye == 0.0 || view.eye == 1.0).then(|| Figure::polygon(between)),
            Paint::fill(palette.curve(0).faded(AREA_OPACITY)),
        );
    }
    if let Some(level) =
        level.filter(|_| context.parameters.played(Phase::Exclude) > 0.0 && !context.is_inset())
    {
        let (grown, opacity) = (context.parameters.eased(Phase::Exclude), level.ball_opacity(context));
        // Lemma 3.1: the graph is no steeper than these tents, so it has no zero under them.
        let tents = level.sparse_balls(context, PointClass::Passing).into_iter().filter_map(|ball| {
            let (angle, radius) = (View::circle_angle(&ball.centre), ball.radius * grown);
            let peak = value(angle);
            let side =
                (-8..=8).map(|k| f64::from(k) / 8.0).map(|t| at(angle + t * radius, peak * (1.0 - t.abs())));
            let ring =
                [side.collect::<Option<Vec<_>>>()?, view.offset_curve(angle + radius, angle - radius, 0.0)]
                    .concat();
            Some(Figure::polygon(view.clip_ring(ring)))
        });
        if context.parameters.shows(Layer::Exclusion) && opacity > 0.0 {
            let color = palette.excluded_edge.faded(opacity);
            let paint = Paint::fill(color.faded(TENT_FILL_OPACITY)).edged(color, 1.0);
            context.draw(tents.collect::<Vec<_>>(), paint);
        }
        let threshold = level.snapshot.exclusion.threshold;
        let shown = level.cross_opacity(context);
        if shown > 0.0 && threshold < largest && height(threshold) > 6.0 {
            let line =
                |sign: f64| view.clipped_lines(samples.iter().map(|&(angle, _)| at(angle, sign * threshold)));
            context.draw(
                [line(1.0), line(-1.0)].concat(),
                context.line(palette.failing.faded(0.7 * shown), 1.0).dashed(3.0),
            );
            let places = samples.iter().filter_map(|&(angle, _)| at(angle, threshold));
            let marked = places
                .filter(|&pixel| view.is_on_screen(pixel, -LABEL_MARGIN))
                .min_by(|a, b| (a[0] + 3.0 * a[1]).total_cmp(&(b[0] + 3.0 * b[1])));
            if let Some([x, y]) = marked {
                context.bold_label("too near 0 to tell", [x, y], palette.failing_text.faded(shown));
            }
        }
    }

    let lines = view.clipped_lines(samples.iter().map(|&(angle, value)| at(angle, value)));
    if let Some(question) = scene.question.as_ref().filter(|_| shows_curves) {
        // The played polynomial only carries the tents of the paper's methods, and leaves when they halt.
        let is_over = scene.is_played_out_at(context.parameters.snapshot);
        let shown = 1.0 - if is_over { context.parameters.eased(Phase::Halt) } else { 0.0 };
        if level.is_some() && shown > 0.0 {
            context.draw(lines, context.line(palette.excluded_edge.faded(shown), 1.0));
        }
        question::line::draw(context, scene, question);
    } else if shows_curves {
        let color = palette.curve(0);
        context.draw(lines, context.line(color, if context.is_inset() { 1.4 } else { 2.25 }));
        let peaks = samples.iter().filter_map(|&(angle, value)| Some((at(angle, 1.16 * value)?, value)));
        let highest = peaks
            .filter(|(pixel, _)| view.is_on_screen(*pixel, -24.0))
            .max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()).then(a.1.total_cmp(&b.1)));
        if let Some((pixel, _)) = highest.filter(|_| !context.is_inset()) {
            context.bold_label("f", pixel, color);
        }
        if !context.is_inset() && view.eye == 1.0 {
            let corner = [0.5 * view.size[0], 14.0];
            context.label(
                "height: f on the circle, so it stays bounded",
                corner,
                Align::Middle,
                palette.muted,
            );
        }
    }
}
