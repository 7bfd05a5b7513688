//! Roots and absolute values. Each becomes a hidden unknown, unless those before it can express it.

use dashu_base::{Abs, BitTest, Inverse, Signed, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::arithmetic::{Limited, gcd_cost, polynomial_bytes, words};
use super::fraction::Fraction;
use super::{Lowering, Value};
use crate::input::limits::Excess;
use crate::input::written::Names;
use crate::poly::semialgebraic::{MAX_VARIABLES, Radical, RadicalKind};
use crate::poly::{Monomial, Polynomial};

/// The products of earlier surds that are tried for a new one. Missing one costs only time.
const SURD_PRODUCTS: usize = 1024;

/// The provers square an absolute value's argument without a pause. It is charged a unit for so many pairs of bytes.
const SQUARE_BYTES: u64 = 4;

/// The root of a positive number, if it is rational.
fn rational_root(number: &RBig, index: u16) -> Option<RBig> {
    let root = |whole: UBig| Some(whole.nth_root(index.into())).filter(|root| root.pow(index as _) == whole);
    Some(RBig::from_parts(
        root(number.numerator().unsigned_abs())?.into(),
        root(number.denominator().clone())?,
    ))
}

impl Lowering<'_> {
    pub(super) fn radical(&mut self, kind: RadicalKind, value: Value) -> Limited<Value> {
        let Fraction { above, powers } = self.fraction(value)?;
        let typed = self.fraction_text(&above, &powers);
        // Both parts are multiplied until the denominator's root is a polynomial, of known sign if that matters.
        let (period, index) = match kind {
            RadicalKind::Absolute => (2, 1),
            RadicalKind::Root(index) => (u64::from(index) * if kind.is_even() { 2 } else { 1 }, index.into()),
        };
        let padding: Vec<_> = powers.iter().map(|power| power.next_multiple_of(period) - power).collect();
        let argument = self.times_divisors(above, &padding)?;
        let radical = Radical { kind, argument };
        let above = match self.without_new_unknown(&radical)? {
            Some(known) => known,
            None => {
                let variable = self.names.len();
                if variable >= MAX_VARIABLES {
                    return Err(Excess::Radicals);
                }
                if kind == RadicalKind::Absolute {
                    let size = polynomial_bytes(&radical.argument) as u64;
                    self.arithmetic.meter.charge(size * size / SQUARE_BYTES)?;
                }
                self.names.push(Names::brief(&self.names).radical(&radical));
                self.arguments.push(typed);
                self.radicals.push(radical);
                Polynomial::variable(variable)
            }
        };
        self.over(above, powers.iter().map(|power| power.next_multiple_of(period) / index).collect())
    }

    /// The radicals so far, each with its variable.
    fn known(&self) -> impl Iterator<Item = (&Radical, usize)> {
        self.radicals.iter().zip(self.question.unknowns.len()..)
    }

    fn without_new_unknown(&mut self, Radical { kind, argument }: &Radical) -> Limited<Option<Polynomial>> {
        self.arithmetic.meter.charge(200 * (argument.terms().len() * self.radicals.len()) as u64)?;

        let same = self.known().find_map(|(known, variable)| match (*kind, known.kind) {
            (RadicalKind::Absolute, RadicalKind::Absolute) => (known.argument == *argument
                || known.argument == -argument)
                .then(|| Polynomial::variable(variable)),
            // If the earlier root is even, the argument is not negative at any solution.
            (RadicalKind::Root(index), RadicalKind::Root(earlier)) => (earlier.is_multiple_of(index)
                && known.argument == *argument)
                .then(|| Polynomial::power(variable, earlier / index)),
            _ => None,
        });
        let Some(number) = argument.as_number().filter(|_| same.is_none()) else { return Ok(same) };
        Ok(match *kind {
            RadicalKind::Absolute => Some(Polynomial::constant(number.abs())),
            _ if number.is_zero() => Some(Polynomial::default()),
            _ if number.is_negative() && kind.is_even() => None,
            RadicalKind::Root(index) if number.is_negative() => {
                self.surd(&-number, index)?.map(|root| -&root)
            }
            RadicalKind::Root(index) => self.surd(&number, index)?,
        })
    }

    /// The root of a positive number as a rational multiple of a product of earlier such roots: √6 = √2·√3.
    fn surd(&mut self, number: &RBig, index: u16) -> Limited<Option<Polynomial>> {
        // Each is a monomial m in the earlier roots, with number/mᵏ.
        let mut quotients = vec![(Monomial::ONE, number.clone())];
        let earlier = self.known().filter(|(known, _)| known.kind == RadicalKind::Root(index));
        let earlier: Vec<_> =
            earlier.filter_map(|(known, variable)| Some((known.argument.as_number()?, variable))).collect();
        for (argument, variable) in earlier.into_iter().filter(|(argument, _)| argument.is_positive()) {
            let (inverse, count) = (argument.inv(), quotients.len());
            for from in 0..(count * usize::from(index - 1)).min(SURD_PRODUCTS.saturating_sub(count)) {
                let (monomial, quotient) = quotients[from].clone();
                let quotient = self.arithmetic.times(quotient, &inverse)?;
                quotients.push((monomial * Monomial::power(variable, 1), quotient));
            }
        }
        for (monomial, quotient) in quotients {
            let length = words(quotient.numerator()) + quotient.denominator().bit_len() as u64 / 64;
            self.arithmetic.meter.charge(u64::from(index) * gcd_cost(length, length))?;
            if let Some(root) = rational_root(&quotient, index) {
                return Ok(Some(Polynomial::from_terms(vec![(monomial, root)])));
            }
        }
        Ok(None)
    }

    /// 1/sᵖ = sᵏᵐ⁻ᵖ/cᵐ with m = ⌈p/k⌉, if the polynomial is the hidden unknown s for the k-th root of a number c.
    pub(super) fn inverse_of_surd(
        &mut self,
        polynomial: &Polynomial,
        power: u64,
    ) -> Limited<Option<Polynomial>> {
        let surd = self.known().find(|&(_, variable)| *polynomial == Polynomial::variable(variable));
        let Some((number, index, variable)) = surd.and_then(|(radical, variable)| {
            Some((radical.argument.as_number()?, u64::from(radical.kind.degree()), variable))
        }) else {
            return Ok(None);
        };
        let periods = power.div_ceil(index);
        let scale = self.arithmetic.number_power(&number, -(periods as i64))?;
        let monomial = Monomial::power(variable, (index * periods - power) as u16);
        Ok(Some(Polynomial::from_terms(vec![(monomial, scale)])))
    }
}
