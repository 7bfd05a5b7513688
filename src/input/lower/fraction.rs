//! Quotients by what is not a number. Each divisor is split into factors, as far as its spelling and the earlier
//! factors show them, so that a sum has a small common denominator. Nothing is ever cancelled.

use dashu_base::Inverse;
use dashu_ratio::RBig;

use super::arithmetic::{Limited, polynomial_bytes};
use super::{Lowering, Value};
use crate::input::limits::{Excess, MAX_DIVISORS};
use crate::input::question::{Expr, ExprId, Expressions, Operation};
use crate::poly::{MAX_COORDINATES, Monomial, Polynomial};

/// The factors of a divisor that are looked at.
const SPELLED_FACTORS: usize = 16;

/// `above` over the product of the question's divisors to these `powers`, which end with the last that is not 0.
#[derive(Clone)]
pub(super) struct Fraction {
    pub above: Polynomial,
    pub powers: Vec<u64>,
}

impl Fraction {
    pub fn bytes(&self) -> usize {
        polynomial_bytes(&self.above) + 8 * self.powers.len()
    }
}

/// The operands of the products and powers that an expression consists of.
pub(super) fn spelled_factors(expressions: &Expressions, whole: ExprId) -> Vec<ExprId> {
    let (mut waiting, mut factors) = (vec![whole], Vec::new());
    for _ in 0..4 * SPELLED_FACTORS {
        let Some(id) = waiting.pop().filter(|_| factors.len() < SPELLED_FACTORS) else { break };
        match expressions[id] {
            _ if expressions.is_constant(id) => {}
            Expr::Binary(Operation::Product, a, b) => waiting.extend([b, a]),
            Expr::Binary(Operation::Power, a, _) | Expr::Negation(a) => waiting.push(a),
            _ => factors.extend((id != whole).then_some(id)),
        }
    }
    factors
}

fn combined(a: &[u64], b: &[u64], combine: fn(u64, u64) -> u64) -> Vec<u64> {
    let power = |powers: &[u64], i: usize| powers.get(i).copied().unwrap_or(0);
    (0..a.len().max(b.len())).map(|i| combine(power(a, i), power(b, i))).collect()
}

impl Lowering<'_> {
    pub(super) fn fraction(&mut self, value: Value) -> Limited<Fraction> {
        Ok(match value {
            Value::Fraction(fraction) => fraction,
            whole => Fraction { above: self.polynomial(whole)?, powers: Vec::new() },
        })
    }

    /// Its denominator must be within the degree limit too.
    pub(super) fn over(&mut self, above: Polynomial, mut powers: Vec<u64>) -> Limited<Value> {
        while powers.pop_if(|power| *power == 0).is_some() {}
        let degrees = powers.iter().zip(&self.divisors).map(|(k, f)| k.saturating_mul(f.degree() as u64));
        self.arithmetic.check_degree(degrees.fold(0, u64::saturating_add))?;
        Ok(if powers.is_empty() {
            Value::Polynomial(above)
        } else {
            Value::Fraction(Fraction { above, powers })
        })
    }

    pub(super) fn times_divisors(&mut self, mut product: Polynomial, powers: &[u64]) -> Limited<Polynomial> {
        for (divisor, &power) in self.divisors.iter().zip(powers).filter(|(_, power)| **power > 0) {
            let factor = self.arithmetic.power(divisor, power)?;
            product = self.arithmetic.product(&product, &factor)?;
        }
        Ok(product)
    }

    pub(super) fn fraction_sum(&mut self, a: Value, b: Value, subtracts: bool) -> Limited<Value> {
        let (a, b) = (self.fraction(a)?, self.fraction(b)?);
        let common = combined(&a.powers, &b.powers, u64::max);
        let mut expanded = |Fraction { above, powers }| {
            self.times_divisors(above, &combined(&common, &powers, |all, own| all - own))
                .map(Value::Polynomial)
        };
        let (a, b) = (expanded(a)?, expanded(b)?);
        let above = self.sum(a, b, subtracts).and_then(|sum| self.polynomial(sum))?;
        self.over(above, common)
    }

    pub(super) fn fraction_product(&mut self, a: Value, b: Value) -> Limited<Value> {
        let (a, b) = (self.fraction(a)?, self.fraction(b)?);
        let above = self.arithmetic.product(&a.above, &b.above)?;
        self.over(above, combined(&a.powers, &b.powers, u64::saturating_add))
    }

    /// 1/value, which makes its numerator a divisor. `None` if that is 0. `likely` are guesses at its factors.
    pub(super) fn reciprocal(&mut self, value: Value, likely: Vec<Polynomial>) -> Limited<Option<Value>> {
        let Fraction { above: mut rest, powers: raised } = self.fraction(value)?;
        if rest.is_zero() {
            return Ok(None);
        }
        let (mut above, mut powers) = (Polynomial::constant(RBig::ONE), vec![0; self.divisors.len()]);
        let variables = (0..MAX_COORDINATES).filter(|&j| rest.terms().iter().all(|term| term.0[j] > 0));
        let mut guesses: Vec<_> = variables.map(Polynomial::variable).collect();
        guesses.extend(likely.into_iter().filter(|guess| guess.degree() > 0));
        for (divisor, power) in self.divisors.iter().zip(&mut powers) {
            *power = self.arithmetic.divide_out(&mut rest, divisor)?;
        }
        let mut guesses = guesses.into_iter();
        while rest.degree() > 0 {
            let factor = guesses.next().unwrap_or_else(|| rest.clone());
            let power = self.arithmetic.divide_out(&mut rest, &factor)?;
            if let Some(inverse) = self.inverse_of_surd(&factor, power)? {
                above = self.arithmetic.product(&above, &inverse)?;
            } else if power > 0 {
                self.divisors.push(factor);
                powers.push(power);
            }
        }
        if self.divisors.len() > MAX_DIVISORS {
            return Err(Excess::Divisors);
        }
        let scale = rest.coefficient(&Monomial::ONE).expect("a number that is not 0 is left").inv();
        let above = self.arithmetic.product(&above, &Polynomial::constant(scale))?;
        let above = self.times_divisors(above, &raised)?;
        self.over(above, powers).map(Some)
    }
}
