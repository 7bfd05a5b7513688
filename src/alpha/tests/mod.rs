pub(crate) mod fixtures;

use nalgebra::{DMatrix, DVector};
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use self::fixtures::{random_point, random_system, reflected, system};
use super::arithmetic::{Arithmetic, Double, Emulated};
use super::constants::SIGMA;
use super::invariants::Invariants;
use super::{FloatSystem, Scaling, singular_value};
use crate::poly::System;
use crate::sphere::{Point, distance, dot, exp, tangent_vector};

const SHAPES: [&[usize]; 7] = [&[1], &[7], &[2, 3], &[5, 1], &[2, 2, 3], &[1, 2, 2, 3], &[2, 1, 2, 1, 2]];

/// Seeded systems of every shape, each with a generator for its points.
fn samples() -> impl Iterator<Item = (System, SmallRng)> {
    (0..3 * SHAPES.len()).map(|seed| {
        let mut rng = SmallRng::seed_from_u64(seed as u64);
        (random_system(&mut rng, SHAPES[seed % SHAPES.len()]), rng)
    })
}

fn assert_close(got: f64, want: f64) {
    assert!((got - want).abs() <= 1e-9 * want.abs(), "{got} is not {want}");
}

/// (‖f(x)‖∞, σ_min, β) straight from the definitions, with a projection in place of a tangent basis.
fn by_definition(system: &System, x: &[f64], scaling: Scaling) -> (f64, f64, f64) {
    let (n, forms) = (system.dimension(), system.forms());
    let factorial = |k: usize| (1..=k).map(|i| i as f64).product::<f64>();
    let (mut values, mut jacobian, mut norms) = (DVector::zeros(n), DMatrix::zeros(n, n + 1), vec![0.0; n]);
    for (i, form) in forms.iter().enumerate() {
        for (monomial, coefficient) in form.terms() {
            let coefficient = coefficient.to_f64().value();
            let term = (0..=n).fold(coefficient, |term, j| term * x[j].powi(monomial[j].into()));
            values[i] += term;
            (0..=n).for_each(|j| jacobian[(i, j)] += term * f64::from(monomial[j]) / x[j]);
            let parts: f64 = (0..=n).map(|j| factorial(monomial[j].into())).product();
            norms[i] += coefficient * coefficient * parts / factorial(form.degree());
        }
    }
    let largest = norms.iter().copied().fold(0.0, f64::max);
    let diagonal =
        |entry: &dyn Fn(usize) -> f64| DMatrix::from_diagonal(&DVector::from_fn(n, |i, _| entry(i)));
    let scale =
        diagonal(&|i| 1.0 / f64::sqrt(if scaling == Scaling::EachEquation { norms[i] } else { largest }));
    let x = DVector::from_column_slice(x);
    let tangential = &scale * jacobian * (DMatrix::identity(n + 1, n + 1) - &x * x.transpose());
    let m = diagonal(&|i| 1.0 / (forms[i].degree() as f64).sqrt()) * &tangential;
    let values = scale * values;
    (values.amax(), m.singular_values().min(), (tangential.pseudo_inverse(0.0).unwrap() * values).norm())
}

#[test]
fn invariants_follow_their_definitions() {
    for (exact, mut rng) in samples() {
        let (n, scaling) = (exact.dimension(), Scaling::from_normalize(rng.random()));
        let (f, x) = (FloatSystem::new(&exact, scaling), random_point(&mut rng, n));
        let ((residual, sigma_min, beta), got) = (by_definition(&exact, &x, scaling), f.at(&x));
        let (mu, degree) = ((n as f64).sqrt() / sigma_min, f.degree() as f64);
        assert_close(got.residual, residual);
        assert_close(got.mu, mu);
        assert_close(got.beta, beta);
        assert_close(got.beta_bar, mu * residual);
        assert_close(got.alpha_bar, mu * mu * residual * degree.powf(1.5) / 2.0);
        assert_close(f.alpha_bar(&x).unwrap(), got.alpha_bar);
        assert_close(got.exclusion_radius, residual / degree.sqrt());
        assert_close(got.kappa, mu.min(1.0 / residual));
        let mut values = vec![0.0; n];
        f.values(&x, &mut values);
        assert_close(values.iter().fold(0.0, |most, value| value.abs().max(most)), residual);
    }
}

#[test]
fn invariants_are_orthogonally_invariant() {
    for (exact, mut rng) in samples() {
        let n = exact.dimension();
        let along: Vec<i32> = (0..=n).map(|_| rng.random_range(1..6)).collect();
        let v = Point::unit(&Point::from_fn(n + 1, |j| along[j].into()));
        let x = random_point(&mut rng, n);
        let image = Point::from_fn(n + 1, |j| x[j] - 2.0 * dot(&v, &x) * v[j]);
        let quantities = |at: Invariants| [at.residual, at.mu, at.beta, at.alpha_bar, at.kappa];
        let before = quantities(FloatSystem::new(&exact, Scaling::WholeSystem).at(&image));
        let after = quantities(FloatSystem::new(&reflected(&exact, &along), Scaling::WholeSystem).at(&x));
        before.into_iter().zip(after).for_each(|(want, got)| assert_close(got, want));
    }
}

#[test]
fn the_poles_of_the_householder_basis_are_ordinary_points() {
    let f = FloatSystem::new(&system("vars: a, b, c\n a, b"), Scaling::EachEquation);
    for pole in [1.0, -1.0] {
        let at = f.at(&[0.0, 0.0, pole]);
        assert_eq!((at.residual, at.sigma_min, at.beta, at.approximate_zero), (0.0, 1.0, 0.0, true));
    }
}

#[test]
fn coefficients_beyond_the_range_of_f64_change_nothing() {
    let x = Point::unit(&[1.0, 0.3, -0.7]);
    let at = |text| FloatSystem::new(&system(text), Scaling::EachEquation).at(&x).alpha_bar;
    assert_close(at("1e400 x^2 + 3e400 y^2 - 1e400, 1e-500 x - 2e-500 y"), at("x^2 + 3y^2 - 1, x - 2y"));
}

#[test]
fn bounds_hold_over_their_whole_cap() {
    for (exact, mut rng) in samples() {
        let (n, f) = (exact.dimension(), FloatSystem::new(&exact, Scaling::from_normalize(rng.random())));
        for _ in 0..300 {
            let (x, radius) = (random_point(&mut rng, n), 2f64.powf(rng.random_range(-12.0..1.0)));
            let direction = random_point(&mut rng, n - 1);
            let step = Point::from_fn(n, |j| radius * direction[j]);
            let (bounds, there) =
                (f.cap_bounds(&x, radius), f.evaluate(Double, &exp(&x, &tangent_vector(&x, &step))));
            assert!((bounds.best.residual..=bounds.worst.residual).contains(&there.residual));
            for bounds in [bounds, f.cap_bounds_until(&x, radius, |_| true)] {
                assert!((bounds.worst.sigma_min..=bounds.best.sigma_min).contains(&there.sigma_min));
            }
        }
    }
}

#[test]
fn rounding_bounds_cover_the_errors_of_a_short_arithmetic() {
    for (exact, mut rng) in samples() {
        let (n, f) = (exact.dimension(), FloatSystem::new(&exact, Scaling::EachEquation));
        for bits in [8, 12, 24, 40] {
            let (r, mut largest) = (Emulated::new(bits), 0.0_f64);
            for _ in 0..40 {
                let x = random_point(&mut rng, n);
                let (short, long) =
                    (f.evaluate(r, &Point::from_fn(n + 1, |j| r.round(x[j]))), f.evaluate(Double, &x));
                assert_eq!(
                    [short.residual, short.sigma_min].map(|v| r.round(v)),
                    [short.residual, short.sigma_min]
                );
                assert!((short.residual - long.residual).abs() <= f.rounding_bound(r).residual);
                assert!((short.sigma_min - long.sigma_min).abs() <= f.rounding_bound(r).sigma_min);
                largest = largest.max((short.residual - long.residual).abs());
            }
            assert!(largest > r.unit() / 100.0);
        }
        let x = random_point(&mut rng, n);
        assert_eq!(f.evaluate(Emulated::new(53), &x), f.evaluate(Double, &x));
    }
}

#[test]
fn the_least_singular_value_is_right_for_graded_and_singular_matrices() {
    let mut rng = SmallRng::seed_from_u64(1);
    for trial in 0..600 {
        let (n, mut rows) = (1 + trial % 8, [[0.0; 8]; 8]);
        for row in &mut rows {
            let scale = 0.1f64.powi(rng.random_range(0..1 + trial as i32 % 7));
            row.fill_with(|| scale * rng.random_range(-1.0..1.0));
        }
        if trial % 5 == 0 {
            rows[n - 1] = rows[0].map(|entry| 3.0 * entry);
        }
        let matrix = DMatrix::from_fn(n, n, |i, j| rows[i][j]);
        let error = singular_value::least(Double, &mut { rows }, n) - matrix.singular_values().min();
        assert!(error.abs() <= 1e-14 * matrix.norm(), "{matrix}");
        assert!(singular_value::upper_bound(rows, n) >= matrix.singular_values().min(), "{matrix}");
    }
}

#[test]
fn approximate_zeros_converge_as_the_theorems_say() {
    let f = FloatSystem::new(&system("x^2 + 4y^2 - 4, 4x^2 + y^2 - 4"), Scaling::EachEquation);
    let zero = Point::unit(&[1.0, 0.8f64.sqrt(), 0.8f64.sqrt()]);
    let basin = f.gamma_theorem(&zero).unwrap();
    let (mut rng, mut approximate_zeros) = (SmallRng::seed_from_u64(2), 0);
    for _ in 0..400 {
        let (direction, angle) = (random_point(&mut rng, 1), basin.radius * rng.random::<f64>());
        let x = exp(&zero, &tangent_vector(&zero, &[angle * direction[0], angle * direction[1]]));
        assert!(distance(&f.polish(&x), &zero) < 1e-15);
        let at = f.at(&x);
        assert!(at.exclusion_radius <= angle);
        if at.approximate_zero {
            approximate_zeros += 1;
            assert!(angle <= SIGMA * at.beta_bar && angle <= f.proximity_theorem(&x).unwrap());
            for (k, (_, length)) in f.orbit(&x).enumerate() {
                assert!(length <= at.beta * 2f64.powi(1 - (1 << k)) + 1e-15);
            }
        }
    }
    assert!((20..380).contains(&approximate_zeros));
}

#[test]
fn descent_finds_a_multiple_zero() {
    let f = FloatSystem::new(&system("x^2 + y^2 - 1, y - 1"), Scaling::EachEquation);
    let found = f.descend(&Point::unit(&[1.0, 0.05, 0.98]));
    assert!(f.is_singular_zero(&found) && distance(&found, &Point::unit(&[1.0, 0.0, 1.0])) < 1e-7);
    let secant = FloatSystem::new(&system("x^2 + y^2 - 1, y - 0.999999"), Scaling::EachEquation);
    assert!(!secant.is_singular_zero(&secant.descend(&Point::unit(&[1.0, 0.05, 0.98]))));
}
