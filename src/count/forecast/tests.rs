//! The forecast against real runs.

use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::forecast;
use crate::alpha::tests::fixtures::{random_system, system};
use crate::count::api::{Method, Options};

fn is_hopeless(text: &str) -> bool {
    forecast(&system(text), &Options::default()).hopeless
}

/// The system with this equation in each of n unknowns.
fn in_each(n: usize, equation: &str) -> String {
    (1..=n).map(|j| equation.replace('x', &format!("x{j}")) + ";").collect()
}

#[test]
fn it_is_near_the_level_and_the_points_of_a_run_and_errs_low() {
    let mut rng = SmallRng::seed_from_u64(11);
    let degrees = [&[2][..], &[5], &[9], &[1, 1], &[2, 1], &[2, 2], &[3, 2], &[1, 2, 1]];
    let random = degrees.iter().cycle().take(24).map(|degrees| random_system(&mut rng, degrees));
    let typed =
        ["x^2 + 4y^2 = 4, 4x^2 + y^2 = 4", "x^2 + 1.001 = 2x", "(x - 5)(x - 6)", "x^2 + y^2 = 1, y = 1.01"];
    for (index, system) in random.chain(typed.map(system)).enumerate() {
        let method = if index % 3 == 0 { Method::PaperFp } else { Method::Paper };
        let options = Options { method, timeout: None, ..Options::default() };
        let (expected, report) = (forecast(&system, &options), crate::count(&system, &options));
        let (level, ratio) = (report.levels.last().unwrap().level, expected.points / report.evaluated as f64);
        assert!(report.count.is_some() && !expected.hopeless, "{index}");
        assert!(
            (level.saturating_sub(2)..=level + 1).contains(&expected.level),
            "{index}: {expected:?} {level}"
        );
        assert!((0.05..2.0).contains(&ratio), "{index}: {ratio}");
    }
}

#[test]
fn many_unknowns_are_hopeless() {
    for (n, equation) in [(4, "x^3 = x"), (5, "x^2 = 1"), (6, "x = 0"), (6, "x^2 + 1"), (12, "x^2 = 2")] {
        assert!(is_hopeless(&in_each(n, equation)), "{n}: {equation}");
    }
}

#[test]
fn what_halts_in_four_or_five_unknowns_is_not() {
    for text in [
        "x + y = 1, x - y = 0.2, z + w = 0.5x, z - w = 0.5y",
        "a^2 + b^2 + c^2 + d^2 = 1, a = b, b = c, c = -d",
        &in_each(4, "x^2 + 1"),
        &in_each(5, "x = 0"),
    ] {
        assert!(!is_hopeless(text), "{text}");
    }
}

#[test]
fn a_run_that_stops_by_itself_is_not() {
    for text in [
        "x^2 + y^2 = 1, y = 1",
        "(x + y + 1)(x - 1), (x + y + 1)(2y - 1)",
        "x^2 + y^2 + z^2 = 1, z = 1, x = y",
        "x^200 - 2",
    ] {
        let expected = forecast(&system(text), &Options::default());
        assert!(!expected.hopeless && expected.level > 40 && expected.points.is_finite(), "{text}");
    }
}
