//! Decides which cells come next, so that a hard spot starves nothing, and when to give up on one.
//!
//! Every decision depends on counted work, never on time, so a run that ends by itself always
//! ends in the same way. A unit of work is about 0.06 ns on a fast machine: 2³⁴ is a second.

use std::collections::BTreeMap;

use super::cell::{Cell, Cells};
use super::diagnose;
use super::frame::Frame;
use super::ladder::{Ladder, Stage};
use super::patch::{Cone, Patch};
use super::pile::{Batch, Gathering, Pile};
use super::problem::Problem;
use super::survey::{self, Survey};
use super::sweep::Orders;
use crate::count::api::Cause;

const FIRST_REVIEW: u64 = 1 << 27;

/// From this much work on, even a regular system goes outward, in case it does not finish.
const LONG_RUN: u64 = 1 << 34;
/// A group within this angle is a spot.
const SPOT: f64 = 1.0 / 64.0;
/// Batches a round when memory is short. The newest go first, which is depth first.
const DEPTH_FIRST: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Nature {
    Ordinary,
    /// Small, and slow to go away.
    Spot,
    /// A spot about a rational zero that is known not to be simple.
    Singular,
    Curve,
}

/// Cells that hang together, and share one allowance of work.
pub struct Group {
    pub pile: Pile,
    pub blurred: Gathering,
    nature: Nature,
    spent: u64,
    review_at: u64,
}

impl Group {
    fn new(pile: Pile, spent: u64, review_at: u64) -> Self {
        Self { pile, blurred: Gathering::default(), nature: Nature::Ordinary, spent, review_at }
    }
}

pub struct Agenda {
    pub groups: Vec<Group>,
    pub ladder: Ladder,
    pub given_up: BTreeMap<Cause, Survey>,
    /// The work for hard spots in all, and for boxes past the useful ones.
    patience: u64,
    spent: u64,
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
            pile.push(&frame, Cell { sides: &sides, slot: frame.face as u64 });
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
            if group.pile.is_empty() {
                continue;
            }
            // With one unknown every zero is simple, so every cell goes away in the end.
            if group.spent >= group.review_at && problem.n > 1 {
                self.review(group, situation)
            } else {
                self.groups.push(group)
            }
        }
        let is_exhausted = self.ladder.is_exhausted(self.spent, self.patience, situation.largest);
        let hard = self.groups.iter().filter(|group| group.nature != Nature::Ordinary).count() as u64;
        for group in std::mem::take(&mut self.groups) {
            let cause = match group.nature {
                Nature::Ordinary if is_exhausted => Some(Cause::Infinity),
                nature => self
                    .limit(problem, nature, hard)
                    .filter(|limit| group.spent >= limit.0)
                    .map(|limit| limit.1),
            };
            match cause {
                Some(cause) => {
                    (situation.on_giving_up)(&group.pile);
                    self.give_up(problem, group.pile.patches(), cause);
                }
                None => self.groups.push(group),
            }
        }
        while !is_exhausted
            && self.ladder.can_climb()
            && self.groups.iter().all(|group| group.nature != Nature::Ordinary)
        {
            let pile = self.ladder.climb(problem, self.spent);
            let review_at =
                if self.ladder.stage == Stage::Over { 0 } else { FIRST_REVIEW.max(self.spent / 2) };
            self.groups.extend((!pile.is_empty()).then(|| Group::new(pile, 0, review_at)));
        }
    }

    /// The work after which a group is given up on, and the likely cause.
    fn limit(&self, problem: &Problem, nature: Nature, hard: u64) -> Option<(u64, Cause)> {
        let is_at_infinity = self.ladder.stage == Stage::Over;
        let share = self.patience / hard.max(1) / if is_at_infinity { 16 } else { 1 };
        match nature {
            Nature::Ordinary => is_at_infinity.then_some((self.patience / 16, Cause::Infinity)),
            Nature::Spot => Some((share, Cause::MultipleZero)),
            Nature::Singular => Some((share / 16, Cause::MultipleZero)),
            Nature::Curve if is_at_infinity => Some((0, Cause::Infinity)),
            Nature::Curve if self.given_up.contains_key(&Cause::Curve) => Some((0, Cause::Curve)),
            Nature::Curve => Some((share >> 7usize.saturating_sub(problem.n), Cause::Curve)),
        }
    }

    /// Parts a group into its connected pieces, and guesses what each is.
    fn review(&mut self, mut group: Group, situation: &Situation) {
        let problem = situation.problem;
        let sample: Vec<_> = group.pile.sample(128).map(|(frame, cell)| frame.patch(cell.sides)).collect();
        let may_start = problem.affine && self.ladder.stage == Stage::Unused;
        let is_far = |patch: &&Patch| patch.coordinates()[0].magnitude() <= 0.125;
        let is_degenerate = 2 * sample.iter().filter(is_far).count() > sample.len();
        if may_start && (is_degenerate || self.spent >= LONG_RUN) {
            self.ladder.start(problem, is_degenerate);
        }
        let unscaled = vec![0; problem.n + 1];
        let cones = |patches: &mut dyn Iterator<Item = &Patch>| -> Vec<_> {
            patches.map(|patch| patch.cone(&unscaled)).collect()
        };
        // Cells that are still coarse hang together anyway.
        if cones(&mut sample.iter()).iter().all(|cone| cone.angle > SPOT) && group.spent < self.patience / 16
        {
            group.review_at = 2 * group.spent;
            return self.groups.push(group);
        }
        let mut survey = Survey::new(problem.n, 256);
        group.pile.patches().for_each(|patch| survey.add(patch, &[]));
        let cones = cones(&mut survey.hulls.iter().map(|hull| &hull.patch));
        let pieces = survey::components(&cones, |_, _| true);
        let total = group.pile.cells() as f64;
        for (piece, pile) in pieces.iter().zip(part(group.pile, &survey, &pieces)) {
            let spent = (group.spent as f64 * (pile.cells() as f64 / total)) as u64;
            let extent = Cone::around(piece.iter().map(|&hull| &cones[hull]));
            // Inside a box, what counts is the size of a piece beside its distance from infinity.
            let room = if self.ladder.horizon.is_some() { extent.axis[0].abs() } else { 1.0 };
            let nature = if extent.angle <= SPOT * room {
                let hull = survey::merged(piece.iter().map(|&index| &survey.hulls[index]));
                if diagnose::singular_point(problem, &hull).is_some() {
                    Nature::Singular
                } else {
                    Nature::Spot
                }
            } else {
                let orders = Orders { horizon: self.ladder.horizon.clone(), ..Orders::default() };
                let allowance = (spent / 16).min(1 << 31);
                let is_curve =
                    || diagnose::is_curve(problem, &pile, &extent, &orders, allowance, situation.stop);
                if spent >= FIRST_REVIEW / 4 && is_curve() { Nature::Curve } else { Nature::Ordinary }
            };
            let is_at_infinity = piece.iter().any(|&hull| survey.hulls[hull].patch.reaches_infinity());
            if may_start && self.ladder.stage == Stage::Unused && nature != Nature::Ordinary && is_at_infinity
            {
                self.ladder.start(problem, true);
            }
            // Until the horizon has parted it from infinity, such a piece is not to be judged.
            let nature =
                if is_at_infinity && self.ladder.horizon.is_some() { Nature::Ordinary } else { nature };
            let review_at = (FIRST_REVIEW / 4).max(spent.saturating_mul(3));
            self.groups.push(Group { nature, ..Group::new(pile, spent, review_at) });
        }
    }
}

/// Deals the cells of a surveyed pile to the pieces that their hulls are in.
fn part(pile: Pile, survey: &Survey, pieces: &[Vec<usize>]) -> Vec<Pile> {
    if pieces.len() == 1 {
        return vec![pile];
    }
    let mut piece_of = vec![0; survey.hulls.len()];
    for (index, piece) in pieces.iter().enumerate() {
        piece.iter().for_each(|&hull| piece_of[hull] = index);
    }
    let mut piles = vec![Pile::default(); pieces.len()];
    for batch in pile.batches {
        let mut shares = BTreeMap::new();
        for (cell, patch) in batch.cells.iter().zip(batch.patches()) {
            shares
                .entry(piece_of[survey.place(&patch)])
                .or_insert_with(|| Cells::new(cell.sides.len()))
                .push(cell);
        }
        for (piece, cells) in shares {
            if batch.blurred {
                piles[piece].batches.push(Batch { frame: batch.frame.clone(), cells, blurred: true });
            } else {
                piles[piece].add(&batch.frame, cells);
            }
        }
    }
    piles
}
