//! Faugère's F4, which reduces all the critical pairs of least degree in one matrix.

use rustc_hash::FxHashSet;

use super::matrix::Matrix;
use super::pairs::{Element, Pair, Pairs};
use super::trace::{Trace, Values};
use crate::algebra::modular::Primes;
use crate::algebra::task::{Meter, Work};
use crate::poly::{IntegerPolynomial, Monomial};
use crate::sorting::Sorting;

/// Twice this still fits an exponent.
const MAX_DEGREE: usize = 30_000;
/// The work of comparing two monomials.
const COMPARISON_WORK: Work = 20;

/// The reduced Gröbner basis modulo the lucky primes of one batch.
pub struct Basis {
    pub trace: Trace,
    pub values: Values,
    /// As F4 found them. They have the leading monomials of the reduced ones, and cost less to replay.
    unreduced: Vec<Element>,
    pub(super) reduced: Vec<Element>,
}

impl Basis {
    /// Whether a power of each unknown leads an element.
    pub fn has_finite_quotient(&self, unknowns: usize) -> bool {
        (0..unknowns)
            .all(|j| self.reduced.iter().any(|each| usize::from(each.leading[j]) == each.leading.degree()))
    }

    /// No equation is 0. `None` if the degrees grow past all use.
    pub async fn new(equations: &[IntegerPolynomial], primes: &Primes, meter: &Meter) -> Option<Self> {
        let mut trace = Trace::new(equations);
        let (mut values, mut pairs) = (trace.equation_values(primes), Pairs::default());
        let mut waiting: Vec<_> = (0..equations.len()).map(|k| (trace.supports[k][0].degree(), k)).collect();
        while let Some(degree) = waiting.iter().map(|equation| equation.0).chain(pairs.least_degree()).min() {
            if degree > MAX_DEGREE {
                return None;
            }
            let mut matrix = Matrix::new(&mut trace, &mut values, primes, meter);
            let mut rows = pair_rows(&mut matrix, pairs.take(degree)).await;
            for (_, index) in waiting.extract_if(.., |equation| equation.0 == degree).collect::<Vec<_>>() {
                rows.push(matrix.add_row(Monomial::ONE, index).await);
            }
            matrix.close(&pairs.basis).await;
            let mut new = Vec::new();
            for row in rows {
                new.extend(matrix.reduce(row).await);
            }
            new.order();
            for &column in new.iter().rev() {
                matrix.reduce_pivot(column).await;
            }
            for column in new {
                meter.spend(COMPARISON_WORK * pairs.insert(matrix.element(column)) as Work).await;
            }
            if pairs.basis.iter().any(|element| element.leading == Monomial::ONE) {
                break;
            }
        }
        let leading: Vec<_> = pairs.basis.iter().map(|element| element.leading).collect();
        let mut basis = Self { trace, values, unreduced: pairs.basis.clone(), reduced: pairs.basis };
        basis.reduced = basis.normal_forms(&leading, primes, meter).await;
        Some(basis)
    }

    /// For each monomial m that the basis divides, the polynomial m − (the normal form of m).
    pub(super) async fn normal_forms(
        &mut self,
        monomials: &[Monomial],
        primes: &Primes,
        meter: &Meter,
    ) -> Vec<Element> {
        let mut matrix = Matrix::new(&mut self.trace, &mut self.values, primes, meter);
        for &monomial in monomials {
            matrix.column(monomial);
        }
        matrix.close(&self.reduced).await;
        for column in (0..matrix.width()).rev() {
            matrix.reduce_pivot(column).await;
        }
        let element = |&monomial: &Monomial| {
            let column = matrix.column(monomial);
            matrix.element(column as usize)
        };
        monomials.iter().map(element).collect()
    }

    /// Polynomials of the trace with the basis's leading monomials.
    pub fn generators(&self) -> impl Iterator<Item = usize> {
        self.unreduced.iter().map(|element| element.index)
    }
}

/// Adds both halves of each pair. One row for each monomial is its pivot, and the others are returned.
async fn pair_rows(matrix: &mut Matrix<'_>, mut pairs: Vec<Pair>) -> Vec<usize> {
    // The smallest first: they need the fewest pivots, and the later rows are the ones that reduce to 0.
    pairs.order_by(|a, b| super::grevlex(&a.lcm, &b.lcm));
    let (mut seen, mut rows) = (FxHashSet::default(), Vec::new());
    for Pair { elements, lcm } in pairs {
        for Element { index, leading } in elements {
            if seen.insert((lcm, index)) {
                let row = matrix.add_row(lcm / leading, index).await;
                rows.extend((!matrix.offer_pivot(row)).then_some(row));
            }
        }
    }
    rows
}
