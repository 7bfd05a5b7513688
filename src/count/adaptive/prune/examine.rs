//! Examines a batch of cells: each is excluded, covered, or contracted and passed on.

use serde::{Deserialize, Serialize};

use super::branch::{self, Branch};
use super::conditions::Conditions;
use super::kernel::{Analysis, Goal, InstructionSet, Kernel, Slab};
use super::krawczyk::{self, KrawczykProof};
use super::search_box::SearchBox;
use super::witness::{Remainder, SlabWitness, Witness};
use crate::count::adaptive::cells::cell::{self, Cell, CellId, Cells, CutGrid, Side, larger, width};
use crate::count::adaptive::equations::LocalChart;
use crate::numeric::power_of_two;
use crate::poly::MAX_COORDINATES;

/// How cells are examined, and what is kept beside the result.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Pruner {
    /// Each gives the same bits, so a remote worker takes its own.
    #[serde(skip, default = "InstructionSet::fastest")]
    pub instruction_set: InstructionSet,
    pub search_box: Option<SearchBox>,
    /// A search with any has no remote worker.
    #[serde(skip)]
    pub conditions: Conditions,
    pub keeps_witnesses: bool,
    pub keeps_statuses: bool,
}

/// What became of a cell in the round that examined it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CellStatus {
    /// Proved to hold no zero.
    Excluded,
    /// Inside a box proved to hold exactly one zero.
    Covered,
    /// Contracted and perhaps halved; its parts are examined later.
    Split,
    /// Given up on.
    Unresolved,
}

/// What is left of a batch.
///
/// Invariant: each zero in the batch's cells is in one of the three lists of cells, or is that of a proof.
#[derive(Debug, Serialize, Deserialize)]
pub struct Pruned {
    /// Cells to examine again as they are.
    pub ready: Cells,
    /// Cells that need a re-expansion first.
    pub imprecise: Cells,
    /// Cells outside the search box.
    pub deferred: Cells,
    /// The covered cells.
    pub proofs: Vec<(CellId, KrawczykProof)>,
    /// One for each cell that is not covered, if they are kept.
    pub witnesses: Vec<Witness>,
    /// One for each cell, in order, if they are kept.
    pub statuses: Vec<CellStatus>,
}

impl Pruner {
    /// One that keeps only the result.
    pub fn new(instruction_set: InstructionSet, search_box: Option<SearchBox>) -> Self {
        Self {
            instruction_set,
            search_box,
            conditions: Conditions::default(),
            keeps_witnesses: false,
            keeps_statuses: false,
        }
    }

    /// `first_serial` is the serial number of the first cell; the others follow.
    pub fn examine(&self, chart: &LocalChart, cells: &Cells, first_serial: u64) -> Pruned {
        let n = chart.equations.program.n;
        let pruned = Pruned {
            ready: Cells::with_capacity(n, 2 * cells.len()),
            imprecise: Cells::new(n),
            deferred: Cells::new(n),
            proofs: Vec::new(),
            witnesses: Vec::new(),
            statuses: if self.keeps_statuses { vec![CellStatus::Excluded; cells.len()] } else { Vec::new() },
        };
        let (kernel, analysis) = (self.instruction_set.kernel(&chart.equations), Analysis::default());
        let mut batch = Examination { pruner: self, chart, cells, first_serial, kernel, analysis, pruned };
        let mut allowed: Vec<_> = (0..cells.len()).collect();
        allowed.retain(|&index| !self.conditions.exclude(chart, cells.get(index).sides));
        let promising = batch.exclude(&allowed, Promising::SetAside);
        let unproved = batch.cover(&promising);
        batch.exclude(&unproved, Promising::Contract);
        batch.pruned.ready.shrink_to_fit();
        batch.pruned
    }
}

/// What to do with a cell that will probably pass the Krawczyk test.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Promising {
    SetAside,
    /// It has been tried, and failed.
    Contract,
}

/// One batch while it is examined. Its cells are named by their indices.
struct Examination<'a> {
    pruner: &'a Pruner,
    chart: &'a LocalChart,
    cells: &'a Cells,
    first_serial: u64,
    kernel: Box<dyn Kernel + 'a>,
    /// Of the cell in hand.
    analysis: Analysis,
    pruned: Pruned,
}

impl Examination<'_> {
    /// Excludes the cells that it can, and contracts the others. Returns those that it set aside.
    fn exclude(&mut self, indices: &[usize], promising: Promising) -> Vec<usize> {
        let n = self.chart.equations.program.n;
        let (mut centre, mut radius) = ([0.0; MAX_COORDINATES], [0.0; MAX_COORDINATES]);
        let mut set_aside = Vec::new();
        for chunk in indices.chunks(self.kernel.lanes()) {
            // Spare lanes repeat a cell, so that they never keep the kernel from stopping early.
            for lane in 0..self.kernel.lanes() {
                for (j, &side) in self.cells.get(chunk[lane.min(chunk.len() - 1)]).sides.iter().enumerate() {
                    (centre[j], radius[j]) = (cell::centre(side), 0.5 * width(side));
                }
                self.kernel.load(lane, &centre, &radius);
            }
            self.kernel.examine(Goal::Exclusion);
            for (lane, &index) in chunk.iter().enumerate() {
                if let Some(row) = self.kernel.excluding_row(lane) {
                    self.witness(index, |this| {
                        (Vec::new(), Remainder::Excluded(this.kernel.multipliers(lane, row)))
                    });
                    continue;
                }
                self.kernel.read(lane, &mut self.analysis);
                if promising == Promising::SetAside && krawczyk::is_promising(&self.analysis.krawczyk[..n]) {
                    set_aside.push(index);
                } else {
                    self.contract(lane, index);
                }
            }
        }
        set_aside
    }

    /// Tries the Krawczyk test. Returns the cells for which it failed.
    fn cover(&mut self, indices: &[usize]) -> Vec<usize> {
        let mut unproved = Vec::new();
        for chunk in indices.chunks(self.kernel.lanes()) {
            let cells: Vec<_> = chunk.iter().map(|&index| self.cells.get(index)).collect();
            for (lane, proof) in krawczyk::prove(&mut *self.kernel, &cells).into_iter().enumerate() {
                match proof {
                    Some(proof) => {
                        self.pruned.proofs.push((cells[lane].id, proof));
                        self.set_status(chunk[lane], CellStatus::Covered);
                    }
                    None => unproved.push(chunk[lane]),
                }
            }
        }
        unproved
    }

    /// Cuts off the slabs that hold no zero, and passes on all that is left.
    fn contract(&mut self, lane: usize, index: usize) {
        let old = self.cells.get(index).sides;
        let mut sides = [[0.0; 2]; MAX_COORDINATES];
        let sides = &mut sides[..old.len()];
        sides.copy_from_slice(old);
        for axis in 0..old.len() {
            sides[axis] = contracted(old[axis], self.analysis.slabs[axis]);
            if width(sides[axis]) <= 0.0 {
                let slabs =
                    |this: &Self| this.slabs(lane, old, sides).filter(|slab| slab.axis == axis).collect();
                return self.witness(index, |this| (slabs(this), Remainder::Empty));
            }
        }
        self.set_status(index, CellStatus::Split);
        let id = 2 * (self.first_serial + index as u64);
        let branch = branch::choose(self.chart, self.pruner.search_box.as_ref(), &self.analysis, old, sides);
        let remainder =
            if let Branch::Cut(axis, at) = branch { Remainder::Cut(axis, at) } else { Remainder::Kept };
        self.witness(index, |this| (this.slabs(lane, old, sides).collect(), remainder));
        if let Branch::Cut(axis, at) = branch {
            let [lower, upper] = sides[axis];
            sides[axis] = [lower, at];
            self.pass_on(Cell { sides, id }, branch);
            sides[axis] = [at, upper];
            self.pass_on(Cell { sides, id: id + 1 }, branch);
        } else {
            self.pass_on(Cell { sides, id }, branch);
        }
    }

    fn pass_on(&mut self, cell: Cell, branch: Branch) {
        let is_outside = |search_box: &SearchBox| search_box.is_outside(self.chart, cell.sides);
        match branch {
            _ if self.pruner.search_box.as_ref().is_some_and(is_outside) => self.pruned.deferred.push(cell),
            Branch::Reexpand => self.pruned.imprecise.push(cell),
            Branch::Keep | Branch::Cut(..) => self.pruned.ready.push(cell),
        }
    }

    fn set_status(&mut self, index: usize, status: CellStatus) {
        if let Some(entry) = self.pruned.statuses.get_mut(index) {
            *entry = status;
        }
    }

    fn witness(&mut self, index: usize, describe: impl FnOnce(&Self) -> (Vec<SlabWitness>, Remainder)) {
        if self.pruner.keeps_witnesses {
            let (slabs, remainder) = describe(self);
            let (id, serial) = (self.cells.get(index).id, self.first_serial + index as u64);
            self.pruned.witnesses.push(Witness { id, serial, slabs, remainder });
        }
    }

    fn slabs(&self, lane: usize, old: &[Side], new: &[Side]) -> impl Iterator<Item = SlabWitness> {
        let ends = (0..old.len()).flat_map(|axis| [(axis, 0), (axis, 1)]);
        ends.filter(move |&(axis, end)| old[axis][end] != new[axis][end]).map(move |(axis, end)| {
            SlabWitness {
                axis,
                upper: end == 1,
                at: new[axis][end],
                multipliers: self.kernel.multipliers(lane, self.analysis.slabs[axis][end].row as usize),
            }
        })
    }
}

/// What two slabs leave of a side, widened to its grid; no width if they leave nothing.
fn contracted(side @ [lower, upper]: Side, [low, high]: [Slab<f64>; 2]) -> Side {
    if low.depth + high.depth == 0.0 {
        return side;
    }
    // Two roundings err by less than `slack`, so neither new end passes the exact one.
    let (radius, slack) = (0.5 * width(side), cell::magnitude(side) * power_of_two(-50));
    let from = if low.depth >= 2.0 { upper } else { larger(lower + (low.depth * radius - slack), lower) };
    let to = if high.depth >= 2.0 { lower } else { -larger(-upper + (high.depth * radius - slack), -upper) };
    if from >= to {
        return [from, to];
    }
    let grid = CutGrid::of([from, to]);
    [larger(grid.floor(from), lower), -larger(-grid.ceil(to), -upper)]
}
