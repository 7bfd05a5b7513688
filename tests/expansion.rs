//! Multiplying out, against arithmetic modulo a prime on the expression's own tree.

use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};
use zerosphere::System;

const PRIME: u128 = (1 << 61) - 1;
const X: u128 = 1_234_567_891_011;
const Y: u128 = 987_654_321_987_654;

fn power(base: u128, exponent: u128) -> u128 {
    (0..64)
        .rev()
        .fold(1, |value, bit| value * value % PRIME * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME)
}

fn inverse(value: u128) -> u128 {
    power(value, PRIME - 2)
}

fn integer(digits: &str) -> u128 {
    digits.bytes().fold(0, |value, digit| (value * 10 + u128::from(digit - b'0')) % PRIME)
}

/// A random expression, and its value at (X, Y).
fn expression(random: &mut SmallRng, depth: u32) -> (String, u128) {
    if depth == 0 {
        let length = random.random_range(1..45);
        let digits: String = (0..length).map(|_| random.random_range('1'..='9')).collect();
        return match random.random_range(0..6) {
            0 | 1 => ("x".to_owned(), X),
            2 | 3 => ("y".to_owned(), Y),
            4 => {
                (format!("0.{digits}e2"), integer(&digits) * 100 % PRIME * inverse(power(10, length)) % PRIME)
            }
            _ => (digits.clone(), integer(&digits)),
        };
    }
    let ((a, u), (b, v)) = (expression(random, depth - 1), expression(random, depth - 1));
    let k = random.random_range(0..4);
    match random.random_range(0..7) {
        0 => (format!("{a} + {b}"), (u + v) % PRIME),
        1 => (format!("{a} - ({b})"), (u + PRIME - v) % PRIME),
        2 => (format!("({a})*-[{b}]"), u * (PRIME - v) % PRIME),
        3 => (format!("x({a})({b})y"), X * u % PRIME * v % PRIME * Y % PRIME),
        4 => (format!("-({a} + y)^{k}"), (PRIME - power((u + Y) % PRIME, k)) % PRIME),
        5 => (format!("\\frac{{{a}}}{{{}}} + {b}", k + 2), (u * inverse(k + 2) + v) % PRIME),
        _ => (format!("({a})/3^{k}x²"), u * inverse(power(3, k)) % PRIME * X % PRIME * X % PRIME),
    }
}

/// The value of a polynomial as `Display` writes it.
fn value(written: &str) -> u128 {
    let factor = |factor: &str| match factor.split_once(['^', '/']).unwrap_or((factor, "1")) {
        ("x", exponent) => power(X, integer(exponent)),
        ("y", exponent) => power(Y, integer(exponent)),
        (above, below) => integer(above) * inverse(integer(below)) % PRIME,
    };
    let term = |term: &str| {
        let sign = if term.starts_with('-') { PRIME - 1 } else { 1 };
        term.trim_start_matches('-').split('*').fold(sign, |product, next| product * factor(next) % PRIME)
    };
    written.replace(" - ", " + -").split(" + ").map(term).sum::<u128>() % PRIME
}

#[test]
fn random_expressions_keep_their_value_and_read_back() {
    let mut random = SmallRng::seed_from_u64(1);
    for round in 0..600 {
        let (text, expected) = expression(&mut random, round % 4);
        let text = format!("vars: x, y\n{text} = x^199 + 7\nx - y");
        let text = text.replace("x(", "x (");
        let system = System::parse(&text).unwrap_or_else(|error| panic!("{text}\n{}", error.render()));
        let written = system.to_string();
        let first = written.lines().nth(1).and_then(|line| line.strip_suffix(" = 0")).unwrap();
        assert_eq!((value(first) + power(X, 199) + 7) % PRIME, expected, "{text}");
        assert_eq!(System::parse(&written), Ok(system));
    }
}
