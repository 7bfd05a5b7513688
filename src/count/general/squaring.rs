//! A square system that follows from some equations, and has finitely many complex solutions if they have.
//!
//! Any combinations of the equations follow from them, and so does z·∏ g = 1 for polynomials g that are not 0 at
//! any solution. Which to take is guessed modulo primes. The system that is taken is then solved with proof.

use dashu_ratio::RBig;

use super::Unlisted;
use super::answer::Part;
use crate::algebra::Sequence;
use crate::algebra::rur::{Unsolved, seems_finite, solve};
use crate::algebra::task::Meter;
use crate::count::exact::RealSolutions;
use crate::poly::semialgebraic::Sign;
use crate::poly::{Allowance, Independence, IntegerPolynomial, Polynomial, Semialgebraic};
use crate::sorting::Sorting;

/// The largest weight of each try at a generic combination.
const WEIGHTS: [i64; 3] = [4, 64, 4096];
/// The work on the product of the polynomials that are not 0. A longer one would be past the algebra.
const PRODUCT_WORK: u64 = 3_000_000;

/// How a square system comes from a question.
#[derive(Clone, Debug)]
pub struct Squaring {
    /// For each variable, a combination of the question's equations and then of its radicals' equations. Each of
    /// those has coprime integer coefficients.
    pub weights: Vec<Vec<i64>>,
    /// The factors g of a last equation z·∏ g = 1, unless there is none: places among the divisors and then the
    /// inequalities.
    pub nonzero: Vec<usize>,
}

impl Squaring {
    /// Whether an equation is one of the square system's.
    pub fn has(&self, equation: usize) -> bool {
        self.weights
            .iter()
            .any(|row| row.iter().enumerate().all(|(k, &weight)| (weight != 0) == (k == equation)))
    }

    /// Whether each of the square system's equations is one of the question's.
    pub fn is_selection(&self) -> bool {
        self.weights.iter().all(|row| row.iter().filter(|&&weight| weight != 0).count() == 1)
    }
}

/// A place among a question's divisors and inequalities, and its polynomial.
type Factor<'a> = (usize, &'a Polynomial);

/// Equations in all the variables.
pub struct Lifted {
    equations: Vec<IntegerPolynomial>,
    variables: usize,
}

fn primitive(f: &Polynomial) -> IntegerPolynomial {
    IntegerPolynomial::cleared(f).primitive()
}

impl Lifted {
    pub fn new(question: &Semialgebraic) -> Self {
        Self::of(&question.lifted_equations(), question.variables())
    }

    pub fn of(equations: &[Polynomial], variables: usize) -> Self {
        Self { equations: equations.iter().map(primitive).collect(), variables }
    }

    pub fn nonzero_equations(&self) -> Vec<IntegerPolynomial> {
        self.equations.iter().filter(|f| !f.terms().is_empty()).cloned().collect()
    }

    /// A guess at whether some equations have finitely many solutions at which no factor is 0.
    async fn is_finite(
        &self,
        equations: Vec<IntegerPolynomial>,
        nonzero: &[Factor<'_>],
        meter: &Meter,
    ) -> Result<bool, Unlisted> {
        let Some(equations) = self.saturated(equations, nonzero) else { return Ok(false) };
        let variables = self.variables + usize::from(!nonzero.is_empty());
        seems_finite(&equations, variables, meter).await.ok_or(Unlisted::TooLarge)
    }

    pub async fn seems_finite(&self, meter: &Meter) -> Result<bool, Unlisted> {
        self.is_finite(self.nonzero_equations(), &[], meter).await
    }

    /// `None` if there is no equation, one is 0, or the product is too long.
    fn saturated(
        &self,
        mut equations: Vec<IntegerPolynomial>,
        nonzero: &[Factor],
    ) -> Option<Vec<IntegerPolynomial>> {
        if equations.is_empty() || equations.iter().any(|f| f.terms().is_empty()) {
            return None;
        }
        if !nonzero.is_empty() {
            let (mut product, mut work) = (Polynomial::variable(self.variables), Allowance(PRODUCT_WORK));
            for (_, factor) in nonzero {
                product = work.product(&product, &primitive(factor).to_rational())?;
            }
            equations.push(IntegerPolynomial::cleared(&(&product - &Polynomial::constant(RBig::ONE))));
        }
        Some(equations)
    }

    /// The candidates at which no factor is 0. `None` if they seem infinitely many.
    pub async fn part(&self, nonzero: &[Factor<'_>], meter: &Meter) -> Result<Option<Part>, Unlisted> {
        let is_square = self.nonzero_equations().len() == self.variables;
        if !is_square && !self.is_finite(self.nonzero_equations(), nonzero, meter).await? {
            return Ok(None);
        }
        let mut order: Vec<_> =
            (0..self.equations.len()).filter(|&k| !self.equations[k].terms().is_empty()).collect();
        let row = |own: usize| (0..self.equations.len()).map(|k| i64::from(k == own)).collect::<Vec<_>>();
        // Too few equations with finitely many solutions have none, and are repeated.
        let filled = |chosen: &[usize]| chosen.iter().cycle().take(self.variables).map(|&k| row(k)).collect();
        if order.len() <= self.variables {
            return self.solved(filled(&order), nonzero, meter).await;
        }
        order.order_by_key(|&k| self.equations[k].degree());
        let mut independence = Independence::new(self.variables);
        let is_taken =
            |k: &usize| self.equations[*k].degree() == 0 || independence.takes(&self.equations[*k]);
        let independent: Vec<_> = order.iter().copied().filter(is_taken).collect();
        if let Some(part) = self.solved(filled(&independent), nonzero, meter).await? {
            return Ok(Some(part));
        }
        // Of the fewest equations of low degree that will do, the highest each get multiples of the rest.
        let (mut count, mut random) = (self.variables + 1, Sequence::default());
        let first = |count: usize| order[..count].iter().map(|&k| self.equations[k].clone()).collect();
        while count < order.len() && !self.is_finite(first(count), nonzero, meter).await? {
            count = (count + 1 + (count - self.variables) / 2).min(order.len());
        }
        let (rest, highest) = order[..count].split_at(count - self.variables);
        for range in WEIGHTS {
            let mut weights: Vec<_> = highest.iter().map(|&k| row(k)).collect();
            weights.iter_mut().for_each(|row| rest.iter().for_each(|&k| row[k] = random.within(range)));
            if let Some(part) = self.solved(weights, nonzero, meter).await? {
                return Ok(Some(part));
            }
        }
        Ok(None)
    }

    async fn solved(
        &self,
        weights: Vec<Vec<i64>>,
        nonzero: &[Factor<'_>],
        meter: &Meter,
    ) -> Result<Option<Part>, Unlisted> {
        let combination = |row: &Vec<i64>| {
            IntegerPolynomial::combination(
                row.iter().copied().zip(&self.equations).filter(|term| term.0 != 0),
            )
        };
        let Some(square) = self.saturated(weights.iter().map(combination).collect(), nonzero) else {
            return Ok(None);
        };
        match solve(&square, meter).await {
            Ok(solved) => Ok(Some(Part {
                solutions: RealSolutions::new(solved, 0..self.variables + 1, meter).await,
                squaring: Some(Squaring {
                    weights,
                    nonzero: nonzero.iter().map(|factor| factor.0).collect(),
                }),
                equations: Vec::new(),
            })),
            Err(Unsolved::TooLarge) => Err(Unlisted::TooLarge),
            Err(Unsolved::ProbablyInfinite | Unsolved::NotSeparating) => Ok(None),
        }
    }

    /// The same with few of the divisors and strict inequalities as factors, since each raises the degree.
    pub async fn saturated_part(
        &self,
        question: &Semialgebraic,
        meter: &Meter,
    ) -> Result<Option<Part>, Unlisted> {
        let strict = question
            .inequalities
            .iter()
            .map(|each| (each.sign != Sign::NotNegative).then_some(&each.polynomial));
        let all = question.divisors.iter().map(Some).chain(strict).enumerate();
        let factors: Vec<_> =
            all.filter_map(|(place, f)| Some((place, f.filter(|f| f.degree() > 0)?))).collect();
        let mut used = Vec::new();
        for factor in factors {
            used.push(factor);
            if !self.is_finite(self.nonzero_equations(), &used, meter).await? {
                continue;
            }
            for place in (0..used.len() - 1).rev() {
                let left_out = used.remove(place);
                if !self.is_finite(self.nonzero_equations(), &used, meter).await? {
                    used.insert(place, left_out);
                }
            }
            return self.part(&used, meter).await;
        }
        Ok(None)
    }
}
