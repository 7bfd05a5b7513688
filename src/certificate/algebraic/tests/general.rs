//! Forgeries about general systems. Where only a sign changes, the proof of the candidates still holds, and the
//! checker must find the new count itself.

use std::sync::Arc;

use proptest::prelude::{any, prop_assert_eq, proptest};
use proptest::sample::{Index, select};

use super::super::format::{Certificate, General};
use super::{assert_rejected, certificate, integers};
use crate::certificate::format::{Fraction, Term};
use crate::certificate::forms::{Form, product};
use crate::certificate::meter::Meter;
use crate::numeric::testing::seeded;
use crate::poly::{Allowance, Polynomial};
use crate::{CertificateError, Options, System, VerifyOptions, count, verify};

fn general(certificate: &mut Certificate) -> &mut General {
    certificate.general.as_mut().unwrap()
}

/// From coefficients and their exponents.
fn terms<const N: usize>(list: &[(&str, [u16; N])]) -> Vec<Term> {
    list.iter()
        .map(|(c, exponents)| (Fraction::try_from((*c).to_owned()).unwrap(), exponents.to_vec()))
        .collect()
}

/// The change makes the claim false, and the checker accepts the true one.
#[track_caller]
fn assert_recounted(text: &str, change: impl FnOnce(&mut Certificate), count: usize) {
    let mut changed = certificate(text);
    change(&mut changed);
    assert_rejected(changed.clone(), |_| {}, &format!("where there are {count}"));
    changed.claims.affine_count = Some(count);
    assert_eq!(verify(&changed.to_bytes()).unwrap().listed, count);
}

fn relation(index: usize, relation: &str) -> impl FnOnce(&mut Certificate) {
    move |c| general(c).inequalities[index].1 = relation.to_owned()
}

#[test]
fn the_system_and_its_count_are_the_questions() {
    for (text, solutions) in [
        ("sqrt(x + 2) = x", 1),
        ("x^2 = 2, x >= sqrt(2)", 1),
        ("x^2 = 2, x > sqrt(2)", 0),
        ("1/(s^2 - 4) + s = 1/(s^2 - 4) + 2", 0),
        ("cbrt(x) = x", 3),
        ("abs(x/3 - 1/2) = x/7", 2),
        ("sqrt(x - 1) + sqrt(1 - x) = 0", 1),
        ("sqrt(2 + sqrt(2 + x)) = x", 1),
        ("vars: x, y\nx^2 + y^2 = 3, x y = 1, x^2 - y^2 = sqrt(5)", 2),
        ("x (x + y - 2) = 0, x (x - y) = 0, x != 0", 1),
        ("vars: x\nx^2 = 2, x - x = 0", 2),
        ("x^2 + y^2 = 1, y = 1, x >= 0", 1),
    ] {
        let verified = verify(&certificate(text).to_bytes()).unwrap();
        assert_eq!(verified.system, text.parse::<System>().unwrap(), "{text}");
        let claims = (verified.affine_count, verified.listed, verified.count, verified.at_infinity);
        assert_eq!(claims, (Some(solutions), solutions, None, None), "{text}");
    }
}

#[test]
fn a_changed_condition_is_rejected() {
    // Both solutions are on the edge, at irrational points.
    const ON_THE_EDGE: &str = "x^2 + y^2 = 4, x = y, x y >= 2";
    assert_recounted(ON_THE_EDGE, relation(0, ">"), 0);
    assert_recounted(ON_THE_EDGE, relation(0, "!="), 0);
    assert_recounted("x^3 = 2x, x >= 0", relation(0, ">"), 1);
    assert_recounted("x^3 = 2x, x > 0", relation(0, ">="), 2);
    assert_recounted("x^3 = 2x, x > 0", relation(0, "!="), 2);
    let moved = |by: &str| {
        let edge = terms(&[("1", [1, 1]), (by, [0, 0])]);
        move |c: &mut Certificate| general(c).inequalities[0].0 = edge
    };
    let zeros = "0".repeat(500);
    assert_recounted(ON_THE_EDGE, moved(&format!("-2{zeros}1/1{zeros}0")), 0);
    let inside = |c: &mut Certificate| {
        moved(&format!("-2{zeros}0/1{zeros}1"))(c);
        relation(0, ">")(c);
    };
    assert_recounted("x^2 + y^2 = 4, x = y, x y >= 3", inside, 2);
    assert_recounted("x^2 = 2, x >= 0", |c| general(c).inequalities.clear(), 2);
}

#[test]
fn a_changed_divisor_is_rejected() {
    let divisor = |f: Vec<Term>| move |c: &mut Certificate| general(c).divisors.push(f);
    assert_recounted("x^3 = 2x, x >= -5", divisor(terms(&[("1", [2]), ("-2", [0])])), 1);
    assert_recounted("x^3 = 2x, x >= -5", divisor(Vec::new()), 0);
    // The pole at 1 is moved to 3, which makes 1 a solution.
    let mut moved = certificate("(x^2 - 1)/(x - 1) = 0");
    general(&mut moved).divisors[0] = terms(&[("1", [1]), ("-3", [0])]);
    assert!(verify(&moved.to_bytes()).is_err());
}

#[test]
fn a_changed_root_is_rejected() {
    let kind = |kind: &'static str| move |c: &mut Certificate| general(c).radicals[0].1 = kind.to_owned();
    let negated = |c: &mut Certificate| {
        c.equations[0].iter_mut().filter(|term| term.1[1] == 1).for_each(|term| term.0.0 = -term.0.0.clone());
    };
    assert_rejected(certificate("sqrt(x + 2) = x, x >= 0"), negated, "does not show");
    // With the candidates of the negative root too, the proof holds and the count does not.
    let mirrored = |c: &mut Certificate| {
        c.parts = certificate("-sqrt(x + 2) = x, x >= 0").parts;
        c.equations = certificate("-sqrt(x + 2) = x, x >= 0").equations;
    };
    assert_recounted("sqrt(x + 2) = x, x >= 0", mirrored, 0);
    assert_rejected(certificate("cbrt(x) = x"), kind("root 2"), "does not show");
    assert_rejected(certificate("abs(x) = 2"), kind("root 2"), "does not show");
    // |x| and √(x²) have one equation, and so have their candidates.
    let mut same = certificate("abs(x) = 2");
    general(&mut same).radicals[0] = (terms(&[("1", [2, 0])]), "root 2".to_owned());
    assert_eq!(verify(&same.to_bytes()).unwrap().affine_count, Some(2));
    for unknown in ["root 1", "root 0", "root -2", "sqrt", "root 2 "] {
        assert_rejected(certificate("cbrt(x) = x"), kind(unknown), "no known kind");
    }
    assert_rejected(certificate("cbrt(x) = x"), kind("root 5000"), "a degree is over");
    let circular = |c: &mut Certificate| general(c).radicals[0].0 = terms(&[("1", [0, 1])]);
    assert_rejected(certificate("cbrt(x) = x"), circular, "or itself");
}

#[test]
fn an_equation_outside_the_square_system_is_still_tested() {
    let further = |f: Vec<Term>| {
        move |c: &mut Certificate| {
            c.equations.push(f);
            general(c).weights[0].extend(integers(&[0]));
        }
    };
    assert_recounted("x^3 = 2x, x >= -5", further(terms(&[("1", [4]), ("-4", [0])])), 2);
    // The sum of x³ − 2x − 1 and 1 is the old equation, and neither holds at its roots.
    let split = |c: &mut Certificate| {
        c.equations = vec![terms(&[("1", [3]), ("-2", [1]), ("-1", [0])]), terms(&[("1", [0])])];
        general(c).weights = vec![integers(&[1, 1])];
    };
    assert_recounted("x^3 = 2x, x >= -5", split, 0);
}

#[test]
fn a_forged_square_system_is_rejected() {
    // Without the line x = 0 there is one solution, and with it infinitely many.
    let saturated = || certificate("x (x + y - 2) = 0, x (x - y) = 0, x != 0");
    assert_eq!(general(&mut saturated()).nonzero, [0]);
    assert_rejected(saturated(), relation(0, ">="), "leaves out points");
    assert_rejected(saturated(), relation(0, "<"), "no known kind");
    assert_rejected(saturated(), |c| general(c).nonzero[0] = 1, "leaves out points");
    assert_rejected(saturated(), |c| general(c).inequalities.clear(), "leaves out points");
    assert_rejected(saturated(), |c| general(c).nonzero.clear(), "wrong shape");
    assert_rejected(saturated(), |c| general(c).nonzero = vec![0; 5000], "a degree is over");
    assert_rejected(saturated(), |c| drop(general(c).weights.pop()), "wrong shape");
    assert_rejected(saturated(), |c| drop(general(c).weights[0].pop()), "wrong shape");
    assert_rejected(saturated(), |c| general(c).weights[0] = integers(&[0, 0]), "is 0");
    assert_rejected(saturated(), |c| general(c).weights[0] = general(c).weights[1].clone(), "does not show");
    assert_rejected(saturated(), |c| c.equations[0][0].1.push(0), "wrong exponents");
    let repeat = |c: &mut Certificate| c.equations[0].extend_from_within(..1);
    assert_rejected(saturated(), repeat, "repeats a term");
    assert_rejected(saturated(), |c| c.variables.clear(), "no unknown");
    assert_rejected(saturated(), |c| c.parts.clear(), "wrong number of parts");
    assert_rejected(saturated(), |c| c.hyperplane = Some(integers(&[1, 1])), "does not fit");
    assert_rejected(saturated(), |c| c.general = None, "wrong shape");
}

#[test]
fn only_the_number_of_solutions_is_claimed() {
    let honest = || certificate("x^2 = 2, x >= -5");
    assert_rejected(honest(), |c| c.claims.count = Some(2), "at infinity");
    assert_rejected(honest(), |c| c.claims.at_infinity = Some(0), "at infinity");
    assert_rejected(honest(), |c| c.claims.affine_count = None, "claims no count");
}

#[test]
fn a_system_that_is_too_long_to_print_is_refused() {
    let repeated = |c: &mut Certificate| {
        c.variables[0] = "x".repeat(256);
        // Names of just over 64 MB, from a file of 5 MB.
        general(c).divisors = vec![terms(&[("1", [1])]); (1 << 18) + 1];
    };
    assert_rejected(certificate("x^2 = 2, x >= -5"), repeated, "too long to print");
}

/// Or a long list of factors after one that is 0 would be read past any budget.
#[test]
fn a_product_with_zero_is_paid_for() {
    let options = VerifyOptions { cancel: Some(Arc::new(true.into())), ..VerifyOptions::default() };
    let factor = Form::from([(vec![1], 1.into())]);
    let outcome = product(&Form::new(), &factor, &Meter::new(0, &options, &|_| {}));
    assert_eq!(outcome, Err(CertificateError::Cancelled));
}

/// The checker builds the played system, from norms, outside its meter.
#[test]
fn a_norm_pays_for_the_argument_that_it_copies() {
    let spent = |text: &str| {
        let (system, mut work) = (text.parse::<System>().unwrap(), Allowance(u64::MAX));
        system.general().unwrap().exact.norm(&Polynomial::variable(1), &|_| false, &mut work).unwrap();
        u64::MAX - work.0
    };
    assert!(spent("sqrt((x + 1)^100) = 1") > 10 * spent("sqrt(x) = 1"));
}

proptest! {
    #![proptest_config(seeded(300))]

    /// The candidates are (±√2, ±√2) and (±√2, 0), so the sign of a + b·x + c·y + d·xy follows from integers.
    #[test]
    fn each_sign_is_exact(weights in [-2..=2_i64, -1..=1_i64, -1..=1_i64, -1..=1_i64], kind in select(&[">", ">=", "!="][..])) {
        static FILE: std::sync::LazyLock<Certificate> =
            std::sync::LazyLock::new(|| certificate("vars: x, y\nx^2 = 2, y^3 = 2y, x >= -5"));
        let [a, b, c, d] = weights;
        let holds = |(x, y): &(i64, i64)| {
            let (rational, root) = (a + 2 * d * x * y, b * x + c * y);
            let sign = rational * rational.abs() + 2 * root * root.abs();
            if sign == 0 { kind == ">=" } else { sign > 0 || kind == "!=" }
        };
        let expected = [-1, 1].into_iter().flat_map(|x| [(x, -1), (x, 0), (x, 1)]).filter(holds).count();
        let monomials = weights.into_iter().zip([[0, 0], [1, 0], [0, 1], [1, 1]]).filter(|term| term.0 != 0);
        let mut changed = FILE.clone();
        general(&mut changed).inequalities[0] =
            (monomials.map(|(c, exponents)| (Fraction(c.into()), exponents.to_vec())).collect(), kind.to_owned());
        changed.claims.affine_count = Some(expected);
        prop_assert_eq!(verify(&changed.to_bytes()).map(|verified| verified.listed), Ok(expected));
    }

    #[test]
    fn a_changed_byte_is_rejected_or_keeps_the_count_true(which in 0..3_usize, place in any::<Index>(), byte in b'+'..=b'>') {
        static FILES: std::sync::LazyLock<[Vec<u8>; 3]> = std::sync::LazyLock::new(|| {
            ["sqrt(x + 2) = x, x >= 2", "abs(x) = 1/(x - 3) + 4", "vars: x\nx^2 = 1, x^3 = x, x < 5"].map(|text| certificate(text).to_bytes())
        });
        let mut bytes = FILES[which].clone();
        let question = String::from_utf8_lossy(&bytes).find("\"parts\"").unwrap();
        *place.get_mut(&mut bytes[..question]) = byte;
        if let Ok(verified) = verify(&bytes) {
            prop_assert_eq!(verified.affine_count, count(&verified.system, &Options::default()).affine.unwrap().count);
        }
    }
}
