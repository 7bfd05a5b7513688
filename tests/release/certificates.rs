//! Certificates of each version verify, with every claim. Between them they use every kind of step and reduction.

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

const ALGEBRAIC_SAMPLES: [(&str, &str, Claims); 7] = [
    ("tangent", "x^2 + y^2 = 1, (y - 1)(y - x)", complete(3, 0)),
    ("infinity", "y = x^2, y = x^3 - 1", (None, Some(1), None, None, None, 1)),
    ("homogeneous", "x^2 + y^2 - z^2, y - z", (Some(1), None, None, None, None, 1)),
    ("common-factor", "(x^2 + y^2)(x - 1), (x^2 + y^2)(y - 2)", (None, Some(2), None, None, None, 2)),
    ("radicals", "sqrt(x + 2) = abs(x), cbrt(y) = x, x >= -1", (None, Some(2), None, None, None, 2)),
    (
        "divisor",
        "x (x + y - 2)/(y - 3) = 0, x (x - y) = 0, x != 0, y > 0",
        (None, Some(1), None, None, None, 1),
    ),
    (
        "combinations",
        "vars: x, y\nx (x - 1) = 0, x (y - 2) = 0, (x - 1) (y^2 - 3) = 0, (y - 2) (y^2 - 3) x = 0",
        (None, Some(3), None, None, None, 3),
    ),
];

#[test]
fn version_1_still_verifies() {
    assert_verify(1, &SAMPLES);
}

#[test]
fn version_2_still_verifies() {
    assert_verify(2, &ALGEBRAIC_SAMPLES);
}

fn assert_verify(version: u32, samples: &[(&str, &str, Claims)]) {
    for &(name, system, claims) in samples {
        let path =
            format!("{}/tests/release/certificates/v{version}-{name}.json", env!("CARGO_MANIFEST_DIR"));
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
