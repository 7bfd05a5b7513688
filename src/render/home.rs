//! The camera to start from. It takes in the landmarks, the curves that close up, and what bounds a question.

use super::display::{Xy, plane_distance};
use super::geometry::contour::Lattice;
use super::geometry::{Camera, Projection, Slice, V3, View, Viewpoint};
use super::sampling::intervals::{Cut, Intervals};
use super::sampling::{curves, regions};
use super::scene::Scene;
use super::scene::question::Question;
use crate::sphere::{Point, ray_distance};

/// The globe is turned a little, so that the circle at infinity leaves the rim.
const TILT: [f64; 3] = [0.0, 0.26, -0.2];
/// A point with less than this towards the viewer is too near the rim to be seen plainly.
const PLAIN_DEPTH: f64 = 0.25;
/// Half the side of the affine view over the longer side of what it takes in.
const FRAME: f64 = 0.62;
/// It is at least this, for n = 1 and n = 2, so that the view holds still while a slider moves.
const LEAST_HALF_SIDE: [f64; 2] = [1.2, 2.2];
/// Closed curves that would fill less than this part of a view are magnified.
const SMALLEST_CURVES: f64 = 0.2;
/// Closed curves are sought in squares of so many times the frame of the landmarks, each on a lattice of
/// [`SEARCH_NODES`] a side.
const SEARCH_SIZES: [f64; 6] = [0.02, 0.1, 0.5, 2.0, 8.0, 32.0];
const SEARCH_NODES: f64 = 36.0;
/// A closed curve spans more than so many nodes.
const SMALLEST_LOOP: f64 = 3.0;
/// They are not sought if that takes more multiplications than this, which would hold up a slider.
const SEARCH_WORK: f64 = 1e7;
/// A question may have no landmark to start from, so its squares go further: so many, each three times the last.
const QUESTION_SEARCHES: i32 = 10;
/// A point with a smaller X0 is at infinity.
const AT_INFINITY: f64 = 1e-9;

const FACING_ORIGIN: Camera = Camera { eye: 0.0, turn: [0.0; 3], pan: [0.0; 2], zoom: 1.0 };

pub(crate) fn camera(scene: &Scene, projection: Projection) -> Camera {
    let points = scene.landmark_points();
    match (projection, scene.coordinates() - 1) {
        (Projection::Affine, 1) => {
            let camera = affine(&[points, cuts(scene)].concat(), &[], LEAST_HALF_SIDE[0]);
            Camera { pan: [camera.pan[0], 1.0], ..camera }
        }
        (_, 1) => Camera { zoom: 0.68, ..FACING_ORIGIN },
        (Projection::Stereo, _) => Camera { eye: 0.5, zoom: 0.49, ..FACING_ORIGIN },
        (Projection::Affine, _) => affine(&points, &closed_curves(scene, &points), LEAST_HALF_SIDE[1]),
        (Projection::Sphere, 2) => globe(&points, &closed_curves(scene, &points)),
        (Projection::Sphere, _) => Camera { turn: TILT, ..FACING_ORIGIN },
    }
}

/// The affine view of the points and the curves, or with no curves of the points and the origin.
fn affine(points: &[Point], curves: &[Point], least_half_side: f64) -> Camera {
    let finite = points.iter().chain(curves).filter(|x| x[0].abs() > AT_INFINITY);
    let plane = finite.map(|x| [x[1] / x[0], x.get(2).unwrap_or(&0.0) / x[0]]);
    let (mut low, mut high): (Xy, Xy) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
    for point in plane.chain(curves.is_empty().then_some([0.0; 2])) {
        (low, high) = ([0, 1].map(|j| low[j].min(point[j])), [0, 1].map(|j| high[j].max(point[j])));
    }
    let half = FRAME * (high[0] - low[0]).max(high[1] - low[1]);
    let is_small = !curves.is_empty() && half < SMALLEST_CURVES * least_half_side;
    let zoom = 1.0 / if is_small { half } else { half.max(least_half_side) };
    Camera { eye: 1.0, pan: [0, 1].map(|j| 0.5 * (low[j] + high[j])), zoom, ..FACING_ORIGIN }
}

/// The globe with its usual tilt, or else with a turn that keeps the points and the curves off the rim.
fn globe(points: &[Point], curves: &[Point]) -> Camera {
    let all = || points.iter().chain(curves);
    let sum: V3 = all().map(|x| V3::from_column_slice(x)).sum();
    let middle = Point::new(sum.try_normalize(0.0).unwrap_or_else(V3::x).as_slice());
    let viewpoint = |camera| Viewpoint { size: [1.0; 2], camera, slice: Vec::new() };
    let facing = |radius| viewpoint(FACING_ORIGIN).aimed(&middle, radius).unwrap_or(FACING_ORIGIN);
    let spread = all().map(|x| ray_distance(x, &middle)).fold(0.0, f64::max);
    if !curves.is_empty() && spread < 0.5 * SMALLEST_CURVES {
        return facing(spread / FRAME);
    }
    let tilted = |share: f64| Camera { turn: TILT.map(|angle| share * angle), ..FACING_ORIGIN };
    let depth = |camera: Camera| {
        let slice = viewpoint(camera).view(3).slice;
        all().map(|x| slice.project(x).x.abs()).fold(PLAIN_DEPTH, f64::min)
    };
    let cameras = [tilted(1.0), tilted(0.5), facing(1.0), tilted(0.0)];
    // Of equals, this is the first.
    cameras.into_iter().min_by(|a, b| depth(*b).total_cmp(&depth(*a))).unwrap_or(FACING_ORIGIN)
}

/// Points of the curves that close up in the affine plane, as far as a coarse search finds them; for n = 2.
fn closed_curves(scene: &Scene, points: &[Point]) -> Vec<Point> {
    let cost = scene.system.cost() + scene.question.as_ref().map_or(0, Question::cost);
    let work = SEARCH_SIZES.len() as f64 * SEARCH_NODES.powi(2) * cost as f64;
    if scene.coordinates() != 3 || work > SEARCH_WORK {
        return Vec::new();
    }
    let frame = affine(points, &[], LEAST_HALF_SIDE[1]);
    let mut found = scene.question.as_ref().map_or(Vec::new(), |question| bounded_parts(question, frame));
    for size in SEARCH_SIZES {
        let view =
            View::new(Slice::spanned(3, []), Camera { zoom: frame.zoom / size, ..frame }, [SEARCH_NODES; 2]);
        let lattice = Lattice::new(&view, 1.0);
        let values = curves::values_on(&lattice, &view, &scene.system);
        for line in (0..2).flat_map(|i| lattice.zero_set(&view, |node| values[2 * node + i])) {
            let pixels: Vec<Xy> = line.chunks(3).map(|x| view.pixel(&view.slice.project(x))).collect();
            // A loop about a node or two may be a thin piece of a curve that goes on.
            let is_large = pixels.iter().any(|pixel| plane_distance(*pixel, pixels[0]) > SMALLEST_LOOP);
            if is_large && pixels.first() == pixels.last() {
                found.extend(line.chunks(3).map(Point::new));
            }
        }
    }
    found
}

/// The same for a question's own curves, and the rings around its bounded regions.
fn bounded_parts(question: &Question, frame: Camera) -> Vec<Point> {
    let (step, mut found) = (8.0, Vec::new());
    for size in (0..QUESTION_SEARCHES).map(|k| SEARCH_SIZES[0] * 3f64.powi(k)) {
        let camera = Camera { zoom: frame.zoom / size, ..frame };
        let view = View::new(Slice::spanned(3, []), camera, [step * SEARCH_NODES; 2]);
        let regions = regions::trace(question, &view, step, false);
        for line in regions.curves.iter().flatten().chain(&regions.allowed) {
            let pixels: Vec<Xy> = line.chunks(3).map(|x| view.pixel(&view.slice.project(x))).collect();
            let is_large =
                pixels.iter().any(|pixel| plane_distance(*pixel, pixels[0]) > step * SMALLEST_LOOP);
            let is_inside = pixels.iter().all(|&pixel| view.is_on_screen(pixel, -step));
            if is_large && is_inside && pixels.first() == pixels.last() {
                found.extend(line.chunks(3).map(Point::new));
            }
        }
    }
    found
}

/// For a question in one unknown: its poles, and where its intervals end.
fn cuts(scene: &Scene) -> Vec<Point> {
    let Some(question) = &scene.question else { return Vec::new() };
    let view = View::new(Slice::spanned(2, []), FACING_ORIGIN, [1000.0; 2]);
    let intervals = Intervals::new(question, &view);
    let matters = |cut: &&Cut| {
        let bracket = intervals.bracket(**cut, 0);
        !Question::is_at_infinity(&bracket) && bracket.iter().any(|at| question.is_real(at))
    };
    intervals
        .inner_cuts()
        .iter()
        .filter(matters)
        .map(|cut| view.slice.embed(&View::circle_point(cut.angle)))
        .collect()
}
