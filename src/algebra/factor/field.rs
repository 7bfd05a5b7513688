//! Polynomials modulo a small prime.

use crate::algebra::task::{Meter, Work};

/// Coefficients below the prime.
pub(super) type Poly = Vec<u32>;

/// The work of a call with its allocations, of one product added to a sum, and of one remainder.
const CALL_WORK: Work = 500;
const PRODUCT_WORK: Work = 3;
const REMAINDER_WORK: Work = 20;

/// The integers modulo an odd prime p, with the meter that their arithmetic is charged to.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub p: u32,
    pub meter: &'a Meter,
}

impl<'a> Field<'a> {
    /// A smaller prime makes the Frobenius matrix cheaper, but divides the discriminant more often.
    pub fn first(meter: &'a Meter) -> Self {
        Self { p: 131, meter }
    }

    pub fn next(self) -> Self {
        let is_prime = |n: &u32| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        // Below 2²⁴, a word holds the sum of 2¹⁶ products.
        let p = (self.p + 1..1 << 24).find(is_prime).expect("a square-free polynomial has few bad primes");
        Self { p, ..self }
    }

    /// The prime to try after a bad one. As n rational roots collide modulo most primes well below n², it
    /// leaps, but only while that leaves a million primes to try in turn.
    pub fn skip(self) -> Self {
        Self { p: if self.p < 1 << 20 { self.p + self.p / 4 } else { self.p }, ..self }.next()
    }

    pub fn times(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.p)) as u32
    }

    /// a^(p − 2), by Fermat's little theorem.
    fn reciprocal(self, a: u32) -> u32 {
        let exponent = self.p - 2;
        (0..exponent.ilog2()).rev().fold(a, |power, bit| {
            let square = self.times(power, power);
            if exponent >> bit & 1 == 1 { self.times(square, a) } else { square }
        })
    }

    pub fn reduce(self, sums: &[u64]) -> Poly {
        let mut a: Poly = sums.iter().map(|sum| (sum % u64::from(self.p)) as u32).collect();
        while a.last() == Some(&0) {
            a.pop();
        }
        a
    }

    /// a + c·b.
    pub fn add(self, a: &[u32], c: u32, b: &[u32]) -> Poly {
        let mut sums = vec![0; a.len().max(b.len())];
        add_multiple(&mut sums, 1, a);
        add_multiple(&mut sums, c, b);
        self.reduce(&sums)
    }

    pub fn monic(self, a: &[u32]) -> Poly {
        self.add(&[], self.reciprocal(a[a.len() - 1]), a)
    }

    pub async fn mul(self, a: &[u32], b: &[u32]) -> Poly {
        let mut sums = vec![0; a.len() + b.len()];
        let mut work = CALL_WORK + REMAINDER_WORK * sums.len() as Work;
        for (i, &c) in a.iter().enumerate() {
            work += add_multiple(&mut sums[i..], c, b);
            self.meter.spend(std::mem::take(&mut work)).await;
        }
        self.reduce(&sums)
    }

    pub async fn div_rem(self, a: &[u32], b: &[u32]) -> (Poly, Poly) {
        let degree = b.len() - 1;
        let reciprocal = self.reciprocal(b[degree]);
        let mut sums: Vec<u64> = a.iter().map(|&c| c.into()).collect();
        let mut quotient = vec![0; a.len().saturating_sub(degree)];
        for i in (0..quotient.len()).rev() {
            quotient[i] = self.times((sums[i + degree] % u64::from(self.p)) as u32, reciprocal);
            let work = add_multiple(&mut sums[i..], (self.p - quotient[i]) % self.p, b);
            self.meter.spend(work + 3 * REMAINDER_WORK).await;
        }
        sums.truncate(degree);
        self.meter.spend(CALL_WORK + REMAINDER_WORK * degree as Work).await;
        (quotient, self.reduce(&sums))
    }

    pub async fn mul_mod(self, a: &[u32], b: &[u32], modulus: &[u32]) -> Poly {
        self.div_rem(&self.mul(a, b).await, modulus).await.1
    }

    pub async fn pow_mod(self, a: &[u32], exponent: u32, modulus: &[u32]) -> Poly {
        let mut power = vec![1];
        for bit in (0..=exponent.ilog2()).rev() {
            power = self.mul_mod(&power, &power, modulus).await;
            if exponent >> bit & 1 == 1 {
                power = self.mul_mod(&power, a, modulus).await;
            }
        }
        power
    }

    /// The monic greatest common divisor. `a` is not zero.
    pub async fn gcd(self, mut a: Poly, mut b: Poly) -> Poly {
        while !b.is_empty() {
            let remainder = self.div_rem(&a, &b).await.1;
            (a, b) = (b, remainder);
        }
        self.monic(&a)
    }

    /// The inverse of `a`, which is prime to the modulus.
    pub async fn inverse_mod(self, a: Poly, modulus: Poly) -> Poly {
        // Euclid's algorithm, keeping r ≡ s·a.
        let (mut r, mut s) = ([a, modulus], [vec![1], vec![]]);
        while !r[1].is_empty() {
            let (quotient, remainder) = self.div_rem(&r[0], &r[1]).await;
            let product = self.mul(&quotient, &s[1]).await;
            (r[0], s[0]) = (remainder, self.add(&s[0], self.p - 1, &product));
            r.swap(0, 1);
            s.swap(0, 1);
        }
        self.add(&[], self.reciprocal(r[0][0]), &s[0])
    }
}

/// Adds c·b to `sums` without reducing, and returns the work.
pub(super) fn add_multiple(sums: &mut [u64], c: u32, b: &[u32]) -> Work {
    let b = if c == 0 { &[] } else { b };
    for (sum, &b) in sums.iter_mut().zip(b) {
        *sum += u64::from(c) * u64::from(b);
    }
    REMAINDER_WORK + PRODUCT_WORK * b.len() as Work
}
