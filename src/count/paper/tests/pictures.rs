//! Pictures against the figures and the promises of their types.

use super::super::picture::{Cells, Class, POINT_BUDGET, Points, VERTEX_BUDGET};
use super::super::rules::Rules;
use super::{ELLIPSES, TANGENT, count, options, watch};
use crate::alpha::testing::system;
use crate::count::api::Method;
use crate::sphere::{Point, distance, ray_distance};

fn on_cube(x: &[f64]) -> Point {
    let largest = x.iter().fold(0.0, |most, c| c.abs().max(most));
    Point::from_fn(x.len(), |j| (x[j] / largest * 2f64.powi(30)).round() / 2f64.powi(30))
}

fn covers(cells: &Cells, y: Point) -> bool {
    let boxes = || cells.lower.chunks(y.len()).zip(cells.upper.chunks(y.len()));
    [y, -y]
        .iter()
        .any(|y| boxes().any(|(low, high)| (0..y.len()).all(|j| (low[j]..=high[j]).contains(&y[j]))))
}

#[test]
fn pictures_agree_with_the_report() {
    let (report, pictures) = watch(ELLIPSES, Method::Paper, 53);
    assert_eq!(report, count(ELLIPSES, Method::Paper, 53));
    assert_eq!(pictures.len(), report.levels.len());
    for (picture, level) in pictures.iter().zip(&report.levels) {
        let of_class =
            |class: Class| 2 * picture.points.classes.iter().filter(|&&c| c == class as u32).count() as u64;
        assert_eq!(
            (of_class(Class::Failing), Some(of_class(Class::Vertex))),
            (level.failing, level.vertices)
        );
        assert_eq!(Some(2 * picture.vertices.radii.len() as u64), level.vertices);
        assert_eq!(
            (2 * picture.points.total, 2 * picture.components.len() as u64),
            (level.evaluated, level.components)
        );
        assert_eq!((picture.separation.passed, picture.exclusion.passed), (level.separated, level.excluded));
    }
    assert!(!pictures[3].trouble.is_empty() && pictures[10].trouble.is_empty());
}

#[test]
fn balls_hold_their_zero_and_samples_keep_their_budgets() {
    let (_, pictures) = watch("4x^3 - 3x - y, 4y^3 - 3y - x", Method::Paper, 53);
    for picture in &pictures {
        let vertices = &picture.vertices;
        for (index, x) in vertices.coordinates.chunks(3).enumerate() {
            let component = &picture.components[vertices.components[index] as usize];
            let (angle, radius) = (distance(x, &component.zero), vertices.radii[index]);
            assert!(angle <= radius + 1e-15 && angle + radius <= component.extent + 1e-15);
            assert!(index % 20 != 0 || covers(&picture.live, on_cube(x)));
        }
        assert!(picture.points.classes.len() <= 3 * POINT_BUDGET && vertices.radii.len() <= VERTEX_BUDGET);
    }
    assert!(!pictures[0].is_sample() && pictures.last().unwrap().is_sample());
}

#[test]
fn a_zero_on_a_grid_point_has_a_ball_of_radius_zero() {
    let (report, pictures) = watch("x^2 - y^2 - x, y", Method::Paper, 53);
    assert_eq!((report.count, &pictures[0].vertices.radii[..]), (Some(2), &[0.0, 0.0][..]));
    let pair = pictures[0].separation.closest.as_ref().unwrap();
    assert!(!pictures[0].separation.passed && (pair.distance - std::f64::consts::FRAC_PI_4).abs() < 1e-15);
}

#[test]
fn trouble_closes_in_on_a_tangent() {
    let (_, pictures) = watch(TANGENT, Method::Paper, 53);
    let [spot] = &pictures.last().unwrap().trouble[..] else { panic!("not one spot") };
    assert!(ray_distance(&spot.point, &Point::unit(&[1.0, 0.0, 1.0])) <= spot.radius && spot.radius < 0.05);
}

#[test]
fn any_grid_point_is_classified_as_the_run_does() {
    let (_, pictures) = watch(ELLIPSES, Method::PaperFp, 14);
    let (picture, rules) = (&pictures[9], Rules::new(&system(ELLIPSES), &options(Method::PaperFp, 14)));
    let points = &picture.points;
    let antipodes: Vec<f64> = points.coordinates.chunks(3).flat_map(|x| (-on_cube(x)).to_vec()).collect();
    let again = Points::classified(&rules, picture.level, &antipodes);
    assert_eq!((&again.classes, &again.ball_radii), (&points.classes, &points.ball_radii));
    let marked = points.classes.iter().zip(&again.reference_classes).filter(|(a, b)| a != b).count();
    assert!(marked > 0 && picture.differing == 2 * marked as u64);
}
