//! What a prover has found, and the claims that follow from it. This is the only place where a proved
//! count is claimed.
//!
//! A prover never fills in a [`Report`]. It lists the zeros that it has proved and the regions that it has
//! left open, in the user's coordinates. Each
//! region that stays open is an [`Unresolved`] one of the report.
//!
//! | claim | is made when |
//! | --- | --- |
//! | `affine.count` | no region is open, and each zero is known to be affine or at infinity |
//! | `count` | no region is open, and nor is infinity itself |
//! | `affine.at_infinity` | each zero's place is known, infinity is not open, and no open region reaches it |
//! | `affine.complete_within` is R | every open region, and every zero too far out to be given as a solution, is outside [-R, R]ⁿ |
//!
//! If the question is only about a box, the last is the only claim that is made.

#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::f64::consts::FRAC_PI_2;

use super::filter::Demand;
use super::options::Method;
use super::report::{Affine, Cause, Place, Report, Status, Stop, Unresolved, Zero};
use crate::alpha::FloatSystem;
use crate::numeric::decimal::round_down;
use crate::poly::System;
use crate::sorting::Sorting;

/// Just over π/2. A cap of this radius, with its antipode, is the whole sphere.
pub(crate) const RIGHT_ANGLE: f64 = FRAC_PI_2.next_up();

/// Invariant: the zeros exist and are distinct, and every other real zero that the question is about lies
/// in an open region, or at infinity if that is open.
pub(crate) struct Findings {
    /// The question is about the solutions in [-R, R]ⁿ for this R, or else about all projective zeros.
    pub within: Option<f64>,
    pub zeros: Vec<ProvedZero>,
    pub open: Vec<OpenRegion>,
    /// Whether zeros with X0 = 0 may be missing, in no region.
    pub is_infinity_open: bool,
    /// Whether the real solutions are proved to be infinitely many.
    pub is_infinite: bool,
    /// A guess, for the regions' reasons.
    pub complex_solutions_seem_infinite: bool,
}

/// The real zeros with X0 = 0 that are proved, and whether there is no other.
#[derive(Clone, Default)]
pub(crate) struct AtInfinity {
    pub zeros: Vec<ProvedZero>,
    pub is_closed: bool,
}

#[derive(Clone)]
pub(crate) struct ProvedZero {
    /// Its `alpha` is filled in here.
    pub zero: Zero,
    pub membership: Membership,
    /// Less than its max |xⱼ| if it is affine, or 0.
    pub least_norm: f64,
}

/// Whether a zero is one of those that the question is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Membership {
    Inside,
    Outside,
    Undecided,
    /// It is only a candidate: the polynomial of this demand has this sign there. Findings never hold one.
    Fails(Demand, Ordering),
}

impl ProvedZero {
    /// Of a zero whose coordinates are correctly rounded.
    pub fn described(zero: Zero, membership: Membership) -> Self {
        // A coordinate is within half a place of its double, which is infinite only past the largest.
        let largest = zero.affine.as_ref().map(|x| x.iter().fold(0.0, |largest, x| x.abs().max(largest)));
        let least_norm = largest.unwrap_or(if zero.place == Place::Affine { f64::MAX } else { 0.0 });
        Self { zero, membership, least_norm: least_norm.next_down().max(0.0) }
    }
}

/// A set that may hold zeros which are not listed.
pub(crate) struct OpenRegion {
    /// It lies within the angle `radius` of this unit vector or its antipode.
    pub point: Vec<f64>,
    pub radius: f64,
    /// Less than max |xⱼ| at each of its affine points, or 0.
    pub least_norm: f64,
    /// False only if X0 ≠ 0 throughout.
    pub reaches_infinity: bool,
    /// A guess.
    pub cause: Cause,
}

/// Whether a set with this least norm may meet [-R, R]ⁿ, for any R that rounds to `radius`.
pub(crate) fn may_meet_box(least_norm: f64, radius: f64) -> bool {
    least_norm <= radius.next_up()
}

impl Findings {
    /// Nothing is proved, and all of the sphere is open.
    pub fn nothing(system: &System) -> Self {
        let point = (0..=system.dimension()).map(|j| f64::from(j == 0)).collect();
        let sphere = OpenRegion {
            point,
            radius: RIGHT_ANGLE,
            least_norm: 0.0,
            reaches_infinity: true,
            cause: Cause::Budget,
        };
        Self::new(None, Vec::new(), vec![sphere])
    }

    pub fn new(within: Option<f64>, zeros: Vec<ProvedZero>, open: Vec<OpenRegion>) -> Self {
        Self {
            within,
            zeros,
            open,
            is_infinity_open: false,
            is_infinite: false,
            complex_solutions_seem_infinite: false,
        }
    }

    /// `solutions` are all the real zeros that are not at infinity.
    pub fn of_all_solutions(
        within: Option<f64>,
        mut solutions: Vec<ProvedZero>,
        at_infinity: AtInfinity,
    ) -> Self {
        solutions.extend(at_infinity.zeros);
        Self { is_infinity_open: !at_infinity.is_closed, ..Self::new(within, solutions, Vec::new()) }
    }

    /// Gives the regions that were not searched the likelier cause.
    pub fn blame_a_curve(&mut self) {
        let unsearched = self.open.iter_mut().filter(|region| region.cause == Cause::Budget);
        unsearched.for_each(|region| region.cause = Cause::Curve);
    }

    pub fn at_infinity(&self) -> AtInfinity {
        let zeros = self.zeros.iter().filter(|proved| proved.zero.place == Place::Infinity);
        AtInfinity { zeros: zeros.cloned().collect(), is_closed: self.claims().2.at_infinity.is_some() }
    }

    pub fn status(&self) -> Status {
        self.claims().0
    }

    /// The report of a run that `stopped` ended, if anything did, after `evaluated` cells.
    pub fn report(&self, system: &System, stopped: Option<Stop>, evaluated: u64) -> Report {
        let (status, count, affine) = self.claims();
        let mut unresolved: Vec<_> = self
            .open
            .iter()
            .map(|region| region.describe(system, self.reason(region.cause, stopped)))
            .collect();
        unresolved.order_by(|a, b| {
            (a.cause, &a.affine, &a.point)
                .partial_cmp(&(b.cause, &b.affine, &b.point))
                .unwrap_or(Ordering::Equal)
        });
        Report {
            status,
            count,
            affine: (!system.is_homogeneous()).then_some(affine),
            zeros: self.listed_zeros(system),
            unresolved,
            stopped: stopped.filter(|_| status == Status::Partial),
            evaluated,
            ..Report::unknown(system, Method::Adaptive)
        }
    }

    /// The status, the projective count, and the answer for affine input.
    fn claims(&self) -> (Status, Option<usize>, Affine) {
        let status = |is_complete| if is_complete { Status::Complete } else { Status::Partial };
        let least_missing = self.least_missing_norm();
        let proved_box = (least_missing >= f64::MIN_POSITIVE).then(|| round_down(least_missing.next_down()));
        if let Some(radius) = self.within {
            let is_complete = !may_meet_box(least_missing, radius);
            let complete_within = if is_complete { Some(radius) } else { proved_box };
            return (
                status(is_complete),
                None,
                Affine { count: None, complete_within, at_infinity: None, infinite: self.is_infinite },
            );
        }
        let placed = |place: Place| self.zeros.iter().filter(|proved| proved.zero.place == place).count();
        let are_all_placed = placed(Place::Undecided) == 0;
        let is_complete = self.open.is_empty() && are_all_placed;
        let is_infinity_closed = are_all_placed
            && !self.is_infinity_open
            && !self.open.iter().any(|region| region.reaches_infinity);
        let affine = Affine {
            count: is_complete.then(|| placed(Place::Affine)),
            complete_within: proved_box.filter(|_| !is_complete),
            at_infinity: is_infinity_closed.then(|| placed(Place::Infinity)),
            infinite: self.is_infinite,
        };
        (
            status(is_complete),
            (self.open.is_empty() && !self.is_infinity_open).then_some(self.zeros.len()),
            affine,
        )
    }

    /// Less than max |xⱼ| of any solution that the report does not give, or 0.
    fn least_missing_norm(&self) -> f64 {
        // A zero without coordinates is missing from a box's list just as one in an open region is.
        let is_missing = |ProvedZero { zero, membership, .. }: &&ProvedZero| {
            (zero.place != Place::Infinity && zero.affine.is_none()) || *membership == Membership::Undecided
        };
        let zeros = self.zeros.iter().filter(is_missing).map(|proved| proved.least_norm);
        zeros.chain(self.open.iter().map(|region| region.least_norm)).fold(f64::MAX, f64::min)
    }

    /// Whether a zero is known to be outside the box asked for. Its norm can show that where an interrupted
    /// test did not; it then no longer keeps the box from being complete, so it must not be listed.
    fn is_outside(&self, proved: &ProvedZero) -> bool {
        proved.membership == Membership::Outside
            || self.within.is_some_and(|radius| !may_meet_box(proved.least_norm, radius))
    }

    fn reason(&self, cause: Cause, stopped: Option<Stop>) -> &'static str {
        match cause {
            Cause::Curve if self.is_infinite => {
                "the solutions are infinitely many, and those that are not listed lie here or in another such region"
            }
            Cause::MultipleZero | Cause::Infinity if self.complex_solutions_seem_infinite => {
                "the complex solutions seem to form a curve or more, and the real ones here could not be decided"
            }
            _ => reason(cause, stopped),
        }
    }

    /// Solutions first, by their coordinates; then the other zeros.
    fn listed_zeros(&self, system: &System) -> Vec<Zero> {
        let wanted = self.zeros.iter().filter(|proved| !self.is_outside(proved));
        let mut zeros: Vec<_> = wanted.map(|proved| proved.zero.clone()).collect();
        fn key(zero: &Zero) -> (Place, bool, &[f64]) {
            (zero.place, zero.affine.is_none(), zero.affine.as_ref().unwrap_or(&zero.point))
        }
        zeros.order_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(Ordering::Equal));
        if !zeros.is_empty() {
            let system = FloatSystem::normalized(system);
            let simple = zeros.iter_mut().filter(|zero| zero.multiplicity == Some(1));
            simple.for_each(|zero| zero.alpha = system.alpha_bar(&zero.point));
        }
        zeros
    }
}

impl OpenRegion {
    fn describe(&self, system: &System, reason: &str) -> Unresolved {
        let affine = (!system.is_homogeneous() && !self.reaches_infinity)
            .then(|| self.point[1..].iter().map(|x| x / self.point[0]).collect::<Vec<_>>());
        Unresolved {
            point: self.point.clone(),
            affine: affine.filter(|x| x.iter().all(|x| x.is_finite())),
            radius: self.radius,
            cause: self.cause,
            reason: reason.to_owned(),
        }
    }
}

fn reason(cause: Cause, stopped: Option<Stop>) -> &'static str {
    match (cause, stopped) {
        (Cause::MultipleZero, _) => {
            "probably a multiple zero: the equations touch here instead of crossing, so a tiny change could split the zero or remove it"
        }
        (Cause::Curve, _) => {
            "probably a whole curve or surface of zeros, which would make them infinitely many"
        }
        (Cause::Infinity, _) => {
            "the equations probably touch or overlap at infinity, so very distant solutions cannot be ruled out"
        }
        (Cause::Budget, Some(Stop::Time)) => "time ran out before this region was searched to the end",
        (Cause::Budget, Some(Stop::Memory)) => "memory ran out before this region was searched to the end",
        (Cause::Budget, Some(_)) => "the run was stopped before this region was searched to the end",
        (Cause::Budget, None) => "this region is still being searched",
    }
}
