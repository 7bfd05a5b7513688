//! Landmarks, the places that get a lens: zeros, points that are no solutions, and unresolved regions.

use serde::{Deserialize, Serialize};

use super::snapshot::Snapshot;
use crate::alpha::FloatSystem;
use crate::count::api::{Report, Unresolved, Zero};
use crate::count::fit::{CoordinateChange, Fitted};
use crate::count::paper::snapshot::UnresolvedCap;
use crate::sphere::{Cap, Point, ray_distance};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum LandmarkKind {
    Zero,
    /// A candidate that is proved to be no solution.
    Rejected,
    /// The nearest miss.
    Miss,
    Unresolved,
}

impl LandmarkKind {
    /// Whether it is known to be no solution.
    pub fn is_ruled_out(self) -> bool {
        matches!(self, Self::Rejected | Self::Miss)
    }
}

/// A point and its antipode. Its place in the list gives a zero its number, colour and shape.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub(crate) struct Landmark {
    pub kind: LandmarkKind,
    pub point: Vec<f64>,
    pub radius: f64,
    /// As in a report. It is 1 wherever nothing else is proved.
    pub multiplicity: Option<u32>,
    /// Why a candidate is rejected.
    pub reason: Option<String>,
}

/// Zeros from different methods that are this near are drawn as one.
pub(crate) const SAME_ZERO: f64 = 1e-7;

impl Landmark {
    fn new(kind: LandmarkKind, point: &[f64], radius: f64) -> Self {
        let front = if point[0] < 0.0 { -Point::new(point) } else { Point::new(point) };
        Self { kind, point: front.to_vec(), radius, multiplicity: Some(1), reason: None }
    }

    fn of(report: &Report, zero: &Zero, point: &[f64], radius: f64) -> Self {
        // Under a root a solution may have no multiplicity, and yet not be singular.
        let multiplicity = zero.multiplicity.or(report.played.as_ref().map(|_| 1));
        Self { multiplicity, ..Self::new(LandmarkKind::Zero, point, radius) }
    }
}

/// Infinitely many solutions leave regions open, but no question to mark.
fn in_question(report: &Report) -> impl Iterator<Item = &Unresolved> {
    let is_infinite = report.affine.as_ref().is_some_and(|affine| affine.infinite);
    report.unresolved.iter().filter(move |_| !is_infinite)
}

/// The rejected candidates and then the nearest miss, on the sphere of a fit.
fn non_solutions(report: &Report, fit: &CoordinateChange) -> Vec<Landmark> {
    let rejected =
        report.rejected.iter().map(|each| (LandmarkKind::Rejected, &each.affine, Some(&each.reason)));
    let miss = report.nearest_miss.iter().map(|miss| (LandmarkKind::Miss, &miss.affine, None));
    let landmark = |(kind, x, reason): (_, &Vec<f64>, Option<&String>)| {
        // Past the range of doubles, a coordinate is as good as infinite.
        let x: Vec<f64> = x.iter().map(|x| x.clamp(f64::MIN, f64::MAX)).collect();
        Landmark { reason: reason.cloned(), ..Landmark::new(kind, &fit.point_at(&x), 0.0) }
    };
    rejected.chain(miss).map(landmark).collect()
}

/// The zeros of a report, its rejected candidates, its nearest miss and its unresolved regions, in that order.
pub(crate) fn reported(report: &Report) -> Vec<Landmark> {
    let zeros = report.zeros.iter().map(|zero| Landmark::of(report, zero, &zero.point, zero.radius));
    let open = in_question(report)
        .map(|region| Landmark::new(LandmarkKind::Unresolved, &region.point, region.radius));
    zeros
        .chain(non_solutions(report, &CoordinateChange::identity(report.variables.len())))
        .chain(open)
        .collect()
}

/// The landmarks of a report on the system as typed, on the sphere of the fitted system.
pub(crate) fn reported_under(report: &Report, fitted: &Fitted) -> Vec<Landmark> {
    let (map, system) = (fitted.change.to_fitted(), FloatSystem::normalized(&fitted.system));
    // Far from the origin, affine coordinates have more digits than the point of the sphere.
    let moved = |point: &[f64], affine: &Option<Vec<f64>>, radius: f64| {
        let cap = map.cap(point, radius);
        Cap { centre: affine.as_ref().map_or(cap.centre, |x| fitted.change.point_at(x)), ..cap }
    };
    let zeros = report.zeros.iter().map(|zero| {
        let Cap { centre, radius } = moved(&zero.point, &zero.affine, zero.radius);
        // A fit magnifies the rounding of the coordinates, which Newton's method takes away again.
        let centre = if system.at(&centre).approximate_zero { system.polish(&centre) } else { centre };
        Landmark::of(report, zero, &centre, radius.min(SAME_ZERO))
    });
    let open = in_question(report).map(|region| {
        let Cap { centre, radius } = moved(&region.point, &region.affine, region.radius);
        Landmark::new(LandmarkKind::Unresolved, &centre, radius)
    });
    zeros.chain(non_solutions(report, &fitted.change)).chain(open).collect()
}

/// The index of the zero at x.
pub(crate) fn zero_at(landmarks: &[Landmark], x: &[f64]) -> Option<usize> {
    candidate_at(landmarks, x).filter(|&index| landmarks[index].kind == LandmarkKind::Zero)
}

/// The index of the zero or the rejected candidate at x.
pub(crate) fn candidate_at(landmarks: &[Landmark], x: &[f64]) -> Option<usize> {
    let is_candidate = |kind| matches!(kind, LandmarkKind::Zero | LandmarkKind::Rejected);
    let candidates = landmarks.iter().enumerate().filter(|(_, landmark)| is_candidate(landmark.kind));
    let distances = candidates.map(|(index, landmark)| (ray_distance(&landmark.point, x), index));
    distances
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .filter(|(distance, _)| *distance < SAME_ZERO)
        .map(|(_, index)| index)
}

/// The answer's landmarks, with those that only the run being played has: zeros first.
pub(super) fn gather(
    answer: &[Landmark],
    last: Option<&Snapshot>,
    unresolved: &[UnresolvedCap],
) -> Vec<Landmark> {
    let (mut landmarks, regions): (Vec<_>, Vec<_>) =
        answer.iter().cloned().partition(|landmark| landmark.kind == LandmarkKind::Zero);
    for zero in last.into_iter().flat_map(Snapshot::zeros) {
        if zero_at(&landmarks, zero).is_none() {
            landmarks.push(Landmark::new(LandmarkKind::Zero, zero, 0.0));
        }
    }
    landmarks.extend(regions);
    let known = landmarks.len();
    for cap in unresolved {
        let is_near =
            |landmark: &Landmark| ray_distance(&landmark.point, &cap.point) <= cap.radius + landmark.radius;
        if !landmarks[..known].iter().any(is_near) {
            landmarks.push(Landmark::new(LandmarkKind::Unresolved, &cap.point, cap.radius));
        }
    }
    landmarks
}
