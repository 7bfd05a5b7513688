//! The reductions that led to a basis, to be done again for other primes.
//!
//! Whatever the primes, a replay makes only combinations of the equations. It checks that each has the
//! recorded leading monomial and no monomial beyond the recorded ones, and drops the primes for which not.

use dashu_int::IBig;

use crate::algebra::modular::{Accumulator, Primes, Residues, SPARSE_WORK, univariate};
use crate::algebra::task::{Meter, Work};
use crate::poly::{IntegerPolynomial, Monomial};
use crate::sorting::Sorting;

/// The work of using a row beside its products, of making a term, and of making a polynomial monic.
const ROW_WORK: Work = 150;
const TERM_WORK: Work = 100;
const MONIC_WORK: Work = 3000;
/// The work of looking at an entry of the accumulator.
const COLUMN_WORK: Work = 8;

/// The coefficients of each polynomial of a trace.
pub type Values = Vec<Vec<Residues>>;

/// A monomial times a polynomial, in the columns of one matrix. Columns go from the largest monomial down.
pub(super) struct Row {
    pub polynomial: usize,
    pub multiplier: Monomial,
    pub columns: Vec<u32>,
}

/// A row, less the multiples of other rows that cancel its terms at their first columns.
pub(super) struct Reduction {
    pub row: usize,
    pub pivots: Vec<u32>,
    /// Those of the result, which is then made monic.
    pub columns: Vec<u32>,
    /// The columns of its matrix.
    pub width: usize,
}

/// The polynomials are the equations, and then the result of each reduction.
pub struct Trace {
    /// The equations' coefficients, with their terms from the largest down.
    pub(super) equations: Vec<Vec<IBig>>,
    /// The monomials of each polynomial, from the largest down.
    pub(super) supports: Vec<Vec<Monomial>>,
    pub(super) rows: Vec<Row>,
    pub(super) reductions: Vec<Reduction>,
    /// Roughly, with one set of values.
    pub bytes: usize,
}

/// A reduction as a certificate states it: the multiple to start from, and the multiples that reduce it.
/// Each is a monomial and the index of an equation or of an earlier result.
pub type Derivation = Vec<(Monomial, usize)>;

impl Trace {
    pub(super) fn new(equations: &[IntegerPolynomial]) -> Self {
        let sorted = |f: &IntegerPolynomial| {
            let mut terms: Vec<_> = f.terms().iter().filter(|term| !term.1.is_zero()).cloned().collect();
            terms.order_by(|a, b| super::grevlex(&b.0, &a.0));
            terms.into_iter().unzip()
        };
        let (supports, equations) = equations.iter().map(sorted).unzip();
        Self { equations, supports, rows: Vec::new(), reductions: Vec::new(), bytes: 0 }
    }

    pub(super) fn equation_values(&self, primes: &Primes) -> Values {
        self.equations.iter().map(|f| f.iter().map(|c| primes.integer(c)).collect()).collect()
    }

    /// The reductions that these polynomials rest on, in order.
    pub fn ancestors(&self, polynomials: impl Iterator<Item = usize>) -> Vec<usize> {
        let (mut is_needed, first) = (vec![false; self.supports.len()], self.equations.len());
        polynomials.for_each(|index| is_needed[index] = true);
        for (index, reduction) in self.reductions.iter().enumerate().rev() {
            if is_needed[first + index] {
                self.rows_of(reduction).for_each(|row| is_needed[row.polynomial] = true);
            }
        }
        (0..self.reductions.len()).filter(|index| is_needed[first + index]).collect()
    }

    fn rows_of<'a>(&'a self, reduction: &'a Reduction) -> impl Iterator<Item = &'a Row> {
        let pivots = reduction.pivots.iter().map(|&pivot| pivot as usize);
        std::iter::once(reduction.row).chain(pivots).map(|row| &self.rows[row])
    }

    pub(super) fn work_of(&self, reduction: &Reduction) -> Work {
        let rows = self.rows_of(reduction).map(|row| ROW_WORK + SPARSE_WORK * row.columns.len() as Work);
        let (terms, width) = (reduction.columns.len() as Work, reduction.width as Work);
        rows.sum::<Work>() + MONIC_WORK + TERM_WORK * terms + COLUMN_WORK * width
    }

    /// The work of replaying these reductions.
    pub fn work(&self, reductions: &[usize]) -> Work {
        reductions.iter().map(|&index| self.work_of(&self.reductions[index])).sum()
    }

    /// Does these reductions, which include their ancestors. The other polynomials are left empty.
    pub async fn replay(&self, reductions: &[usize], primes: &Primes, meter: &Meter) -> Values {
        let mut values = self.equation_values(primes);
        values.resize(self.supports.len(), Vec::new());
        let (mut width, mut sum) = (0, Accumulator::new(primes, 0));
        for &index in reductions {
            let reduction = &self.reductions[index];
            meter.spend(self.work_of(reduction)).await;
            if reduction.width != width {
                (width, sum) = (reduction.width, Accumulator::new(primes, reduction.width));
            }
            let row = &self.rows[reduction.row];
            sum.add(primes.one, &row.columns, &values[row.polynomial]);
            sum.eliminate(
                self.rows_of(reduction)
                    .skip(1)
                    .map(|pivot| (&pivot.columns[..], &values[pivot.polynomial][..])),
            );
            let result = sum.take(&reduction.columns);
            let mut rest = row.columns[0] as usize..width;
            while let Some((_, stray)) = sum.take_next(&mut rest) {
                primes.require_zero(stray);
            }
            values[self.equations.len() + index] = monic(primes, result);
        }
        values
    }

    /// These reductions, which include their ancestors, numbered as if there were no others.
    pub fn derivations(&self, reductions: &[usize]) -> Vec<Derivation> {
        let first = self.equations.len();
        let renumbered = |index: usize| {
            if index < first { index } else { first + reductions.partition_point(|&r| first + r < index) }
        };
        let derivation = |&index: &usize| {
            self.rows_of(&self.reductions[index])
                .map(|row| (row.multiplier, renumbered(row.polynomial)))
                .collect()
        };
        reductions.iter().map(derivation).collect()
    }
}

/// Divided by the first coefficient.
pub(super) fn monic(primes: &Primes, values: Vec<Residues>) -> Vec<Residues> {
    if primes.is_zero(primes.sub(values[0], primes.one)) {
        return values;
    }
    univariate::scaled(primes, &values, primes.inverse(values[0]))
}
