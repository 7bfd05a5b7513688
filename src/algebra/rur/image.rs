//! The representation modulo a batch of primes, from the powers of the form in the quotient algebra.
//!
//! For a functional ℓ = Σ c(ξ)·(evaluation at ξ), Σₖ ℓ(g·uᵏ)/Tᵏ⁺¹ = Σ c(ξ)·g(ξ)/(T − u(ξ)). Its denominator
//! is q, and its numerators for g = 1, x₁, …, xₙ give the coordinates. Without multiple solutions nearly any
//! functional serves. With them it is the trace, whose c(ξ) are the multiplicities.

use super::Rur;
use crate::algebra::groebner::{Multiplication, Staircase, Values, Vector};
use crate::algebra::modular::univariate::{self, Univariate, derivative, inverse_modulo, product_modulo};
use crate::algebra::modular::{Primes, Residues};
use crate::algebra::task::Meter;

/// The quotient algebra modulo one batch.
#[derive(Clone, Copy)]
pub struct Algebra<'a> {
    pub staircase: &'a Staircase,
    pub values: &'a Values,
    pub primes: &'a Primes,
    pub unknowns: usize,
    pub meter: &'a Meter,
}

/// Why there is no image.
pub enum Obstacle {
    /// The form takes one value at two solutions.
    NotSeparating,
    MultipleSolution,
}

impl Algebra<'_> {
    /// The product of each unknown with the first `count` standard monomials.
    pub async fn coordinates(&self, count: usize) -> Vec<Multiplication> {
        let mut all = Vec::new();
        for j in 0..self.unknowns {
            let form: Vec<_> = (0..self.unknowns).map(|k| i64::from(k == j)).collect();
            all.push(
                self.staircase.multiplication((&form, count), self.primes, self.values, self.meter).await,
            );
        }
        all
    }

    /// g ↦ Σ (the coefficient of b in g·b), over the standard monomials b. It is summed from the leaves of
    /// their tree, by Horner's rule.
    pub async fn trace(&self, coordinates: &[Multiplication]) -> Vector {
        let (primes, dimension) = (self.primes, self.staircase.dimension());
        let mut partial = vec![Vector::new(); dimension];
        for place in (0..dimension).rev() {
            partial[place].resize(dimension, Residues::default());
            partial[place][place] = primes.add(partial[place][place], primes.one);
            let Some(&(j, parent)) = place.checked_sub(1).map(|k| &self.staircase.parents[k]) else { break };
            let mut moved =
                coordinates[j].pull_back(&std::mem::take(&mut partial[place]), primes, self.meter).await;
            moved.iter_mut().zip(&partial[parent]).for_each(|(x, &y)| *x = primes.add(*x, y));
            partial[parent] = moved;
        }
        partial.swap_remove(0)
    }

    /// The denominator, and the numerators for 1 and each unknown.
    pub async fn fractions(&self, form: &[i64], mut functional: Vector) -> Rur<Residues> {
        let Self { staircase, values, primes, meter, .. } = *self;
        let dimension = staircase.dimension();
        let step = staircase.multiplication((form, dimension), primes, values, meter).await;
        let unknowns = self.coordinates(1).await;
        let mut sequences = vec![Vec::new(); 1 + self.unknowns];
        for power in 0..2 * dimension {
            sequences[0].push(functional[0]);
            for (sequence, x) in sequences[1..].iter_mut().zip(&unknowns).filter(|_| power < dimension) {
                sequence.push(primes.sparse_dot(&x.rows[0].0, &x.rows[0].1, &functional));
            }
            functional = step.pull_back(&functional, primes, meter).await;
        }
        let q = univariate::recurrence(primes, &sequences[0], meter).await;
        let numerator = |sequence: &Vec<Residues>| -> Univariate {
            let reversed: Vec<_> = sequence[..q.len() - 1].iter().rev().copied().collect();
            univariate::product(primes, &q, &reversed).split_off(q.len() - 1)
        };
        Rur { v: sequences.iter().map(numerator).collect(), q }
    }

    /// The image, if the solutions are simple and the form separates them.
    pub async fn radical_image(&self, form: &[i64]) -> Result<Rur<Residues>, Obstacle> {
        let Self { primes, meter, .. } = *self;
        // Powers of an arbitrary number: a functional with no reason to vanish on anything.
        let base = primes.small(0x2545_f491_4f6c_dd1d);
        let arbitrary = std::iter::successors(Some(base), |&x| Some(primes.mul(primes.add(x, base), x)));
        let Rur { q, v } = self.fractions(form, arbitrary.take(self.staircase.dimension()).collect()).await;
        let slope = derivative(primes, &q);
        if q.len() > 1 && inverse_modulo(primes, [&slope, &q], meter).await.is_none() {
            return Err(Obstacle::MultipleSolution);
        }
        if q.len() <= self.staircase.dimension() {
            return Err(Obstacle::NotSeparating);
        }
        let inverse = inverse_modulo(primes, [&v[0], &q], meter).await.ok_or(Obstacle::NotSeparating)?;
        let factor = product_modulo(primes, [&slope, &inverse, &q], meter).await;
        let mut scaled = vec![slope];
        for numerator in &v[1..] {
            scaled.push(product_modulo(primes, [numerator, &factor, &q], meter).await);
        }
        Ok(Rur { q, v: scaled })
    }
}
