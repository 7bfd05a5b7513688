//! The square polynomial system that the paper's methods play in a question's place. No claim rests on it.
//!
//! It is what a class would write down: the equations, with the roots of unknowns removed by their norms. Of too
//! many it takes the first that are independent. Too few are filled up with oblique hyperplanes. In the plane, or with
//! no equation, the edges of the conditions and a derivative come before those.

use dashu_ratio::RBig;

use super::{Radical, RoundedSemialgebraic, Semialgebraic, Wording};
use crate::poly::{Allowance, Independence, IntegerPolynomial, Monomial, Polynomial, SquareFree};
use crate::sorting::Sorting;

/// The work on all norms, a twentieth of a second. An equation that needs more is left out.
const WORK: u64 = 50_000_000;
/// The most equations and edges that are tried.
const TRIED: [usize; 2] = [128, 32];
/// An equation is left out too if its norm has a higher degree than this and its own. The paper's methods would not halt.
const HIGHEST_DEGREE: usize = 48;
/// Repeated factors are looked for in a polynomial of at most so many bits.
const SQUARE_FREE_BITS: usize = 4096;

/// For each unknown an equation, with the roots of constants as variables and with those rounded.
pub(in crate::poly) fn played(exact: &Semialgebraic) -> (Vec<Polynomial>, Vec<Polynomial>) {
    let (varies, mut work, mut independence) =
        (exact.varying(), Allowance(WORK), Independence::new(exact.unknowns));
    let constants = constants(exact, &varies);
    let mut equations: Vec<_> = exact.equations.iter().map(|f| (f, true)).collect();
    if equations.len() > exact.unknowns {
        equations.order_by_key(|(f, _)| f.degree());
    }
    let edges = (exact.inequalities.iter().map(|inequality| &inequality.polynomial))
        .chain(exact.radicals.iter().map(|radical| &radical.argument))
        .chain(&exact.divisors);
    let derivative = exact.equations.first().map(|f| f.derivative(exact.unknowns - 1));
    // In the plane these mark where a curve ends or turns. In space they tend to meet it in a singular set.
    let tried_edges = if exact.unknowns <= 2 || equations.is_empty() { TRIED[1] } else { 0 };
    let hyperplanes: Vec<_> = (0..exact.unknowns).map(|j| hyperplane(j, exact.unknowns - 1)).collect();
    let added = edges.chain(&derivative).take(tried_edges).chain(&hyperplanes);
    let (mut symbolic, mut rounded) = (Vec::new(), Vec::new());
    for (f, is_equation) in equations.into_iter().take(TRIED[0]).chain(added.map(|f| (f, false))) {
        let norm = work.share(2, |work| {
            // Squaring raises the powers of the roots that are kept, so they are reduced again.
            exact.norm(&exact.norm(f, &|variable| varies[variable], work)?, &|_| false, work)
        });
        let Some(norm) = norm.filter(|norm| norm.degree() <= HIGHEST_DEGREE.max(f.degree())) else {
            continue;
        };
        let norm = without_repeated_factors(norm);
        let numeric = with_values(&norm, exact.unknowns, &constants);
        let is_contradiction = is_equation && numeric.degree() == 0 && !numeric.is_zero();
        if is_contradiction || independence.takes(&IntegerPolynomial::cleared(&numeric)) {
            symbolic.push(norm);
            rounded.push(numeric);
        }
        if rounded.len() == exact.unknowns {
            break;
        }
    }
    (symbolic, rounded)
}

/// The j-th of 2x₀ + t = 1, 3x₁ − 2t = 1, 4x₂ + 3t = 1, …, for the last unknown t. They cross the unit ball, and
/// follow no axis or diagonal, where typed equations tend to be singular.
fn hyperplane(j: usize, last: usize) -> Polynomial {
    let times = |c: usize, variable| &Polynomial::constant(c.into()) * &Polynomial::variable(variable);
    let (own, tilt) = (&times(j + 2, j) - &Polynomial::constant(RBig::ONE), times(j + 1, last));
    if j.is_multiple_of(2) { &own + &tilt } else { &own - &tilt }
}

/// The values of the variables that are roots of constants; 0 for one that is not real.
fn constants(exact: &Semialgebraic, varies: &[bool]) -> Vec<f64> {
    let constant = |(radical, varies): (&Radical, &bool)| Radical {
        argument: if *varies { Polynomial::default() } else { radical.argument.clone() },
        ..*radical
    };
    let radicals = exact.radicals.iter().zip(&varies[exact.unknowns..]).map(constant).collect();
    let only = Semialgebraic { unknowns: exact.unknowns, radicals, ..Default::default() };
    let values = RoundedSemialgebraic::new(&only, &Wording::default()).variables(&vec![0.0; exact.unknowns]);
    values.unwrap_or_default().to_vec()
}

fn with_values(f: &Polynomial, unknowns: usize, values: &[f64]) -> Polynomial {
    let term = |(mut monomial, c): (Monomial, RBig)| {
        let mut factor = 1.0;
        for (exponent, value) in monomial.0.iter_mut().zip(values).skip(unknowns) {
            factor *= value.powi(std::mem::take(exponent).into());
        }
        (monomial, c * RBig::try_from(factor).unwrap_or_default())
    };
    Polynomial::from_terms(f.terms().iter().cloned().map(term).collect())
}

/// In one variable only. Clearing and squaring often repeat a factor, at whose zeros the paper's methods never halt.
fn without_repeated_factors(f: Polynomial) -> Polynomial {
    if !(2..=HIGHEST_DEGREE).contains(&f.degree())
        || f.terms().iter().any(|(m, _)| usize::from(m[0]) < m.degree())
    {
        return f;
    }
    let form = IntegerPolynomial::cleared(&f.homogenized());
    match (form.norm_bits() <= SQUARE_FREE_BITS).then(|| SquareFree::of(&form, &|| false)).flatten() {
        Some(parts) if parts.product.degree() < f.degree() => parts.product.dehomogenized(0).to_rational(),
        _ => f,
    }
}
