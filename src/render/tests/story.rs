//! The camera that follows a run, and the graph that it shows.

use super::{ELLIPSES, moments, scene_of};
use crate::Method;
use crate::render::display::{Glyph, Shape, Theme, plane_distance};
use crate::render::geometry::Projection;
use crate::render::parameters::RenderParameters;
use crate::render::plot::final_parameters;
use crate::render::scene::Scene;
use crate::render::scene::landmarks::LandmarkKind;
use crate::render::story::{Story, story};
use crate::render::{draw, home, layers};
use crate::sphere::{distance, ray_distance};

const PHONE: [f64; 2] = [390.0, 330.0];

fn at_home(scene: &Scene, projection: Projection) -> RenderParameters {
    let mut parameters = RenderParameters { emphasis: 1.0, ..final_parameters(scene) };
    (parameters.viewpoint.camera, parameters.viewpoint.size) = (home::camera(scene, projection), PHONE);
    parameters
}

fn followed(scene: &Scene, home: &RenderParameters, snapshot: usize, time: f64) -> (Story, RenderParameters) {
    let mut parameters = RenderParameters { snapshot, time, ..home.clone() };
    let story = story(scene, &parameters);
    parameters.viewpoint.camera = story.camera;
    (story, parameters)
}

#[test]
fn the_camera_moves_smoothly_keeps_its_subject_in_sight_and_ends_at_home() {
    let times: Vec<f64> = (0..=250).map(|k| f64::from(k) / 50.0).collect();
    let runs = [
        (ELLIPSES, Projection::Sphere),
        (ELLIPSES, Projection::Stereo),
        (ELLIPSES, Projection::Affine),
        ("x^3 - 2x - 0.5", Projection::Sphere),
        ("(x - 0.7)(x - 0.9)(x + 1.3)", Projection::Affine),
        ("y = x + 1, y = x - 1", Projection::Sphere),
        ("x + y + z - 1, x - y, y - 2z", Projection::Stereo),
    ];
    for (text, projection) in runs {
        let scene = scene_of(text, Method::Paper);
        let home = at_home(&scene, projection);
        let (mut before, mut dives) = (followed(&scene, &home, 0, 0.0), 0);
        assert_eq!(before.0.camera, home.viewpoint.camera);
        for (snapshot, time) in moments(&scene, &times) {
            let now = followed(&scene, &home, snapshot, time);
            let [old, new] =
                [&before, &now].map(|(_, parameters)| parameters.viewpoint.view(scene.coordinates()));
            let middle = PHONE.map(|side| 0.5 * side);
            let central = old.pick(middle).unwrap();
            let ways = old
                .pixels(&central)
                .flat_map(|from| new.pixels(&central).map(move |to| plane_distance(from, to)));
            let moved = ways.fold(1e9, f64::min);
            assert!(
                moved < PHONE[0] / 3.0 && (new.scale / old.scale).ln().abs() < 0.7,
                "{text}: {moved} at {snapshot}, {time}"
            );
            assert!(time > 0.0 || now.0.camera == before.0.camera, "{text}: a jump into {snapshot}");
            if let Some(subject) = now.0.subject.filter(|_| time.fract() == 0.0 || now.0.travel < 3.0) {
                assert!(
                    new.pixels(&scene.landmarks[subject].point).count() > 0,
                    "{text} at {snapshot}, {time}"
                );
            }
            dives += usize::from(now.0.close && !before.0.close);
            before = now;
        }
        assert!((1..=2).contains(&dives), "{text}: {dives} dives");
        assert_eq!((before.0.camera, before.0.subject), (home.viewpoint.camera, None), "{text}");
    }
}

#[test]
fn a_run_that_is_stuck_ends_close_to_the_reason() {
    for text in ["x^2 + y^2 = 1, y = 1", "(x - 1)^2 (x + 1)"] {
        let scene = scene_of(text, Method::Paper);
        let end = story(&scene, &at_home(&scene, Projection::Sphere));
        assert_eq!(scene.landmarks[end.subject.unwrap()].kind, LandmarkKind::Unresolved, "{text}");
    }
}

#[test]
fn a_run_that_the_algebra_completes_pulls_back_at_its_end() {
    let scene = scene_of("x^2 + y^2 = 1, y = 1", Method::Adaptive);
    let mut parameters = at_home(&scene, Projection::Sphere);
    assert!(!story(&scene, &parameters).close);
    parameters.snapshot -= 1;
    assert_eq!(story(&scene, &parameters).subject, Some(0));
}

#[test]
fn vertices_appear_apart_and_then_take_their_colour() {
    let (scene, palette) = (scene_of(ELLIPSES, Method::Paper), Theme::Light.palette());
    let home = at_home(&scene, Projection::Sphere);
    // Levels 7, 8 and 9 have 16, 56 and 216 vertices, in 8 components.
    for (snapshot, vertices) in [(6, 2), (7, 7), (8, 27)] {
        for time in [3.0, 4.0] {
            let (story, parameters) = followed(&scene, &home, snapshot, time);
            let color = if time == 3.0 { palette.ink } else { palette.zero(story.subject.unwrap()) };
            let shapes = draw::picture(&scene, &parameters, None).0.shapes;
            let dots = shapes.iter().find_map(|shape| match shape {
                Shape::Marks(marks) if marks.color == color => Some(marks),
                _ => None,
            });
            let dots = dots.unwrap();
            assert!(dots.at.len() == vertices && dots.radius >= 2.5, "{snapshot}: {dots:?}");
            let is_apart = |k: usize| {
                dots.at[..k].iter().all(|(at, _)| plane_distance(*at, dots.at[k].0) > 3.0 * dots.radius)
            };
            assert!((0..vertices).all(is_apart));
            let crosses = shapes.iter().find_map(|shape| match shape {
                Shape::Marks(marks) if marks.glyph == Glyph::Cross => Some(marks),
                _ => None,
            });
            assert!(crosses.is_some_and(|crosses| crosses.color.alpha < dots.color.alpha), "{snapshot}");
            let has_edges = shapes.iter().any(|shape| {
                matches!(shape, Shape::Figures(lines, paint) if paint.fill.is_none()
                    && paint.stroke.is_some_and(|stroke| stroke.color == color) && lines.iter().filter(|line| line.pixels().len() == 2).count() >= vertices - 1)
            });
            assert_eq!(has_edges, time == 4.0);
        }
    }
    let first_test = followed(&scene, &home, 6, 5.0).0;
    assert_eq!(first_test.camera, home.viewpoint.camera);
}

#[test]
fn edges_are_true_and_sparse_and_connect_a_component() {
    let scene = scene_of(ELLIPSES, Method::Paper);
    for level in scene.snapshots[6..10].iter().map(|snapshot| &snapshot.as_level().unwrap().vertices) {
        let all = level.coordinates.chunks(3).zip(level.radii.iter().copied()).zip(&level.components);
        let mut vertices: Vec<_> = all.filter(|(_, id)| **id == 0).map(|(vertex, _)| vertex).collect();
        let (edges, mut reached) = (layers::edges(&vertices), vec![0]);
        while let Some(&[a, b]) = edges.iter().find(|[a, b]| reached.contains(a) != reached.contains(b)) {
            reached.push(if reached.contains(&a) { b } else { a });
        }
        assert!(reached.len() == vertices.len() && edges.len() <= 4 * vertices.len());
        // With smaller balls, neighbours no longer all meet.
        vertices.iter_mut().for_each(|(_, radius)| *radius *= 0.05);
        let fewer = layers::edges(&vertices);
        assert!(fewer.len() < edges.len());
        assert!(
            fewer
                .iter()
                .all(|&[a, b]| distance(vertices[a].0, vertices[b].0) <= vertices[a].1 + vertices[b].1)
        );
    }
}

#[test]
fn without_a_landmark_the_camera_goes_to_a_played_zero() {
    let scene = scene_of("x^2 + y^2 = r^2", Method::Paper);
    let home = at_home(&scene, Projection::Stereo);
    let (story, parameters) = followed(&scene, &home, scene.snapshots.len() - 2, 4.0);
    assert!(scene.landmarks.is_empty() && story.close);
    let middle = parameters.viewpoint.view(scene.coordinates()).pick(PHONE.map(|side| 0.5 * side)).unwrap();
    assert!(scene.played_zeros().any(|zero| ray_distance(&zero, &middle) < 1e-6));
}
