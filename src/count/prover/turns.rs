//! How much work the subdivision and the algebra each get. This is policy: it can cost time, and cannot make
//! an answer wrong.

use crate::algebra::task::{Meter, Work};
use crate::count::adaptive;
use crate::count::api::Options;
use crate::count::exact::Outcome;
use crate::poly::System;

/// The prover that is favoured gets this many times the other's work.
const FAVOUR: Work = 16;
/// The subdivision has this to itself, half a millisecond, in which small regular systems end.
const HEAD_START: Work = 1 << 22;
/// The algebra goes on once the subdivision has spent as much as it expects to, which at most doubles the lesser
/// cost. On a sparse system whose rounds still widen, this part of that is enough: it is mostly overestimated.
const WIDENING_PART: Work = 4;
/// Learning that cost gets an equal share by the same rule, but not in a run of under 16 milliseconds.
const LEARNING_START: Work = 1 << 27;
/// A system of at most so many terms is often degenerate in a way that is slow to show, and quick to learn. Until
/// then the algebra gets this part of the work.
const SPARSE_TERMS: usize = 100;
const SPARSE_PART: Work = 2;
/// A subdivision of this much work, an eighth of a second, takes its checker some seconds.
const QUICK_TO_CHECK: Work = 1 << 30;
/// Beside infinitely many solutions, the subdivision may go on so long to prove isolated ones. In the plane that
/// lets it end by itself. In space it seldom ends soon, and has only a first look.
const BESIDE_A_PLANE_CURVE: Work = 1 << 29;
const BESIDE_A_SPACE_CURVE: Work = 1 << 25;

pub struct Turns {
    /// A guess at the algebra's work, from the degrees and coefficients alone.
    likely_work: Work,
    is_sparse: bool,
    /// With one unknown the subdivision always ends, and the algebra adds nothing to the count.
    is_univariate: bool,
    /// Linear equations have no isolated solution beside infinitely many.
    beside_a_curve: Work,
    wants_certificate: bool,
    wants_polynomials: bool,
    /// The subdivision's rounds are being drawn.
    wants_rounds: bool,
    /// The subdivision may close a box that misses a curve or a multiple zero.
    has_box: bool,
}

impl Turns {
    pub fn new(system: &System, options: &Options, subdivision: &adaptive::Stepper) -> Self {
        let terms: usize = system.polynomials().iter().map(|f| f.terms().len()).sum();
        Self {
            is_sparse: terms <= SPARSE_TERMS,
            likely_work: subdivision.bounds().map_or(0, |bound| bound.likely_work()),
            is_univariate: system.dimension() == 1,
            beside_a_curve: match system.dimension() {
                _ if system.polynomials().iter().all(|f| f.degree() <= 1) => 0,
                2 => BESIDE_A_PLANE_CURVE,
                _ => BESIDE_A_SPACE_CURVE,
            },
            wants_certificate: options.certificate,
            wants_polynomials: options.minimal_polynomials && !system.is_homogeneous(),
            wants_rounds: options.snapshots,
            has_box: options.box_radius(system).is_some(),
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
        let is_far_from_end = self.is_sparse && subdivision.is_widening();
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

            (None, Some(total)) => {
                favoured * Work::from(work >= total / if is_far_from_end { WIDENING_PART } else { 1 })
            }
            (None, None)
                if is_far_from_end && work >= LEARNING_START.max(self.likely_work / WIDENING_PART) =>
            {
                work
            }
            (None, None) => work / if self.is_sparse { SPARSE_PART } else { FAVOUR },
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
                Outcome::Infinite => self.has_box || subdivision.work() < self.beside_a_curve,
                Outcome::Undecided(_) => true,
            }
    }
}
