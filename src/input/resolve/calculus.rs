//! Substitution and differentiation, on expressions as they are written.

use rustc_hash::FxHashMap;

use super::Evaluator;
use crate::input::error::{Outcome, Span, refuse};
use crate::input::lexer::token::NameId;
use crate::input::question::{Expr, ExprId, Operation, Operation::*};

impl Evaluator<'_, '_> {
    pub(super) fn parts(&mut self, root: ExprId, span: Span) -> Outcome<Vec<ExprId>> {
        let parts = self.expressions.parts([root]);
        self.meter.charge_at(200 * parts.len() + self.expressions.count() / 32, span)?;
        Ok(parts)
    }

    /// Replaces the symbols all at once.
    pub(super) fn substitute(
        &mut self,
        root: ExprId,
        rules: &[(NameId, ExprId)],
        span: Span,
    ) -> Outcome<ExprId> {
        let mut changed: FxHashMap<ExprId, ExprId> = FxHashMap::default();
        let rules: Vec<_> =
            rules.iter().filter(|&&(name, value)| self.expressions[value] != Expr::Symbol(name)).collect();
        let replacement = |symbol| rules.iter().find(|(name, _)| *name == symbol).map(|(_, value)| *value);
        for part in self.parts(root, span)? {
            let (expr, new) = (self.expressions[part], |id| changed.get(&id).copied().unwrap_or(id));
            let is_changed = expr.operands().any(|operand| changed.contains_key(&operand));
            let rebuilt = match expr {
                Expr::Symbol(symbol) => replacement(symbol).ok_or(expr),
                Expr::Derivative { by, value, .. } if is_changed || replacement(by).is_some() => {
                    Ok(new(value))
                }
                Expr::Negation(a) => Err(Expr::Negation(new(a))),
                Expr::Absolute(a) => Err(Expr::Absolute(new(a))),
                Expr::Binary(operation, a, b) => Err(Expr::Binary(operation, new(a), new(b))),
                _ => Err(expr),
            };
            if rebuilt != Err(expr) {
                changed.insert(
                    part,
                    rebuilt.unwrap_or_else(|expr| self.expressions.add(expr, self.expressions.span(part))),
                );
            }
        }
        Ok(changed.get(&root).copied().unwrap_or(root))
    }

    pub(super) fn derivative(&mut self, root: ExprId, by: NameId, span: Span) -> Outcome<ExprId> {
        // The parts that are not here have the derivative 0.
        let mut slopes: FxHashMap<ExprId, ExprId> = FxHashMap::default();
        // Those of them that are not defined everywhere.
        let mut partial = Vec::new();
        for part in self.parts(root, span)? {
            let (expr, at) = (self.expressions[part], self.expressions.span(part));
            let mut operands = expr.operands().map(|operand| slopes.get(&operand).copied());
            let (da, db) = (operands.next().flatten(), operands.next().flatten());
            let mut join = |operation, a, b| self.expressions.add(Expr::Binary(operation, a, b), at);
            let (plus, minus) = match expr {
                Expr::Symbol(symbol) if symbol == by => {
                    (Some(self.expressions.add(Expr::Integer(1), at)), None)
                }
                _ if da.is_none() && db.is_none() => (None, None),
                Expr::Derivative { .. } => (da, None),
                Expr::Negation(_) => (None, da),
                Expr::Binary(Difference, ..) => (da, db),
                Expr::Binary(operation @ (Sum | Product), a, b) => {
                    let mut times =
                        |slope, other| if operation == Sum { slope } else { join(Product, slope, other) };
                    let terms = [da.map(|da| times(da, b)), db.map(|db| times(db, a))];
                    (terms.into_iter().flatten().reduce(|first, second| join(Sum, first, second)), None)
                }
                // (a/b)′ = a′/b − (a/b) b′/b
                Expr::Binary(Quotient, _, b) => {
                    let inner = db.map(|db| join(Product, part, db));
                    (da.map(|da| join(Quotient, da, b)), inner.map(|inner| join(Quotient, inner, b)))
                }
                Expr::Binary(Power, a, n) if db.is_none() => {
                    (da.and_then(|da| self.power_rule(a, n, da, at)), None)
                }
                // r = ⁿ√a has r′ = a′/(n rⁿ⁻¹).
                Expr::Binary(Root, _, n) if db.is_none() => {
                    let one = self.expressions.add(Expr::Integer(1), at);
                    let lower = self.binary(Difference, n, one, at);
                    let power = if self.expressions[n] == Expr::Integer(2) {
                        part
                    } else {
                        self.binary(Power, part, lower, at)
                    };
                    (
                        da.map(|da| {
                            let scaled = self.binary(Quotient, da, n, at);
                            self.binary(Quotient, scaled, power, at)
                        }),
                        None,
                    )
                }
                // |a|′ = a′ |a|/a
                Expr::Absolute(a) => (
                    da.map(|da| {
                        let scaled = join(Product, da, part);
                        join(Quotient, scaled, a)
                    }),
                    None,
                ),
                _ => {
                    return refuse(at, "an unknown in an exponent is not algebraic", "exponents are numbers");
                }
            };
            let slope = match (plus, minus) {
                (Some(plus), Some(minus)) => Some(self.binary(Difference, plus, minus, at)),
                (None, Some(minus)) => Some(self.expressions.add(Expr::Negation(minus), at)),
                (plus, None) => plus,
            };
            slopes.extend(slope.map(|slope| (part, slope)));
            partial.extend(Some(part).filter(|_| slope.is_none() && self.is_partial(expr)));
        }
        let zero = self.expressions.add(Expr::Integer(0), span);
        // A derivative is defined only where its function is: 1/y + x has the slope 1 + 0·(1/y).
        let value = partial.into_iter().fold(slopes.get(&root).copied().unwrap_or(zero), |value, part| {
            let nothing = self.binary(Product, zero, part, span);
            self.binary(Sum, value, nothing, span)
        });
        Ok(self.expressions.add(Expr::Derivative { by, of: root, value }, span))
    }

    /// Whether an operation may be undefined, for some values of the unknowns or for all.
    pub(super) fn is_partial(&self, expr: Expr) -> bool {
        match expr {
            Expr::Binary(Power, _, n) if matches!(self.expressions[n], Expr::Integer(_)) => false,
            Expr::Binary(Quotient, _, a) => !self.expressions.is_constant(a),
            Expr::Binary(Power | Root, a, _) => {
                !matches!(self.expressions[a], Expr::Integer(_) | Expr::Literal)
            }
            _ => false,
        }
    }

    /// (aⁿ)′ = n aⁿ⁻¹ a′, without the a⁻¹ that n = 0 would bring.
    fn power_rule(&mut self, a: ExprId, n: ExprId, da: ExprId, span: Span) -> Option<ExprId> {
        let lower = match self.expressions[n] {
            Expr::Integer(n) => Expr::Integer(n.checked_sub(1)?),
            _ => Expr::Binary(Difference, n, self.expressions.add(Expr::Integer(1), span)),
        };
        let lower = self.expressions.add(lower, span);
        let power = self.binary(Power, a, lower, span);
        let scaled = self.binary(Product, n, power, span);
        Some(self.binary(Product, scaled, da, span))
    }

    pub(super) fn binary(&mut self, operation: Operation, a: ExprId, b: ExprId, span: Span) -> ExprId {
        self.expressions.add(Expr::Binary(operation, a, b), span)
    }

    /// The symbols in an expression, each once.
    pub(super) fn symbols_of(&mut self, root: ExprId, span: Span) -> Outcome<Vec<NameId>> {
        self.parts(root, span).map(|parts| self.symbols_in(&parts))
    }

    /// The symbols in these parts, each once.
    pub(super) fn symbols_in(&self, parts: &[ExprId]) -> Vec<NameId> {
        let mut symbols = Vec::new();
        for &part in parts {
            if let Expr::Symbol(name) | Expr::Rate(name) | Expr::Derivative { by: name, .. } =
                self.expressions[part]
                && !symbols.contains(&name)
            {
                symbols.push(name);
            }
        }
        symbols
    }
}
