//! Guesses why cells will not go away. It works on copies of cells, and no claim rests on what it finds.

use crate::count::adaptive::cells::{Cells, Cone, ProjectiveBox};
use crate::count::adaptive::equations::{Problem, ReexpansionError, Work};
use crate::count::adaptive::open_cells::{Batch, ImpreciseCells, Precision, WIDEST_VECTOR, WorkList};
use crate::count::adaptive::prune::Pruner;
use crate::sphere::ray_chord;

/// A cell that survives this many halvings probably holds a zero that is not simple.
const PERSISTENCE: i64 = 24;
/// Such zeros at this many places suggest a curve. One or two may well be isolated.
const CURVE_PLACES: usize = 3;
/// Places are different if they are this share of the piece's angle apart.
const PLACES_APART: f64 = 1.0 / 256.0;
/// The most depth-first searches. Each may take this part of the budget, so that one cannot spend it all.
const SEARCHES: usize = 24;
const SEARCH_PART: Work = 4;

/// What a group of cells seems to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Diagnosis {
    /// Nothing suggests that it will not go away.
    Ordinary,
    /// Small, and slow to go away.
    Cluster,
    /// A cluster about a rational zero that is known not to be simple, or a tiny one full of cells.
    Singular,
    /// A curve or surface of zeros.
    Curve,
}

/// Places of `extent` with zeros that are not simple, if searches from a few cells find enough of them
/// within `budget`.
pub fn curve(
    problem: &Problem,
    list: &WorkList,
    extent: &Cone,
    pruner: &Pruner,
    budget: Work,
    stop: &dyn Fn() -> bool,
) -> Option<Vec<Cone>> {
    let (mut places, mut left) = (Vec::<Cone>::new(), budget);
    for (chart, cell) in list.sample(SEARCHES) {
        let start = Batch { chart: chart.clone(), cells: Cells::of(cell), precision: Precision::Enough };
        let mut share = left.min(budget / SEARCH_PART);
        left -= share;
        let place =
            persistent_cell(problem, start, pruner, &mut share, stop).map(|bounds| bounds.balanced_cone());
        left += share;
        let is_new = |new: &Cone| {
            places.iter().all(|old| ray_chord(&old.axis, &new.axis) > extent.angle * PLACES_APART)
        };
        places.extend(place.filter(is_new));
        if places.len() == CURVE_PLACES {
            return Some(places);
        }
    }
    None
}

/// Searches depth first, a vector of cells at a time, for a cell that persists.
fn persistent_cell(
    problem: &Problem,
    start: Batch,
    pruner: &Pruner,
    budget: &mut Work,
    stop: &dyn Fn() -> bool,
) -> Option<ProjectiveBox> {
    let goal = start.chart.log_size(start.cells.get(0).sides) - PERSISTENCE;
    let mut stack = vec![start];
    while let Some(mut batch) = stack.pop() {
        if batch.cells.len() > WIDEST_VECTOR {
            let cells = batch.cells.split_off(batch.cells.len() - WIDEST_VECTOR);
            stack.push(batch.clone());
            batch.cells = cells;
        }
        *budget = budget.checked_sub(batch.work(problem))?;
        let (chart, pruned) = match batch.examine(problem, pruner, 0, stop) {
            Ok(examined) => examined,
            Err(ReexpansionError::OverLimit) => return batch.projective_boxes().next(),
            Err(ReexpansionError::Interrupted) => return None,
        };
        if let Some(cell) = pruned.ready.iter().find(|cell| chart.log_size(cell.sides) <= goal) {
            return Some(chart.projective_box(cell.sides));
        }
        let mut imprecise = ImpreciseCells::default();
        imprecise.add(&chart, &pruned.imprecise);
        stack.extend(imprecise.into_batches());
        if !pruned.ready.is_empty() {
            stack.push(Batch { chart, cells: pruned.ready, precision: Precision::Enough });
        }
    }
    None
}
