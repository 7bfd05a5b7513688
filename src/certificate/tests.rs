use std::sync::LazyLock;

use dashu_int::IBig;
use dashu_ratio::Relaxed;
use proptest::prelude::{any, prop_assert, proptest};
use proptest::sample::Index;
use rand::prelude::*;

use super::format::{Fraction, Number, Step};
use super::*;
use crate::{Options, System};

const CONICS: &str = "x^2 + 4y^2 = 4, 4x^2 + y^2 = 4";
const TANGENT: &str = "x^2 + y^2 = 1, (y - 1)(y - x)";

fn check(certificate: &Certificate) -> Checked<Verified> {
    verify(&certificate.to_bytes())
}

/// The subdivision's alone, which is of version 1 whatever the system.
fn certificate_with(text: &str, within: Option<f64>) -> Certificate {
    let options = Options { certificate: true, within, ..Options::default() };
    let bytes = crate::count::adaptive::subdivision_certificate(&text.parse::<System>().unwrap(), &options);
    let certificate = serde_json::from_slice(&bytes).unwrap();
    check(&certificate).unwrap();
    certificate
}

fn certificate(text: &str) -> Certificate {
    certificate_with(text, None)
}

fn steps(certificate: &Certificate) -> Vec<Step> {
    let bytes = certificate.steps().unwrap();
    let mut rest = &bytes[..];
    std::iter::from_fn(|| (!rest.is_empty()).then(|| Step::take(&mut rest).unwrap())).collect()
}

fn with_steps(certificate: &Certificate, steps: &[Step]) -> Certificate {
    let (mut changed, mut bytes) = (certificate.clone(), Vec::new());
    steps.iter().for_each(|step| step.put(&mut bytes));
    changed.set_steps(&bytes);
    changed
}

#[track_caller]
fn assert_rejected(certificate: &Certificate, change: impl FnOnce(&mut Certificate), because: &str) {
    let mut changed = certificate.clone();
    change(&mut changed);
    let error = verify(&changed.to_bytes()).expect_err("accepted").to_string();
    assert!(error.contains(because), "{error}");
}

fn claim(certificate: &mut Certificate, count: usize) {
    (certificate.claims.count, certificate.claims.affine_count) = (Some(count), Some(count));
}

fn fraction(above: i64, below: u64) -> Fraction {
    Fraction(Relaxed::from_parts(above.into(), below.into()))
}

#[test]
fn a_dropped_cell_is_noticed() {
    let whole = certificate("4x^3 - 3x = y, 4y^3 - 3y = x");
    let all = steps(&whole);
    let leaves =
        (0..all.len()).filter(|&k| matches!(all[k], Step::Exclude(_) | Step::Empty | Step::Zero { .. }));
    assert!(leaves.clone().count() > 8);
    for k in leaves {
        assert!(check(&with_steps(&whole, &[&all[..k], &all[k + 1..]].concat())).is_err());
        assert_rejected(
            &with_steps(&whole, &[&all[..k], &[Step::Open], &all[k + 1..]].concat()),
            |_| {},
            "rejected",
        );
    }
    assert_rejected(&with_steps(&whole, &[all, vec![Step::Empty]].concat()), |_| {}, "left over");
}

#[test]
fn a_dropped_zero_is_noticed() {
    let whole = certificate(CONICS);
    let drop = |certificate: &mut Certificate| {
        certificate.zeros.pop();
        claim(certificate, 3);
    };
    assert_rejected(&whole, drop, "not the listed one");
    let one = || Number(vec![1], 0);
    for (stand_in, because) in
        [(Step::Exclude(vec![one(), one()]), "exclusion"), (Step::Empty, "leave something")]
    {
        let hide =
            |step: Step| if matches!(step, Step::Zero { index: 3, .. }) { stand_in.clone() } else { step };
        assert_rejected(
            &with_steps(&whole, &steps(&whole).into_iter().map(hide).collect::<Vec<_>>()),
            drop,
            because,
        );
    }
}

#[test]
fn a_doubled_or_invented_zero_is_noticed() {
    for (shift, because) in [(0, "distinct"), (1, "exist")] {
        let add = |certificate: &mut Certificate| {
            let mut zero = certificate.zeros[0].clone();
            zero.centre[0].0 += fraction(shift, 1000).0;
            certificate.zeros.push(zero);
            claim(certificate, 5);
        };
        assert_rejected(&certificate(CONICS), add, because);
    }
}

#[test]
fn a_zero_doubled_on_another_face_is_noticed() {
    // (1, 1) is on all three faces. Swapping X0 and x maps the system to itself.
    let double = |certificate: &mut Certificate| {
        let mut zero = certificate.zeros[0].clone();
        zero.face = (zero.face + 1) % 2;
        certificate.zeros.push(zero);
        claim(certificate, 2);
    };
    assert_rejected(&certificate("x - 1"), double, "distinct");
}

#[test]
fn a_changed_count_is_noticed() {
    let hyperbolas = certificate("x^2 - 2y^2 = 1, x^2 - 2y^2 + x = 4");
    assert_rejected(&hyperbolas, |c| c.claims.count = Some(3), "claims 3 zeros in all");
    assert_rejected(&hyperbolas, |c| c.claims.affine_count = Some(4), "claims 4 zeros off infinity");
    assert_rejected(&hyperbolas, |c| c.claims.at_infinity = Some(0), "claims 0 zeros at infinity");
    assert_rejected(&certificate("(x - 1)^3 (x + 2)"), |c| c.zeros[0].multiplicity = 2, "multiplicity");
    assert_rejected(&certificate("(x - 1)^3 (x + 2)"), |c| c.factors.truncate(1), "product");
}

#[test]
fn a_changed_system_is_noticed() {
    let pairs = [
        (CONICS, "x^2 + 4y^2 = 4, 4x^2 + y^2 = 17"),
        ("x^2 + y^2 = 1, y = 1 + 1e-30", "x^2 + y^2 = 1, y = 1 - 1e-30"),
        ("x^2 + y^2 = 1, y = 1 - 1e-30", "x^2 + y^2 = 1, y = 1 + 1e-30"),
        ("x^2 + 1", "x^2 - 1"),
        ("x + y = 1, x + y = 2", "x + y = 1, x + (1 + 1e-90)y = 2"),
    ];
    for (original, other) in pairs {
        assert_rejected(&certificate(original), |c| c.equations = certificate(other).equations, "rejected");
    }
}

#[test]
fn a_partial_certificate_cannot_claim_more() {
    let tangent = certificate(TANGENT);
    assert_rejected(&tangent, |c| claim(c, 2), "leaves a cell open");
    assert_rejected(&tangent, |c| c.claims.complete_within = Some(fraction(1, 1)), "meets the box");
    assert_rejected(&tangent, |c| c.claims.count_within = Some(1), "in the box");
    assert_rejected(
        &tangent,
        |c| c.claims.unresolved.as_mut().unwrap()[0].point[1] = 1e-9,
        "none of the unresolved",
    );
    assert_rejected(&tangent, |c| c.claims.unresolved = Some(Vec::new()), "none of the unresolved");
    assert_rejected(
        &certificate("y = x^2, y = x^2 + x"),
        |c| c.claims.at_infinity = Some(0),
        "reaches infinity",
    );
    assert_rejected(
        &certificate_with(CONICS, Some(0.5)),
        |c| c.claims.complete_within = Some(fraction(9, 10)),
        "box",
    );
}

#[test]
fn a_name_cannot_change_the_printed_system() {
    for name in ["x + 1", "y", "", "x\n", "x[1] - y[2]"] {
        assert_rejected(&certificate(CONICS), |c| c.variables[0] = name.to_owned(), "names");
    }
}

#[test]
fn damage_gets_an_error_or_leaves_a_valid_proof() {
    let (whole, mut rng) = (certificate(CONICS), SmallRng::seed_from_u64(1));
    let (file, mut rejected) = (whole.to_bytes(), 0);
    assert!((0..file.len() - 2).step_by(37).all(|length| verify(&file[..length]).is_err()));
    for _ in 0..400 {
        let (mut changed, mut bytes) = (whole.clone(), whole.steps().unwrap());
        *bytes.choose_mut(&mut rng).unwrap() ^= 1 << rng.random_range(0..8);
        changed.set_steps(&bytes);
        match check(&changed) {
            Ok(verified) => assert_eq!(verified.count, Some(4)),
            Err(_) => rejected += 1,
        }
    }
    assert!(rejected > 100);
    assert_rejected(&whole, |c| c.version = 3, "newer");
    assert_rejected(&whole, |c| c.scale[1] = i32::MAX, "too large");
}

/// The tests on a box are tried with false claims, which no solver would make.
#[test]
fn no_combination_excludes_a_zero_or_isolates_two() {
    let options = VerifyOptions::from_seconds(Some(f64::INFINITY));
    let meter = Meter::new(0, &options, &|_| {});
    let forms = Forms::new(&certificate("(x - y)(3x + y - 1), (4y - 1)(2x + 1)"), &meter).unwrap();
    let zeros = [[(1, 4), (1, 4)], [(-1, 2), (-1, 2)], [(-1, 2), (5, 2)]]
        .map(|zero| zero.map(|(p, q)| fraction(p, q).0));
    let charts = Charts::new(&forms);
    let (chart, mut rng) = (charts.get(0, &meter).unwrap(), SmallRng::seed_from_u64(2));
    let whole = interval::ExactInterval::centred(&Relaxed::ZERO, &Relaxed::ONE);
    let (mut excluded, mut isolated) = (0, 0);
    for _ in 0..4000 {
        let radius = fraction(1, 1 << rng.random_range(0..6)).0;
        let near = zeros.choose(&mut rng).unwrap();
        let sides = near.each_ref().map(|x| {
            interval::ExactInterval::centred(
                &(x + fraction(rng.random_range(-8..=8), 4).0 * &radius),
                &radius,
            )
        });
        let holds = |zero: &&[Relaxed; 2]| {
            sides.iter().zip(*zero).all(|(side, x)| side.contains(&interval::ExactInterval::point(x.clone())))
        };
        let inside: Vec<_> = zeros.iter().filter(holds).collect();
        let expansion = expansion::BoxExpansion::new(chart, &chart.equations, &sides, &meter).unwrap();
        let rows: Vec<Vec<IBig>> =
            (0..2).map(|_| (0..2).map(|_| rng.random_range(-3..=3).into()).collect()).collect();
        if expansion.excludes(&rows[0], 0, &whole).unwrap() {
            assert!(inside.is_empty());
            excluded += 1;
        }
        if expansion.isolates(&rows).unwrap() {
            // (1/4, 1/4) is a double zero.
            assert!(inside.len() == 1 && *inside[0] != zeros[0]);
            isolated += 1;
        }
    }
    assert!(excluded > 100 && isolated > 0, "{excluded} {isolated}");
}

/// The proof that two conics cross four times, but with one zero struck from its list and its claims.
static FORGERY: LazyLock<Certificate> = LazyLock::new(|| {
    let mut forgery = certificate(CONICS);
    forgery.zeros.pop();
    claim(&mut forgery, 3);
    forgery
});

/// Changes the step at `place`, by one of six kinds of edit.
fn mutate(steps: &mut Vec<Step>, kind: u8, [place, other]: [usize; 2], value: u8) {
    match (kind, &mut steps[place]) {
        (0, _) => drop(steps.remove(place)),
        (1, _) => steps.swap(place, other),
        (2, _) => steps[place] = steps[other].clone(),
        (3, _) => steps.insert(place, steps[other].clone()),
        (4, Step::Trim { at, .. } | Step::Split { at, .. }) => *at = Number(vec![value], -6),
        (4, Step::Zero { index, .. }) => *index = u32::from(value % 3),
        (_, step) => *step = Step::Exclude(vec![Number(vec![value], 0), Number(vec![1], 0)]),
    }
}

proptest! {
    #![proptest_config(crate::numeric::testing::seeded(256))]

    /// Each step that meets the missing zero is edited first, so that the forgery has a chance.
    #[test]
    fn no_edit_of_the_steps_proves_a_false_count(
        cover in (0..6u8, any::<Index>(), any::<u8>()),
        edits in proptest::collection::vec((0..6u8, any::<Index>(), any::<Index>(), any::<u8>()), 0..3),
    ) {
        let mut steps = steps(&FORGERY);
        let (kind, other, value) = cover;
        for place in (0..steps.len()).rev() {
            if matches!(steps[place], Step::Zero { index: 3, .. }) {
                let other = other.index(steps.len());
                mutate(&mut steps, kind, [place, other], value);
            }
        }
        for (kind, place, other, value) in edits {
            let places = [place, other].map(|index| index.index(steps.len()));
            mutate(&mut steps, kind, places, value);
        }
        prop_assert!(check(&with_steps(&FORGERY, &steps)).is_err());
    }
}
