mod colours;
mod legibility;
mod questions;
mod story;

use super::backends::svg;
use super::display::{Color, DisplayList, Figure, Shape, Theme, Xy, plane_distance};
use super::draw;
use super::geometry::{Camera, Projection};
use super::home;
use super::packet::Packet;
use super::parameters::{Layer, RenderParameters};
use super::plot::{final_parameters, run_to_scene};
use super::sampling::field::{Field, Sampler};
use super::sampling::{grid, probe};
use super::scene::Scene;
use super::scene::landmarks::LandmarkKind;
use super::scene::snapshot::Snapshot;
use crate::sphere::{Point, cube, ray_distance};
use crate::{Method, Options, System};

const ELLIPSES: &str = "x^2 + 4y^2 - 4, 4x^2 + y^2 - 4";
const SYSTEMS: [&str; 3] = ["x^3 - 2x - 0.5", ELLIPSES, "x + y + z - 1, x - y, y - 2z"];

/// Whether filling the figure paints a pixel.
pub(super) fn covers(figure: &Figure, [x, y]: Xy) -> bool {
    match figure {
        Figure::Ellipse { centre, radii, angle } => {
            let ((sin, cos), right, down) = (angle.sin_cos(), x - centre[0], y - centre[1]);
            ((right * cos + down * sin) / radii[0]).hypot((down * cos - right * sin) / radii[1]) < 1.0
        }
        Figure::Region(rings) => {
            let edges = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
            let crossed = edges.filter(|(a, b)| {
                (a[1] > y) != (b[1] > y) && a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) > x
            });
            crossed.map(|(a, b)| if a[1] < b[1] { 1 } else { -1 }).sum::<i32>() != 0
        }
        Figure::Line(_) => false,
    }
}

/// The uppermost opaque fill at a pixel.
fn color_at(list: &DisplayList, pixel: Xy) -> Option<Color> {
    list.shapes.iter().rev().find_map(|shape| match shape {
        Shape::Figures(figures, paint) if figures.iter().any(|figure| covers(figure, pixel)) => {
            paint.fill.filter(|fill| fill.alpha == 1.0)
        }
        _ => None,
    })
}

fn scene_of(text: &str, method: Method) -> Scene {
    run_to_scene(&System::parse(text).unwrap(), None, &Options { method, ..Options::default() }).0
}

/// Each snapshot in turn, at each of these times.
fn moments<'a>(scene: &Scene, times: &'a [f64]) -> impl Iterator<Item = (usize, f64)> + use<'a> {
    (0..scene.snapshots.len()).flat_map(move |snapshot| times.iter().map(move |&time| (snapshot, time)))
}

#[test]
fn a_zero_is_never_painted_as_excluded_and_ends_in_its_own_colour() {
    let palette = Theme::Light.palette();
    for text in &SYSTEMS[1..] {
        let scene = scene_of(text, Method::Paper);
        let bare = RenderParameters { hidden: vec![Layer::Zeros], ..final_parameters(&scene) };
        for (index, landmark) in scene.landmarks.iter().enumerate() {
            let middle = |snapshot, time| {
                let list = draw::picture(
                    &scene,
                    &RenderParameters { snapshot, time, ..bare.clone() },
                    Some(landmark),
                )
                .0;
                color_at(&list, list.size.map(|side| 0.5 * side + 1e-3))
            };
            for snapshot in 0..scene.snapshots.len() {
                assert_eq!(middle(snapshot, 2.0), Some(palette.open), "{text}, snapshot {snapshot}");
            }
            assert_eq!(middle(bare.snapshot, 4.0), Some(palette.open), "before the halt");
            assert_eq!(middle(bare.snapshot, 5.0), Some(palette.tint(palette.zero(index))));
        }
    }
}

#[test]
fn a_line_of_zeros_is_never_painted_as_excluded() {
    let (scene, palette) =
        (scene_of("(x + y + 1)(x - 1), (x + y + 1)(2y - 1)", Method::Adaptive), Theme::Light.palette());
    let mut parameters = final_parameters(&scene);
    for x in [-2.3, 0.37, 1.9] {
        parameters.viewpoint.camera =
            parameters.viewpoint.aimed(&Point::unit(&[1.0, x, -1.0 - x]), 1e-3).unwrap();
        for snapshot in 0..scene.snapshots.len() {
            let list = draw::picture(&scene, &RenderParameters { snapshot, ..parameters.clone() }, None).0;
            let color = color_at(&list, list.size.map(|side| 0.5 * side));
            assert_eq!(color, Some(palette.open), "{x}, snapshot {snapshot}");
        }
    }
}

#[test]
fn every_step_of_every_view_has_finite_shapes() {
    for (text, method) in
        SYSTEMS.into_iter().flat_map(|text| [(text, Method::PaperFp), (text, Method::Adaptive)])
    {
        let scene = scene_of(text, method);
        let mut parameters =
            RenderParameters { probe: Some(vec![0.3; scene.coordinates()]), ..final_parameters(&scene) };
        for (snapshot, projection) in (0..scene.snapshots.len())
            .zip([Projection::Sphere, Projection::Affine, Projection::Stereo].iter().cycle())
        {
            parameters.viewpoint.camera = home::camera(&scene, *projection);
            (parameters.snapshot, parameters.time) = (snapshot, 0.4 + 1.3 * (snapshot % 4) as f64);
            let document =
                svg::document(&draw::picture(&scene, &parameters, None).0, text).replace("infinity", "");
            assert!(
                document.contains("<path") && !document.contains("NaN") && !document.contains("inf"),
                "{text}, {snapshot}"
            );
        }
    }
}

#[test]
fn any_numbers_from_a_link_make_a_picture() {
    for text in SYSTEMS {
        let scene = scene_of(text, Method::Adaptive);
        for (x, eye) in [0.0, -1e308, 1e308, 1e-320, f64::NAN]
            .into_iter()
            .flat_map(|x| [0.0, 0.3, 1.0].map(|eye| (x, eye)))
        {
            let mut parameters =
                RenderParameters { probe: Some(vec![x; scene.coordinates()]), ..final_parameters(&scene) };
            parameters.viewpoint.camera = Camera { eye, turn: [x; 3], pan: [x; 2], zoom: x };
            parameters.viewpoint.slice.fill(x);
            assert!(
                !svg::document(&draw::picture(&scene, &parameters, None).0, "").contains("NaN"),
                "{text}, {x}, {eye}"
            );
        }
    }
}

#[test]
fn snapshots_survive_their_packets() {
    for method in [Method::Paper, Method::Adaptive] {
        let snapshots = scene_of(SYSTEMS[1], method).snapshots;
        assert!(snapshots.len() > 2);
        for snapshot in snapshots {
            let mut packet = Packet::encode(&snapshot);
            assert_eq!(packet.decode(), Some(snapshot));
            packet.counts.pop();
            assert_eq!(packet.decode::<Snapshot>(), None);
        }
    }
}

#[test]
fn the_grid_in_sight_has_every_grid_point_on_the_screen() {
    let scene = scene_of(SYSTEMS[1], Method::Adaptive);
    let mut viewpoint = final_parameters(&scene).viewpoint;
    // About a corner of the cube, where three faces meet.
    viewpoint.camera = viewpoint.aimed(&Point::unit(&[1.0; 3]), 0.2).unwrap();
    let (view, level) = (viewpoint.view(3), 5);
    let found = grid::points_in_sight(&view, level);
    let side = || (-32..=32).map(|k| f64::from(k) * cube::mesh(level));
    let literal = side().flat_map(|a| side().flat_map(move |b| [[1.0, a, b], [a, 1.0, b], [a, b, 1.0]]));
    let seen: Vec<_> =
        literal.filter(|y| view.pixels(&Point::unit(y)).any(|at| view.is_on_screen(at, 0.0))).collect();
    assert!(seen.len() > 500);
    assert!(seen.iter().all(|y| found.chunks(3).any(|z| z == y || z == y.map(|x| -x))));
}

#[test]
fn the_field_bounds_the_region_where_the_probe_passes_the_alpha_test() {
    let scene = scene_of(SYSTEMS[1], Method::Adaptive);
    let (zero, mut viewpoint) = (&scene.landmarks[0].point, final_parameters(&scene).viewpoint);
    viewpoint.camera = viewpoint.aimed(zero, 0.01).unwrap();
    let view = viewpoint.view(3);
    let samples = Sampler::new(Field::Basins, &view, 6.0).advance(&scene.system, &view, 1 << 20).unwrap();
    assert!(samples.limits.len() == 1 && samples.boundary.concat().len() > 100);
    assert!(ray_distance(&samples.limits[0], zero) < 1e-10);
    for x in samples.boundary.concat().chunks(3) {
        let at =
            |t: f64| probe::inspect(&scene, &Point::from_fn(3, |j| zero[j] + t * (x[j] - zero[j]))).unwrap();
        assert!(at(0.9).invariants.approximate_zero && !at(1.1).invariants.approximate_zero);
        let steps = at(0.9).steps;
        assert!(
            steps.iter().take(3).zip([1.0, 0.5, 0.125]).all(|(length, bound)| *length <= bound * steps[0])
        );
    }
}

#[test]
fn a_tangency_is_marked_and_no_zero_is() {
    let scene = scene_of("x^2 + y^2 - 1, y - 1", Method::Paper);
    let [landmark] = &scene.landmarks[..] else { panic!("{:?}", scene.landmarks) };
    let parameters = final_parameters(&scene);
    let tangency = parameters.viewpoint.view(3).pixels(&Point::unit(&[1.0, 0.0, 1.0])).next().unwrap();
    let is_mark = |shape: &Shape| matches!(shape, Shape::Text(label) if label.text == "?" && plane_distance(label.at, tangency) < 45.0);
    assert!(
        landmark.kind == LandmarkKind::Unresolved
            && draw::picture(&scene, &parameters, None).0.shapes.iter().any(is_mark)
    );
}

#[test]
fn only_a_multiple_zero_is_named_so_and_the_algebra_fills_it_in_at_the_end() {
    let scene = scene_of("y = x^2 (x - 1), y", Method::Adaptive);
    let mut parameters = final_parameters(&scene);
    let view = parameters.viewpoint.view(3);
    let tangency = view.pixels(&Point::unit(&[1.0, 0.0, 0.0])).next().unwrap();
    let list = draw::picture(&scene, &parameters, None).0;
    let named = list.shapes.iter().filter_map(|shape| match shape {
        Shape::Text(label) if label.text == "double" => Some(plane_distance(label.at, tangency) < 45.0),
        _ => None,
    });
    assert_eq!(named.collect::<Vec<_>>(), [true]);
    let own = Some(Theme::Light.palette().zero(0));
    assert_eq!(color_at(&list, tangency), own);
    parameters.snapshot -= 1;
    assert_ne!(color_at(&draw::picture(&scene, &parameters, None).0, tangency), own);
}
