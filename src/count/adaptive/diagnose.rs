//! Guesses why cells will not go away. The guesses steer the work and word the report; no claim
//! rests on them.

use dashu_int::IBig;

use super::cell::Cells;
use super::frame::Refusal;
use super::patch::{Cone, Patch};
use super::pile::{Batch, Gathering, Pile};
use super::problem::Problem;
use super::sweep::Orders;
use super::{rational, reduce};
use crate::numeric::Dyadic;
use crate::poly::IntegerPolynomial;
use crate::sphere::ray_chord;

/// A cell that survives this many halvings probably holds a zero that is not simple.
const PERSISTENCE: i64 = 24;
const DIVES: usize = 24;

/// Three places of `extent` with zeros that are not simple, if dives into a few cells find them
/// with at most `allowance` work in all.
pub fn curve(
    problem: &Problem,
    pile: &Pile,
    extent: &Cone,
    orders: &Orders,
    allowance: u64,
    stop: &dyn Fn() -> bool,
) -> Option<Vec<Cone>> {
    let (mut places, mut left) = (Vec::<Cone>::new(), allowance);
    for (frame, cell) in pile.sample(DIVES) {
        let start = Batch { frame: frame.clone(), cells: Cells::of(cell), blurred: false };
        let mut share = left.min(allowance / 4);
        left -= share;
        let place = dive(problem, start, orders, &mut share, stop).map(|patch| patch.balanced_cone());
        left += share;
        places.extend(
            place.filter(|new| {
                places.iter().all(|old| ray_chord(&old.axis, &new.axis) > extent.angle / 256.0)
            }),
        );
        if places.len() == 3 {
            return Some(places);
        }
    }
    None
}

/// Searches depth first for a cell that persists.
fn dive(
    problem: &Problem,
    start: Batch,
    orders: &Orders,
    allowance: &mut u64,
    stop: &dyn Fn() -> bool,
) -> Option<Patch> {
    let goal = start.frame.log_size(start.cells.get(0).sides) - PERSISTENCE;
    let mut stack = vec![start];
    while let Some(mut batch) = stack.pop() {
        if batch.cells.len() > 8 {
            let cells = batch.cells.split_off(batch.cells.len() - 8);
            stack.push(batch.clone());
            batch.cells = cells;
        }
        *allowance = allowance.checked_sub(batch.work(problem))?;
        let (frame, outcome) = match batch.run(problem, 0, orders, stop) {
            Ok(swept) => swept,
            Err(Refusal::Stuck) => return batch.patches().next(),
            Err(Refusal::Interrupted) => return None,
        };
        if let Some(cell) = outcome.open.iter().find(|cell| frame.log_size(cell.sides) <= goal) {
            return Some(frame.patch(cell.sides));
        }
        let mut blurred = Gathering::default();
        blurred.add(&frame, &outcome.blurred);
        stack.extend(blurred.drain());
        stack.extend((!outcome.open.is_empty()).then_some(Batch {
            frame,
            cells: outcome.open,
            blurred: false,
        }));
    }
    None
}

/// Whether the simplest rational point of a patch is a zero that is not simple.
pub fn has_singular_point(problem: &Problem, patch: &Patch) -> bool {
    let axes = patch.coordinates().iter().enumerate().filter(|&(j, _)| j != patch.face);
    let sides = axes.map(|(_, y)| [y.lower.next_down(), y.upper.next_up()].map(Dyadic::from_f64));
    let Some(point) = rational::zero_in(problem, patch.face, sides) else { return false };
    let point: Vec<_> = point.into_iter().map(Dyadic::from).collect();
    let integer = |value: Dyadic| value.mantissa << value.exponent as usize;
    let gradient =
        |form: &IntegerPolynomial| (0..=problem.n).map(|j| integer(form.derivative(j).at(&point))).collect();
    let mut jacobian: Vec<Vec<_>> = problem.forms.iter().map(gradient).collect();
    reduce::reduce(&mut jacobian, problem.n + 1, &|| false);
    jacobian.iter().any(|row| row.iter().all(IBig::is_zero))
}
