//! Certificates as each version of the format wrote them. The files must never be rewritten.

#[test]
fn version_1_still_verifies() {
    let samples = [
        ("conics", "x^2 + 4y^2 = 4, 4x^2 + y^2 = 4", Some(4), "exactly 4 real solutions"),
        ("multiplicities", "(x - 1000)^3 (x^2 - 2000000)", Some(3), "(1000), of multiplicity 3"),
        ("near-tangent", "x^2 + y^2 = 1, 3x + 4y = 5 - 1e-30", Some(2), "exactly 2 real solutions"),
        ("infinity", "x^2 - 2y^2 = 1, x^2 - 2y^2 + x = 4", Some(4), "exactly 2 real zeros at infinity"),
        ("tangent", "x^2 + y^2 = 1, (y - 1)(y - x)", None, "at least 2 real projective zeros"),
        ("box", "x^2 = 0.01, y = x", None, "exactly 2 real solutions with every coordinate in [-1/10, 1/10]"),
        ("homogeneous", "x^2 + y^2 - z^2, x y", Some(4), "exactly 4 real projective zeros"),
    ];
    for (name, system, count, words) in samples {
        let path = format!("{}/tests/certificates/v1-{name}.json", env!("CARGO_MANIFEST_DIR"));
        let verified = zerosphere::verify(&std::fs::read(path).unwrap()).unwrap();
        assert_eq!((&verified.system, verified.count), (&system.parse().unwrap(), count), "{name}");
        assert!(verified.to_string().contains(words), "{verified}");
    }
}
