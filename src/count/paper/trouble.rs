//! Where zeros may be missing from the graph, and a guess at why.

use std::f64::consts::FRAC_PI_2;

use super::cells::Cover;
use super::graph::Graph;
use crate::alpha::FloatSystem;
use crate::sphere::{Cap, Point, cube, ray_chord, ray_distance};

/// Roughly the multiplications that one diagnosis may take.
const DIAGNOSIS_WORK: usize = 10_000_000;
/// Rounding blurs a multiple zero over less than this angle, unless its multiplicity is very high.
const BLUR: f64 = 0.02;

/// Why a spot stays open. With any but `Unfinished`, test (ii) fails there at every level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Diagnosis {
    /// A finer grid may settle it.
    Unfinished,
    /// An equation is smaller than its rounding error all around.
    Flat,
    MultipleZero,
    Curve,
    Infinity,
}

/// A cluster of cells that may hold a zero of no component.
#[derive(Clone, Debug)]
pub(super) struct Spot {
    /// Where ‖f‖∞ is least.
    pub point: Point,
    pub diagnosis: Diagnosis,
    /// About the cells, each with its point of least ‖f‖∞.
    caps: Vec<(Cap, Point)>,
}

impl Spot {
    /// The cluster lies within this angle of `point` or its antipode.
    pub fn radius(&self) -> f64 {
        let reaches = self.caps.iter().map(|(cap, _)| ray_distance(&self.point, &cap.centre) + cap.radius);
        reaches.fold(0.0, f64::max).min(FRAC_PI_2)
    }

    pub fn is_hopeless(&self) -> bool {
        self.diagnosis != Diagnosis::Unfinished
    }

    /// Looks for a singular zero from its lowest point, and for another from its far end.
    fn diagnose(&mut self, system: &FloatSystem, affine: bool) {
        let singular_zero = |from: &[f64]| Some(system.descend(from)).filter(|x| system.is_singular_zero(x));
        let radius = self.radius();
        let inside = |zero: &Point| ray_distance(zero, &self.point) <= radius;
        let Some(zero) = singular_zero(&self.point).filter(inside) else { return };
        let lows = self.caps.iter().map(|(_, lowest)| lowest);
        let far_end = lows.max_by(|a, b| ray_chord(a, &zero).total_cmp(&ray_chord(b, &zero)));
        let other = far_end.and_then(|x| singular_zero(x)).filter(|x| ray_distance(x, &zero) > BLUR);
        let at_infinity = |x: &Point| affine && x[0].abs() < 1e-4;
        self.diagnosis = match other {
            _ if system.is_flat(&zero, BLUR) => Diagnosis::Flat,
            _ if at_infinity(&zero) && other.as_ref().is_none_or(at_infinity) => Diagnosis::Infinity,
            Some(_) if system.dimension() > 1 => Diagnosis::Curve,
            _ => Diagnosis::MultipleZero,
        };
        self.point = zero;
    }
}

/// The clusters of the suspect cells, from the lowest ‖f‖∞ up.
pub(super) fn spots(suspects: &Cover, graph: &Graph, n: usize) -> Vec<Spot> {
    let Some(tiles) = suspects.tiles() else {
        let point = Point::from_fn(n + 1, |j| f64::from(j == 0));
        let caps = vec![(Cap { centre: point, radius: FRAC_PI_2 }, point)];
        return vec![Spot { point, diagnosis: Diagnosis::Unfinished, caps }];
    };
    let mut tiles = tiles.to_vec();
    tiles.sort_by(|a, b| b.residual.total_cmp(&a.residual));
    let mut loose: Vec<(Cap, Point)> = (tiles.iter())
        .map(|tile| (cube::cap_around(&tile.corner, &suspects.far_corner(tile)), Point::unit(&tile.lowest)))
        .filter(|(cap, _)| !graph.accounts_for(cap))
        .collect();
    let mut spots = Vec::new();
    while let Some(lowest) = loose.pop() {
        let (mut caps, mut next) = (vec![lowest], 0);
        while let Some(&(cap, _)) = caps.get(next) {
            // A gap of a cell or so does not end a cluster.
            let touches =
                |other: &Cap| ray_chord(&cap.centre, &other.centre) <= 2.0 * (cap.radius + other.radius);
            caps.extend(loose.extract_if(.., |(other, _)| touches(other)));
            next += 1;
        }
        spots.push(Spot { point: lowest.1, diagnosis: Diagnosis::Unfinished, caps });
    }
    spots
}

/// Finds the causes of as many spots as a short step allows.
pub(super) fn diagnose(spots: &mut [Spot], system: &FloatSystem, affine: bool) {
    let affordable = (DIAGNOSIS_WORK / (200 * (system.cost() + 1000))).max(1);
    spots.iter_mut().take(affordable).for_each(|spot| spot.diagnose(system, affine));
}
