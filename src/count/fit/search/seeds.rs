//! Fits from which the local search may start.

use dashu_ratio::RBig;

use super::coefficients::outer_radius;
use super::judge::Candidate;
use super::view::Extent;
use crate::count::fit::change::{Axis, CoordinateChange, exactly};
use crate::poly::Allowance;
use crate::poly::System;
use crate::sorting::Sorting;

/// A point is trusted to this part of a scale.
const RESOLUTION: f64 = 1e-12;

/// About one centre: with these scales, in decades, and with the greatest of them for every unknown.
pub(super) fn about(centre: &[RBig], decades: &[f64]) -> [CoordinateChange; 2] {
    let greatest = decades.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    [None, Some(greatest)].map(|common| CoordinateChange {
        axes: centre.iter().zip(decades).map(|(x, &own)| Axis::round(x, common.unwrap_or(own))).collect(),
    })
}

/// The fits that take an extent to [-1, 1]ⁿ. Where it has no width, the scale is one of `otherwise`, or is
/// the same as the widest.
pub(super) fn framing(extent: &Extent, otherwise: &[f64]) -> Vec<CoordinateChange> {
    let axes = 0..otherwise.len();
    let centre: Vec<RBig> = axes.clone().map(|j| extent.middle(j).unwrap_or_default()).collect();
    let widths: Vec<Option<f64>> = axes.clone().map(|j| extent.half_width(j)).collect();
    let widest = widths.iter().flatten().copied().reduce(f64::max);
    let scales = |missing: Option<f64>| {
        axes.clone().map(|j| widths[j].or(missing).unwrap_or(otherwise[j])).collect::<Vec<_>>()
    };
    [about(&centre, &scales(None)), about(&centre, &scales(widest))].concat()
}

/// Close-ups of a point of a candidate's sphere: one for each curved equation, at the distance beyond which
/// it has no detail. The closest comes first.
pub(super) fn close_ups(
    typed: &System,
    candidate: &Candidate,
    point: &[f64],
    work: &mut Allowance,
) -> Option<Vec<CoordinateChange>> {
    if point[0].abs() < RESOLUTION {
        return None;
    }
    let zoomed = |decades: f64| {
        let axes = candidate.fit.axes.iter().zip(&point[1..]);
        let moved = |(axis, u): (&Axis, &f64)| {
            Axis::round(&axis.to_user(&exactly(u / point[0])), axis.scale.log10() + decades)
        };
        CoordinateChange { axes: axes.map(moved).collect() }
    };
    let closest = RESOLUTION.log10();
    let mut centred = zoomed(closest);
    centred.axes.iter_mut().zip(&candidate.fit.axes).for_each(|(axis, old)| axis.scale = old.scale.clone());
    let system = centred.apply_within(typed, work)?;
    let curved = system.polynomials().iter().filter(|polynomial| polynomial.degree() > 1);
    let mut radii: Vec<f64> = curved.filter_map(outer_radius).collect();
    radii.order_by(f64::total_cmp);
    Some(radii.into_iter().map(|radius| zoomed(radius.max(closest))).collect())
}
