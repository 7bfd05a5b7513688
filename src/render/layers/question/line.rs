//! A question in one unknown: the graph of each left side less its right, and the allowed intervals.

use super::{draw_added, draw_edges, draw_poles, light, shade_allowed};
use crate::poly::semialgebraic::Sign;
use crate::render::display::number::subscript;
use crate::render::display::ticks::round_length;
use crate::render::display::{Align, Color, Figure, Paint, Xy, lerp};
use crate::render::geometry::View;
use crate::render::layers::context::DrawContext;
use crate::render::layers::function_graph::tallest;
use crate::render::sampling::intervals::{Cut, Intervals};
use crate::render::scene::Scene;
use crate::render::scene::landmarks::LandmarkKind;
use crate::render::scene::question::Question;

/// On the circle, how far the shading reaches to either side, in pixels.
const BAND: f64 = 24.0;
/// The value that gets the full height is at most so many times a typical one. More lets a pole flatten the rest.
const HEADROOM: f64 = 4.0;
/// The most rejected candidates whose branches are drawn, and the most radicals whose signs are tried.
const MAX_BRANCHES: usize = 6;
/// Half the bracket, as an angle, in which a branch must vanish to be a candidate's.
const CANDIDATE_REACH: f64 = 1e-7;

/// The angle and the value at each sample of one interval.
type Samples = Vec<(f64, f64)>;

/// Where values are drawn.
struct Heights<'a> {
    view: &'a View,
    /// The value that has the height `tallest`.
    unit: f64,
    tallest: f64,
}

impl<'a> Heights<'a> {
    /// A mean of fourth roots is typical of the values, and stays finite at a pole.
    fn new(view: &'a View, graphs: &[Vec<Samples>]) -> Self {
        let (mut sum, mut count, mut largest) = (0.0, 0.0, 0.0_f64);
        for samples in graphs.iter().flatten() {
            // The first and the last may be next to a pole.
            for &(angle, value) in &samples[1..samples.len() - 1] {
                if value.is_normal() && view.locate(&View::circle_point(angle)).is_some() {
                    (sum, count) = (sum + value.abs().sqrt().sqrt(), count + 1.0);
                    largest = largest.max(value.abs());
                }
            }
        }
        let unit = if count > 0.0 { largest.min(HEADROOM * (sum / count).powi(4)) } else { 1.0 };
        Self { view, unit, tallest: tallest(view) }
    }

    /// True to scale above the line. Around the circle, where there is little room, large values are squeezed.
    fn pixel(&self, (angle, value): (f64, f64)) -> Option<Xy> {
        let (v, share) = (View::circle_point(angle), (value / self.unit).clamp(-1e3, 1e3));
        let height = self.tallest * share / (1.0 + (1.0 - self.view.eye) * share * share).sqrt();
        (self.view.faces(&v) && !value.is_nan()).then(|| self.view.above(&v, height))
    }

    fn lines(&self, graph: &[Samples]) -> Vec<Figure> {
        graph
            .iter()
            .flat_map(|samples| self.view.clipped_lines(samples.iter().map(|&at| self.pixel(at))))
            .collect()
    }
}

/// An equation's residual on a branch, wherever that is real.
fn graph(question: &Question, intervals: &Intervals, equation: usize, negated: u32) -> Vec<Samples> {
    let sample = |angle: f64| {
        let at = intervals.at(angle, negated);
        (angle, if question.is_real(&at) { question.residual(equation, &at) } else { f64::NAN })
    };
    (0..intervals.cuts.len() - 1).map(|k| intervals.angles_in(k).into_iter().map(sample).collect()).collect()
}

/// The choices of signs for the radicals that would make solutions of the rejected candidates.
fn added_branches(scene: &Scene, question: &Question, intervals: &Intervals, view: &View) -> Vec<u32> {
    let even = question.radicals.iter().take(MAX_BRANCHES).rev().map(|(kind, _)| kind.is_even());
    let even = even.fold(0, |bits, is_even| bits << 1 | u32::from(is_even));
    let rejected = scene.landmarks.iter().filter(|landmark| landmark.kind == LandmarkKind::Rejected);
    let mut branches = Vec::new();
    for landmark in rejected.take(MAX_BRANCHES) {
        let cut =
            Cut { angle: View::circle_angle(&view.slice.project(&landmark.point)), reach: CANDIDATE_REACH };
        let solves = |negated: &u32| {
            let bracket = intervals.bracket(cut, *negated);
            negated & !even == 0 && question.equations_vanish(&bracket) && question.is_defined(&bracket)
        };
        let new = (0..=even).find(solves).filter(|negated| *negated > 0 && !branches.contains(negated));
        branches.extend(new);
    }
    branches
}

/// The end of an interval or a graph, which is hollow if it does not belong to it.
fn end_point(context: &mut DrawContext, at: Option<Xy>, color: Color, is_hollow: bool) {
    let (fill, radius) =
        (if is_hollow { context.palette.background } else { color }, context.emphasized(4.0));
    let disc = at.filter(|&at| context.view.is_on_screen(at, radius)).map(|at| Figure::circle(at, radius));
    context.draw(disc, Paint::fill(fill).edged(color, context.emphasized(1.75)));
}

/// The allowed intervals as bands, their edges, and the poles.
fn draw_constraints(context: &mut DrawContext, question: &Question, intervals: &Intervals) {
    let view = context.view;
    let reach = lerp(context.emphasized(BAND), view.size[1], view.eye.powi(8));
    let allowed = intervals.passing(&|at| question.encloses(at));
    if question.is_restricted || allowed.contains(&false) {
        let bands = intervals.cuts.windows(2).zip(&allowed).filter(|(_, is_allowed)| **is_allowed);
        let bands = bands.filter_map(|(ends, _)| view.ribbon(ends[0].angle, ends[1].angle, [-reach, reach]));
        shade_allowed(context, Figure::joined(bands.collect()));
    }
    let (mut edges, mut poles) = ([Vec::new(), Vec::new()], Vec::new());
    for (&cut, sides) in intervals.inner_cuts().iter().zip(allowed.windows(2)) {
        let (bracket, v) = (intervals.bracket(cut, 0), View::circle_point(cut.angle));
        if Question::is_at_infinity(&bracket) || !view.faces(&v) {
            continue;
        }
        let is_allowed = question.allows(&bracket);
        let is_pole = (question.constraints.iter())
            .any(|each| each.sign == Sign::NotZero && question.vanishes(&each.polynomial, &bracket));
        let line = view.clipped_lines([-reach, reach].map(|height| Some(view.above(&v, height))));
        if is_pole {
            poles.extend(line);
        } else if sides != [is_allowed; 2] {
            edges[usize::from(!is_allowed)].extend(line);
        }
    }
    draw_edges(context, edges, false);
    draw_poles(context, poles);
}

fn draw_solutions(context: &mut DrawContext, question: &Question, intervals: &Intervals) {
    let (view, solved) = (context.view, intervals.passing(&|at| question.is_solved(at)));
    let on_axis =
        |angle: f64| Some(View::circle_point(angle)).filter(|v| view.faces(v)).map(|v| view.pixel(&v));
    let lines = (0..solved.len()).filter(|&k| solved[k]);
    light(
        context,
        lines.flat_map(|k| view.clipped_lines(intervals.angles_in(k).into_iter().map(on_axis))).collect(),
    );
    for (&cut, sides) in intervals.inner_cuts().iter().zip(solved.windows(2)) {
        let bracket = intervals.bracket(cut, 0);
        let is_solution = question.allows(&bracket) && question.equations_vanish(&bracket);
        if sides != [is_solution; 2] && !Question::is_at_infinity(&bracket) {
            end_point(context, on_axis(cut.angle), context.palette.solutions, !is_solution);
        }
    }
}

/// What the heights mean, and two round ones.
fn draw_scale(context: &mut DrawContext, heights: &Heights) {
    let (view, muted) = (context.view, context.palette.muted);
    context.label("height: left side minus right side", [0.5 * view.size[0], 14.0], Align::Middle, muted);
    let Some((value, text)) = round_length(heights.unit) else { return };
    for (sign, text) in [(-1.0, format!("−{text}")), (1.0, text)] {
        let Some([_, y]) = heights.pixel((view.pan[0].atan(), sign * value)) else { continue };
        context.draw([Figure::Line(vec![[0.0, y], [view.size[0], y]])], context.line(muted.faded(0.16), 1.0));
        context.label(text, [8.0, y - context.emphasized(8.0)], Align::Start, muted);
    }
}

pub(in crate::render::layers) fn draw(context: &mut DrawContext, scene: &Scene, question: &Question) {
    let (view, is_main) = (context.view, !context.is_inset());
    let intervals = Intervals::new(question, view);
    draw_constraints(context, question, &intervals);
    let equations = 0..question.equations.len();
    let graphs: Vec<_> = equations.clone().map(|equation| graph(question, &intervals, equation, 0)).collect();
    let heights = Heights::new(view, &graphs);
    if is_main && view.eye == 1.0 && !graphs.is_empty() {
        draw_scale(context, &heights);
    }
    for negated in added_branches(scene, question, &intervals, view) {
        for equation in equations.clone() {
            draw_added(context, heights.lines(&graph(question, &intervals, equation, negated)), 1.0);
        }
    }
    for (equation, graph) in graphs.iter().enumerate() {
        let (color, lines) = (context.palette.curve(equation), heights.lines(graph));
        let inner = lines.iter().flat_map(Figure::pixels).filter(|&&pixel| view.is_on_screen(pixel, -40.0));
        let rightmost = inner.copied().reduce(|a, b| if b[0] > a[0] { b } else { a });
        context.draw(lines, context.line(color, if is_main { 2.25 } else { 1.4 }));
        if let Some([x, y]) = rightmost.filter(|_| is_main && graphs.len() > 1) {
            context.bold_label(
                format!("f{}", subscript(equation + 1)),
                [x, y - context.emphasized(14.0)],
                color,
            );
        }
        // Where a divisor cancels, the graph has a hole.
        for (&cut, sides) in intervals.inner_cuts().iter().zip(graph.windows(2)) {
            let bracket = intervals.bracket(cut, 0);
            let is_hole = !question.is_defined(&bracket) && !Question::is_at_infinity(&bracket);
            let ends = [sides[0][sides[0].len() - 1], sides[1][0]];
            for end in ends.into_iter().filter(|(_, value)| is_hole && value.abs() < 2.0 * heights.unit) {
                end_point(context, heights.pixel(end), color, true);
            }
        }
    }
    if scene.is_lit() {
        draw_solutions(context, question, &intervals);
    }
}
