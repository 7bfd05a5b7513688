//! The tests on a row, with coefficients at the ends of the range of doubles and past them.

use dashu_ratio::RBig;
use fearless_simd::prelude::*;
use fearless_simd::{Fallback, f64x2};
use proptest::prelude::*;

use super::contraction::{self, Slab};
use super::exclusion::{self, ErrorBound};
use crate::count::adaptive::equations::taylor_program::TaylorProgram;
use crate::numeric::testing::seeded;
use crate::poly::Monomial;

/// The powers of u in the order of a row.
const POWERS: [u16; 5] = [0, 1, 2, 3, 4];

/// Whether a row in one unknown is excluded, and the depths of its lower and upper slab.
fn test_row(coefficients: [f64; 5], rounding: f64) -> (bool, [f64; 2]) {
    let program = TaylorProgram::compile(1, POWERS.map(|k| (0, Monomial::power(0, k))).to_vec());
    assert_eq!(program.layout.monomials, POWERS.map(|k| Monomial::power(0, k)));
    let all = |x: f64| f64x2::splat(Fallback::new(), x);
    let (g, error) = (coefficients.map(all), ErrorBound { rounding: all(rounding), truncation: all(0.0) });
    let (mut parts, mut slabs) = ([(all(0.0), all(0.0))], [Slab { depth: all(0.0), row: all(0.0) }; 2]);
    let range = exclusion::range(1, &program.layout, &g, error, &mut parts);
    contraction::deepen(&range, error, [g[1], g[2]], parts[0], all(0.0), &mut slabs);
    (exclusion::excludes(&range).all_true(), slabs.map(|slab| slab.depth[0]))
}

#[test]
fn a_row_that_overflowed_proves_nothing_though_its_error_bound_is_finite() {
    let sound = [4.0, 1.0, 0.0, 0.5, 0.5];
    assert_eq!(test_row(sound, 1e-9), (true, [2.0; 2]));
    for place in 0..sound.len() {
        for overflow in [f64::INFINITY, f64::NEG_INFINITY, f64::NAN] {
            let mut row = sound;
            row[place] = overflow;
            assert_eq!(test_row(row, 1e-9), (false, [0.0; 2]), "{row:?}");
        }
    }
}

#[test]
fn a_finite_row_whose_sums_overflow_proves_nothing() {
    // It is positive at 0 and negative at 0.7, yet the constant and half of the even term add up to +∞.
    let row = [0.55, -0.99, 0.0, -0.5, 0.95].map(|c| c * f64::MAX);
    assert_eq!(test_row(row, 1e295), (false, [0.0; 2]));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn what_is_cut_off_has_one_sign_at_any_scale(
        row in proptest::array::uniform5(prop_oneof![Just(0.0), -1.0..1.0, -0.1..0.1]),
        scale in prop_oneof![Just(1.0), Just(1e-250), Just(1e160), Just(1e300), Just(f64::MAX)],
    ) {
        let row = row.map(|c| c * scale);
        let (is_excluded, depths) = test_row(row, 1e-13 * scale);
        let exact = |x: f64| RBig::try_from(x).unwrap();
        let sign = |u: RBig| row.iter().rev().fold(RBig::ZERO, |sum, &c| sum * &u + exact(c)).cmp(&RBig::ZERO);
        let slabs = [(-1.0, depths[0]), (1.0, depths[1]), (1.0, if is_excluded { 2.0 } else { 0.0 })];
        for (end, depth) in slabs.into_iter().filter(|&(_, depth)| depth > 0.0) {
            for step in 0..=16 {
                let u = exact(end) * (RBig::ONE - exact(depth) * exact(f64::from(step) / 16.0));
                let sign_here = sign(u);
                prop_assert!(sign_here.is_ne() && sign_here == sign(exact(end)));
            }
        }
    }
}
