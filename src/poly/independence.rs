//! A guess at which polynomials are independent: their gradients are compared at one point, modulo a prime.

use dashu_base::RemEuclid;
use dashu_int::IBig;

use super::IntegerPolynomial;

const PRIME: u64 = (1 << 31) - 1;

fn power(base: u64, exponent: u16) -> u64 {
    let bits = (0..u16::BITS - exponent.leading_zeros()).rev();
    bits.fold(1, |power, bit| power * power % PRIME * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME)
}

/// The gradients of the polynomials that were taken, in echelon form.
pub(crate) struct Independence {
    variables: usize,
    rows: Vec<Vec<u64>>,
}

impl Independence {
    pub fn new(variables: usize) -> Self {
        Self { variables, rows: Vec::new() }
    }

    /// Takes a polynomial if it seems independent of those taken before.
    pub fn takes(&mut self, f: &IntegerPolynomial) -> bool {
        // xⱼ·∂f/∂xⱼ, at a point with no pattern.
        let coordinate = |j: usize| (j as u64 + 3).pow(3) * 1_234_567_891 % PRIME;
        let mut row = vec![0; self.variables];
        for (monomial, c) in f.terms() {
            let c = u64::try_from(c.rem_euclid(IBig::from(PRIME))).expect("a residue");
            let value = (0..self.variables).fold(c, |c, j| c * power(coordinate(j), monomial[j]) % PRIME);
            row.iter_mut().zip(monomial.0).for_each(|(sum, k)| *sum = (*sum + value * u64::from(k)) % PRIME);
        }
        for earlier in &self.rows {
            let pivot = earlier.iter().position(|&x| x != 0).expect("no row is 0");
            let factor = PRIME - row[pivot];
            row.iter_mut().zip(earlier).for_each(|(x, y)| *x = (*x * earlier[pivot] + factor * y) % PRIME);
        }
        let is_independent = row.iter().any(|&x| x != 0);
        self.rows.extend(is_independent.then_some(row));
        is_independent
    }
}
