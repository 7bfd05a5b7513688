//! Exponent vectors.

use std::ops::{Div, Index, IndexMut, Mul};

/// Room for the unknowns and the homogenizing coordinate.
pub(crate) const MAX_COORDINATES: usize = 16;

/// The exponents J of X^J, ordered lexicographically. Unused places are 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Monomial(pub [u16; MAX_COORDINATES]);

impl Monomial {
    pub const ONE: Self = Self([0; MAX_COORDINATES]);

    pub fn power(variable: usize, exponent: u16) -> Self {
        let mut monomial = Self::ONE;
        monomial[variable] = exponent;
        monomial
    }

    pub fn degree(&self) -> usize {
        self.0.iter().map(|&exponent| usize::from(exponent)).sum()
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.lcm(other) == *other
    }

    /// The least common multiple.
    pub fn lcm(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|j| self[j].max(other[j])))
    }

    /// Makes room for a new variable at `place`.
    pub fn inserting(mut self, place: usize, exponent: u16) -> Self {
        self.0[place..].rotate_right(1);
        self[place] = exponent;
        self
    }

    /// Sets the variable at `place` to 1 and closes the gap.
    pub fn removing(mut self, place: usize) -> Self {
        self[place] = 0;
        self.0[place..].rotate_left(1);
        self
    }
}

impl Mul for Monomial {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self(std::array::from_fn(|j| self[j].strict_add(other[j])))
    }
}

impl Div for Monomial {
    type Output = Self;

    /// The divisor must divide it.
    fn div(self, divisor: Self) -> Self {
        Self(std::array::from_fn(|j| self[j].strict_sub(divisor[j])))
    }
}

impl Index<usize> for Monomial {
    type Output = u16;

    fn index(&self, variable: usize) -> &u16 {
        &self.0[variable]
    }
}

impl IndexMut<usize> for Monomial {
    fn index_mut(&mut self, variable: usize) -> &mut u16 {
        &mut self.0[variable]
    }
}
