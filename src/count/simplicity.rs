//! Which real zeros are simple, as far as a little of the adaptive method's work proves it.
//!
//! To double precision an ill-conditioned zero looks singular, so the paper's methods ask here before they
//! call it that. docs/algorithm.md has the argument, under "When it cannot halt".

use serde::Serialize;

use super::api::{Options, Place, Report, Step, Stop};
use super::{Budget, adaptive};
use crate::poly::System;
use crate::sphere::{Cap, Point, ray_distance};

/// Some tenths of a second. More would settle larger systems, and delay every report of a singular one.
const WORK: u64 = 1 << 31;
/// Once a zero is proved multiple the search cannot end, and goes on only to part the other zeros from it.
const WORK_BESIDE_MULTIPLE_ZERO: u64 = 1 << 27;
/// A multiple zero is looked for after this much work, and at each doubling of it.
const FIRST_LOOK: u64 = 1 << 22;
/// Covers the rounding of an angle between two unit vectors.
const ANGLE_ERROR: f64 = 1e-14;

/// What is proved of the real projective zeros, those at infinity included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Simplicity {
    /// Every one is simple. There may be none.
    Simple,
    /// Df is singular at one of them.
    Multiple,
    Unknown,
}

/// A cap that, with its antipode, may hold a zero that is not simple.
#[derive(Clone, Copy, Debug)]
pub(super) struct SuspectCap {
    pub cap: Cap,
    /// False only if X0 ≠ 0 at every such zero in it.
    pub reaches_infinity: bool,
}

impl SuspectCap {
    /// False only if it shares no ray with `other`.
    pub fn may_meet(&self, other: &Cap) -> bool {
        ray_distance(&self.cap.centre, &other.centre) <= self.cap.radius + other.radius + ANGLE_ERROR
    }
}

/// What a [`SimplicityCheck`] has proved.
#[derive(Clone, Debug)]
pub(super) struct SimplicityProof {
    pub zeros: Simplicity,
    /// Every real zero outside these is simple.
    pub suspects: Vec<SuspectCap>,
    pub simple_zeros: Vec<Point>,
    /// Set if time ran out or the caller cancelled before the check had done its work.
    pub interrupted: Option<Stop>,
}

/// An adaptive count of all projective zeros, which ends after a fixed amount of work.
pub(super) struct SimplicityCheck {
    stepper: Box<adaptive::Stepper>,
    has_singular_zero: bool,
    next_look: u64,
}

impl SimplicityCheck {
    pub fn new(system: &System, budget: Budget) -> Self {
        let options = Options { threads: 1, memory: budget.memory, ..Options::default() };
        let stepper = Box::new(adaptive::Stepper::new(system, &options, budget));
        Self { stepper, has_singular_zero: false, next_look: FIRST_LOOK }
    }

    /// Does a few milliseconds of work. Returns the outcome when there is no more to do.
    pub fn step(&mut self) -> Option<SimplicityProof> {
        let (step, work) = (self.stepper.step(), self.stepper.work());
        let limit = if self.has_singular_zero { WORK_BESIDE_MULTIPLE_ZERO } else { WORK };
        let is_over = step == Step::Done || work > limit;
        if !self.has_singular_zero && (is_over || work >= self.next_look) {
            (self.has_singular_zero, self.next_look) = (self.stepper.has_singular_zero(), 2 * work);
        }
        is_over.then(|| self.proof(&self.stepper.report()))
    }

    /// With one unknown a complete count includes multiple zeros, so each zero's multiplicity is read.
    fn proof(&self, report: &Report) -> SimplicityProof {
        let suspect = |point: &[f64], radius, reaches_infinity| SuspectCap {
            cap: Cap { centre: Point::new(point), radius },
            reaches_infinity,
        };
        let (simple, multiple): (Vec<_>, Vec<_>) =
            report.zeros.iter().partition(|zero| zero.multiplicity == Some(1));
        let suspects: Vec<_> = (multiple.iter())
            .map(|zero| suspect(&zero.point, zero.radius, zero.place != Place::Affine))
            .chain(
                report.unresolved.iter().map(|open| suspect(&open.point, open.radius, open.affine.is_none())),
            )
            .collect();
        let zeros = match () {
            () if self.has_singular_zero || !multiple.is_empty() => Simplicity::Multiple,
            () if report.count.is_some() => Simplicity::Simple,
            () => Simplicity::Unknown,
        };
        SimplicityProof {
            zeros,
            suspects,
            simple_zeros: simple.iter().map(|zero| Point::new(&zero.point)).collect(),
            interrupted: report.stopped.filter(|stop| matches!(stop, Stop::Time | Stop::Cancelled)),
        }
    }
}
