//! Multiples of polynomials as the rows of a matrix, whose reductions are added to a trace.

use rustc_hash::FxHashMap;

use super::grevlex;
use super::pairs::Element;
use super::trace::{Reduction, Row, Trace, Values, monic};
use crate::algebra::modular::{Accumulator, Primes, Residues};
use crate::algebra::task::{Meter, Work};
use crate::poly::Monomial;
use crate::sorting::Sorting;

/// The work of finding a monomial's column, of trying a divisor, and of sorting a column into place.
const LOOKUP_WORK: Work = 100;
const DIVISOR_WORK: Work = 12;
const SORT_WORK: Work = 1000;

/// Rows are numbered as in the trace.
pub struct Matrix<'a> {
    trace: &'a mut Trace,
    values: &'a mut Values,
    primes: &'a Primes,
    meter: &'a Meter,
    first_row: usize,
    monomials: Vec<Monomial>,
    columns: FxHashMap<Monomial, u32>,
    /// For each column, a monic row that starts there.
    pivots: Vec<Option<usize>>,
    sum: Accumulator<'a>,
}

impl<'a> Matrix<'a> {
    pub fn new(trace: &'a mut Trace, values: &'a mut Values, primes: &'a Primes, meter: &'a Meter) -> Self {
        let (first_row, sum) = (trace.rows.len(), Accumulator::new(primes, 0));
        let (monomials, columns, pivots) = Default::default();
        Self { trace, values, primes, meter, first_row, monomials, columns, pivots, sum }
    }

    /// Adds it if it is new.
    pub fn column(&mut self, monomial: Monomial) -> u32 {
        *self.columns.entry(monomial).or_insert_with(|| {
            self.monomials.push(monomial);
            self.pivots.push(None);
            self.monomials.len() as u32 - 1
        })
    }

    pub async fn add_row(&mut self, multiplier: Monomial, polynomial: usize) -> usize {
        let terms = self.trace.supports[polynomial].len();
        let columns =
            (0..terms).map(|k| self.column(multiplier * self.trace.supports[polynomial][k])).collect();
        self.trace.rows.push(Row { polynomial, multiplier, columns });
        self.trace.bytes += size_of::<Row>() + terms * size_of::<u32>();
        let column_bytes = 3 * size_of::<Monomial>() + 2 * size_of::<Residues>();
        self.meter.hold(self.trace.bytes + self.monomials.len() * column_bytes);
        self.meter.spend(LOOKUP_WORK * terms as Work).await;
        self.trace.rows.len() - 1
    }

    /// Makes a monic row its first column's pivot. Returns false if there is one already.
    pub fn offer_pivot(&mut self, row: usize) -> bool {
        *self.pivots[self.trace.rows[row].columns[0] as usize].get_or_insert(row) == row
    }

    /// Faugère's symbolic preprocessing: gives a pivot to each column that the basis divides. Then it sorts
    /// the columns, and no more may be added.
    pub async fn close(&mut self, basis: &[Element]) {
        let mut column = 0;
        while let Some(&monomial) = self.monomials.get(column) {
            if self.pivots[column].is_none() {
                let divisors = basis.iter().filter(|element| element.leading.divides(&monomial));
                if let Some(shortest) =
                    divisors.min_by_key(|element| self.trace.supports[element.index].len())
                {
                    self.pivots[column] =
                        Some(self.add_row(monomial / shortest.leading, shortest.index).await);
                }
            }
            self.meter.spend(SORT_WORK + DIVISOR_WORK * basis.len() as Work).await;
            column += 1;
        }
        let mut order: Vec<_> = (0..self.monomials.len()).collect();
        order.order_by(|&a, &b| grevlex(&self.monomials[b], &self.monomials[a]));
        let mut place = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&old, new)| place[old] = new);
        let entries = self.trace.rows[self.first_row..].iter_mut().flat_map(|row| &mut row.columns);
        entries.chain(self.columns.values_mut()).for_each(|column| *column = place[*column as usize]);
        (self.monomials, self.pivots) =
            order.iter().map(|&old| (self.monomials[old], self.pivots[old])).unzip();
        self.sum = Accumulator::new(self.primes, order.len());
    }

    /// Reduces a row by the other pivots. What is left, unless it is 0, becomes a polynomial of the trace
    /// and its first column's pivot. Returns that column.
    pub async fn reduce(&mut self, row: usize) -> Option<usize> {
        let Self { trace, values, primes, sum, .. } = self;
        let Row { polynomial, ref columns, .. } = trace.rows[row];
        let width = self.monomials.len();
        let mut reduction = Reduction { row, pivots: Vec::new(), columns: Vec::new(), width };
        let (mut rest, mut result) = (columns[0] as usize..width, Vec::new());
        sum.add(primes.one, columns, &values[polynomial]);
        while let Some((column, value)) = sum.take_next(&mut rest) {
            if let Some(pivot) = self.pivots[column].filter(|&pivot| pivot != row) {
                let Row { polynomial, ref columns, .. } = trace.rows[pivot];
                sum.add(primes.neg(value), &columns[1..], &values[polynomial][1..]);
                reduction.pivots.push(pivot as u32);
            } else {
                reduction.columns.push(column as u32);
                result.push(value);
            }
        }
        self.meter.spend(trace.work_of(&reduction)).await;
        let first = *reduction.columns.first()? as usize;
        self.pivots[first] = Some(trace.rows.len());
        trace.bytes += size_of_val(&reduction.pivots[..]) + 2 * (size_of_val(&result[..]) + 4 * result.len());
        trace.rows.push(Row {
            polynomial: values.len(),
            multiplier: Monomial::ONE,
            columns: reduction.columns.clone(),
        });
        trace
            .supports
            .push(reduction.columns.iter().map(|&column| self.monomials[column as usize]).collect());
        trace.reductions.push(reduction);
        values.push(monic(primes, result));
        self.meter.hold(trace.bytes);
        Some(first)
    }

    /// Reduces the rest of a column's pivot, if it has one. Go from the last column to the first.
    pub async fn reduce_pivot(&mut self, column: usize) {
        let Some(pivot) = self.pivots[column] else { return };
        let Row { multiplier, columns, .. } = &self.trace.rows[pivot];
        if *multiplier != Monomial::ONE
            || columns[1..].iter().any(|&later| self.pivots[later as usize].is_some())
        {
            self.reduce(pivot).await;
        }
    }

    /// The polynomial that is a column's pivot, after [`Self::reduce_pivot`].
    pub fn element(&self, column: usize) -> Element {
        let row = &self.trace.rows[self.pivots[column].expect("the column has a pivot")];
        Element { index: row.polynomial, leading: self.monomials[column] }
    }

    pub fn width(&self) -> usize {
        self.monomials.len()
    }
}
