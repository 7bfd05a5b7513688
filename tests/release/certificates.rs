//! Certificates of version 1 verify, with every claim. Between them they use every kind of step.

/// `count`, `affine_count`, `at_infinity`, `complete_within`, `count_within` and `listed`.
type Claims = (Option<usize>, Option<usize>, Option<usize>, Option<f64>, Option<usize>, usize);

const fn complete(affine: usize, at_infinity: usize) -> Claims {
    let count = affine + at_infinity;
    (Some(count), Some(affine), Some(at_infinity), None, None, count)
}

const SAMPLES: [(&str, &str, Claims); 8] = [
    ("conics", "x^2 + 4y^2 = 4, 4x^2 + y^2 = 4", complete(4, 0)),
    ("multiplicities", "(x - 1000)^3 (x^2 - 2000000)", complete(3, 0)),
    ("near-tangent", "x^2 + y^2 = 1, 3x + 4y = 5 - 1e-30", complete(2, 0)),
    ("infinity", "x^2 - 2y^2 = 1, x^2 - 2y^2 + x = 4", complete(2, 2)),
    ("space", "x^2 + y^2 + z^2 = 1, x = y, x + y = 2z", complete(2, 0)),
    ("tangent", "x^2 + y^2 = 1, (y - 1)(y - x)", (None, None, Some(0), Some(0.99), Some(2), 2)),
    ("box", "x^2 = 0.01, y = x", (None, None, None, Some(0.1), Some(2), 2)),
    ("homogeneous", "x^2 + y^2 - z^2, x y", (Some(4), None, None, None, None, 4)),
];

#[test]
fn version_1_still_verifies() {
    for (name, system, claims) in SAMPLES {
        let path = format!("{}/tests/release/certificates/v1-{name}.json", env!("CARGO_MANIFEST_DIR"));
        let v = zerosphere::verify(&std::fs::read(path).unwrap()).expect(name);
        assert_eq!(v.system, system.parse().unwrap(), "{name}");
        // The box's radius is a fraction, which may be rounded either way.
        let radius = v.complete_within.map(|radius| (radius * 1e14).round() / 1e14);
        assert_eq!(
            (v.count, v.affine_count, v.at_infinity, radius, v.count_within, v.listed),
            claims,
            "{name}"
        );
    }
}
