//! How much work the subdivision and the algebra each get. This is policy: it can cost time, and cannot make
//! an answer wrong.

use crate::algebra::rur::HeightBound;
use crate::algebra::task::{Meter, Work};
use crate::count::adaptive;
use crate::count::api::Options;
use crate::count::exact::Outcome;
use crate::poly::System;

/// The prover that is favoured gets this many times the other's work.
const FAVOUR: Work = 16;
/// The subdivision has this to itself, half a millisecond, in which small regular systems end.
const HEAD_START: Work = 1 << 22;
/// The algebra learns its own cost once the subdivision has had this part of what it is likely to be.
const LEARNING_PART: Work = 8;
/// A subdivision of this much work, an eighth of a second, takes its checker some seconds.
const QUICK_TO_CHECK: Work = 1 << 30;
/// Beside infinitely many solutions, the subdivision may go on so long to prove the isolated ones.
const BESIDE_A_CURVE: Work = 1 << 29;

pub struct Turns {
    /// A guess at the algebra's work, from the degrees and coefficients alone.
    likely_work: Work,
    /// With one unknown the subdivision always ends, and the algebra adds nothing to the count.
    is_univariate: bool,
    wants_certificate: bool,
    wants_polynomials: bool,
    /// The subdivision's rounds are being drawn, or it may close a box that misses a curve of solutions.
    wants_rounds: bool,
    has_box: bool,
    pub algebra_work: Work,
}

impl Turns {
    pub fn new(system: &System, options: &Options, subdivision: &adaptive::Stepper) -> Self {
        Self {
            likely_work: subdivision.bounds().map_or(0, |bound: HeightBound| bound.likely_work()),
            is_univariate: system.dimension() == 1,
            wants_certificate: options.certificate,
            wants_polynomials: options.minimal_polynomials && !system.is_homogeneous(),
            wants_rounds: options.snapshots,
            has_box: options.box_radius(system).is_some(),
            algebra_work: 0,
        }
    }

    /// Whether the subdivision's certificate is of all its work, and would be checked in seconds.
    pub fn is_quick_to_check(&self, subdivision: &adaptive::Stepper) -> bool {
        subdivision.has_whole_trace() && (self.is_univariate || subdivision.work() <= QUICK_TO_CHECK)
    }

    /// The work in all that the algebra may have had before the subdivision's next round, if there is one.
    pub fn for_algebra(
        &self,
        subdivision: &adaptive::Stepper,
        is_complete: Option<bool>,
        algebra: &Meter,
    ) -> Work {
        let work = subdivision.work();
        let favoured = work.saturating_mul(FAVOUR);
        match (is_complete, algebra.forecast()) {
            (Some(false), _) => Work::MAX,
            (Some(true), _) if self.wants_polynomials => Work::MAX,
            (Some(true), _) if self.wants_certificate && !subdivision.has_whole_trace() => Work::MAX,
            (Some(true), _) if self.wants_certificate && !self.is_quick_to_check(subdivision) => favoured,
            (Some(true), _) => 0,
            _ if self.is_univariate => 0,
            _ if subdivision.is_stuck() => favoured,
            _ if work < HEAD_START => 0,
            // Waiting until the two costs are equal at most doubles the lesser one.
            (None, Some(total)) => favoured * Work::from(work >= total),
            (None, None) if work >= self.likely_work / LEARNING_PART => work,
            (None, None) => work / FAVOUR,
        }
    }

    /// Whether the subdivision has another round after the algebra has ended.
    pub fn subdivision_goes_on(&self, subdivision: &adaptive::Stepper, outcome: &Outcome) -> bool {
        self.wants_rounds
            || match outcome {
                // A certificate is of version 1 where that can say it.
                Outcome::Finite(answer) => {
                    self.wants_certificate
                        && (self.has_box
                            || (answer.is_simple() && !subdivision.has_singular_vertex_at_infinity()))
                        && self.is_quick_to_check(subdivision)
                }
                Outcome::Infinite => self.has_box || subdivision.work() <= BESIDE_A_CURVE,
                Outcome::Undecided(_) => true,
            }
    }
}
