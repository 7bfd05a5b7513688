//! Whole counts, with their certificates, against planted solutions and against the subdivision alone.

use rand::prelude::*;

use super::*;
use crate::count::findings::{AtInfinity, Findings};
use crate::count::{Budget, adaptive};
use crate::{Options, Report, Run, Status, Step, Stop};

fn options() -> Options {
    Options { certificate: true, timeout: None, threads: 1, ..Options::default() }
}

/// The report, once the checker has accepted a certificate of its count.
fn solve_with(text: &str, options: &Options) -> Report {
    let system: System = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
    let mut run = Run::new(&system, options);
    while run.step() != Step::Done {}
    let report = run.report();
    if report.status == Status::Complete && options.certificate && options.within.is_none() {
        let verified =
            crate::verify(&run.certificate().unwrap()).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(verified.system, system);
        match &report.affine {
            Some(affine) => assert_eq!(verified.affine_count, affine.count, "{text}"),
            None => assert_eq!(verified.count, report.count, "{text}"),
        }
    }
    report
}

fn count(text: &str) -> Report {
    solve_with(text, &options())
}

/// Each solution's closed forms, and its multiplicity.
fn listed(text: &str) -> Vec<String> {
    let report = count(text);
    assert_eq!((report.status, report.unresolved.len()), (Status::Complete, 0), "{text}");
    let line = |zero: &crate::Zero| {
        let exact: Vec<_> = zero.exact.iter().map(|form| form.as_deref().unwrap_or("?")).collect();
        format!("{} ×{}", exact.join(", "), zero.multiplicity.map_or("-".to_owned(), |m| m.to_string()))
    };
    report.zeros.iter().filter(|zero| zero.affine.is_some()).map(line).collect()
}

fn is_infinite(text: &str) -> bool {
    let report = solve_with(text, &Options { certificate: false, ..options() });
    let affine = report.affine.unwrap();
    assert!(!affine.infinite || (report.status, affine.count, report.count) == (Status::Partial, None, None));
    affine.infinite
}

#[test]
fn multiple_zeros_have_their_multiplicities() {
    assert_eq!(listed("x^2 + y^2 = 1, y = 1"), ["0, 1 ×2"]);
    assert_eq!(listed("y = x^2, y = x^3"), ["0, 0 ×2", "1, 1 ×1"]);
    assert_eq!(listed("x^2, y^2 - x y^3"), ["0, 0 ×4"]);
    assert_eq!(listed("y = (x^2 - 2)^3, y = 0"), ["-sqrt(2), 0 ×3", "sqrt(2), 0 ×3"]);
    assert_eq!(listed("x^2 (x - 1e-30), y = 0").len(), 2);
}

#[test]
fn a_lagrange_problem_is_answered() {
    let solutions = listed("vars: x, y, t\n1 = 2t x, 2 = 2t y, x^2 + y^2 = 1");
    assert_eq!(
        solutions,
        ["-sqrt(5)/5, -2*sqrt(5)/5, -sqrt(5)/2 ×1", "sqrt(5)/5, 2*sqrt(5)/5, sqrt(5)/2 ×1"]
    );
}

#[test]
fn infinity_is_counted_where_its_real_zeros_are_simple() {
    let at_infinity = |text| (count(text).count, count(text).affine.unwrap().at_infinity);
    assert_eq!(at_infinity("x^2 + y^2 = 1, (x - 2)^2 + y^2 = 1"), (Some(1), Some(0)));
    assert_eq!(at_infinity("x^2 - 2y^2 = 1, x^2 - 2y^2 + x = 2"), (Some(3), Some(2)));
    assert_eq!(at_infinity("y = x^2, y = x^2 + 1"), (None, None));
    assert_eq!(listed("y = x^2, y = x^2 + 1"), [""; 0]);
}

#[test]
fn homogeneous_input_has_its_multiple_zeros() {
    let report = count("x^2 + y^2 - z^2, (y - z)(y - x)");
    let multiplicities: Vec<_> = report.zeros.iter().map(|zero| zero.multiplicity.unwrap()).collect();
    assert_eq!((report.count, multiplicities), (Some(3), vec![2, 1, 1]));
    assert_eq!(report.zeros[0].point, [0.0, 0.5_f64.sqrt(), 0.5_f64.sqrt()]);
}

#[test]
fn a_common_factor_is_decided() {
    assert_eq!(listed("(x^2 + y^2 + 1)(x - 1), (x^2 + y^2 + 1)(y - 2)^2"), ["1, 2 ×2"]);
    // This factor has no critical point, not even a complex one.
    assert_eq!(listed("(x^2 + 1)(x - 1), (x^2 + 1)(y - 2)^2"), ["1, 2 ×2"]);
    assert_eq!(listed("(x^2 + y^2)^2 (x - 1) x, (x^2 + y^2)^2 (y - 2x)"), ["0, 0 ×-", "1, 2 ×1"]);
    assert_eq!(
        listed("(x^2 - 2)^2 + y^2, ((x^2 - 2)^2 + y^2)(x^2 + 1)"),
        ["-sqrt(2), 0 ×-", "sqrt(2), 0 ×-"]
    );
    assert_eq!(listed("(x y - 1)^2 + x^2, y ((x y - 1)^2 + x^2)"), [""; 0]);
    for curve in
        ["(x - 3)^2", "((x - 77)^2 + (y + 5)^2 - 1e-30)", "(x^2 + y^2 - 1)^2", "(x^4 + y^2 - 1e-40 x^3 y^2)"]
    {
        assert!(is_infinite(&format!("{curve} (x - y), {curve} (x + y - 9)")), "{curve}");
    }
}

#[test]
fn a_smooth_real_point_shows_infinitely_many() {
    assert!(is_infinite("x + y + z = 1, x - 1e-40 y = 2, 2x + (1 - 1e-40) y + z = 3"));
    assert_eq!(listed("x + y + z = 1, x - y = 2, 2x + z = 4"), [""; 0]);
    assert!(is_infinite("x^2 + y^2 + z^2 = 4, (x - 1)^2 + y^2 + z^2 = 4, (x - 3)^2 + y^2 + z^2 = 10"));
    assert!(is_infinite("y = x^2, z = x^3, x z = y^2"));
    assert!(is_infinite("x y z = 1, x (x y z - 1), y (x y z - 1)"));
}

#[test]
fn a_complex_curve_alone_shows_nothing() {
    for text in [
        "x^2 + y^2, z, z (x + 1)",
        "x^2 + y^2 + z^2 = 1, x = 2, y^2 + z^2 = -3",
        // It is a curve to a double's precision.
        "x^2 + y^2 + z^2 = 1, z = 0, x^2 + y^2 = 1 + 1e-40",
    ] {
        assert!(!decide_now(&text.parse().unwrap()).is_infinite(), "{text}");
    }
}

#[test]
fn doubles_are_correctly_rounded_and_a_zero_is_proved() {
    let report = count("x^15 + 1e6 x = 1, y^15 + y = x^15");
    assert_eq!(report.zeros[0].affine, Some(vec![1e-6, 1e-90]));
    let tiny = count("x^2 = 2, y = 1e-400 x");
    assert_eq!((&tiny.zeros[1].affine, &tiny.zeros[1].exact[1]), (&Some(vec![2_f64.sqrt(), 0.0]), &None));
    // Halfway between two doubles, and just off it, for either prover.
    for second in ["y^2 = 2", "(y^2 - 2)^2"] {
        for (x, rounded) in [("1", 0.0), ("1 + 1e-60", 2.0), ("3", 4.0), ("3 - 1e-60", 2.0)] {
            let report = count(&format!("x = 2^53 + {x}, {second}"));
            assert_eq!(report.zeros[1].affine, Some(vec![2_f64.powi(53) + rounded, 2_f64.sqrt()]), "{x}");
        }
    }
}

#[test]
fn a_negligible_constant_does_not_stall_the_subdivision() {
    let (system, options) = ("x^2 = 2, y^2 = 2, z = x - y + 1e-40".parse().unwrap(), options());
    let report = subdivided(&system, &options);
    assert_eq!((report.count, report.zeros[0].affine.as_ref().unwrap()[2]), (Some(4), 1e-40));
    assert!(report.evaluated < 1000);
}

#[test]
fn closed_forms_are_written_in_lowest_terms() {
    assert_eq!(listed("x^2 = x + 1"), ["(1 - sqrt(5))/2 ×1", "(1 + sqrt(5))/2 ×1"]);
    assert_eq!(listed("x^2 + y^2 = 1, 3y = 4x"), ["-3/5, -4/5 ×1", "3/5, 4/5 ×1"]);
    assert_eq!(listed("(x - 1)^2 = 12"), ["1 - 2*sqrt(3) ×1", "1 + 2*sqrt(3) ×1"]);
    assert_eq!(listed("x^2 + y^2 = 1, y = x^2")[1], "?, (-1 + sqrt(5))/2 ×1");
    assert_eq!(listed("123456789123456789 x = 1e20"), ["100000000000000000000/123456789123456789 ×1"]);
    // Each is as near to a simple number as a guess can tell.
    assert_eq!(listed("x^3 = 8 + 1e-90, y = 0"), ["?, 0 ×1"]);
    assert_eq!(listed("(x^3 - 2x + 1e-200)^2, y = 0")[2], "?, 0 ×2");
}

#[test]
fn digits_and_minimal_polynomials_come_on_request() {
    let asked = Options { digits: Some(30), minimal_polynomials: true, ..options() };
    let zero = &solve_with("x^2 + y^2 = 1, (y - x^2)(y - 1)", &asked).zeros[2];
    assert_eq!(
        zero.digits.as_ref().unwrap(),
        &["0.786151377757423286069558585843", "0.618033988749894848204586834366"]
    );
    assert_eq!(zero.minimal_polynomials.as_ref().unwrap(), &["x^4 + x^2 - 1", "y^2 + y - 1"]);
    let digits = |text, count| {
        solve_with(text, &Options { digits: Some(count), ..options() }).zeros.pop().unwrap().digits.unwrap()
    };
    assert_eq!(digits("8x = 1, 8y = -3", 2), ["0.12", "-0.38"]);
    assert_eq!(digits("x^2 = 2, y = 1e-400 x", 5), ["1.4142", "1.4142e-400"]);
    assert_eq!(digits("x^2 - 3y^2", 20), ["0.86602540378443864676", "0.50000000000000000000"]);
}

#[test]
fn the_edge_of_a_box_is_decided_at_a_multiple_zero() {
    let inside =
        |radius| solve_with("(x - 0.1)^2 (x + 0.3)^2, y = x", &Options { within: Some(radius), ..options() });
    let counts = [0.099, 0.1, 0.3].map(inside).map(|report| (report.status, report.zeros.len()));
    assert_eq!(counts, [0, 1, 2].map(|count| (Status::Complete, count)));
}

const KATSURA: &str = "a + 2b + 2c + 2d + 2f + 2g + 2h = 1, a^2 + 2b^2 + 2c^2 + 2d^2 + 2f^2 + 2g^2 + 2h^2 = a, \
    2(a b + b c + c d + d f + f g + g h) = b, b^2 + 2(a c + b d + c f + d g + f h) = c, \
    2(b c + a d + b f + c g + d h) = d, c^2 + 2(b d + a f + b g + c h) = f, 2(c d + b f + a g + b h) = g";

#[test]
fn the_report_depends_on_neither_threads_nor_a_certificate() {
    for text in [KATSURA, "x^3 - y z, y^3 - x z, z^3 - x y", "x y = 2, x z = 3, x (x + y + z) = 6"] {
        let plain = Options { certificate: false, ..options() };
        let report = solve_with(text, &plain);
        assert_eq!(report.status, Status::Complete);
        assert_eq!(solve_with(text, &Options { threads: 3, ..plain }), report);
        assert_eq!(count(text).affine, report.affine);
    }
}

#[test]
fn the_algebra_keeps_to_the_memory_budget() {
    let text = "(x^7 + y^6 + x y - 1)^2, x^5 y - y^7 + 2x";
    let report = solve_with(text, &Options { memory: 100_000, ..options() });
    assert_eq!((report.status, report.stopped), (Status::Partial, Some(Stop::Memory)));
}

fn subdivided(system: &System, options: &Options) -> Report {
    let mut stepper = adaptive::Stepper::new(system, options, Budget::start(options));
    while stepper.step() != Step::Done {}
    stepper.report()
}

impl Outcome {
    fn is_infinite(&self) -> bool {
        matches!(self, Self::Infinite)
    }
}

fn decide_now(system: &System) -> Outcome {
    crate::algebra::task::finish(async |meter| decide(system, None, meter).await)
}

#[test]
fn the_two_provers_agree_to_the_last_bit() {
    let mut random = SmallRng::seed_from_u64(1);
    for _ in 0..150 {
        let names = &["x", "y", "z"][..random.random_range(1..=3)];
        let mut equation = |own: &str| {
            let power = random.random_range(1..=5 - names.len());
            let mut term = |_| {
                let factors: Vec<_> =
                    (0..random.random_range(0..power)).map(|_| *names.choose(&mut random).unwrap()).collect();
                format!("+ ({}) {}", random.random_range(-99..100), factors.join(" "))
            };
            format!("{own}^{power} {}", (0..5).map(&mut term).collect::<String>())
        };
        let text = names.iter().map(|name| equation(name)).collect::<Vec<_>>().join("\n");
        let system: System = text.parse().unwrap();
        let Outcome::Finite(answer) = decide_now(&system) else { panic!("{text}") };
        let verified = crate::verify(&answer.certificate(&system)).unwrap();
        let algebraic =
            Findings::of_all_solutions(None, answer.zeros, AtInfinity::default()).report(&system, None, 0);
        let numeric = subdivided(&system, &Options { certificate: false, ..options() });
        let solutions = |report: &Report| {
            report.zeros.iter().map(|zero| (zero.affine.clone(), zero.multiplicity)).collect::<Vec<_>>()
        };
        assert_eq!(solutions(&algebraic), solutions(&numeric), "{text}");
        assert_eq!(verified.count, numeric.count, "{text}");
    }
}

/// ∏ (s − aᵢ)^mᵢ and ∏ (t − bⱼ)^nⱼ, where (s, t) is (x, y) after an invertible polynomial map. The solutions
/// share coordinates, have the multiplicities mᵢ·nⱼ, and make infinity degenerate.
#[test]
fn planted_solutions_are_found_with_their_multiplicities() {
    let mut random = SmallRng::seed_from_u64(2);
    for _ in 0..60 {
        let mut roots = || {
            let count = random.random_range(1..=2);
            let mut places: Vec<i32> = (-4..=4).collect();
            places.shuffle(&mut random);
            places.into_iter().take(count).map(|a| (a, random.random_range(1..=3_u32))).collect::<Vec<_>>()
        };
        let (first, second) = (roots(), roots());
        let [bend, shear, mix] = [(); 3].map(|()| random.random_range(-1..=1));
        let product = |unknown: &str, roots: &[(i32, u32)]| {
            roots.iter().map(|(a, m)| format!("({unknown} - ({a}))^{m}")).collect::<String>()
        };
        let t = format!("y + ({bend}) x^2 + ({shear}) x");
        let (f, g) = (product("x", &first), product(&t, &second));
        let mut planted: Vec<_> = (first.iter())
            .flat_map(|&(a, m)| second.iter().map(move |&(b, n)| (a, b - bend * a * a - shear * a, m * n)))
            .collect();
        planted.sort_unstable();
        let text = format!("vars: x, y\n{f}\n{g} + ({mix}) y {f}");
        assert_eq!(
            listed(&text),
            planted.iter().map(|(x, y, m)| format!("{x}, {y} ×{m}")).collect::<Vec<_>>(),
            "{text}"
        );
    }
}
