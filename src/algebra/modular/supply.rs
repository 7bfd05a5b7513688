//! Distinct primes just below 2²⁸.

use super::residues::{PRIMES, Primes};

/// The candidates are the odd numbers from 2²⁸ − 2²⁴ to 2²⁸. About 860,000 are prime.
const CANDIDATES: u32 = 1 << 23;

/// The product of all of them is below 2 to this power.
pub const SUPPLY_BITS: f64 = 2.5e7;

/// Goes once round the candidates.
#[derive(Clone)]
pub struct PrimeSupply {
    next: u32,
    left: u32,
}

impl PrimeSupply {
    /// Starts at a place that depends on the input, so that no list of primes is unlucky for good.
    pub fn seeded(input: impl Iterator<Item = u8>) -> Self {
        // FNV-1a, which is the same on every platform.
        let hash =
            input.fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        Self { next: hash % CANDIDATES, left: CANDIDATES }
    }

    /// Starts at the largest.
    pub fn new() -> Self {
        Self { next: 0, left: CANDIDATES }
    }

    fn next_prime(&mut self) -> Option<u32> {
        loop {
            self.left = self.left.checked_sub(1)?;
            let candidate = (1 << 28) - 1 - 2 * self.next;
            self.next = (self.next + 1) % CANDIDATES;
            if is_prime(candidate) {
                return Some(candidate);
            }
        }
    }

    /// `None` when all are used.
    pub fn batch(&mut self) -> Option<Primes> {
        let mut primes = [0; PRIMES];
        for prime in &mut primes {
            *prime = self.next_prime()?;
        }
        Some(Primes::new(primes))
    }
}

pub(super) fn power(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = power * power % modulus;
        if exponent >> bit & 1 == 1 { square * base % modulus } else { square }
    })
}

/// For an odd n > 61. The Miller–Rabin test to the bases 2, 7 and 61 is exact below 2³².
fn is_prime(n: u32) -> bool {
    let (twos, modulus) = ((n - 1).trailing_zeros(), u64::from(n));
    let passes = |base: u64| {
        let first = power(base, (modulus - 1) >> twos, modulus);
        let squares = std::iter::successors(Some(first), |x| Some(x * x % modulus));
        first == 1 || squares.take(twos as usize).any(|x| x == modulus - 1)
    };
    [3, 5, 7, 11, 13, 17, 19, 23, 29, 31].iter().all(|&small| !n.is_multiple_of(small))
        && [2, 7, 61].into_iter().all(passes)
}
