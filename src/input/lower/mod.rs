//! A [`Question`] to polynomials. It multiplies out, keeps each [`fraction`] over its divisors, and gives each
//! [`radical`] a hidden unknown. Then each [`relation`] is cleared, and [`shape`] makes the system.

mod arithmetic;
mod fraction;
mod number;
mod radical;
mod relation;
mod shape;

use dashu_base::{Abs, Inverse, Signed};
use dashu_ratio::RBig;
use rustc_hash::FxHashMap;
use serde::Serialize;

pub(super) use shape::{Assembly, assemble};

use super::error::{Outcome, Span, TextSpan, refuse};
use super::limits::{Excess, MAX_HELD_BYTES, MAX_ROOT_INDEX};
use super::question::{Expr, ExprId, NamedNumber, Operation, Question};
use crate::poly::semialgebraic::{Radical, RadicalKind};
use crate::poly::{Monomial, Polynomial};
use arithmetic::{Arithmetic, Limited, Sum, checked, polynomial_bytes};
use fraction::{Fraction, spelled_factors};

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
    Fraction(Fraction),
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
            Self::Fraction(fraction) => fraction.bytes(),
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
    /// The factors of all that was divided by.
    divisors: Vec<Polynomial>,
    radicals: Vec<Radical>,
    /// For people: the variables, and the radicals' arguments as typed.
    names: Vec<String>,
    arguments: Vec<String>,
}

impl<'a> Lowering<'a> {
    fn new(
        question: &'a Question,
        text: &'a str,
        moved: &'a [(&'a str, f64)],
        arithmetic: Arithmetic<'a>,
    ) -> Self {
        Self {
            question,
            text,
            moved,
            arithmetic,
            uses: Vec::new(),
            waiting: Default::default(),
            held: 0,
            divisors: Vec::new(),
            radicals: Vec::new(),
            names: question.unknowns.iter().map(|unknown| unknown.name.clone()).collect(),
            arguments: Vec::new(),
        }
    }

    /// Works out `roots`, whose values can then be taken once each.
    fn run(&mut self, roots: &[ExprId]) -> Outcome<()> {
        let expressions = &self.question.expressions;
        let mut parts = expressions.parts(roots.iter().copied());
        self.uses = vec![0; parts.last().map_or(0, |last| last.0 as usize + 1)];
        let operands = parts.iter().flat_map(|&part| expressions[part].operands());
        let factors = parts.iter().flat_map(|&part| match expressions[part] {
            Expr::Binary(Operation::Quotient, _, divisor) => spelled_factors(expressions, divisor),
            _ => Vec::new(),
        });
        operands.chain(factors).chain(roots.iter().copied()).for_each(|used| self.uses[used.0 as usize] += 1);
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

    /// A term, a polynomial of several, or a fraction.
    fn collected(&mut self, value: Value) -> Limited<Value> {
        let polynomial = match value {
            Value::Term(coefficient, _) if coefficient.is_zero() => Polynomial::default(),
            Value::Term(..) | Value::Fraction(_) => return Ok(value),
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
            Expr::Absolute(a) => self.take(a).and_then(|a| self.radical(RadicalKind::Absolute, a)),
            Expr::Binary(operation, a, right) => {
                match (operation, self.operand(a, span)?, self.operand(right, span)?) {
                    (Operation::Power, base, Value::Term(exponent, Monomial::ONE)) => {
                        return self.power(base, &exponent, span);
                    }
                    (Operation::Root, base, Value::Term(index, Monomial::ONE)) if !index.is_zero() => {
                        return self.power(base, &index.inv(), span);
                    }
                    (Operation::Power | Operation::Root, ..) => {
                        let message = "this exponent is not a rational number";
                        return refuse(span, message, "exponents are integers or fractions, with no unknown");
                    }
                    (Operation::Quotient, a, b) => return self.quotient(a, b, right, span),
                    (_, a, b) => self.product(a, b),
                }
            }
        }
        .map_err(|excess| excess.at(span))
    }

    fn quotient(&mut self, a: Value, b: Value, divisor: ExprId, span: Span) -> Outcome<Value> {
        let mut likely = Vec::new();
        for factor in spelled_factors(&self.question.expressions, divisor) {
            let factor = self.take(factor).and_then(|factor| self.fraction(factor));
            likely.push(factor.map_err(|excess| excess.at(span))?.above);
        }
        let reciprocal = match b {
            Value::Term(number, Monomial::ONE) if !number.is_zero() => Some(Value::number(number.inv())),
            b => self.reciprocal(b, likely).map_err(|excess| excess.at(span))?,
        };
        let Some(reciprocal) = reciprocal else {
            return refuse(span, "division by zero", "this divisor equals 0");
        };
        self.product(a, reciprocal).map_err(|excess| excess.at(span))
    }

    fn sum(&mut self, a: Value, b: Value, subtracts: bool) -> Limited<Value> {
        if matches!(a, Value::Fraction(_)) || matches!(b, Value::Fraction(_)) {
            return self.fraction_sum(a, b, subtracts);
        }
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

    /// Of a value that is no fraction.
    fn polynomial(&mut self, value: Value) -> Limited<Polynomial> {
        match value {
            Value::Term(coefficient, monomial) => Ok(Polynomial::from_terms(vec![(monomial, coefficient)])),
            Value::Sum(sum) => sum.finish(self.arithmetic.meter),
            Value::Polynomial(polynomial) => Ok(polynomial),
            Value::Fraction(_) => unreachable!("fractions have their own sum, product and power"),
        }
    }

    fn product(&mut self, a: Value, b: Value) -> Limited<Value> {
        match (a, b) {
            (a @ Value::Fraction(_), b) | (a, b @ Value::Fraction(_)) => self.fraction_product(a, b),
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

    /// For a fractional exponent outside [0, 1). The whole power is taken apart, which keeps the root's below its index.
    fn power_of_number(&mut self, number: &RBig, exponent: &RBig, span: Span) -> Outcome<Value> {
        let (size, within_limits) = (exponent.clone().abs(), |excess: Excess| excess.at(span));
        let rational = self.power(Value::number(number.clone()), &size.floor().into(), span)?;
        let surd = self.power(Value::number(number.clone()), &size.fract(), span)?;
        let product = self.collected(surd).and_then(|surd| self.product(rational, surd));
        let product = product.and_then(|product| self.collected(product)).map_err(within_limits)?;
        if exponent.is_negative() { self.power(product, &RBig::NEG_ONE, span) } else { Ok(product) }
    }

    /// pᵃᐟᵇ is the a-th power of the b-th root, with a/b in lowest terms.
    fn power(&mut self, mut base: Value, exponent: &RBig, span: Span) -> Outcome<Value> {
        let within_limits = |excess: Excess| excess.at(span);
        match u16::try_from(exponent.denominator()) {
            Ok(1) => {}
            Ok(index @ ..=MAX_ROOT_INDEX) => {
                if let Value::Term(number, Monomial::ONE) = &base
                    && !number.is_zero()
                    && !(RBig::ZERO..RBig::ONE).contains(exponent)
                {
                    return self.power_of_number(number, exponent, span);
                }
                let root = self.radical(RadicalKind::Root(index), base);
                base = root.and_then(|root| self.collected(root)).map_err(within_limits)?;
            }
            _ => {
                let message = format!("this is a root whose index is past the limit of {MAX_ROOT_INDEX}");
                return refuse(span, message, "write a rounded exponent as a fraction, such as x^(1/3)");
            }
        }
        let exponent = exponent.numerator();
        // Any exponent this large is past a limit, unless the base is 0 or ±1 and only parity counts.
        let huge = || (1 << 40) + i64::from(exponent % 2i8 != 0);
        let exponent = i32::try_from(exponent)
            .map_or_else(|_| if *exponent < 0.into() { -huge() } else { huge() }, i64::from);
        match (base, u64::try_from(exponent)) {
            (Value::Term(number, Monomial::ONE), size) if size.is_ok() || !number.is_zero() => {
                self.arithmetic.number_power(&number, exponent).map(Value::number)
            }
            (base, Err(_)) => {
                let Some(reciprocal) = self.reciprocal(base, Vec::new()).map_err(within_limits)? else {
                    return refuse(span, "division by zero", "0 has no negative power");
                };
                let reciprocal = self.collected(reciprocal).map_err(within_limits)?;
                return self.power(reciprocal, &RBig::from(-exponent), span);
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
            (Value::Fraction(Fraction { above, powers }), Ok(size)) => {
                let powers = powers.iter().map(|power| power.saturating_mul(size)).collect();
                self.arithmetic.power(&above, size).and_then(|above| self.over(above, powers))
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

    /// Those of the parameters with rational values.
    fn sliders(mut self) -> Outcome<Vec<Parameter>> {
        let parameters = &self.question.parameters;
        let numbers = parameters.iter().flat_map(|each| each.range.into_iter().flatten().chain([each.value]));
        self.run(&numbers.collect::<Vec<_>>())?;
        parameters.iter().take(MAX_SLIDERS).filter_map(|each| self.slider(each).transpose()).collect()
    }

    /// The range is widened to hold the value.
    fn slider(&mut self, parameter: &NamedNumber) -> Outcome<Option<Parameter>> {
        let span = parameter.span;
        let mut number = |id| -> Outcome<_> {
            Ok(if let Value::Term(number, Monomial::ONE) = self.operand(id, span)? {
                Some(number)
            } else {
                None
            })
        };
        let (Some(typed), mut range) = (number(parameter.value)?, None) else { return Ok(None) };
        if let Some([from, to]) = parameter.range {
            let ends = [number(from)?, number(to)?];
            let spans = [from, to].map(|end| self.question.expressions.span(end));
            let [Some(low), Some(high)] = ends else {
                return refuse(
                    spans[0].to(spans[1]),
                    "a slider's range needs rational ends",
                    "write them as decimals",
                );
            };
            if low >= high {
                return refuse(spans[0].to(spans[1]), "this range is empty", "put the smaller end first");
            }
            range = Some([(&low).min(&typed), (&high).max(&typed)].map(|end| end.to_f64().value()));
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
