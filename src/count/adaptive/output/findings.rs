//! The zeros and the open cells of a search, as findings in the user's coordinates.

use crate::count::adaptive::cells::{Cone, Hull, connected_components, merged};
use crate::count::adaptive::equations::Problem;
use crate::count::adaptive::zeros::polish::Polished;
use crate::count::adaptive::zeros::{IsolatedZero, rational};
use crate::count::coordinates::unit_vector;
use crate::count::findings::{Findings, OpenRegion, ProvedZero, RIGHT_ANGLE, may_meet_box};
use crate::count::report::Cause;
use crate::numeric::{Dyadic, Interval};

/// Hulls at infinity are joined across gaps of twice this angle: they string out along an asymptote.
const ASYMPTOTE_GAP: f64 = 1e-3;
/// A region narrower than this is centred on its simplest rational point, which is often the zero itself.
const NARROW_ANGLE: f64 = 0.25;
/// A cap is this much wider than its hulls, so that the checker sees its cells inside it.
const CAP_MARGIN: f64 = 1.01;
/// A wider cap is given as the whole space.
const WIDEST_CAP: f64 = 1.5;

/// `zeros` are polished, and `open` holds every open cell, each hull with its likely cause.
pub fn findings<'a>(
    problem: &Problem,
    within: Option<f64>,
    zeros: impl Iterator<Item = &'a IsolatedZero>,
    mut open: Vec<(Hull, Cause)>,
) -> Findings {
    let proved = |isolated: &IsolatedZero| {
        let Polished { zero, membership } = isolated.polished.clone().expect("the zero is polished");
        let least_norm = isolated.enclosure.bounds.projective_box().least_norm(&problem.scale);
        ProvedZero { zero, membership, least_norm }
    };
    open.retain(|(hull, _)| within.is_none_or(|radius| may_meet_box(hull.least_norm, radius)));
    Findings::new(within, zeros.map(proved).collect(), regions(problem, open))
}

/// One region for each connected set of hulls with a common cause.
fn regions(problem: &Problem, mut open: Vec<(Hull, Cause)>) -> Vec<OpenRegion> {
    let mut cones = Vec::new();
    for (hull, cause) in &mut open {
        if *cause == Cause::MultipleZero && problem.is_affine && hull.bounds.reaches_infinity() {
            *cause = Cause::Infinity;
        }
        let mut cone = hull.bounds.balanced_cone();
        if *cause == Cause::Infinity {
            cone.angle += ASYMPTOTE_GAP;
        }
        cones.push(cone);
    }
    let may_join = |i: usize, j: usize| match [open[i].1.min(open[j].1), open[i].1.max(open[j].1)] {
        [Cause::MultipleZero, Cause::Curve] | [Cause::Curve, Cause::Infinity] => true,
        [first, second] => first == second,
    };
    let region_of =
        |members: &[usize]| region(problem, &members.iter().map(|&i| &open[i]).collect::<Vec<_>>());
    let components = connected_components(&cones, may_join);
    let regions: Vec<_> = components.iter().map(|members| region_of(members)).collect();
    // Sets that are far apart in the balanced coordinates may be all but one point in the user's.
    let caps: Vec<_> =
        regions.iter().map(|region| Cone { axis: region.point.clone(), angle: region.radius }).collect();
    let are_alike = |i: usize, j: usize| {
        regions[i].cause == regions[j].cause && caps[i].angle.max(caps[j].angle) < NARROW_ANGLE
    };
    let joined = |alike: Vec<usize>| {
        region_of(&alike.iter().flat_map(|&i| &components[i]).copied().collect::<Vec<_>>())
    };
    connected_components(&caps, are_alike).into_iter().map(joined).collect()
}

/// A region that holds all of `members`, of which there is at least one.
fn region(problem: &Problem, members: &[&(Hull, Cause)]) -> OpenRegion {
    let hulls = || members.iter().map(|(hull, _)| hull);
    let cause = [Cause::Curve, Cause::Infinity, Cause::MultipleZero]
        .into_iter()
        .find(|&wanted| members.iter().any(|(_, cause)| *cause == wanted))
        .unwrap_or(Cause::Budget);
    let cones: Vec<_> = hulls().map(|hull| hull.bounds.cone(&problem.scale)).collect();
    let around = Cone::around(cones.iter());
    let mut point = match cause {
        Cause::MultipleZero | Cause::Infinity if around.angle < NARROW_ANGLE => {
            simplest_point(problem, hulls())
        }
        Cause::Curve => cones[cones.len() / 2].axis.clone(),
        _ => around.axis,
    };
    let sign = point.iter().find(|x| **x != 0.0).map_or(1.0, |x| x.signum());
    // Adding 0 turns −0 into 0.
    point.iter_mut().for_each(|x| *x = sign * *x + 0.0);
    let radius = CAP_MARGIN * cones.iter().map(|cone| cone.angle_about(&point)).fold(0.0, f64::max);
    OpenRegion {
        point,
        radius: if radius > WIDEST_CAP { RIGHT_ANGLE } else { radius },
        least_norm: hulls().map(|hull| hull.least_norm).fold(f64::INFINITY, f64::min),
        reaches_infinity: hulls().any(|hull| hull.bounds.reaches_infinity()),
        cause,
    }
}

/// The simplest rational point of those hulls that share the first one's face, on the user's sphere.
fn simplest_point<'a>(problem: &Problem, hulls: impl Iterator<Item = &'a Hull>) -> Vec<f64> {
    let coordinate = |(y, &s): (&Interval, &i64)| {
        let (above, below) = rational::simplest([y.lower, y.upper].map(Dyadic::from_f64)).into_parts();
        Dyadic::from_f64(Dyadic::from(above).quotient(&Dyadic::new(below.into(), 0))).times_power_of_two(s)
    };
    unit_vector(&merged(hulls).coordinates().iter().zip(&problem.scale).map(coordinate).collect::<Vec<_>>())
}
