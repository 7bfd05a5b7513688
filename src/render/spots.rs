//! The places worth a lens: zeros, and where a run is stuck.

use serde::{Deserialize, Serialize};

use super::frame::Snapshot;
use crate::count::api::Report;
use crate::sphere::{Point, ray_distance};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum LandmarkKind {
    Zero,
    Unresolved,
}

/// A spot and its antipode. Its place in the list gives a zero its number, colour and shape.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Landmark {
    pub kind: LandmarkKind,
    pub point: Vec<f64>,
    pub radius: f64,
}

/// Zeros from different methods that are this near are drawn as one.
const SAME_ZERO: f64 = 1e-7;

impl Landmark {
    fn new(kind: LandmarkKind, point: &[f64], radius: f64) -> Self {
        let front = if point[0] < 0.0 { -Point::new(point) } else { Point::new(point) };
        Self { kind, point: front.to_vec(), radius }
    }
}

/// The zeros of a report, and then its unresolved regions.
pub(crate) fn reported(report: &Report) -> Vec<Landmark> {
    let zeros = report.zeros.iter().map(|zero| Landmark::new(LandmarkKind::Zero, &zero.point, zero.radius));
    let open = report
        .unresolved
        .iter()
        .map(|region| Landmark::new(LandmarkKind::Unresolved, &region.point, region.radius));
    zeros.chain(open).collect()
}

/// The index of the zero at x.
pub(super) fn zero_at(spots: &[Landmark], x: &[f64]) -> Option<usize> {
    let zeros = spots.iter().enumerate().filter(|(_, spot)| spot.kind == LandmarkKind::Zero);
    let distances = zeros.map(|(index, spot)| (ray_distance(&spot.point, x), index));
    distances
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .filter(|(distance, _)| *distance < SAME_ZERO)
        .map(|(_, index)| index)
}

/// The answer's spots, with those that only the run being played has: zeros first.
pub(super) fn gather(answer: &[Landmark], last: Option<&Snapshot>, is_stuck: bool) -> Vec<Landmark> {
    let (mut spots, troubles): (Vec<_>, Vec<_>) =
        answer.iter().cloned().partition(|spot| spot.kind == LandmarkKind::Zero);
    let stuck: &[_] = match last {
        Some(Snapshot::Refinement(picture)) if is_stuck => &picture.unresolved,
        _ => &[],
    };
    for zero in last.into_iter().flat_map(Snapshot::zeros) {
        if zero_at(&spots, zero).is_none() {
            spots.push(Landmark::new(LandmarkKind::Zero, zero, 0.0));
        }
    }
    spots.extend(troubles);
    let known = spots.len();
    for trouble in stuck {
        let is_near =
            |spot: &Landmark| ray_distance(&spot.point, &trouble.point) <= trouble.radius + spot.radius;
        if !spots[..known].iter().any(is_near) {
            spots.push(Landmark::new(LandmarkKind::Unresolved, &trouble.point, trouble.radius));
        }
    }
    spots
}
