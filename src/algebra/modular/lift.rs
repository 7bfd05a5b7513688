//! From residues to fractions, by the Chinese remainder theorem and rational reconstruction.

use dashu_base::{BitTest, DivRem, Gcd, RemEuclid, Signed, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::residues::{PRIME_BITS, Primes, Residues};
use super::supply::power;
use crate::algebra::task::{Meter, Work, product_work};

/// A fraction is guessed if it is this many bits shorter than the modulus. A random residue is so with a
/// chance of about 2⁻⁴⁰ for each step of Euclid's algorithm.
const SPARE_BITS: usize = 40;
/// A guess is tried again when the primes have grown by this part, so that failures cost little in all.
const GROWTH_PART: usize = 6;

/// One list of fractions, modulo many primes.
#[derive(Default)]
pub struct Images {
    primes: Vec<u32>,
    /// For each prime.
    lists: Vec<Vec<u32>>,
    next_guess: usize,
}

impl Images {
    /// Adds the lucky primes of a batch.
    pub fn add(&mut self, primes: &Primes, list: impl Iterator<Item = Residues>) {
        let values: Vec<_> = list.map(|x| primes.values(x)).collect();
        for lane in primes.lucky() {
            self.primes.push(primes.primes[lane]);
            self.lists.push(values.iter().map(|x| x[lane]).collect());
        }
    }

    /// The product of the primes is above 2 to this power.
    pub fn bits(&self) -> f64 {
        PRIME_BITS * self.primes.len() as f64
    }

    pub fn bytes(&self) -> usize {
        self.lists.len() * self.lists.first().map_or(0, |list| size_of_val(&list[..]))
    }

    /// Numerators over one positive denominator that have these images, if short ones exist and a guess is
    /// due. It goes from the end of the list, and is quickest if the simplest fractions are there.
    pub async fn guess(&mut self, meter: &Meter) -> Option<(Vec<IBig>, UBig)> {
        if self.primes.len() <= self.next_guess {
            return None;
        }
        self.next_guess = self.primes.len() + self.primes.len() / GROWTH_PART;
        let remainders = Remainders::new(&self.primes, meter).await;
        let (modulus, bits) = (remainders.modulus(), remainders.modulus().bit_len());
        let (mut denominator, mut fractions) = (UBig::ONE, Vec::new());
        for place in (0..self.lists[0].len()).rev() {
            meter.spend(6 * product_work(bits, bits) + 200 * self.primes.len() as Work).await;
            let x = remainders.combine(self.lists.iter().map(|list| list[place])) * &denominator % modulus;
            let (above, below) = reconstruct(x, modulus, meter).await?;
            denominator *= &below;
            if denominator.bit_len() > bits {
                return None;
            }
            fractions.push((above, below));
        }
        let (mut numerators, mut later) = (Vec::new(), UBig::ONE);
        for (above, below) in fractions.into_iter().rev() {
            meter.spend(product_work(bits, later.bit_len())).await;
            numerators.push(above * &later);
            later *= below;
        }
        (&denominator).gcd(modulus).is_one().then_some((numerators, denominator))
    }
}

/// The Chinese remainder theorem: x ≡ Σ (xₚ·wₚ mod p)·M/p, where M = ∏ p and wₚ·M/p ≡ 1 modulo p.
struct Remainders<'a> {
    primes: &'a [u32],
    weights: Vec<u64>,
    /// The primes, their products in pairs, and so on up to M.
    products: Vec<Vec<UBig>>,
}

impl<'a> Remainders<'a> {
    async fn new(primes: &'a [u32], meter: &Meter) -> Self {
        let mut products = vec![primes.iter().map(|&p| UBig::from(p)).collect::<Vec<_>>()];
        while let Some(level) = products.last().filter(|level| level.len() > 1) {
            products.push(level.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        let (modulus, mut weights) = (&products[products.len() - 1][0], Vec::new());
        for p in primes.iter().map(|&p| u64::from(p)) {
            meter.spend(2000 + modulus.bit_len() as Work / 4).await;
            weights.push(power(modulus % (p * p) / p, p - 2, p));
        }
        Self { primes, weights, products }
    }

    fn modulus(&self) -> &UBig {
        &self.products[self.products.len() - 1][0]
    }

    fn combine(&self, residues: impl Iterator<Item = u32>) -> UBig {
        let weighted = residues.zip(&self.weights).zip(self.primes);
        let mut sums: Vec<_> =
            weighted.map(|((x, w), &p)| UBig::from(u64::from(x) * w % u64::from(p))).collect();
        for level in &self.products[..self.products.len() - 1] {
            let join = |(sums, products): (&[UBig], &[UBig])| match sums {
                [left, right] => left * &products[1] + right * &products[0],
                _ => sums[0].clone(),
            };
            sums = sums.chunks(2).zip(level.chunks(2)).map(join).collect();
        }
        sums.swap_remove(0)
    }
}

/// A fraction r/t ≡ x that is [`SPARE_BITS`] shorter than the modulus. It is the one at which Euclid's
/// algorithm, which keeps r ≡ t·x, meets so long a quotient.
async fn reconstruct(x: UBig, modulus: &UBig, meter: &Meter) -> Option<(IBig, UBig)> {
    let (mut r, mut t) =
        ([IBig::from(modulus.clone()), x.rem_euclid(modulus).into()], [IBig::ZERO, IBig::ONE]);
    while r[0].bit_len() > SPARE_BITS {
        if r[0].bit_len() > r[1].bit_len() + SPARE_BITS {
            let ([_, above], [_, below]) = (r, t);
            return Some((if below.is_negative() { -above } else { above }, below.unsigned_abs()));
        }
        meter.spend(8 * product_work(modulus.bit_len() / 2, 0)).await;
        if let Some(matrix) = leading_steps(&r) {
            let apply = |[x, y]: &[IBig; 2]| matrix.map(|[a, b]| x * a + y * b);
            (r, t) = (apply(&r), apply(&t));
        } else {
            let (quotient, remainder) = (&r[0]).div_rem(&r[1]);
            r = [std::mem::take(&mut r[1]), remainder];
            t = [t[1].clone(), &t[0] - quotient * &t[1]];
        }
    }
    None
}

/// Lehmer's steps: those of Euclid's algorithm that the leading 62 bits decide, as one matrix.
fn leading_steps(r: &[IBig; 2]) -> Option<[[i64; 2]; 2]> {
    let shift = r[0].bit_len().checked_sub(62)?;
    let [mut x, mut y] = [i64::try_from(&r[0] >> shift).ok()?, i64::try_from(&r[1] >> shift).ok()?];
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while y + c > 0 && y + d > 0 && (x + a) / (y + c) == (x + b) / (y + d) {
        let quotient = (x + a) / (y + c);
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([[a, b], [c, d]])
}
