//! Opening and closing brackets, and the arguments of calls and of `\frac`.

use super::{Operand, Parser, Role, Suspended, Value, value_bytes};
use crate::input::arithmetic::polynomial_bytes;
use crate::input::error::{Outcome, fault};
use crate::input::limits::{Excess, MAX_HELD_BYTES, MAX_NESTING};
use crate::input::number;
use crate::input::token::{Bracket, Kind, Token};
use crate::input::vocabulary::Call;

impl Parser<'_, '_> {
    pub(super) fn numerator(&mut self, command: Token) -> Outcome<Option<Operand>> {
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

    pub(super) fn deepen(&mut self, token: Token, bytes: usize) -> Outcome<()> {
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

    pub(super) fn open(&mut self, bracket: Token, role: Role, start: usize) -> Outcome<Option<Operand>> {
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
    pub(super) fn close(&mut self, token: Token) -> Outcome<Option<Operand>> {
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
}
