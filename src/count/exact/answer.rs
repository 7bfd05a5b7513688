//! Finitely many real zeros, from the real solutions of one or two square systems.

use dashu_int::IBig;

use super::solutions::{RealSolutions, Solution};
use crate::algebra::factor::irreducible_factors;
use crate::algebra::task::Meter;
use crate::algebra::univariate::Dense;
use crate::count::coordinates::{self, Refinable};
use crate::count::findings::{Membership, ProvedZero};
use crate::count::report::Place;
use crate::input::terms;
use crate::numeric::{Ball, Dyadic};
use crate::poly::{IntegerPolynomial, Monomial, Polynomial, System};

/// How a system comes down to square ones with finitely many complex solutions, its *parts*.
pub enum Reduction {
    /// It is its only part.
    None,
    /// It is homogeneous, and its part has the further equation Σ weight·X = 1.
    Hyperplane(Vec<i64>),
    /// Each of its two equations is ∏ factor^power times its cofactor. The first part is the critical points of
    /// the factors' curve, which has no other real point. The second is the cofactors' zeros off that curve.
    CommonFactor { factors: Vec<(IntegerPolynomial, u16)>, cofactors: [IntegerPolynomial; 2] },
}

pub struct Answer {
    /// Every real solution, or for homogeneous input every real zero, in the order of the parts' roots.
    pub zeros: Vec<ProvedZero>,
    pub(super) reduction: Reduction,
    pub(super) parts: Vec<RealSolutions>,
    /// Those of each part's roots in that part.
    pub(super) multiplicities: Vec<Vec<u32>>,
}

impl Answer {
    pub(super) async fn new(
        system: &System,
        reduction: Reduction,
        mut parts: Vec<RealSolutions>,
        within: Option<f64>,
        meter: &Meter,
    ) -> Self {
        let place = if system.is_homogeneous() { Place::Projective } else { Place::Affine };
        let (mut zeros, mut multiplicities) = (Vec::new(), vec![Vec::new(); parts.len()]);
        for (number, part) in parts.iter_mut().enumerate() {
            // A point of a complex curve of solutions has no multiplicity.
            let is_isolated = number > 0 || !matches!(reduction, Reduction::CommonFactor { .. });
            for index in 0..part.len() {
                let mut solution = part.get(index);
                let multiplicity = solution.multiplicity(meter).await;
                let zero =
                    coordinates::describe(&mut solution, place, is_isolated.then_some(multiplicity), meter)
                        .await;
                let membership = match within {
                    Some(radius) => coordinates::membership(&mut solution, radius, meter).await,
                    None => Membership::Inside,
                };
                // A coordinate is within half a place of its double, which is infinite only past the largest.
                let largest =
                    zero.affine.as_ref().map(|x| x.iter().fold(0.0, |largest, x| x.abs().max(largest)));
                let least_norm = largest.unwrap_or(if place == Place::Affine { f64::MAX } else { 0.0 });
                zeros.push(ProvedZero { zero, membership, least_norm: least_norm.next_down().max(0.0) });
                multiplicities[number].push(multiplicity);
            }
        }
        Self { zeros, reduction, parts, multiplicities }
    }

    /// Whether there is no other real projective zero, by Bézout's theorem.
    pub fn has_every_zero(&self) -> bool {
        matches!(&self.parts[..], [part] if part.solved.has_bezout_number())
    }

    pub fn is_simple(&self) -> bool {
        self.zeros.iter().all(|proved| proved.zero.multiplicity == Some(1))
    }

    /// The zeros, with so many digits and with their minimal polynomials, as far as those are asked for.
    pub async fn detailed(
        mut self,
        system: &System,
        digits: Option<u32>,
        has_polynomials: bool,
        meter: &Meter,
    ) -> Vec<ProvedZero> {
        let mut zeros = self.zeros.iter_mut();
        for part in &mut self.parts {
            let wanted = has_polynomials && part.len() > 0 && !system.is_homogeneous();
            let factors =
                if wanted { coordinate_factors(part, system.dimension(), meter).await } else { None };
            for (index, ProvedZero { zero, .. }) in (0..part.len()).zip(&mut zeros) {
                let mut solution = part.get(index);
                if let Some(count) = digits {
                    zero.digits = coordinates::digits(&mut solution, zero, count, meter).await;
                }
                let Some(factors) = &factors else { continue };
                let mut texts = Vec::new();
                for (j, (name, candidates)) in system.variables().iter().zip(factors).enumerate() {
                    texts
                        .push(written(vanishing_factor(&mut solution, j + 1, candidates, meter).await, name));
                }
                zero.minimal_polynomials = Some(texts);
            }
        }
        self.zeros
    }
}

/// For each unknown, the minimal polynomials of its values at all the complex solutions.
async fn coordinate_factors(part: &RealSolutions, unknowns: usize, meter: &Meter) -> Option<Vec<Vec<Dense>>> {
    let mut factors = Vec::new();
    for j in 1..=unknowns {
        factors.push(irreducible_factors(&part.solved.coordinate_polynomial(j, meter).await?, meter).await);
    }
    Some(factors)
}

/// Exactly one of the factors vanishes at Xⱼ/X₀. It is the last that is not told from 0.
async fn vanishing_factor<'a>(
    solution: &mut Solution<'_>,
    j: usize,
    factors: &'a [Dense],
    meter: &Meter,
) -> &'a Dense {
    let (mut left, mut bits): (Vec<_>, _) = (factors.iter().collect(), 64);
    while left.len() > 1 {
        let x = solution.coordinates();
        if let Some(x) = x[j].divided_by(&x[0]) {
            let step =
                |sum: Ball, c: &IBig| sum.times(&x).shortened().plus(&Ball::point(Dyadic::from(c.clone())));
            left.retain(|f| f.iter().rev().fold(Ball::point(Dyadic::ZERO), step).sign().is_none());
        }
        solution.refine(bits, meter).await;
        bits *= 2;
    }
    left[0]
}

/// In the input language.
fn written(f: &Dense, name: &str) -> String {
    let polynomial = Polynomial::from_terms(
        f.iter().zip(0..).map(|(c, k)| (Monomial::power(0, k), c.clone().into())).collect(),
    );
    let (mut text, names) = (String::new(), [name.to_owned()]);
    for (place, term) in terms(&polynomial, 1).enumerate() {
        term.write(&mut text, &names, place == 0).expect("a string takes any text");
    }
    text
}
