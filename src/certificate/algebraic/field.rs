//! The integers modulo a prime just below 2⁶², and polynomials in one variable over them.

use dashu_base::{BitTest, Signed, UnsignedAbs};
use dashu_int::IBig;

use crate::certificate::error::Checked;
use crate::certificate::meter::Meter;

/// Each prime is above 2 to this power.
pub const PRIME_BITS: u64 = 61;
/// The work of a product with its sum, and of an inverse.
pub const PRODUCT_WORK: u64 = 3;
pub const INVERSE_WORK: u64 = 400;

/// Modulo 2⁶² − `gap`, with a gap below 2³⁰. Its elements are below the modulus.
#[derive(Clone, Copy)]
pub struct Field {
    gap: u64,
}

/// From the largest down. There are about 25 million.
pub fn primes() -> impl Iterator<Item = Field> {
    (1..1 << 30).step_by(2).map(|gap| Field { gap }).filter(|field| field.is_prime())
}

impl Field {
    fn modulus(self) -> u64 {
        (1 << 62) - self.gap
    }

    /// The Miller–Rabin test to the first twelve primes is exact below 2⁶⁴.
    fn is_prime(self) -> bool {
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        let last = self.modulus() - 1;
        let passes = |base: u64| {
            let first = self.power(base, last >> last.trailing_zeros());
            let squares = std::iter::successors(Some(first), |&x| Some(self.mul(x, x)));
            first == 1 || squares.take(last.trailing_zeros() as usize).any(|x| x == last)
        };
        BASES.into_iter().all(passes)
    }

    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.modulus()))
    }

    pub fn sub(self, a: u64, b: u64) -> u64 {
        self.add(a, self.modulus() - b)
    }

    /// 2⁶² is the gap. Replacing it twice leaves less than twice the modulus.
    pub fn mul(self, a: u64, b: u64) -> u64 {
        let fold = |x: u128| u128::from((x >> 62) as u64) * u128::from(self.gap) + x % (1 << 62);
        self.add(fold(fold(u128::from(a) * u128::from(b))) as u64, 0)
    }

    fn power(self, base: u64, exponent: u64) -> u64 {
        (0..62)
            .rev()
            .fold(1, |x, bit| self.mul(self.mul(x, x), if exponent >> bit & 1 == 1 { base } else { 1 }))
    }

    /// It is 0 for 0.
    pub fn inverse(self, x: u64) -> u64 {
        self.power(x, self.modulus() - 2)
    }

    pub fn integer(self, x: &IBig, meter: &Meter) -> Checked<u64> {
        meter.spend_products(4, x.bit_len(), 0)?;
        let size = x.unsigned_abs() % self.modulus();
        Ok(if x.is_negative() { self.sub(0, size) } else { size })
    }

    /// Adds `factor`·g to the start of f, which is at least as long.
    pub fn add_multiple(self, f: &mut [u64], factor: u64, g: &[u64]) {
        f.iter_mut().zip(g).for_each(|(a, &b)| *a = self.add(*a, self.mul(factor, b)));
    }

    /// f·g modulo a monic q, with as many coefficients as the degree of q. They go from the constant up.
    pub fn product(self, f: &[u64], g: &[u64], q: &[u64], meter: &Meter) -> Checked<Vec<u64>> {
        let mut product = vec![0; f.len() + g.len() + q.len()];
        for (k, &factor) in g.iter().enumerate().filter(|term| *term.1 != 0) {
            meter.spend(PRODUCT_WORK * f.len() as u64)?;
            self.add_multiple(&mut product[k..], factor, f);
        }
        meter.spend(product.len() as u64)?;
        while product.len() >= q.len() {
            if let Some(top) = product.pop().filter(|&top| top != 0) {
                meter.spend(PRODUCT_WORK * q.len() as u64)?;
                let start = product.len() + 1 - q.len();
                self.add_multiple(&mut product[start..], self.sub(0, top), q);
            }
        }
        Ok(product)
    }

    /// 1/g modulo q, if there is one, by Euclid's algorithm. Each remainder r keeps a t with r ≡ t·g.
    pub fn inverse_modulo(self, g: &[u64], q: &[u64], meter: &Meter) -> Checked<Option<Vec<u64>>> {
        let unit = |c: u64| (0..q.len()).map(|k| if k == 0 { c } else { 0 }).collect::<Vec<_>>();
        let ([mut r, mut t], [mut next_r, mut next_t]) = ([q.to_vec(), unit(0)], [g.to_vec(), unit(1)]);
        loop {
            while next_r.pop_if(|c| *c == 0).is_some() {}
            let Some(scale) = next_r.last().map(|&c| self.inverse(c)) else { return Ok(None) };
            if next_r.len() == 1 {
                return Ok(Some(next_t.iter().map(|&c| self.mul(c, scale)).collect()));
            }
            while let Some(shift) = r.len().checked_sub(next_r.len()) {
                meter.spend(INVERSE_WORK + 2 * PRODUCT_WORK * q.len() as u64)?;
                let factor = self.sub(0, self.mul(r[r.len() - 1], scale));
                self.add_multiple(&mut r[shift..], factor, &next_r);
                self.add_multiple(&mut t[shift..], factor, &next_t);
                r.pop();
            }
            ([r, t], [next_r, next_t]) = ([next_r, next_t], [r, t]);
        }
    }
}
