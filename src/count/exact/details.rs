//! What a report gives of a solution only if asked: its digits, and its coordinates' minimal polynomials.

use dashu_int::IBig;

use super::solutions::Solution;
use crate::algebra::factor::irreducible_factors;
use crate::algebra::task::Meter;
use crate::algebra::univariate::Dense;
use crate::count::api::{Options, Zero};
use crate::count::coordinates::{self, Refinable};
use crate::input::Names;
use crate::numeric::{Ball, Dyadic};
use crate::poly::{Polynomial, System};

/// For the solutions of one square system.
pub struct Details {
    digits: Option<u32>,
    has_polynomials: bool,
    /// For each unknown so far, the minimal polynomials of its values at all the complex solutions.
    factors: Vec<Vec<Dense>>,
}

impl Details {
    pub fn new(options: &Options) -> Self {
        Self {
            digits: options.digit_count(),
            has_polynomials: options.minimal_polynomials,
            factors: Vec::new(),
        }
    }

    pub async fn add(
        &mut self,
        solution: &mut Solution<'_>,
        zero: &mut Zero,
        system: &System,
        meter: &Meter,
    ) {
        if let Some(count) = self.digits {
            zero.digits = coordinates::digits(solution, zero, count, meter).await;
        }
        if !self.has_polynomials || system.is_homogeneous() {
            return;
        }
        let mut texts = Vec::new();
        for (j, name) in system.variables().iter().enumerate() {
            if self.factors.len() == j {
                let Some(values) = solution.solved().coordinate_polynomial(j + 1, meter).await else {
                    return;
                };
                self.factors.push(irreducible_factors(&values, meter).await);
            }
            let factor = vanishing_factor(solution, j + 1, &self.factors[j], meter).await;
            texts.push(Names::whole(std::slice::from_ref(name)).polynomial(&Polynomial::univariate(factor)));
        }
        zero.minimal_polynomials = Some(texts);
    }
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
