//! A question's relations to the normal form, with the words that will explain a rejected candidate.

use super::arithmetic::Limited;
use super::fraction::Fraction;
use super::{Lowering, Value};
use crate::input::ast::Comparison;
use crate::input::error::Outcome;
use crate::input::limits::{Excess, MAX_TEXT_BYTES};
use crate::input::question::{Expr, Relation};
use crate::input::written::{Names, length_bound};
use crate::poly::semialgebraic::{Inequality, Sign, Wording};
use crate::poly::{Polynomial, Semialgebraic};

impl Lowering<'_> {
    pub(super) fn normal_form(mut self) -> Outcome<(Semialgebraic, Wording)> {
        let question = self.question;
        self.run(&question.relations.iter().flat_map(Relation::sides).collect::<Vec<_>>())?;
        let mut exact = Semialgebraic { unknowns: question.unknowns.len(), ..Default::default() };
        let (mut wording, mut length) = (Wording::default(), 0);
        for relation in &question.relations {
            let polynomial =
                self.add(relation, &mut exact, &mut wording).map_err(|excess| excess.at(relation.span))?;
            length += length_bound(polynomial, &self.names);
            if length > MAX_TEXT_BYTES {
                return Err(Excess::Size.at(relation.span));
            }
        }
        wording.divisors = self.divisors.iter().map(|f| Names::brief(&self.names).polynomial(f)).collect();
        let hidden = self.names.into_iter().skip(exact.unknowns);
        wording.radicals = hidden.zip(self.arguments).map(<[String; 2]>::from).collect();
        Ok((Semialgebraic { radicals: self.radicals, divisors: self.divisors, ..exact }, wording))
    }

    /// Returns the polynomial that it added.
    fn add<'a>(
        &mut self,
        &Relation { comparison, left, right, .. }: &Relation,
        exact: &'a mut Semialgebraic,
        wording: &mut Wording,
    ) -> Limited<&'a Polynomial> {
        // x′ = p is written p = 0, and not −p = 0.
        let (left, right) = match (self.question.expressions[left], right) {
            (Expr::Rate(_), Some(right)) if comparison == Comparison::Equal => (right, None),
            sides => (left, sides.1),
        };
        let left = self.take(left)?;
        let right = right.map(|right| self.take(right)).transpose()?;
        let (sign, is_left_smaller) = match comparison {
            Comparison::Equal => {
                let Fraction { above, powers } = self.difference(left, right)?;
                wording.denominators.push(self.times_divisors(Polynomial::constant(1.into()), &powers)?);
                exact.equations.push(above);
                return Ok(&exact.equations[exact.equations.len() - 1]);
            }
            Comparison::NotEqual => (Sign::NotZero, false),
            Comparison::Less => (Sign::Positive, true),
            Comparison::AtMost => (Sign::NotNegative, true),
            Comparison::Greater => (Sign::Positive, false),
            Comparison::AtLeast => (Sign::NotNegative, false),
        };
        let mut text = |side: Option<&Value>| {
            let Fraction { above, powers } =
                self.fraction(side.cloned().unwrap_or(Value::number(0.into())))?;
            Ok((self.fraction_text(&above, &powers), above.degree() == 0 && powers.is_empty()))
        };
        let ((first, is_number), (second, _)) = (text(Some(&left))?, text(right.as_ref())?);
        wording.inequalities.push(if is_number {
            ([second, first], !is_left_smaller)
        } else {
            ([first, second], is_left_smaller)
        });
        // A quotient has the sign of the product.
        let Fraction { above, powers } = self.difference(left, right)?;
        let odd: Vec<_> =
            powers.iter().map(|power| if sign == Sign::NotZero { 0 } else { power % 2 }).collect();
        let product = self.times_divisors(above, &odd)?;
        let polynomial = if is_left_smaller { -&product } else { product };
        exact.inequalities.push(Inequality { polynomial, sign });
        Ok(&exact.inequalities[exact.inequalities.len() - 1].polynomial)
    }

    fn difference(&mut self, left: Value, right: Option<Value>) -> Limited<Fraction> {
        let difference = if let Some(right) = right { self.sum(left, right, true)? } else { left };
        self.fraction(difference)
    }

    pub(super) fn fraction_text(&self, above: &Polynomial, powers: &[u64]) -> String {
        Names::brief(&self.names).fraction(above, self.divisors.iter().zip(powers.iter().copied()))
    }
}
