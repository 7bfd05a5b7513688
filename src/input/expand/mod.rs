//! Tokens to an expanded polynomial. Brackets go on a stack of our own, so depth costs no call stack.

mod bracket;
mod mistake;
mod term;

use dashu_ratio::RBig;

use super::arithmetic::{Arithmetic, Sum, checked, polynomial_bytes};
use super::error::{Outcome, Span, fault, quoted};
use super::limits::{Excess, MAX_HELD_BYTES};
use super::token::{Kind, Source, Token, span_of};
use super::vocabulary::Call;
use super::{Notes, number};
use crate::poly::{Monomial, Polynomial};

/// What a name stands for.
#[derive(Clone, Debug, Default)]
pub(super) enum Meaning {
    /// A parameter or definition that is not known yet.
    #[default]
    Undefined,
    Unknown(usize),
    /// A parameter or definition. A function has the names of its arguments.
    Value(Polynomial, Vec<String>),
    /// Names written together, as in `xy`: places in the table of meanings, each with its power.
    Product(Vec<(usize, u16)>),
    Call(Call),
}

enum Value {
    Number(RBig),
    /// An unknown to a power.
    Power(usize, u16),
    /// Never a constant.
    Polynomial(Polynomial),
}

impl From<Polynomial> for Value {
    fn from(polynomial: Polynomial) -> Self {
        match polynomial.terms() {
            [] => Self::Number(RBig::ZERO),
            [(Monomial::ONE, constant)] => Self::Number(constant.clone()),
            _ => Self::Polynomial(polynomial),
        }
    }
}

/// A value and the offset at which its text starts.
struct Operand {
    value: Value,
    start: usize,
}

/// The term in hand: ± coefficient · monomial · polynomial.
#[derive(Default)]
struct Product {
    negative: bool,
    coefficient: Option<RBig>,
    monomial: Monomial,
    degree: u64,
    polynomial: Option<Polynomial>,
    /// Whether the next factor divides.
    dividing: bool,
}

/// What becomes of the value of a bracket.
enum Role {
    Group,
    Numerator,
    FirstArgument(Call),
    SecondArgument(Call, Operand),
}

/// An open bracket, or the whole expression.
#[derive(Default)]
struct Level {
    sum: Sum,
    product: Product,
    /// The bases that wait for an exponent, each with whether a minus sign came before that.
    bases: Vec<(Operand, bool)>,
}

struct Suspended {
    level: Level,
    role: Role,
    bracket: Token,
    /// Where the operand that this bracket is part of starts.
    start: usize,
    bytes: usize,
}

pub(super) struct Expander<'a> {
    pub source: &'a Source<'a>,
    pub meanings: Vec<Meaning>,
    pub arithmetic: Arithmetic<'a>,
    pub notes: &'a mut Notes,
    /// The bytes of the polynomials that are kept meanwhile.
    pub held: usize,
}

impl<'a> Expander<'a> {
    /// The value of `left`, less that of `right` if there is one. Neither is empty.
    pub fn difference(&mut self, left: &[Token], right: Option<&[Token]>) -> Outcome<Polynomial> {
        let span = span_of(left).start..span_of(right.unwrap_or(left)).end;
        let limit = |excess: Excess| excess.at(span.clone());
        let signs = left.iter().filter(|token| token.is_sign()).count();
        let mut sum = self.add(Sum::with_capacity(signs + 2), left, false)?;
        if let Some(right) = right {
            sum = self.add(sum, right, true)?;
        }
        let polynomial = sum.finish(self.arithmetic.meter).map_err(limit)?;
        self.held += polynomial_bytes(&polynomial);
        if self.held > MAX_HELD_BYTES { Err(limit(Excess::Size)) } else { Ok(polynomial) }
    }

    fn add(&mut self, sum: Sum, tokens: &[Token], negated: bool) -> Outcome<Sum> {
        self.arithmetic
            .meter
            .charge(15 * tokens.len() as u64)
            .map_err(|excess| excess.at(span_of(tokens)))?;
        let level = Level { sum, ..Level::default() };
        Parser { expander: self, tokens, next: 0, level, outer: Vec::new(), depth: 0, negated }.run()
    }
}

struct Parser<'p, 'a> {
    expander: &'p mut Expander<'a>,
    tokens: &'p [Token],
    next: usize,
    level: Level,
    outer: Vec<Suspended>,
    /// Open brackets and waiting bases.
    depth: usize,
    /// Whether the outermost terms are subtracted.
    negated: bool,
}

impl Parser<'_, '_> {
    fn run(mut self) -> Outcome<Sum> {
        loop {
            let mut operand = self.operand()?;
            while let Some(ready) = operand {
                if !self.take_factor(ready)? {
                    break;
                }
                let Some(&token) = self.tokens.get(self.next) else {
                    if let Some(open) = self.outer.last() {
                        return Err(fault(
                            open.bracket.span(),
                            "this bracket is not closed",
                            "close it, or remove it",
                        ));
                    }
                    self.end_term()?;
                    return Ok(self.level.sum);
                };
                operand = self.operator(token)?;
            }
        }
    }

    fn peek(&self) -> Option<Kind> {
        self.tokens.get(self.next).map(|token| token.kind)
    }

    /// From `start` to the end of the last token taken.
    fn since(&self, start: usize) -> Span {
        start..self.tokens[self.next - 1].end as usize
    }

    fn last_span(&self) -> Span {
        self.tokens[self.next - 1].span()
    }

    fn shown(&self, span: &Span) -> String {
        quoted(&self.expander.source.text[span.clone()])
    }

    /// Takes one token where an operand is due. Gives nothing if the operand is still to come.
    #[inline]
    fn operand(&mut self) -> Outcome<Option<Operand>> {
        let Some(&token) = self.tokens.get(self.next) else {
            let span = self.last_span();
            return Err(fault(
                span.clone(),
                format!("nothing follows {}", self.shown(&span)),
                "finish the expression",
            ));
        };
        self.next += 1;
        let source = self.expander.source;
        let meter = &mut *self.expander.arithmetic.meter;
        let limit = |excess: Excess| excess.at(token.span());
        let value = match token.kind {
            Kind::Integer => {
                Value::Number(number::integer(source.typed(&token), meter).map_err(limit)?.into())
            }
            Kind::Decimal => {
                Value::Number(number::decimal(source.typed(&token), meter).and_then(checked).map_err(limit)?)
            }
            Kind::Name(id) => match self.expander.meanings[id.index()] {
                Meaning::Unknown(unknown) => Value::Power(unknown, self.plain_exponent()),
                _ => return self.named(id.index(), token),
            },
            Kind::Plus => return Ok(None),
            Kind::Minus => {
                let sign =
                    self.level.bases.last_mut().map_or(&mut self.level.product.negative, |(_, minus)| minus);
                *sign ^= true;
                return Ok(None);
            }
            Kind::Open(_) => return self.open(token, Role::Group, token.start as usize),
            Kind::Fraction => return self.numerator(token),
            _ => return Err(self.unexpected(token, "a number, a name or a bracket")),
        };
        Ok(Some(Operand { value, start: token.start as usize }))
    }

    /// Takes the `^3` of `x^3` at once, since expanded polynomials consist of these.
    #[inline]
    fn plain_exponent(&mut self) -> u16 {
        if let [caret, digits, rest @ ..] = &self.tokens[self.next..]
            && (caret.kind, digits.kind) == (Kind::Caret, Kind::Integer)
            && digits.end - digits.start <= 4
            && !rest.first().is_some_and(|after| matches!(after.kind, Kind::Caret | Kind::Superscript))
        {
            self.next += 2;
            return number::small_integer(&self.expander.source.text.as_bytes()[digits.span()]) as u16;
        }
        1
    }

    fn named(&mut self, place: usize, token: Token) -> Outcome<Option<Operand>> {
        let (span, start) = (token.span(), token.start as usize);
        let value = match &self.expander.meanings[place] {
            &Meaning::Unknown(unknown) => Value::Power(unknown, 1),
            Meaning::Value(polynomial, arguments) => {
                let cost = 2 * polynomial_bytes(polynomial) as u64;
                self.expander.arithmetic.meter.charge(cost).map_err(|excess| excess.at(span))?;
                self.next += self.arguments_length(token, arguments)?;
                polynomial.clone().into()
            }
            Meaning::Product(factors) => {
                if self.level.product.dividing || !self.level.bases.is_empty() {
                    let message = format!("it is not clear how much of {} is meant here", self.shown(&span));
                    return Err(fault(span, message, "add brackets"));
                }
                // A power binds to the last name alone.
                let mut last = None;
                for factor in factors
                    .clone()
                    .into_iter()
                    .flat_map(|(factor, power)| std::iter::repeat_n(factor, power.into()))
                {
                    let cost = self.expander.arithmetic.meter.charge(30);
                    cost.map_err(|excess| excess.at(span.clone()))?;
                    if let Some(earlier) = std::mem::replace(&mut last, self.named(factor, token)?) {
                        self.multiply(earlier)?;
                    }
                }
                return Ok(last);
            }
            &Meaning::Call(call) => {
                let Some(Kind::Open(_)) = self.peek() else {
                    return Err(fault(
                        span.clone(),
                        format!("{} needs arguments", self.shown(&span)),
                        "add them in brackets",
                    ));
                };
                self.next += 1;
                return self.open(self.tokens[self.next - 1], Role::FirstArgument(call), start);
            }
            Meaning::Undefined => {
                let message = format!("{} is used before it has a value", self.shown(&span));
                return Err(fault(span, message, "define it on an earlier line"));
            }
        };
        Ok(Some(Operand { value, start }))
    }

    /// The number of tokens in the `(x, y)` that may follow the name of a function.
    fn arguments_length(&self, name: Token, arguments: &[String]) -> Outcome<usize> {
        let rest = &self.tokens[self.next..];
        if arguments.is_empty() || !matches!(self.peek(), Some(Kind::Open(_))) {
            return Ok(0);
        }
        let repeats =
            arguments.iter().enumerate().all(|(k, argument)| match rest.get(2 * k + 1..2 * k + 3) {
                Some([given, after]) => {
                    let ends = matches!(after.kind, Kind::Close(_));
                    self.expander.source.word(given) == argument
                        && if k + 1 == arguments.len() { ends } else { after.kind == Kind::Comma }
                }
                _ => false,
            });
        if repeats {
            return Ok(2 * arguments.len() + 1);
        }
        let message = format!("{} can only be used at its own arguments", self.shown(&name.span()));
        Err(fault(
            name.span(),
            message,
            format!("write ({}) after it, or write the expression out", arguments.join(", ")),
        ))
    }

    /// Puts an operand into the term in hand, unless it is a base whose exponent is still to come.
    #[inline]
    fn take_factor(&mut self, mut operand: Operand) -> Outcome<bool> {
        match self.peek() {
            Some(Kind::Caret) => {
                self.deepen(self.tokens[self.next], value_bytes(&operand.value))?;
                self.next += 1;
                self.level.bases.push((operand, false));
                return Ok(false);
            }
            Some(Kind::Superscript) => {
                let exponent = number::superscript(self.expander.source.typed(&self.tokens[self.next]));
                self.next += 1;
                operand = self.raise(operand, Value::Number(exponent.into()))?;
            }
            _ => {}
        }
        if self.level.bases.len() > 1 {
            self.expander.notes.add("A tower of powers was read from the right: a^b^c is a^(b^c).");
        }
        while let Some((base, minus)) = self.level.bases.pop() {
            self.depth -= 1;
            self.expander.held -= value_bytes(&base.value);
            let exponent = match operand.value {
                Value::Number(size) if minus => Value::Number(-size),
                other => other,
            };
            operand = self.raise(base, exponent)?;
        }
        self.multiply(operand)?;
        Ok(true)
    }

    /// Takes what follows a factor. Gives the value of a bracket if that closes here.
    #[inline]
    fn operator(&mut self, token: Token) -> Outcome<Option<Operand>> {
        match token.kind {
            Kind::Times => {}
            Kind::Divide => self.level.product.dividing = true,
            Kind::Plus | Kind::Minus => {
                self.end_term()?;
                self.level.product.negative = token.kind == Kind::Minus;
            }
            Kind::Name(_) | Kind::Open(_) | Kind::Fraction => {
                return self.check_juxtaposed(token).map(|()| None);
            }
            Kind::Close(_) | Kind::Comma => {
                self.next += 1;
                return self.close(token);
            }
            Kind::Integer | Kind::Decimal => return Err(self.number_after_factor(token)),
            _ => return Err(self.unexpected(token, "an operator")),
        }
        self.next += 1;
        Ok(None)
    }
}

fn value_bytes(value: &Value) -> usize {
    if let Value::Polynomial(polynomial) = value { polynomial_bytes(polynomial) } else { 0 }
}
