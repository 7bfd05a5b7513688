//! The checks modulo a batch of primes. Each marks as unlucky the primes for which it fails.
//!
//! A replayed trace bounds the number of solutions from above, by the D standard monomials. For the primes
//! that are left, either of these shows that the representation has them all, with their multiplicities:
//!
//! - q has degree D, v₀ = q′, and it [`solves`] the equations; or
//! - the multiplications make an algebra in which the equations vanish ([`is_quotient`]), the representation
//!   solves them, and it [`has_traces`] as the algebra does.

use rustc_hash::FxHashMap;

use super::Rur;
use crate::algebra::groebner::{Multiplication, Staircase, Vector};
use crate::algebra::modular::univariate::{Univariate, derivative, inverse_modulo, product_modulo, trimmed};
use crate::algebra::modular::{Accumulator, Primes, Residues, SPARSE_WORK};
use crate::algebra::task::{Meter, Work};
use crate::poly::{IntegerPolynomial, Monomial};

/// The work of taking an entry of an accumulator.
const ENTRY_WORK: Work = 60;

/// A commutative algebra with an element for each unknown. Its elements are vectors that start with 1's place.
enum Ring<'a> {
    /// Polynomials modulo q.
    Univariate {
        q: &'a [Residues],
        coordinates: &'a [Univariate],
    },
    Quotient(&'a [Multiplication]),
}

impl Ring<'_> {
    fn dimension(&self) -> usize {
        match self {
            Self::Univariate { q, .. } => q.len() - 1,
            Self::Quotient(coordinates) => coordinates[0].rows.len(),
        }
    }

    async fn times(&self, element: &Vector, j: usize, primes: &Primes, meter: &Meter) -> Vector {
        match self {
            Self::Univariate { q, coordinates } => {
                product_modulo(primes, [element, &coordinates[j], q], meter).await
            }
            Self::Quotient(coordinates) => {
                let mut sum = Accumulator::new(primes, self.dimension());
                let terms = element.iter().copied().enumerate().filter(|term| !primes.is_zero(term.1));
                let work = coordinates[j].add_product(&mut sum, terms);
                meter.spend(work + ENTRY_WORK * self.dimension() as Work).await;
                sum.take(&(0..self.dimension() as u32).collect::<Vec<_>>())
            }
        }
    }

    async fn require_vanishing(&self, equations: &[IntegerPolynomial], primes: &Primes, meter: &Meter) {
        let mut known = FxHashMap::from_iter([(Monomial::ONE, vec![primes.one])]);
        let places: Vec<_> = (0..self.dimension() as u32).collect();
        let mut sum = Accumulator::new(primes, places.len());
        for equation in equations {
            for (monomial, coefficient) in equation.terms() {
                // Divide by unknowns down to a monomial whose value is known, and multiply back.
                let (mut divisor, mut path) = (*monomial, Vec::new());
                while !known.contains_key(&divisor) {
                    let unknowns = (0..divisor.0.len()).filter(|&j| divisor[j] > 0);
                    let is_known = |j: usize| known.contains_key(&(divisor / Monomial::power(j, 1)));
                    let j = unknowns.min_by_key(|&j| !is_known(j)).expect("1 is known");
                    divisor[j] -= 1;
                    path.push(j);
                }
                for j in path.into_iter().rev() {
                    let value = self.times(&known[&divisor], j, primes, meter).await;
                    divisor[j] += 1;
                    known.insert(divisor, value);
                }
                sum.add(primes.integer(coefficient), &places, &known[monomial]);
                meter.spend(SPARSE_WORK * places.len() as Work + ENTRY_WORK).await;
            }
            sum.take_all().1.into_iter().for_each(|stray| primes.require_zero(stray));
        }
    }
}

/// Requires that q, which is monic, be square-free and prime to v₀, and that xⱼ = vⱼ/v₀ solve the equations
/// modulo q, with the form equal to T. Returns those xⱼ, unless it fails for every prime.
pub async fn solves(
    rur: &Rur<Residues>,
    (equations, form): (&[IntegerPolynomial], &[i64]),
    is_radical: bool,
    primes: &Primes,
    meter: &Meter,
) -> Option<Vec<Univariate>> {
    let Rur { q, v } = rur;
    let slope = derivative(primes, q);
    if is_radical {
        slope.iter().zip(&v[0]).for_each(|(&a, &b)| primes.require_zero(primes.sub(a, b)));
    } else {
        inverse_modulo(primes, [&slope, q], meter).await?;
    }
    let inverse = inverse_modulo(primes, [&v[0], q], meter).await?;
    let mut coordinates = Vec::new();
    for numerator in &v[1..] {
        coordinates.push(trimmed(primes, product_modulo(primes, [numerator, &inverse, q], meter).await));
    }
    let places: Vec<_> = (0..rur.degree() as u32).collect();
    let mut sum = Accumulator::new(primes, places.len());
    let t = product_modulo(primes, [&[primes.one], &[Residues::default(), primes.one], q], meter).await;
    sum.add(primes.neg(primes.one), &places, &t);
    coordinates.iter().zip(form).for_each(|(x, &weight)| sum.add(primes.small(weight), &places, x));
    sum.take_all().1.into_iter().for_each(|stray| primes.require_zero(stray));
    Ring::Univariate { q, coordinates: &coordinates }.require_vanishing(equations, primes, meter).await;
    primes.has_lucky().then_some(coordinates)
}

/// Requires that the multiplications commute, and that the equations vanish in their algebra. It is then a
/// quotient of the true one, which is no larger.
pub async fn is_quotient(
    coordinates: &[Multiplication],
    equations: &[IntegerPolynomial],
    primes: &Primes,
    meter: &Meter,
) {
    let dimension = coordinates[0].rows.len();
    let mut sum = Accumulator::new(primes, dimension);
    for (i, x) in coordinates.iter().enumerate() {
        for y in &coordinates[..i] {
            for place in 0..dimension {
                let terms = |of: &Multiplication, sign: Residues| {
                    let (places, values) = &of.rows[place];
                    places
                        .iter()
                        .zip(values)
                        .map(|(&k, &c)| (k as usize, primes.mul(c, sign)))
                        .collect::<Vec<_>>()
                };
                let work = x.add_product(&mut sum, terms(y, primes.one).into_iter())
                    + y.add_product(&mut sum, terms(x, primes.neg(primes.one)).into_iter());
                sum.take_all().1.into_iter().for_each(|stray| primes.require_zero(stray));
                meter.spend(work + ENTRY_WORK * dimension as Work).await;
            }
        }
    }
    Ring::Quotient(coordinates).require_vanishing(equations, primes, meter).await;
}

/// Requires that the trace of each standard monomial b be Σ (v₀/q′)(t)·b(x(t)) over the roots t. That sum is
/// the last coefficient of v₀·b(x) modulo q. Evaluations at distinct solutions are independent, so the
/// solutions and their multiplicities are then the algebra's.
pub async fn has_traces(
    (Rur { q, v }, coordinates): (&Rur<Residues>, &[Univariate]),
    (staircase, trace): (&Staircase, &Vector),
    primes: &Primes,
    meter: &Meter,
) {
    let mut weighted = vec![v[0].clone()];
    for &(j, parent) in &staircase.parents {
        weighted.push(product_modulo(primes, [&weighted[parent], &coordinates[j], q], meter).await);
    }
    for (element, &trace) in weighted.iter().zip(trace) {
        primes.require_zero(primes.sub(element.get(q.len() - 2).copied().unwrap_or_default(), trace));
    }
}
