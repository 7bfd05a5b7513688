//! What the checker says: its statement of a proof, and its errors.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use insta::assert_snapshot;
use serde_json::{Value, json};
use zerosphere::{CertificateError, Options, Run, Step, Verified, VerifyOptions, verify, verify_with};

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/release/certificates/v1-{name}.json", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn written(text: &str) -> Vec<u8> {
    let mut options = Options::default();
    options.certificate = true;
    let mut run = Run::new(&text.parse().unwrap(), &options);
    while run.step() != Step::Done {}
    run.certificate().unwrap()
}

fn changed(bytes: &[u8], changes: &[(&str, Value)]) -> Result<Verified, CertificateError> {
    let mut certificate: Value = serde_json::from_slice(bytes).unwrap();
    for (pointer, value) in changes {
        *certificate.pointer_mut(pointer).unwrap() = value.clone();
    }
    verify(certificate.to_string().as_bytes())
}

#[track_caller]
fn assert_says(verified: &Verified, words: &str) {
    assert!(verified.to_string().contains(words), "{verified}");
}

#[test]
fn statements() {
    let names = ["conics", "multiplicities", "near-tangent", "infinity", "tangent", "box", "homogeneous"];
    assert_snapshot!(names.map(|name| format!("## {name}\n{}\n\n", verify(&stored(name)).unwrap())).concat());
}

#[test]
fn statements_about_general_systems() {
    let texts = [
        "sqrt(2 + sqrt(2 + r)) = r, r > 0",
        "x/(y - 1) = abs(x), y^2 = 4y, x <= 0, y != 0",
        "cbrt(x) = x^(1/4)",
        "vars: \u{445}\nsqrt(\u{445}) = -1",
    ];
    assert_snapshot!(
        texts.map(|text| format!("## {text}\n{}\n\n", verify(&written(text)).unwrap())).concat()
    );
}

#[test]
fn errors() {
    let changes = [
        ("conics", "/format", json!("other")),
        ("conics", "/version", json!(999)),
        ("conics", "/variables", json!(["x"])),
        ("conics", "/variables/0", json!("x + 1")),
        ("conics", "/equations/0/0/0", json!("0")),
        ("conics", "/equations/0/0/0", json!("7")),
        ("conics", "/equations/0/0/1", json!([5000, 0])),
        ("conics", "/scale", json!([0])),
        ("conics", "/scale/1", json!(i32::MAX)),
        ("conics", "/tree", json!("?")),
        ("conics", "/tree", json!("AAAA")),
        // No steps at all.
        ("conics", "/tree", json!("AwA=")),
        ("conics", "/claims/count", json!(3)),
        ("conics", "/zeros/0/radius/0", json!("0")),
        ("conics", "/zeros/0/exact", json!(["1", "1", "1"])),
        ("infinity", "/claims/at_infinity", json!(0)),
        ("multiplicities", "/factors/0/1", json!(9)),
        ("multiplicities", "/zeros/0/multiplicity", json!(2)),
        ("homogeneous", "/claims/affine_count", json!(4)),
        ("tangent", "/claims/count", json!(2)),
        ("tangent", "/claims/complete_within", json!("1")),
        ("tangent", "/claims/unresolved", json!([])),
        ("tangent", "/claims/unresolved", json!([{ "point": [1], "radius": 2 }])),
        ("conics", "/variables/0", json!("x".repeat(257))),
    ];
    let error = |(name, pointer, value): (&str, &str, Value)| {
        let change = format!("{name}{pointer} = {value}");
        format!("{change}\n{}\n\n", changed(&stored(name), &[(pointer, value)]).expect_err(&change))
    };
    assert_snapshot!(changes.map(error).concat());
}

#[test]
fn a_zero_has_only_the_digits_that_its_box_proves() {
    let in_box = |text: &str, centre: &str, radius: &str| {
        let zero =
            json!({ "face": 0, "centre": [centre], "radius": [radius], "rows": [["1"]], "multiplicity": 1 });
        // The tree is `Open` for each face.
        let changes = [
            ("/zeros/0", zero),
            ("/claims", json!({})),
            ("/scale", json!([0, 0])),
            ("/tree", json!("Y2cHAA==")),
        ];
        changed(&written(text), &changes).unwrap()
    };
    assert_says(&in_box("x - 1", "1000", "1999/2"), "\n  (1000 ± 1000)");
    assert_says(&in_box("x - 1", "1001/1000", "1/500"), "\n  (1.001 ± 0.002)");
    assert_says(&in_box("x - 1e-30", "0", "1/100000000000000000000"), "\n  (0 ± 1e-20)");
    assert_says(&in_box("x", "0", "1/100000000000000000000"), "\n  (0)");
    assert_says(&verify(&written("x^2 = 2e900")).unwrap(), "\n  (1.4142135623731e450)");
    assert_says(&verify(&written("3x = 1e-400")).unwrap(), "\n  (3.33333333333333e-401)");
}

#[test]
fn a_name_that_no_input_has_is_quoted_everywhere() {
    for (name, shown) in [("x²", r#""x\u{b2}""#), ("xⁿ", r#""x\u{207f}""#), ("x+1", r#""x\u{2b}1""#)] {
        let verified = changed(&written("x + 1"), &[("/variables/0", json!(name))]).unwrap();
        assert_says(&verified, &format!("\n  {shown} + 1 = 0"));
        let text = verified.system.to_string();
        assert_eq!(text, format!("vars: {shown}\n{shown} + 1 = 0"));
        assert!(text.parse::<zerosphere::System>().is_err(), "{text}");
    }
}

#[test]
fn every_name_of_the_reader_verifies_and_a_doubtful_one_is_printed_in_quotes() {
    for (name, shown) in [
        ("_y", "_y"),
        ("y[1,2]", "y[1,2]"),
        ("θ_1", "θ_1"),
        ("ℓ", r#""\u{2113}""#),
        ("\u{445}", r#""\u{445}""#),
        ("x\u{3164}", r#""x\u{3164}""#),
        ("x\u{30fc}1", r#""x\u{30fc}1""#),
        ("\u{5d0}", r#""\u{5d0}""#),
    ] {
        let text = format!("vars: x, {name}\nx - {name} = 1\nx + {name} = 3");
        let verified = verify(&written(&text)).unwrap();
        assert_eq!(verified.system, text.parse().unwrap());
        assert_says(&verified, &format!("\n  x - {shown} - 1 = 0"));
    }
}

#[test]
fn a_region_holds_as_printed() {
    let with = |regions| changed(&stored("tangent"), &[("/claims/unresolved", regions)]).unwrap();
    let beside_everything =
        json!([{ "point": [1, 0, 0], "radius": 1e-9 }, { "point": [0, 1, 0], "radius": 2 }]);
    assert!(!with(beside_everything).to_string().contains("rad"));
    // The shortest decimals of these two doubles are not in their ratio.
    let tiny = json!([{ "point": [5e-324, 0, 4.4e-323], "radius": 1 }]);
    assert_says(&with(tiny), "within 1.1 rad of ±(4.94065645841247e-324, 0, 4.44659081257122e-323)");
}

#[test]
fn the_radius_and_the_count_of_a_box_hold_together() {
    let huge = format!("1{}", "0".repeat(400));
    for (radius, expected) in [
        ("1/10", (0.1, 1)),
        ("1/3", (0.3333333333333333, 1)),
        ("99999999999999999999/100000000000000000000", (0.9999999999999999, 1)),
        // The double 0.1 is above this, and the box of the next one down misses the zero.
        ("10000000000000000001/100000000000000000000", (0.09999999999999999, 0)),
        (&huge, (f64::MAX, 1)),
    ] {
        let claims = json!({ "complete_within": radius, "count_within": 1 });
        let verified = changed(&written("10x = 1"), &[("/claims", claims)]).unwrap();
        assert_eq!(verified.complete_within.zip(verified.count_within), Some(expected), "{radius}");
        assert_says(
            &verified,
            &format!("exactly 1 real solution with every coordinate in [-{radius}, {radius}]"),
        );
    }
}

#[test]
fn a_small_file_gets_little_work() {
    let slow = include_bytes!("common/slow-certificate.json");
    let is_work =
        |error| matches!(error, CertificateError::OverBudget(reason) if reason.contains("more work"));
    let mut options = VerifyOptions::default();
    options.timeout = None;
    let polls = RefCell::new(0);
    assert!(is_work(verify_with(slow, &options, |_| *polls.borrow_mut() += 1).unwrap_err()));

    // With the limit lifted, the check goes past the point where it was given up.
    let cancel = Arc::new(AtomicBool::new(false));
    (options.limit_work, options.cancel) = (false, Some(Arc::clone(&cancel)));
    let count_down = |_| cancel.store(polls.replace_with(|left| *left - 1) == 0, Ordering::Relaxed);
    assert_eq!(verify_with(slow, &options, count_down).unwrap_err(), CertificateError::Cancelled);
}

#[test]
fn a_check_keeps_to_its_time_and_tells_its_progress() {
    let (bytes, shares) = (written("x^200 = 2"), RefCell::new(Vec::new()));
    let mut options = VerifyOptions::default();
    options.timeout = Some(Duration::ZERO);
    let error = verify_with(&bytes, &options, |_| {}).unwrap_err();
    assert_eq!(error, CertificateError::OverBudget("the time ran out".to_owned()));

    options.timeout = None;
    verify_with(&bytes, &options, |share| shares.borrow_mut().push(share)).unwrap();
    let shares = shares.into_inner();
    assert!(shares.is_sorted() && shares[0] == 0.0, "{shares:?}");
    assert!((0.2..=1.0).contains(shares.last().unwrap()), "{shares:?}");
}
