//! Boxes with short binary endpoints, so that their centres and radii are exact doubles.

use serde::{Deserialize, Serialize};

use crate::numeric::{binary_exponent, power_of_two};

/// The lower and upper end of a box along one axis.
///
/// Invariant: lower < upper, and both are multiples of a power of two that is at least 2⁻⁷ of the
/// width and 2⁻⁵⁰ of the magnitude.
pub type Side = [f64; 2];

/// A cell's place in the tree of subdivisions. Face k is k. A cell gets a *serial number* s > n when
/// it is queued, and its parts are then 2s and 2s + 1.
pub type CellId = u64;

#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub sides: &'a [Side],
    pub id: CellId,
}

/// A flat list of cells: n sides and one entry for the id, each.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Cells {
    n: usize,
    entries: Vec<Side>,
}

impl Cells {
    pub fn new(n: usize) -> Self {
        Self::with_capacity(n, 0)
    }

    pub fn of(cell: Cell) -> Self {
        let mut cells = Self::new(cell.sides.len());
        cells.push(cell);
        cells
    }

    pub fn with_capacity(n: usize, cells: usize) -> Self {
        Self { n, entries: Vec::with_capacity(cells * (n + 1)) }
    }

    pub fn len(&self) -> usize {
        self.entries.len() / (self.n + 1)
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn bytes(&self) -> usize {
        self.entries.capacity() * size_of::<Side>()
    }

    pub fn push(&mut self, Cell { sides, id }: Cell) {
        debug_assert!(sides.len() == self.n && sides.iter().all(|[lower, upper]| lower < upper));
        self.entries.extend_from_slice(sides);
        self.entries.push([id as f64, 0.0]);
    }

    pub fn append(&mut self, other: &Self) {
        self.entries.extend_from_slice(&other.entries);
    }

    /// Removes and returns the cells from `index` on.
    pub fn split_off(&mut self, index: usize) -> Self {
        Self { n: self.n, entries: self.entries.split_off(index * (self.n + 1)) }
    }

    pub fn shrink_to_fit(&mut self) {
        self.entries.shrink_to_fit();
    }

    pub fn get(&self, index: usize) -> Cell<'_> {
        let entry = &self.entries[index * (self.n + 1)..][..=self.n];
        Cell { sides: &entry[..self.n], id: entry[self.n][0] as CellId }
    }

    pub fn iter(&self) -> impl Iterator<Item = Cell<'_>> {
        (0..self.len()).map(|index| self.get(index))
    }
}

pub fn width([lower, upper]: Side) -> f64 {
    upper - lower
}

pub fn centre([lower, upper]: Side) -> f64 {
    0.5 * (lower + upper)
}

pub fn magnitude([lower, upper]: Side) -> f64 {
    larger(upper, -lower)
}

/// `f64::max` without its care for NaN, which costs several instruction_set.
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The spacing, as a power of two, at which a side may be cut.
#[derive(Clone, Copy)]
pub struct CutGrid(i64);

impl CutGrid {
    /// A side spans 2⁵ to 2⁶ steps: finer ones would contract closer, and spend a double's bits sooner.
    const STEP_BITS: i64 = 5;
    /// An end has at most 50 significant bits, so that sums and halves of ends are exact.
    const SIGNIFICANT_BITS: i64 = 49;
    /// Keeps radii well above the least that the kernel takes.
    const LEAST_EXPONENT: i64 = -100;

    pub fn of(side: Side) -> Self {
        Self((binary_exponent(width(side)) - Self::STEP_BITS).max(Self::finest(side)))
    }

    fn finest(side: Side) -> i64 {
        (binary_exponent(magnitude(side)) - Self::SIGNIFICANT_BITS).max(Self::LEAST_EXPONENT)
    }

    pub fn floor(self, x: f64) -> f64 {
        let steps = x * power_of_two(-self.0);
        let truncated = steps as i64;
        let floor = truncated - i64::from(truncated as f64 > steps);
        floor as f64 * power_of_two(self.0)
    }

    pub fn ceil(self, x: f64) -> f64 {
        -self.floor(-x)
    }
}

/// Whether a side is too short to be halved in doubles.
pub fn is_indivisible(side: Side) -> bool {
    binary_exponent(width(side)) - CutGrid::STEP_BITS <= CutGrid::finest(side)
}

/// The point of a side that is a multiple of the greatest power of two.
pub fn roundest([lower, upper]: Side) -> f64 {
    let floors = (CutGrid::LEAST_EXPONENT..=2).rev().map(|exponent| CutGrid(exponent).floor(upper));
    if lower <= 0.0 && 0.0 <= upper { 0.0 } else { floors.into_iter().find(|&x| x >= lower).unwrap_or(upper) }
}
