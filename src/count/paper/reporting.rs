//! Components and unresolved clusters, in the terms of the report.

use dashu_ratio::RBig;

use super::unresolved::{Cluster, Diagnosis};
use crate::alpha::FloatSystem;
use crate::count::api::{Cause, Place, Unresolved, Zero};
use crate::poly::System;
use crate::sphere::{Cap, Point};

/// Zeros at infinity are recognised when their coordinates are fractions with at most this denominator.
const LARGEST_DENOMINATOR: i32 = 1000;
/// A number this near an integer is guessed to be one. The guess is then checked exactly.
const INTEGER_TOLERANCE: f64 = 1e-7;
/// A double zero is located to about half the digits, so a smaller coordinate has no reliable sign.
const NEGLIGIBLE_COORDINATE: f64 = 1e-7;

/// Whichever of ±x is positive in its first coordinate of size above `negligible`.
fn with_canonical_sign(x: Point, negligible: f64) -> Point {
    let flipped = -x;
    if x.iter().find(|c| c.abs() > negligible).is_some_and(|&c| c < 0.0) { flipped } else { -flipped }
}

fn dehomogenized(x: &[f64]) -> Vec<f64> {
    x[1..].iter().map(|coordinate| coordinate / x[0]).collect()
}

/// The zero whose basin this is (Theorem 1.1(5)).
pub(super) fn zero(basin: &Cap, exact: &System, system: &FloatSystem) -> Zero {
    let radius = system.proximity_theorem(&basin.centre).unwrap_or(basin.radius);
    let point = with_canonical_sign(basin.centre, radius);
    let place = if exact.is_homogeneous() {
        Place::Projective
    } else if point[0] > radius {
        Place::Affine
    } else if has_rational_zero_at_infinity(exact, basin) {
        Place::Infinity
    } else {
        Place::Undecided
    };
    Zero {
        point: point.to_vec(),
        affine: (place == Place::Affine).then(|| dehomogenized(&point)),
        radius,
        place,
        multiplicity: Some(1),
        alpha: system.alpha_bar(&point),
        exact: vec![None; exact.variables().len()],
        digits: None,
        minimal_polynomials: None,
    }
}

/// Guesses a point of the basin with X0 = 0 and simple coordinates, and checks it exactly.
fn has_rational_zero_at_infinity(system: &System, basin: &Cap) -> bool {
    let x = &basin.centre;
    let largest = x.iter().fold(0.0, |most, c| c.abs().max(most));
    let scaled = |j: usize, by: i32| if j == 0 { 0.0 } else { x[j] / largest * f64::from(by) };
    let is_whole = |value: f64| (value - value.round()).abs() < INTEGER_TOLERANCE;
    let Some(denominator) =
        (1..=LARGEST_DENOMINATOR).find(|&by| (1..x.len()).all(|j| is_whole(scaled(j, by))))
    else {
        return false;
    };
    let guess = Point::from_fn(x.len(), |j| scaled(j, denominator).round());
    let whole: Vec<RBig> = guess.iter().map(|&c| RBig::from(c as i32)).collect();
    basin.holds_either(&Cap { centre: Point::unit(&guess), radius: 4.0 * f64::EPSILON })
        && system.forms().iter().all(|form| {
            let terms = form.terms().iter().filter(|(monomial, _)| monomial[0] == 0);
            let values = terms.map(|(monomial, coefficient)| {
                (1..x.len()).fold(coefficient.clone(), |term, j| term * whole[j].pow(monomial[j] as isize))
            });
            values.fold(RBig::ZERO, |sum, value| sum + value).is_zero()
        })
}

pub(super) fn unresolved(cluster: &Cluster, system: &System) -> Unresolved {
    let (point, radius) = (with_canonical_sign(cluster.point, NEGLIGIBLE_COORDINATE), cluster.radius());
    let (cause, reason) = match cluster.diagnosis {
        Diagnosis::MultipleZero => (
            Cause::MultipleZero,
            "There seems to be a multiple zero here, or zeros too close to tell apart. No grid point near it \
             passes the α test, so test (ii) fails at every level.",
        ),
        Diagnosis::Curve => (
            Cause::Curve,
            "There seems to be a curve of zeros here. No grid point near it passes the α test, so test (ii) \
             fails at every level.",
        ),
        Diagnosis::Infinity => (
            Cause::Infinity,
            "The system seems to be degenerate at infinity. The paper's methods count zeros there too, so \
             test (ii) fails at every level; the adaptive method can leave infinity out.",
        ),
        Diagnosis::Flat => (
            Cause::Budget,
            "Beside its coefficients, an equation is so small here that double precision cannot tell it from \
             0, so test (ii) fails at every level. The adaptive method can raise its precision.",
        ),
        Diagnosis::IllConditioned => (
            Cause::Budget,
            "The system is too ill-conditioned here for double precision, so test (ii) fails at every \
             level. The adaptive method can raise its precision.",
        ),
        Diagnosis::Unfinished => {
            (Cause::Budget, "The run ended before the grid was fine enough to find or exclude a zero here.")
        }
    };
    let is_finite = !system.is_homogeneous() && cause != Cause::Infinity && point[0] > radius;
    Unresolved {
        point: point.to_vec(),
        affine: is_finite.then(|| dehomogenized(&point)),
        radius,
        cause,
        reason: reason.to_owned(),
    }
}
