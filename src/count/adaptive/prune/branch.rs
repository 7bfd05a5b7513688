//! Chooses how a contracted cell goes on. Any choice is sound.

use super::kernel::Analysis;
use super::search_box::SearchBox;
use crate::count::adaptive::cells::cell::{self, CutGrid, Side, width};
use crate::count::adaptive::equations::{LocalChart, REEXPANSION_WIDTH};

/// A cell contracted to this share of its volume is examined again before it is halved: that is one
/// cell's work in place of two, and contraction speeds up as it goes.
const ENOUGH_CONTRACTION: f64 = 0.65;

/// The weight of a side's width beside its score. It keeps cells from growing ever thinner, and decides
/// alone where a score overflowed.
const WIDTH_WEIGHT: f64 = 1e-3;

#[derive(Clone, Copy)]
pub enum Branch {
    /// It goes on whole.
    Keep,
    /// It goes on whole, in a new chart.
    Reexpand,
    /// It is cut across an axis, at a position strictly inside.
    Cut(usize, f64),
}

/// `old` are the sides that `analysis` is about, and `sides` what contraction left of them.
#[inline]
pub fn choose(
    chart: &LocalChart,
    search_box: Option<&SearchBox>,
    analysis: &Analysis,
    old: &[Side],
    sides: &[Side],
) -> Branch {
    let precision_helps = analysis.needs_precision && !chart.is_dependent;
    if precision_helps && sides.iter().any(|&side| width(side) <= REEXPANSION_WIDTH) {
        return Branch::Reexpand;
    }
    if let Some(at) = search_box.and_then(|search_box| search_box.cut(chart, sides[0])) {
        return Branch::Cut(0, at);
    }
    let (mut axis, mut best, mut volume) = (0, -1.0, 1.0);
    for (j, (&side, &before)) in sides.iter().zip(old).enumerate() {
        let share = width(side) / width(before);
        let score = if analysis.scores[j].is_finite() { analysis.scores[j] * share } else { 0.0 };
        let score = (score + width(side) * WIDTH_WEIGHT) * width(side).sqrt();
        volume *= share;
        if score > best {
            (axis, best) = (j, score);
        }
    }
    if volume <= ENOUGH_CONTRACTION {
        Branch::Keep
    } else if cell::is_indivisible(sides[axis]) {
        Branch::Reexpand
    } else {
        Branch::Cut(axis, CutGrid::of(sides[axis]).floor(cell::centre(sides[axis])))
    }
}
