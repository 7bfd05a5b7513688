//! Guesses at real solutions where the Jacobian is singular, by Levenberg and Marquardt's method in doubles.
//! No claim rests on them.

use nalgebra::{DMatrix, DVector};

use crate::algebra::Sequence;
use crate::algebra::task::{Meter, Work};
use crate::numeric::Dyadic;
use crate::poly::semialgebraic::Sign;
use crate::poly::{IntegerPolynomial, Monomial};

/// The sizes of the starts, in turn.
const SIZES: [f64; 8] = [1.0, 4.0, 1.0, 30.0, 0.1, 1e3, 1e-3, 1e5];
/// Near a smooth solution each step doubles the digits, so most of these are for getting there.
const STEPS: usize = 80;
/// A point has converged when each equation's zero set is this near, beside the point's size.
const CONVERGED: f64 = 1e-12;
/// A point keeps this far from the edge of each condition, beside its size.
const MARGIN: f64 = 1e-5;
/// A smaller pivot counts as 0. Rows have length 1.
const LEAST_PIVOT: f64 = 1e-6;
/// The least damping, which keeps the normal equations definite.
const LEAST_DAMPING: f64 = 1e-13;
/// The work of a term, for each unknown and step.
const TERM_WORK: Work = 60;

pub struct Pivot {
    pub equation: usize,
    pub unknown: usize,
}

pub struct SmoothPoint {
    pub coordinates: Vec<f64>,
    /// Those of a largest invertible part of the Jacobian. There is at least one, and fewer than n.
    pub pivots: Vec<Pivot>,
}

type Terms = Vec<(Monomial, f64)>;

pub struct SmoothPoints {
    /// Each equation's n derivatives, and then itself.
    rows: Vec<Vec<Terms>>,
    /// Likewise for the strict conditions.
    conditions: Vec<(Vec<Terms>, Sign)>,
    unknowns: usize,
    random: Sequence,
    starts: usize,
}

impl SmoothPoints {
    pub fn new(
        equations: &[IntegerPolynomial],
        unknowns: usize,
        conditions: &[(IntegerPolynomial, Sign)],
    ) -> Self {
        let row = |f: &IntegerPolynomial| {
            let shift = -(f.norm_bits() as i64);
            let rounded = |g: IntegerPolynomial| {
                g.terms().iter().map(|(m, c)| (*m, Dyadic::new(c.clone(), shift).to_f64())).collect()
            };
            (0..unknowns).map(|j| f.derivative(j)).chain([f.clone()]).map(rounded).collect()
        };
        let conditions = conditions.iter().map(|(f, sign)| (row(f), *sign)).collect();
        Self {
            rows: equations.iter().map(row).collect(),
            conditions,
            unknowns,
            random: Sequence::default(),
            starts: 0,
        }
    }

    /// The Jacobian and the values, with each equation scaled so that its gradient has length 1 or 0. A condition
    /// that does not hold by `margin` adds an equation that leads well inside it.
    fn linearized(&self, x: &DVector<f64>, margin: f64) -> (DMatrix<f64>, DVector<f64>) {
        let n = x.len();
        let term = |&(monomial, c): &(Monomial, f64)| {
            (0..n).fold(c, |c, j| (0..monomial[j]).fold(c, |c, _| c * x[j]))
        };
        let scaled = |row: &Vec<Terms>| {
            let row: Vec<f64> = row.iter().map(|terms| terms.iter().map(term).sum()).collect();
            let length = crate::sphere::norm(&row[..n]).max(f64::MIN_POSITIVE);
            row.into_iter().map(|entry| entry / length).collect::<Vec<_>>()
        };
        let mut rows: Vec<_> = self.rows.iter().map(scaled).collect();
        for (row, sign) in &self.conditions {
            let mut row = scaled(row);
            if if *sign == Sign::NotZero { row[n].abs() } else { row[n] } < margin {
                row[n] = 1.25 * (row[n] - 2.0 * margin);
                rows.push(row);
            }
        }
        (DMatrix::from_fn(rows.len(), n, |i, j| rows[i][j]), DVector::from_fn(rows.len(), |i, _| rows[i][n]))
    }

    /// Iterates from the next start.
    pub async fn next(&mut self, meter: &Meter) -> Option<SmoothPoint> {
        let (n, size) = (self.unknowns, SIZES[self.starts % SIZES.len()]);
        self.starts += 1;
        let mut x =
            DVector::from_fn(n, |_, _| size * self.random.within(1 << 20) as f64 / f64::from(1 << 20));
        let terms: usize =
            self.rows.iter().chain(self.conditions.iter().map(|(row, _)| row)).flatten().map(Vec::len).sum();
        for _ in 0..STEPS {
            meter.spend(TERM_WORK * (n * (terms + n * n)) as Work).await;
            let (jacobian, values) = self.linearized(&x, MARGIN * x.amax().max(MARGIN * size));
            let distance = values.amax() / (x.amax() + CONVERGED * size);
            if distance < CONVERGED {
                let pivots = pivots(jacobian);
                return (1..n)
                    .contains(&pivots.len())
                    .then(|| SmoothPoint { coordinates: x.as_slice().to_vec(), pivots });
            }
            let damping = (distance * distance).clamp(LEAST_DAMPING, 0.01);
            let normal = jacobian.tr_mul(&jacobian) + DMatrix::identity(n, n) * damping;
            x -= normal.cholesky()?.solve(&jacobian.tr_mul(&values));
            if !x.iter().all(|x| x.is_finite()) {
                break;
            }
        }
        None
    }
}

/// Gaussian elimination with complete pivoting.
fn pivots(mut matrix: DMatrix<f64>) -> Vec<Pivot> {
    let mut pivots = Vec::new();
    loop {
        let (equation, unknown) = matrix.iamax_full();
        let (pivot, old) = (matrix[(equation, unknown)], matrix.clone());
        if pivot.abs() < LEAST_PIVOT || pivots.len() == matrix.nrows().min(matrix.ncols()) {
            return pivots;
        }
        pivots.push(Pivot { equation, unknown });
        matrix = DMatrix::from_fn(old.nrows(), old.ncols(), |i, j| {
            old[(i, j)] - old[(i, unknown)] * old[(equation, j)] / pivot
        });
    }
}
