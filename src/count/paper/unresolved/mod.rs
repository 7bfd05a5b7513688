//! Where zeros may be missing from the graph, and a guess at why.

pub(super) mod singularity;

use std::f64::consts::FRAC_PI_2;

use super::cells::CellCover;
use super::graph::Graph;
use crate::alpha::FloatSystem;
use crate::count::simplicity::SimplicityProof;
use crate::sorting::Sorting;
use crate::sphere::{Cap, Point, cube, ray_chord, ray_distance};

/// Roughly the multiplications that one diagnosis may take.
const DIAGNOSIS_WORK: usize = 10_000_000;
/// Rounding blurs a multiple zero over less than this angle, unless its multiplicity is very high.
const MULTIPLE_ZERO_RADIUS: f64 = 0.02;
/// A singular zero with |X0| below this is taken to be at infinity. It is loose, since descent locates
/// such a zero to few digits.
const NEAR_INFINITY: f64 = 1e-4;
/// The most steps of the two descents of one cluster.
const DESCENT_STEPS: usize = 200;
/// Roughly the multiplications of one such step, beside its evaluation.
const LEAST_SQUARES_WORK: usize = 1000;

/// Where the user's equations live.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Space {
    /// They were homogenized, and X0 = 0 is infinity.
    Affine,
    /// They were homogeneous, and no hyperplane is special.
    Projective,
}

/// Why a cluster stays open. With any but `Unfinished`, test (ii) fails there at every level that double
/// precision resolves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Diagnosis {
    /// A finer grid may settle it.
    Unfinished,
    /// An equation is smaller than its rounding error all around.
    Flat,
    /// It looks singular to double precision, but is proved to hold only simple zeros, or none.
    IllConditioned,
    MultipleZero,
    Curve,
    Infinity,
}

/// A cluster of cells that may hold a zero of no component.
#[derive(Clone, Debug)]
pub(super) struct Cluster {
    /// Where ‖f‖∞ is least.
    pub point: Point,
    pub diagnosis: Diagnosis,
    /// About the cells, each with its point of least ‖f‖∞.
    caps: Vec<(Cap, Point)>,
}

impl Cluster {
    /// The cluster lies within this angle of `point` or its antipode.
    pub fn radius(&self) -> f64 {
        let reaches = self.caps.iter().map(|(cap, _)| ray_distance(&self.point, &cap.centre) + cap.radius);
        reaches.fold(0.0, f64::max).min(FRAC_PI_2)
    }

    /// Whether no finer grid can settle it.
    pub fn is_permanent(&self) -> bool {
        self.diagnosis != Diagnosis::Unfinished
    }

    /// Whether its diagnosis says that a zero is not simple.
    pub fn is_singular(&self) -> bool {
        matches!(self.diagnosis, Diagnosis::MultipleZero | Diagnosis::Curve | Diagnosis::Infinity)
    }

    /// Takes back whatever `proof` contradicts. Without one, no zero is called singular.
    pub fn correct(&mut self, proof: Option<&SimplicityProof>) {
        if !self.is_singular() {
            return;
        }
        let Some(proof) = proof else {
            self.diagnosis = Diagnosis::Unfinished;
            return;
        };
        let whole = Cap { centre: self.point, radius: self.radius() };
        let suspects: Vec<_> = proof.suspects.iter().filter(|suspect| suspect.may_meet(&whole)).collect();
        let are_finite = !suspects.iter().any(|suspect| suspect.reaches_infinity);
        // The guess of a curve rests on two singular zeros further apart than this.
        let are_small = suspects.iter().all(|suspect| 2.0 * suspect.cap.radius < MULTIPLE_ZERO_RADIUS);
        self.diagnosis = match self.diagnosis {
            _ if suspects.is_empty() => Diagnosis::IllConditioned,
            Diagnosis::Infinity if are_finite => Diagnosis::MultipleZero,
            Diagnosis::Curve if are_small => Diagnosis::MultipleZero,
            guess => guess,
        };
    }

    /// Looks for a singular zero from its lowest point, and for another from its far end.
    fn diagnose(&mut self, system: &FloatSystem, space: Space) {
        let singular_zero = |from: &[f64]| Some(system.descend(from)).filter(|x| system.is_singular_zero(x));
        let radius = self.radius();
        let inside = |zero: &Point| ray_distance(zero, &self.point) <= radius;
        let Some(zero) = singular_zero(&self.point).filter(inside) else { return };
        let lows = self.caps.iter().map(|(_, lowest)| lowest);
        let far_end = lows.max_by(|a, b| ray_chord(a, &zero).total_cmp(&ray_chord(b, &zero)));
        let other =
            far_end.and_then(|x| singular_zero(x)).filter(|x| ray_distance(x, &zero) > MULTIPLE_ZERO_RADIUS);
        let at_infinity = |x: &Point| space == Space::Affine && x[0].abs() < NEAR_INFINITY;
        self.diagnosis = match other {
            _ if system.is_flat(&zero, MULTIPLE_ZERO_RADIUS) => Diagnosis::Flat,
            _ if at_infinity(&zero) && other.as_ref().is_none_or(at_infinity) => Diagnosis::Infinity,
            Some(_) if system.dimension() > 1 => Diagnosis::Curve,
            _ => Diagnosis::MultipleZero,
        };
        self.point = zero;
    }
}

/// The clusters of the unresolved cells, from the lowest ‖f‖∞ up.
pub(super) fn clusters(cover: &CellCover, graph: &Graph, n: usize) -> Vec<Cluster> {
    let Some(cells) = cover.cells() else {
        let point = Point::from_fn(n + 1, |j| f64::from(j == 0));
        let caps = vec![(Cap { centre: point, radius: FRAC_PI_2 }, point)];
        return vec![Cluster { point, diagnosis: Diagnosis::Unfinished, caps }];
    };
    let mut cells = cells.to_vec();
    cells.order_by(|a, b| b.residual.total_cmp(&a.residual));
    let mut remaining: Vec<(Cap, Point)> = (cells.iter())
        .map(|cell| (cube::cap_around(&cell.corner, &cover.far_corner(cell)), Point::unit(&cell.lowest)))
        .filter(|(cap, _)| !graph.accounts_for(cap))
        .collect();
    let mut clusters = Vec::new();
    while let Some(lowest) = remaining.pop() {
        let (mut caps, mut next) = (vec![lowest], 0);
        while let Some(&(cap, _)) = caps.get(next) {
            // A gap of a cell or so does not end a cluster.
            let touches =
                |other: &Cap| ray_chord(&cap.centre, &other.centre) <= 2.0 * (cap.radius + other.radius);
            caps.extend(remaining.extract_if(.., |(other, _)| touches(other)));
            next += 1;
        }
        clusters.push(Cluster { point: lowest.1, diagnosis: Diagnosis::Unfinished, caps });
    }
    clusters
}

/// Finds the causes of as many clusters as a short step allows.
pub(super) fn diagnose(clusters: &mut [Cluster], system: &FloatSystem, space: Space) {
    let affordable = (DIAGNOSIS_WORK / (DESCENT_STEPS * (system.cost() + LEAST_SQUARES_WORK))).max(1);
    clusters.iter_mut().take(affordable).for_each(|cluster| cluster.diagnose(system, space));
}
