//! Divides a group of cells that is slow to go away into its connected pieces, and has each diagnosed.

use super::diagnose::{self, Diagnosis};
use crate::count::adaptive::cells::{BucketGrid, Cone, Side, connected_components, merged};
use crate::count::adaptive::equations::{LocalChart, Problem, Work};
use crate::count::adaptive::open_cells::{ListId, Moves, WorkList};
use crate::count::adaptive::prune::Pruner;
use crate::count::adaptive::zeros::rational;

/// A piece within this angle is a cluster. A wider one is a curve, or not yet refined.
const CLUSTER_ANGLE: f64 = 1.0 / 64.0;
/// A piece this narrow with this many cells is taken as singular: simple zeros would have parted by then.
const SINGULAR_ANGLE: f64 = 1e-12;
const SINGULAR_CELLS: usize = 20_000;

/// A cell is near infinity if |Y₀| is at most this throughout, which is an eighth of a face.
const NEAR_INFINITY: f64 = 0.125;
/// The cells sampled for an overview, and for whether most are small. A majority needs few.
const OVERVIEW_SAMPLE: usize = 128;
const SIZE_SAMPLE: usize = 16;
/// A cell is small when it is 2 to this power smaller than the largest of its list.
const SMALL_BITS: i64 = 12;
/// The hulls from which pieces are made. More part closer pieces, and are compared in pairs.
const HULLS: usize = 256;

/// The search for a curve may take this part of the work that a piece has had, and a quarter second at most.
const CURVE_TEST_PART: Work = 8;
const MOST_CURVE_TEST: Work = 1 << 31;

pub struct Piece {
    pub list: ListId,
    pub diagnosis: Diagnosis,
    /// Its share of the work that the group has had.
    pub spent: Work,
    /// Whether it reaches infinity, other than as the end of a curve that comes from nearby.
    pub is_at_infinity: bool,
}

/// What a sample of a list shows.
pub struct Overview {
    /// Whether most cells are near infinity.
    pub is_near_infinity: bool,
    /// Whether the cells are so large that they all hang together anyway.
    pub is_coarse: bool,
}

pub fn overview(list: &WorkList) -> Overview {
    let sample: Vec<_> =
        list.sample(OVERVIEW_SAMPLE).map(|(chart, cell)| chart.projective_box(cell.sides)).collect();
    let near = sample.iter().filter(|bounds| bounds.coordinates()[0].magnitude() <= NEAR_INFINITY).count();
    Overview {
        is_near_infinity: 2 * near > sample.len(),
        is_coarse: sample.iter().all(|bounds| bounds.balanced_cone().angle > CLUSTER_ANGLE),
    }
}

/// Splits a list that has had the work `spent`.
pub fn split(
    problem: &Problem,
    open: &mut Moves,
    list: ListId,
    spent: Work,
    pruner: &Pruner,
    stop: &dyn Fn() -> bool,
) -> Vec<Piece> {
    let all_cells = open.list(list).cells() as f64;
    let mut pieces = Vec::new();
    for list in split_by_size(open, list) {
        let mut grid = BucketGrid::new(problem.n, HULLS);
        open.list(list).projective_boxes().for_each(|bounds| grid.add(bounds, &[]));
        let cones: Vec<_> = grid.hulls().iter().map(|hull| hull.bounds.balanced_cone()).collect();
        let components = connected_components(&cones, |_, _| true);
        let mut component_of = vec![0; cones.len()];
        for (index, members) in components.iter().enumerate() {
            members.iter().for_each(|&hull| component_of[hull] = index);
        }
        let parts = open.split(list, components.len(), |chart, sides| {
            component_of[grid.index_of(&chart.projective_box(sides))]
        });
        for (members, list) in components.iter().zip(parts) {
            let cells = open.list(list);
            let spent = (spent as f64 * (cells.cells() as f64 / all_cells)) as Work;
            let hulls = || members.iter().map(|&index| &grid.hulls()[index]);
            let extent = Cone::around(members.iter().map(|&index| &cones[index]));
            let mut is_at_infinity = hulls().any(|hull| hull.bounds.reaches_infinity());
            // Inside a box, what counts is the size of a piece beside its distance from infinity.
            let unit = if pruner.search_box.is_some() { extent.axis[0].abs() } else { 1.0 };
            let diagnosis = if extent.angle > CLUSTER_ANGLE * unit {
                let budget = (spent / CURVE_TEST_PART).min(MOST_CURVE_TEST);
                let places = diagnose::curve(problem, cells, &extent, pruner, budget, stop);
                is_at_infinity &= places.iter().flatten().all(|place| place.axis[0].abs() < CLUSTER_ANGLE);
                if places.is_some() { Diagnosis::Curve } else { Diagnosis::Ordinary }
            } else if (extent.angle < SINGULAR_ANGLE && cells.cells() > SINGULAR_CELLS)
                || rational::has_singular_point(problem, &merged(hulls()))
            {
                Diagnosis::Singular
            } else {
                Diagnosis::Cluster
            };
            pieces.push(Piece { list, diagnosis, spent, is_at_infinity });
        }
    }
    pieces
}

/// If most cells are small, parts them from the large ones, which they would starve.
fn split_by_size(open: &mut Moves, list: ListId) -> Vec<ListId> {
    let batches = open.list(list).batches().iter();
    let sizes = batches.flat_map(|batch| batch.cells.iter().map(|cell| batch.chart.log_size(cell.sides)));
    let small = sizes.max().unwrap_or(0) - SMALL_BITS;
    let is_small = |chart: &LocalChart, sides: &[Side]| chart.log_size(sides) < small;
    let sampled =
        open.list(list).sample(SIZE_SAMPLE).filter(|(chart, cell)| is_small(chart, cell.sides)).count();
    if 2 * sampled < SIZE_SAMPLE {
        return vec![list];
    }
    open.split(list, 2, |chart, sides| is_small(chart, sides).into())
}
