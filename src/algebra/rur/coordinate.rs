//! The polynomial whose roots are the values of one coordinate at all the complex solutions.

use dashu_base::BitTest;

use super::{Rur, Solved};
use crate::algebra::modular::univariate::{Univariate, derivative, inverse_modulo, product_modulo, trimmed};
use crate::algebra::modular::{Images, PrimeSupply, Primes, Residues};
use crate::algebra::task::Meter;
use crate::algebra::univariate::{Dense, bits, square_free};

impl Solved {
    /// Square-free and primitive, for the coordinate vⱼ/v₀. There is at least one solution. `None` if the
    /// primes run out.
    ///
    /// ∏ (Y − xⱼ(t)) has a multiple with integer coefficients below 2^(H + N), for N solutions. So a guess
    /// with coefficients below 2ᵇ is right if it agrees modulo primes of more than H + N + b + 1 bits.
    pub async fn coordinate_polynomial(&self, j: usize, meter: &Meter) -> Option<Dense> {
        let (mut supply, mut images) = (PrimeSupply::new(), Images::default());
        let known_bits = self.bound.bits + self.rur.degree() as f64 + 2.0;
        loop {
            let primes = supply.batch()?;
            let image = self.rur.modulo(&primes, meter).await;
            let Some(image) = characteristic_polynomial(&image, j, &primes, meter).await else { continue };
            images.add(&primes, image.into_iter());
            if images.bits() > known_bits
                && let Some((guess, denominator)) = images.guess(meter).await
                && images.bits() > known_bits + bits(&guess).max(denominator.bit_len()) as f64
            {
                return Some(square_free(&guess, meter).await);
            }
        }
    }
}

/// From the power sums, by Newton's identities. Σ g(t) over the roots is the last coefficient of g·q′ modulo q.
async fn characteristic_polynomial(
    rur: &Rur<Residues>,
    j: usize,
    primes: &Primes,
    meter: &Meter,
) -> Option<Univariate> {
    let (Rur { q, v }, degree) = (rur, rur.degree());
    let inverse = inverse_modulo(primes, [&v[0], q], meter).await?;
    let x = trimmed(primes, product_modulo(primes, [&v[j], &inverse, q], meter).await);
    let (mut weighted, mut sums, mut coefficients) = (derivative(primes, q), Vec::new(), vec![primes.one]);
    for k in 1..=degree {
        weighted = product_modulo(primes, [&weighted, &x, q], meter).await;
        sums.push(weighted.get(degree - 1).copied().unwrap_or_default());
        let products = coefficients.iter().zip(sums.iter().rev()).map(|(&c, &sum)| primes.mul(c, sum));
        let total = products.fold(Residues::default(), |total, product| primes.sub(total, product));
        coefficients.push(primes.mul(total, primes.inverse(primes.small(k as i64))));
    }
    coefficients.reverse();
    Some(coefficients)
}
