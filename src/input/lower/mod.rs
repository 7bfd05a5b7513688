//! A [`Question`] to polynomials: multiplies out, and refuses what is no polynomial equation.

mod arithmetic;
mod number;
mod shape;

use dashu_ratio::RBig;
use rustc_hash::FxHashMap;
use serde::Serialize;

pub(super) use shape::{Assembly, assemble};

use super::error::{Outcome, Span, TextSpan, quoted, refuse};
use super::limits::{Excess, MAX_HELD_BYTES};
use super::question::{Expr, ExprId, NamedNumber, Operation, Question};
use super::vocabulary::ROOT_HINT;
use crate::poly::{Monomial, Polynomial};
use arithmetic::{Arithmetic, Limited, Sum, checked, polynomial_bytes};

/// A number that a slider can move.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Parameter {
    pub name: String,
    pub value: f64,
    /// Below `high`. Without a range in the text, ±5 or twice the value, whichever is wider.
    pub low: f64,
    pub high: f64,
    /// The text of the value, for a slider to replace.
    pub span: TextSpan,
}

/// More sliders than anyone can use. Later parameters keep their values.
const MAX_SLIDERS: usize = 32;

/// Expanded polynomials consist of terms and sums of terms, so those have their own quick forms.
#[derive(Clone)]
enum Value {
    Term(RBig, Monomial),
    Sum(Sum),
    Polynomial(Polynomial),
}

impl Value {
    fn number(number: RBig) -> Self {
        Self::Term(number, Monomial::ONE)
    }

    fn bytes(&self) -> usize {
        match self {
            Self::Term(coefficient, _) => arithmetic::bytes(coefficient),
            Self::Sum(sum) => sum.bytes(),
            Self::Polynomial(polynomial) => polynomial_bytes(polynomial),
        }
    }
}

struct Lowering<'a> {
    question: &'a Question,
    text: &'a str,
    /// Other values for the parameters, by name.
    moved: &'a [(&'a str, f64)],
    arithmetic: Arithmetic<'a>,
    /// How many uses each expression has left, and the values that wait for theirs.
    uses: Vec<u32>,
    waiting: FxHashMap<ExprId, Value>,
    held: usize,
}

impl Lowering<'_> {
    /// Works out `roots`, whose values can then be taken once each.
    fn run(&mut self, roots: &[ExprId]) -> Outcome<()> {
        let expressions = &self.question.expressions;
        let mut parts = expressions.parts(roots.iter().copied());
        self.uses = vec![0; parts.last().map_or(0, |last| last.0 as usize + 1)];
        let operands = parts.iter().flat_map(|&part| expressions[part].operands());
        operands.chain(roots.iter().copied()).for_each(|used| self.uses[used.0 as usize] += 1);
        parts.retain(|&part| !matches!(expressions[part], Expr::Integer(_) | Expr::Symbol(_)));
        if let Some(&last) = parts.last() {
            self.arithmetic.meter.charge_at(60 * parts.len(), expressions.span(last))?;
        }
        for part in parts {
            let span = expressions.span(part);
            let value = self.value(expressions[part], span)?;
            self.held += value.bytes();
            self.waiting.insert(part, value);
            if self.held > MAX_HELD_BYTES {
                return Err(Excess::Size.at(span));
            }
        }
        Ok(())
    }

    fn take(&mut self, id: ExprId) -> Limited<Value> {
        match self.question.expressions[id] {
            Expr::Integer(number) => return Ok(Value::number(number.into())),
            Expr::Symbol(name) => {
                let place = self.question.unknowns.iter().position(|unknown| unknown.id == name);
                return Ok(Value::Term(
                    RBig::ONE,
                    Monomial::power(place.expect("each symbol is an unknown"), 1),
                ));
            }
            _ => self.uses[id.0 as usize] -= 1,
        }
        let mut value = self.waiting.remove(&id).expect("operands come first");
        self.held -= value.bytes();
        if self.uses[id.0 as usize] > 0 {
            value = self.collected(value)?;
            self.arithmetic.meter.charge(2 * value.bytes() as u64)?;
            self.held += value.bytes();
            self.waiting.insert(id, value.clone());
        }
        Ok(value)
    }

    /// A term, or a polynomial of several.
    fn collected(&mut self, value: Value) -> Limited<Value> {
        let polynomial = match value {
            Value::Term(coefficient, _) if coefficient.is_zero() => Polynomial::default(),
            Value::Term(..) => return Ok(value),
            Value::Sum(sum) => sum.finish(self.arithmetic.meter)?,
            Value::Polynomial(polynomial) => polynomial,
        };
        Ok(match polynomial.terms() {
            [] => Value::number(RBig::ZERO),
            [(monomial, coefficient)] => Value::Term(coefficient.clone(), *monomial),
            _ => Value::Polynomial(polynomial),
        })
    }

    fn operand(&mut self, id: ExprId, span: Span) -> Outcome<Value> {
        self.take(id).and_then(|value| self.collected(value)).map_err(|excess| excess.at(span))
    }

    fn value(&mut self, expr: Expr, span: Span) -> Outcome<Value> {
        let shown = || quoted(span.of(self.text));
        match expr {
            Expr::Integer(_) | Expr::Symbol(_) | Expr::Rate(_) => Ok(Value::number(RBig::ZERO)),
            Expr::Literal => {
                number::value(span.of(self.text), self.arithmetic.meter).and_then(checked).map(Value::number)
            }
            Expr::Derivative { value, .. } => self.take(value),
            Expr::Parameter(place, typed) => self.take(typed).and_then(|typed| {
                let Some(moved) = self.moved(&self.question.parameters[usize::from(place)]) else {
                    return Ok(typed);
                };
                let size = number::value(&format!("{:e}", moved.abs()), self.arithmetic.meter)?;
                Ok(Value::number(if moved < 0.0 { -size } else { size }))
            }),
            Expr::Negation(a) => match self.operand(a, span)? {
                Value::Term(coefficient, monomial) => Ok(Value::Term(-coefficient, monomial)),
                several => self.sum(Value::Sum(Sum::default()), several, true),
            },
            Expr::Binary(operation @ (Operation::Sum | Operation::Difference), a, b) => self
                .take(a)
                .and_then(|a| self.take(b).and_then(|b| self.sum(a, b, operation == Operation::Difference))),
            Expr::Absolute(_) => {
                return refuse(
                    span,
                    "an absolute value is not a polynomial",
                    "square both sides, or solve each sign apart",
                );
            }
            Expr::Binary(Operation::Root, ..) => {
                return refuse(
                    span,
                    format!("the root {} is not a polynomial operation", shown()),
                    ROOT_HINT,
                );
            }
            Expr::Binary(operation, a, b) => {
                match (operation, self.operand(a, span)?, self.operand(b, span)?) {
                    (Operation::Power, base, Value::Term(exponent, Monomial::ONE)) => {
                        return self.power(base, &exponent, span);
                    }
                    (Operation::Power, ..) => {
                        return refuse(
                            span,
                            "an unknown in an exponent does not give a polynomial",
                            "exponents are whole numbers from 0",
                        );
                    }
                    (Operation::Quotient, _, Value::Term(divisor, _)) if divisor.is_zero() => {
                        return refuse(span, "division by zero", "this divisor equals 0");
                    }
                    (Operation::Quotient, a, Value::Term(divisor, Monomial::ONE)) => {
                        self.product(a, Value::number(dashu_base::Inverse::inv(divisor)))
                    }
                    (Operation::Quotient, ..) => {
                        let hint = format!("multiply the equation through by {}", quoted(span.of(self.text)));
                        return refuse(span, "dividing by an unknown does not give a polynomial", hint);
                    }
                    (_, a, b) => self.product(a, b),
                }
            }
        }
        .map_err(|excess| excess.at(span))
    }

    fn sum(&mut self, a: Value, b: Value, subtracts: bool) -> Limited<Value> {
        let (mut sum, first) =
            if let Value::Sum(sum) = a { (sum, None) } else { (Sum::default(), Some((a, false))) };
        for (value, negated) in first.into_iter().chain([(b, subtracts)]) {
            let mut add = |meter: &mut _, monomial, coefficient: RBig| {
                sum.add(monomial, if negated { -coefficient } else { coefficient }, meter)
            };
            match self.collected(value)? {
                Value::Term(coefficient, monomial) => add(self.arithmetic.meter, monomial, coefficient)?,
                several => self.polynomial(several)?.into_terms().into_iter().try_for_each(
                    |(monomial, coefficient)| add(self.arithmetic.meter, monomial, coefficient),
                )?,
            }
        }
        Ok(Value::Sum(sum))
    }

    fn polynomial(&mut self, value: Value) -> Limited<Polynomial> {
        match value {
            Value::Term(coefficient, monomial) => Ok(Polynomial::from_terms(vec![(monomial, coefficient)])),
            Value::Sum(sum) => sum.finish(self.arithmetic.meter),
            Value::Polynomial(polynomial) => Ok(polynomial),
        }
    }

    fn product(&mut self, a: Value, b: Value) -> Limited<Value> {
        match (a, b) {
            (Value::Term(a, m), Value::Term(b, n)) => {
                self.arithmetic.check_degree((m.degree() + n.degree()) as u64)?;
                Ok(Value::Term(self.arithmetic.times(a, &b)?, m * n))
            }
            (Value::Term(a, m), Value::Polynomial(p)) | (Value::Polynomial(p), Value::Term(a, m)) => {
                self.arithmetic.check_degree((m.degree() + p.degree()) as u64)?;
                let mut sum = Sum::default();
                for (n, b) in p.into_terms() {
                    sum.add(m * n, self.arithmetic.times(b, &a)?, self.arithmetic.meter)?;
                }
                Ok(Value::Sum(sum))
            }
            (a, b) => {
                let (a, b) = (self.polynomial(a)?, self.polynomial(b)?);
                self.arithmetic.product(&a, &b).map(Value::Polynomial)
            }
        }
    }

    fn power(&mut self, base: Value, exponent: &RBig, span: Span) -> Outcome<Value> {
        if !exponent.is_int() {
            let hint = "exponents are whole numbers from 0; for a root, use a new unknown s with s^2 = …";
            return refuse(span, "a fractional power is not a polynomial", hint);
        }
        let exponent = exponent.numerator();
        // Any exponent this large is past a limit, unless the base is 0 or ±1 and only parity counts.
        let huge = || (1 << 40) + i64::from(exponent % 2i8 != 0);
        let exponent = i32::try_from(exponent)
            .map_or_else(|_| if *exponent < 0.into() { -huge() } else { huge() }, i64::from);
        match (base, u64::try_from(exponent)) {
            (Value::Term(number, _), Err(_)) if number.is_zero() => {
                return refuse(span, "division by zero", "0 has no negative power");
            }
            (Value::Term(number, Monomial::ONE), _) => {
                self.arithmetic.number_power(&number, exponent).map(Value::number)
            }
            (_, Err(_)) => {
                let hint = "exponents are whole numbers from 0; multiply the equation through to clear it";
                return refuse(span, "a negative power is not a polynomial", hint);
            }
            (Value::Term(number, monomial), Ok(size)) => {
                self.arithmetic.check_degree(monomial.degree() as u64 * size).and_then(|()| {
                    let number = if number.is_one() {
                        number
                    } else {
                        self.arithmetic.number_power(&number, exponent)?
                    };
                    Ok(Value::Term(number, Monomial(monomial.0.map(|inner| inner * size as u16))))
                })
            }
            (base, Ok(size)) => self
                .polynomial(base)
                .and_then(|base| self.arithmetic.power(&base, size))
                .map(Value::Polynomial),
        }
        .map_err(|excess| excess.at(span))
    }

    fn moved(&self, parameter: &NamedNumber) -> Option<f64> {
        self.moved.iter().find(|(name, to)| *name == parameter.name && to.is_finite()).map(|(_, to)| *to)
    }

    /// The slider of a parameter whose value and range have been worked out. The range is widened to hold the value.
    fn slider(&mut self, parameter: &NamedNumber) -> Outcome<Option<Parameter>> {
        let span = parameter.span;
        let mut number =
            |id| Ok(if let Value::Term(number, _) = self.operand(id, span)? { number } else { RBig::ZERO });
        let typed: Outcome<RBig> = number(parameter.value);
        let (typed, mut range) = (typed?, None);
        if let Some([from, to]) = parameter.range {
            let ends = [number(from)?, number(to)?];
            if ends[0] >= ends[1] {
                let spans = [from, to].map(|end| self.question.expressions.span(end));
                return refuse(spans[0].to(spans[1]), "this range is empty", "put the smaller end first");
            }
            range = Some([(&ends[0]).min(&typed), (&ends[1]).max(&typed)].map(|end| end.to_f64().value()));
        }
        let typed = typed.to_f64().value();
        let reach = (2.0 * typed.abs()).max(5.0);
        let ([low, high], value) = (range.unwrap_or([-reach, reach]), self.moved(parameter).unwrap_or(typed));
        let slider = || Parameter {
            name: parameter.name.clone(),
            value,
            low,
            high,
            span: TextSpan::new(self.text, span),
        };
        Ok((low < high && (high - low).is_finite()).then(slider))
    }
}
