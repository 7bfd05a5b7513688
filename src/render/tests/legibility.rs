//! Curves are true and in the frame, and labels are whole and apart.

use std::f64::consts::TAU;

use super::{ELLIPSES, moments, scene_of};
use crate::alpha::FloatSystem;
use crate::render::display::{Shape, labels, plane_distance};
use crate::render::geometry::{Projection, Viewpoint};
use crate::render::parameters::RenderParameters;
use crate::render::plot::final_parameters;
use crate::render::sampling::curves;
use crate::render::story::story;
use crate::render::{draw, home};
use crate::sphere::Point;
use crate::{Method, System};

#[test]
fn a_curve_goes_straight_through_its_own_crossing() {
    // The equation, its crossing, the slopes of its branches there as angles, and the widest view in which
    // they are straight.
    let quarter = 0.25 * TAU;
    let cases = [
        ("x y", [0.0, 0.0], [0.0, quarter], 1.0),
        ("(x + y + 1)(x - 1)", [1.0, -2.0], [-0.5 * quarter, quarter], 1.0),
        ("(y - 0.3)(4y - x - 0.5)", [0.7, 0.3], [0.0, 0.25f64.atan()], 1.0),
        ("((x - 0.3)^2 + y^2)^2 - (x - 0.3)^2 + y^2", [0.3, 0.0], [0.5 * quarter, -0.5 * quarter], 1e-2),
    ];
    for (text, [x, y], angles, widest) in cases {
        let system = FloatSystem::normalized(&System::parse(&format!("{text}, x + 3y - 20")).unwrap());
        for width in [1.0, 1e-2, 1e-4, 1e-7, 1e-9].into_iter().filter(|width| *width <= widest) {
            let pan = [x + 0.0137 * width, y - 0.0291 * width];
            let camera = super::Camera { eye: 1.0, turn: [0.0; 3], pan, zoom: 1.0 / width };
            let view = Viewpoint { size: [400.0, 300.0], camera, slice: Vec::new() }.view(3);
            let lines = curves::trace(&system, &view, 5.0).swap_remove(0).unwrap();
            let pixels =
                |line: &[f64]| line.chunks(3).map(|x| view.pixel(&view.slice.project(x))).collect::<Vec<_>>();
            let chords: Vec<_> = lines
                .iter()
                .flat_map(|line| pixels(line).windows(2).map(|ends| [ends[0], ends[1]]).collect::<Vec<_>>())
                .collect();
            let middles = || chords.iter().map(|[a, b]| [0, 1].map(|j| 0.5 * (a[j] + b[j])));
            let crossing = view.pixel_at([x, y]);
            let stray = |[x, y]: [f64; 2]| {
                let off = angles
                    .map(|angle| ((x - crossing[0]) * angle.sin() + (y - crossing[1]) * angle.cos()).abs());
                off[0].min(off[1])
            };
            let worst = middles().map(stray).fold(0.0, f64::max);
            assert!(worst < 0.6, "{text}, width {width}: {worst} pixels off");
            let nearest =
                middles().map(|middle| plane_distance(middle, crossing)).fold(f64::INFINITY, f64::min);
            assert!(nearest < 2.0, "{text}, width {width}: a gap of {nearest} pixels");
        }
    }
}

#[test]
fn the_first_view_frames_closed_curves() {
    // The system, and the centre and radius of each of its circles.
    let cases: [(&str, &[[f64; 3]]); 5] = [
        ("x^2 + y^2 = 25, y = x", &[[0.0, 0.0, 5.0]]),
        ("(x + 2.9)^2 + y^2 = 9, (x - 2.9)^2 + y^2 = 9", &[[-2.9, 0.0, 3.0], [2.9, 0.0, 3.0]]),
        ("(x - 3)^2 + (y - 1)^2 = 4, y = 2.9", &[[3.0, 1.0, 2.0]]),
        ("x^2 + y^2 = 100, y = 30", &[[0.0, 0.0, 10.0]]),
        ("x^2 + y^2 = 0.0004, y = x", &[[0.0, 0.0, 0.02]]),
    ];
    for (text, circles) in cases {
        let scene = scene_of(text, Method::Adaptive);
        for projection in [Projection::Affine, Projection::Sphere] {
            let view =
                Viewpoint { size: [400.0; 2], camera: home::camera(&scene, projection), slice: Vec::new() }
                    .view(3);
            for [x, y, radius] in circles {
                let pixel = |k: u32| {
                    let (sin, cos) = (TAU * f64::from(k) / 32.0).sin_cos();
                    let v = view.slice.project(&Point::unit(&[1.0, x + radius * cos, y + radius * sin]));
                    view.locate(&v).filter(|&pixel| view.is_on_screen(pixel, -4.0))
                };
                let pixels: Option<Vec<_>> = (0..32).map(pixel).collect();
                let pixels = pixels.unwrap_or_else(|| panic!("{text} is cropped in {projection:?}"));
                assert!(
                    pixels.iter().any(|&pixel| plane_distance(pixel, pixels[0]) > 80.0),
                    "{text} is small in {projection:?}"
                );
            }
        }
    }
}

#[test]
fn labels_are_whole_and_apart_at_any_size() {
    let runs = [
        (ELLIPSES, Method::Paper),
        ("x^3 - 2x - 0.5", Method::Paper),
        ("0.9 width = 8 height^4 - 8 height^2 + 1, 0.9 height = 4 width^3 - 3 width", Method::Adaptive),
    ];
    for (text, method) in runs {
        let scene = scene_of(text, method);
        for (size, emphasis) in [([200.0, 160.0], 1.0), ([390.0, 330.0], 1.0), ([800.0, 600.0], 1.6)] {
            let mut count = 0;
            for (projection, (snapshot, time)) in [Projection::Sphere, Projection::Affine]
                .iter()
                .flat_map(|projection| moments(&scene, &[5.0]).map(move |moment| (*projection, moment)))
            {
                let viewpoint =
                    Viewpoint { size, camera: home::camera(&scene, projection), slice: Vec::new() };
                let mut parameters =
                    RenderParameters { viewpoint, snapshot, time, emphasis, ..final_parameters(&scene) };
                parameters.viewpoint.camera = story(&scene, &parameters).camera;
                let shapes = draw::picture(&scene, &parameters, None).0.shapes;
                let texts = shapes
                    .iter()
                    .filter_map(|shape| if let Shape::Text(text) = shape { Some(text) } else { None });
                let boxes: Vec<_> = texts.map(labels::bounds).collect();
                for (k, [low, high]) in boxes.iter().enumerate() {
                    assert!((0..2).all(|j| low[j] > -1e-9 && high[j] < size[j] + 1e-9), "{text}, {size:?}");
                    assert!(
                        boxes[..k]
                            .iter()
                            .all(|other| (0..2).any(|j| high[j] <= other[0][j] || other[1][j] <= low[j]))
                    );
                }
                count += boxes.len();
            }
            assert!(count > 4 * scene.snapshots.len(), "{text}, {size:?}");
        }
    }
}
