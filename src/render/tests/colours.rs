//! Colour says what the method knows, and words about it can be read.

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::{ELLIPSES, color_at, moments, scene_of};
use crate::Method;
use crate::count::paper::snapshot::PointClass;
use crate::render::display::{Color, DisplayList, Shape, Theme, Xy};
use crate::render::draw;
use crate::render::parameters::{Layer, RenderParameters};
use crate::render::plot::final_parameters;
use crate::render::scene::Scene;
use crate::render::scene::snapshot::Snapshot;
use crate::sphere::cube;

const MISSING_CIRCLES: &str = "(x + 0.7)^2 + y^2 = 0.25, (x - 0.7)^2 + y^2 = 0.25";
/// Its levels are samples from the tenth on.
const TANGENT: &str = "x^2 + y^2 = 1, y = 1";

/// Two conics with small whole coefficients.
fn random_conics(rng: &mut SmallRng) -> String {
    let mut conic = || {
        ["x^2", "x y", "y^2", "x", "y", "1"]
            .map(|term| format!("({})*{term}", rng.random_range(-9..10)))
            .join("+")
    };
    format!("{}, {}", conic(), conic())
}

fn ground(scene: &Scene) -> RenderParameters {
    RenderParameters {
        hidden: vec![Layer::Curves, Layer::Grid, Layer::Zeros, Layer::Axes],
        ..final_parameters(scene)
    }
}

fn is_blue(list: &DisplayList, pixel: Xy) -> bool {
    color_at(list, pixel) == Some(Theme::Light.palette().excluded)
}

/// Whether any yellow is painted at a pixel, however faint, over the last opaque fill.
fn has_yellow(list: &DisplayList, pixel: Xy) -> bool {
    let fills = list.shapes.iter().rev().filter_map(|shape| match shape {
        Shape::Figures(figures, paint) => {
            paint.fill.filter(|_| figures.iter().any(|figure| super::covers(figure, pixel)))
        }
        _ => None,
    });
    let is_yellow = |fill: &Color| fill.rgb == Theme::Light.palette().open.rgb;
    fills
        .filter(|fill| fill.alpha > 0.0)
        .find(|fill| fill.alpha == 1.0 || is_yellow(fill))
        .is_some_and(|fill| is_yellow(&fill))
}

#[test]
fn what_is_blue_never_turns_yellow() {
    let mut rng = SmallRng::seed_from_u64(11);
    let conics = [(); 2].map(|()| random_conics(&mut rng));
    let levels =
        [ELLIPSES, MISSING_CIRCLES, TANGENT, "x^3 - 2x - 0.5", "x + y + z - 1, x - y, y - 2z", &conics[0]];
    let rounds = [ELLIPSES, TANGENT, "(x + y + 1)(x - 1), (x + y + 1)(2y - 1)", &conics[1]];
    let runs = levels
        .map(|text| (text, Method::Paper))
        .into_iter()
        .chain(rounds.map(|text| (text, Method::Adaptive)));
    for (text, method) in runs {
        let (scene, mut turned_blue) = (scene_of(text, method), 0);
        for radius in [None, Some(0.02)] {
            let mut parameters = ground(&scene);
            if let Some((radius, landmark)) = radius.zip(scene.landmarks.last()) {
                parameters.viewpoint.camera = parameters.viewpoint.aimed(&landmark.point, radius).unwrap();
            }
            let view = parameters.viewpoint.view(scene.coordinates());
            let mut pixel =
                || view.pixel(&view.lift(view.plane_at(view.size.map(|side| rng.random_range(0.0..side)))));
            let mut pixels: Vec<(Xy, bool)> = (0..150).map(|_| (pixel(), false)).collect();
            pixels.retain(|(pixel, _)| view.is_circle() || view.lift(view.plane_at(*pixel)).x > 0.1);
            for (snapshot, time) in moments(&scene, &[1.0, 1.4, 2.0, 5.0]) {
                let list =
                    draw::picture(&scene, &RenderParameters { snapshot, time, ..parameters.clone() }, None).0;
                for (pixel, was_blue) in &mut pixels {
                    let is_yellow = has_yellow(&list, *pixel);
                    assert!(
                        !(*was_blue && is_yellow),
                        "{text}: {pixel:?} at {snapshot}, {time}, radius {radius:?}"
                    );
                    *was_blue |= !is_yellow && is_blue(&list, *pixel);
                }
            }
            turned_blue += pixels.iter().filter(|(_, was_blue)| *was_blue).count();
        }
        assert!(turned_blue > 50, "{text}");
    }
}

#[test]
fn the_surroundings_of_a_failing_point_are_yellow() {
    let mut rng = SmallRng::seed_from_u64(12);
    for text in [MISSING_CIRCLES, ELLIPSES, TANGENT, "x^3 - 2x - 0.5", &random_conics(&mut rng)] {
        let scene = scene_of(text, Method::Paper);
        for (snapshot, level) in scene.snapshots.iter().filter_map(Snapshot::as_level).enumerate() {
            let points = level.points.coordinates.chunks(scene.coordinates()).zip(&level.points.classes);
            let failing: Vec<_> = points.filter(|(_, class)| **class == PointClass::Failing as u32).collect();
            assert_eq!(failing.is_empty(), level.exclusion.passed);
            for time in [1.5, 2.0, 4.0, 5.0].into_iter().filter(|_| !failing.is_empty()) {
                let mut parameters = RenderParameters { snapshot, time, ..ground(&scene) };
                let (x, mesh) = (failing[rng.random_range(0..failing.len())].0, cube::mesh(level.level));
                parameters.viewpoint.camera = parameters.viewpoint.aimed(x, mesh).unwrap();
                let (list, view) =
                    (draw::picture(&scene, &parameters, None).0, parameters.viewpoint.view(x.len()));
                // The sphere shrinks the cube's half mesh by a factor of at most 3.
                for _ in 0..8 {
                    let near =
                        view.size.map(|side| 0.5 * side + rng.random_range(-0.1..0.1) * mesh * view.scale);
                    let pixel = view.pixel(&view.lift(view.plane_at(near)));
                    assert!(has_yellow(&list, pixel), "{text}, level {}, {time}", level.level);
                }
            }
        }
    }
}

#[test]
fn a_finished_run_has_no_yellow() {
    let yellow = Theme::Light.palette().open.rgb;
    let is_yellow = |shape: &Shape| matches!(shape, Shape::Figures(_, paint) if paint.fill.is_some_and(|fill| fill.rgb == yellow));
    for text in [ELLIPSES, MISSING_CIRCLES, "x^3 - 2x - 0.5"] {
        for scene in [Method::Paper, Method::Adaptive].map(|method| scene_of(text, method)) {
            let has_yellow = |time| {
                draw::picture(&scene, &RenderParameters { time, ..ground(&scene) }, None)
                    .0
                    .shapes
                    .iter()
                    .any(is_yellow)
            };
            assert!(has_yellow(1.0) && !has_yellow(5.0), "{text}");
        }
    }
}

/// By WCAG 2.
fn contrast(a: Color, b: Color) -> f64 {
    let linear = |byte: u8| match f64::from(byte) / 255.0 {
        low if low <= 0.04045 => low / 12.92,
        high => ((high + 0.055) / 1.055).powf(2.4),
    };
    let [a, b] = [a, b].map(|Color { rgb: [r, g, b], .. }| {
        0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05
    });
    a.max(b) / a.min(b)
}

#[test]
fn colours_for_words_have_contrast() {
    for palette in [Theme::Light, Theme::Dark].map(Theme::palette) {
        let words = [palette.open_text, palette.excluded_text, palette.failing_text];
        for color in words.into_iter().chain(palette.curves).chain(palette.zeros) {
            assert!(contrast(color, palette.background) >= 4.5, "{color}");
        }
    }
}
