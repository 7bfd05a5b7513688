//! The size of a lens, which follows the run as it closes in on a landmark.

use super::parameters::{Phase, RenderParameters};
use super::scene::Scene;
use super::scene::landmarks::{Landmark, LandmarkKind, SAME_ZERO};
use super::scene::snapshot::Snapshot;
use super::story::open_radius;
use crate::sphere::{cube, ray_distance};

/// Closer than this, in radians, a pixel nears the resolution of double precision.
const MIN_RADIUS: f64 = 1e-12;
/// Wider than this, a lens is no longer a close-up.
const MAX_RADIUS: f64 = 0.6;

/// The radius of a lens over that of the open region in it, so that blue is seen all around.
const MARGIN: f64 = 1.3;
/// For the nearest miss, over its distance from a candidate, so that the curves' other crossings are seen too.
const MISS_MARGIN: f64 = 3.0;
/// It has at least so many meshes to its radius.
const LEAST_MESHES: f64 = 4.0;

/// The radius that shows what a snapshot does at a landmark.
fn field_of_view(landmark: &Landmark, snapshot: Option<&Snapshot>) -> f64 {
    let away = |x: &[f64]| ray_distance(x, &landmark.point);
    let radius = match snapshot {
        None => 1.0,
        Some(snapshot @ Snapshot::Level(level)) => {
            (MARGIN * open_radius(snapshot, &landmark.point)).max(LEAST_MESHES * cube::mesh(level.level))
        }
        Some(Snapshot::Round(round)) => {
            let region =
                round.zeros.iter().find(|zero| away(&zero.point) < SAME_ZERO).map(|zero| &zero.region);
            let caps = round.cells.iter().map(|(cell, _)| cube::cap_around(&cell.lower, &cell.upper));
            let nearest = caps.map(|cap| away(&cap.centre) + 1.5 * cap.radius).fold(1.0, f64::min);
            region.map_or(nearest, |region| 1.5 * cube::cap_around(&region.lower, &region.upper).radius)
        }
    };
    radius.clamp(MIN_RADIUS, MAX_RADIUS)
}

/// The radius of a landmark's lens, which closes in while each new grid appears.
pub(crate) fn radius(scene: &Scene, landmark: &Landmark, parameters: &RenderParameters) -> f64 {
    if landmark.kind == LandmarkKind::Miss {
        // The run does nothing there. The nearest candidate is where some of the curves do meet.
        let others = scene.landmarks.iter().filter(|other| other.kind == LandmarkKind::Rejected);
        let nearest =
            others.map(|other| ray_distance(&other.point, &landmark.point)).fold(MAX_RADIUS, f64::min);
        return (MISS_MARGIN * nearest).clamp(MIN_RADIUS, MAX_RADIUS);
    }
    let now = field_of_view(landmark, scene.snapshots.get(parameters.snapshot));
    let landed = parameters.eased(Phase::Grid);
    if landed == 1.0 {
        return now;
    }
    let before = field_of_view(landmark, scene.snapshots.get(parameters.snapshot.saturating_sub(1)));
    before * (now / before).powf(landed)
}
