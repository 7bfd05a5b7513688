//! Quick estimates of κ(f) = max κ(f, x), from below, by local search for the worst point x.

use crate::alpha::FloatSystem;
use crate::alpha::arithmetic::Double;
use crate::count::forecast::scattered;
use crate::poly::Allowance;
use crate::sorting::Sorting;
use crate::sphere::{Point, exp, ray_chord, tangent_vector};

/// For each unknown, the scattered points that are tried. More find more of the narrow peaks of κ(f, x).
const SAMPLES: usize = 48;
/// The worst points from which a climb starts.
const CLIMBS: usize = 3;
/// For each unknown, the steps of a climb.
const CLIMB_STEPS: usize = 30;
/// For each unknown, the starts of Newton's method.
const STARTS: usize = 8;
/// Far from a cluster of zeros a step only halves the distance, so this reaches one 10⁻⁷ wide.
const NEWTON_STEPS: usize = 30;
/// [`FloatSystem::descend`] takes at most the work of so many evaluations.
const DESCENT: usize = 300;
/// The work of an evaluation, besides its multiplications.
const OVERHEAD: usize = 60;

/// Pays for so many evaluations.
pub(super) fn afford(system: &FloatSystem, evaluations: usize, work: &mut Allowance) -> Option<()> {
    work.spend(evaluations as u64 * (system.cost() + OVERHEAD) as u64)
}

/// κ(f, x) = min(μ_norm, 1/‖f(x)‖∞).
pub(super) fn kappa_at(system: &FloatSystem, x: &[f64]) -> f64 {
    let evaluation = system.evaluate(Double, x);
    evaluation.residual.max(evaluation.sigma_min / (system.dimension() as f64).sqrt()).recip()
}

/// The greatest κ(f, x) that a search from `known` and from scattered points finds, and where. It is
/// infinite at a zero that double precision cannot tell from a singular one.
pub(super) fn worst_point(
    system: &FloatSystem,
    known: &[Point],
    work: &mut Allowance,
) -> Option<(f64, Point)> {
    let n = system.dimension();
    afford(system, known.len() + n * (SAMPLES + 2 * CLIMBS * CLIMB_STEPS) + DESCENT, work)?;
    let points = known.iter().copied().chain(scattered(n).take(n * SAMPLES));
    let mut points: Vec<(f64, Point)> = points.map(|x| (kappa_at(system, &x), x)).collect();
    points.order_by(|a, b| b.0.total_cmp(&a.0));
    let greater = |a: (f64, Point), b: (f64, Point)| if b.0 > a.0 { b } else { a };
    let worst = points.into_iter().take(CLIMBS).map(|start| climb(system, start)).reduce(greater)?;
    // A singular zero is too narrow a peak to climb.
    let lowest = system.descend(&worst.1);
    if system.is_singular_zero(&lowest) {
        return Some((f64::INFINITY, lowest));
    }
    Some(greater(worst, climb(system, (kappa_at(system, &lowest), lowest))))
}

/// The point halfway from each zero to its nearest neighbour. If they are close, κ(f, x) peaks about there.
pub(super) fn midpoints(zeros: &[Point]) -> Vec<Point> {
    let mut midpoints = Vec::new();
    for x in zeros {
        let others = zeros.iter().filter(|other| *other != x);
        let Some(nearest) = others.min_by(|a, b| ray_chord(x, a).total_cmp(&ray_chord(x, b))) else {
            continue;
        };
        let nearest = nearest.facing(x);
        let midpoint = Point::unit(&Point::from_fn(x.len(), |j| x[j] + nearest[j]));
        midpoints.extend(Some(midpoint).filter(|midpoint| !midpoints.contains(midpoint)));
    }
    midpoints
}

/// Goes up κ(f, x) by steps in scattered directions, which unlike a gradient can follow its ridges.
fn climb(system: &FloatSystem, mut best: (f64, Point)) -> (f64, Point) {
    let n = system.dimension();
    // Between two close zeros the peak is about κ^(-1/2) from each.
    let mut length = 0.3 / best.0.sqrt();
    for direction in scattered(n).take(n * CLIMB_STEPS) {
        let tangent = Point::unit(&direction[1..]);
        let mut ends = [length, -length].into_iter().map(|length| {
            let x = exp(&best.1, &tangent_vector(&best.1, &Point::from_fn(n, |j| length * tangent[j])));
            (kappa_at(system, &x), x)
        });
        match ends.find(|end| end.0 > best.0) {
            Some(end) => (best, length) = (end, (2.0 * length).min(0.5)),
            None => length *= 0.5_f64.powf(1.0 / n as f64),
        }
    }
    best
}

/// The distinct simple zeros that Newton's method reaches from scattered points, as far as the work allows.
pub(super) fn simple_zeros(system: &FloatSystem, work: &mut Allowance) -> Vec<Point> {
    let (n, mut zeros) = (system.dimension(), Vec::<Point>::new());
    for start in scattered(n).take(n * STARTS) {
        if afford(system, NEWTON_STEPS, work).is_none() {
            break;
        }
        let end = system.orbit(&start).take(NEWTON_STEPS).last().map(|(end, _)| end);
        let zero = end.filter(|end| system.at(end).approximate_zero).map(|end| system.polish(&end));
        zeros.extend(zero.filter(|zero| zeros.iter().all(|other| ray_chord(zero, other) > 1e-12)));
    }
    zeros
}
