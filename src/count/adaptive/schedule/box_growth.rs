//! Works outward through search boxes of radius 2, 5, 10, 20, …, so that a run which cannot finish has
//! still proved one.

use crate::count::adaptive::equations::{Problem, Work};
use crate::count::adaptive::open_cells::{ListId, Moves, OpenCells};
use crate::count::adaptive::prune::{Boundary, SearchBox};
use crate::numeric::decimal::next_round_number;
use crate::numeric::times_power_of_two;

/// The last box is the next round number above this many times the largest scale of a variable: about 10⁶.
const LAST_BOX: f64 = 0.99 * 1e6;
/// Scales count for at most 2 to this power and its inverse, which keeps every radius a normal double.
const SCALE_BITS: i64 = 900;
/// From this many times the largest scale on, few cells meet the boundary, so cutting them is cheap.
const CUT_FROM: f64 = 16.0;

/// After a box that took less work than this, the next is the round number above [`LEAP`] times it.
const CHEAP_BOX: Work = 1 << 22;
const LEAP: f64 = 9.0;

/// A smaller box tells the user too little to be a reason to stop.
const USEFUL_RADIUS: f64 = 10.0;
/// Growth goes on for at least this many times the work that the first useful box took.
const USEFUL_WORK_FACTOR: Work = 4;

/// Why a search box is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Motive {
    /// The work gathers at infinity.
    DegenerateInfinity,
    LongRun,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Never,
    NotStarted,
    Growing,
    /// Only the neighbourhood of infinity is left.
    PastLastBox,
}

pub struct BoxGrowth {
    phase: Phase,
    motive: Option<Motive>,
    search_box: Option<SearchBox>,
    /// The radius of the box that was asked for, which is then the last.
    within: Option<f64>,
    /// The least and greatest scale of a variable, counting 1 as one.
    scales: [f64; 2],
    /// The last box that was finished, and the work done by then.
    finished_radius: f64,
    finished_at: Work,
    /// The work done when a useful box was first finished.
    useful_at: Option<Work>,
}

impl BoxGrowth {
    /// `within` is the radius of the box asked for. Unless it `may_start`, there is never a search box.
    pub fn new(problem: &Problem, within: Option<f64>, may_start: bool) -> Self {
        let sizes = problem.scale.iter().map(|&s| times_power_of_two(1.0, s.clamp(-SCALE_BITS, SCALE_BITS)));
        Self {
            phase: if may_start && problem.is_affine { Phase::NotStarted } else { Phase::Never },
            motive: None,
            search_box: within.map(|radius| SearchBox::new(radius, Boundary::Cut, &problem.scale)),
            within,
            scales: [sizes.clone().fold(1.0, f64::min), sizes.fold(1.0, f64::max)],
            finished_radius: 0.0,
            finished_at: 0,
            useful_at: None,
        }
    }

    pub fn search_box(&self) -> Option<&SearchBox> {
        self.search_box.as_ref()
    }

    pub fn is_past_last_box(&self) -> bool {
        self.phase == Phase::PastLastBox
    }

    /// Does nothing a second time.
    pub fn start(&mut self, problem: &Problem, motive: Motive) {
        if self.phase == Phase::NotStarted {
            (self.phase, self.motive) = (Phase::Growing, Some(motive));
            self.set_radius(problem, next_round_number(self.scales[0]));
        }
    }

    fn last_radius(&self) -> f64 {
        self.within.unwrap_or_else(|| next_round_number(LAST_BOX * self.scales[1]))
    }

    fn set_radius(&mut self, problem: &Problem, radius: f64) -> &SearchBox {
        // Cutting wide cells along every box would multiply the work of a regular system.
        let is_cut = self.motive == Some(Motive::DegenerateInfinity)
            || radius >= CUT_FROM * self.scales[1]
            || radius >= self.last_radius();
        let boundary = if is_cut { Boundary::Cut } else { Boundary::Ignored };
        self.search_box.insert(SearchBox::new(radius.min(self.last_radius()), boundary, &problem.scale))
    }

    /// Whether [`Self::grow`] has anything to do.
    pub fn can_grow(&self, open: &OpenCells) -> bool {
        self.phase == Phase::Growing
            && !open.deferred().is_empty()
            && self.within.is_none_or(|radius| self.finished_radius < radius)
    }

    /// Moves on from a finished box. Returns the list of the cells that are no longer deferred.
    pub fn grow(&mut self, problem: &Problem, open: &mut Moves, spent: Work) -> Option<ListId> {
        let radius = self.search_box.as_ref()?.radius;
        let was_cheap = spent - self.finished_at < CHEAP_BOX;
        (self.finished_radius, self.finished_at) = (radius, spent);
        self.useful_at = self.useful_at.or((radius >= USEFUL_RADIUS).then_some(spent));
        if radius >= self.last_radius() {
            if self.within.is_some() {
                return None;
            }
            (self.phase, self.search_box) = (Phase::PastLastBox, None);
            return Some(open.recall_all());
        }
        let norms = open.deferred().projective_boxes().map(|bounds| bounds.least_norm(&problem.scale));
        let nearest = norms.fold(self.last_radius(), f64::min);
        let radius = next_round_number(if was_cheap { LEAP * radius } else { radius }.max(nearest));
        let search_box = self.set_radius(problem, radius);
        Some(open.recall(|chart, sides| !search_box.is_outside(chart, sides)))
    }

    pub fn motive(&self) -> Option<Motive> {
        self.motive
    }

    /// Whether whatever is still open is probably so because of infinity.
    pub fn blames_infinity(&self) -> bool {
        self.motive == Some(Motive::DegenerateInfinity) && self.useful_at.is_some()
    }

    /// Whether larger boxes have stopped being worth their cost.
    pub fn is_exhausted(&self, spent: Work, budget: Work) -> bool {
        self.phase == Phase::Growing
            && self.within.is_none()
            && self.useful_at.is_some_and(|work| spent >= budget.max(USEFUL_WORK_FACTOR * work))
    }
}
