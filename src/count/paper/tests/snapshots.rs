//! Snapshots against the report and the promises of their types.

use super::super::rules::Rules;
use super::super::snapshot::{Boxes, MAX_POINTS, MAX_VERTICES, PointClass, Points};
use super::{ELLIPSES, TANGENT, count, count_with_snapshots, options};
use crate::alpha::tests::fixtures::system;
use crate::count::api::Method;
use crate::sphere::{Point, distance, ray_distance};

fn on_cube(x: &[f64]) -> Point {
    let largest = x.iter().fold(0.0, |most, c| c.abs().max(most));
    Point::from_fn(x.len(), |j| (x[j] / largest * 2f64.powi(30)).round() / 2f64.powi(30))
}

fn covers(cells: &Boxes, y: Point) -> bool {
    let boxes = || cells.lower.chunks(y.len()).zip(cells.upper.chunks(y.len()));
    [y, -y]
        .iter()
        .any(|y| boxes().any(|(low, high)| (0..y.len()).all(|j| (low[j]..=high[j]).contains(&y[j]))))
}

#[test]
fn snapshots_agree_with_the_report() {
    let (report, snapshots) = count_with_snapshots(ELLIPSES, Method::Paper, 53);
    assert_eq!(report, count(ELLIPSES, Method::Paper, 53));
    assert_eq!(snapshots.len(), report.levels.len());
    for (snapshot, level) in snapshots.iter().zip(&report.levels) {
        let of_class = |class: PointClass| {
            2 * snapshot.points.classes.iter().filter(|&&c| c == class as u32).count() as u64
        };
        assert_eq!(
            (of_class(PointClass::Failing), Some(of_class(PointClass::Vertex))),
            (level.failing, level.vertices)
        );
        assert_eq!(Some(2 * snapshot.vertices.radii.len() as u64), level.vertices);
        assert_eq!(
            (2 * snapshot.points.total, 2 * snapshot.components.len() as u64),
            (level.evaluated, level.components)
        );
        assert_eq!(
            (snapshot.separation.passed, snapshot.exclusion.passed),
            (level.separated, level.excluded)
        );
    }
    assert!(!snapshots[3].unresolved.is_empty() && snapshots[10].unresolved.is_empty());
}

#[test]
fn balls_hold_their_zero_and_samples_keep_their_budgets() {
    let (_, snapshots) = count_with_snapshots("4x^3 - 3x - y, 4y^3 - 3y - x", Method::Paper, 53);
    for snapshot in &snapshots {
        let vertices = &snapshot.vertices;
        for (index, x) in vertices.coordinates.chunks(3).enumerate() {
            let component = &snapshot.components[vertices.components[index] as usize];
            let (angle, radius) = (distance(x, &component.zero), vertices.radii[index]);
            assert!(angle <= radius + 1e-15 && angle + radius <= component.extent + 1e-15);
            assert!(index % 20 != 0 || covers(&snapshot.open, on_cube(&component.zero)));
        }
        assert!(snapshot.points.classes.len() <= 3 * MAX_POINTS && vertices.radii.len() <= MAX_VERTICES);
    }
    assert!(!snapshots[0].is_sample() && snapshots.last().unwrap().is_sample());
}

#[test]
fn a_zero_on_a_grid_point_has_a_ball_of_radius_zero() {
    let (report, snapshots) = count_with_snapshots("x^2 - y^2 - x, y", Method::Paper, 53);
    assert_eq!((report.count, &snapshots[0].vertices.radii[..]), (Some(2), &[0.0, 0.0][..]));
    let pair = snapshots[0].separation.closest.as_ref().unwrap();
    assert!(!snapshots[0].separation.passed && (pair.distance - std::f64::consts::FRAC_PI_4).abs() < 1e-15);
}

#[test]
fn the_unresolved_cap_closes_in_on_a_tangent() {
    let (_, snapshots) = count_with_snapshots(TANGENT, Method::Paper, 53);
    let [cap] = &snapshots.last().unwrap().unresolved[..] else { panic!("not one cap") };
    assert!(ray_distance(&cap.point, &Point::unit(&[1.0, 0.0, 1.0])) <= cap.radius && cap.radius < 0.05);
}

#[test]
fn any_grid_point_is_classified_as_the_run_does() {
    let (_, snapshots) = count_with_snapshots(ELLIPSES, Method::PaperFp, 14);
    let (snapshot, rules) = (&snapshots[9], Rules::new(&system(ELLIPSES), &options(Method::PaperFp, 14)));
    let points = &snapshot.points;
    let antipodes: Vec<f64> = points.coordinates.chunks(3).flat_map(|x| (-on_cube(x)).to_vec()).collect();
    let again = Points::classified(&rules, snapshot.level, &antipodes);
    assert_eq!((&again.classes, &again.ball_radii), (&points.classes, &points.ball_radii));
    let marked = points.classes.iter().zip(&again.reference_classes).filter(|(a, b)| a != b).count();
    assert!(marked > 0 && snapshot.differing == 2 * marked as u64);
}
