//! Examines a batch of cells: each is excluded, covered, or narrowed and halved.

use serde::{Deserialize, Serialize};

use super::cell::{self, Cell, Cells, Grid, Side, larger, width};
use super::frame::{Frame, ZOOM};
use super::horizon::Horizon;
use super::isolate::{self, Isolation};
use super::kernel::{Finding, Instructions, Kernel, Trim};
use super::snapshot::CellStatus;
use super::trace::{End, Entry, Slab};
use crate::numeric::power_of_two;
use crate::poly::MAX_COORDINATES;

/// A cell trimmed to this share of its volume is examined again before it is halved.
const PROGRESS: f64 = 0.65;

/// What a sweep is to do beside examining.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Orders {
    pub horizon: Option<Horizon>,
    /// Whether to keep witnesses.
    pub trace: bool,
    /// Whether to keep each cell's fate.
    pub fates: bool,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Outcome {
    pub open: Cells,
    /// Cells that need a frame of their own.
    pub blurred: Cells,
    /// Cells past the horizon.
    pub beyond: Cells,
    /// Each with its cell's slot.
    pub isolations: Vec<(u64, Isolation)>,
    pub entries: Vec<Entry>,
    pub fates: Vec<CellStatus>,
}

struct Sweep<'a> {
    frame: &'a Frame,
    orders: &'a Orders,
    cells: &'a Cells,
    /// The number in the tree of the first cell; the others follow.
    first: u64,
    kernel: Box<dyn Kernel + 'a>,
    finding: Finding,
    outcome: Outcome,
}

pub fn sweep(
    instructions: Instructions,
    frame: &Frame,
    cells: &Cells,
    first: u64,
    orders: &Orders,
) -> Outcome {
    let n = frame.equations.program.n;
    let outcome = Outcome {
        open: Cells::with_capacity(n, 2 * cells.len()),
        blurred: Cells::new(n),
        beyond: Cells::new(n),
        isolations: Vec::new(),
        entries: Vec::new(),
        fates: if orders.fates { vec![CellStatus::Excluded; cells.len()] } else { Vec::new() },
    };
    let kernel = instructions.kernel(&frame.equations);

    let mut sweep = Sweep { frame, orders, cells, first, kernel, finding: Finding::default(), outcome };
    let promising = sweep.examine(&(0..cells.len()).collect::<Vec<_>>(), true);
    let unproved = sweep.cover(&promising);
    sweep.examine(&unproved, false);
    sweep.outcome.open.shrink_to_fit();
    sweep.outcome
}

impl Sweep<'_> {
    /// With `hopeful`, returns untouched the cells that seem to isolate a zero.
    fn examine(&mut self, indices: &[usize], hopeful: bool) -> Vec<usize> {
        let n = self.frame.equations.program.n;
        let (mut centre, mut radius) = ([0.0; MAX_COORDINATES], [0.0; MAX_COORDINATES]);
        let mut promising = Vec::new();
        for chunk in indices.chunks(self.kernel.lanes()) {
            // Spare lanes repeat a cell, so that they never keep the kernel from stopping early.
            for lane in 0..self.kernel.lanes() {
                for (j, &side) in self.cells.get(chunk[lane.min(chunk.len() - 1)]).sides.iter().enumerate() {
                    (centre[j], radius[j]) = (cell::centre(side), 0.5 * width(side));
                }
                self.kernel.load(lane, &centre, &radius);
            }
            self.kernel.examine(false);
            for (lane, &index) in chunk.iter().enumerate() {
                if let Some(row) = self.kernel.excluding_row(lane) {
                    self.record(index, |sweep| {
                        (Vec::new(), End::Excluded(sweep.kernel.multipliers(lane, row)))
                    });
                    continue;
                }
                self.kernel.read(lane, &mut self.finding);
                if hopeful && isolate::is_promising(&self.finding.newton[..n]) {
                    promising.push(index);
                } else {
                    self.narrow(lane, index);
                }
            }
        }
        promising
    }

    /// Returns the cells for which the proof failed.
    fn cover(&mut self, indices: &[usize]) -> Vec<usize> {
        let mut unproved = Vec::new();
        for chunk in indices.chunks(self.kernel.lanes()) {
            let cells: Vec<_> = chunk.iter().map(|&index| self.cells.get(index)).collect();
            for (lane, isolation) in isolate::isolate(&mut *self.kernel, &cells).into_iter().enumerate() {
                match isolation {
                    Some(isolation) => {
                        self.outcome.isolations.push((cells[lane].slot, isolation));
                        self.mark(chunk[lane], CellStatus::Covered);
                    }
                    None => unproved.push(chunk[lane]),
                }
            }
        }
        unproved
    }

    /// Cuts off the slabs that hold no zero, and halves what is left unless that was progress enough.
    fn narrow(&mut self, lane: usize, index: usize) {
        let old = self.cells.get(index).sides;
        let mut sides = [[0.0; 2]; MAX_COORDINATES];
        let sides = &mut sides[..old.len()];
        sides.copy_from_slice(old);
        for axis in 0..old.len() {
            sides[axis] = trimmed(old[axis], self.finding.trims[axis]);
            if width(sides[axis]) <= 0.0 {
                let slabs =
                    |sweep: &Self| sweep.slabs(lane, old, sides).filter(|slab| slab.axis == axis).collect();
                return self.record(index, |sweep| (slabs(sweep), End::Emptied));
            }
        }
        self.mark(index, CellStatus::Split);
        let slot = 2 * (self.first + index as u64);
        let plan = self.plan(old, sides);
        let end = if let Plan::Cut(axis, at) = plan { End::Cut(axis, at) } else { End::Kept };
        self.record(index, |sweep| (sweep.slabs(lane, old, sides).collect(), end));
        match plan {
            Plan::Keep => self.emit(Cell { sides, slot }, false),
            Plan::Zoom => self.emit(Cell { sides, slot }, true),
            Plan::Cut(axis, at) => {
                let [lower, upper] = sides[axis];
                sides[axis] = [lower, at];
                self.emit(Cell { sides, slot }, false);
                sides[axis] = [at, upper];
                self.emit(Cell { sides, slot: slot + 1 }, false);
            }
        }
    }

    fn plan(&self, old: &[Side], sides: &[Side]) -> Plan {
        let blurred = self.finding.blurred && !self.frame.dependent;
        if blurred && sides.iter().any(|&side| width(side) <= ZOOM) {
            return Plan::Zoom;
        }
        let horizon = self.orders.horizon.as_ref();
        if let Some(at) = horizon.and_then(|horizon| horizon.cut(self.frame, sides[0])) {
            return Plan::Cut(0, at);
        }
        let (mut axis, mut best, mut volume) = (0, -1.0, 1.0);
        for (j, (&side, &before)) in sides.iter().zip(old).enumerate() {
            let share = width(side) / width(before);
            // The width keeps cells from growing ever thinner, and decides alone where a score overflowed.
            let score = self.finding.scores[j];
            let score = (if score.is_finite() { score * share } else { 0.0 } + width(side) * 1e-3)
                * width(side).sqrt();
            volume *= share;
            if score > best {
                (axis, best) = (j, score);
            }
        }
        if volume <= PROGRESS {
            Plan::Keep
        } else if cell::is_frozen(sides[axis]) {
            Plan::Zoom
        } else {
            Plan::Cut(axis, Grid::of(sides[axis]).floor(cell::centre(sides[axis])))
        }
    }

    fn emit(&mut self, cell: Cell, blurred: bool) {
        if self.orders.horizon.as_ref().is_some_and(|horizon| horizon.hides(self.frame, cell.sides)) {
            self.outcome.beyond.push(cell);
        } else if blurred {
            self.outcome.blurred.push(cell);
        } else {
            self.outcome.open.push(cell);
        }
    }

    fn mark(&mut self, index: usize, fate: CellStatus) {
        if let Some(entry) = self.outcome.fates.get_mut(index) {
            *entry = fate;
        }
    }

    fn record(&mut self, index: usize, describe: impl FnOnce(&Self) -> (Vec<Slab>, End)) {
        if self.orders.trace {
            let (slabs, end) = describe(self);
            let (slot, number) = (self.cells.get(index).slot, self.first + index as u64);
            self.outcome.entries.push(Entry { slot, number, slabs, end });
        }
    }

    fn slabs(&self, lane: usize, old: &[Side], new: &[Side]) -> impl Iterator<Item = Slab> {
        let ends = (0..old.len()).flat_map(|axis| [(axis, 0), (axis, 1)]);
        ends.filter(move |&(axis, end)| old[axis][end] != new[axis][end]).map(move |(axis, end)| Slab {
            axis,
            upper: end == 1,
            at: new[axis][end],
            multipliers: self.kernel.multipliers(lane, self.finding.trims[axis][end].row as usize),
        })
    }
}

#[derive(Clone, Copy)]
enum Plan {
    Keep,
    Zoom,
    Cut(usize, f64),
}

/// What the trims leave of a side, widened to its grid; no width if they leave nothing.
fn trimmed(side @ [lower, upper]: Side, [low, high]: [Trim<f64>; 2]) -> Side {
    if low.depth + high.depth == 0.0 {
        return side;
    }
    // Two roundings err by less than `shy`, so neither new end passes the exact one.
    let (radius, shy) = (0.5 * width(side), cell::magnitude(side) * power_of_two(-50));
    let from = if low.depth >= 2.0 { upper } else { larger(lower + (low.depth * radius - shy), lower) };
    let to = if high.depth >= 2.0 { lower } else { -larger(-upper + (high.depth * radius - shy), -upper) };
    if from >= to {
        return [from, to];
    }
    let grid = Grid::of([from, to]);
    [larger(grid.floor(from), lower), -larger(-grid.ceil(to), -upper)]
}
