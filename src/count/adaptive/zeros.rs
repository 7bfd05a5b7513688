//! The list of distinct zeros, and what the report says of each.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::frame::Frame;
use super::isolate::Isolation;
use super::patch::Cone;
use super::problem::Problem;
use super::root::{Enclosure, Root};
use super::snapshot::ZeroRegion;
use crate::count::api::{Place, Zero};
use crate::numeric::Dyadic;
use crate::sphere::norm;

/// Coordinates are refined to this many bits before they are rounded to doubles.
const BITS: i64 = 60;

#[derive(Clone)]
pub struct Found {
    pub root: Root,
    /// The first region in which it was proved to be the only zero.
    pub region: Enclosure,
    /// Holds it, in the coordinates Y.
    cone: Cone,
    pub polished: Option<Polished>,
}

#[derive(Clone)]
pub struct Polished {
    pub zero: Zero,
    /// Whether it is in the box asked for; `None` if that is not decided.
    pub wanted: Option<bool>,
}

/// The index in `list` of an isolated zero. It is added if it is new.
///
/// A listed zero is the same if it lies in the region, and another if their enclosures are apart.
/// Refining both settles one or the other, as the zero lies strictly inside its region.
pub fn identify(list: &mut Vec<Found>, problem: &Problem, frame: &Frame, isolation: &Isolation) -> usize {
    let (mut root, region) = (Root::new(frame, &isolation.core), Enclosure::new(frame, &isolation.region));
    let cone = root.enclosure.patch().balanced_cone();
    for (index, known) in list.iter_mut().enumerate() {
        if !cone.touches(&known.cone) {
            continue;
        }
        while !known.root.enclosure.is_apart_from(&root.enclosure) {
            if known.root.enclosure.is_inside(&region) {
                return index;
            }
            if known.root.precision() <= root.precision() { &mut known.root } else { &mut root }
                .refine(problem);
        }
    }
    list.push(Found { root, region, cone, polished: None });
    list.len() - 1
}

/// The shortest decimal that rounds to x, which is what the user typed.
pub fn as_decimal(x: f64) -> RBig {
    let text = format!("{x:e}");
    let (digits, exponent) = text.split_once('e').expect("exponential notation");
    let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as isize);
    let power = exponent.parse::<isize>().expect("an exponent") - places;
    let ten = |power: isize| IBig::from(10).pow(power.max(0) as usize);
    RBig::from_parts_signed(
        digits.replace('.', "").parse::<IBig>().expect("digits") * ten(power),
        ten(-power),
    )
}

impl Found {
    /// Refines the zero to full double precision, and decides where it lies.
    pub fn polish(&mut self, problem: &Problem, within: Option<f64>, stop: &dyn Fn() -> bool) {
        let root = &mut self.root;
        root.refine(problem);
        let effort = root.precision() + 4096 + 4 * problem.coefficient_bits;
        let side = if problem.affine { root.sign(problem, &[(0, Dyadic::ONE)], effort, stop) } else { None };
        let place = match side {
            _ if !problem.affine => Place::Projective,
            Some(Ordering::Equal) => Place::Infinity,
            Some(_) => Place::Affine,
            None => Place::Undecided,
        };
        let wanted = match (within, side) {
            (None, _) => Some(true),
            (Some(_), Some(Ordering::Equal)) => Some(false),
            (Some(radius), _) => is_within(root, problem, radius, effort, stop),
        };
        let mut x = coordinates(root, problem, place, stop);
        if x.iter().find(|x| !x.is_zero()).is_some_and(|x| x.sign().is_lt()) {
            x = x.iter().map(|x| -x).collect();
        }
        let ray = in_range(&x);
        let length = norm(&ray);
        let affine =
            (place == Place::Affine).then(|| x[1..].iter().map(|y| y.quotient(&x[0])).collect::<Vec<_>>());
        let zero = Zero {
            point: ray.iter().map(|x| x / length).collect(),
            affine: affine.filter(|x| x.iter().all(|x| x.is_finite())),
            // Each coordinate is rounded twice; the error of the length does not turn the vector.
            radius: 2.0 * f64::EPSILON,
            place,
            multiplicity: Some(multiplicity(root, problem)),
            alpha: None,
        };
        self.polished = Some(Polished { zero, wanted });
    }

    pub fn island(&self, problem: &Problem) -> Option<ZeroRegion> {
        let point = self.polished.as_ref()?.zero.point.clone();
        Some(ZeroRegion { point, region: self.region.patch().picture(&problem.scale) })
    }
}

/// The same ray in doubles, with a largest coordinate near 1.
pub fn in_range(ray: &[Dyadic]) -> Vec<f64> {
    let top = ray.iter().map(Dyadic::order).max().unwrap_or(0);
    ray.iter().map(|x| x.clone().times_power_of_two(-top).to_f64()).collect()
}

/// The user's homogeneous coordinates, each to `BITS` bits, or 0 if it cannot be told from 0.
fn coordinates(root: &mut Root, problem: &Problem, place: Place, stop: &dyn Fn() -> bool) -> Vec<Dyadic> {
    let all = 0..=problem.n;
    let orders = |root: &Root, j: usize| {
        let (centre, radius) = root.enclosure.coordinate(j);
        (centre.order() + problem.scale[j], radius.order() + problem.scale[j])
    };
    loop {
        let sizes = all.clone().map(|j| orders(root, j).0);
        let unit = if place == Place::Affine { orders(root, 0).0 } else { sizes.max().unwrap_or(0) };
        if all.clone().all(|j| orders(root, j).1 <= unit - BITS) {
            break;
        }
        root.refine(problem);
    }
    let effort = root.precision() + 128 + 2 * problem.coefficient_bits;
    let mut x = Vec::new();
    for j in all {
        let vanishes = root.sign(problem, &[(j, Dyadic::ONE)], effort, stop).is_none_or(Ordering::is_eq);
        while !vanishes && orders(root, j).1 > orders(root, j).0 - BITS {
            root.refine(problem);
        }
        let centre = root.enclosure.coordinate(j).0.clone();
        x.push(if vanishes { Dyadic::ZERO } else { centre.times_power_of_two(problem.scale[j]) });
    }
    x
}

/// With R = p/q, |xⱼ| ≤ R where qXⱼ − pX₀ and qXⱼ + pX₀ do not have the same strict sign.
pub fn is_within(
    root: &mut Root,
    problem: &Problem,
    radius: f64,
    effort: i64,
    stop: &dyn Fn() -> bool,
) -> Option<bool> {
    let (p, q) = as_decimal(radius).into_parts();
    let mut decided = true;
    for j in 1..=problem.n {
        let mut sign = |p: IBig| {
            let form = [(j, Dyadic::new(q.clone().into(), problem.scale[j])), (0, p.into())];
            root.sign(problem, &form, effort, stop)
        };
        match (sign(p.clone()), sign(-&p)) {
            (Some(a), Some(b)) if a == b && a.is_ne() => return Some(false),
            (Some(_), Some(_)) => {}
            _ => decided = false,
        }
    }
    decided.then_some(true)
}

/// For n = 1, that of the one square-free factor that changes sign across the enclosure.
fn multiplicity(root: &Root, problem: &Problem) -> u32 {
    let Some(((_, last), others)) = problem.factors.split_last() else { return 1 };
    let end = |direction: f64| -> Vec<_> {
        let coordinate = |j: usize| {
            let (centre, radius) = root.enclosure.coordinate(j);
            (Dyadic::from_f64(direction) * radius + centre).times_power_of_two(problem.scale[j])
        };
        vec![coordinate(0), coordinate(1)]
    };
    let changing =
        others.iter().find(|(factor, _)| factor.at(&end(-1.0)).sign() != factor.at(&end(1.0)).sign());
    changing.map_or(*last, |factor| factor.1)
}
