//! Against the same arithmetic in big integers.

use dashu_base::RemEuclid;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::algebra::task::finish;
use crate::algebra::univariate as integer;
use crate::numeric::testing::seeded;

fn big() -> impl Strategy<Value = IBig> {
    vec(any::<u8>(), 0..60).prop_map(|bytes| IBig::from_le_bytes(&bytes))
}

fn expected(primes: &Primes, x: &IBig) -> [u32; PRIMES] {
    primes.primes.map(|p| u32::try_from(x.rem_euclid(IBig::from(p))).unwrap())
}

#[test]
fn the_supply_gives_distinct_primes_of_the_stated_size() {
    let mut supply = PrimeSupply::seeded([7].into_iter());
    let mut primes: Vec<_> = (0..20).flat_map(|_| supply.batch().unwrap().primes).collect();
    assert!(primes.iter().all(|&p| f64::from(p).log2() > PRIME_BITS && (2..1 << 14).all(|k| p % k != 0)));
    primes.sort_unstable();
    assert!(primes.is_sorted_by(|a, b| a < b));
}

#[test]
fn the_longest_sums_of_the_largest_residues_do_not_overflow() {
    // The smallest primes have the largest residue of 2³², and the largest the largest products.
    for primes in [PrimeSupply::new().batch().unwrap(), Primes::new([251_658_263; PRIMES])] {
        let largest = Residues(primes.primes.map(|p| p - 1));
        let total = primes.mul(primes.mul(largest, largest), primes.small(1000));
        let (places, values): (Vec<_>, _) = ((0..1000).collect(), vec![largest; 1000]);
        assert_eq!(primes.sparse_dot(&places, &values, &values).0, total.0);
        assert_eq!(primes.convolve(&values, &values).0, total.0);
        let mut sum = Accumulator::new(&primes, 1);
        (0..1000).for_each(|_| sum.add(largest, &[0], &[largest]));
        assert_eq!(sum.take(&[0])[0].0, total.0);
    }
}

#[test]
fn a_prime_that_divides_a_divisor_is_dropped() {
    let primes = PrimeSupply::new().batch().unwrap();
    let multiple = primes.small(3 * i64::from(primes.primes[2]));
    let inverse = primes.inverse(multiple);
    assert_eq!(primes.lucky().collect::<Vec<_>>(), [0, 1, 3, 4, 5, 6, 7]);
    assert!(primes.is_zero(primes.sub(primes.mul(inverse, multiple), primes.one)));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn residues_follow_the_integers(a in big(), b in big(), seed: u8) {
        let primes = PrimeSupply::seeded([seed].into_iter()).batch().unwrap();
        let (x, y) = (primes.integer(&a), primes.integer(&b));
        prop_assert_eq!(primes.values(primes.mul(x, y)), expected(&primes, &(&a * &b)));
        prop_assert_eq!(primes.values(primes.sub(x, y)), expected(&primes, &(a - b)));
    }

    #[test]
    fn fractions_come_back_from_their_images(parts in vec((big(), big()), 1..5)) {
        let fraction = |(above, below): &(IBig, IBig)| RBig::from_parts(above.clone(), below.sqr() + UBig::ONE);
        let fractions: Vec<_> = parts.iter().map(fraction).collect();
        let (mut supply, mut images) = (PrimeSupply::new(), Images::default());
        let (numerators, denominator) = loop {
            let primes = supply.batch().unwrap();
            let image = |x: &RBig| primes.mul(primes.integer(x.numerator()), primes.inverse(primes.integer(x.denominator().as_ibig())));
            images.add(&primes, fractions.iter().map(image));
            prop_assert!(images.bits() < 10_000.0);
            if let Some(guess) = finish(async |meter| images.guess(meter).await) {
                break guess;
            }
        };
        let found: Vec<_> = numerators.into_iter().map(|above| RBig::from_parts(above, denominator.clone())).collect();
        prop_assert_eq!(found, fractions);
    }

    /// f and 1 + T·f have no common factor.
    #[test]
    fn a_planted_divisor_is_the_greatest(divisor in vec(big(), 1..12), f in vec(big(), 1..12)) {
        let [divisor, f] = [divisor, f].map(integer::trimmed);
        prop_assume!(!divisor.is_empty() && !f.is_empty());
        let (product, common) = finish(async |meter| {
            let left = integer::product(&divisor, &f, meter).await;
            let right = integer::product(&divisor, &[vec![IBig::ONE], f.clone()].concat(), meter).await;
            (left.clone(), integer::gcd(&left, &right, meter).await)
        });
        let at = |f: &[IBig]| f.iter().rev().fold(IBig::ZERO, |sum, c| sum * 1_000_003 + c);
        prop_assert_eq!(at(&product), at(&divisor) * at(&f));
        prop_assert_eq!(common, integer::primitive(divisor));
    }
}
