//! One unknown, against Sturm's theorem in rational arithmetic.

use dashu_base::Signed;
use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::numeric::testing::seeded;

/// Lowest power first; the last coefficient is not 0.
type Dense = Vec<RBig>;

fn product(a: &Dense, b: &Dense) -> Dense {
    let mut product = vec![RBig::ZERO; a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        b.iter().enumerate().for_each(|(j, y)| product[i + j] += x * y);
    }
    product
}

fn remainder(mut a: Dense, b: &Dense) -> Dense {
    while a.len() >= b.len() {
        let (factor, gap) = (a.last().unwrap() / b.last().unwrap(), a.len() - b.len());
        b.iter().enumerate().for_each(|(j, y)| a[gap + j] -= &factor * y);
        while a.pop_if(|c| c.is_zero()).is_some() {}
    }
    a
}

/// f, f′, and negated remainders; the last is the greatest common divisor.
fn chain(f: &Dense) -> Vec<Dense> {
    let mut chain = vec![f.clone(), f.iter().enumerate().skip(1).map(|(k, c)| c * RBig::from(k)).collect()];
    while let [.., a, b] = &chain[..]
        && !b.is_empty()
    {
        chain.push(remainder(a.clone(), b).into_iter().map(|c| -c).collect());
    }
    chain.pop();
    chain
}

/// The distinct zeros in (from, to), if neither end is one.
fn zeros_between(chain: &[Dense], from: f64, to: f64) -> usize {
    let changes = |x: f64| {
        let x = RBig::try_from(x).unwrap();
        let values = chain.iter().map(|f| f.iter().rev().fold(RBig::ZERO, |sum, c| sum * &x + c));
        let signs: Vec<_> =
            values.filter(|value| !value.is_zero()).map(|value| value.is_negative()).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    changes(from) - changes(to)
}

/// A factor of degree 1 to 3 with small or large coefficients, and its power.
fn factor() -> impl Strategy<Value = (Vec<i64>, i64, usize)> {
    prop_oneof![Just(2i64), Just(9), Just(1_000_000_000)]
        .prop_flat_map(|size| (vec(-size..=size, 1..=3), 1..=size, 1..=2usize))
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn counts_places_and_multiplicities_agree_with_sturm(factors in vec(factor(), 1..=3)) {
        let mut f = vec![RBig::ONE];
        for (lower, leading, power) in factors {
            let factor: Dense = lower.into_iter().chain([leading]).map(RBig::from).collect();
            f = (0..power).fold(f, |f, _| product(&f, &factor));
        }
        let text = f.iter().enumerate().map(|(k, c)| format!("({c})*x^{k}")).collect::<Vec<_>>().join("+");
        let report = solve(&text);
        // A zero of multiplicity m is a zero of the first m of f, gcd(f, f′), ….
        let chains: Vec<_> =
            std::iter::successors(Some(chain(&f)), |last| last.last().filter(|g| g.len() > 1).map(chain))
                .collect();
        prop_assert_eq!(affine_count(&report), Some(zeros_between(&chains[0], -1e300, 1e300)), "{}", text);
        for zero in &report.zeros {
            let x = zero.affine.as_ref().unwrap()[0];
            let near: usize =
                chains.iter().map(|chain| zeros_between(chain, x.next_down(), x.next_up())).sum();
            prop_assert_eq!(zero.multiplicity, Some(near as u32), "{} in {}", x, text);
        }
    }
}
