//! Polynomials over the integers, and modulo a big integer.

use dashu_base::{AbsOrd, BitTest, DivRem, Gcd};
use dashu_int::IBig;

use crate::algebra::task::{Meter, Work, product_work};

/// The work of a division, which is about that of two products of the quotient and the divisor.
pub(super) fn division_work(a: &IBig, b: &IBig) -> Work {
    2 * product_work(a.bit_len().saturating_sub(b.bit_len()), b.bit_len())
}

/// Adds c·b to `sums`.
pub(super) async fn add_multiple(sums: &mut [IBig], c: &IBig, b: &[IBig], meter: &Meter) {
    for (sum, b) in sums.iter_mut().zip(b) {
        *sum += c * b;
        meter.spend(product_work(c.bit_len(), b.bit_len())).await;
    }
}

/// Divides each coefficient by `divisor`, which divides them all.
pub(super) async fn divide_coefficients(a: &mut [IBig], divisor: &IBig, meter: &Meter) {
    for c in a {
        meter.spend(division_work(c, divisor)).await;
        *c = &*c / divisor;
    }
}

/// The primitive part of `a`, whose leading coefficient is not zero.
pub(super) async fn primitive(mut a: Vec<IBig>, meter: &Meter) -> Vec<IBig> {
    let mut content = a[a.len() - 1].clone();
    for c in &a {
        meter.spend(4 * product_work(content.bit_len(), c.bit_len())).await;
        content = (&content).gcd(c).into();
    }
    divide_coefficients(&mut a, &content, meter).await;
    a
}

/// a/b, if it is a polynomial over the integers.
pub(super) async fn exact_quotient(a: &[IBig], b: &[IBig], meter: &Meter) -> Option<Vec<IBig>> {
    let degree = b.len() - 1;
    let mut a = a.to_vec();
    for i in (degree..a.len()).rev() {
        let (c, remainder) = (&a[i]).div_rem(&b[degree]);
        if !remainder.is_zero() {
            return None;
        }
        add_multiple(&mut a[i - degree..i], &-&c, b, meter).await;
        a[i] = c;
    }
    let quotient = a.split_off(degree);
    a.iter().all(IBig::is_zero).then_some(quotient)
}

/// The integers modulo an odd m, as residues between −m/2 and m/2. Its polynomials may have leading zeros.
#[derive(Clone, Copy)]
pub(super) struct Ring<'a> {
    pub modulus: &'a IBig,
    pub meter: &'a Meter,
}

impl Ring<'_> {
    pub async fn residue(self, c: &IBig) -> IBig {
        self.meter.spend(division_work(c, self.modulus)).await;
        let c = c % self.modulus;
        let other = &c - c.signum() * self.modulus;
        if other.abs_cmp(&c).is_lt() { other } else { c }
    }

    pub async fn reduce(self, a: &[IBig]) -> Vec<IBig> {
        let mut residues = Vec::new();
        for c in a {
            residues.push(self.residue(c).await);
        }
        residues
    }

    pub async fn mul(self, a: &[IBig], b: &[IBig]) -> Vec<IBig> {
        let mut sums = vec![IBig::ZERO; a.len() + b.len() - 1];
        for (i, c) in a.iter().enumerate() {
            add_multiple(&mut sums[i..], c, b, self.meter).await;
        }
        self.reduce(&sums).await
    }

    /// The quotient and remainder by a monic `b`.
    pub async fn div_rem(self, a: &[IBig], b: &[IBig]) -> (Vec<IBig>, Vec<IBig>) {
        let degree = b.len() - 1;
        let mut a = self.reduce(a).await;
        for i in (degree..a.len()).rev() {
            a[i] = self.residue(&a[i]).await;
            let c = -&a[i];
            add_multiple(&mut a[i - degree..i], &c, b, self.meter).await;
        }
        let quotient = a.split_off(degree.min(a.len()));
        (quotient, self.reduce(&a).await)
    }

    pub async fn mul_mod(self, a: &[IBig], b: &[IBig], monic: &[IBig]) -> Vec<IBig> {
        self.div_rem(&self.mul(a, b).await, monic).await.1
    }
}
