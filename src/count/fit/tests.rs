//! Fits against the reader's own expansion, and against the adaptive method on the system as typed.

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

use super::{CoordinateChange, Fitted, Fitting};
use crate::alpha::tests::fixtures::{random_point, system};
use crate::count::api::{Method, Options, Place, Report, Status, Stop};
use crate::count::run::count;
use crate::sphere::{Point, exp, ray_distance, tangent_vector};

fn fitted_paper() -> Options {
    Options { method: Method::Paper, fit: true, timeout: None, ..Options::default() }
}

fn automatic(text: &str) -> Option<Fitted> {
    Fitted::chosen(&system(text), &Options::default(), Fitting::IfItHelpsMuch)
}

fn random_key(rng: &mut SmallRng, n: usize) -> Vec<String> {
    let mut number = |least: i32| format!("{}e{}", rng.random_range(least..40), rng.random_range(-4..4));
    (0..2 * n).map(|k| number(if k < n { -40 } else { 1 })).collect()
}

#[test]
fn the_fitted_system_is_the_text_with_the_change_written_in() {
    let mut rng = SmallRng::seed_from_u64(1);
    for _ in 0..50 {
        let mut polynomial = || {
            let term = |_| {
                let [a, b, i, j] = [99, 9, 6, 4].map(|bound| rng.random_range(0..bound));
                format!("({})/{} X^{i} Y^{j}", a - 49, b + 1)
            };
            (0..5).map(term).collect::<Vec<_>>().join(" + ") + " + X^7 + Y^5 + 1/13"
        };
        let text = format!("{}, {}", polynomial(), polynomial());
        let key = random_key(&mut rng, 2);
        let written = |x: &str, y: &str| system(&text.replace('X', x).replace('Y', y));
        let [x, y] = [(0, "x"), (1, "y")].map(|(j, name)| format!("({} + {} {name})", key[j], key[j + 2]));
        let change = CoordinateChange::parse(&key.join("_")).unwrap();
        assert_eq!(change.apply(&written("x", "y")).unwrap().polynomials(), written(&x, &y).polynomials());
    }
}

#[test]
fn a_key_is_read_back_and_nonsense_is_refused() {
    let plane = system("x = 1, y = 2");
    for key in ["0_0_1_1", "-2.5_1e20_0.03_7e-300"] {
        assert_eq!(CoordinateChange::from_key(key, &plane).unwrap().key(), key);
    }
    let long = format!("0_0_1_{}", "7".repeat(41));
    for key in
        ["", "auto", "0_1", "0_0_1", "0_0_1_0", "0_0_1_-1", "0_0_1_NaN", "0_0_1_1e1000", "0_0_1_.", &long]
    {
        assert_eq!(CoordinateChange::from_key(key, &plane), None, "{key}");
    }
    assert_eq!(CoordinateChange::from_key("0_1", &system("x^2 - 2y^2")), None);
}

#[test]
fn the_image_of_a_cap_lies_in_the_cap_that_is_reported() {
    let (mut rng, mut small) = (SmallRng::seed_from_u64(2), 0);
    for n in (1..=3).cycle().take(300) {
        let map = CoordinateChange::parse(&random_key(&mut rng, n).join("_")).unwrap().to_user();
        let (centre, radius) = (random_point(&mut rng, n), 10f64.powf(rng.random_range(-9.0..-0.5)));
        let cap = map.cap(&centre, radius);
        small += usize::from(cap.radius < 0.1);
        for _ in 0..20 {
            let way = Point::unit(&random_point(&mut rng, n)[1..]);
            let edge =
                exp(&centre, &tangent_vector(&centre, &Point::from_fn(n, |j| 0.9999 * radius * way[j])));
            assert!(ray_distance(&map.point(&edge), &cap.centre) <= cap.radius);
        }
    }
    assert!(small > 200, "{small}");
}

/// Each proved zero of the system as typed is listed, with its place, its digits and a cap that meets its own.
fn assert_same_zeros(fitted: &Report, proved: &Report, text: &str) {
    assert_eq!((fitted.status, fitted.count), (Status::Complete, proved.count), "{text}");
    for zero in &proved.zeros {
        let is_same = |other: &&crate::Zero| match (&zero.affine, &other.affine) {
            (Some(x), Some(y)) => x.iter().zip(y).all(|(x, y)| (x - y).abs() <= 1e-14 * x.abs() + 1e-30),
            (x, y) => x == y,
        };
        let found =
            fitted.zeros.iter().find(is_same).unwrap_or_else(|| panic!("{text}: {zero:?}, {fitted:?}"));
        assert_eq!(found.place, zero.place, "{text}");
        assert!(ray_distance(&found.point, &zero.point) <= found.radius + zero.radius, "{text}");
    }
}

#[test]
fn systems_in_everyday_units_halt_with_the_proved_solutions() {
    for text in [
        "x + y = 70, x y = 1000",
        "x (x - 250)(x - 900)",
        "(x - 640)^2 + (y - 360)^2 = 200^2, y = 300 + x/10",
        "(x - 5e8)^2 + (y + 3e9)^2 = 4, x + y = -2.5e9",
        "x^2 + y^2 = 9e-30, y = 1e-15 + x",
        "(x - 300)^2 + y^2 = 25, (x - 330)^2 + y^2 = 25",
        "p v = 2400, p = 100000 + 4e6 v",
        "3x + 2y = 1200, x - y = 150",
        "(x - 1)(x - 1 - 1e-9)",
        "x^2 = 1e300",
        "y = x^2/500, x = 800",
    ] {
        let report = count(&system(text), &fitted_paper());
        assert_same_zeros(&report, &count(&system(text), &Options::default()), text);
        assert!(report.levels.last().unwrap().level <= 17, "{text}: {:?}", report.fit);
        assert!(automatic(text).is_some(), "{text}");
    }
}

#[test]
fn kappa_before_is_given_unless_double_precision_cannot_show_it() {
    let circles = automatic("(x-795)^2 + (y-332)^2 = 245^2, (x-795)^2 + (y-569)^2 = 327^2").unwrap();
    assert!(circles.kappa_before.unwrap() > 1e6 && circles.kappa_after.unwrap() < 20.0, "{circles:?}");
    assert_eq!(automatic("(x - 1)(x - 1 - 1e-15)").unwrap().kappa_before, None);
}

#[test]
fn a_zero_at_infinity_stays_there() {
    let report = count(&system("x + y = 500, x + y = 900"), &fitted_paper());
    assert_eq!((report.count, report.zeros[0].place), (Some(1), Place::Infinity));
    assert!(ray_distance(&report.zeros[0].point, &Point::unit(&[0.0, 1.0, -1.0])) < 1e-15);
}

#[test]
fn a_system_that_plays_well_is_left_as_typed() {
    for text in
        ["x^2 = 2", "x^2 + y^2 = 1, y = x^2", "x^2 + y^2 = 1, y = 1", "x^2 + y^2 + z^2 = 1, x = y, y = z"]
    {
        assert!(automatic(text).is_none(), "{text}");
    }
}

#[test]
fn a_multiple_zero_is_reported_in_the_user_s_coordinates() {
    let report = count(&system("(x - 400)^2 + (y - 700)^2 = 100^2, y = 800"), &fitted_paper());
    assert_eq!((report.count, report.stopped), (None, Some(Stop::Singular)));
    let (region, touching) = (&report.unresolved[0], Point::unit(&[1.0, 400.0, 800.0]));
    assert!(ray_distance(&region.point, &touching) <= region.radius && region.radius < 0.01);
    assert!((region.affine.as_ref().unwrap()[0] - 400.0).abs() < 5.0);
}

#[test]
fn a_search_box_is_carried_to_the_fit_and_back() {
    let change = CoordinateChange::parse("-30_700_0.5_200").unwrap();
    let fitted = Fitted::new(&system("y = x^2, y = x^2 + 1"), change).unwrap();
    let within = fitted.box_around(50.0);
    let report = fitted.restore(count(&fitted.system, &Options { within, ..Options::default() }));
    assert_eq!(report.status, Status::Complete);
    assert!(report.affine.as_ref().unwrap().complete_within.unwrap() >= 50.0, "{report:?}");
    assert_eq!(fitted.box_around(f64::MAX), None);
}

#[test]
fn a_fit_changes_nothing_that_the_adaptive_method_proves() {
    for (text, is_fitted) in [("x + y = 70, x y = 1000", true), ("x^2 - 2000y^2", false)] {
        let report = count(&system(text), &Options { fit: true, ..Options::default() });
        assert_eq!(report.fit.is_some(), is_fitted);
        assert_eq!(Report { fit: None, ..report }, count(&system(text), &Options::default()));
    }
}
