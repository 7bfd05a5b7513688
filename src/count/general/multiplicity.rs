//! The multiplicity of a solution of more equations than unknowns, as the dimension of its local algebra.
//!
//! Let the solution be v(t)/v₀(t), for a root t of an irreducible h. With X = (v₀, v₁ + y₁, …), the equations' forms
//! generate an ideal of ℚ[T, y]/(h, (y)ᵏ). Its codimension grows with k, and is deg h times the multiplicity once it
//! has stood still. docs/questions.md has the proof.

use dashu_base::Inverse;
use dashu_int::IBig;
use rustc_hash::FxHashMap;

use super::Unlisted;
use super::cover::bounded;
use crate::algebra::factor::irreducible_factors;
use crate::algebra::rur::Rur;
use crate::algebra::task::{Meter, Work};
use crate::algebra::univariate::{Dense, combination, derivative, exact_quotient, gcd, primitive};
use crate::count::exact::Solution;
use crate::poly::{Allowance, Monomial, Polynomial, Semialgebraic};

/// The count waits for the multiplicities, so they get only a second in all. Each solution may take half of what is left.
const WORK: Work = 1 << 33;

/// A question's, at the multiple solutions of one square system that follows from its equations.
pub struct Multiplicities<'a> {
    question: &'a Semialgebraic,
    work_left: Work,
    /// Once asked for, the irreducible polynomials of those solutions' roots, unless the work ran out.
    factors: Option<Option<Vec<Dense>>>,
    /// For the places of the factors that have been asked about.
    values: Vec<(usize, Option<u32>)>,
}

impl<'a> Multiplicities<'a> {
    /// The question has no radical.
    pub fn new(question: &'a Semialgebraic) -> Self {
        Self { question, work_left: WORK, factors: None, values: Vec::new() }
    }

    pub async fn of(&mut self, solution: &mut Solution<'_>, meter: &Meter) -> Option<u32> {
        let (before, limit) = (meter.spent(), self.work_left / 2);
        let Rur { q, mut v } = solution.solved().rur.clone();
        if self.factors.is_none() {
            let v0 = v[0].clone();
            self.factors = Some(meter.at_most(limit, |meter| multiple_factors(q, v0, meter)).await);
        }
        let factors = self.factors.as_ref()?.as_ref()?;
        let place = solution.vanishing_factor(factors, meter).await;
        if let Some(&(_, value)) = self.values.iter().find(|known| known.0 == place) {
            return value;
        }
        v.truncate(self.question.unknowns + 1);
        let h = factors[place].clone();
        let forms: Vec<_> = self.question.equations.iter().map(Polynomial::homogenized).collect();
        let value = meter.at_most(limit, |meter| async move { at_roots(&h, &v, &forms, &meter).await.ok() });
        let value = value.await.flatten();
        self.values.push((place, value));
        self.work_left = self.work_left.saturating_sub(meter.spent() - before);
        value
    }
}

/// The irreducible factors of q at whose roots the multiplicity v₀/q′ is not 1. There is one.
async fn multiple_factors(q: Dense, v0: Dense, meter: Meter) -> Vec<Dense> {
    let excess = combination([(&IBig::ONE, &v0), (&IBig::NEG_ONE, &derivative(&q))]);
    let multiple = exact_quotient(&q, &gcd(&q, &excess, &meter).await, &meter).await;
    irreducible_factors(&primitive(multiple), &meter).await
}

/// 1 over the leading coefficient of f ≠ 0.
fn normalizer(f: &Polynomial) -> Polynomial {
    Polynomial::constant(f.terms()[f.terms().len() - 1].1.clone().inv())
}

async fn at_roots(h: &[IBig], v: &[Dense], forms: &[Polynomial], meter: &Meter) -> Result<u32, Unlisted> {
    let modulus = Polynomial::univariate(h);
    let mut ring = Ring { h: &modulus * &normalizer(&modulus), order: 2 };
    let mut coordinates = Vec::new();
    for numerator in v {
        coordinates
            .push(bounded(meter, |work| ring.reduced(&Polynomial::univariate(numerator), work)).await?);
    }
    // A common factor of the coordinates only scales the forms, and this one shortens their coefficients.
    let scale = normalizer(&coordinates[0]);
    for (j, x) in coordinates.iter_mut().enumerate() {
        *x = &(&*x * &scale) + &if j == 0 { Polynomial::default() } else { Polynomial::variable(j) };
    }
    let mut last = None;
    loop {
        let mut generators = Vec::new();
        for form in forms {
            generators.push(ring.value(form, &coordinates, meter).await?);
        }
        let rank = ring.dimension_of_ideal(generators, v.len(), meter).await? / (h.len() - 1);
        let monomials = (1..v.len()).fold(1, |count, j| count * (ring.order - 1 + j) as u64 / j as u64);
        let codimension = (monomials - rank as u64) as u32;
        if last.replace(codimension) == Some(codimension) {
            return Ok(codimension);
        }
        ring.order += 1 + ring.order / 4;
    }
}

/// ℚ[T, y]/(h, (y)^order), for a monic h. T is the first variable, so a leading term has its highest power.
struct Ring {
    h: Polynomial,
    order: usize,
}

/// f less the multiple of a monic g that has f's leading term.
fn cancelled(f: &Polynomial, g: &Polynomial, work: &mut Allowance) -> Option<Polynomial> {
    let ((leading, c), (divisor, _)) = (f.terms().last()?, g.terms().last()?);
    let multiple = work.product(&Polynomial::from_terms(vec![(*leading / *divisor, -c)]), g)?;
    work.sum(f, &multiple)
}

impl Ring {
    fn reduced(&self, f: &Polynomial, work: &mut Allowance) -> Option<Polynomial> {
        let low = f.terms().iter().filter(|(m, _)| m.degree() - usize::from(m[0]) < self.order);
        let mut f = Polynomial::from_terms(low.cloned().collect());
        while f.terms().last().is_some_and(|(m, _)| usize::from(m[0]) >= self.h.degree()) {
            f = cancelled(&f, &self.h, work)?;
        }
        Some(f)
    }

    fn product(&self, f: &Polynomial, g: &Polynomial, work: &mut Allowance) -> Option<Polynomial> {
        self.reduced(&work.product(f, g)?, work)
    }

    async fn value(&self, f: &Polynomial, x: &[Polynomial], meter: &Meter) -> Result<Polynomial, Unlisted> {
        let mut sum = Polynomial::default();
        for (monomial, c) in f.terms() {
            let mut factors = (0..x.len()).flat_map(|j| std::iter::repeat_n(&x[j], monomial[j].into()));
            sum = bounded(meter, |work| {
                let term =
                    factors.try_fold(Polynomial::constant(c.clone()), |f, g| self.product(&f, g, work))?;
                work.sum(&sum, &term)
            })
            .await?;
        }
        Ok(sum)
    }

    /// Over ℚ. The ideal is the least space that has the generators and its own products with each variable.
    async fn dimension_of_ideal(
        &self,
        mut waiting: Vec<Polynomial>,
        variables: usize,
        meter: &Meter,
    ) -> Result<usize, Unlisted> {
        // An echelon basis, and the place in it of each leading monomial.
        let (mut basis, mut places) = (Vec::new(), FxHashMap::<Monomial, u32>::default());
        while let Some(mut f) = waiting.pop() {
            bounded(meter, |work| {
                while let Some(&(leading, _)) = f.terms().last() {
                    if let Some(&place) = places.get(&leading) {
                        f = cancelled(&f, &basis[place as usize], work)?;
                        continue;
                    }
                    let monic = work.product(&f, &normalizer(&f))?;
                    for j in 0..variables {
                        waiting.push(self.product(&monic, &Polynomial::variable(j), work)?);
                    }
                    places.insert(leading, basis.len() as u32);
                    basis.push(monic);
                    break;
                }
                Some(())
            })
            .await?;
        }
        Ok(basis.len())
    }
}
