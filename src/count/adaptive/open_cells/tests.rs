//! Whatever a scheduler asks for, in whatever order, no zero is lost.

use proptest::prelude::*;
use proptest::sample::Index;

use super::*;
use crate::count::adaptive::cells::Side;
use crate::count::adaptive::prune::kernel::InstructionSet;
use crate::count::adaptive::prune::{Boundary, Pruner, SearchBox};
use crate::numeric::testing::seeded;
use crate::numeric::{power_of_two, times_power_of_two};

/// The first two need a re-expansion to be told apart, and the last is outside the smaller search boxes.
const ROOTS: [f64; 4] = [1.0, 1.0 + power_of_two(-40), -3.0, 40.0];
const SYSTEM: &str = "(x - 1)(x - 1 - 1/2^40)(x + 3)(x - 40), y^2 = x^2";

#[derive(Clone, Debug)]
enum Request {
    Split(Index, usize),
    Enqueue(Index, Index),
    Examine(Index),
    /// An examination that the budget interrupts.
    Interrupt,
    Settle,
    EndRound,
    /// Whole rounds on every list that is not forgotten.
    Rounds(u8),
    SetBox(Option<f64>),
    Recall,
    RecallAll,
    GiveUp(Index),
    Forget(Index),
}

fn request() -> impl Strategy<Value = Request> {
    let index = any::<Index>;
    prop_oneof![
        2 => (index(), 1..4usize).prop_map(|(list, count)| Request::Split(list, count)),
        2 => (index(), index()).prop_map(|(list, from)| Request::Enqueue(list, from)),
        2 => index().prop_map(Request::Examine),
        1 => Just(Request::Interrupt),
        2 => Just(Request::Settle),
        1 => Just(Request::EndRound),
        6 => (1..30u8).prop_map(Request::Rounds),
        2 => proptest::option::of(0.5..100.0).prop_map(Request::SetBox),
        1 => Just(Request::Recall),
        1 => Just(Request::RecallAll),
        1 => index().prop_map(Request::GiveUp),
        1 => index().prop_map(Request::Forget),
    ]
}

struct Driver {
    problem: Problem,
    open: OpenCells,
    zeros: ZeroList,
    pruner: Pruner,
    /// Never empty. It keeps ids that have gone out of use, too.
    lists: Vec<ListId>,
}

impl Driver {
    fn new() -> Self {
        let problem = Problem::new(&SYSTEM.parse().unwrap(), &|| false).unwrap();
        let (open, faces) = OpenCells::new(&problem);
        let pruner = Pruner::new(InstructionSet::fastest(), None);
        Self { problem, open, zeros: ZeroList::default(), pruner, lists: vec![faces] }
    }

    fn apply(&mut self, request: &Request) {
        let Self { problem, open, zeros, pruner, lists } = self;
        let by_position =
            |count: usize| move |_: &LocalChart, sides: &[Side]| (sides[0][0].abs() * 1e3) as usize % count;
        match *request {
            Request::Split(list, count) => {
                lists.extend(Moves::new(open, problem).split(*list.get(lists), count, by_position(count)))
            }
            Request::Enqueue(list, from) => {
                let list = *list.get(lists);
                let from = from.index(open.list(list).batches().len() + 1);
                Moves::new(open, problem).enqueue(list, from);
            }
            Request::Examine(from) => {
                let from = from.index(open.queue().len() + 1);
                open.queue_mut()[from..]
                    .iter_mut()
                    .for_each(|queued| queued.examine(problem, pruner, &|| false));
            }
            Request::Interrupt => {
                open.queue_mut().iter_mut().for_each(|queued| queued.examine(problem, pruner, &|| true))
            }
            Request::Settle => _ = open.settle_next(problem, zeros),
            Request::EndRound => open.end_round(),
            Request::Rounds(rounds) => {
                for _ in 0..rounds {
                    lists.iter().for_each(|&list| Moves::new(open, problem).enqueue(list, 0));
                    open.queue_mut().iter_mut().for_each(|queued| queued.examine(problem, pruner, &|| false));
                    while open.settle_next(problem, zeros).is_some() {}
                    open.end_round();
                }
            }
            Request::SetBox(radius) => {
                pruner.search_box = radius.map(|radius| SearchBox::new(radius, Boundary::Cut, &problem.scale))
            }
            Request::Recall => {
                lists.push(Moves::new(open, problem).recall(|chart, sides| by_position(2)(chart, sides) == 0))
            }
            Request::RecallAll => lists.push(Moves::new(open, problem).recall_all()),
            Request::GiveUp(list) => Moves::new(open, problem).give_up(*list.get(lists), Cause::Curve),
            Request::Forget(list) if lists.len() > 1 => _ = lists.swap_remove(list.index(lists.len())),
            Request::Forget(_) => {}
        }
    }

    /// The solutions that are in no hull, and in no listed zero's enclosure.
    fn lost(&self) -> Vec<[f64; 3]> {
        let hulls = self.open.hulls(&self.problem).into_iter().map(|(hull, _)| hull.bounds);
        let enclosures = self.zeros.as_slice().iter().map(|zero| zero.enclosure.bounds.projective_box());
        let boxes: Vec<_> = hulls.chain(enclosures).collect();
        let holds = |bounds: &ProjectiveBox, x: &[f64; 3]| {
            let y = |j: usize| times_power_of_two(x[j], -self.problem.scale[j]);
            bounds.coordinates().iter().enumerate().all(|(j, side)| {
                let y = y(j) / y(bounds.face);
                side.lower <= y.next_up() && y.next_down() <= side.upper
            })
        };
        let solutions = ROOTS.into_iter().flat_map(|x| [[1.0, x, x], [1.0, x, -x]]);
        solutions.filter(|x| !boxes.iter().any(|bounds| holds(bounds, x))).collect()
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_zero_stays_listed_or_open(requests in proptest::collection::vec(request(), 0..30)) {
        let mut driver = Driver::new();
        for request in &requests {
            driver.apply(request);
            prop_assert_eq!(driver.lost(), Vec::<[f64; 3]>::new());
        }
    }
}

#[test]
fn plain_rounds_settle_every_cell() {
    let mut driver = Driver::new();
    driver.apply(&Request::Rounds(u8::MAX));
    assert_eq!((driver.zeros.as_slice().len(), driver.open.hulls(&driver.problem).len()), (8, 0));
    assert!(driver.lost().is_empty());
}

#[test]
#[should_panic(expected = "an open cell was lost")]
fn no_claim_is_made_once_a_container_has_dropped_a_cell() {
    let mut driver = Driver::new();
    driver.open.lists.values_mut().for_each(|list| _ = list.split_off(1));
    driver.open.hulls(&driver.problem);
}
