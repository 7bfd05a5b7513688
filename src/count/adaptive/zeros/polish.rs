//! What a report says of a zero: its coordinates, whether it is at infinity, and its multiplicity.
//!
//! Only with one unknown can that exceed 1: the search is then for the simple zeros of the square-free part.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::enclosure::ZeroEnclosure;
use crate::count::adaptive::equations::Problem;
use crate::count::findings::Membership;
use crate::count::report::{Place, Zero};
use crate::numeric::{Dyadic, decimal};
use crate::sphere::norm;

/// Coordinates are refined to this many bits before they are rounded to doubles.
const BITS: i64 = 60;

// How far to refine for a sign: so many more bits, and so many for each bit of the coefficients.
/// For the place of a zero, on which a count rests.
const PLACE_BITS: [i64; 2] = [4096, 4];
/// For whether a coordinate is 0, which only changes digits far below the zero's radius.
const COORDINATE_BITS: [i64; 2] = [128, 2];

#[derive(Clone)]
pub struct Polished {
    pub zero: Zero,
    pub membership: Membership,
}

fn most_bits(enclosure: &ZeroEnclosure, problem: &Problem, [more, factor]: [i64; 2]) -> i64 {
    enclosure.precision() + more + factor * problem.coefficient_bits
}

/// Refines a zero to full double precision, and decides where it lies.
pub(super) fn polish(
    enclosure: &mut ZeroEnclosure,
    problem: &Problem,
    within: Option<f64>,
    stop: &dyn Fn() -> bool,
) -> Polished {
    enclosure.refine(problem);
    let most_bits = most_bits(enclosure, problem, PLACE_BITS);
    let place = match problem.is_affine.then(|| enclosure.sign(problem, &[(0, Dyadic::ONE)], most_bits, stop))
    {
        None => Place::Projective,
        Some(Some(Ordering::Equal)) => Place::Infinity,
        Some(Some(_)) => Place::Affine,
        Some(None) => Place::Undecided,
    };
    let membership = match within {
        None => Membership::Inside,
        Some(_) if place == Place::Infinity => Membership::Outside,
        Some(radius) => membership(enclosure, problem, radius, most_bits, stop),
    };
    let mut x = coordinates(enclosure, problem, place, stop);
    if x.iter().find(|x| !x.is_zero()).is_some_and(|x| x.sign().is_lt()) {
        x = x.iter().map(|x| -x).collect();
    }
    let affine =
        (place == Place::Affine).then(|| x[1..].iter().map(|y| y.quotient(&x[0])).collect::<Vec<_>>());
    let zero = Zero {
        point: unit_vector(&x),
        affine: affine.filter(|x| x.iter().all(|x| x.is_finite())),
        // Each coordinate is rounded twice; the error of the length does not turn the vector.
        radius: 2.0 * f64::EPSILON,
        place,
        multiplicity: Some(multiplicity(enclosure, problem)),
        alpha: None,
    };
    Polished { zero, membership }
}

/// The direction of a vector, whose coordinates may be past the range of doubles.
pub fn unit_vector(ray: &[Dyadic]) -> Vec<f64> {
    let top = ray.iter().map(Dyadic::order).max().unwrap_or(0);
    let ray: Vec<_> = ray.iter().map(|x| x.clone().times_power_of_two(-top).to_f64()).collect();
    let length = norm(&ray);
    ray.iter().map(|x| x / length).collect()
}

/// The user's homogeneous coordinates, each to `BITS` bits, or 0 if it cannot be told from 0.
fn coordinates(
    enclosure: &mut ZeroEnclosure,
    problem: &Problem,
    place: Place,
    stop: &dyn Fn() -> bool,
) -> Vec<Dyadic> {
    let all = 0..=problem.n;
    let orders = |enclosure: &ZeroEnclosure, j: usize| {
        let (centre, radius) = enclosure.bounds.coordinate(j);
        (centre.order() + problem.scale[j], radius.order() + problem.scale[j])
    };
    loop {
        let sizes = all.clone().map(|j| orders(enclosure, j).0);
        let unit = if place == Place::Affine { orders(enclosure, 0).0 } else { sizes.max().unwrap_or(0) };
        if all.clone().all(|j| orders(enclosure, j).1 <= unit - BITS) {
            break;
        }
        enclosure.refine(problem);
    }
    let most_bits = most_bits(enclosure, problem, COORDINATE_BITS);
    let mut x = Vec::new();
    for j in all {
        let vanishes =
            enclosure.sign(problem, &[(j, Dyadic::ONE)], most_bits, stop).is_none_or(Ordering::is_eq);
        while !vanishes && orders(enclosure, j).1 > orders(enclosure, j).0 - BITS {
            enclosure.refine(problem);
        }
        let centre = enclosure.bounds.coordinate(j).0.clone();
        x.push(if vanishes { Dyadic::ZERO } else { centre.times_power_of_two(problem.scale[j]) });
    }
    x
}

/// Whether a zero is in [-R, R]ⁿ.
///
/// With R = p/q, |xⱼ| ≤ R where qXⱼ − pX₀ and qXⱼ + pX₀ do not have the same strict sign.
pub fn membership(
    enclosure: &mut ZeroEnclosure,
    problem: &Problem,
    radius: f64,
    most_bits: i64,
    stop: &dyn Fn() -> bool,
) -> Membership {
    let (p, q) = decimal::shortest(radius).into_parts();
    let mut membership = Membership::Inside;
    for j in 1..=problem.n {
        let mut sign = |p: IBig| {
            let form = [(j, Dyadic::new(q.clone().into(), problem.scale[j])), (0, p.into())];
            enclosure.sign(problem, &form, most_bits, stop)
        };
        match (sign(p.clone()), sign(-&p)) {
            (Some(a), Some(b)) if a == b && a.is_ne() => return Membership::Outside,
            (Some(_), Some(_)) => {}
            _ => membership = Membership::Undecided,
        }
    }
    membership
}

/// For n = 1, that of the one square-free factor that changes sign across the enclosure.
fn multiplicity(enclosure: &ZeroEnclosure, problem: &Problem) -> u32 {
    let Some(((_, last), others)) = problem.factors.split_last() else { return 1 };
    let end = |direction: f64| -> Vec<_> {
        let coordinate = |j: usize| {
            let (centre, radius) = enclosure.bounds.coordinate(j);
            (Dyadic::from_f64(direction) * radius + centre).times_power_of_two(problem.scale[j])
        };
        vec![coordinate(0), coordinate(1)]
    };
    let changing =
        others.iter().find(|(factor, _)| factor.at(&end(-1.0)).sign() != factor.at(&end(1.0)).sign());
    changing.map_or(*last, |factor| factor.1)
}
