//! Parts a group of cells that is slow to go away into its connected pieces, and judges each.

use std::collections::BTreeMap;

use super::cell::Cells;
use super::diagnose;
use super::horizon::Horizon;
use super::patch::{Cone, Patch};
use super::pile::{Batch, Pile};
use super::problem::Problem;
use super::survey::{self, Survey};
use super::sweep::Orders;

/// A piece within this angle is a spot.
const SPOT: f64 = 1.0 / 64.0;

/// A guess, on which no claim rests.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nature {
    Ordinary,
    /// Small, and slow to go away.
    Spot,
    /// A spot about a rational zero that is known not to be simple, or a speck full of cells.
    Singular,
    Curve,
}

pub struct Piece {
    pub pile: Pile,
    pub nature: Nature,
    /// Its share of the work that the group has had.
    pub spent: u64,
    pub reaches_infinity: bool,
}

/// What a sample of a pile shows.
pub struct Glance {
    /// Whether most cells are near infinity.
    pub is_far: bool,
    /// Whether the cells are so large that they all hang together anyway.
    pub is_coarse: bool,
}

pub fn glance(problem: &Problem, pile: &Pile) -> Glance {
    let sample: Vec<_> = pile.sample(128).map(|(frame, cell)| frame.patch(cell.sides)).collect();
    let far = sample.iter().filter(|patch| patch.coordinates()[0].magnitude() <= 0.125).count();
    Glance {
        is_far: 2 * far > sample.len(),
        is_coarse: sample.iter().all(|patch| balanced_cone(problem, patch).angle > SPOT),
    }
}

fn balanced_cone(problem: &Problem, patch: &Patch) -> Cone {
    patch.cone(&vec![0; problem.n + 1])
}

pub fn pieces(
    problem: &Problem,
    pile: Pile,
    spent: u64,
    horizon: Option<&Horizon>,
    stop: &dyn Fn() -> bool,
) -> Vec<Piece> {
    let mut survey = Survey::new(problem.n, 256);
    pile.patches().for_each(|patch| survey.add(patch, &[]));
    let cones: Vec<_> = survey.hulls.iter().map(|hull| balanced_cone(problem, &hull.patch)).collect();
    let components = survey::components(&cones, |_, _| true);
    let (orders, cells) = (Orders { horizon: horizon.cloned(), ..Orders::default() }, pile.cells() as f64);
    let judge = |(members, pile): (&Vec<usize>, Pile)| {
        let spent = (spent as f64 * (pile.cells() as f64 / cells)) as u64;
        let hulls = || members.iter().map(|&index| &survey.hulls[index]);
        let extent = Cone::around(members.iter().map(|&index| &cones[index]));
        // Inside a box, what counts is the size of a piece beside its distance from infinity.
        let room = if horizon.is_some() { extent.axis[0].abs() } else { 1.0 };
        let nature = if extent.angle > SPOT * room {
            let is_curve =
                diagnose::is_curve(problem, &pile, &extent, &orders, (spent / 8).min(1 << 31), stop);
            if is_curve { Nature::Curve } else { Nature::Ordinary }
        } else if (extent.angle < 1e-12 && pile.cells() > 20_000)
            || diagnose::has_singular_point(problem, &survey::merged(hulls()))
        {
            Nature::Singular
        } else {
            Nature::Spot
        };
        Piece { pile, nature, spent, reaches_infinity: hulls().any(|hull| hull.patch.reaches_infinity()) }
    };
    components.iter().zip(part(pile, &survey, &components)).map(judge).collect()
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
