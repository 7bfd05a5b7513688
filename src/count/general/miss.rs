//! The point that comes nearest to solving inconsistent equations: least squares, by Levenberg and Marquardt's
//! method in doubles. No claim rests on it.

use nalgebra::{DMatrix, DVector};

use super::rejection::Rejection;
use crate::algebra::Sequence;
use crate::algebra::task::{Meter, Work};
use crate::count::api::NearestMiss;
use crate::poly::General;
use crate::poly::semialgebraic::RoundedSemialgebraic;

/// The most rejected candidates to start from, and the sizes of the other starts.
const CANDIDATES: usize = 24;
const SIZES: [f64; 8] = [0.0, 1.0, 1.0, 10.0, 10.0, 100.0, 1e3, 0.1];
const STEPS: usize = 60;
/// The step of a central difference, beside the coordinate.
const DIFFERENCE: f64 = 1e-6;
/// The damping at the start, and that at which no step is left to take.
const DAMPING: [f64; 2] = [1e-3, 1e9];
/// The work of a term in one evaluation.
const TERM_WORK: Work = 200;

/// `None` outside the region that the conditions allow.
fn residuals(question: &RoundedSemialgebraic, x: &DVector<f64>) -> Option<DVector<f64>> {
    let variables = question.variables(x.as_slice()).filter(|variables| question.allows(variables))?;
    Some(DVector::from_vec(question.residuals(&variables).collect())).filter(|r| r.norm_squared().is_finite())
}

pub async fn nearest(general: &General, rejections: &[Rejection], meter: &Meter) -> Option<NearestMiss> {
    let (question, n) = (RoundedSemialgebraic::new(&general.exact, &general.wording), general.exact.unknowns);
    let terms: usize = general.exact.polynomials().map(|f| f.terms().len()).sum();
    let mut starts: Vec<_> =
        rejections.iter().filter_map(|each| each.zero.affine.clone()).take(CANDIDATES).collect();
    let mut random = Sequence::default();
    starts.extend(SIZES.map(|size| (0..n).map(|_| size * random.within(1000) as f64 / 1000.0).collect()));
    let mut best: Option<[DVector<f64>; 2]> = None;
    for start in starts {
        let (mut x, mut damping) = (DVector::from_vec(start), DAMPING[0]);
        let Some(mut values) = residuals(&question, &x) else { continue };
        for _ in 0..STEPS {
            meter.spend(TERM_WORK * ((2 * n + 1) * terms) as Work).await;
            match step(&question, &x, &values, damping)
                .filter(|[_, next]| next.norm_squared() < values.norm_squared())
            {
                Some(better) => ([x, values], damping) = (better, damping / 8.0),
                None if damping > DAMPING[1] => break,
                None => damping *= 16.0,
            }
        }
        if best.as_ref().is_none_or(|[_, least]| values.norm_squared() < least.norm_squared()) {
            best = Some([x, values]);
        }
    }
    best.map(|[x, values]| NearestMiss {
        affine: x.as_slice().to_vec(),
        residuals: values.as_slice().to_vec(),
    })
}

/// The next point, with its residuals.
fn step(
    question: &RoundedSemialgebraic,
    x: &DVector<f64>,
    values: &DVector<f64>,
    damping: f64,
) -> Option<[DVector<f64>; 2]> {
    let mut jacobian = DMatrix::zeros(values.len(), x.len());
    for j in 0..x.len() {
        let length = DIFFERENCE * x[j].abs().max(DIFFERENCE.sqrt());
        let [above, below] = [length, -length].map(|shift| {
            let mut moved = x.clone();
            moved[j] += shift;
            residuals(question, &moved)
        });
        let (above, below) = (above?, below?);
        (0..values.len()).for_each(|i| jacobian[(i, j)] = (above[i] - below[i]) / (2.0 * length));
    }
    let mut normal = jacobian.tr_mul(&jacobian);
    (0..x.len()).for_each(|j| normal[(j, j)] = normal[(j, j)] * (1.0 + damping) + f64::MIN_POSITIVE);
    let mut next = x.clone();
    next -= normal.cholesky()?.solve(&jacobian.tr_mul(values));
    residuals(question, &next).map(|values| [next, values])
}
