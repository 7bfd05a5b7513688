//! Axes, the hyperplane at infinity, and the scale bar.

use std::f64::consts::PI;

use super::context::DrawContext;
use crate::render::display::number::{label, round_below};
use crate::render::display::{Align, Figure, Paint, Xy, plane_distance, toward};
use crate::render::geometry::{V3, View};
use crate::render::parameters::Layer;
use crate::render::scene::Scene;
use crate::sphere::Point;

/// For n = 1, the most zeros that get a ray. More would fill the circle.
const MAX_RAYS: usize = 24;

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

/// Round values along one axis of the affine view, with their pixels and labels.
fn ticks(context: &DrawContext, axis: usize) -> Vec<(f64, String)> {
    let view = context.view;
    let digits = (view.pan[axis].abs() * view.scale / 100.0).max(1.0).log10();
    let room = context.emphasized(if axis == 0 { 110.0 + 17.0 * digits } else { 110.0 });
    let (step, reach) = (round_below(room / view.scale), 0.5 * view.size[axis] / view.scale);
    let first = ((view.pan[axis] - reach) / step).ceil();
    let values = (0..60).map(|k| (first + f64::from(k)) * step).take_while(|x| *x <= view.pan[axis] + reach);
    values.map(|x| (view.pixel_at([x, x])[axis], label(x, step))).collect()
}

/// The affine line or plane. Labels follow the axes, and stay at the edge when those are out of sight.
fn affine_axes(context: &mut DrawContext, scene: &Scene) {
    let (view, muted, ink) = (context.view, context.palette.muted, context.palette.ink);
    let ([width, height], em) = (view.size, context.emphasized(12.0));
    let origin = view.pixel_at([0.0, if view.is_circle() { 1.0 } else { 0.0 }]);
    let (left, level) = (origin[0].min(width - 4.0), origin[1].min(height - 4.2 * em).max(0.0));
    let (columns, rows) = (ticks(context, 0), if view.is_circle() { Vec::new() } else { ticks(context, 1) });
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

/// On the sphere the axes are great circles, and so is infinity.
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
    for x in (-4..=4).map(f64::from).filter(|&x| view.is_on_screen(on_line(x), -em)) {
        let [x_pixel, y] = on_line(x);
        context.draw(segment([x_pixel, y - 4.0], [x_pixel, y + 4.0]), context.line(muted, 1.0));
        context.label(label(x, 1.0), [x_pixel, y - 1.1 * em], Align::Middle, muted);
    }
    context.label(ratio_name(scene, 1), [view.size[0] - 6.0, on_line(0.0)[1] + em], Align::End, muted);
    for (index, landmark) in
        scene.landmarks.iter().enumerate().take(MAX_RAYS).filter(|_| context.parameters.shows(Layer::Zeros))
    {
        let (v, color) = (view.slice.project(&landmark.point), context.palette.zero(index));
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

/// True at the middle of the screen.
pub(crate) fn scale_bar(context: &mut DrawContext) {
    let view: &View = context.view;
    let (scale, unit) =
        if view.eye == 1.0 { (view.scale, "") } else { (view.magnification(&view.window.0), " rad") };
    let length = round_below((0.36 * view.size[0]).min(context.emphasized(110.0)) / scale);
    let (inset, ink) = (if context.is_inset() { 8.0 } else { 14.0 }, context.palette.ink);
    let (right, y) = (inset + length * scale, view.size[1] - inset);
    let bar = Figure::Line(vec![[inset, y - 4.0], [inset, y], [right, y], [right, y - 4.0]]);
    context.draw([bar.clone()], context.line(context.palette.background.faded(0.8), 3.5));
    context.draw([bar], context.line(ink, 1.25));
    context.label(
        label(length, length) + unit,
        [inset, y - context.emphasized(if context.is_inset() { 11.0 } else { 13.0 })],
        Align::Start,
        ink,
    );
}
