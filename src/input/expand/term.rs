//! Products, quotients and powers: the operations inside one term.

use dashu_ratio::RBig;

use super::{Operand, Parser, Product, Value};
use crate::input::error::{Outcome, fault};
use crate::poly::{Monomial, Polynomial};

impl Parser<'_, '_> {
    #[inline]
    pub(super) fn multiply(&mut self, Operand { value, start }: Operand) -> Outcome<()> {
        let value = if std::mem::take(&mut self.level.product.dividing) {
            Value::Number(self.reciprocal(Operand { value, start })?)
        } else {
            value
        };
        let (product, arithmetic) = (&mut self.level.product, &mut self.expander.arithmetic);
        let outcome = match value {
            Value::Power(unknown, exponent) => {
                product.degree += u64::from(exponent);
                arithmetic.check_degree(product.degree).map(|()| product.monomial[unknown] += exponent)
            }
            Value::Number(number) => match &product.coefficient {
                None => Ok(number),
                Some(earlier) => arithmetic.times(earlier, &number),
            }
            .map(|coefficient| product.coefficient = Some(coefficient)),
            Value::Polynomial(polynomial) => {
                product.degree += polynomial.degree() as u64;
                arithmetic
                    .check_degree(product.degree)
                    .and_then(|()| match &product.polynomial {
                        None => Ok(polynomial),
                        Some(earlier) => arithmetic.product(earlier, &polynomial),
                    })
                    .map(|polynomial| product.polynomial = Some(polynomial))
            }
        };
        outcome.map_err(|excess| excess.at(self.since(start)))
    }

    #[inline]
    pub(super) fn end_term(&mut self) -> Outcome<()> {
        let Product { negative, coefficient, monomial, polynomial, .. } =
            std::mem::take(&mut self.level.product);
        let negative = negative ^ (self.negated && self.outer.is_empty());
        let signed = |number: RBig| if negative { -number } else { number };
        let (sum, arithmetic) = (&mut self.level.sum, &mut self.expander.arithmetic);
        match polynomial {
            None => sum.add(monomial, signed(coefficient.unwrap_or(RBig::ONE)), arithmetic.meter),
            Some(polynomial) => polynomial.into_terms().into_iter().try_for_each(|(other, mut number)| {
                if let Some(coefficient) = &coefficient {
                    number = arithmetic.times(coefficient, &number)?;
                }
                sum.add(monomial * other, signed(number), arithmetic.meter)
            }),
        }
        .map_err(|excess| excess.at(self.last_span()))
    }

    fn reciprocal(&self, Operand { value, start }: Operand) -> Outcome<RBig> {
        let span = self.since(start);
        match value {
            Value::Number(number) if number.is_zero() => {
                Err(fault(span, "division by zero", "this divisor equals 0"))
            }
            Value::Number(number) => Ok(dashu_base::Inverse::inv(number)),
            _ => {
                let hint = format!("multiply the equation through by {}", self.shown(&span));
                Err(fault(span, "dividing by an unknown does not give a polynomial", hint))
            }
        }
    }

    pub(super) fn quotient(&mut self, numerator: Operand, denominator: Operand) -> Outcome<Operand> {
        let factor = self.reciprocal(denominator)?;
        let arithmetic = &mut self.expander.arithmetic;
        let value = match numerator.value {
            Value::Number(number) => arithmetic.times(&number, &factor).map(Value::Number),
            Value::Power(unknown, exponent) => {
                Ok(Polynomial::from_terms(vec![(Monomial::power(unknown, exponent), factor)]).into())
            }
            Value::Polynomial(polynomial) => {
                arithmetic.product(&polynomial, &Polynomial::constant(factor)).map(Value::from)
            }
        };
        let start = numerator.start;
        Ok(Operand { value: value.map_err(|excess| excess.at(self.since(start)))?, start })
    }

    pub(super) fn raise(
        &mut self,
        Operand { value: base, start }: Operand,
        exponent: Value,
    ) -> Outcome<Operand> {
        let span = self.since(start);
        let Value::Number(exponent) = exponent else {
            return Err(fault(
                span,
                "an unknown in an exponent does not give a polynomial",
                "exponents are whole numbers from 0",
            ));
        };
        if !exponent.is_int() {
            let hint = "exponents are whole numbers from 0; for a root, use a new unknown s with s^2 = …";
            return Err(fault(span, "a fractional power is not a polynomial", hint));
        }
        let exponent = exponent.numerator();
        // Any exponent this large is past a limit, unless the base is 0 or ±1 and only parity counts.
        let huge = (1 << 40) + i64::from(exponent % 2i8 != 0);
        let exponent =
            i32::try_from(exponent).map_or(if *exponent < 0.into() { -huge } else { huge }, i64::from);
        let arithmetic = &mut self.expander.arithmetic;
        let value = match (base, u64::try_from(exponent)) {
            (Value::Number(number), Err(_)) if number.is_zero() => {
                return Err(fault(span, "division by zero", "0 has no negative power"));
            }
            (Value::Number(number), _) => arithmetic.number_power(&number, exponent).map(Value::Number),
            (_, Err(_)) => {
                let hint = "exponents are whole numbers from 0; multiply the equation through to clear it";
                return Err(fault(span, "a negative power is not a polynomial", hint));
            }
            (Value::Power(unknown, inner), Ok(exponent)) => {
                let degree = u64::from(inner) * exponent;
                arithmetic.check_degree(degree).map(|()| Value::Power(unknown, degree as u16))
            }
            (Value::Polynomial(polynomial), Ok(exponent)) => {
                arithmetic.power(&polynomial, exponent).map(Value::from)
            }
        };
        Ok(Operand { value: value.map_err(|excess| excess.at(span))?, start })
    }
}
