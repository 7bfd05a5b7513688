//! The square-free decomposition of a form in two coordinates, by Yun's algorithm.

use dashu_base::{BitTest, DivRem, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::{IntegerPolynomial, Monomial};

/// Coefficients from the constant up, without leading zeros.
type Dense = Vec<IBig>;

/// form = constant·∏ factor^multiplicity, where the factors' product has no repeated zero.
#[derive(Clone, Debug)]
pub(crate) struct SquareFree {
    pub product: IntegerPolynomial,
    pub factors: Vec<(IntegerPolynomial, u32)>,
}

impl SquareFree {
    /// `None` as soon as `stop` says so.
    pub fn of(form: &IntegerPolynomial, stop: &dyn Fn() -> bool) -> Option<Self> {
        let mut f = vec![IBig::ZERO; form.degree() + 1];
        for (monomial, c) in form.terms() {
            f[usize::from(monomial[1])] = c.clone();
        }
        let f = trimmed(f);
        let at_infinity = form.degree() + 1 - f.len();
        let mut factors = Vec::new();
        if at_infinity > 0 {
            factors.push((homogenized(&[IBig::ONE], 1), at_infinity as u32));
        }
        let (_, mut rest, mut slope) = gcd_with_cofactors(&f, &derivative(&f), stop)?;
        let product = homogenized(&rest, at_infinity.min(1));
        let mut multiplicity = 0;
        while rest.len() > 1 {
            multiplicity += 1;
            let factor;
            (factor, rest, slope) = gcd_with_cofactors(&rest, &difference(slope, &derivative(&rest)), stop)?;
            if factor.len() > 1 {
                factors.push((homogenized(&factor, 0), multiplicity));
            }
        }
        Some(Self { product, factors })
    }
}

/// X0^extra times the form of f.
fn homogenized(f: &[IBig], extra: usize) -> IntegerPolynomial {
    let monomial =
        |k: usize| Monomial::power(0, (f.len() - 1 - k + extra) as u16) * Monomial::power(1, k as u16);
    let terms = f.iter().enumerate().filter(|(_, c)| !c.is_zero());
    IntegerPolynomial::new(terms.map(|(k, c)| (monomial(k), c.clone())).collect())
}

fn trimmed(mut f: Dense) -> Dense {
    while f.pop_if(|c| c.is_zero()).is_some() {}
    f
}

fn derivative(f: &[IBig]) -> Dense {
    f.iter().enumerate().skip(1).map(|(k, c)| c * k).collect()
}

fn difference(mut f: Dense, g: &[IBig]) -> Dense {
    f.resize(f.len().max(g.len()), IBig::ZERO);
    f.iter_mut().zip(g).for_each(|(a, b)| *a -= b);
    trimmed(f)
}

fn primitive(f: Dense) -> Dense {
    let nonzero = f.iter().filter(|c| !c.is_zero());
    let content = nonzero.fold(UBig::ZERO, |content, c| content.gcd(c.unsigned_abs()));
    f.into_iter().map(|c| c / &content).collect()
}

/// f / g, if g divides f over the integers.
fn quotient(f: &[IBig], g: &[IBig]) -> Option<Dense> {
    let (mut rest, mut digits) = (f.to_vec(), Vec::new());
    while rest.len() >= g.len() {
        let (digit, remainder) = rest.pop()?.div_rem(g.last()?);
        if !remainder.is_zero() {
            return None;
        }
        rest.iter_mut().rev().zip(g.iter().rev().skip(1)).for_each(|(a, b)| *a -= b * &digit);
        digits.push(digit);
    }
    digits.reverse();
    trimmed(rest).is_empty().then_some(digits)
}

/// (h, f/h, g/h) for the primitive greatest common divisor h of f ≠ 0 and g.
///
/// This is the heuristic GCD. At a base above twice the largest coefficient, the primitive part of the
/// polynomial whose digits spell gcd(f(base), g(base)) is h if it divides both; for a large enough base
/// it does.
fn gcd_with_cofactors(f: &[IBig], g: &[IBig], stop: &dyn Fn() -> bool) -> Option<(Dense, Dense, Dense)> {
    if g.is_empty() {
        let h = primitive(f.to_vec());
        return Some((h.clone(), quotient(f, &h)?, Vec::new()));
    }
    if coprime_modulo_prime(f, g) {
        return Some((vec![IBig::ONE], f.to_vec(), g.to_vec()));
    }
    let mut bits = f.iter().chain(g).map(|c| c.unsigned_abs().bit_len()).max()? + 8;
    while !stop() {
        let value = |p: &[IBig]| p.iter().rev().fold(IBig::ZERO, |sum, c| (sum << bits) + c);
        let (mut common, mut digits) = (IBig::from(value(f).gcd(value(g))), Vec::new());
        while !common.is_zero() {
            let higher = (&common + (IBig::ONE << (bits - 1))) >> bits;
            digits.push(common - (&higher << bits));
            common = higher;
        }
        let h = primitive(digits);
        if let Some((left, right)) = quotient(f, &h).and_then(|left| Some((left, quotient(g, &h)?))) {
            return Some((h, left, right));
        }
        bits *= 2;
    }
    None
}

/// A quick proof that f and g are coprime: they are so modulo a prime that keeps f's degree.
fn coprime_modulo_prime(f: &[IBig], g: &[IBig]) -> bool {
    const PRIME: u64 = (1 << 31) - 1;
    let reduce = |p: &[IBig]| -> Vec<u64> {
        let residue = |c: &IBig| u64::try_from(c.rem_euclid(IBig::from(PRIME))).expect("below the prime");
        p.iter().map(residue).collect()
    };
    let (mut a, mut b) = (reduce(f), reduce(g));
    if a.last() == Some(&0) {
        return false;
    }
    loop {
        while b.pop_if(|c| *c == 0).is_some() {}
        let Some(&lead) = b.last() else { return a.len() == 1 };
        while a.len() >= b.len() {
            let (top, offset) = (a[a.len() - 1], a.len() - b.len());
            a.iter_mut().for_each(|c| *c = *c * lead % PRIME);
            a[offset..].iter_mut().zip(&b).for_each(|(c, d)| *c = (*c + (PRIME - top) * d) % PRIME);
            a.pop();
        }
        (a, b) = (b, a);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use dashu_ratio::RBig;
    use proptest::collection::btree_map;
    use proptest::prelude::*;

    use super::*;
    use crate::numeric::Dyadic;
    use crate::numeric::testing::seeded;
    use crate::poly::Polynomial;

    /// A zero (X0 : X1): the point t/3 of the affine line, or `None` for infinity.
    fn coordinates(zero: Option<i32>) -> [i32; 2] {
        zero.map_or([0, 1], |t| [3, t])
    }

    /// The form that has these zeros with these multiplicities.
    fn planted(zeros: &BTreeMap<Option<i32>, u32>) -> IntegerPolynomial {
        let mut form = Polynomial::constant(RBig::from(-6));
        for (&zero, &multiplicity) in zeros {
            let [a, b] = coordinates(zero);
            let terms = vec![(Monomial::power(0, 1), RBig::from(b)), (Monomial::power(1, 1), RBig::from(-a))];
            let line = Polynomial::from_terms(terms);
            form = (0..multiplicity).fold(form, |form, _| &form * &line);
        }
        IntegerPolynomial::cleared(&form)
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn each_zero_is_in_the_factor_of_its_multiplicity(
            zeros in btree_map(proptest::option::weighted(0.8, -40..40), 1..5_u32, 1..6),
        ) {
            let SquareFree { product, factors } = SquareFree::of(&planted(&zeros), &|| false).unwrap();
            prop_assert_eq!(product.degree(), zeros.len());
            prop_assert_eq!(factors.iter().map(|(factor, _)| factor.degree()).sum::<usize>(), zeros.len());
            for (zero, multiplicity) in zeros {
                let point = coordinates(zero).map(|x| Dyadic::from(IBig::from(x)));
                let vanishing = factors.iter().filter(|(factor, _)| factor.at(&point).is_zero());
                prop_assert_eq!(vanishing.map(|(_, power)| *power).collect::<Vec<_>>(), [multiplicity]);
                prop_assert!(product.at(&point).is_zero());
            }
        }
    }
}
