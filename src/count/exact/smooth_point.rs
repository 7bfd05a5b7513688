//! Guesses at real solutions where the Jacobian is singular, by Levenberg and Marquardt's method in doubles.
//! No claim rests on them.

use nalgebra::{DMatrix, DVector};

use crate::algebra::Sequence;
use crate::algebra::task::{Meter, Work};
use crate::numeric::Dyadic;
use crate::poly::{IntegerPolynomial, Monomial};

/// The sizes of the starts, in turn.
const SIZES: [f64; 8] = [1.0, 4.0, 1.0, 30.0, 0.1, 1e3, 1e-3, 1e5];
/// Near a smooth solution each step doubles the digits, so most of these are for getting there.
const STEPS: usize = 80;
/// A point has converged when each equation's zero set is this near, beside the point's size.
const CONVERGED: f64 = 1e-12;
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
    random: Sequence,
    starts: usize,
}

impl SmoothPoints {
    pub fn new(equations: &[IntegerPolynomial]) -> Self {
        let row = |f: &IntegerPolynomial| {
            let shift = -(f.norm_bits() as i64);
            let rounded = |g: IntegerPolynomial| {
                g.terms().iter().map(|(m, c)| (*m, Dyadic::new(c.clone(), shift).to_f64())).collect()
            };
            (0..equations.len()).map(|j| f.derivative(j)).chain([f.clone()]).map(rounded).collect()
        };
        Self { rows: equations.iter().map(row).collect(), random: Sequence::default(), starts: 0 }
    }

    /// The Jacobian and the values, with each equation scaled so that its gradient has length 1 or 0.
    fn linearized(&self, x: &DVector<f64>) -> (DMatrix<f64>, DVector<f64>) {
        let n = x.len();
        let term = |&(monomial, c): &(Monomial, f64)| {
            (0..n).fold(c, |c, j| (0..monomial[j]).fold(c, |c, _| c * x[j]))
        };
        let (mut jacobian, mut values) = (DMatrix::zeros(n, n), DVector::zeros(n));
        for (i, row) in self.rows.iter().enumerate() {
            let row: Vec<f64> = row.iter().map(|terms| terms.iter().map(term).sum()).collect();
            let length = crate::sphere::norm(&row[..n]).max(f64::MIN_POSITIVE);
            (0..n).for_each(|j| jacobian[(i, j)] = row[j] / length);
            values[i] = row[n] / length;
        }
        (jacobian, values)
    }

    /// Iterates from the next start.
    pub async fn next(&mut self, meter: &Meter) -> Option<SmoothPoint> {
        let (n, size) = (self.rows.len(), SIZES[self.starts % SIZES.len()]);
        self.starts += 1;
        let mut x =
            DVector::from_fn(n, |_, _| size * self.random.within(1 << 20) as f64 / f64::from(1 << 20));
        let terms: usize = self.rows.iter().flatten().map(Vec::len).sum();
        for _ in 0..STEPS {
            meter.spend(TERM_WORK * (n * (terms + n * n)) as Work).await;
            let (jacobian, values) = self.linearized(&x);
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
        if pivot.abs() < LEAST_PIVOT || pivots.len() == matrix.nrows() {
            return pivots;
        }
        pivots.push(Pivot { equation, unknown });
        matrix = DMatrix::from_fn(old.nrows(), old.ncols(), |i, j| {
            old[(i, j)] - old[(i, unknown)] * old[(equation, j)] / pivot
        });
    }
}
