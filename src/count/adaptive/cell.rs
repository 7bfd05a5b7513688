//! Boxes with short binary endpoints, so that their centres and radii are exact doubles.

use serde::{Deserialize, Serialize};

use crate::numeric::{binary_exponent, power_of_two};

/// The lower and upper end of a box along one axis.
///
/// Invariant: lower < upper, and both are multiples of a power of two that is at least 2⁻⁷ of the
/// width and 2⁻⁵⁰ of the magnitude.
pub type Side = [f64; 2];

/// A cell's place in the tree of subdivisions: twice its parent's number, plus 1 for an upper half.
pub type Slot = u64;

#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub sides: &'a [Side],
    pub slot: Slot,
}

/// A flat list of cells: n sides and one entry for the slot, each.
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

    pub fn push(&mut self, Cell { sides, slot }: Cell) {
        self.entries.extend_from_slice(sides);
        self.entries.push([slot as f64, 0.0]);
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
        Cell { sides: &entry[..self.n], slot: entry[self.n][0] as Slot }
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

/// `f64::max` without its care for NaN, which costs several instructions.
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The spacing, as a power of two, at which a side may be cut.
#[derive(Clone, Copy)]
pub struct Grid(i64);

impl Grid {
    pub fn of(side: Side) -> Self {
        Self((binary_exponent(width(side)) - 5).max(Self::finest(side)))
    }

    fn finest(side: Side) -> i64 {
        (binary_exponent(magnitude(side)) - 49).max(-100)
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
pub fn is_frozen(side: Side) -> bool {
    binary_exponent(width(side)) - 5 <= Grid::finest(side)
}

/// The multiple of the greatest power of two in a side.
pub fn roundest([lower, upper]: Side) -> f64 {
    let floors = (-100..=2).rev().map(|exponent| Grid(exponent).floor(upper));
    if lower <= 0.0 && 0.0 <= upper { 0.0 } else { floors.into_iter().find(|&x| x >= lower).unwrap_or(upper) }
}
