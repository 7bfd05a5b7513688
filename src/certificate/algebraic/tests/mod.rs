//! Forgeries, each of which is sound but for one thing.

mod general;

use dashu_int::IBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_ratio::Relaxed;
use proptest::prelude::{any, prop_assert_eq, proptest};
use proptest::sample::Index;

use super::format::{Certificate, CommonFactor, Integer, Part, Root};
use crate::certificate::format::{Claims, Fraction, terms_of};
use crate::numeric::testing::seeded;
use crate::{Options, Run, Step, System, verify};

const TANGENT: &str = "x^2 + y^2 = 1, (y - 1)(y - x)";
const POINT_AND_CROSSING: &str = "(x^2 + y^2)(x - 1), (x^2 + y^2)(y - 2)";

fn certificate(text: &str) -> Certificate {
    let mut run = Run::new(&text.parse().unwrap(), &Options { certificate: true, ..Options::default() });
    while run.step() != Step::Done {}
    let bytes = run.certificate().unwrap();
    verify(&bytes).unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

#[track_caller]
fn assert_rejected(mut certificate: Certificate, change: impl FnOnce(&mut Certificate), because: &str) {
    change(&mut certificate);
    let error = verify(&certificate.to_bytes()).expect_err("accepted").to_string();
    assert!(error.contains(because), "{error}");
}

/// Makes it a proof about other equations, with no claim of infinity.
fn about(text: &str) -> impl FnOnce(&mut Certificate) {
    move |certificate| {
        certificate.equations = terms_of(&text.parse::<System>().unwrap());
        (certificate.claims.count, certificate.claims.at_infinity) = (None, None);
    }
}

fn integers(list: &[i64]) -> Vec<Integer> {
    list.iter().map(|&x| Integer(x.into())).collect()
}

/// That the one solution is (0, 0), with this multiplicity. Each equation is derived as it stands, and then
/// each of the `further` multiples.
fn only_origin(text: &str, multiplicity: u32, further: &[([u16; 2], usize)]) -> Certificate {
    let multiples = [([0, 0], 0), ([0, 0], 1)].iter().chain(further);
    let derivations: Vec<_> =
        multiples.map(|(exponents, index)| vec![(exponents.to_vec(), *index)]).collect();
    let end = |x: i64| Fraction(Relaxed::from(x));
    let part = Part {
        form: integers(&[1, 0]),
        total: multiplicity as usize,
        roots: vec![Root { lower: end(-1), upper: end(1), multiplicity }],
        q: integers(&[0, 1]),
        v: vec![integers(&[multiplicity.into()]), integers(&[0]), integers(&[0])],
        derivations: Part::packed(&derivations),
    };
    let claims = Claims { affine_count: Some(1), ..Claims::default() };
    let mut certificate = Certificate { claims, parts: vec![part], ..certificate(TANGENT) };
    about(text)(&mut certificate);
    certificate
}

#[test]
fn what_is_verified_is_put_in_words() {
    let words = verify(&certificate(TANGENT).to_bytes()).unwrap().to_string();
    assert!(words.contains("by algebra") && words.contains("exactly 3 real solutions"), "{words}");
    assert!(
        words.contains("(0.707106781186548, 0.707106781186548)") && words.contains("of multiplicity 2"),
        "{words}"
    );
}

#[test]
fn a_basis_of_a_larger_ideal_is_rejected() {
    verify(&only_origin("x, y", 1, &[]).to_bytes()).unwrap();
    assert_rejected(only_origin("x^2 - x, y", 1, &[]), |_| {}, "no other solutions");
    // Bézout's number of solutions proves nothing on a curve.
    assert_rejected(only_origin("x - y, 2x - 2y", 1, &[]), |_| {}, "no other solutions");
    // The ideal is (x, y) modulo each of the checker's first primes. Over ℚ there is also x = 1/p.
    let is_prime = |n: &u64| {
        let ring = ConstDivisor::new((*n).into());
        [2_u8, 3, 5].iter().all(|&base| ring.reduce(base).pow(&(n - 1).into()).residue().is_one())
    };
    let primes = (1..).step_by(2).map(|gap| (1 << 62) - gap).filter(is_prime).map(IBig::from);
    for count in [1, 5, 70] {
        let p: IBig = primes.clone().take(count).product();
        assert!(verify(&only_origin(&format!("x ({p} x - 1), y"), 1, &[]).to_bytes()).is_err(), "{count}");
    }
    assert_rejected(
        certificate("x^2 + y^2 = 1, y = 1"),
        about("x^2 + y^2 = 1, (y - 1)(y - x)"),
        "does not show",
    );
}

#[test]
fn a_form_that_does_not_separate_is_rejected() {
    let border = [([1, 0], 1), ([0, 1], 0), ([0, 2], 0)];
    verify(&only_origin("x, y^3", 3, &border).to_bytes()).unwrap();
    // x is 0 at all three solutions, and their mean is one of them.
    assert_rejected(only_origin("x, y^3 - y", 3, &border), |_| {}, "has the solutions given");
    assert_rejected(certificate(TANGENT), |c| c.parts[0].form[0].0 += 1, "has the solutions given");
}

#[test]
fn a_dropped_or_invented_root_is_rejected() {
    let claim =
        |c: &mut Certificate, count| (c.claims.count, c.claims.affine_count) = (Some(count), Some(count));
    for index in 0..3 {
        let drop = |c: &mut Certificate| {
            c.parts[0].roots.remove(index);
            claim(c, 2);
        };
        assert_rejected(certificate(TANGENT), drop, "a real root is not listed");
    }
    assert_rejected(
        certificate(TANGENT),
        |c| c.parts[0].roots[1] = c.parts[0].roots[0].clone(),
        "not in order",
    );
    let moved = |c: &mut Certificate| {
        let root = &mut c.parts[0].roots[2];
        (root.lower.0, root.upper.0) = (1_000_000.into(), 2_000_000.into());
    };
    assert_rejected(certificate(TANGENT), moved, "not shown to exist");
    assert_rejected(certificate(TANGENT), |c| claim(c, 4), "where there are 3");
}

#[test]
fn a_wrong_multiplicity_is_rejected() {
    assert_rejected(certificate(TANGENT), |c| c.parts[0].roots[0].multiplicity += 1, "its multiplicity");
    // The same solutions and total, with the multiplicities the other way round.
    let swapped = certificate("x^2 (x - 1), y").parts.remove(0);
    let graft =
        |c: &mut Certificate| c.parts[0] = Part { derivations: c.parts[0].derivations.clone(), ..swapped };
    assert_rejected(certificate("x (x - 1)^2, y"), graft, "has the solutions given");
    let doubled = |c: &mut Certificate| {
        c.parts[0].v.iter_mut().flatten().for_each(|c| c.0 *= 2);
        c.parts[0].roots.iter_mut().for_each(|root| root.multiplicity *= 2);
    };
    assert_rejected(certificate(TANGENT), doubled, "has the solutions given");
    assert_rejected(certificate("y = x^2, x y = 1, z x = 1 + y"), doubled, "has a multiplicity");
}

#[test]
fn an_algebra_larger_than_the_quotient_is_rejected() {
    // The leading monomials x and xy leave y free, and the true multiplicity is 2, not 3.
    assert_rejected(only_origin("x, x y + y^2", 3, &[([0, 1], 0)]), |_| {}, "does not show");
}

#[test]
fn a_claim_beyond_the_proof_is_rejected() {
    assert_rejected(certificate("y = x^2, y = x^3"), |c| c.claims.at_infinity = Some(0), "at infinity");
    assert_rejected(certificate("y = x^2, y = x^3"), |c| c.claims.count = Some(2), "at infinity");
    assert_rejected(certificate(TANGENT), |c| c.claims.count_within = Some(2), "no claim of a box");
    assert_rejected(
        certificate("x^2 + y^2 - z^2, y - z"),
        |c| c.hyperplane = Some(integers(&[1, 0, 0])),
        "does not show",
    );
}

#[test]
fn a_forged_common_factor_is_rejected() {
    let honest = || certificate(POINT_AND_CROSSING);
    assert_rejected(honest(), about("(x^2 + y^2)(x - 1), (x^2 + y^2)(y - 3)"), "is not the equation");
    assert_rejected(honest(), |c| drop(c.parts.pop()), "wrong number of parts");
    // A pair of lines has the same one critical point, of the same multiplicity.
    let lines = |c: &mut Certificate| {
        about("(x^2 - y^2)(x - 1), (x^2 - y^2)(y - 2)")(c);
        c.common_factor.as_mut().unwrap().factors[0].0 =
            terms_of(&"vars: x, y\nx^2 - y^2, y".parse().unwrap()).remove(0);
    };
    assert_rejected(honest(), lines, "infinitely many real zeros");
}

#[test]
fn a_small_file_cannot_fill_the_memory() {
    let nothing = Part::packed(&vec![Vec::new(); 3_000_000]);
    assert_rejected(certificate(TANGENT), |c| c.parts[0].derivations = nothing, "too large");
    let series = |j: usize| {
        (0..1000)
            .map(|k| (Fraction(Relaxed::ONE), (0..2).map(|i| if i == j { k } else { 0 }).collect()))
            .collect()
    };
    let wide = |c: &mut Certificate| {
        c.equations[0][0].1 = vec![2000, 0];
        c.common_factor = Some(CommonFactor { factors: vec![(series(0), 1)], cofactors: vec![series(1); 2] });
    };
    assert_rejected(certificate(POINT_AND_CROSSING), wide, "product is too long");
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_changed_byte_is_rejected_or_changes_no_count(which in 0..3_usize, place in any::<Index>(), byte in b'+'..=b'9') {
        static FILES: std::sync::LazyLock<[Vec<u8>; 3]> =
            std::sync::LazyLock::new(|| [TANGENT, POINT_AND_CROSSING, "x^2 + y^2 - z^2, y - z"].map(|text| certificate(text).to_bytes()));
        let mut bytes = FILES[which].clone();
        *place.get_mut(&mut bytes) = byte;
        if let Ok(verified) = verify(&bytes) {
            let report = crate::count(&verified.system, &Options::default());
            let solutions = report.affine.map_or(report.count, |affine| affine.count);
            prop_assert_eq!(Some(verified.listed), solutions);
        }
    }
}
