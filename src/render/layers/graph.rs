//! For n = 1: the graph of f along the circle or the line.

use super::Stage;
use super::refinement::Refinement;
use crate::render::geometry::View;
use crate::render::pen::Pen;
use crate::render::shape::{Align, Figure, Paint};
use crate::render::shot::{Layer, Phase};

pub(super) fn draw(pen: &mut Pen, stage: &Stage, refinement: Option<&Refinement>) {
    let (view, palette) = (pen.view, pen.palette);
    let value = |angle: f64| {
        let mut value = [0.0];
        stage.system.values(&view.slice.embed(&View::ring_point(angle)), &mut value);
        value[0]
    };
    let samples: Vec<(f64, f64)> =
        view.ring_samples().into_iter().map(|angle| (angle, value(angle))).collect();
    // The graph is stretched to a fixed height, so that it stays legible at any zoom.
    let in_sight = samples.iter().filter(|(angle, _)| view.locate(&View::ring_point(*angle)).is_some());
    let largest = in_sight.fold(1e-300, |most, (_, value)| value.abs().max(most));
    let tallest = (0.3 * view.size[1]).min(if view.eye == 1.0 {
        f64::INFINITY
    } else {
        view.scale * (0.42 + view.eye)
    });
    let height = |value: f64| (value / largest).clamp(-2.0, 2.0) * tallest;
    let at = |angle: f64, value: f64| {
        let v = View::ring_point(angle);
        view.faces(&v).then(|| view.above(&v, height(value)))
    };

    if pen.shot.shows(Layer::Curves) {
        let sides = samples.iter().filter_map(|&(angle, value)| Some((at(angle, value)?, at(angle, 0.0)?)));
        let (graph, base): (Vec<_>, Vec<_>) = sides.unzip();
        let between = view.trim(graph.into_iter().chain(base.into_iter().rev()).collect());
        pen.draw(
            (view.eye == 0.0 || view.eye == 1.0).then(|| Figure::polygon(between)),
            Paint::fill(palette.curve(0).faded(0.05)),
        );
    }
    if let Some(refinement) = refinement.filter(|_| pen.shot.played(Phase::Exclude) > 0.0) {
        let grown = pen.shot.eased(Phase::Exclude);
        // Lemma 3.1: the graph is no steeper than these tents, so it has no zero under them.
        let tents = refinement.sparse_balls(pen).into_iter().filter_map(|ball| {
            let (angle, radius) = (View::ring_angle(&ball.centre), ball.radius * grown);
            let peak = value(angle);
            let side =
                (-8..=8).map(|k| f64::from(k) / 8.0).map(|t| at(angle + t * radius, peak * (1.0 - t.abs())));
            let ring =
                [side.collect::<Option<Vec<_>>>()?, view.rail(angle + radius, angle - radius, 0.0)].concat();
            Some(Figure::polygon(view.trim(ring)))
        });
        if pen.shot.shows(Layer::Exclusion) {
            let paint =
                Paint::fill(palette.excluded_edge.faded(0.08)).edged(palette.excluded_edge.faded(0.45), 1.0);
            pen.draw(tents.collect::<Vec<_>>(), paint);
        }
        let threshold = refinement.picture.exclusion.threshold;
        if pen.shot.shows(Layer::Failing) && threshold < largest && height(threshold) > 6.0 {
            let rail =
                |sign: f64| view.strokes(samples.iter().map(|&(angle, _)| at(angle, sign * threshold)));
            pen.draw(
                [rail(1.0), rail(-1.0)].concat(),
                pen.line(palette.failing.faded(0.7 * grown), 1.0).dashed(3.0),
            );
            let marked = samples.get(samples.len() / 12).and_then(|&(angle, _)| at(angle, threshold));
            if let Some([x, y]) = marked.filter(|_| !pen.is_lens) {
                pen.bold_label("bound of (ii)", [x, y], palette.failing.faded(grown));
            }
        }
    }

    if pen.shot.shows(Layer::Curves) {
        let color = palette.curve(0);
        let lines = view.strokes(samples.iter().map(|&(angle, value)| at(angle, value)));
        pen.draw(lines, pen.line(color, if pen.is_lens { 1.4 } else { 2.25 }));
        let peaks = samples.iter().filter_map(|&(angle, value)| Some((at(angle, 1.16 * value)?, value)));
        let highest = peaks
            .filter(|(pixel, _)| view.is_on_screen(*pixel, -24.0))
            .max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()).then(a.1.total_cmp(&b.1)));
        if let Some((pixel, _)) = highest.filter(|_| !pen.is_lens) {
            pen.bold_label("f", pixel, color);
        }
        if !pen.is_lens && view.eye == 1.0 {
            let corner = [0.5 * view.size[0], 14.0];
            pen.label("height: f on the circle, so it stays bounded", corner, Align::Middle, palette.muted);
        }
    }
}
