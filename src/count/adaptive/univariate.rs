//! Re-expands a polynomial in one variable in fixed point. Deep inside a cluster the exact
//! coefficients have millions of bits, of which a frame needs a few thousand.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::IBig;

use super::reduce;
use crate::numeric::Dyadic;
use crate::poly::IntegerPolynomial;

/// The errors sum to less than 2^-ACCURACY of the largest coefficient, which a kernel allows for
/// along with underflow.
const ACCURACY: i64 = 1002;

/// The first coefficients of f(centre + 2^exponent·u) in units of 2 to the returned power; the rest
/// round to 0. `size` is a guess at log₂ of the largest. `None` as soon as `stop` says so.
pub fn expansion(
    f: &IntegerPolynomial,
    centre: &Dyadic,
    exponent: i64,
    size: i64,
    stop: &dyn Fn() -> bool,
) -> Option<(Vec<IBig>, i64)> {
    // Each of d + 1 steps errs by less than 2d + 3 units in all, and multiplies the sum of the
    // earlier errors by at most |centre| + 2^exponent.
    let degree = f.degree();
    let reach = (centre.abs() + &Dyadic::ONE.times_power_of_two(exponent)).enclosure().upper.max(1.0);
    let growth = (degree as f64 * (reach - 1.0) * 1.45).ceil() as i64;
    let error = growth + ((degree + 1) * (2 * degree + 3)).bit_len() as i64;
    let mut margin = 128;
    loop {
        let unit = size - ACCURACY - error - margin;
        let coefficients = horner(f, centre, exponent, unit, stop)?;
        let length = reduce::length(&coefficients);
        if length > error + ACCURACY {
            return Some((coefficients, unit));
        }
        margin += if length > error + 1 { error + ACCURACY + 3 - length } else { margin + ACCURACY };
    }
}

/// x·2^exponent, rounded towards 0.
fn shifted(x: IBig, exponent: i64) -> IBig {
    match usize::try_from(exponent) {
        Ok(up) => x << up,
        Err(_) => IBig::from_parts(x.sign(), x.unsigned_abs() >> exponent.unsigned_abs() as usize),
    }
}

/// p ← p·(centre + 2^exponent·u) + aₖ, from the highest k down.
fn horner(
    f: &IntegerPolynomial,
    centre: &Dyadic,
    exponent: i64,
    unit: i64,
    stop: &dyn Fn() -> bool,
) -> Option<Vec<IBig>> {
    let mut terms = f.terms().iter().rev().peekable();
    let mut p = Vec::new();
    for k in (0..=f.degree()).rev() {
        if p.len() > 16 && stop() {
            return None;
        }
        let term = terms.next_if(|term| term.0.degree() == k);
        let mut carried = term.map_or(IBig::ZERO, |term| shifted(term.1.clone(), -unit));
        for c in &mut p {
            let next = shifted(&*c * &centre.mantissa, centre.exponent) + carried;
            carried = shifted(std::mem::replace(c, next), exponent);
        }
        p.extend((!carried.is_zero()).then_some(carried));
    }
    (!stop()).then_some(p)
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;
    use crate::poly::Monomial;

    #[test]
    fn the_expansion_is_as_accurate_as_stated() {
        let mut rng = SmallRng::seed_from_u64(1);
        for _ in 0..60 {
            let degree = rng.random_range(1..70);
            let term =
                |k| (Monomial::power(0, k), IBig::from(rng.random::<i64>() | 1) << rng.random_range(0..2000));
            let f = IntegerPolynomial::new((0..=degree).map(term).collect());
            let centre = Dyadic::from_f64(rng.random_range(-1.0..1.0));
            let (exponent, size) = (-rng.random_range(0..200), rng.random_range(-100..9000));
            let (near, unit) = expansion(&f, &centre, exponent, size, &|| false).unwrap();
            let (exact, power) = f.substituted(0, &centre, exponent, &|| false).unwrap();
            let error = |(monomial, c): &(Monomial, IBig)| {
                let near = near.get(monomial.degree()).cloned().unwrap_or_default();
                (&Dyadic::new(c.clone(), power) - &Dyadic::new(near, unit)).abs()
            };
            let total: Dyadic = exact.terms().iter().map(error).sum();
            assert!(total.order() <= reduce::length(&near) + unit - ACCURACY);
        }
    }
}
