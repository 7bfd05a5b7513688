//! Factors of a polynomial over the integers, by Zassenhaus's method.
//!
//! A reducible polynomial of degree n has a factor of degree at most n/2, so only those are sought, and what
//! is left is irreducible. Polynomials are coefficients from the constant up, without leading zeros.

mod field;
mod integer;
mod lift;
mod modular;
mod recombine;
#[cfg(test)]
mod tests;

use dashu_base::BitTest;
use dashu_int::IBig;

use crate::algebra::task::{Meter, Work};
use field::Field;
use modular::Part;

/// More primes prove more polynomials irreducible without lifting, and leave fewer subsets to recombine, but
/// each costs up to n³ operations on words.
const PRIMES: usize = 8;

/// The irreducible factors of a primitive square-free polynomial of positive degree, each primitive with a
/// positive leading coefficient. Their order depends only on `f`.
///
/// The time is exponential in the number of factors that an irreducible one has modulo the best prime.
pub(crate) async fn irreducible_factors(f: &[IBig], meter: &Meter) -> Vec<Vec<IBig>> {
    let sign = f[f.len() - 1].signum();
    let f: Vec<IBig> = f.iter().map(|c| c * &sign).collect();
    // Whether a factor may have each degree up to n/2. The last entry is always true.
    let mut possible = vec![true; (f.len() - 1) / 2 + 1];
    let mut images = Vec::new();
    let mut field = Field::first(meter);
    while possible.len() > 1 && images.len() < PRIMES {
        let Some(image) = modular::square_free_image(field, &f).await else {
            field = field.skip();
            continue;
        };
        let parts = modular::distinct_degrees(field, image, possible.len() - 1).await;
        keep_subset_sums(&mut possible, &parts, meter).await;
        images.push((field, parts));
        field = field.next();
    }
    let limit = possible.len() - 1;
    if limit == 0 {
        return vec![f];
    }
    for (_, parts) in &mut images {
        parts.retain(|part| part.degree <= limit);
    }
    let count = |parts: &[Part]| parts.iter().map(Part::count).sum::<usize>();
    let (field, parts) = images.into_iter().min_by_key(|(_, parts)| count(parts)).expect("a prime was tried");

    let moduli = lift::moduli(field, bound_bits(&f, limit) + recombine::SPARE_BITS).await;
    let mut lifted = Vec::new();
    for part in parts {
        for factor in modular::equal_degrees(field, part).await {
            lifted.push(lift::lift(field, &f, &factor, &moduli).await);
        }
    }
    recombine::recombine(f, lifted, &possible, &moduli[0], meter).await
}

/// Rules out the degrees that no product of the factors modulo a prime has.
async fn keep_subset_sums(possible: &mut Vec<bool>, parts: &[Part], meter: &Meter) {
    let mut sums = vec![false; possible.len()];
    sums[0] = true;
    for part in parts {
        for _ in 0..part.count() {
            for sum in (part.degree..sums.len()).rev() {
                sums[sum] |= sums[sum - part.degree];
            }
            meter.spend(4 * sums.len() as Work).await;
        }
    }
    possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
    while possible.last() == Some(&false) {
        possible.pop();
    }
}

/// Mignotte's bound. Let g be a factor of degree at most d, scaled to the leading coefficient of f. Its
/// Mahler measure is at most ‖f‖₂, so its coefficients are at most 2ᵈ‖f‖₂, and |g(a)| ≤ 3ᵈ‖f‖₂ for |a| ≤ 2.
fn bound_bits(f: &[IBig], degree: usize) -> usize {
    f.iter().map(BitTest::bit_len).fold(0, usize::max) + 1 + f.len().bit_len() + 2 * degree
}
