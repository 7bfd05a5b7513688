//! Axes, the hyperplane at infinity, and the scale bar.

use std::f64::consts::PI;

use super::context::DrawContext;
use crate::count::fit::Axis;
use crate::render::display::ticks::{round_values, user_origin};
use crate::render::display::{Align, Figure, Paint, Xy, plane_distance, toward};
use crate::render::geometry::V3;
use crate::render::parameters::Layer;
use crate::render::scene::Scene;
use crate::sphere::Point;

/// For n = 1, the most zeros that get a ray. More would fill the circle.
const MAX_RAYS: usize = 24;
/// A fitted axis of the sphere has labels up to this |u|, short of the name that stands at 2.
const RULER_REACH: f64 = 1.5;

pub(super) fn draw(context: &mut DrawContext, scene: &Scene) {
    match (context.view.is_circle(), context.view.eye == 1.0) {
        (_, true) if scene.names.len() <= 3 => affine_axes(context, scene),
        (true, _) => circle(context, scene),
        (false, _) => great_circles(context, scene),
    }
}

/// A name short enough to stand on a picture.
fn name(scene: &Scene, coordinate: usize) -> String {
    let name = &scene.names[coordinate];
    name.chars().take(10).chain(name.chars().nth(10).map(|_| '…')).collect()
}

/// The name of an affine coordinate.
fn ratio_name(scene: &Scene, coordinate: usize) -> String {
    if scene.is_affine {
        name(scene, coordinate)
    } else {
        format!("{}/{}", name(scene, coordinate), name(scene, 0))
    }
}

/// Round values of the user's along one axis of the affine view, with their pixels and labels.
fn ticks(context: &DrawContext, scene: &Scene, axis: usize) -> Vec<(f64, String)> {
    let (view, fit) = (context.view, &scene.fit.axes[axis]);
    let digits = ((view.pan[axis] - user_origin(fit)).abs() * view.scale / 100.0).clamp(1.0, 1e40).log10();
    let room = context.emphasized(if axis == 0 { 110.0 + 17.0 * digits } else { 110.0 });
    let reach = 0.5 * view.size[axis] / view.scale;
    let ticks = round_values(fit, [view.pan[axis] - reach, view.pan[axis] + reach], room / view.scale);
    ticks.into_iter().map(|(u, text)| (view.pixel_at([u, u])[axis], text)).collect()
}

/// The affine line or plane. Labels follow the axes, and stay at the edge when those are out of sight.
fn affine_axes(context: &mut DrawContext, scene: &Scene) {
    let (view, muted, ink) = (context.view, context.palette.muted, context.palette.ink);
    let ([width, height], em) = (view.size, context.emphasized(12.0));
    let zero = |axis: usize| user_origin(&scene.fit.axes[axis]);
    let origin = view.pixel_at([zero(0), if view.is_circle() { 1.0 } else { zero(1) }]);
    let (left, level) = (origin[0].min(width - 4.0), origin[1].min(height - 4.2 * em).max(0.0));
    let (columns, rows) =
        (ticks(context, scene, 0), if view.is_circle() { Vec::new() } else { ticks(context, scene, 1) });
    let [top, bottom] =
        if view.is_circle() { [origin[1] - 0.7 * em, origin[1] + 0.7 * em] } else { [0.0, height] };
    let uprights = columns.iter().map(|&(x, _)| Figure::Line(vec![[x, top], [x, bottom]]));
    let crossbars = rows.iter().map(|&(y, _)| Figure::Line(vec![[0.0, y], [width, y]]));
    context.draw(
        uprights.chain(crossbars),
        context.line(muted.faded(if view.is_circle() { 0.8 } else { 0.16 }), 1.0),
    );
    let mut axes = view.clipped_lines([Some([0.0, origin[1]]), Some([width, origin[1]])]);
    if !view.is_circle() {
        axes.extend(view.clipped_lines([Some([origin[0], 0.0]), Some([origin[0], height])]));
    }
    context.draw(axes, context.line(muted.faded(0.8), 1.0));
    for (x, text) in columns.into_iter().filter(|(_, text)| view.is_circle() || text != "0") {
        context.label(text, [x, level + 1.3 * em], Align::Middle, muted);
    }
    for (y, text) in rows.into_iter().filter(|(_, text)| text != "0") {
        let fits = left > 0.65 * em * text.chars().count() as f64 + 8.0;
        let (x, align) = if fits { (left - 5.0, Align::End) } else { (left.max(0.0) + 5.0, Align::Start) };
        context.label(text, [x, y], align, muted);
    }
    let half = |text: &str| 0.35 * em * text.chars().count() as f64 + 0.7 * em;
    let across = ratio_name(scene, 1);
    context.bold_label(&across, [width - half(&across), (level - em).max(em)], ink);
    if !view.is_circle() {
        let up = ratio_name(scene, 2);
        context.bold_label(&up, [(left.max(0.0) + half(&up)).min(width - half(&up)), em], ink);
    }
}

/// Round values of the user's along a fitted axis of the sphere, from `origin` towards `end`. They crowd
/// towards infinity, so each is left out that would touch the one before.
fn ruler(context: &mut DrawContext, axis: &Axis, origin: V3, end: V3) {
    let (view, muted, em) = (context.view, context.palette.muted, context.emphasized(12.0));
    let ticks = round_values(axis, [-RULER_REACH, RULER_REACH], 1.2);
    let (before, after) = ticks.split_at(ticks.partition_point(|(u, _)| *u < 0.0));
    let Some(crossing) = view.locate(&origin) else { return };
    for side in [after.iter().collect::<Vec<_>>(), before.iter().rev().collect()] {
        let mut last = crossing;
        for (u, text) in side {
            let Some([x, y]) = view.locate(&(origin + end * *u).normalize()) else { continue };
            let (across, down) = ((x - last[0]).abs(), (y - last[1]).abs());
            if across < em * (0.6 * text.chars().count() as f64 + 1.0) && down < 2.5 * em {
                continue;
            }
            context.draw([Figure::circle([x, y], context.emphasized(1.75))], Paint::fill(muted));
            if across > down {
                context.label(text, [x, y + em], Align::Middle, muted);
            } else {
                context.label(text, [x - 0.5 * em, y], Align::End, muted);
            }
            last = [x, y];
        }
    }
}

/// On the sphere the axes are great circles, and so is infinity. Under a fit they cross at its centre.
fn great_circles(context: &mut DrawContext, scene: &Scene) {
    let (view, muted) = (context.view, context.palette.muted);
    let coordinates = scene.names.len();
    let axis = |j: usize| view.slice.foot(&Point::from_fn(coordinates, |k| f64::from(k == j)));
    let (origin, origin_off) = axis(0);
    for j in 1..if context.is_inset() { 1 } else { coordinates } {
        let (end, off) = axis(j);
        if off > 1e-9 {
            continue;
        }
        if origin_off < 1e-9 {
            context.draw(view.great_circle(&origin.cross(&end)), context.line(muted.faded(0.35), 1.0));
            if !scene.fit.is_identity() {
                ruler(context, &scene.fit.axes[j - 1], origin, end);
            }
        }
        // The name stands a little short of infinity, where it is in sight more often.
        if let Some([x, y]) = view.locate(&(end + origin * 0.5).normalize()) {
            context.bold_label(
                name(scene, j),
                [x + context.emphasized(9.0), y - context.emphasized(9.0)],
                muted,
            );
        }
    }
    if !scene.is_affine || origin_off > 1.0 - 1e-9 {
        return;
    }
    let infinity = view.great_circle(&origin);
    let lowest = infinity
        .iter()
        .flat_map(Figure::pixels)
        .filter(|&&pixel| view.is_on_screen(pixel, -context.emphasized(40.0)));
    let corner = lowest.copied().max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    context.draw(infinity, context.line(muted, 1.25).dashed(context.emphasized(5.0)));
    if let Some(at) = corner.filter(|_| !context.is_inset()) {
        context.label("infinity", at, Align::Middle, muted);
    }
}

/// For n = 1: the circle, the affine line that touches it, and the rays that carry one to the other.
fn circle(context: &mut DrawContext, scene: &Scene) {
    let (view, muted) = (context.view, context.palette.muted);
    context.draw(
        view.clipped_lines(view.offset_curve(-PI, PI, 0.0).into_iter().map(Some)),
        context.line(muted.faded(0.8), 1.0),
    );
    if context.is_inset() {
        return;
    }
    let on_line = |x: f64| view.pixel_at([x, 1.0]);
    let segment = |from: Xy, to: Xy| view.clipped_lines([Some(from), Some(to)]);
    let (centre, em) = (view.pixel_at([0.0; 2]), context.emphasized(12.0));
    context.draw(
        segment([0.0, on_line(0.0)[1]], [view.size[0], on_line(0.0)[1]]),
        context.line(muted.faded(0.5), 1.0),
    );
    let ticks = round_values(&scene.fit.axes[0], [-4.0, 4.0], 1.9);
    for (u, text) in ticks.into_iter().filter(|&(u, _)| view.is_on_screen(on_line(u), -em)) {
        let [x_pixel, y] = on_line(u);
        context.draw(segment([x_pixel, y - 4.0], [x_pixel, y + 4.0]), context.line(muted, 1.0));
        context.label(text, [x_pixel, y - 1.1 * em], Align::Middle, muted);
    }
    context.label(ratio_name(scene, 1), [view.size[0] - 6.0, on_line(0.0)[1] + em], Align::End, muted);
    let has_rays = context.parameters.shows(Layer::Zeros) && view.is_on_screen(centre, 0.0);
    for (index, landmark) in scene.landmarks.iter().enumerate().take(MAX_RAYS).filter(|_| has_rays) {
        let color =
            if landmark.kind.is_ruled_out() { context.palette.rejected } else { context.palette.zero(index) };
        let v = view.slice.project(&landmark.point);
        let foot = on_line((v.y / v.x).clamp(-1e4, 1e4));
        let ray = if v.x > 1e-4 { segment(view.pixel_at([-v.y, -v.x]), foot) } else { Vec::new() };
        context.draw(ray, context.line(color.faded(0.45 * (1.0 - view.eye)), 1.0).dashed(3.0));
        context.draw(
            (v.x > 1e-4 && view.is_on_screen(foot, 4.0))
                .then(|| Figure::circle(foot, context.emphasized(2.5))),
            Paint::fill(color),
        );
    }
    for at in [V3::y(), -V3::y()].iter().filter_map(|v| view.locate(v)).filter(|_| scene.is_affine) {
        let inward = [0, 1].map(|j| (centre[j] - at[j]) / plane_distance(centre, at));
        context.draw(segment(toward(at, inward, -8.0), toward(at, inward, 8.0)), context.line(muted, 1.25));
        context.bold_label("∞", toward(at, inward, 1.5 * em), muted);
    }
}
