//! Two equations in two unknowns with a common factor.
//!
//! Their solutions are the curve p = 0 of that factor's square-free part, and the finitely many zeros of the
//! cofactors. Take u = x + ky such that p has its full degree along each line u = c. The number of its real
//! points on that line changes only where it has a real *critical* point, at which the line touches it or it
//! is singular. So one line between each two of those decides whether it has any other real point.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::answer::Reduction;
use super::solutions::{RealSolutions, between_roots};
use super::{Outcome, Reduced};
use crate::algebra::bivariate::{along, gcd, slopes};
use crate::algebra::rur::{Unsolved, solve, solve_with_form};
use crate::algebra::task::{Meter, Work, product_work};
use crate::algebra::univariate::{Dense, bits, combination};
use crate::count::adaptive::real_roots;
use crate::numeric::Dyadic;
use crate::poly::{IntegerPolynomial, Monomial};

/// Where a change of sign is looked for first, in each unknown. One shows a curve at once.
const SAMPLES: [f64; 5] = [0.0, 0.875, -1.25, 37.0, -1e6];

pub async fn decide(equations: &[IntegerPolynomial], meter: &Meter) -> Reduced {
    let [common, left, right] = gcd(&equations[0], &equations[1], meter).await;
    if common.degree() == 0 {
        return Err(Outcome::Undecided(Unsolved::ProbablyInfinite));
    }
    let mut slopes = slopes(&common).peekable();
    let (curve, factors) =
        square_free_factors(&common, *slopes.peek().expect("few slopes fail"), meter).await;
    let sign = |x: f64, y: f64| curve.at(&[x, y].map(Dyadic::from_f64)).sign();
    let signs: Vec<_> = SAMPLES.iter().flat_map(|&x| SAMPLES.map(|y| sign(x, y))).collect();
    if signs.iter().any(|sign| sign.is_lt()) && signs.iter().any(|sign| sign.is_gt()) {
        return Err(Outcome::Infinite);
    }
    let (k, solved) = loop {
        let k = slopes.next().expect("few slopes fail");
        match solve_with_form(&[curve.clone(), along(&curve, k).primitive()], vec![1, k], meter).await {
            Err(Unsolved::NotSeparating) => {}
            solved => break (k, solved.map_err(Outcome::Undecided)?),
        }
    };
    let critical = RealSolutions::new(solved, 0..3, meter).await;
    for u in between_roots(&critical.roots().cloned().collect::<Vec<_>>()) {
        // The form separates the critical points, so one on a real line would be real: the roots are simple.
        if !real_roots(&on_line(&curve, k, &u, meter).await, meter).await.is_empty() {
            return Err(Outcome::Infinite);
        }
    }
    // z·p = 1 keeps the cofactors' zeros that are off the curve, with their multiplicities.
    let terms = curve.terms().iter().map(|(monomial, c)| (*monomial * Monomial::power(2, 1), c.clone()));
    let off_curve = IntegerPolynomial::new(terms.chain([(Monomial::ONE, IBig::NEG_ONE)]).collect());
    let cofactors = [left, right];
    let solved = solve(&[cofactors[0].clone(), cofactors[1].clone(), off_curve], meter)
        .await
        .map_err(Outcome::Undecided)?;
    let others = RealSolutions::new(solved, 0..3, meter).await;
    Ok((Reduction::CommonFactor { factors, cofactors }, vec![critical, others]))
}

/// The square-free part, and the factors of each power. No factor is constant in the direction of `k`.
async fn square_free_factors(
    f: &IntegerPolynomial,
    k: i64,
    meter: &Meter,
) -> (IntegerPolynomial, Vec<(IntegerPolynomial, u16)>) {
    let [mut repeated, curve, _] = gcd(f, &along(f, k), meter).await;
    let (mut left, mut factors, mut power) = (curve.clone(), Vec::new(), 0);
    while left.degree() > 0 {
        let factor;
        [left, factor, repeated] = gcd(&left, &repeated, meter).await;
        power += 1;
        factors.extend((factor.degree() > 0).then_some((factor, power)));
    }
    (curve, factors)
}

/// A multiple of f(u − ky, y), by Horner's rule in x.
async fn on_line(f: &IntegerPolynomial, k: i64, u: &RBig, meter: &Meter) -> Dense {
    let (below, degree) = (IBig::from(u.denominator().clone()), f.degree());
    let (slope, mut sum) = (-k * &below, Dense::new());
    for power in (0..=degree).rev() {
        let monomial = |j: usize| Monomial::power(0, power as u16) * Monomial::power(1, j as u16);
        let row: Dense =
            (0..=degree - power).map(|j| f.coefficient(&monomial(j)).cloned().unwrap_or_default()).collect();
        let raised = [vec![IBig::ZERO], sum.clone()].concat();
        sum = combination([(u.numerator(), &sum), (&slope, &raised), (&below.pow(degree - power), &row)]);
        meter.spend(3 * degree as Work * product_work(bits(&sum), bits(std::slice::from_ref(&below)))).await;
    }
    sum
}
