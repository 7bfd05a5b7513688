//! Decides which cells come next, so that a hard spot starves nothing, and when to give up on one.
//!
//! Every decision depends on counted work, never on time, so a run that ends by itself always
//! ends in the same way. A unit of work is about 0.15 ns on a fast machine: 2³³ is a second.

use std::collections::BTreeMap;

use super::cell::{Cell, Cells};
use super::frame::Frame;
use super::ladder::{Ladder, Stage};
use super::patch::Patch;
use super::pile::{Batch, Gathering, Pile};
use super::problem::Problem;
use super::review::{self, Nature, Piece};
use super::survey::Survey;
use crate::count::api::Cause;

/// The work before a run is first reviewed, and before a group that comes of a review is.
const FIRST_REVIEW: u64 = 1 << 27;
const LEAST_REVIEW: u64 = 1 << 25;

/// From this much work on, even a regular system goes outward, in case it does not finish.
const LONG_RUN: u64 = 1 << 33;
/// Batches a round when memory is short. The newest go first, which is depth first.
const DEPTH_FIRST: usize = 256;

/// Cells that hang together, and share one allowance of work.
pub struct Group {
    pub pile: Pile,
    pub blurred: Gathering,
    nature: Nature,
    /// Whether it lies beyond the last box.
    is_far: bool,
    spent: u64,
    review_at: u64,
}

impl Group {
    fn new(pile: Pile, spent: u64, review_at: u64) -> Self {
        Self {
            pile,
            blurred: Gathering::default(),
            nature: Nature::Ordinary,
            is_far: false,
            spent,
            review_at,
        }
    }
}

pub struct Agenda {
    pub groups: Vec<Group>,
    pub ladder: Ladder,
    pub given_up: BTreeMap<Cause, Survey>,
    /// The work for hard spots in all, and for boxes past the useful ones.
    patience: u64,
    pub spent: u64,
}

/// What [`Agenda::revise`] needs to know of the run.
pub struct Situation<'a> {
    pub problem: &'a Problem,
    /// The largest coordinate of a solution so far.
    pub largest: f64,
    pub stop: &'a dyn Fn() -> bool,
    /// Is told of each pile that is given up on.
    pub on_giving_up: &'a mut dyn FnMut(&Pile),
}

impl Agenda {
    /// One cell for each face; its slot is the face's number.
    pub fn new(problem: &Problem, within: Option<f64>, patience: u64) -> Self {
        let (mut pile, sides) = (Pile::default(), vec![[-1.0, 1.0]; problem.n]);
        for frame in Frame::charts(problem) {
            pile.add(&frame, Cells::of(Cell { sides: &sides, slot: frame.face as u64 }));
        }
        let groups = vec![Group::new(pile, 0, FIRST_REVIEW)];
        Self { groups, ladder: Ladder::new(problem, within), given_up: BTreeMap::new(), patience, spent: 0 }
    }

    /// The piles of open cells, but for those past the horizon.
    pub fn piles(&self) -> impl Iterator<Item = &Pile> {
        self.groups.iter().map(|group| &group.pile)
    }

    pub fn bytes(&self) -> usize {
        self.piles().chain([&self.ladder.beyond]).map(Pile::bytes).sum()
    }

    /// The next round: a generation of each group that would not get far ahead of the others by it.
    pub fn deal(&mut self, problem: &Problem, memory: usize) -> Vec<(usize, Batch)> {
        let hand = |group: &Group| {
            let is_large = group.pile.bytes() > memory / 8;
            let from = if is_large { group.pile.batches.len().saturating_sub(DEPTH_FIRST) } else { 0 };
            (
                from,
                group.pile.batches[from..]
                    .iter()
                    .fold(0, |sum: u64, batch| sum.saturating_add(batch.work(problem))),
            )
        };
        let hands: Vec<_> = self.groups.iter().map(hand).collect();
        let after = self.groups.iter().zip(&hands).map(|(group, hand)| group.spent.saturating_add(hand.1));
        let limit = after.min().unwrap_or(0).saturating_mul(2).max(FIRST_REVIEW);
        let mut round = Vec::new();
        for (index, (group, (from, work))) in self.groups.iter_mut().zip(hands).enumerate() {
            if group.spent.saturating_add(work) <= limit {
                group.spent = group.spent.saturating_add(work);
                self.spent = self.spent.saturating_add(work);
                round.extend(group.pile.batches.drain(from..).map(|batch| (index, batch)));
            }
        }
        round
    }

    pub fn give_up(&mut self, problem: &Problem, patches: impl Iterator<Item = Patch>, cause: Cause) {
        let survey = self.given_up.entry(cause).or_insert_with(|| Survey::new(problem.n, 2048));
        patches.for_each(|patch| survey.add(patch, &problem.scale));
    }

    /// Takes stock between two rounds. Afterwards no group is empty, and the run is over if there is none.
    pub fn revise(&mut self, situation: &mut Situation) {
        let problem = situation.problem;
        for mut group in std::mem::take(&mut self.groups) {
            group.pile.batches.extend(group.blurred.drain());
            match () {
                () if group.pile.is_empty() => {}
                // With one unknown every zero is simple, so every cell goes away in the end.
                () if group.spent < group.review_at || problem.n == 1 => self.groups.push(group),
                () => self.review(group, situation),
            }
        }
        let is_exhausted = self.ladder.is_exhausted(self.spent, self.patience, situation.largest);
        let hard = self.groups.iter().filter(|group| group.nature != Nature::Ordinary).count() as u64;
        for group in std::mem::take(&mut self.groups) {
            let (limit, cause) = match group.nature {
                Nature::Ordinary if is_exhausted => (0, Cause::Infinity),
                _ => self.limit(problem, &group, hard),
            };
            if group.spent >= limit {
                (situation.on_giving_up)(&group.pile);
                self.give_up(problem, group.pile.patches(), cause);
            } else {
                self.groups.push(group);
            }
        }
        let is_box_done = |groups: &[Group]| groups.iter().all(|group| group.nature != Nature::Ordinary);
        while !is_exhausted && self.ladder.can_climb() && is_box_done(&self.groups) {
            let pile = self.ladder.climb(problem, self.spent);
            let is_far = self.ladder.stage == Stage::Over;
            let review_at =
                if is_far || self.has_curve() { LEAST_REVIEW } else { FIRST_REVIEW.max(self.spent / 8) };
            self.groups
                .extend((!pile.is_empty()).then(|| Group { is_far, ..Group::new(pile, 0, review_at) }));
        }
    }

    fn has_curve(&self) -> bool {
        self.given_up.contains_key(&Cause::Curve)
            || self.groups.iter().any(|group| group.nature == Nature::Curve)
    }

    /// The work after which a group is given up on, and the likely cause. `hard` groups share the patience.
    fn limit(&self, problem: &Problem, group: &Group, hard: u64) -> (u64, Cause) {
        let share = self.patience / hard.max(1);
        let (limit, cause) = match group.nature {
            Nature::Ordinary if !group.is_far => return (u64::MAX, Cause::Budget),
            Nature::Ordinary | Nature::Spot => (share, Cause::MultipleZero),
            Nature::Singular => (share / 32, Cause::MultipleZero),
            Nature::Curve if self.given_up.contains_key(&Cause::Curve) => (0, Cause::Curve),
            // Long enough to part the simple zeros from it.
            Nature::Curve => (share >> 11usize.saturating_sub(2 * problem.n), Cause::Curve),
        };
        if group.is_far { (limit / 32, Cause::Infinity) } else { (limit, cause) }
    }

    fn review(&mut self, mut group: Group, situation: &Situation) {
        let problem = situation.problem;
        let glance = review::glance(&group.pile);
        if glance.is_far || self.spent >= LONG_RUN {
            self.ladder.start(problem, glance.is_far);
        }
        if glance.is_coarse && group.spent < self.patience / 16 {
            group.review_at = 2 * group.spent;
            return self.groups.push(group);
        }
        let horizon = self.ladder.horizon.as_ref();
        for Piece { pile, mut nature, spent, is_at_infinity } in
            review::pieces(problem, group.pile, group.spent, horizon, situation.stop)
        {
            if is_at_infinity && nature != Nature::Ordinary {
                self.ladder.start(problem, true);
            }
            // Until the horizon has parted it from infinity, such a piece is not to be judged.
            let is_early = is_at_infinity && self.ladder.horizon.is_some() && nature != Nature::Ordinary;
            if is_early {
                nature = Nature::Ordinary;
            }
            let review_at =
                LEAST_REVIEW.max(if is_early { spent + spent / 2 } else { spent.saturating_mul(3) });
            self.groups.push(Group { nature, is_far: group.is_far, ..Group::new(pile, spent, review_at) });
        }
    }
}
