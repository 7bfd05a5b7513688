//! Excludes a cell in which a condition fails at every point that is not at infinity.
//!
//! A polynomial g of degree d has the sign of Y₀ᵈ·G(Y), for its form G. So the halves Y₀ > 0 and Y₀ < 0 of a cell
//! are tested apart, each by interval arithmetic. That also drops infinity itself, if the conditions are bounded.

use crate::count::adaptive::cells::cell::Side;
use crate::count::adaptive::equations::{LocalChart, Problem};
use crate::numeric::{Dyadic, Interval};
use crate::poly::semialgebraic::Sign;
use crate::poly::{MAX_COORDINATES, Monomial};

/// Forms in the coordinates Y, none of whose polynomials is negative at a solution.
#[derive(Clone, Debug, Default)]
pub struct Conditions(Vec<Vec<(Monomial, Interval)>>);

impl Conditions {
    pub fn new(problem: &Problem) -> Self {
        let tests = problem.filter.iter().flat_map(|filter| &filter.tests);
        let signed = tests.filter(|test| matches!(test.sign, Some(Sign::Positive | Sign::NotNegative)));
        let forms = signed.map(|test| {
            let form = test.form.clone().scaled(&problem.scale);
            let shift = -(form.norm_bits() as i64);
            form.terms()
                .iter()
                .map(|(monomial, c)| (*monomial, Dyadic::new(c.clone(), shift).enclosure()))
                .collect()
        });
        Self(forms.collect())
    }

    pub fn exclude(&self, chart: &LocalChart, sides: &[Side]) -> bool {
        if self.0.is_empty() {
            return false;
        }
        let cell = chart.projective_box(sides);
        // The half with Y₀ < 0 is the same set of points as its opposite, which has Y₀ > 0.
        [false, true].into_iter().all(|is_opposite| {
            let mut half = [Interval::point(0.0); MAX_COORDINATES];
            for (own, &y) in half.iter_mut().zip(cell.coordinates()) {
                *own = if is_opposite { Interval { lower: -y.upper, upper: -y.lower } } else { y };
            }
            half[0].lower = half[0].lower.max(0.0);
            half[0].upper <= 0.0 || self.0.iter().any(|form| value(form, &half[..=sides.len()]).upper < 0.0)
        })
    }
}

fn value(form: &[(Monomial, Interval)], point: &[Interval]) -> Interval {
    let term = |&(monomial, c): &(Monomial, Interval)| {
        let powers = point.iter().zip(monomial.0).filter(|(_, k)| *k > 0);
        powers.fold(c, |product, (&y, k)| {
            let size = Interval { lower: y.mignitude(), upper: y.magnitude() };
            (1..k).fold(product * if k % 2 == 1 { y } else { size }, |product, _| product * size)
        })
    };
    form.iter().fold(Interval::point(0.0), |sum, next| sum + term(next))
}
