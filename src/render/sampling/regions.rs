//! A question in two unknowns, traced in a view: its curves, its allowed region, its poles and its solutions.
//!
//! Marching squares finds each line on a lattice, and bisection puts its points on it. A chord that strays
//! is halved, which finds corners. So is one between a point to keep and one to drop, which finds where a curve
//! leaves a root's domain or the allowed region.

use crate::poly::semialgebraic::{RoundedPolynomial, Sign, Variables};
use crate::render::display::{Xy, lerp, plane_distance, toward};
use crate::render::geometry::View;
use crate::render::geometry::contour::{Lattice, Polyline, crossed_edges};
use crate::render::scene::question::{Bracket, Constraint, Question};
use crate::sphere::Point;

/// The finest lattice, in pixels. Finer ones would find only smaller loops.
const FINEST_STEP: f64 = 7.0;
/// The lattice begins so many steps outside the screen. It is no round number, so that no axis lies on it.
const OVERHANG: f64 = 1.37;
/// The length of a bracket, in pixels. A curve that comes this near a pole is taken to be on it.
const BRACKET: f64 = 0.01;
/// How far a chord may stray from its curve, in pixels.
const TOLERANCE: f64 = 0.3;
/// The most halvings of one chord.
const HALVINGS: u32 = 5;
/// A short step in an unremarkable direction, for a derivative.
const NUDGE: Xy = [0.00083, 0.00056];

/// Lines on the sphere.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Regions {
    /// For each equation, where it is defined and holds.
    pub curves: Vec<Vec<Polyline>>,
    /// The rings around the allowed region, unless that is everything.
    pub allowed: Vec<Polyline>,
    /// The edges that belong to it, and those that do not.
    pub edges: [Vec<Polyline>; 2],
    /// Where a divisor is 0, or `!=` fails.
    pub poles: Vec<Polyline>,
    /// The curves of solutions, and the rings around regions of them.
    pub solutions: [Vec<Polyline>; 2],
}

/// The finest lattice on which a question costs about `work`.
pub(crate) fn affordable_step(question: &Question, view: &View, work: f64) -> f64 {
    (view.size[0] * view.size[1] * question.cost() as f64 / work).sqrt().max(FINEST_STEP)
}

/// The ends of a bracket, in pixels.
type Ends = [Xy; 2];

/// Which side of a line a pixel is on.
type Side<'a> = &'a dyn Fn(Xy) -> bool;
/// Which points of a line to keep.
type Filter<'a> = &'a dyn Fn(&Bracket) -> bool;

fn middle([a, b]: Ends) -> Xy {
    [lerp(a[0], b[0], 0.5), lerp(a[1], b[1], 0.5)]
}

/// For ends on opposite sides, the first of them on the positive one.
fn bisect(side: Side, mut ends: Ends) -> Ends {
    while plane_distance(ends[0], ends[1]) > BRACKET {
        ends[usize::from(!side(middle(ends)))] = middle(ends);
    }
    ends
}

/// The middle of a chord, its unit normal, and its length.
fn frame(chord: [Ends; 2]) -> (Xy, Xy, f64) {
    let [a, b] = chord.map(middle);
    let length = plane_distance(a, b);
    (middle([a, b]), [(a[1] - b[1]) / length, (b[0] - a[0]) / length], length)
}

/// The point of a line that is across from the middle of a chord.
fn across(side: Side, chord: [Ends; 2]) -> Option<Ends> {
    let (centre, normal, length) = frame(chord);
    let here = side(centre);
    let others = [0.1, -0.1, 0.7, -0.7].map(|share| toward(centre, normal, share * length));
    let other = others.into_iter().filter(|_| length > BRACKET).find(|&other| side(other) != here)?;
    Some(bisect(side, if here { [centre, other] } else { [other, centre] }))
}

/// Appends the points after the first of a chord, with more where it strays.
fn follow(side: Side, chord: [Ends; 2], halvings: u32, line: &mut Vec<Ends>) {
    let (centre, normal, length) = frame(chord);
    let [left, right] = [-TOLERANCE, TOLERANCE].map(|off| toward(centre, normal, off));
    let strays = halvings > 0 && length > TOLERANCE && side(left) == side(right);
    match strays.then(|| across(side, chord)).flatten() {
        Some(between) => {
            follow(side, [chord[0], between], halvings - 1, line);
            follow(side, [between, chord[1]], halvings - 1, line);
        }
        None => line.push(chord[1]),
    }
}

struct Tracer<'a> {
    question: &'a Question,
    view: &'a View,
    step: f64,
    columns: usize,
    /// `None` well off the sphere.
    nodes: Vec<Option<Variables>>,
}

impl<'a> Tracer<'a> {
    fn new(question: &'a Question, view: &'a View, step: f64) -> Self {
        let [columns, rows] = Lattice::shape(view, step).map(|count| count + 3);
        let mut tracer = Self { question, view, step, columns, nodes: Vec::new() };
        let reach = view.horizon + 1.5 * step / view.scale;
        let node =
            |pixel| (plane_distance(view.plane_at(pixel), [0.0; 2]) <= reach).then(|| tracer.at(pixel));
        tracer.nodes = (0..columns * rows).map(|index| node(tracer.pixel(index))).collect();
        tracer
    }

    fn pixel(&self, node: usize) -> Xy {
        Lattice::pixel(self.columns, self.step, node).map(|x| x - OVERHANG * self.step)
    }

    fn point(&self, pixel: Xy) -> Point {
        self.view.slice.embed(&self.view.lift(self.view.plane_at(pixel)))
    }

    fn at(&self, pixel: Xy) -> Variables {
        self.question.at(&self.point(pixel))
    }

    /// The lines between the positive nodes and the others. They avoid the nodes that are not numbers.
    fn lines(&self, values: &[f64], side: Side) -> Vec<Vec<Ends>> {
        let is_open = |corners: [usize; 4]| corners.iter().all(|&node| !values[node].is_nan());
        let mut lines = Vec::new();
        for edges in crossed_edges(self.columns, values, &is_open) {
            let mut line: Vec<Ends> = Vec::new();
            for [a, b] in edges {
                let ends = bisect(side, if values[a] > 0.0 { [a, b] } else { [b, a] }.map(|k| self.pixel(k)));
                match line.last() {
                    Some(&last) => follow(side, [last, ends], HALVINGS, &mut line),
                    None => line.push(ends),
                }
            }
            lines.push(line);
        }
        lines
    }

    /// The parts of some lines that pass a filter.
    fn kept(&self, lines: &[Vec<Ends>], side: Side, filter: Filter) -> Vec<Polyline> {
        let keeps = |ends: Ends| {
            let bracket = [ends[0], middle(ends), ends[1]].map(|pixel| self.at(pixel));
            self.view.covers(ends[0]) && !Question::is_at_infinity(&bracket) && filter(&bracket)
        };
        let mut parts = Vec::new();
        for line in lines {
            let mut previous: Option<(Ends, bool)> = None;
            for &ends in line {
                let is_kept = keeps(ends);
                let change = previous.filter(|(_, was_kept)| *was_kept != is_kept);
                if is_kept && (previous.is_none() || change.is_some()) {
                    parts.push(Polyline::new());
                }
                let last_kept = change.map(|(before, _)| {
                    let mut chord = if is_kept { [ends, before] } else { [before, ends] };
                    for _ in 0..HALVINGS {
                        let Some(between) = across(side, chord) else { break };
                        chord[usize::from(!keeps(between))] = between;
                    }
                    chord[0]
                });
                for ends in last_kept.into_iter().chain(is_kept.then_some(ends)) {
                    parts
                        .last_mut()
                        .into_iter()
                        .for_each(|part| part.extend_from_slice(&self.point(middle(ends))));
                }
                previous = Some((ends, is_kept));
            }
        }
        parts
    }

    fn values(&self, f: &RoundedPolynomial) -> Vec<f64> {
        self.nodes
            .iter()
            .map(|node| node.as_ref().map_or(f64::NAN, |at| self.question.value(f, at)))
            .collect()
    }

    /// Whether values of one sign come near 0 along the floor of a valley, as a square does.
    fn has_valley(&self, values: &[f64]) -> bool {
        let is_floor = |k: usize, stride: usize| {
            let [a, b, c] = [k - stride, k, k + stride].map(|node| values[node].abs());
            b <= a && b <= c && b < 0.6 * a.max(c)
        };
        !(values.iter().any(|value| *value > 0.0) && values.iter().any(|value| *value < 0.0))
            && (self.columns..values.len() - self.columns)
                .any(|k| is_floor(k, 1) || is_floor(k, self.columns))
    }

    /// For each filter, the zeros of f that pass it.
    fn zeros(&self, f: &RoundedPolynomial, mut values: Vec<f64>, filters: &[Filter]) -> Vec<Vec<Polyline>> {
        let (question, is_valley) = (self.question, self.has_valley(&values));
        // Where f only touches 0, a derivative changes sign.
        let height = |pixel: Xy| {
            let at = |sign: f64| question.value(f, &self.at(toward(pixel, NUDGE, sign)));
            if is_valley { at(1.0) - at(-1.0) } else { at(0.0) }
        };
        for (node, value) in values.iter_mut().enumerate().filter(|(_, value)| is_valley && !value.is_nan()) {
            *value = height(self.pixel(node));
        }
        let side = |pixel| height(pixel) > 0.0;
        let lines = self.lines(&values, &side);
        let kept = |filter: &Filter| {
            self.kept(&lines, &side, &|bracket| {
                (!is_valley || question.vanishes(f, bracket)) && filter(bracket)
            })
        };
        filters.iter().map(kept).collect()
    }

    /// The rings around the points in sight that pass a test. They close just off the screen.
    fn rings(&self, test: &dyn Fn(&Variables) -> bool) -> Vec<Polyline> {
        let is_seen = |pixel| self.view.is_on_screen(pixel, 0.5 * self.step) && self.view.covers(pixel);
        let is_inside = |(k, node): (usize, &Option<Variables>)| {
            f64::from(node.as_ref().is_some_and(test) && is_seen(self.pixel(k)))
        };
        let values: Vec<f64> = self.nodes.iter().enumerate().map(is_inside).collect();
        let lines = self.lines(&values, &|pixel| is_seen(pixel) && test(&self.at(pixel)));
        let ring = |line: Vec<Ends>| {
            let mut ring = Polyline::new();
            line.iter().for_each(|ends| ring.extend_from_slice(&self.point(ends[0])));
            ring
        };
        lines.into_iter().map(ring).collect()
    }

    /// Adds the line on which one constraint vanishes, but for what an earlier one has added.
    fn add_boundary(&self, index: usize, regions: &mut Regions) {
        let (question, all) = (self.question, &self.question.constraints);
        let Constraint { sign, polynomial, .. } = &all[index];
        let values = self.values(polynomial);
        if *sign == Sign::NotNegative && !values.iter().any(|value| *value < 0.0) {
            return;
        }
        let is_new = |bracket: &Bracket| {
            let bounds = |other: &Constraint| {
                other.sign == Sign::NotZero
                    || (*sign == Sign::NotZero && other.is_condition)
                    || question.has_sign(&other.polynomial, Sign::NotNegative, bracket)
            };
            all.iter().all(bounds) && !all[..index].iter().any(|f| question.vanishes(&f.polynomial, bracket))
        };
        if *sign == Sign::NotZero {
            return regions.poles.extend(self.zeros(polynomial, values, &[&is_new]).concat());
        }
        let filters: [Filter; 2] = [&|bracket| is_new(bracket) && question.allows(bracket), &|bracket| {
            is_new(bracket) && !question.allows(bracket)
        }];
        for (edges, lines) in regions.edges.iter_mut().zip(self.zeros(polynomial, values, &filters)) {
            edges.extend(lines);
        }
    }
}

/// Solutions are traced only if they `are_infinite`.
pub(crate) fn trace(question: &Question, view: &View, step: f64, are_infinite: bool) -> Regions {
    let (tracer, mut regions) = (Tracer::new(question, view, step), Regions::default());
    let filters: [Filter; 2] = [&|bracket| question.is_defined(bracket), &|bracket| {
        question.allows(bracket) && question.equations_vanish(bracket)
    }];
    for [above, _] in &question.equations {
        let mut lines = tracer.zeros(above, tracer.values(above), &filters[..1 + usize::from(are_infinite)]);
        regions.curves.push(lines.remove(0));
        regions.solutions[0].extend(lines.concat());
    }
    (0..question.constraints.len()).for_each(|index| tracer.add_boundary(index, &mut regions));
    if question.is_restricted || regions.edges.iter().any(|edges| !edges.is_empty()) {
        regions.allowed = tracer.rings(&|at| question.encloses(at));
    }
    if are_infinite {
        regions.solutions[1] = tracer.rings(&|at| question.is_solved(at));
    }
    regions
}
