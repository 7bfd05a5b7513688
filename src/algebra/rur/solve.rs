//! Lifts the images to a candidate, and checks it modulo primes until they prove it.

use dashu_int::IBig;

use super::plan::Plan;
use super::{HeightBound, Rur};
use crate::algebra::Sequence;
use crate::algebra::groebner::{Basis, Derivation};
use crate::algebra::modular::{
    Images, PRIME_BITS, PRIMES, PrimeSupply, Primes, Residues, SUPPLY_BITS, univariate,
};
use crate::algebra::task::{Meter, Work};
use crate::algebra::univariate::derivative;
use crate::poly::IntegerPolynomial;

/// The work of a batch of primes beside the algebra: finding them, mostly.
const BATCH_WORK: Work = 150_000;
/// Weights of a form stay below this, so that their sum fits a word.
const MAX_WEIGHT: i64 = 1 << 40;

/// All the complex solutions of a system.
#[derive(Clone, Debug)]
pub struct Solved {
    pub rur: Rur,
    /// The weights of the unknowns in the form.
    pub form: Vec<i64>,
    /// The number of solutions, with their multiplicities.
    pub total: usize,
    pub bound: HeightBound,
    /// For a certificate: the reductions that bound the number of solutions modulo a prime.
    pub derivations: Vec<Derivation>,
}

impl Solved {
    /// Whether no solution is at infinity, even a complex one.
    pub fn has_bezout_number(&self) -> bool {
        self.total as f64 == self.bound.bezout
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unsolved {
    /// The solutions are infinitely many modulo a batch of primes that depends on the input.
    ProbablyInfinite,
    /// The form that was asked for probably takes one value at two solutions.
    NotSeparating,
    /// There are not enough primes, or the degrees overflow.
    TooLarge,
}

/// Solves n equations, none of them 0, in n unknowns.
pub async fn solve(equations: &[IntegerPolynomial], meter: &Meter) -> Result<Solved, Unsolved> {
    solve_from(equations, supply_for(equations), forms(equations.len()), meter).await
}

/// The same, with a given form.
pub async fn solve_with_form(
    equations: &[IntegerPolynomial],
    form: Vec<i64>,
    meter: &Meter,
) -> Result<Solved, Unsolved> {
    solve_from(equations, supply_for(equations), std::iter::once(form), meter).await
}

/// A guess at whether any number of equations, none of them 0, have finitely many complex solutions. `None` if the
/// degrees overflow.
pub async fn seems_finite(equations: &[IntegerPolynomial], unknowns: usize, meter: &Meter) -> Option<bool> {
    let basis = Basis::new(equations, &supply_for(equations).batch()?, meter).await?;
    Some(basis.has_finite_quotient(unknowns))
}

fn supply_for(equations: &[IntegerPolynomial]) -> PrimeSupply {
    PrimeSupply::seeded(
        equations.iter().flat_map(IntegerPolynomial::terms).flat_map(|term| term.1.to_le_bytes()),
    )
}

/// The last unknown, whose multiplication is nearly free, and then forms with ever larger weights.
pub(super) fn forms(unknowns: usize) -> impl Iterator<Item = Vec<i64>> + Clone + Send {
    let last = (1..=unknowns).map(|j| i64::from(j == unknowns)).collect();
    let ranges = std::iter::successors(Some(1 << (unknowns / 2 + 1)), |range| Some(3 * range));
    let mut random = Sequence::default();
    let form = move |range: i64| (0..unknowns).map(|_| random.within(range)).collect();
    std::iter::once(last).chain(ranges.take_while(|&range| range < MAX_WEIGHT).map(form))
}

pub(super) async fn solve_from(
    equations: &[IntegerPolynomial],
    mut supply: PrimeSupply,
    forms: impl Iterator<Item = Vec<i64>> + Clone + Send,
    meter: &Meter,
) -> Result<Solved, Unsolved> {
    let bound = HeightBound::new(equations);
    // A plan fails only if all of its own primes were unlucky, or all of a later batch.
    loop {
        let mut primes = supply.batch().ok_or(Unsolved::TooLarge)?;
        let (plan, image) = Plan::new(equations, &mut forms.clone(), &mut primes, meter).await?;
        if bound.bits > SUPPLY_BITS {
            return Err(Unsolved::TooLarge);
        }
        if let Some(rur) = prove(&plan, &bound, (primes, image), &mut supply, meter).await {
            return Ok(Solved {
                rur,
                total: plan.total(),
                bound,
                derivations: plan.derivations(),
                form: plan.form,
            });
        }
    }
}

async fn prove(
    plan: &Plan<'_>,
    bound: &HeightBound,
    (mut primes, mut image): (Primes, Rur<Residues>),
    supply: &mut PrimeSupply,
    meter: &Meter,
) -> Option<Rur> {
    let needed = |bits: usize| bound.proof_bits(&plan.form, plan.total(), plan.is_radical, bits);
    let [to_compute, to_check] =
        plan.batch_work().map(|work| (work + BATCH_WORK) as f64 / (PRIME_BITS * PRIMES as f64));
    let likely_bits = 2.0 * bound.bits * plan.total() as f64 / bound.bezout;
    meter.expect((likely_bits * to_compute + needed(0) * to_check) as Work);
    let (mut images, degree) = (Images::default(), image.degree());
    // With simple solutions v₀ is q′, and is not lifted.
    let lifted = usize::from(plan.is_radical);
    loop {
        images.add(&primes, image.v[lifted..].iter().flatten().chain(&image.q[..degree]).copied());
        meter.hold(plan.bytes().saturating_add(2 * images.bytes()));
        if let Some((mut numerators, denominator)) = images.guess(meter).await {
            let mut q = numerators.split_off(numerators.len() - degree);
            q.push(denominator.into());
            let mut v: Vec<Vec<IBig>> = plan.is_radical.then(|| derivative(&q)).into_iter().collect();
            v.extend((0..image.v.len() - lifted).map(|j| numerators[j * degree..][..degree].to_vec()));
            let candidate = Rur { q, v };
            if holds(plan, &candidate, needed(candidate.bits()) - images.bits(), supply, meter).await {
                return Some(candidate);
            }
        }
        meter.spend(BATCH_WORK).await;
        primes = supply.batch()?;
        image = if plan.total() == 0 { return None } else { plan.image(&primes, meter).await? };
        if image.degree() != degree {
            return None;
        }
    }
}

/// Whether a candidate passes modulo further primes of so many bits in all.
async fn holds(
    plan: &Plan<'_>,
    candidate: &Rur,
    mut bits: f64,
    supply: &mut PrimeSupply,
    meter: &Meter,
) -> bool {
    while bits >= 0.0 {
        meter.spend(BATCH_WORK).await;
        let Some(primes) = supply.batch() else { return false };
        if !plan.accepts(candidate.modulo(&primes, meter).await, &primes, meter).await {
            return false;
        }
        bits -= primes.bits();
    }
    true
}

impl Rur {
    /// Divided by the leading coefficient of q.
    pub async fn modulo(&self, primes: &Primes, meter: &Meter) -> Rur<Residues> {
        let q = univariate::reduced(primes, &self.q, meter).await;
        let (scale, mut v) = (primes.inverse(q[self.degree()]), Vec::new());
        for numerator in &self.v {
            v.push(univariate::scaled(primes, &univariate::reduced(primes, numerator, meter).await, scale));
        }
        Rur { q: univariate::scaled(primes, &q, scale), v }
    }
}
