//! Explanations of systems whose zeros and κ are known.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::{Explanation, explain};
use crate::alpha::tests::fixtures::{random_point, random_system, system};
use crate::alpha::{FloatSystem, Scaling};
use crate::count::api::{Method, Options};
use crate::count::condition::exact::{ExactSystem, Ray};
use crate::count::simplicity::Simplicity;

fn paper() -> Options {
    Options { method: Method::Paper, timeout: None, ..Options::default() }
}

fn explained(text: &str) -> Explanation {
    explain(&system(text), &paper())
}

#[test]
fn exact_bounds_hold_and_are_near_the_values_in_double_precision() {
    let mut rng = SmallRng::seed_from_u64(3);
    for degrees in [&[4][..], &[1, 1], &[3, 2], &[2, 1, 3], &[1, 2, 2, 1]] {
        for scaling in [Scaling::EachEquation, Scaling::WholeSystem] {
            let system = random_system(&mut rng, degrees);
            let (float, exact) = (FloatSystem::new(&system, scaling), ExactSystem::new(&system, scaling));
            for _ in 0..20 {
                let start = random_point(&mut rng, degrees.len());
                for x in [start, float.descend(&start)] {
                    let (want, (got, _)) = (float.at(&x), exact.at(&Ray::through(&x)));
                    assert!((got.residual.exp2() - want.residual).abs() < 1e-13 + 1e-5 * want.residual);
                    assert!(got.sigma_min.exp2() > want.sigma_min - 1e-13);
                    // Away from a zero the bound includes the derivative along x.
                    assert!(want.residual > 1e-12 || got.sigma_min.exp2() < 1.5 * want.sigma_min);
                }
            }
        }
    }
}

#[test]
fn fractions_and_unequal_norms_are_scaled_as_in_double_precision() {
    let (system, x) = (system("x^2/3 - y/7 - 1/11, 1e-5 (x - 2y/9)"), [0.6, 0.0, -0.8]);
    for scaling in [Scaling::EachEquation, Scaling::WholeSystem] {
        let (bounds, _) = ExactSystem::new(&system, scaling).at(&Ray::through(&x));
        assert!((bounds.residual - FloatSystem::new(&system, scaling).at(&x).residual.log2()).abs() < 1e-5);
    }
}

/// On the line between X2 = ±εX1, at the angle θ from their zero, σ_min/√2 is ε cos θ and ‖f‖∞ is ε sin θ.
/// So μ_norm is 1/ε at the zero and κ is √2/ε, up to a part ε².
#[test]
fn two_lines_have_their_known_kappa_far_beyond_double_precision() {
    for digits in [3, 8, 12, 15, 20, 40, 150] {
        let found = explained(&format!("y = 1e-{digits} x, y = -1e-{digits} x"));
        let ratio = found.kappa.unwrap() / 10f64.powi(digits);
        assert!(
            found.zeros == Simplicity::Simple && (0.99..=1.414_22).contains(&ratio),
            "{digits}: {found:?}"
        );
        let level = 2.0 * f64::from(digits) * 10f64.log2();
        assert!((level..level + 7.0).contains(&found.level.unwrap().into()), "{digits}: {found:?}");
    }
}

/// Both (x − a)² ± δ² have the least margin δ² / (1 + a²)², at x = a, and it is below the threshold of
/// test (ii) until level 2 log₂(1/δ) or so.
#[test]
fn close_roots_and_near_misses_need_the_level_of_their_gap() {
    let mut rng = SmallRng::seed_from_u64(8);
    for (digits, sign) in [4, 9, 15, 30].into_iter().flat_map(|digits| [(digits, '+'), (digits, '-')]) {
        let a: i32 = rng.random_range(1..20);
        let found = explained(&format!("(x - {a}/7)^2 {sign} 1e-{}", 2 * digits));
        let kappa = 100f64.powi(digits) * (1.0 + (f64::from(a) / 7.0).powi(2)).powi(2);
        assert_eq!(found.zeros, Simplicity::Simple);
        assert!(
            (0.01 * kappa.sqrt()..=1.001 * kappa).contains(&found.kappa.unwrap()),
            "{a} {sign}: {found:?}"
        );
        let level = kappa.log2();
        assert!((level - 2.0..level + 9.0).contains(&found.level.unwrap().into()), "{a} {sign}: {found:?}");
    }
}

#[test]
fn the_level_is_near_that_of_a_halt_and_the_guarantee_is_not_below_it() {
    for text in ["x^2 + 4y^2 = 4, 4x^2 + y^2 = 4", "(x - 10)(x - 20)(x - 30)", "x^2 + y^2 = 1, y = 1.0001"] {
        for method in [Method::Paper, Method::PaperFp] {
            let options = Options { method, ..paper() };
            let (found, report) = (explain(&system(text), &options), crate::count(&system(text), &options));
            let halt = report.count.and(report.levels.last()).unwrap().level;
            assert!((halt - 1..=halt + 1).contains(&found.level.unwrap()), "{text}: {found:?} {halt}");
            assert!(found.guaranteed_level.unwrap() >= halt, "{text}");
        }
    }
}

#[test]
fn a_multiple_zero_is_claimed_only_with_proof() {
    let proved = [
        "(x^2 - 2)^2 (x - 5)",
        "x^2 + y^2 = 1, y = 1",
        "(x - 795)^2 + (y - 332)^2 = 25, 3(x - 795) + 4(y - 332) = 25",
        "y = x^2, y = x^2 + x",
        "(x + y + 1)(x - 1), (x + y + 1)(2y - 1)",
    ];
    for text in proved {
        let nothing =
            Explanation { zeros: Simplicity::Multiple, kappa: None, level: None, guaranteed_level: None };
        assert_eq!(explained(text), nothing, "{text}");
    }
    // The double roots are not real.
    assert_eq!(explained("(x^2 + 1)^2 (x - 5)").zeros, Simplicity::Simple);
    // The point of contact is irrational.
    let found = explained("x^2 + y^2 = 4, x y = 2");
    assert!(
        found.zeros == Simplicity::Unknown && found.guaranteed_level.is_none() && found.kappa > Some(1e15)
    );
}

#[test]
fn a_cancelled_explanation_claims_nothing() {
    let options = Options { cancel: Some(Arc::new(AtomicBool::new(true))), ..paper() };
    let found = explain(&system("x^2 = 2"), &options);
    assert_eq!((found.zeros, found.kappa), (Simplicity::Unknown, None));
}
