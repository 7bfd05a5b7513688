//! Factors modulo a prime: by distinct degrees, then by Cantor and Zassenhaus's splitting.

use dashu_base::BitTest;
use dashu_int::IBig;

use super::field::{Field, Poly, add_multiple};
use crate::algebra::task::product_work;

/// The monic product of all the irreducible factors of one degree.
pub(super) struct Part {
    pub degree: usize,
    product: Poly,
}

impl Part {
    pub fn count(&self) -> usize {
        (self.product.len() - 1) / self.degree
    }
}

pub(super) async fn image(field: Field<'_>, f: &[IBig]) -> Poly {
    let p = i64::from(field.p);
    let mut residues = Vec::new();
    for c in f {
        residues.push((c % p + p) as u64);
        field.meter.spend(product_work(c.bit_len(), 128)).await;
    }
    field.reduce(&residues)
}

/// The monic image of `f`, unless it has a lower degree or a repeated factor.
pub(super) async fn square_free_image(field: Field<'_>, f: &[IBig]) -> Option<Poly> {
    let image = image(field, f).await;
    if image.len() < f.len() {
        return None;
    }
    let derivative: Vec<u64> = (1..image.len()).map(|i| i as u64 * u64::from(image[i])).collect();
    (field.gcd(image.clone(), field.reduce(&derivative)).await.len() == 1).then(|| field.monic(&image))
}

/// The linear map a ↦ aᵖ modulo a polynomial, as the images of 1, x, x², …
struct Frobenius(Vec<Poly>);

impl Frobenius {
    async fn new(field: Field<'_>, modulus: &[u32]) -> Self {
        let power = field.pow_mod(&[0, 1], field.p, modulus).await;
        let mut rows = vec![vec![1]];
        for i in 0..modulus.len() - 2 {
            // Below the degree, xᵖ has a single term, which `mul` is quick with on the left.
            rows.push(field.mul_mod(&power, &rows[i], modulus).await);
        }
        Self(rows)
    }

    async fn apply(&self, field: Field<'_>, a: &[u32]) -> Poly {
        let mut sums = vec![0; self.0.len()];
        for (&c, row) in a.iter().zip(&self.0) {
            field.meter.spend(add_multiple(&mut sums, c, row)).await;
        }
        field.reduce(&sums)
    }
}

/// The parts of a monic square-free `f` up to the degree `limit`, in ascending order. The irreducible
/// polynomials whose degree divides d are the factors of x^(pᵈ) − x.
pub(super) async fn distinct_degrees(field: Field<'_>, mut f: Poly, limit: usize) -> Vec<Part> {
    let frobenius = Frobenius::new(field, &f).await;
    let mut power = vec![0, 1];
    let mut parts = Vec::new();
    for degree in 1..=limit {
        if f.len() <= 2 * degree {
            // Too short for two factors.
            if (2..=limit + 1).contains(&f.len()) {
                parts.push(Part { degree: f.len() - 1, product: f });
            }
            break;
        }
        power = frobenius.apply(field, &power).await;
        let product = field.gcd(f.clone(), field.add(&power, field.p - 1, &[0, 1])).await;
        if product.len() > 1 {
            f = field.div_rem(&f, &product).await.0;
            parts.push(Part { degree, product });
        }
    }
    parts
}

/// The monic irreducible factors of a part. Modulo each, the trace a + aᵖ + … of a random a is an independent
/// element of the field, and so a square about half the time. Chance affects only the time.
pub(super) async fn equal_degrees(field: Field<'_>, part: Part) -> Vec<Poly> {
    let count = part.count();
    if count == 1 {
        return vec![part.product];
    }
    let frobenius = Frobenius::new(field, &part.product).await;
    let mut factors = vec![part.product];
    let mut state = 0_u64;
    while factors.len() < count {
        let mut a = vec![0; count * part.degree];
        for c in &mut a {
            // Knuth's linear congruential generator.
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            *c = (state >> 32) as u32 % field.p;
        }
        let mut trace = Vec::new();
        for _ in 0..part.degree {
            trace = field.add(&frobenius.apply(field, &trace).await, 1, &a);
        }
        for i in 0..factors.len() {
            let factor = &factors[i];
            if factor.len() == part.degree + 1 {
                continue;
            }
            let residue = field.div_rem(&trace, factor).await.1;
            let character = field.pow_mod(&residue, field.p / 2, factor).await;
            let divisor = field.gcd(factor.clone(), field.add(&character, field.p - 1, &[1])).await;
            if (2..factor.len()).contains(&divisor.len()) {
                factors[i] = field.div_rem(factor, &divisor).await.0;
                factors.push(divisor);
            }
        }
    }
    factors
}
