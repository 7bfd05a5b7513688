//! A proof that the real solutions are infinitely many, by counting smooth ones.
//!
//! Fix all but r + 1 of the unknowns. In what is left, Bézout's theorem bounds the isolated complex solutions
//! by some B. Fixing one more unknown gives a *slice*. Suppose that more than B real solutions are each, in
//! their slice, a simple solution of r combinations of the equations. About each, those combinations define
//! one smooth curve with real points. One of them is not isolated, and there the curve is all solutions. If
//! there are only r equations, one such solution is enough. Strict conditions that hold at a solution hold about it.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::smooth_point::{SmoothPoint, SmoothPoints};
use super::solutions::RealSolutions;
use crate::algebra::Sequence;
use crate::algebra::rur::solve;
use crate::algebra::task::Meter;
use crate::count::coordinates::sign;
use crate::numeric::Dyadic;
use crate::poly::semialgebraic::Sign;
use crate::poly::{IntegerPolynomial, Monomial, Polynomial};
use crate::sorting::Sorting;

/// The points that are tried, and the starts that may be spent on finding them.
const POINTS: usize = 12;
const STARTS: usize = 96;
/// The bits that the fixed unknowns keep. Few make the algebra quick, and more suit a small curve.
const VALUE_BITS: [i64; 3] = [6, 16, 32];

/// No equation is 0, and each of the `conditions` is strict.
pub async fn show_a_curve(
    equations: &[IntegerPolynomial],
    unknowns: usize,
    conditions: &[(IntegerPolynomial, Sign)],
    meter: &Meter,
) -> bool {
    // With no equation, that of one more unknown gives the slices something to solve.
    let spare = [IntegerPolynomial::cleared(&Polynomial::variable(unknowns))];
    let (equations, unknowns) =
        if equations.is_empty() { (&spare[..], unknowns + 1) } else { (equations, unknowns) };
    let (mut points, mut tried) = (SmoothPoints::new(equations, unknowns, conditions), 0);
    for _ in 0..STARTS {
        let Some(point) = points.next(meter).await else { continue };
        // The pivots' own equations may have a curve in a slice where the system has none. Mixing removes it.
        if has_enough_slices(
            (equations, conditions),
            &point,
            VALUE_BITS[tried / 2 % VALUE_BITS.len()],
            tried % 2 == 1,
            meter,
        )
        .await
        {
            return true;
        }
        tried += 1;
        if tried == POINTS {
            break;
        }
    }
    false
}

async fn has_enough_slices(
    (equations, conditions): (&[IntegerPolynomial], &[(IntegerPolynomial, Sign)]),
    point: &SmoothPoint,
    bits: i64,
    is_mixed: bool,
    meter: &Meter,
) -> bool {
    let (n, rank) = (equations.len(), point.pivots.len());
    let mut degrees: Vec<_> = equations.iter().map(|f| f.degree().max(1) as u64).collect();
    degrees.order();
    let bezout = (n.checked_sub(rank + 1)).map_or(0, |first| {
        degrees[first..].iter().fold(1, |product: u64, &degree| product.saturating_mul(degree))
    });
    let unit =
        point.coordinates.iter().map(|&x| Dyadic::from_f64(x).order()).max().unwrap_or(0).max(-64) - bits;
    let is_fixed = |j: usize| point.pivots.iter().all(|pivot| pivot.unknown != j);
    let value =
        |j: usize| is_fixed(j).then(|| Dyadic::from_f64(point.coordinates[j]).floor_to(unit).to_rational());
    let mut values: Vec<_> = (0..point.coordinates.len()).map(value).collect();
    let step = Dyadic::new(IBig::ONE, unit - i64::from(bezout.max(1).ilog2())).to_rational();
    let (mut found, mut random) = (0, Sequence::default());
    while found <= bezout {
        *values.iter_mut().flatten().next().expect("the rank is below the number of unknowns") += &step;
        let sliced: Vec<_> = equations.iter().map(|f| substituted(f, &values)).collect();
        let mut mixed = |own: usize| {
            let is_other = |k: usize| is_mixed && point.pivots.iter().all(|pivot| pivot.equation != k);
            let weights = (0..n).map(|k| if is_other(k) { random.within(16) } else { i64::from(k == own) });
            IntegerPolynomial::combination(weights.zip(&sliced))
        };
        let square: Vec<_> = point.pivots.iter().map(|pivot| mixed(pivot.equation)).collect();
        let unsolved = sliced.iter().filter(|f| !square.contains(f)).map(|f| (f.homogenized(), None));
        let signed = conditions.iter().map(|(f, sign)| (substituted(f, &values).homogenized(), Some(*sign)));
        match simple_solutions(&square, &unsolved.chain(signed).collect::<Vec<_>>(), meter).await {
            0 => return false,
            count => found += count,
        }
    }
    true
}

/// A positive multiple of f with some unknowns given values. The others keep their order.
fn substituted(f: &IntegerPolynomial, values: &[Option<RBig>]) -> IntegerPolynomial {
    let term = |(monomial, c): &(Monomial, IBig)| {
        let fixed = values.iter().enumerate().rev().filter_map(|(j, value)| Some((j, value.as_ref()?)));
        fixed.fold((*monomial, RBig::from(c.clone())), |(m, c), (j, value)| {
            (m.removing(j), c * value.pow(m[j] as isize))
        })
    };
    IntegerPolynomial::cleared(&Polynomial::from_terms(f.terms().iter().map(term).collect()))
}

/// How many simple real solutions of `square` are proved to give each form its sign, or 0 if it has none.
async fn simple_solutions(
    square: &[IntegerPolynomial],
    forms: &[(IntegerPolynomial, Option<Sign>)],
    meter: &Meter,
) -> u64 {
    if square.iter().any(|f| f.terms().is_empty()) {
        return 0;
    }
    let Ok(solved) = solve(square, meter).await else { return 0 };

    let (mut solutions, mut count) = (RealSolutions::new(solved, 0..square.len() + 1, meter).await, 0);
    for index in 0..solutions.len() {
        let mut solution = solutions.get(index);
        let mut holds = solution.multiplicity(meter).await == 1;
        for (form, wanted) in forms {
            let allows = |value: Ordering| wanted.map_or(value.is_eq(), |sign| sign.allows(value));
            holds = holds && sign(&mut solution, form, meter).await.is_some_and(allows);
        }
        count += u64::from(holds);
    }
    count
}
