//! Parts a group of cells that is slow to go away into its connected pieces, and judges each.

use super::cell::Side;
use super::diagnose;
use super::frame::Frame;
use super::horizon::Horizon;
use super::patch::Cone;
use super::pile::Pile;
use super::problem::Problem;
use super::survey::{self, Survey};
use super::sweep::Orders;

/// A piece within this angle is a spot.
const SPOT: f64 = 1.0 / 64.0;

/// A cell has run far ahead when it is 2^LEAD times smaller than another.
const LEAD: i64 = 12;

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
    /// Whether it reaches infinity, other than as the end of a curve that comes from nearby.
    pub is_at_infinity: bool,
}

/// What a sample of a pile shows.
pub struct Glance {
    /// Whether most cells are near infinity.
    pub is_far: bool,
    /// Whether the cells are so large that they all hang together anyway.
    pub is_coarse: bool,
}

pub fn glance(pile: &Pile) -> Glance {
    let sample: Vec<_> = pile.sample(128).map(|(frame, cell)| frame.patch(cell.sides)).collect();
    let far = sample.iter().filter(|patch| patch.coordinates()[0].magnitude() <= 0.125).count();
    Glance {
        is_far: 2 * far > sample.len(),
        is_coarse: sample.iter().all(|patch| patch.balanced_cone().angle > SPOT),
    }
}

pub fn pieces(
    problem: &Problem,
    pile: Pile,
    spent: u64,
    horizon: Option<&Horizon>,
    stop: &dyn Fn() -> bool,
) -> Vec<Piece> {
    let (orders, cells) = (Orders { horizon: horizon.cloned(), ..Orders::default() }, pile.cells() as f64);
    let mut pieces = Vec::new();
    for pile in by_size(pile) {
        let mut survey = Survey::new(problem.n, 256);
        pile.patches().for_each(|patch| survey.add(patch, &[]));
        let cones: Vec<_> = survey.hulls.iter().map(|hull| hull.patch.balanced_cone()).collect();
        let components = survey::components(&cones, |_, _| true);
        let mut component_of = vec![0; cones.len()];
        for (index, members) in components.iter().enumerate() {
            members.iter().for_each(|&hull| component_of[hull] = index);
        }
        let piles =
            pile.parted(components.len(), |frame, sides| component_of[survey.place(&frame.patch(sides))]);
        for (members, pile) in components.iter().zip(piles) {
            let spent = (spent as f64 * (pile.cells() as f64 / cells)) as u64;
            let hulls = || members.iter().map(|&index| &survey.hulls[index]);
            let extent = Cone::around(members.iter().map(|&index| &cones[index]));
            let mut is_at_infinity = hulls().any(|hull| hull.patch.reaches_infinity());
            // Inside a box, what counts is the size of a piece beside its distance from infinity.
            let room = if horizon.is_some() { extent.axis[0].abs() } else { 1.0 };
            let nature = if extent.angle > SPOT * room {
                let places =
                    diagnose::curve(problem, &pile, &extent, &orders, (spent / 8).min(1 << 31), stop);
                is_at_infinity &= places.iter().flatten().all(|place| place.axis[0].abs() < SPOT);
                if places.is_some() { Nature::Curve } else { Nature::Ordinary }
            } else if (extent.angle < 1e-12 && pile.cells() > 20_000)
                || diagnose::has_singular_point(problem, &survey::merged(hulls()))
            {
                Nature::Singular
            } else {
                Nature::Spot
            };
            pieces.push(Piece { pile, nature, spent, is_at_infinity });
        }
    }
    pieces
}

/// Parts the cells that have run far ahead from the large ones, which they would starve.
fn by_size(pile: Pile) -> Vec<Pile> {
    let sizes =
        pile.batches.iter().flat_map(|batch| batch.cells.iter().map(|cell| batch.frame.log_size(cell.sides)));
    let small = sizes.max().unwrap_or(0) - LEAD;
    let is_small = |frame: &Frame, sides: &[Side]| frame.log_size(sides) < small;
    let is_swamped = pile.sample(16).filter(|(frame, cell)| is_small(frame, cell.sides)).count() >= 8;
    pile.parted(1 + usize::from(is_swamped), |frame, sides| is_small(frame, sides).into())
}
