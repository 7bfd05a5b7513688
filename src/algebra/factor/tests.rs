use dashu_base::Gcd;
use dashu_int::IBig;
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::irreducible_factors;
use crate::algebra::task::{Task, finish};

type Poly = Vec<IBig>;

fn poly(coefficients: &[i64]) -> Poly {
    coefficients.iter().map(|&c| c.into()).collect()
}

fn product(factors: &[Poly]) -> Poly {
    factors.iter().fold(poly(&[1]), |a, b| {
        let mut sums = vec![IBig::ZERO; a.len() + b.len() - 1];
        for (i, a) in a.iter().enumerate() {
            sums[i..].iter_mut().zip(b).for_each(|(sum, b)| *sum += a * b);
        }
        sums
    })
}

fn factors(f: &[IBig]) -> Vec<Poly> {
    finish(async |meter| irreducible_factors(f, meter).await)
}

#[track_caller]
fn recovers(mut planted: Vec<Poly>) {
    planted.sort();
    planted.dedup();
    let mut found = factors(&product(&planted));
    found.sort();
    assert_eq!(found, planted);
}

/// Irreducible by Eisenstein's criterion at 2.
fn eisenstein(rng: &mut SmallRng, degree: usize, bytes: usize) -> Poly {
    let mut random = || (0..bytes).fold(IBig::ZERO, |c, _| (c << 8) + rng.random::<i8>());
    let mut f: Poly = (0..=degree).map(|_| random() * 2).collect();
    f[0] = &f[0] * 2 + 2;
    f[degree] += 1;
    let content = f.iter().fold(f[0].clone(), |content, c| content.gcd(c).into()) * f[degree].signum();
    f.iter().map(|c| c / &content).collect()
}

/// The product of x − shift ± √p ± √q ± …, whose factors modulo any prime have degree at most 2.
fn swinnerton_dyer(primes: &[i64], shift: i64) -> Poly {
    primes.iter().fold(poly(&[-shift, 1]), |f, &p| {
        // f(x + √p) = a + b·√p, by Horner's rule.
        let (mut a, mut b) = (vec![IBig::ZERO; f.len()], vec![IBig::ZERO; f.len()]);
        for c in f.iter().rev() {
            let times_x = |a: &Poly, i: usize| if i == 0 { IBig::ZERO } else { a[i - 1].clone() };
            (a, b) = (0..f.len()).map(|i| (times_x(&a, i) + &b[i] * p, times_x(&b, i) + &a[i])).unzip();
            a[0] += c;
        }
        product(&[a.clone(), a]).iter().zip(product(&[b.clone(), b])).map(|(a, b)| a - b * p).collect()
    })
}

#[test]
fn recovers_planted_factors() {
    let mut rng = SmallRng::seed_from_u64(1);
    for round in 0..150 {
        let degrees: Vec<usize> = (0..=round % 5).map(|_| rng.random_range(1..=9)).collect();
        recovers(degrees.iter().map(|&degree| eisenstein(&mut rng, degree, 1 + round % 7)).collect());
    }
    recovers([1, 2, 70].map(|degree| eisenstein(&mut rng, degree, 100)).into());
    recovers([30, 30].map(|degree| eisenstein(&mut rng, degree, 40)).into());
}

#[test]
fn splits_roots_of_unity_into_cyclotomic_polynomials() {
    for n in (1..=64_usize).chain([105]) {
        let mut f = vec![IBig::ZERO; n + 1];
        (f[0], f[n]) = (IBig::NEG_ONE, IBig::ONE);
        let found = factors(&f);
        assert_eq!(product(&found), f);
        let totient = |d: usize| (1..=d).filter(|&k| k.gcd(d) == 1).count();
        let mut expected: Vec<_> = (1..=n).filter(|d| n % d == 0).map(totient).collect();
        let mut degrees: Vec<_> = found.iter().map(|factor| factor.len() - 1).collect();
        expected.sort();
        degrees.sort();
        assert_eq!(degrees, expected, "n = {n}");
    }
}

#[test]
fn keeps_swinnerton_dyer_polynomials_whole() {
    assert_eq!(swinnerton_dyer(&[2, 3], 0), poly(&[1, 0, -10, 0, 1]));
    for count in 1..=5 {
        recovers(vec![swinnerton_dyer(&[2, 3, 5, 7, 11][..count], 0)]);
    }
    recovers(vec![
        swinnerton_dyer(&[2, 3], 0),
        swinnerton_dyer(&[2, 3, 5], 1),
        swinnerton_dyer(&[3, 5, 7, 11], 0),
    ]);
}

#[test]
fn takes_large_leading_coefficients_that_the_first_primes_divide() {
    let factorial: IBig = (1..=1000).map(IBig::from).product();
    let quadratic = vec![IBig::ONE, IBig::ZERO, factorial.clone()];
    recovers(vec![vec![IBig::NEG_ONE, factorial], quadratic, poly(&[2, 0, 0, 3])]);
}

#[test]
fn finds_roots_at_the_test_points() {
    recovers(vec![poly(&[0, 1])]);
    recovers(vec![poly(&[0, 1]), poly(&[-2, 1])]);
    recovers(vec![poly(&[0, 1]), poly(&[-2, 1]), poly(&[1, 0, -10, 0, 1]), poly(&[-2, 0, 0, 5])]);
}

#[test]
fn finds_more_roots_than_the_first_prime_has_residues() {
    recovers((-70..70).map(|root| poly(&[root, 1])).collect());
}

#[test]
fn makes_leading_coefficients_positive() {
    assert_eq!(factors(&poly(&[3, -2])), [poly(&[-3, 2])]);
    assert_eq!(product(&factors(&poly(&[1, 0, -4]))), poly(&[-1, 0, 4]));
}

#[test]
fn pauses_often_and_gives_the_same_factors() {
    const TURN: u64 = 1 << 18;
    let mut rng = SmallRng::seed_from_u64(2);
    let f = product(&[3, 20, 25].map(|degree| eisenstein(&mut rng, degree, 30)));
    let expected = factors(&f);
    let mut task = Task::new(|meter| async move { irreducible_factors(&f, &meter).await });
    for turn in 1.. {
        if let Some(found) = task.run_until(turn * TURN) {
            assert!(turn > 10);
            return assert_eq!(found, expected);
        }
        assert!(task.meter().spent() < (turn + 1) * TURN);
    }
}
