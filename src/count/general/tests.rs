//! Whole questions, against values worked out by hand and against planted candidates.

use dashu_ratio::RBig;
use rand::prelude::*;

use crate::count::filter::Filter;
use crate::count::findings::Membership;
use crate::count::{Budget, adaptive};
use crate::{Method, Options, Place, Report, Status, Step, System};

fn options() -> Options {
    Options { timeout: None, threads: 1, ..Options::default() }
}

fn parse(text: &str) -> System {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn count(text: &str) -> Report {
    crate::count(&parse(text), &options())
}

fn forms(exact: &[Option<String>]) -> String {
    exact.iter().map(|form| form.as_deref().unwrap_or("?")).collect::<Vec<_>>().join(", ")
}

/// The solutions' closed forms, or `infinite` or `open`.
fn answer(report: &Report) -> String {
    let affine = report.affine.as_ref().unwrap();
    assert_eq!((report.count, affine.at_infinity), (None, None));
    assert_eq!(affine.count, (report.status == Status::Complete).then_some(report.zeros.len()));
    match affine.count {
        Some(_) => report.zeros.iter().map(|zero| forms(&zero.exact)).collect::<Vec<_>>().join("; "),
        None if affine.infinite => "infinite".to_owned(),
        None => "open".to_owned(),
    }
}

/// Each text, and the same system as it is written back.
fn assert_answers(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(answer(&count(text)), *expected, "{text}");
        let written = parse(text).to_string();
        assert_eq!(answer(&count(&written)), *expected, "{written}");
    }
}

fn rejected(text: &str) -> Vec<String> {
    count(text).rejected.iter().map(|each| format!("{} {}", forms(&each.exact), each.reason)).collect()
}

#[test]
fn conditions_are_decided_on_their_edges() {
    assert_answers(&[
        ("x^2 = 2; x >= sqrt(2)", "sqrt(2)"),
        ("x^2 = 2; x > sqrt(2)", ""),
        ("x^2 = 2; x > sqrt(2) - 10^-60", "sqrt(2)"),
        ("x^2 = 2; x >= sqrt(2) + 10^-60", ""),
        ("x^2 + y^2 = 4; x = y; x*y > 2", ""),
        ("x^2 = y^2; x^2 + y^2 = 2; x != y", "-1, 1; 1, -1"),
        ("x^3 = 4x; 1/x < 1", "-2; 2"),
        ("x^3 = 4x; 1/x^2 < 1/4", ""),
        ("x(x + y - 2) = 0; x(x - y) = 0; x != 0", "1, 1"),
        ("x(x + y - 2) = 0; x(x - y) = 0; x >= 1/2", "1, 1"),
        ("x(x + y - 2) = 0; x(x - y) = 0; x >= 0", "infinite"),
    ]);
}

#[test]
fn a_divisor_counts_as_it_is_written() {
    assert_answers(&[
        ("x/x = x", "1"),
        ("x^2/x = 0", ""),
        ("1/(1/x) = 0", ""),
        ("x^-2 = 4", "-1/2; 1/2"),
        ("(1/x)^0 = x + 1", ""),
        ("0/(x - 1) + x^2 = 1", "-1"),
        ("1/(x^2 - 4) + x = 1/(x^2 - 4) + 2", ""),
        ("1/(x - 2) + 1/(x + 2) = 4/((x - 2)(x + 2))", ""),
        ("x/y = 2; y/x = y", "1, 1/2"),
        ("x/(1 + sqrt(2)) = 1", "1 + sqrt(2)"),
        ("x/(sqrt(2)^2 - 2) = 1", ""),
    ]);
}

#[test]
fn roots_are_the_meant_ones() {
    assert_answers(&[
        ("sqrt(x) = x - 2", "4"),
        ("sqrt(x - 1) + sqrt(1 - x) = 0", "1"),
        ("sqrt(x) - sqrt(x) + x^2 = 1", "1"),
        ("sqrt(x)^2 = -1", ""),
        ("cbrt(x) = x", "-1; 0; 1"),
        ("x^(2/3) = 4", "-8; 8"),
        ("x^(-1/2) = 3", "1/9"),
        ("x^(1/6) + x^(1/3) + x^(1/2) = 14", "64"),
        ("sqrt(1/x) = -x", ""),
        ("sqrt(x/(x + 3)) = 2", "-4"),
        ("cbrt(1/x) = -2", "-1/8"),
        ("abs(1/x) = 2", "-1/2; 1/2"),
        ("abs(abs(x) - 2) = 1", "-3; -1; 1; 3"),
        ("x = sqrt(3 + 2 sqrt(2))", "1 + sqrt(2)"),
        ("x = cbrt(-8) + sqrt(8)/sqrt(2) + sqrt(3)", "sqrt(3)"),
        ("x = sqrt(-1)", ""),
        ("vars: x, y\nsqrt(2) sqrt(3) x = sqrt(6) y; x = y; x^2 = 2", "-sqrt(2), -sqrt(2); sqrt(2), sqrt(2)"),
    ]);
}

#[test]
fn a_decimal_power_of_a_number_is_a_low_power_of_its_root() {
    assert_answers(&[
        ("x = 2^1.5", "2*sqrt(2)"),
        ("x = 2^(-1.5)", "sqrt(2)/4"),
        ("x/2^2.5 = 1/sqrt(2)^3", "2"),
        ("x = (-8)^(5/3) + (-8)^(-2/3), x < 0", "-127/4"),
        ("x = (-4)^1.5", ""),
        ("x = (10^12000)^(-3/2)*10^18000, x > 0", "1"),
        ("x = 2^(1/20)*524288^(-1/20)*2^0.9; y = 1; z = 1", "1, 1, 1"),
    ]);
    for (text, expected) in
        [("x/130^1.85 = 2", 2.0 * 130_f64.powf(1.85)), ("x*0.3^4.87 = 1", 0.3_f64.powf(-4.87))]
    {
        let report = count(text);
        assert_eq!((report.status, report.zeros.len()), (Status::Complete, 1), "{text}");
        assert!((report.zeros[0].affine.as_ref().unwrap()[0] / expected - 1.0).abs() < 1e-14, "{text}");
    }
    assert!(parse("x/(130^1.85*0.3^4.87) = 5").general().unwrap().exact.equations[0].degree() < 1 + 20 + 100);
}

#[test]
fn an_equation_may_vanish_on_a_whole_branch() {
    assert_answers(&[
        ("sqrt(x^2) = x", "infinite"),
        ("sqrt(x^2) = x; x <= 0", "0"),
        ("sqrt(x^2) = x; x < 0", ""),
        ("abs(x - 1) + abs(x + 1) = 2", "infinite"),
        ("abs(x - 1) + abs(x + 1) = 2; x^2 >= 1", "-1; 1"),
        ("sqrt(x + 3 - 4 sqrt(x - 1)) + sqrt(x + 8 - 6 sqrt(x - 1)) = 1", "infinite"),
        ("sqrt(x + 3 - 4 sqrt(x - 1)) + sqrt(x + 8 - 6 sqrt(x - 1)) = 1; x >= 10", "10"),
        ("x sqrt(3 + 2 sqrt(2)) + x (1 + sqrt(2)) = 0", "0"),
        ("x sqrt(3 + 2 sqrt(2)) - x (1 + sqrt(2)) = 0", "infinite"),
    ]);
}

#[test]
fn any_number_of_equations() {
    assert_answers(&[
        ("vars: x, y\nx = 1; y = 1; x + y = 2", "1, 1"),
        ("vars: x, y\nx y = 0; x (x - 1) = 0; y (y - 1) = 0", "0, 0; 0, 1; 1, 0"),
        ("vars: x, y\nx (x - y) = 0; y (x - y) = 0; (x - y)(x + 1) = 0; x + y = 2", "1, 1"),
        ("vars: x, y\nx - x = 0; x + y = 1", "infinite"),
        ("vars: x\nx^2 < 1", "infinite"),
        ("vars: x\n(x^2 - 2)^2 <= 0", "-sqrt(2); sqrt(2)"),
        ("vars: x, y\n(x - 1)^2 + (y + 2)^2 = 0", "1, -2"),
        ("vars: x, y\nx^2 + y^2 = 1; x + y >= sqrt(2)", "sqrt(2)/2, sqrt(2)/2"),
        ("vars: x, y\nx^2 + y^2 = 1; x + y > 1.41421356237", "infinite"),
        ("vars: x, y\ny^2 = x^2 (x - 1); x < 1", "0, 0"),
        ("vars: x, y\nx + y = -1; x > 0; y > 0", ""),
        ("vars: x, y\nx^2 + y^2 <= 1; (x - 2)^2 + y^2 <= 1", "1, 0"),
        ("vars: x, y\nabs(x - 1) + sqrt(y - x) = 0", "1, 1"),
        ("vars: x, y\ny = sqrt(x - sqrt(6)) + sqrt(sqrt(6) - x) + x^2", "sqrt(6), 6"),
        ("vars: x, y\nsqrt(x) + sqrt(y - 1) = (x + y + 1)/2", "1, 2"),
        ("vars: x, y\nsqrt(x^2 + y^2) + sqrt((x - 3)^2 + (y - 4)^2) = 4", ""),
        ("vars: x, y\nsqrt(x^2 + y^2) + sqrt((x - 3)^2 + (y - 4)^2) = 5; x >= 3", "3, 4"),
        ("vars: x, y, z\nsqrt(x) + sqrt(y - 1) + sqrt(z - 2) = (x + y + z)/2", "1, 2, 3"),
        ("vars: x, y, z\nx + y > z; y + z > x; x + z > y; x + y + z < 0", ""),
        ("vars: x, y, z\nx + y + z = 3; x^2 + y^2 + z^2 = 3", "1, 1, 1"),
        ("vars: x, y, z\n(x - 1)^2 + y^2 + (z + 2)^2 = 0", "1, 0, -2"),
        ("vars: x, y, z\nx^2 + y^2 + z^2 = -1", ""),
        ("vars: x, y, z\nx^2 + y^2 + z^2 = 1; z >= 1", "0, 0, 1"),
        ("vars: x, y, z\nx^2 + y^2 + z^2 = 1; z > 1 - 10^-20", "infinite"),
        ("vars: x, y, z\n(x - y)^2 + (z - 1)^2 = 0", "infinite"),
        ("vars: w, x, y, z\nw + x + y + z = 0; w >= 0; x >= 0; y >= 0; z >= 0", "0, 0, 0, 0"),
        ("vars: w, x, y, z\nw + x + y + z = 1; w > 0; x > 0; y > 0; z > 0", "infinite"),
    ]);
}

/// Some of these share a coordinate with the centre of the sweep, where its minors vanish for no good reason.
#[test]
fn a_solution_of_several_critical_systems_is_counted_once() {
    for a in -40..=40 {
        let text = format!("vars: x, y, z\n(x - ({a}))^2 + (x - ({a}))*y + y^2 + z^2 = 1; z >= 1");
        assert_eq!(answer(&count(&text)), format!("{a}, 0, 1"));
    }
}

#[test]
fn rejected_candidates_have_their_reasons() {
    assert_eq!(rejected("x/(x - 3) = 3/(x - 3) + 2"), ["3 makes x - 3 zero"]);
    assert_eq!(rejected("sqrt(x) = x - 2"), ["1 needs the negative root of x"]);
    assert_eq!(rejected("abs(x) = 2x - 3"), ["1 needs |x| to be negative"]);
    assert_eq!(rejected("sqrt(x - 5) = sqrt(2x - 3)"), ["-2 makes x - 5 negative under a root"]);
    assert_eq!(rejected("y^3 = y; 0 < y"), ["-1 has y < 0", "0 has y = 0, which is not allowed"]);
    assert_eq!(rejected("x^2 = 1; 1/x <= 0"), ["1 has 1/x > 0"]);
    assert_eq!(rejected("vars: x\nx^2 = 1; x^3 = 1"), ["-1 misses equation 2"]);
    assert_eq!(
        rejected("abs(x + 5) (sqrt(x) - x + 2) = 0").last().unwrap(),
        "1 needs the negative root of x"
    );
    assert!(rejected("vars: x\nsqrt(x) = x - 2; x^3 = 64").iter().all(|reason| !reason.contains("root")));
    // Neither the other root of a constant, nor a solution on the other branch, is a candidate.
    assert!(rejected("x = sqrt(2)").is_empty() && rejected("sqrt(x) (x - 1) = 0").is_empty());
}

#[test]
fn the_nearest_miss_is_the_least_squares_point() {
    let report = count("vars: x, y\nx = 1; y = 1; x + y = 2.03");
    let miss = report.nearest_miss.unwrap();
    let expected = [1.01, 1.01, 0.01, 0.01, -0.01];
    assert!(
        miss.affine.iter().chain(&miss.residuals).zip(expected).all(|(a, b)| (a - b).abs() < 1e-7),
        "{miss:?}"
    );
    assert!(report.zeros.is_empty());
    assert_eq!(count("vars: x, y\nx = 1; y = 1; x + y = 2; x < 0").nearest_miss, None);
}

#[test]
fn a_multiplicity_is_given_only_if_it_is_the_questions() {
    let multiplicity = |text: &str| count(text).zeros[0].multiplicity;
    assert_eq!(multiplicity("x^3/(x - 1) = 0"), Some(3));
    assert_eq!(multiplicity("vars: x\nx^2 = 0; x - x = 0"), Some(2));
    assert_eq!(multiplicity("vars: x\nx = 0; x^2 = 0"), Some(1));
    assert_eq!(multiplicity("sqrt(x)^2 = 0"), None);
    assert_eq!(multiplicity("x^3 = 0; x^2*(x - 1) = 0"), Some(2));
    // Any two combinations of these have the multiplicity 4.
    assert_eq!(multiplicity("x^2 = 0; x*y = 0; y^2 = 0"), Some(3));
    // Each two of these circles touch, and all three do.
    assert_eq!(multiplicity("x^2 + y^2 = 2y; x^2 + y^2 = 4y; x^2 + y^2 = 6y"), Some(2));
    assert_eq!(multiplicity("y = x^2; y = 2x^2; x^3 + x = 0"), Some(1));
    // No work goes to the complex solutions, or to a rejected one.
    assert_eq!(multiplicity("x^2 (x^2 + x + 3)^30 = 0; x^3 (x^2 + x + 3)^30 = 0"), Some(2));
    assert_eq!(multiplicity("x^2 (x - 1)^150 = 0; (x + x^3)(x - 1)^150 = 0; x < 1/2"), Some(1));
    let report = count("(x^2 - 2)^3 (x - 1)^2 (x - 3) = 0; (x^2 - 2)^2 (x - 1)^4 (x - 3)^2 (x - 5) = 0");
    let all: Vec<_> = report.zeros.iter().map(|zero| zero.multiplicity).collect();
    assert_eq!(all, [2, 2, 2, 1].map(Some));
}

/// Monomials in u and v generate an ideal whose codimension is the number of monomials that none of them divides.
/// u and v are local coordinates at each of their common zeros, which are irrational.
#[test]
fn planted_multiplicities_of_more_equations_than_unknowns() {
    let mut random = SmallRng::seed_from_u64(3);
    for _ in 0..20 {
        let [a, b] = [(); 2].map(|()| random.random_range(2..=3));
        let powers = [[a, 0], [0, b], [random.random_range(1..a), random.random_range(1..b)]];
        let standard = (0..a).flat_map(|i| (0..b).map(move |j| [i, j]));
        let expected = standard.filter(|[i, j]| !powers.iter().any(|[k, l]| k <= i && l <= j)).count();
        let [k, c] = [(); 2].map(|()| fraction(&mut random));
        let u = format!("(x + ({k})*y - ({c}))");
        let v = format!("(y^2 - {})", [2, 3, 5].choose(&mut random).unwrap());
        let [f, g, h] = powers.map(|[i, j]| format!("{u}^{i}*{v}^{j}"));
        let text = format!("{f} + 2*{h} = 0\n{g} - y*{f} = 0\n{h} = 0");
        let found: Vec<_> = count(&text).zeros.iter().map(|zero| zero.multiplicity).collect();
        assert_eq!(found, [Some(expected as u32); 2], "{text}");
    }
}

#[test]
fn a_box_is_one_more_condition() {
    let within =
        |text: &str, radius| crate::count(&parse(text), &Options { within: Some(radius), ..options() });
    let report = within("(x - 1)(x - 2)(x - 3)/x = 0", 2.0);
    assert_eq!((report.status, report.zeros.len(), report.rejected.len()), (Status::Complete, 2, 0));
    assert_eq!(within("vars: x, y\nx + y = 4", 2.0).zeros[0].affine, Some(vec![2.0, 2.0]));
    assert!(within("vars: x, y\nx + y = 4", 3.0).affine.unwrap().infinite);
}

#[test]
fn the_papers_method_plays_the_candidates_and_reports_the_solutions() {
    let report = crate::count(&parse("sqrt(x) = x - 2"), &Options { method: Method::Paper, ..options() });
    assert_eq!((answer(&report), report.levels.last().unwrap().components), ("4".to_owned(), 4));
    assert_eq!(report.played.unwrap(), ["x^2 - 5*x + 4 = 0"]);
    assert_eq!(count("x^2 = sqrt(3)").played.unwrap(), ["x^2 - sqrt(3) = 0"]);
    assert_eq!(count("sqrt(x) = 4 sqrt(2)").played.unwrap(), ["-x + 32 = 0"]);
}

/// The paper's method halts just if every real zero is simple, those at infinity included.
#[test]
fn too_few_equations_play_a_system_whose_zeros_are_simple() {
    for text in [
        "a x^2 + b x + c = 0",
        "a x^2 + b x + c = 0, a > 0, b > 0",
        "a x + b = 0",
        "x^3 + a x + b = 0",
        "y = m x + b",
        "y = a x^2",
        "x^2 + y^2 = r^2",
        "x y z = 1, x > 0, y > 0",
        "1/f = 1/u + 1/v",
        "P V = n R T",
        "a x + b y = 1, x - y = c",
        "x^2 + y^2 + z^2 < 1",
        "2x + y = 1",
    ] {
        let report = crate::count(&parse(text).played(), &options());
        assert!(report.count.is_some_and(|count| count > 0), "{text}");
        assert!(report.zeros.iter().all(|zero| zero.multiplicity == Some(1)), "{text}");
    }
    assert_eq!(count("a x + b = 0").played.unwrap(), ["a*x + b = 0", "2*a + x - 1 = 0", "3*b - 2*x - 1 = 0"]);
    assert_eq!(count("x^2 + y^2 = 1").played.unwrap(), ["x^2 + y^2 - 1 = 0", "2*y = 0"]);
}

type Comparison = fn(&RBig, &RBig) -> bool;
type Region = fn(f64, f64) -> bool;

/// 0, or a hair to either side.
fn hair(random: &mut SmallRng) -> RBig {
    RBig::from(random.random_range(-1..=1)) / RBig::from(10).pow(random.random_range(3..40_i32) as isize)
}

fn fraction(random: &mut SmallRng) -> RBig {
    RBig::from(random.random_range(-9..=9)) / RBig::from(random.random_range(1..=4))
}

fn doubles(points: &[Vec<RBig>]) -> Vec<Vec<f64>> {
    let mut all: Vec<Vec<_>> =
        points.iter().map(|x| x.iter().map(|x| x.to_f64().value()).collect()).collect();
    all.sort_by(|a, b| a.partial_cmp(b).unwrap());
    all
}

fn assert_solutions(text: &str, solutions: &[Vec<RBig>]) -> Report {
    let report = count(text);
    let found: Vec<_> = report.zeros.iter().map(|zero| zero.affine.clone().unwrap()).collect();
    assert_eq!((report.status, found), (Status::Complete, doubles(solutions)), "{text}");
    report
}

#[test]
fn planted_on_and_beside_poles_and_edges() {
    let (mut random, mut tally) = (SmallRng::seed_from_u64(1), [0; 2]);
    for _ in 0..120 {
        // The candidates are x ∈ {a, a + 1} with y − kx ∈ {b, b + 2}.
        let [a, b, k] = [(); 3].map(|()| fraction(&mut random));
        let corner = |i: u8| {
            let x = &a + RBig::from(i % 2);
            vec![x.clone(), &k * x + &b + RBig::from(i / 2 * 2)]
        };
        let mut points: Vec<_> = (0..4).map(|i| (corner(i), true)).collect();
        let mut line = |random: &mut SmallRng, allows: Comparison| {
            let (slope, through) = (fraction(random), corner(random.random_range(0..4)));
            let value = |point: &[RBig]| &point[0] + &slope * &point[1];
            let level = value(&through) + hair(random);
            points.iter_mut().for_each(|(point, holds)| *holds &= allows(&value(point), &level));
            format!("(x + ({slope})*y - ({level}))")
        };
        let comparisons: [(_, Comparison); 5] =
            [("<", RBig::lt), ("<=", RBig::le), (">", RBig::gt), (">=", RBig::ge), ("!=", RBig::ne)];
        let (symbol, allows) = *comparisons.choose(&mut random).unwrap();
        let (pole, edge) = (line(&mut random, RBig::ne), line(&mut random, allows));
        let (first, second) = (format!("(x - ({a}))*(x - ({a}) - 1)"), format!("(y - ({k})*x - ({b}))"));
        let first = match random.random_range(0..3) {
            0 => format!("{first}/{pole} = 0"),
            1 => format!("{first} + 1/{pole} = {pole}^-1"),
            _ => format!("{first} + {pole}/{pole} = 1"),
        };
        let text = format!("{first}\n{second}^2 = 2*{second}\n{edge} {symbol} 0");
        let kept: Vec<_> = points.into_iter().filter_map(|(point, holds)| holds.then_some(point)).collect();
        let report = assert_solutions(&text, &kept);
        tally = [tally[0] + report.zeros.len(), tally[1] + report.rejected.len()];
    }
    assert!(tally.iter().all(|&count| count > 100), "{tally:?}");
}

#[test]
fn planted_on_and_beside_branch_points() {
    let (mut random, mut rejections) = (SmallRng::seed_from_u64(2), 0);
    for _ in 0..120 {
        // A line through two points (x, s) of the parabola s² = x − b, or of the lines s² = (x − b)².
        let (b, near) = (fraction(&mut random), hair(&mut random));
        let far = RBig::from(random.random_range(1..6) * [-1, 1].choose(&mut random).unwrap());
        let is_root = random.random_bool(0.6) || near.is_zero();
        let x = if is_root { [&near * &near + &b, &far * &far + &b] } else { [&b + &near, &b - &far] };
        let slope = (&far - &near) / (&x[1] - &x[0]);
        let radical = if is_root { "sqrt" } else { "abs" };
        let text = format!("{radical}(x - ({b})) = ({near}) + ({slope})*(x - ({}))", x[0]);
        let with_sign = |is_negative: bool| {
            let planted = x.iter().zip([&near, &far]).filter(|(_, s)| (**s < RBig::ZERO) == is_negative);
            planted.map(|(x, _)| vec![x.clone()]).collect::<Vec<_>>()
        };
        let rejected = assert_solutions(&text, &with_sign(false)).rejected;
        rejections += rejected.len();
        assert_eq!(
            rejected.into_iter().map(|each| each.affine).collect::<Vec<_>>(),
            doubles(&with_sign(true)),
            "{text}"
        );
    }
    assert!(rejections > 60, "{rejections}");
}

/// The cells that the subdivision alone examines, and the solutions that it finds.
fn subdivided(text: &str) -> (u64, Vec<Vec<f64>>) {
    let system = parse(text);
    let question = &system.general().unwrap().exact;
    let lifted = System::new(vec![String::new(); question.variables()], question.lifted_equations());
    let filter = Filter::new(question, &|_| true);
    let mut stepper = adaptive::Stepper::filtered(lifted, filter, &options(), Budget::start(&options()));
    while stepper.step() != Step::Done {}
    let findings = stepper.findings();
    assert!(findings.open.is_empty(), "{text}");
    let kept = findings
        .zeros
        .into_iter()
        .filter(|each| (each.zero.place, each.membership) == (Place::Affine, Membership::Inside));
    let mut found: Vec<_> = kept.map(|each| each.zero.affine.unwrap()).collect();
    found.sort_by(|a, b| a.partial_cmp(b).unwrap());
    (stepper.progress().evaluated, found)
}

#[test]
fn conditions_prune_the_subdivision_and_lose_no_solution() {
    let (mut random, mut cells, mut solutions) = (SmallRng::seed_from_u64(3), [0; 2], 0);
    for round in 0..12 {
        let mut dense = || {
            let powers = (0..=7).flat_map(|i| (0..=7 - i).map(move |j| (i, j)));
            powers
                .map(|(i, j)| format!("{:+}*x^{i}*y^{j}", random.random_range(-99..=99)))
                .collect::<String>()
        };
        let equations = format!("0{} = 0; 0{} = 0", dense(), dense());
        let cases: [(_, Region); 3] = [
            ("x > 0; y > 0; x + y < 3", |x, y| x > 0.0 && y > 0.0 && x + y < 3.0),
            ("x*y <= 0", |x, y| x * y <= 0.0),
            ("x^3 < y - 1", |x, y| x * x * x < y - 1.0),
        ];
        let (conditions, holds) = cases[round % 3];
        let (whole, all) = subdivided(&format!("{equations}; x != 1000"));
        let (pruned, found) = subdivided(&format!("{equations}; {conditions}"));
        assert_eq!(found, all.into_iter().filter(|x| holds(x[0], x[1])).collect::<Vec<_>>(), "{conditions}");
        (cells, solutions) = ([cells[0] + whole, cells[1] + pruned], solutions + found.len());
    }
    assert!(solutions > 10 && 5 * cells[1] < 4 * cells[0], "{solutions} solutions, {cells:?} cells");
}

#[test]
fn a_dense_system_with_a_surd_is_answered_by_the_subdivision() {
    let mut random = SmallRng::seed_from_u64(4);
    let mut dense = |root: &str| {
        let powers = (0..=14).flat_map(|i| (0..=14 - i).map(move |j| (i, j)));
        let terms: String =
            powers.map(|(i, j)| format!("{:+}*x^{i}*y^{j}", random.random_range(-99..=99))).collect();
        format!("{root}{terms} = 0")
    };
    let text = format!("{}; {}", dense("ROOT"), dense("0"));
    let exact = count(&format!("{}; x > 0", text.replace("ROOT", "sqrt(2)")));
    let rounded = count(&text.replace("ROOT", "1.414213562373095048801688724"));
    let solutions =
        |report: &Report| report.zeros.iter().filter_map(|zero| zero.affine.clone()).collect::<Vec<_>>();
    let expected: Vec<_> = solutions(&rounded).into_iter().filter(|x| x[0] > 0.0).collect();
    assert!(exact.evaluated > 0 && !expected.is_empty());
    assert_eq!((exact.status, solutions(&exact)), (Status::Complete, expected));
}
