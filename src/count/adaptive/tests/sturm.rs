//! One unknown, against Sturm's theorem in rational arithmetic.

use dashu_base::Signed;
use dashu_ratio::RBig;
use rand::prelude::*;

use super::*;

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

#[test]
fn counts_places_and_multiplicities_agree_with_sturm() {
    let mut rng = SmallRng::seed_from_u64(5);
    for _ in 0..120 {
        let mut f = vec![RBig::ONE];
        for _ in 0..rng.random_range(1..=3) {
            let size = *[2, 9, 1_000_000_000].choose(&mut rng).unwrap();
            let mut factor: Dense =
                (0..rng.random_range(1..=3)).map(|_| RBig::from(rng.random_range(-size..=size))).collect();
            factor.push(RBig::from(rng.random_range(1..=size)));
            f = (0..rng.random_range(1..=2)).fold(f, |f, _| product(&f, &factor));
        }
        let text = f.iter().enumerate().map(|(k, c)| format!("({c})*x^{k}")).collect::<Vec<_>>().join("+");
        let report = solve(&text);
        // A zero of multiplicity m is a zero of the first m of f, gcd(f, f′), ….
        let chains: Vec<_> =
            std::iter::successors(Some(chain(&f)), |last| last.last().filter(|g| g.len() > 1).map(chain))
                .collect();
        assert_eq!(affine_count(&report), Some(zeros_between(&chains[0], -1e300, 1e300)), "{text}");
        for zero in &report.zeros {
            let x = zero.affine.as_ref().unwrap()[0];
            let near: usize =
                chains.iter().map(|chain| zeros_between(chain, x.next_down(), x.next_up())).sum();
            assert_eq!(zero.multiplicity, Some(near as u32), "{x} in {text}");
        }
    }
}
