//! The places worth a lens: zeros, and where a run is stuck.

use serde::{Deserialize, Serialize};

use super::frame::Frame;
use crate::count::api::Report;
use crate::sphere::{Point, ray_distance};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum SpotKind {
    Zero,
    Trouble,
}

/// A spot and its antipode. Its place in the list gives a zero its number, colour and shape.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Spot {
    pub kind: SpotKind,
    pub point: Vec<f64>,
    pub radius: f64,
}

/// Zeros from different methods that are this near are drawn as one.
const SAME_ZERO: f64 = 1e-7;

impl Spot {
    fn new(kind: SpotKind, point: &[f64], radius: f64) -> Self {
        let front = if point[0] < 0.0 { -Point::new(point) } else { Point::new(point) };
        Self { kind, point: front.to_vec(), radius }
    }
}

/// The zeros of a report, and then its unresolved regions.
pub(crate) fn reported(report: &Report) -> Vec<Spot> {
    let zeros = report.zeros.iter().map(|zero| Spot::new(SpotKind::Zero, &zero.point, zero.radius));
    let open =
        report.unresolved.iter().map(|region| Spot::new(SpotKind::Trouble, &region.point, region.radius));
    zeros.chain(open).collect()
}

/// The index of the zero at x.
pub(super) fn zero_at(spots: &[Spot], x: &[f64]) -> Option<usize> {
    let zeros = spots.iter().enumerate().filter(|(_, spot)| spot.kind == SpotKind::Zero);
    let distances = zeros.map(|(index, spot)| (ray_distance(&spot.point, x), index));
    distances
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .filter(|(distance, _)| *distance < SAME_ZERO)
        .map(|(_, index)| index)
}

/// The answer's spots, with those that only the run being played has: zeros first.
pub(super) fn gather(answer: &[Spot], last: Option<&Frame>, is_stuck: bool) -> Vec<Spot> {
    let (mut spots, troubles): (Vec<_>, Vec<_>) =
        answer.iter().cloned().partition(|spot| spot.kind == SpotKind::Zero);
    let stuck: &[_] = match last {
        Some(Frame::Refinement(picture)) if is_stuck => &picture.trouble,
        _ => &[],
    };
    for zero in last.into_iter().flat_map(Frame::zeros) {
        if zero_at(&spots, zero).is_none() {
            spots.push(Spot::new(SpotKind::Zero, zero, 0.0));
        }
    }
    spots.extend(troubles);
    let known = spots.len();
    for trouble in stuck {
        let is_near = |spot: &Spot| ray_distance(&spot.point, &trouble.point) <= trouble.radius + spot.radius;
        if !spots[..known].iter().any(is_near) {
            spots.push(Spot::new(SpotKind::Trouble, &trouble.point, trouble.radius));
        }
    }
    spots
}
