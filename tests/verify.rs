//! What the checker says: its statement of a proof, and its errors.

use insta::assert_snapshot;
use serde_json::{Value, json};
use zerosphere::verify;

fn stored(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/release/certificates/v1-{name}.json", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

#[test]
fn statements() {
    let names = ["conics", "multiplicities", "near-tangent", "infinity", "tangent", "box", "homogeneous"];
    assert_snapshot!(names.map(|name| format!("## {name}\n{}\n\n", verify(&stored(name)).unwrap())).concat());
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
    ];
    let error = |(name, pointer, value): (&str, &str, Value)| {
        let mut certificate: Value = serde_json::from_slice(&stored(name)).unwrap();
        let change = format!("{name}{pointer} = {value}");
        *certificate.pointer_mut(pointer).unwrap() = value;
        format!("{change}\n{}\n\n", verify(certificate.to_string().as_bytes()).expect_err(&change))
    };
    assert_snapshot!(changes.map(error).concat());
}
