//! Works outward through growing boxes, so that a run that cannot finish has still proved one.

use super::cell::Side;
use super::frame::Frame;
use super::horizon::{Horizon, next_rung};
use super::pile::Pile;
use super::problem::Problem;
use crate::numeric::times_power_of_two;

/// The last box, in units of the largest scale of a variable.
const CEILING: f64 = 1e6;

/// A smaller box is never reason to stop.
const LEAST_USEFUL: f64 = 10.0;

/// After a box that took less work than this, the next is ten times as large.
const CHEAP: u64 = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Unused,
    Climbing,
    /// The last box is done, and only the neighbourhood of infinity is left.
    Over,
}

pub struct Ladder {
    pub stage: Stage,
    pub horizon: Option<Horizon>,
    /// The cells past the horizon.
    pub beyond: Pile,
    /// Whether the work was seen to gather at infinity.
    is_degenerate: bool,
    within: Option<f64>,
    /// The least and greatest scale of a variable, counting 1 as one.
    scales: [f64; 2],
    /// The last box that was finished, and the work done by then.
    reached: (f64, u64),
    /// The work done when a useful box was first finished.
    useful_at: Option<u64>,
}

impl Ladder {
    pub fn new(problem: &Problem, within: Option<f64>) -> Self {
        let sizes = problem.scale.iter().map(|&s| times_power_of_two(1.0, s.clamp(-900, 900)));
        Self {
            stage: Stage::Unused,
            horizon: within.map(|radius| Horizon::new(radius, true, &problem.scale)),
            beyond: Pile::default(),
            is_degenerate: false,
            within,
            scales: [sizes.clone().fold(1.0, f64::min), sizes.fold(1.0, f64::max)],
            reached: (0.0, 0),
            useful_at: None,
        }
    }

    /// Does nothing a second time, or for homogeneous input.
    pub fn start(&mut self, problem: &Problem, is_degenerate: bool) {
        if problem.affine && self.stage == Stage::Unused {
            (self.stage, self.is_degenerate) = (Stage::Climbing, is_degenerate);
            self.stand_at(problem, next_rung(self.scales[0]));
        }
    }

    fn ceiling(&self) -> f64 {
        self.within.unwrap_or_else(|| next_rung(0.99 * CEILING * self.scales[1]))
    }

    fn stand_at(&mut self, problem: &Problem, radius: f64) {
        // Cutting wide cells along every box would multiply the work of a regular system.
        let is_sharp = self.is_degenerate || radius >= 16.0 * self.scales[1] || radius >= self.ceiling();
        self.horizon = Some(Horizon::new(radius.min(self.ceiling()), is_sharp, &problem.scale));
    }

    /// Moves on from a finished box, and returns the cells that come into view.
    pub fn climb(&mut self, problem: &Problem, spent: u64) -> Pile {
        let Some(mut radius) = self.horizon.as_ref().map(|horizon| horizon.radius) else {
            return Pile::default();
        };
        let was_cheap = spent - self.reached.1 < CHEAP;
        self.reached = (radius, spent);
        self.useful_at = self.useful_at.or((radius >= LEAST_USEFUL).then_some(spent));
        if radius >= self.ceiling() {
            if self.within.is_some() {
                return Pile::default();
            }
            (self.stage, self.horizon) = (Stage::Over, None);
            return std::mem::take(&mut self.beyond);
        }
        let nearest =
            self.beyond.patches().map(|patch| patch.nearest(&problem.scale)).fold(self.ceiling(), f64::min);
        radius = if was_cheap { 9.0 * radius } else { radius }.max(nearest);
        self.stand_at(problem, next_rung(radius));
        let is_visible = |frame: &Frame, sides: &[Side]| {
            !self.horizon.as_ref().is_some_and(|horizon| horizon.hides(frame, sides))
        };
        let mut piles =
            std::mem::take(&mut self.beyond).parted(2, |frame, sides| is_visible(frame, sides).into());
        self.beyond = piles.swap_remove(0);
        piles.swap_remove(0)
    }

    /// Whether whatever is still open is probably so because of infinity.
    pub fn blames_infinity(&self) -> bool {
        self.is_degenerate && self.useful_at.is_some()
    }

    /// Whether [`Self::climb`] has anything to do.
    pub fn can_climb(&self) -> bool {
        self.stage == Stage::Climbing
            && !self.beyond.is_empty()
            && self.within.is_none_or(|radius| self.reached.0 < radius)
    }

    /// Whether larger boxes have stopped being worth their cost. `largest` is the size of the
    /// largest solution so far.
    pub fn is_exhausted(&self, spent: u64, patience: u64, largest: f64) -> bool {
        let patience = if self.reached.0 >= 100.0 * largest.max(1.0) { patience } else { 2 * patience };
        self.stage == Stage::Climbing
            && self.within.is_none()
            && self.useful_at.is_some_and(|work| spent >= patience.max(4 * work))
    }
}
