//! What a report says of a zero: its coordinates, whether it is at infinity, and its multiplicity.
//!
//! Only with one unknown can that exceed 1: the search is then for the simple zeros of the square-free part.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::enclosure::ZeroEnclosure;
use crate::algebra::task::{Meter, finish};
use crate::count::adaptive::equations::Problem;
use crate::count::coordinates::{self, Refinable};
use crate::count::findings::Membership;
use crate::count::report::{Place, Zero};
use crate::numeric::{Ball, Dyadic};
use crate::poly::{IntegerPolynomial, Monomial};

/// How far to refine for a sign: so many more bits, and so many for each bit of the coefficients.
const SIGN_BITS: [i64; 2] = [4096, 4];
/// Where the height bound is out of that reach, so many more bits are tried, for a rational zero.
const GUESS_BITS: i64 = 64;

/// In a system of more terms a quadratic coordinate is rare, and guessing would be a good part of the run.
const SPARSE_TERMS: usize = 128;

#[derive(Clone)]
pub struct Polished {
    pub zero: Zero,
    pub membership: Membership,
}

/// What is asked of each zero.
#[derive(Clone, Copy, Default)]
pub struct Request {
    /// The radius of the box that was asked for.
    pub within: Option<f64>,
    pub digits: Option<u32>,
}

struct SimpleZero<'a> {
    enclosure: &'a mut ZeroEnclosure,
    problem: &'a Problem,
    /// Whether a claim rests on the next signs, which are then tried in full even if 0 cannot be proved.
    is_decisive: bool,
    /// How many of the coordinates it has.
    size: usize,
    stop: &'a dyn Fn() -> bool,
}

impl SimpleZero<'_> {
    fn membership(&mut self, place: Place, radius: f64) -> Membership {
        match place {
            Place::Affine => finish(async |meter| coordinates::membership(self, radius, meter).await),
            Place::Infinity => Membership::Outside,
            _ => Membership::Undecided,
        }
    }

    fn reach(&self) -> i64 {
        SIGN_BITS[0] + SIGN_BITS[1] * self.problem.coefficient_bits
    }
}

impl Refinable for SimpleZero<'_> {
    fn coordinates(&self) -> Vec<Ball> {
        let mut coordinates = self.enclosure.coordinates(self.problem);
        coordinates.truncate(self.size);
        coordinates
    }

    async fn refine(&mut self, _bits: i64, _meter: &Meter) {
        self.enclosure.refine(self.problem);
    }

    async fn vanishes(&mut self, form: &IntegerPolynomial, _meter: &Meter) -> Option<bool> {
        let separation = self.problem.separation_bits(form.degree() as i64, form.norm_bits() as i64);
        let more = if self.is_decisive || separation <= self.reach() { self.reach() } else { GUESS_BITS };
        self.enclosure
            .sign(self.problem, form, self.enclosure.precision() + more, self.stop)
            .map(Ordering::is_eq)
    }

    fn closed_form_bits(&self) -> [i64; 2] {
        let Problem { height, bezout, coefficient_bits, ref scale, .. } = *self.problem;
        let unscaled = height.saturating_add(2 * scale.iter().map(|s| s.abs()).max().unwrap_or(0));
        let [linear, quadratic] = coordinates::closed_form_bits(unscaled.max(coefficient_bits), bezout);
        let terms: usize = self.problem.forms.iter().map(|form| form.terms().len()).sum();
        let is_worth_a_guess = terms <= SPARSE_TERMS && self.problem.separation_bits(2, 2) <= self.reach();
        [linear, if is_worth_a_guess { quadratic } else { 0 }]
    }

    fn must_stop(&self) -> bool {
        (self.stop)()
    }
}

/// Decides where a zero lies, and describes it.
pub(super) fn polish(
    enclosure: &mut ZeroEnclosure,
    problem: &Problem,
    request: Request,
    stop: &dyn Fn() -> bool,
) -> Polished {
    enclosure.refine(problem);
    let multiplicity = multiplicity(enclosure, problem);
    let mut simple = SimpleZero { enclosure, problem, is_decisive: true, size: problem.n + 1, stop };
    finish(async |meter| {
        let first = IntegerPolynomial::new(vec![(Monomial::power(0, 1), IBig::ONE)]);
        let place = match if problem.is_affine { Some(simple.vanishes(&first, meter).await) } else { None } {
            None => Place::Projective,
            Some(Some(true)) => Place::Infinity,
            Some(Some(false)) => Place::Affine,
            Some(None) => Place::Undecided,
        };
        let mut membership =
            request.within.map_or(Membership::Inside, |radius| simple.membership(place, radius));
        if let Some(filter) = problem.filter.as_ref().filter(|_| place == Place::Affine) {
            membership = filter.membership(&mut simple, meter).await;
            simple.size = filter.unknowns + 1;
        }
        simple.is_decisive = false;
        let mut zero = coordinates::describe(&mut simple, place, Some(multiplicity), meter).await;
        if let Some(count) = request.digits {
            zero.digits = coordinates::digits(&mut simple, &zero, count, meter).await;
        }
        Polished { zero, membership }
    })
}

/// Whether a zero is in [-R, R]ⁿ, as far as the height bound is within reach.
pub fn membership(enclosure: &mut ZeroEnclosure, problem: &Problem, place: Place, radius: f64) -> Membership {
    SimpleZero { enclosure, problem, is_decisive: false, size: problem.n + 1, stop: &|| false }
        .membership(place, radius)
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
