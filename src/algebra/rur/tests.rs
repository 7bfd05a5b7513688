//! Systems built against the primes that the solver is made to use.

use dashu_int::IBig;

use super::solve::{forms, solve_from};
use super::*;
use crate::algebra::modular::PrimeSupply;
use crate::algebra::task::finish;
use crate::poly::{IntegerPolynomial, System};

/// The product of the first primes of [`PrimeSupply::new`], found by trial division.
fn first_primes(count: usize) -> IBig {
    let primes = (0..1 << 28).rev().filter(|&n: &u32| (2..1 << 14).all(|k| n % k != 0));
    primes.take(count).map(IBig::from).product()
}

fn equations(text: &str) -> Vec<IntegerPolynomial> {
    text.parse::<System>().unwrap().polynomials().iter().map(IntegerPolynomial::cleared).collect()
}

/// The solutions with and without their multiplicities.
fn counts(text: &str) -> Result<(usize, usize), Unsolved> {
    let equations = equations(text);
    let solved = finish(async |meter| {
        solve_from(&equations, PrimeSupply::new(), forms(equations.len()), meter).await
    })?;
    Ok((solved.total, solved.rur.degree()))
}

#[test]
fn unlucky_primes_cost_no_solution() {
    // Some of a batch, a whole batch, and several.
    for p in [3, 8, 27].map(first_primes) {
        let cases = [
            // Modulo those primes a solution is at infinity, two coincide, or two share the form's value.
            (format!("x ({p} x - 1), y = 1"), (2, 2)),
            (format!("{p} x = 1, y = x"), (1, 1)),
            (format!("x + y = 1, x + (1 + {p}) y = 2"), (1, 1)),
            (format!("x (x - {p}), y = x"), (2, 2)),
            (format!("x^2 (x - {p}), y^2 = 0"), (6, 2)),
            (format!("x^2 = 1, y = {p} x"), (2, 2)),
            (format!("x^2 = {p} y, y^2 = {p} x"), (4, 4)),
        ];
        for (text, expected) in cases {
            assert_eq!(counts(&text), Ok(expected), "{text}");
        }
    }
}

#[test]
fn a_curve_that_unlucky_primes_hide_is_not_missed() {
    let p = first_primes(16);
    assert_eq!(counts(&format!("x ({p} x - 1), y ({p} x - 1)")), Err(Unsolved::ProbablyInfinite));
}

#[test]
fn a_form_that_joins_two_solutions_is_refused() {
    // With the form x, the solutions of the first have a mean that is a solution too.
    for text in ["x = 0, y^3 = y", "x^2 = 1, y^2 = 1", "x^2 = 0, y^2 (y - 1)"] {
        let equations = equations(text);
        let outcome = finish(async |meter| solve_with_form(&equations, vec![1, 0], meter).await);
        assert_eq!(outcome.err(), Some(Unsolved::NotSeparating), "{text}");
    }
}

#[test]
fn the_known_numbers_of_complex_solutions_are_found() {
    let cyclic = "a+b+c+d+f, a b+b c+c d+d f+f a, a b c+b c d+c d f+d f a+f a b, \
        a b c d+b c d f+c d f a+d f a b+f a b c, a b c d f = 1";
    assert_eq!(counts(cyclic), Ok((70, 70)));
    assert_eq!(counts("x^3 - y z, y^3 - x z, z^3 - x y"), Ok((27, 17)));
    assert_eq!(counts("x y = 1, x y = 2"), Ok((0, 0)));
}
