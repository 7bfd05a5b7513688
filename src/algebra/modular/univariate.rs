//! Polynomials in one variable modulo a batch of primes, as coefficients from the constant up.

use dashu_base::BitTest;
use dashu_int::IBig;

use super::residues::{Primes, Residues};
use super::sums::DENSE_WORK;
use crate::algebra::task::{Meter, Work};

pub type Univariate = Vec<Residues>;

/// The work for each coefficient of a result beside its products, and that of an inverse.
const COEFFICIENT_WORK: Work = 100;
const INVERSE_WORK: Work = 3000;

pub async fn reduced(primes: &Primes, f: &[IBig], meter: &Meter) -> Univariate {
    meter.spend(f.iter().map(|c| COEFFICIENT_WORK + 2 * c.bit_len() as Work).sum()).await;
    f.iter().map(|c| primes.integer(c)).collect()
}

pub fn trimmed(primes: &Primes, mut f: Univariate) -> Univariate {
    while f.pop_if(|c| primes.is_zero(*c)).is_some() {}
    f
}

pub fn scaled(primes: &Primes, f: &[Residues], factor: Residues) -> Univariate {
    let mut scaled = f.to_vec();
    fearless_simd::dispatch!(primes.instructions, _ => {
        for c in &mut scaled {
            *c = primes.mul(*c, factor);
        }
    });
    scaled
}

/// Divided by its last coefficient, which it must have.
pub fn monic(primes: &Primes, f: &[Residues]) -> Univariate {
    scaled(primes, f, primes.inverse(f[f.len() - 1]))
}

pub fn derivative(primes: &Primes, f: &[Residues]) -> Univariate {
    f.iter().zip(0..).skip(1).map(|(&c, k)| primes.mul(c, primes.small(k))).collect()
}

fn difference(primes: &Primes, mut f: Univariate, g: &[Residues]) -> Univariate {
    f.resize(f.len().max(g.len()), Residues::default());
    fearless_simd::dispatch!(primes.instructions, _ => {
        for (a, &b) in f.iter_mut().zip(g) {
            *a = primes.sub(*a, b);
        }
    });
    f
}

/// The first `length` coefficients of f·g.
fn low_product(primes: &Primes, f: &[Residues], g: &[Residues], length: usize) -> Univariate {
    let mut product = vec![Residues::default(); length];
    fearless_simd::dispatch!(primes.instructions, _ => {
        for (k, c) in product.iter_mut().enumerate() {
            let (from, to) = ((k + 1).saturating_sub(g.len()), f.len().min(k + 1));
            if from < to {
                *c = primes.convolve(&f[from..to], &g[k + 1 - to..=k - from]);
            }
        }
    });
    product
}

pub fn product(primes: &Primes, f: &[Residues], g: &[Residues]) -> Univariate {
    low_product(primes, f, g, if f.is_empty() || g.is_empty() { 0 } else { f.len() + g.len() - 1 })
}

/// The quotient and remainder by g, whose last coefficient is 1 or has the inverse `scale`.
fn divide(primes: &Primes, mut f: Univariate, g: &[Residues], scale: Option<Residues>) -> [Univariate; 2] {
    let degree = g.len() - 1;
    let mut quotient = f.split_off(degree.min(f.len()));
    fearless_simd::dispatch!(primes.instructions, _ => {
        for k in (0..quotient.len()).rev() {
            let known = degree.min(quotient.len() - k - 1);
            let taken = primes.convolve(&quotient[k + 1..k + 1 + known], &g[degree - known..degree]);
            let digit = primes.sub(quotient[k], taken);
            quotient[k] = if let Some(scale) = scale { primes.mul(digit, scale) } else { digit };
        }
    });
    let taken = low_product(primes, &quotient, g, f.len());
    [quotient, difference(primes, f, &taken)]
}

/// f·g modulo a monic q.
pub async fn product_modulo(primes: &Primes, [f, g, q]: [&[Residues]; 3], meter: &Meter) -> Univariate {
    meter.spend(2 * (f.len() as Work) * (DENSE_WORK * g.len() as Work + 2 * COEFFICIENT_WORK)).await;
    let [_, remainder] = divide(primes, product(primes, f, g), q, None);
    remainder
}

/// Euclid's algorithm on f and g, up to the first remainder r with at most `length` coefficients.
/// Returns the remainder before it, r, and the t with r ≡ t·g modulo f.
pub async fn euclid(
    primes: &Primes,
    [f, g]: [&[Residues]; 2],
    length: usize,
    meter: &Meter,
) -> [Univariate; 3] {
    let (mut before, mut remainder) = (f.to_vec(), trimmed(primes, g.to_vec()));
    let (mut cofactor_before, mut cofactor) = (Vec::new(), vec![primes.one]);
    while remainder.len() > length {
        let scale = primes.inverse(remainder[remainder.len() - 1]);
        let [quotient, next] = divide(primes, before, &remainder, Some(scale));
        let each = COEFFICIENT_WORK + DENSE_WORK * quotient.len() as Work;
        meter.spend(INVERSE_WORK + each * (remainder.len() + cofactor.len()) as Work).await;
        let next_cofactor = difference(primes, cofactor_before, &product(primes, &quotient, &cofactor));
        (before, remainder) = (remainder, trimmed(primes, next));
        (cofactor_before, cofactor) = (cofactor, next_cofactor);
    }
    [before, remainder, cofactor]
}

/// 1/g modulo q, which has a positive degree above that of g. `None` if they have a common factor.
pub async fn inverse_modulo(primes: &Primes, [g, q]: [&[Residues]; 2], meter: &Meter) -> Option<Univariate> {
    let [_, remainder, cofactor] = euclid(primes, [q, g], 1, meter).await;
    Some(scaled(primes, &cofactor, primes.inverse(*remainder.first()?)))
}

/// The monic polynomial of least degree that gives a linear recurrence of the sequence, if that degree is
/// at most half of its length.
pub async fn recurrence(primes: &Primes, sequence: &[Residues], meter: &Meter) -> Univariate {
    let mut power = vec![Residues::default(); sequence.len()];
    power.push(primes.one);
    let reversed: Vec<_> = sequence.iter().rev().copied().collect();
    let [_, _, cofactor] = euclid(primes, [&power, &reversed], sequence.len() / 2, meter).await;
    monic(primes, &cofactor)
}
