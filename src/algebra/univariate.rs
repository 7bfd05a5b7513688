//! Polynomials in one variable over ℤ, as coefficients from the constant up without leading zeros.

use dashu_base::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::modular::univariate::{euclid, monic, reduced};
use super::modular::{Images, PrimeSupply};
use super::task::{Meter, Work, product_work};

pub type Dense = Vec<IBig>;

pub fn trimmed(mut f: Dense) -> Dense {
    while f.pop_if(|c| c.is_zero()).is_some() {}
    f
}

pub fn derivative(f: &[IBig]) -> Dense {
    f.iter().enumerate().skip(1).map(|(k, c)| c * k).collect()
}

/// The bits in the longest coefficient.
pub fn bits(f: &[IBig]) -> usize {
    f.iter().map(BitTest::bit_len).max().unwrap_or(0)
}

/// Σ weight·polynomial.
pub fn combination<'a>(terms: impl IntoIterator<Item = (&'a IBig, &'a Dense)>) -> Dense {
    let mut sum = Dense::new();
    for (weight, f) in terms {
        sum.resize(sum.len().max(f.len()), IBig::ZERO);
        sum.iter_mut().zip(f).for_each(|(total, c)| *total += weight * c);
    }
    trimmed(sum)
}

/// By Kronecker's substitution T = 2^width, which makes one product of integers of each pair of blocks.
pub async fn product(f: &[IBig], g: &[IBig], meter: &Meter) -> Dense {
    /// The bits in a block. A longer one is quicker in all, and is longer without a pause.
    const BLOCK_BITS: usize = 1 << 20;
    let width = bits(f) + bits(g) + f.len().bit_len() + 3;
    let (mut product, block) = (vec![IBig::ZERO; f.len() + g.len()], 1 + BLOCK_BITS / width);
    for (i, left) in f.chunks(block).enumerate() {
        for (j, right) in g.chunks(block).enumerate() {
            let digits = &mut product[(i + j) * block..][..left.len() + right.len() - 1];
            add_digits(packed(left, width) * packed(right, width), width, digits);
            meter.spend(product_work(width * left.len(), width * right.len())).await;
        }
    }
    trimmed(product)
}

/// f(2^width), for f with a coefficient.
fn packed(f: &[IBig], width: usize) -> IBig {
    let (low, high) = f.split_at(f.len() / 2);
    if low.is_empty() {
        f[0].clone()
    } else {
        packed(low, width) + (packed(high, width) << (width * low.len()))
    }
}

/// Adds the coefficients of a packed polynomial, which are below 2^(width − 2) in size.
fn add_digits(value: IBig, width: usize, sums: &mut [IBig]) {
    let (low, high) = sums.split_at_mut(sums.len() / 2);
    if low.is_empty() {
        high[0] += value;
        return;
    }
    let shift = width * low.len();
    let upper = ((&value >> (shift - 1)) + 1_u8) >> 1;
    add_digits(value - (&upper << shift), width, low);
    add_digits(upper, width, high);
}

/// Without a common divisor, and with a positive leading coefficient.
pub fn primitive(f: Dense) -> Dense {
    let Some(sign) = f.last().map(IBig::signum) else { return f };
    let nonzero = f.iter().filter(|c| !c.is_zero());
    let content =
        nonzero.fold(
            UBig::ZERO,
            |content, c| if content.is_one() { content } else { content.gcd(c.unsigned_abs()) },
        );
    let divisor = sign * content;
    f.into_iter().map(|c| c / &divisor).collect()
}

/// f/g, if g ≠ 0 divides f over the integers.
pub async fn quotient(f: &[IBig], g: &[IBig], meter: &Meter) -> Option<Dense> {
    let (mut rest, mut digits, (leading, lower)) = (f.to_vec(), Vec::new(), g.split_last()?);
    while rest.len() >= g.len() {
        let (digit, remainder) = rest.pop()?.div_rem(leading);
        if !remainder.is_zero() {
            return None;
        }
        if !digit.is_zero() {
            rest.iter_mut().rev().zip(lower.iter().rev()).for_each(|(a, b)| *a -= b * &digit);
            meter.spend(product_work(digit.bit_len(), bits(g)) * g.len() as Work).await;
        }
        digits.push(digit);
    }
    digits.reverse();
    trimmed(rest).is_empty().then_some(digits)
}

/// f/g, for a primitive g that divides f over the rationals, and so over the integers.
pub async fn exact_quotient(f: &[IBig], g: &[IBig], meter: &Meter) -> Dense {
    quotient(f, g, meter).await.expect("Gauss's lemma")
}

/// The primitive greatest common divisor of f ≠ 0 and g.
///
/// Modulo a prime that keeps the degree of f, the greatest common divisor has at least its degree. So a
/// common divisor of the least degree seen modulo such primes is the greatest.
pub async fn gcd(f: &[IBig], g: &[IBig], meter: &Meter) -> Dense {
    let (mut supply, mut images, mut length) = (PrimeSupply::new(), Images::default(), usize::MAX);
    loop {
        let primes = supply.batch().expect("a divisor has far fewer bits than the primes");
        let [left, right] = [reduced(&primes, f, meter).await, reduced(&primes, g, meter).await];
        let [common, ..] = euclid(&primes, [&monic(&primes, &left), &right], 0, meter).await;
        if !primes.has_lucky() || common.len() > length {
            continue;
        }
        if common.len() == 1 {
            return vec![IBig::ONE];
        }
        if common.len() < length {
            (images, length) = (Images::default(), common.len());
        }
        images.add(&primes, monic(&primes, &common).into_iter());
        let Some(divisor) = images.guess(meter).await.map(|guess| primitive(guess.0)) else { continue };
        if quotient(f, &divisor, meter).await.is_some() && quotient(g, &divisor, meter).await.is_some() {
            return divisor;
        }
    }
}

/// The primitive polynomial with each root of f ≠ 0 once.
pub async fn square_free(f: &[IBig], meter: &Meter) -> Dense {
    let repeated = gcd(f, &derivative(f), meter).await;
    primitive(exact_quotient(f, &repeated, meter).await)
}
