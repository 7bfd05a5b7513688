//! Tokens to an expanded polynomial. Brackets go on a stack of our own, so depth costs no call stack.

use dashu_ratio::RBig;

use super::arithmetic::{Arithmetic, Sum, checked, polynomial_bytes};
use super::error::{Fault, Outcome, Span, fault, quoted};
use super::limits::{Excess, MAX_HELD_BYTES, MAX_NESTING};
use super::token::{Bracket, Gap, Kind, Source, Token, span_of};
use super::vocabulary::{Call, stray};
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
    /// Names written together, as in `xy`: places in the table of meanings.
    Product(Vec<usize>),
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
                for factor in factors.clone() {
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

    fn numerator(&mut self, command: Token) -> Outcome<Option<Operand>> {
        let start = command.start as usize;
        match self.fraction_argument()? {
            Some(value) => self.denominator(Operand { value, start }),
            None => self.open(self.tokens[self.next - 1], Role::Numerator, start),
        }
    }

    fn denominator(&mut self, numerator: Operand) -> Outcome<Option<Operand>> {
        let start = numerator.start;
        match self.fraction_argument()? {
            Some(value) => {
                self.quotient(numerator, Operand { value, start: self.last_span().start }).map(Some)
            }
            None => {
                self.open(self.tokens[self.next - 1], Role::SecondArgument(Call::Quotient, numerator), start)
            }
        }
    }

    /// Takes an argument of `\frac` that is one character, or else the brace that opens it.
    fn fraction_argument(&mut self) -> Outcome<Option<Value>> {
        let token = self.tokens.get(self.next).copied();
        let value = match token.map(|token| (token.kind, token.span())) {
            Some((Kind::Open(Bracket::Curly), _)) => None,
            Some((Kind::Integer, span)) if span.len() == 1 => {
                Some(Value::Number(number::small_integer(&self.expander.source.text.as_bytes()[span]).into()))
            }
            _ => {
                return Err(fault(
                    self.last_span(),
                    "`\\frac` needs two arguments",
                    "write it as \\frac{a}{b}",
                ));
            }
        };
        self.next += 1;
        Ok(value)
    }

    fn deepen(&mut self, token: Token, bytes: usize) -> Outcome<()> {
        self.depth += 1;
        self.expander.held += bytes;
        let excess = if self.depth > MAX_NESTING {
            Err(Excess::Nesting)
        } else if self.expander.held > MAX_HELD_BYTES {
            Err(Excess::Size)
        } else {
            self.expander.arithmetic.meter.charge(200)
        };
        excess.map_err(|excess| excess.at(token.span()))
    }

    fn open(&mut self, bracket: Token, role: Role, start: usize) -> Outcome<Option<Operand>> {
        let waiting = if let Role::SecondArgument(_, first) = &role { value_bytes(&first.value) } else { 0 };
        let factor = self.level.product.polynomial.as_ref().map_or(0, polynomial_bytes);
        self.expander
            .arithmetic
            .meter
            .charge(factor as u64 / 8)
            .map_err(|excess| excess.at(bracket.span()))?;
        let bytes = self.level.sum.bytes() + factor + waiting;
        self.deepen(bracket, bytes)?;
        self.outer.push(Suspended { level: std::mem::take(&mut self.level), role, bracket, start, bytes });
        Ok(None)
    }

    /// Ends the innermost bracket at `token`, a closing bracket or the comma between two arguments.
    fn close(&mut self, token: Token) -> Outcome<Option<Operand>> {
        self.end_term()?;
        let Some(Suspended { level, role, bracket, start, bytes }) = self.outer.pop() else {
            return Err(self.unexpected(token, "an operator"));
        };
        self.depth -= 1;
        self.expander.held -= bytes;
        let inside = std::mem::replace(&mut self.level, level).sum.finish(self.expander.arithmetic.meter);
        let value = inside.map_err(|excess| excess.at(self.since(start)))?.into();
        let operand = Operand { value, start };
        match (token.kind, role) {
            (Kind::Comma, Role::FirstArgument(call @ (Call::Quotient | Call::Power))) => {
                self.open(bracket, Role::SecondArgument(call, operand), start)
            }
            (Kind::Comma, _) => {
                let hint = "write decimals with a point, and close each bracket before the next equation";
                Err(fault(token.span(), "a comma cannot stand inside these brackets", hint))
            }
            (Kind::Close(closed), _) if bracket.kind != Kind::Open(closed) => {
                let (open, close) = (self.shown(&bracket.span()), self.shown(&token.span()));
                Err(fault(
                    token.span(),
                    format!("{close} does not match {open}"),
                    "use the same kind of bracket",
                ))
            }
            (_, Role::FirstArgument(Call::Power)) => {
                Err(fault(self.since(start), "this power has no exponent", "write it as pow(x, 2)"))
            }
            (_, Role::Group | Role::FirstArgument(_)) => Ok(Some(operand)),
            (_, Role::Numerator) => self.denominator(operand),
            (_, Role::SecondArgument(Call::Power, base)) => self.raise(base, operand.value).map(Some),
            (_, Role::SecondArgument(_, numerator)) => {
                self.quotient(numerator, Operand { start: bracket.start as usize, ..operand }).map(Some)
            }
        }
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

    /// A product without a sign: refuses the spellings that often mean something else.
    fn check_juxtaposed(&mut self, token: Token) -> Outcome<()> {
        let (before, after) = self.tokens.split_at(self.next);
        let last = before[before.len() - 1];
        let operator = before.len().checked_sub(2).map(|place| before[place].kind);
        let kinds = |count: usize| after.iter().take(count).map(|token| token.kind);
        let (open, close) = (Kind::Open(Bracket::Curly), Kind::Close(Bracket::Curly));
        let numeric_fraction =
            kinds(7).eq([Kind::Fraction, open, Kind::Integer, close, open, Kind::Integer, close])
                || kinds(3).eq([Kind::Fraction, Kind::Integer, Kind::Integer]);
        let bracketed_digits =
            kinds(3).eq([Kind::Open(Bracket::Round), Kind::Integer, Kind::Close(Bracket::Round)]);
        let (message, hint) =
            if numeric_fraction && last.kind == Kind::Integer && operator != Some(Kind::Caret) {
                ("this could be a mixed number or a product", "write + or \\cdot before the fraction")
            } else if bracketed_digits
                && token.gap == Gap::None
                && self.expander.source.typed(&last).contains('.')
            {
                (
                    "this could be a repeating decimal or a product",
                    "write a fraction, or put * before the bracket",
                )
            } else if bracketed_digits && token.gap > Gap::None && after.len() == 3 {
                ("this could be the equation's number or a factor", "remove it, or put * before it")
            } else if token.gap >= Gap::Line && !self.expander.source.typed(&token).starts_with('\\') {
                (
                    "an operator or a comma is missing before this line",
                    "put * for a product, or a comma between equations",
                )
            } else {
                if operator == Some(Kind::Divide) {
                    self.expander.notes.add("Only the first factor after / divides: 1/2x was read as x/2.");
                }
                return Ok(());
            };
        Err(fault(token.span(), message, hint))
    }

    #[inline]
    fn multiply(&mut self, Operand { value, start }: Operand) -> Outcome<()> {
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
    fn end_term(&mut self) -> Outcome<()> {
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

    fn quotient(&mut self, numerator: Operand, denominator: Operand) -> Outcome<Operand> {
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

    fn raise(&mut self, Operand { value: base, start }: Operand, exponent: Value) -> Outcome<Operand> {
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

    #[cold]
    fn number_after_factor(&self, token: Token) -> Box<Fault> {
        let hint = if self.tokens[self.next - 1].is_number() {
            "write a number without spaces or grouping marks, and put an operator between two numbers"
        } else {
            "write ^ before a power, or * before a factor"
        };
        fault(token.span(), format!("an operator is missing before {}", self.shown(&token.span())), hint)
    }

    #[cold]
    fn unexpected(&self, token: Token, expected: &str) -> Box<Fault> {
        let (span, shown) = (token.span(), self.shown(&token.span()));
        match (token.kind, self.outer.last()) {
            (Kind::Stray | Kind::Quote, _) => stray(self.expander.source.typed(&token), span),
            (Kind::Close(_), None) => fault(span, "this bracket closes nothing", "open it, or remove it"),
            (Kind::Equals | Kind::DoubleEquals | Kind::Semicolon | Kind::Boundary, Some(open)) => {
                fault(open.bracket.span(), "this bracket is not closed", format!("close it before {shown}"))
            }
            (Kind::Dot, _) => {
                fault(span, format!("expected {expected}, found {shown}"), "write * for a product")
            }
            _ => fault(
                span,
                format!("expected {expected}, found {shown}"),
                "remove it, or add what is missing",
            ),
        }
    }
}

fn value_bytes(value: &Value) -> usize {
    if let Value::Polynomial(polynomial) = value { polynomial_bytes(polynomial) } else { 0 }
}
