//! Products of linear forms in unknowns that are changed exactly: every zero is known beforehand.

use dashu_int::IBig;
use dashu_ratio::RBig;
use rand::prelude::*;

use super::*;

struct Planted {
    text: String,
    /// With whether each is simple.
    zeros: Vec<(Vec<f64>, bool)>,
}

fn two_to(exponent: i32) -> RBig {
    let power = RBig::from(IBig::ONE << exponent.unsigned_abs() as usize);
    if exponent < 0 { RBig::ONE / power } else { power }
}

/// Equation i is ∏ₖ (uᵢ − rootᵢₖ), where u = A·(x/scale) and A is a product of shears.
fn planted(rng: &mut SmallRng, n: usize, repeats: bool) -> Planted {
    let identity = |i: usize| (0..n).map(|j| i64::from(i == j)).collect::<Vec<_>>();
    let (mut matrix, mut inverse): (Vec<_>, Vec<_>) = (0..n).map(|i| (identity(i), identity(i))).unzip();
    for _ in 0..3 * (n - 1) {
        let (i, factor) = (rng.random_range(0..n), rng.random_range(-2..=2));
        let k = (i + rng.random_range(1..n)) % n;
        (0..n).for_each(|j| matrix[i][j] += factor * matrix[k][j]);
        (0..n).for_each(|j| inverse[j][k] -= factor * inverse[j][i]);
    }
    let spread = *[0, 0, 8, 200].choose(rng).unwrap();
    let scale: Vec<_> = (0..n).map(|_| two_to(rng.random_range(-spread..=spread))).collect();
    let (mut equations, mut points) = (Vec::new(), vec![(Vec::new(), true)]);
    for row in &matrix {
        let mut roots: Vec<RBig> = Vec::new();
        for _ in 0..rng.random_range(1..=[8, 4, 3, 2][n - 1]) {
            let root = match roots.last().filter(|_| rng.random_bool(0.3)) {
                Some(last) if repeats => last.clone(),
                Some(last) => last + two_to(-rng.random_range(4..90)),
                None => RBig::from(rng.random_range(-30..30)) / RBig::from(rng.random_range(1..8)),
            };
            if repeats || !roots.contains(&root) {
                roots.push(root);
            }
        }
        let terms: Vec<_> = (0..n).map(|j| format!("({})*x{j}", RBig::from(row[j]) / &scale[j])).collect();
        let factors: Vec<_> =
            roots.iter().map(|root| format!("({} - ({root}))", terms.join(" + "))).collect();
        equations.push(factors.join("*"));
        roots.sort();
        let extend = |(point, simple): &(Vec<RBig>, bool)| {
            let choices = roots.chunk_by(|a, b| a == b);
            choices
                .map(|equal| ([&point[..], &equal[..1]].concat(), *simple && equal.len() == 1))
                .collect::<Vec<_>>()
        };
        points = points.iter().flat_map(extend).collect();
    }
    let coordinate = |u: &[RBig], j: usize| {
        let sum = (0..n).fold(RBig::ZERO, |sum, k| sum + RBig::from(inverse[j][k]) * &u[k]);
        (sum * &scale[j]).to_f64().value()
    };
    let zeros =
        points.iter().map(|(u, simple)| ((0..n).map(|j| coordinate(u, j)).collect(), *simple)).collect();
    let names: Vec<_> = (0..n).map(|j| format!("x{j}")).collect();
    Planted { text: format!("vars: {}\n{}", names.join(", "), equations.join("\n")), zeros }
}

/// Every solution of the report is one of `expected`, none twice. Returns those that are left.
fn unmatched(report: &Report, mut expected: Vec<Vec<f64>>, text: &str) -> Vec<Vec<f64>> {
    for found in solutions(report) {
        let error = |zero: &Vec<f64>| {
            zero.iter().zip(&found).map(|(x, y)| (x - y).abs() / x.abs().max(1e-300)).fold(0.0, f64::max)
        };
        let nearest =
            (0..expected.len()).min_by(|&a, &b| error(&expected[a]).total_cmp(&error(&expected[b])));
        assert!(
            nearest.is_some_and(|place| error(&expected[place]) <= f64::EPSILON),
            "{found:?} is no zero of {text}"
        );
        expected.swap_remove(nearest.unwrap());
    }
    expected
}

#[test]
fn clustered_and_scaled_zeros_are_all_found_to_the_last_place() {
    let mut rng = SmallRng::seed_from_u64(1);
    for case in 0..80 {
        let Planted { text, zeros } = planted(&mut rng, 1 + case % 4, false);
        let report = solve(&text);
        assert_eq!((report.count, affine_count(&report)), (Some(zeros.len()), Some(zeros.len())), "{text}");
        assert!(unmatched(&report, zeros.into_iter().map(|zero| zero.0).collect(), &text).is_empty());
    }
}

#[test]
fn beside_multiple_zeros_every_simple_one_is_found() {
    let (mut rng, mut singular) = (SmallRng::seed_from_u64(2), 0);
    for case in 0..24 {
        let Planted { text, zeros } = planted(&mut rng, 2 + case % 2, true);
        let report = solve(&text);
        let (simple, multiple): (Vec<_>, Vec<_>) = zeros.into_iter().partition(|zero| zero.1);
        assert!(
            unmatched(&report, simple.into_iter().map(|zero| zero.0).collect(), &text).is_empty(),
            "{text}"
        );
        assert_eq!(
            (report.count.is_some(), report.unresolved.len()),
            (multiple.is_empty(), multiple.len()),
            "{text}"
        );
        singular += multiple.len();
    }
    assert!(singular > 10);
}

#[test]
fn a_run_stopped_at_any_step_claims_only_what_is_true() {
    let mut rng = SmallRng::seed_from_u64(3);
    for case in 0..9 {
        let Planted { text, zeros } = planted(&mut rng, 1 + case % 3, false);
        let zeros: Vec<_> = zeros.into_iter().map(|zero| zero.0).collect();
        let mut stepper = start(&system(&text), &options(), InstructionSet::fastest());
        for step in 0u32.. {
            if step < 8 || step.is_power_of_two() {
                let report = checked_report(&stepper);
                let missing = unmatched(&report, zeros.clone(), &text);
                assert!(missing.iter().all(|zero| zero.iter().any(|x| x.abs() > complete_within(&report))
                    || complete_within(&report) == 0.0));
                assert!(
                    missing.is_empty() || (report.count.is_none() && !report.unresolved.is_empty()),
                    "{text}"
                );
            }
            if stepper.step() == Step::Done {
                break;
            }
        }
    }
}

#[test]
fn the_three_methods_agree_wherever_they_finish() {
    let (mut rng, mut finished) = (SmallRng::seed_from_u64(4), 0);
    for case in 0..16 {
        let monomials: &[&str] =
            if case % 2 == 0 { &["1", "x", "x^2", "x^3"] } else { &["1", "x", "y", "x^2", "x*y", "y^2"] };
        let mut equation = || {
            monomials
                .iter()
                .map(|m| format!("({}.5)*{m}", rng.random_range(-5..5)))
                .collect::<Vec<_>>()
                .join("+")
        };
        let text = (0..=case % 2).map(|_| equation()).collect::<Vec<_>>().join(",");
        let proved = solve(&text).count;
        for method in [Method::Paper, Method::PaperFp] {
            let options = Options { method, memory: 16 << 20, timeout: None, ..Options::default() };
            let count = crate::count(&system(&text), &options).count;
            assert!(count.is_none() || count == proved, "{text}");
            finished += usize::from(count.is_some());
        }
    }
    assert!(finished >= 16);
}
