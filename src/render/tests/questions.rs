//! The picture of a system that is not square shows what was typed, and marks only solutions as such.

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::{color_at, covers, moments, scene_of};
use crate::count::fit::{CoordinateChange, Fitted};
use crate::render::backends::svg;
use crate::render::display::{Color, DisplayList, Figure, Paint, Palette, Shape, Theme, Xy, plane_distance};
use crate::render::geometry::{Projection, View};
use crate::render::packet::Packet;
use crate::render::parameters::{QuestionMark, RenderNotes, RenderParameters};
use crate::render::plot::{final_parameters, run_to_scene};
use crate::render::sampling::regions;
use crate::render::scene::Scene;
use crate::render::scene::landmarks::LandmarkKind;
use crate::render::{draw, home};
use crate::{Method, Options, System};

const PROJECTIONS: [Projection; 3] = [Projection::Affine, Projection::Stereo, Projection::Sphere];
const ROOTS: &str = "sqrt(x) + y = 7; x + sqrt(y) = 11";
const CIRCLES: &str = "x^2 + y^2 = 25; (x - 6)^2 + y^2 = 25; (x - 3)^2 + (y - 8)^2 = 14";

fn palette() -> &'static Palette {
    Theme::Light.palette()
}

/// The end of a run, from the home camera.
struct Picture {
    scene: Scene,
    view: View,
    list: DisplayList,
    notes: RenderNotes,
}

impl Picture {
    fn new(text: &str, fit: Option<&str>, projection: Projection) -> Self {
        let system = System::parse(text).unwrap();
        let fitted = fit.map(|key| Fitted::new(&system, CoordinateChange::parse(key).unwrap()).unwrap());
        let scene = run_to_scene(&system, fitted.as_ref(), &Options::default()).0;
        let mut parameters = final_parameters(&scene);
        parameters.viewpoint.camera = home::camera(&scene, projection);
        let (list, notes) = draw::picture(&scene, &parameters, None);
        Self { view: parameters.viewpoint.view(scene.coordinates()), scene, list, notes }
    }

    fn flat(text: &str) -> Self {
        Self::new(text, None, Projection::Affine)
    }

    fn figures(&self, test: impl Fn(&Paint) -> bool) -> Vec<&Figure> {
        let shapes = self.list.shapes.iter().filter_map(|shape| match shape {
            Shape::Figures(figures, paint) if test(paint) => Some(figures),
            _ => None,
        });
        shapes.flatten().collect()
    }

    /// The chords of the solid or the dashed lines of a colour.
    fn chords(&self, color: Color, is_dashed: bool) -> Vec<[Xy; 2]> {
        let lines = self.figures(|paint| {
            paint.stroke.is_some_and(|line| line.color.rgb == color.rgb && (line.dash > 0.0) == is_dashed)
        });
        lines.iter().flat_map(|line| line.pixels().windows(2)).map(|ends| [ends[0], ends[1]]).collect()
    }

    /// Of a point in the user's coordinates.
    fn pixel(&self, x: &[f64]) -> Xy {
        self.view
            .pixels(&self.scene.fit.point_at(x))
            .next()
            .unwrap_or_else(|| panic!("{x:?} is out of sight"))
    }

    fn has_line_at(&self, x: &[f64], color: Color, is_dashed: bool) -> bool {
        distance(&self.chords(color, is_dashed), self.pixel(x)) < 1.0
    }

    fn is_shaded(&self, pixel: Xy, color: Color) -> bool {
        let regions =
            self.figures(|paint| paint.fill.is_some_and(|fill| fill.rgb == color.rgb && fill.alpha < 1.0));
        regions.iter().any(|region| covers(region, pixel))
    }

    fn user(&self, pixel: Xy) -> Option<Vec<f64>> {
        self.scene.fit.affine(&self.view.pick(pixel)?)
    }

    fn kinds(&self) -> Vec<LandmarkKind> {
        self.scene.landmarks.iter().map(|landmark| landmark.kind).collect()
    }

    fn has_words(&self, words: &str) -> bool {
        self.list.shapes.iter().any(|shape| matches!(shape, Shape::Text(text) if text.text.contains(words)))
    }
}

fn distance(chords: &[[Xy; 2]], at: Xy) -> f64 {
    let to_chord = |&[a, b]: &[Xy; 2]| {
        let along =
            ((at[0] - a[0]) * (b[0] - a[0]) + (at[1] - a[1]) * (b[1] - a[1])) / plane_distance(a, b).powi(2);
        plane_distance(at, [0, 1].map(|j| a[j] + along.clamp(0.0, 1.0) * (b[j] - a[j])))
    };
    chords.iter().map(to_chord).fold(f64::INFINITY, f64::min)
}

#[test]
fn a_curve_keeps_to_the_real_branch_up_to_the_edge_of_its_domain() {
    for (fit, projection) in
        [None, Some("9_4_5_2")].into_iter().flat_map(|fit| PROJECTIONS.map(|each| (fit, each)))
    {
        let (picture, own) = (Picture::new(ROOTS, fit, projection), palette().curve(0));
        for x in [0.0_f64, 0.3, 4.0, 9.0] {
            assert!(picture.has_line_at(&[x, 7.0 - x.sqrt()], own, false), "{fit:?}, {projection:?}, {x}");
        }
        for [x, y] in picture
            .chords(own, false)
            .concat()
            .into_iter()
            .map(|at| picture.user(at).map_or([0.0, 7.0], |point| [point[0], point[1]]))
        {
            assert!(x > -0.01 && y < 7.1, "{fit:?}, {projection:?}: ({x}, {y})");
        }
    }
}

#[test]
fn only_solutions_are_numbered_and_a_rejected_candidate_lies_on_an_added_branch() {
    let picture = Picture::flat(ROOTS);
    use LandmarkKind::{Rejected, Zero};
    assert_eq!(picture.kinds(), [Zero, Rejected, Rejected, Rejected]);
    for landmark in &picture.scene.landmarks[1..] {
        let at = picture.scene.fit.affine(&landmark.point).unwrap();
        assert!(picture.has_line_at(&at, palette().rejected, true), "{at:?}");
    }
    assert!(picture.has_words("negative root") && picture.notes.marks.contains(&QuestionMark::Added));

    let picture = Picture::flat("sqrt(2t + 1) = 2 + sqrt(t + 1)");
    assert_eq!(picture.kinds(), [Zero, Rejected]);
    assert!(picture.has_line_at(&[24.0], palette().curve(0), false));
    assert!(picture.has_line_at(&[0.0], palette().rejected, true));
    assert!(!picture.has_line_at(&[0.0], palette().curve(0), false));

    let picture = Picture::flat("sqrt(x - 1000) = x - 1002");
    assert_eq!(
        color_at(&picture.list, picture.pixel(&[1004.0])),
        Some(palette().zero(0)),
        "none hides a zero"
    );

    assert_eq!(Picture::flat("x^2 = 1; y = x; z = 2y; z > 0").kinds(), [Zero, Rejected]);
}

#[test]
fn no_curve_runs_along_a_pole_or_infinity() {
    for text in ["(x^2 - y^2)/(x - y) = 1; y = 2x", "(x^2 - y^2)/(x^2 - 2x y + y^2) = 1/(x - y); y = 2x"] {
        for projection in PROJECTIONS {
            let picture = Picture::new(text, None, projection);
            assert!(picture.has_line_at(&[1.0, 1.0], palette().rejected, true), "{text}");
            assert!(picture.has_line_at(&[0.0, 1.0], palette().curve(0), false), "{text}");
            for at in picture.chords(palette().curve(0), false).concat() {
                assert!(picture.view.pick(at).is_none_or(|x| (x[1] + x[2] - x[0]).abs() < 0.02), "{text}");
            }
        }
    }
    // The graph of 1/(x − 1) − 1 is below the axis on one side of its pole, and above it on the other.
    let picture = Picture::flat("1/(x - 1) = 1");
    assert!(picture.has_line_at(&[1.0], palette().rejected, true));
    assert!(distance(&picture.chords(palette().curve(0), false), picture.pixel(&[1.0])) > 20.0);
}

#[test]
fn corners_are_sharp_and_a_square_has_its_curve() {
    let picture = Picture::flat("abs(x) + abs(y) = 1; (y - x - 0.3)^2 = 0");
    for corner in [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]] {
        assert!(picture.has_line_at(&corner, palette().curve(0), false), "{corner:?}");
    }
    assert!(picture.has_line_at(&[1.0, 1.3], palette().curve(1), false));
}

#[test]
fn the_shading_is_where_the_conditions_hold_and_the_roots_are_real() {
    let mut rng = SmallRng::seed_from_u64(14);
    let text = "sqrt(x + 1) = y; x + y = 1; x y < 1; y >= -2";
    for (fit, projection) in
        [None, Some("1_-1_2_3")].into_iter().flat_map(|fit| PROJECTIONS.map(|each| (fit, each)))
    {
        let (picture, mut counts) = (Picture::new(text, fit, projection), [0; 2]);
        let is_allowed =
            |pixel| picture.user(pixel).map(|p| p[0] >= -1.0 && p[0] * p[1] < 1.0 && p[1] >= -2.0);
        for _ in 0..300 {
            let [x, y] = picture.view.size.map(|side| rng.random_range(0.0..side));
            let around = [[x - 2.0, y], [x + 2.0, y], [x, y - 2.0], [x, y + 2.0]].map(is_allowed);
            if let Some(expected) = is_allowed([x, y]).filter(|own| around == [Some(*own); 4]) {
                assert_eq!(
                    picture.is_shaded([x, y], palette().allowed),
                    expected,
                    "{projection:?}, {x}, {y}"
                );
                counts[usize::from(expected)] += 1;
            }
        }
        assert!(counts.iter().all(|count| *count > 20), "{counts:?}");
    }
    let picture = Picture::new(text, None, Projection::Stereo);
    assert!(picture.has_line_at(&[1.0, 1.0], palette().allowed_edge, true), "a strict edge");
    assert!(picture.has_line_at(&[-1.0, 0.5], palette().allowed_edge, false), "a domain's edge");
    for text in ["1/x = y; y = x", "sqrt(x^2 + 1) = 2"] {
        assert!(!Picture::flat(text).notes.marks.contains(&QuestionMark::Allowed), "{text}");
    }
}

#[test]
fn infinitely_many_solutions_are_lit_and_nothing_else_is() {
    let nested = "sqrt(t + 3 - 4sqrt(t - 1)) + sqrt(t + 8 - 6sqrt(t - 1)) = 1";
    type Points = &'static [&'static [f64]];
    let cases: [(&str, Points, Points); 4] = [
        ("x^2 + y^2 = 1; y > x", &[&[0.0, 1.0], &[-0.6, 0.8]], &[&[0.8, 0.6], &[0.0, -1.0]]),
        ("x y = 0; x (y - 1) = 0; y < 2", &[&[0.0, 0.5]], &[&[0.5, 0.0], &[0.5, 1.0]]),
        ("x^2 < 1", &[&[-0.98], &[0.98]], &[&[-1.02], &[1.02]]),
        (nested, &[&[5.01], &[9.99]], &[&[4.9], &[10.1]]),
    ];
    for (text, lit, dark) in cases {
        let picture = Picture::flat(text);
        assert!(lit.iter().all(|x| picture.has_line_at(x, palette().solutions, false)), "{text}");
        assert!(!dark.iter().any(|x| picture.has_line_at(x, palette().solutions, false)), "{text}");
        assert!(picture.notes.bare && !picture.kinds().contains(&LandmarkKind::Unresolved), "{text}");
    }
    for text in ["abs(x) + abs(y) = x + y", "x > 0; y > 0; x + y < 30"] {
        let picture = Picture::flat(text);
        let is_lit = |x: [f64; 2]| picture.is_shaded(picture.pixel(&x), palette().solutions);
        assert!(is_lit([1.0, 1.0]) && !is_lit([1.0, -0.2]), "{text}");
    }
}

#[test]
fn the_first_view_frames_the_miss_and_a_bounded_region() {
    let picture = Picture::flat(CIRCLES);
    assert!(picture.notes.marks.contains(&QuestionMark::Miss) && picture.has_words("nearest miss"));
    assert!(!picture.kinds().contains(&LandmarkKind::Zero));
    assert!(picture.has_line_at(&[3.0, 8.0 + 14f64.sqrt()], palette().curve(2), false));

    let picture = Picture::flat("x > 0; y > 0; x + y < 30");
    assert!(plane_distance(picture.pixel(&[30.0, 0.0]), picture.pixel(&[0.0, 30.0])) > 300.0);
}

#[test]
fn a_far_fit_costs_the_curves_no_digits() {
    let text = "(x - 4000000000)^2 + y^2 = 25; y = 3; x > 4000000000";
    let picture = Picture::new(text, Some("4000000000_0_5_5"), Projection::Affine);
    assert!(picture.has_line_at(&[4e9 - 3.0, -4.0], palette().curve(0), false));
}

#[test]
fn regions_survive_their_packet() {
    let Picture { scene, view, .. } = Picture::flat("y = 1/x; x >= -1; y < 2");
    let traced = regions::trace(scene.question.as_ref().unwrap(), &view, 9.0, true);
    assert!(!traced.poles.is_empty() && !traced.solutions[0].is_empty());
    assert_eq!(Packet::encode(&traced).decode(), Some(traced));
}

#[test]
fn every_step_of_a_played_run_and_any_camera_make_a_picture() {
    for text in ["sqrt(x + 2) = x", "x/(x - 3) = 3/(x - 3) + 2", "y = sqrt(1 - x^2); y = 2x"] {
        let scene = scene_of(text, Method::Paper);
        let is_finite = |parameters: &RenderParameters| {
            let document =
                svg::document(&draw::picture(&scene, parameters, None).0, "").replace("infinity", "");
            !document.contains("NaN") && !document.contains("inf")
        };
        for ((snapshot, time), projection) in moments(&scene, &[1.5, 5.0]).zip(PROJECTIONS.iter().cycle()) {
            let mut parameters = RenderParameters { snapshot, time, ..final_parameters(&scene) };
            parameters.viewpoint.camera = home::camera(&scene, *projection);
            assert!(is_finite(&parameters), "{text}, {snapshot}");
        }
        for (x, eye) in
            [0.0, -1e308, 1e308, f64::NAN].into_iter().flat_map(|x| [0.0, 0.3, 1.0].map(|eye| (x, eye)))
        {
            let mut parameters = final_parameters(&scene);
            parameters.viewpoint.camera = super::Camera { eye, turn: [x; 3], pan: [x; 2], zoom: x };
            assert!(is_finite(&parameters), "{text}, {x}, {eye}");
        }
    }
}

#[test]
fn a_slice_holds_the_solutions_and_then_the_played_zeros() {
    for (text, solutions, candidates) in
        [("x^2 + y^2 = r^2", 0, 2), ("a x + b = 0", 0, 2), ("x^2 = 1, y^2 = 4, z^2 = 9, x > 0, y > 0", 2, 8)]
    {
        let scene = run_to_scene(&System::parse(text).unwrap(), None, &Options::default()).0;
        let slice = final_parameters(&scene).viewpoint.view(4).slice;
        let (landmarks, zeros) = (&scene.landmarks, scene.snapshots.last().unwrap().zeros());
        let proved: Vec<_> = landmarks.iter().filter(|each| each.kind == LandmarkKind::Zero).collect();
        assert_eq!((proved.len(), zeros.len()), (solutions, candidates), "{text}");
        assert!(proved.iter().all(|each| slice.distance(&each.point) < 1e-9), "{text}");
        assert!(solutions > 0 || zeros.iter().all(|zero| slice.distance(zero) < 1e-9), "{text}");
    }
}
