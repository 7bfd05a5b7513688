//! Shares each round among groups of cells, so that a hard one starves no other, and gives up on those
//! that spend their budget.

use super::box_growth::{BoxGrowth, Motive};
use super::diagnose::Diagnosis;
use super::pieces::{self, Piece};
use crate::count::adaptive::equations::{Problem, Work};
use crate::count::adaptive::open_cells::{ListId, Moves, OpenCells, Standing, WorkList};
use crate::count::adaptive::prune::kernel::InstructionSet;
use crate::count::adaptive::prune::{Pruner, SearchBox};

use crate::count::report::Cause;

/// The work for all hard groups together, and again for growing the box: a few seconds.
pub const WORK_BUDGET: Work = 1 << 35;
/// A group gets this many times less where more work seldom helps: at a zero known to be singular,
/// and beyond the last box.
const UNPROMISING: Work = 32;
/// A curve is followed only until the simple zeros are parted from it. That takes four times the work for
/// each unknown, so it gets 4ⁿ/2^CURVE_BITS of its share, or all of it.
const CURVE_BITS: usize = 11;

/// A run is first reviewed after some milliseconds, by when most are over. Until then groups are not held back.
const FIRST_REVIEW: Work = 1 << 27;
/// No group is reviewed sooner than this, as a review has a fixed cost.
const LEAST_REVIEW: Work = 1 << 25;
/// A group's next review is at this multiple of its work so far, which keeps reviews a small part of it.
const REVIEW_GROWTH: Work = 3;
/// A group of cells that a larger box brings in is first reviewed after this part of the run's work.
const RECALLED_REVIEW_PART: Work = 8;
/// A group of coarse cells is not divided until it has had this part of the budget.
const COARSE_PART: Work = 16;

/// After a second's work even a regular system gets a search box, in case it does not finish.
const LONG_RUN: Work = 1 << 33;

/// A list that takes more than this part of the memory is searched depth first, which keeps it from doubling.
const LARGE_LIST_PART: usize = 8;
/// It then gives a round only this many of its newest batches.
const DEPTH_FIRST_BATCHES: usize = 256;

/// Cells that hang together, and share one budget.
struct Group {
    list: ListId,
    diagnosis: Diagnosis,
    is_beyond_last_box: bool,
    spent: Work,
    review_at: Work,
}

impl Group {
    fn new(list: ListId, review_at: Work) -> Self {
        Self { list, diagnosis: Diagnosis::Ordinary, is_beyond_last_box: false, spent: 0, review_at }
    }

    fn is_hard(&self) -> bool {
        self.diagnosis != Diagnosis::Ordinary
    }
}

/// What [`Scheduler::end_round`] needs of the run.
pub struct Context<'a> {
    pub problem: &'a Problem,
    pub open: Moves<'a>,
    pub instruction_set: InstructionSet,
    pub stop: &'a dyn Fn() -> bool,
    /// Is shown each list before it is given up on.
    pub on_give_up: &'a mut dyn FnMut(&WorkList),
}

pub struct Scheduler {
    groups: Vec<Group>,
    growth: BoxGrowth,
    budget: Work,
    memory: usize,
    spent: Work,
}

impl Scheduler {
    /// `faces` is the first list, and `budget` is [`WORK_BUDGET`] but in tests.
    pub fn new(growth: BoxGrowth, faces: ListId, memory: usize, budget: Work) -> Self {
        Self { groups: vec![Group::new(faces, FIRST_REVIEW)], growth, budget, memory, spent: 0 }
    }

    /// Whether it will ask for no more work.
    pub fn is_finished(&self) -> bool {
        self.groups.is_empty()
    }

    /// Whether some cells seem to hold a zero that is not simple, so that the search cannot end.
    pub fn has_hard_cells(&self, open: &OpenCells) -> bool {
        self.groups.iter().any(Group::is_hard) || !open.given_up().is_empty()
    }

    /// Whether the work has gathered at infinity.
    pub fn is_drawn_to_infinity(&self) -> bool {
        self.growth.motive() == Some(Motive::DegenerateInfinity)
    }

    /// The work of all rounds so far.
    pub fn spent(&self) -> Work {
        self.spent
    }

    pub fn search_box(&self) -> Option<&SearchBox> {
        self.growth.search_box()
    }

    /// Each group's list, and then the deferred cells.
    pub fn lists<'a>(&self, open: &'a OpenCells) -> Vec<&'a WorkList> {
        self.groups.iter().map(|group| open.list(group.list)).chain([open.deferred()]).collect()
    }

    /// A guess at what keeps a cell open.
    pub fn likely_cause(&self, standing: Standing) -> Cause {
        match standing {
            Standing::GivenUp(cause) => cause,
            Standing::Deferred if self.is_finished() => Cause::Infinity,
            _ if self.growth.blames_infinity() => Cause::Infinity,
            _ => Cause::Budget,
        }
    }

    /// Queues the cells of each group that would then have had at most twice the work of the most modest one.
    pub fn start_round(&mut self, problem: &Problem, open: &mut Moves) {
        let offer = |group: &Group| {
            let list = open.list(group.list);
            let is_large = list.bytes() > self.memory / LARGE_LIST_PART;
            let from = if is_large { list.batches().len().saturating_sub(DEPTH_FIRST_BATCHES) } else { 0 };
            (
                from,
                list.batches()[from..].iter().map(|batch| batch.work(problem)).fold(0, Work::saturating_add),
            )
        };
        let offers: Vec<_> = self.groups.iter().map(offer).collect();
        let after =
            self.groups.iter().zip(&offers).map(|(group, (_, work))| group.spent.saturating_add(*work));
        let limit = after.min().unwrap_or(0).saturating_mul(2).max(FIRST_REVIEW);
        for (group, (from, work)) in self.groups.iter_mut().zip(offers) {
            if group.spent.saturating_add(work) <= limit {
                group.spent = group.spent.saturating_add(work);
                self.spent = self.spent.saturating_add(work);
                open.enqueue(group.list, from);
            }
        }
    }

    /// Reviews the groups, gives up on some, and grows the box. Afterwards no group is empty.
    pub fn end_round(&mut self, context: &mut Context) {
        for group in std::mem::take(&mut self.groups) {
            match () {
                () if context.open.list(group.list).is_empty() => {}
                // With one unknown every zero is simple, so every cell goes away in the end.
                () if group.spent < group.review_at || context.problem.n == 1 => self.groups.push(group),
                () => self.review(group, context),
            }
        }
        let is_growth_exhausted = self.growth.is_exhausted(self.spent, self.budget);
        let share = self.budget / self.groups.iter().filter(|group| group.is_hard()).count().max(1) as Work;
        self.groups.retain(|group| {
            let (limit, cause) = if is_growth_exhausted && !group.is_hard() {
                (0, Cause::Infinity)
            } else {
                limit(group, share, context)
            };
            if group.spent >= limit {
                (context.on_give_up)(context.open.list(group.list));
                context.open.give_up(group.list, cause);
            }
            group.spent < limit
        });
        if !is_growth_exhausted {
            self.grow_box(context);
        }
    }

    /// While only hard groups are left in the box, makes a group of the cells that a larger one brings in.
    fn grow_box(&mut self, Context { problem, open, .. }: &mut Context) {
        while self.growth.can_grow(open) && self.groups.iter().all(Group::is_hard) {
            let list = self.growth.grow(problem, open, self.spent);
            let Some(list) = list.filter(|&list| !open.list(list).is_empty()) else { continue };
            let is_beyond_last_box = self.growth.is_past_last_box();
            let has_curve = open.given_up().contains_key(&Cause::Curve)
                || self.groups.iter().any(|group| group.diagnosis == Diagnosis::Curve);
            let review_at = if is_beyond_last_box || has_curve {
                LEAST_REVIEW
            } else {
                FIRST_REVIEW.max(self.spent / RECALLED_REVIEW_PART)
            };
            self.groups.push(Group { is_beyond_last_box, ..Group::new(list, review_at) });
        }
    }

    /// Replaces a group by its connected pieces.
    fn review(&mut self, mut group: Group, context: &mut Context) {
        let problem = context.problem;
        let overview = pieces::overview(context.open.list(group.list));
        if overview.is_near_infinity {
            self.growth.start(problem, Motive::DegenerateInfinity);
        } else if self.spent >= LONG_RUN {
            self.growth.start(problem, Motive::LongRun);
        }
        if overview.is_coarse && group.spent < self.budget / COARSE_PART {
            group.review_at = 2 * group.spent;
            return self.groups.push(group);
        }
        let pruner = Pruner::new(context.instruction_set, self.search_box().cloned());
        let pieces =
            pieces::split(problem, &mut context.open, group.list, group.spent, &pruner, context.stop);
        for Piece { list, diagnosis, spent, is_at_infinity } in pieces {
            let is_hard_at_infinity = is_at_infinity && diagnosis != Diagnosis::Ordinary;
            if is_hard_at_infinity {
                self.growth.start(problem, Motive::DegenerateInfinity);
            }
            // Until the search box has parted it from infinity such a piece is not judged, but seen again soon.
            let (diagnosis, review_at) = if is_hard_at_infinity && self.search_box().is_some() {
                (Diagnosis::Ordinary, spent + spent / 2)
            } else {
                (diagnosis, spent.saturating_mul(REVIEW_GROWTH))
            };
            self.groups.push(Group {
                list,
                diagnosis,
                spent,
                review_at: review_at.max(LEAST_REVIEW),
                ..group
            });
        }
    }
}

/// The work after which a group is given up on, and the likely cause. `share` is a hard group's part of
/// the budget.
fn limit(group: &Group, share: Work, context: &Context) -> (Work, Cause) {
    let (limit, cause) = match group.diagnosis {
        Diagnosis::Ordinary if !group.is_beyond_last_box => return (Work::MAX, Cause::Budget),
        Diagnosis::Ordinary | Diagnosis::Cluster => (share, Cause::MultipleZero),
        Diagnosis::Singular => (share / UNPROMISING, Cause::MultipleZero),
        Diagnosis::Curve if context.open.given_up().contains_key(&Cause::Curve) => (0, Cause::Curve),
        Diagnosis::Curve => (share >> CURVE_BITS.saturating_sub(2 * context.problem.n), Cause::Curve),
    };
    if group.is_beyond_last_box { (limit / UNPROMISING, Cause::Infinity) } else { (limit, cause) }
}
