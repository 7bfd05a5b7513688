use std::f64::consts::TAU;

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::contour::Lattice;
use super::slice::tangents;
use super::{Camera, Slice, V3, View, Viewpoint};
use crate::render::display::{Xy, plane_distance};
use crate::render::tests::covers;
use crate::sphere::{Point, distance, dot, exp, ray_distance, tangent_vector};

const SIZE: Xy = [640.0, 480.0];

fn direction(rng: &mut SmallRng, coordinates: usize) -> Point {
    Point::unit(&Point::from_fn(coordinates, |_| rng.random_range(-1.0..1.0)))
}

/// A point at this angle from x.
fn near(rng: &mut SmallRng, x: &[f64], angle: f64) -> Point {
    let step: Vec<f64> = direction(rng, x.len() - 1).iter().map(|part| part * angle).collect();
    exp(x, &tangent_vector(x, &step))
}

fn slice(rng: &mut SmallRng, coordinates: usize) -> Slice {
    Slice::spanned(coordinates, [(); 3].map(|()| direction(rng, coordinates)))
}

fn pixel(rng: &mut SmallRng) -> Xy {
    SIZE.map(|side| rng.random_range(0.0..side))
}

/// Any view of any dimension, aimed at a point of its slice with a ball of `radius` in sight.
fn viewpoint(rng: &mut SmallRng, radius: f64) -> (Viewpoint, Point) {
    let coordinates = rng.random_range(2..7);
    let eyes: &[f64] = if coordinates == 2 { &[0.0, 1.0] } else { &[0.0, 0.25, 0.5, 0.75, 1.0] };
    let camera =
        Camera { eye: eyes[rng.random_range(0..eyes.len())], turn: [0.0; 3], pan: [0.0; 2], zoom: 1.0 };
    let start = Viewpoint { size: SIZE, camera, slice: slice(rng, coordinates).to_flat() };
    let height = if coordinates == 2 { 0.0 } else { rng.random_range(-1.0..1.0) };
    let x =
        start.view(coordinates).slice.embed(&V3::new(1.0, rng.random_range(-1.0..1.0), height).normalize());
    (Viewpoint { camera: start.aimed(&x, radius).unwrap(), ..start }, x)
}

#[test]
fn caps_in_a_slice_agree_with_distances_on_the_sphere() {
    let (mut rng, mut cut) = (SmallRng::seed_from_u64(1), 0);
    for _ in 0..3000 {
        let coordinates = rng.random_range(4..9);
        let (slice, radius) = (slice(&mut rng, coordinates), 10f64.powf(rng.random_range(-10.0..0.1)));
        let (on_slice, away) = (V3::from_column_slice(&direction(&mut rng, 3)), rng.random_range(0.0..1.6));
        let centre = near(&mut rng, &slice.embed(&on_slice), (away * radius).min(1.5));
        let around = |middle: &V3, angle: f64, turn: f64| {
            let (right, up) = tangents(middle);
            slice.embed(&(middle * angle.cos() + (right * turn.cos() + up * turn.sin()) * angle.sin()))
        };
        let cap = slice.cut(&centre, radius);
        if let Some((middle, reach)) = cap {
            let rim = around(&middle, reach, rng.random_range(0.0..TAU));
            assert!((distance(&rim, &centre) - radius).abs() < 4e-15, "the cap's rim is on the ball's");
            cut += 1;
        }
        for _ in 0..10 {
            let y = around(&on_slice, rng.random_range(0.0..2.0) * radius, rng.random_range(0.0..TAU));
            let is_in_cap = cap.is_some_and(|(middle, reach)| distance(&y, &slice.embed(&middle)) < reach);
            let depth = radius - distance(&y, &centre);
            assert!(is_in_cap == (depth > 0.0) || depth.abs() < 1e-14);
        }
    }
    assert!((1500..2900).contains(&cut), "both outcomes are tried");
}

#[test]
fn projecting_and_picking_invert_each_other_at_every_zoom() {
    let mut rng = SmallRng::seed_from_u64(2);
    for case in 0..4000 {
        let radius = 10f64.powi(-1 - case % 12);
        let (viewpoint, x) = viewpoint(&mut rng, radius);
        let view = viewpoint.view(x.len());
        let seen = view.pixels(&x).next().unwrap();
        assert!(plane_distance(seen, SIZE.map(|side| 0.5 * side)) < 1.0, "the camera is aimed");
        assert!(ray_distance(&view.pick(seen).unwrap(), &x) < 1e-14);

        // For n = 1 a pixel stands for its ray, so only the point comes back.
        let at = pixel(&mut rng);
        let y = view.pick(at).unwrap();
        let back = view.pixel(&view.slice.project(&y));
        assert!(view.is_circle() || plane_distance(back, at) < 0.5, "{radius:e}: {back:?} for {at:?}");
        assert!(ray_distance(&view.pick(back).unwrap(), &y) < 1e-14);
    }
}

#[test]
fn points_a_trillionth_of_a_radian_apart_are_told_apart() {
    let mut rng = SmallRng::seed_from_u64(3);
    for _ in 0..500 {
        let (viewpoint, x) = viewpoint(&mut rng, 2e-12);
        let view = viewpoint.view(x.len());
        let v = view.slice.project(&x);
        let neighbour = view.slice.embed(&(v + V3::new(-v.y, v.x, 0.0).normalize() * 1e-12));
        let [here, there] = [x, neighbour].map(|x| view.pixels(&x).next().unwrap());
        assert!(plane_distance(here, there) > 40.0);
        assert!((ray_distance(&view.pick(there).unwrap(), &x) / 1e-12 - 1.0).abs() < 0.01);
    }
}

#[test]
fn a_gesture_keeps_the_point_under_the_pointer() {
    let mut rng = SmallRng::seed_from_u64(4);
    for case in 0..2000 {
        let (before, x) = viewpoint(&mut rng, 10f64.powi(-1 - case % 11));
        let (from, to, factor) = (pixel(&mut rng), pixel(&mut rng), rng.random_range(0.5..2.0));
        let after = Viewpoint { camera: before.moved(x.len(), from, to, factor), ..before.clone() };
        let (held, view) = (before.view(x.len()).pick(from).unwrap(), after.view(x.len()));
        assert!(ray_distance(&view.pick(to).unwrap(), &held) * view.scale < 0.5);
    }
}

#[test]
fn a_drawn_cap_covers_the_pixels_of_its_points() {
    let (mut rng, mut inside) = (SmallRng::seed_from_u64(5), 0);
    for case in 0..1500 {
        let scale = [1.2, 1.2, 1e-3, 1e-9][case % 4];
        let (viewpoint, x) = viewpoint(&mut rng, scale);
        let view = viewpoint.view(x.len());
        let offset = V3::from_column_slice(&direction(&mut rng, 3)) * rng.random_range(0.0..3.0) * scale;
        let (centre, radius) =
            ((view.slice.project(&x) + offset).normalize(), rng.random_range(0.1..1.2) * scale);
        let figure = view.cap(&centre, radius);
        for at in [(); 30].map(|()| pixel(&mut rng)).into_iter().filter(|_| !view.is_circle()) {
            // Only pixels that are clearly in or out, and clear of the rim.
            let is_in = |[right, down]: Xy| {
                Some(
                    distance(&view.pick([at[0] + right, at[1] + down])?, &view.slice.embed(&centre)) < radius,
                )
            };
            let outcomes = [[0.0, 0.0], [1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]].map(is_in);
            if let Some(expected) = outcomes[0].filter(|_| outcomes.iter().all(|other| *other == outcomes[0]))
            {
                assert_eq!(figure.as_ref().is_some_and(|figure| covers(figure, at)), expected, "case {case}");
                inside += usize::from(expected);
            }
        }
    }
    assert!(inside > 2000);
}

#[test]
fn a_section_of_a_box_holds_just_the_rays_through_the_box() {
    let (mut rng, mut inside) = (SmallRng::seed_from_u64(6), 0);
    for _ in 0..400 {
        let coordinates = rng.random_range(3..6);
        let (slice, face) = (slice(&mut rng, coordinates), rng.random_range(0..coordinates));
        let lower =
            Point::from_fn(coordinates, |j| if j == face { 1.0 } else { rng.random_range(-1.5..0.0) });
        let upper =
            Point::from_fn(
                coordinates,
                |j| if j == face { 1.0 } else { lower[j] + rng.random_range(0.5..2.0) },
            );
        let corners = slice.section(&lower, &upper);
        for _ in 0..50 {
            let v = V3::from_column_slice(&direction(&mut rng, 3));
            let y = slice.embed(&v);
            let expected =
                y[face] > 0.0 && (0..coordinates).all(|j| (lower[j]..=upper[j]).contains(&(y[j] / y[face])));
            let sides =
                || corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| a.cross(b).dot(&v));
            let is_between =
                corners.len() > 2 && (sides().all(|side| side > 0.0) || sides().all(|side| side < 0.0));
            assert_eq!(is_between && y[face] > 0.0, expected);
            inside += usize::from(expected);
        }
    }
    assert!(inside > 300);
}

#[test]
fn a_slice_holds_its_points_and_a_sweep_meets_every_point_of_the_three_sphere() {
    let mut rng = SmallRng::seed_from_u64(7);
    for case in 0..300 {
        let points: Vec<Point> = (0..1 + case % 3).map(|_| direction(&mut rng, 4 + case % 5)).collect();
        for slice in Slice::through(points[0].len(), &points) {
            assert!(points.iter().all(|x| slice.distance(x) < 1e-14));
        }
        let (base, x) = (slice(&mut rng, 4), direction(&mut rng, 4));
        let angle = dot(&x, &base.normals()[0]).atan2(dot(&x, &base.basis[0]));
        assert!(base.swept(0, angle).distance(&x) < 1e-14);
    }
}

#[test]
fn a_traced_circle_is_closed_and_true_to_a_fraction_of_a_pixel() {
    let camera = Camera { eye: 0.0, turn: [0.1, 0.2, 0.3], pan: [0.0; 2], zoom: 1.0 };
    let view = View::new(Slice::spanned(3, []), camera, SIZE);
    let lattice = Lattice::new(&view, 5.0);
    let polylines =
        lattice.zero_set(&view, |node| lattice.nodes[node].map_or(0.0, |v| view.slice.embed(&v)[0] - 0.8));
    let [polyline] = &polylines[..] else { panic!("{} polylines", polylines.len()) };
    assert_eq!(polyline[..3], polyline[polyline.len() - 3..]);
    assert!(polyline.chunks(3).all(|x| (x[0].acos() - 0.8f64.acos()).abs() * view.scale < 0.1));
}
