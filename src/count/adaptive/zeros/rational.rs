//! Rational zeros, found by guessing and checked by substitution.

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::count::adaptive::cells::ProjectiveBox;
use crate::count::adaptive::equations::{Problem, bareiss};
use crate::numeric::{Dyadic, Interval};
use crate::poly::IntegerPolynomial;

/// The fraction of least denominator strictly between the ends, or the end if they are equal.
pub fn simplest([lower, upper]: [Dyadic; 2]) -> RBig {
    if lower.sign().is_lt() && upper.sign().is_gt() {
        return RBig::ZERO;
    }
    RBig::simplest_in(lower.to_rational(), upper.to_rational())
}

/// The simplest point of a box on a face, as integers Y with Y_face > 0, if it is a zero.
pub fn zero_in(
    problem: &Problem,
    face: usize,
    sides: impl Iterator<Item = [Dyadic; 2]>,
) -> Option<Vec<IBig>> {
    let mut point: Vec<_> = sides.map(simplest).collect();
    point.insert(face, RBig::ONE);
    let common =
        point.iter().map(RBig::denominator).fold(UBig::ONE, |common, d| d / (&common).gcd(d) * common);
    let integers: Vec<_> = point.iter().map(|y| y.numerator() * (&common / y.denominator())).collect();
    let dyadics: Vec<_> = integers.iter().cloned().map(Dyadic::from).collect();
    problem.forms.iter().all(|form| form.at(&dyadics).is_zero()).then_some(integers)
}

/// Whether a coordinate axis at infinity is a zero that is not simple, as it is in most sparse systems.
pub fn has_singular_vertex_at_infinity(problem: &Problem) -> bool {
    let has_term = |form: &IntegerPolynomial, j: usize| {
        form.terms().iter().any(|(m, c)| m.degree() == usize::from(m[j]) && !c.is_zero())
    };
    let mut vertices =
        (1..=problem.n).filter(|&j| problem.is_affine && !problem.forms.iter().any(|form| has_term(form, j)));
    let sides = std::iter::repeat_n(Interval { lower: -0.5, upper: 0.5 }, problem.n);
    vertices.any(|face| has_singular_point(problem, &ProjectiveBox::new(face, sides.clone())))
}

/// Whether the simplest rational point of a box is a zero that is not simple. A yes is exact.
pub fn has_singular_point(problem: &Problem, bounds: &ProjectiveBox) -> bool {
    let axes = bounds.coordinates().iter().enumerate().filter(|&(j, _)| j != bounds.face);
    let sides = axes.map(|(_, y)| [y.lower.next_down(), y.upper.next_up()].map(Dyadic::from_f64));
    let Some(point) = zero_in(problem, bounds.face, sides) else { return false };
    let point: Vec<_> = point.into_iter().map(Dyadic::from).collect();
    let gradient = |form: &IntegerPolynomial| {
        (0..=problem.n).map(|j| form.derivative(j).at(&point).into_integer()).collect()
    };
    let mut jacobian: Vec<Vec<_>> = problem.forms.iter().map(gradient).collect();
    bareiss::eliminate(&mut jacobian, problem.n + 1, &|| false);
    jacobian.iter().any(|row| row.iter().all(IBig::is_zero))
}
