//! Quadratic Hensel lifting. Each factor is lifted alone, so that those too long to matter cost nothing.

use dashu_base::BitTest;
use dashu_int::IBig;

use super::field::Field;
use super::integer::{Ring, add_multiple, divide_coefficients};
use super::modular::image;
use crate::algebra::task::product_work;

/// Powers of p, from one above 2^`bits` down to p. Each divides the square of the next.
pub(super) async fn moduli(field: Field<'_>, bits: usize) -> Vec<IBig> {
    let mut exponent = bits.div_ceil(field.p.ilog2() as usize);
    let mut moduli = vec![IBig::from(field.p)];
    while exponent > 1 {
        let modulus = IBig::from(field.p).pow(exponent);
        field.meter.spend(product_work(modulus.bit_len(), modulus.bit_len())).await;
        moduli.insert(moduli.len() - 1, modulus);
        exponent = exponent.div_ceil(2);
    }
    moduli
}

/// The monic factor of `f` modulo `moduli[0]` that is `factor` modulo p, where `f` is square-free.
///
/// If f = g·h + r with r ≡ 0 modulo m, and s·h ≡ 1 modulo g and m, then g + (r·s mod g) divides f modulo m².
pub(super) async fn lift(field: Field<'_>, f: &[IBig], factor: &[u32], moduli: &[IBig]) -> Vec<IBig> {
    let meter = field.meter;
    let widen = |a: &[u32]| a.iter().map(|&c| IBig::from(c)).collect::<Vec<_>>();
    let cofactor = field.div_rem(&image(field, f).await, factor).await.0;
    let mut s = widen(&field.inverse_mod(cofactor, factor.to_vec()).await);
    let mut g = widen(factor);
    for i in (1..moduli.len()).rev() {
        let (coarse, fine) = (Ring { modulus: &moduli[i], meter }, Ring { modulus: &moduli[i - 1], meter });
        let (h, mut r) = fine.div_rem(f, &g).await;

        // Newton's step s ← s·(2 − s·h) brings the inverse up to the precision of g.
        let h = coarse.div_rem(&h, &g).await.1;
        let mut step: Vec<IBig> = coarse.mul_mod(&s, &h, &g).await.into_iter().map(|c| -c).collect();
        step[0] += IBig::from(2);
        s = coarse.mul_mod(&s, &step, &g).await;

        divide_coefficients(&mut r, coarse.modulus, meter).await;
        let correction = coarse.mul_mod(&s, &r, &g).await;
        add_multiple(&mut g, coarse.modulus, &correction, meter).await;
    }
    g
}
