//! Axes, the hyperplane at infinity, and the scale bar.

use std::f64::consts::PI;

use super::Stage;
use crate::render::geometry::{V3, View};
use crate::render::number::{label, round_below};
use crate::render::pen::Pen;
use crate::render::shape::{Align, Figure, Paint, Xy, gap, toward};
use crate::render::shot::Layer;
use crate::sphere::Point;

pub(super) fn draw(pen: &mut Pen, stage: &Stage) {
    match (pen.view.is_ring(), pen.view.eye == 1.0) {
        (_, true) if stage.names.len() <= 3 => ruled(pen, stage),
        (true, _) => circle(pen, stage),
        (false, _) => great_circles(pen, stage),
    }
}

/// A name short enough to stand on a picture.
fn name(stage: &Stage, coordinate: usize) -> String {
    let name = &stage.names[coordinate];
    name.chars().take(10).chain(name.chars().nth(10).map(|_| '…')).collect()
}

/// The name of an affine coordinate.
fn ratio_name(stage: &Stage, coordinate: usize) -> String {
    if stage.is_affine {
        name(stage, coordinate)
    } else {
        format!("{}/{}", name(stage, coordinate), name(stage, 0))
    }
}

/// Round values along one axis of the affine view, with their pixels and labels.
fn ticks(pen: &Pen, axis: usize) -> Vec<(f64, String)> {
    let view = pen.view;
    let digits = (view.pan[axis].abs() * view.scale / 100.0).max(1.0).log10();
    let room = pen.sized(if axis == 0 { 110.0 + 17.0 * digits } else { 110.0 });
    let (step, reach) = (round_below(room / view.scale), 0.5 * view.size[axis] / view.scale);
    let first = ((view.pan[axis] - reach) / step).ceil();
    let values = (0..60).map(|k| (first + f64::from(k)) * step).take_while(|x| *x <= view.pan[axis] + reach);
    values.map(|x| (view.pixel_at([x, x])[axis], label(x, step))).collect()
}

/// The affine line or plane. Labels follow the axes, and stay at the edge when those are out of sight.
fn ruled(pen: &mut Pen, stage: &Stage) {
    let (view, muted, ink) = (pen.view, pen.palette.muted, pen.palette.ink);
    let ([width, height], em) = (view.size, pen.sized(12.0));
    let origin = view.pixel_at([0.0, if view.is_ring() { 1.0 } else { 0.0 }]);
    let (left, level) = (origin[0].min(width - 4.0), origin[1].min(height - 4.2 * em).max(0.0));
    let (columns, rows) = (ticks(pen, 0), if view.is_ring() { Vec::new() } else { ticks(pen, 1) });
    let [top, bottom] =
        if view.is_ring() { [origin[1] - 0.7 * em, origin[1] + 0.7 * em] } else { [0.0, height] };
    let uprights = columns.iter().map(|&(x, _)| Figure::Line(vec![[x, top], [x, bottom]]));
    let crossbars = rows.iter().map(|&(y, _)| Figure::Line(vec![[0.0, y], [width, y]]));
    pen.draw(uprights.chain(crossbars), pen.line(muted.faded(if view.is_ring() { 0.8 } else { 0.16 }), 1.0));
    let mut axes = view.strokes([Some([0.0, origin[1]]), Some([width, origin[1]])]);
    if !view.is_ring() {
        axes.extend(view.strokes([Some([origin[0], 0.0]), Some([origin[0], height])]));
    }
    pen.draw(axes, pen.line(muted.faded(0.8), 1.0));
    for (x, text) in columns.into_iter().filter(|(_, text)| view.is_ring() || text != "0") {
        pen.label(text, [x, level + 1.3 * em], Align::Middle, muted);
    }
    for (y, text) in rows.into_iter().filter(|(_, text)| text != "0") {
        let fits = left > 0.65 * em * text.chars().count() as f64 + 8.0;
        let (x, align) = if fits { (left - 5.0, Align::End) } else { (left.max(0.0) + 5.0, Align::Start) };
        pen.label(text, [x, y], align, muted);
    }
    let half = |text: &str| 0.35 * em * text.chars().count() as f64 + 0.7 * em;
    let across = ratio_name(stage, 1);
    pen.bold_label(&across, [width - half(&across), (level - em).max(em)], ink);
    if !view.is_ring() {
        let up = ratio_name(stage, 2);
        pen.bold_label(&up, [(left.max(0.0) + half(&up)).min(width - half(&up)), em], ink);
    }
}

fn great_circles(pen: &mut Pen, stage: &Stage) {
    let (view, muted) = (pen.view, pen.palette.muted);
    let coordinates = stage.names.len();
    let axis = |j: usize| view.slice.foot(&Point::from_fn(coordinates, |k| f64::from(k == j)));
    let (origin, origin_off) = axis(0);
    for j in 1..if pen.is_lens { 1 } else { coordinates } {
        let (end, off) = axis(j);
        if off > 1e-9 {
            continue;
        }
        if origin_off < 1e-9 {
            pen.draw(view.great_circle(&origin.cross(&end)), pen.line(muted.faded(0.35), 1.0));
        }
        // The name stands a little short of infinity, where it is in sight more often.
        if let Some([x, y]) = view.locate(&(end + origin * 0.5).normalize()) {
            pen.bold_label(name(stage, j), [x + pen.sized(9.0), y - pen.sized(9.0)], muted);
        }
    }
    if !stage.is_affine || origin_off > 1.0 - 1e-9 {
        return;
    }
    let infinity = view.great_circle(&origin);
    let lowest =
        infinity.iter().flat_map(Figure::pixels).filter(|&&pixel| view.is_on_screen(pixel, -pen.sized(40.0)));
    let corner = lowest.copied().max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
    pen.draw(infinity, pen.line(muted, 1.25).dashed(pen.sized(5.0)));
    if let Some(at) = corner.filter(|_| !pen.is_lens) {
        pen.label("infinity", at, Align::Middle, muted);
    }
}

/// For n = 1: the circle, the affine line that touches it, and the rays that carry one to the other.
fn circle(pen: &mut Pen, stage: &Stage) {
    let (view, muted) = (pen.view, pen.palette.muted);
    pen.draw(view.strokes(view.rail(-PI, PI, 0.0).into_iter().map(Some)), pen.line(muted.faded(0.8), 1.0));
    if pen.is_lens {
        return;
    }
    let on_line = |x: f64| view.pixel_at([x, 1.0]);
    let segment = |from: Xy, to: Xy| view.strokes([Some(from), Some(to)]);
    let (centre, em) = (view.pixel_at([0.0; 2]), pen.sized(12.0));
    pen.draw(
        segment([0.0, on_line(0.0)[1]], [view.size[0], on_line(0.0)[1]]),
        pen.line(muted.faded(0.5), 1.0),
    );
    for x in (-4..=4).map(f64::from).filter(|&x| view.is_on_screen(on_line(x), -em)) {
        let [x_pixel, y] = on_line(x);
        pen.draw(segment([x_pixel, y - 4.0], [x_pixel, y + 4.0]), pen.line(muted, 1.0));
        pen.label(label(x, 1.0), [x_pixel, y - 1.1 * em], Align::Middle, muted);
    }
    pen.label(ratio_name(stage, 1), [view.size[0] - 6.0, on_line(0.0)[1] + em], Align::End, muted);
    for (index, spot) in stage.spots.iter().enumerate().take(24).filter(|_| pen.shot.shows(Layer::Zeros)) {
        let (v, color) = (view.slice.project(&spot.point), pen.palette.zero(index));
        let foot = on_line((v.y / v.x).clamp(-1e4, 1e4));
        let ray = if v.x > 1e-4 { segment(view.pixel_at([-v.y, -v.x]), foot) } else { Vec::new() };
        pen.draw(ray, pen.line(color.faded(0.45 * (1.0 - view.eye)), 1.0).dashed(3.0));
        pen.draw(
            (v.x > 1e-4 && view.is_on_screen(foot, 4.0)).then(|| Figure::circle(foot, pen.sized(2.5))),
            Paint::fill(color),
        );
    }
    for at in [V3::y(), -V3::y()].iter().filter_map(|v| view.locate(v)).filter(|_| stage.is_affine) {
        let inward = [0, 1].map(|j| (centre[j] - at[j]) / gap(centre, at));
        pen.draw(segment(toward(at, inward, -8.0), toward(at, inward, 8.0)), pen.line(muted, 1.25));
        pen.bold_label("∞", toward(at, inward, 1.5 * em), muted);
    }
}

/// True at the middle of the screen.
pub(crate) fn scale_bar(pen: &mut Pen) {
    let view: &View = pen.view;
    let (scale, unit) =
        if view.eye == 1.0 { (view.scale, "") } else { (view.magnification(&view.window.0), " rad") };
    let length = round_below((0.36 * view.size[0]).min(pen.sized(110.0)) / scale);
    let (inset, ink) = (if pen.is_lens { 8.0 } else { 14.0 }, pen.palette.ink);
    let (right, y) = (inset + length * scale, view.size[1] - inset);
    let bar = Figure::Line(vec![[inset, y - 4.0], [inset, y], [right, y], [right, y - 4.0]]);
    pen.draw([bar.clone()], pen.line(pen.palette.background.faded(0.8), 3.5));
    pen.draw([bar], pen.line(ink, 1.25));
    pen.label(
        label(length, length) + unit,
        [inset, y - pen.sized(if pen.is_lens { 11.0 } else { 13.0 })],
        Align::Start,
        ink,
    );
}
