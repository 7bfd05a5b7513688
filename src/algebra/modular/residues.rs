//! The field operations modulo each prime of a batch, in Montgomery's form.
//!
//! A computation takes the same steps for every prime. A number counts as 0 only if it is 0 modulo all of
//! them, and a prime that divides a divisor is marked *unlucky*. Its residues mean nothing from then on.

use std::array::from_fn;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

use dashu_base::Signed;
use dashu_int::IBig;
use fearless_simd::Level;

/// The primes in a batch: one for each lane of a vector.
pub const PRIMES: usize = 8;
/// Each prime is above 2 to this power: log₂(2²⁸ − 2²⁴) = 27.906….
pub const PRIME_BITS: f64 = 27.9;

/// x·2³² modulo each prime, below that prime.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
pub struct Residues(pub(super) [u32; PRIMES]);

/// A sum of products of [`Residues`], below 2⁶³.
pub(super) type Sum = [u64; PRIMES];

/// Primes between 2²⁸ − 2²⁴ and 2²⁸.
pub struct Primes {
    pub(super) primes: [u32; PRIMES],
    /// −1/p modulo 2³².
    negated_inverse: [u32; PRIMES],
    pub one: Residues,
    /// The number 2³².
    radix: Residues,
    /// A bit for each prime that is not unlucky.
    lucky: AtomicU8,
    pub(super) instructions: Level,
}

impl Primes {
    pub(super) fn new(primes: [u32; PRIMES]) -> Self {
        // Each of Newton's steps doubles the bits that are right, from 3.
        let inverse = |p: u32| (0..4).fold(p, |x, _| x.wrapping_mul(2_u32.wrapping_sub(p.wrapping_mul(x))));
        let one = primes.map(|p| p.wrapping_neg() % p);
        Self {
            primes,
            negated_inverse: primes.map(|p| inverse(p).wrapping_neg()),
            one: Residues(one),
            radix: Residues(from_fn(|k| (u64::from(one[k]).pow(2) % u64::from(primes[k])) as u32)),
            lucky: AtomicU8::new(u8::MAX),
            instructions: Level::new(),
        }
    }

    /// The lanes of the primes that are not unlucky.
    pub fn lucky(&self) -> impl Iterator<Item = usize> + use<> {
        let lucky = self.lucky.load(Relaxed);
        (0..PRIMES).filter(move |k| lucky >> k & 1 == 1)
    }

    pub fn has_lucky(&self) -> bool {
        self.lucky.load(Relaxed) != 0
    }

    /// The lucky primes have a product above 2 to this power.
    pub fn bits(&self) -> f64 {
        PRIME_BITS * self.lucky().count() as f64
    }

    /// The same primes, to try a computation that may fail.
    pub fn for_trial(&self) -> Self {
        Self { lucky: AtomicU8::new(self.lucky.load(Relaxed)), ..*self }
    }

    #[inline(always)]
    fn nonzero_lanes(&self, x: Residues) -> u8 {
        (0..PRIMES).fold(0, |lanes, k| lanes | u8::from(x.0[k] != 0) << k) & self.lucky.load(Relaxed)
    }

    /// Whether it is 0 modulo every lucky prime.
    #[inline(always)]
    pub fn is_zero(&self, x: Residues) -> bool {
        self.nonzero_lanes(x) == 0
    }

    /// Marks as unlucky the primes modulo which it is not 0.
    #[inline(always)]
    pub fn require_zero(&self, x: Residues) {
        self.lucky.store(self.lucky.load(Relaxed) & !self.nonzero_lanes(x), Relaxed);
    }

    /// Marks as unlucky the primes modulo which it is 0.
    pub fn inverse(&self, x: Residues) -> Residues {
        self.lucky.store(self.nonzero_lanes(x), Relaxed);
        // Fermat: x^(p − 2), from the lowest bit of the exponent.
        fearless_simd::dispatch!(self.instructions, _ => {
            let (mut inverse, mut square) = (self.one, x);
            for bit in 0..28 {
                let is_set = |k: usize| (self.primes[k] - 2) >> bit & 1 == 1;
                let factor = Residues(from_fn(|k| if is_set(k) { square.0[k] } else { self.one.0[k] }));
                (inverse, square) = (self.mul(inverse, factor), self.mul(square, square));
            }
            inverse
        })
    }

    /// Montgomery's reduction leaves less than 2³¹ + 2²⁸. Taking off p for each 2²⁸ leaves less than 2p.
    #[inline(always)]
    pub(super) fn reduce(&self, sum: &Sum) -> Residues {
        let mut reduced = [0; PRIMES];
        for k in 0..PRIMES {
            let p = self.primes[k];
            let multiple = u64::from((sum[k] as u32).wrapping_mul(self.negated_inverse[k])) * u64::from(p);
            let x = ((sum[k] + multiple) >> 32) as u32;
            let x = x - (x >> 28) * p;
            reduced[k] = x.min(x.wrapping_sub(p));
        }
        Residues(reduced)
    }

    #[inline(always)]
    pub fn mul(&self, a: Residues, b: Residues) -> Residues {
        self.reduce(&from_fn(|k| u64::from(a.0[k]) * u64::from(b.0[k])))
    }

    #[inline(always)]
    pub fn add(&self, a: Residues, b: Residues) -> Residues {
        Residues(from_fn(|k| (a.0[k] + b.0[k]).min((a.0[k] + b.0[k]).wrapping_sub(self.primes[k]))))
    }

    #[inline(always)]
    pub fn sub(&self, a: Residues, b: Residues) -> Residues {
        self.add(a, Residues(from_fn(|k| self.primes[k] - b.0[k])))
    }

    #[inline(always)]
    pub fn neg(&self, x: Residues) -> Residues {
        self.sub(Residues::default(), x)
    }

    pub fn integer(&self, x: &IBig) -> Residues {
        let size = fearless_simd::dispatch!(self.instructions, _ => {
            let mut size = Residues::default();
            for &word in x.as_sign_words().1.iter().rev() {
                for shift in (0..dashu_int::Word::BITS).step_by(32).rev() {
                    let digit = (u128::from(word) >> shift) as u64 % (1 << 32);
                    size = self.reduce(&from_fn(|k| (u64::from(size.0[k]) + digit) * u64::from(self.radix.0[k])));
                }
            }
            size
        });
        if x.is_negative() { self.neg(size) } else { size }
    }

    pub fn small(&self, x: i64) -> Residues {
        self.integer(&x.into())
    }

    /// The plain residues, out of Montgomery's form.
    pub(super) fn values(&self, x: Residues) -> [u32; PRIMES] {
        self.reduce(&x.0.map(u64::from)).0
    }
}
