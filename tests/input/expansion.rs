//! Multiplying out, against arithmetic modulo a prime on the expression's own tree.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use zerosphere::System;

use crate::modular::{PRIME, X, Y, integer, inverse, power, value};

/// A text, and its value at (X, Y).
type Expression = (String, u128);

fn leaf() -> impl Strategy<Value = Expression> {
    const DIGITS: &str = "[1-9]{1,44}";
    let decimal = |digits: String| {
        let value = integer(&digits) * 100 % PRIME * inverse(power(10, digits.len() as u128)) % PRIME;
        (format!("0.{digits}e2"), value)
    };
    prop_oneof![
        2 => Just(("x".to_owned(), X)),
        2 => Just(("y".to_owned(), Y)),
        1 => DIGITS.prop_map(|digits| (digits.clone(), integer(&digits))),
        1 => DIGITS.prop_map(decimal),
    ]
}

fn combined(operation: u8, (a, u): Expression, (b, v): Expression, k: u128) -> Expression {
    match operation {
        0 => (format!("{a} + {b}"), (u + v) % PRIME),
        1 => (format!("{a} - ({b})"), (u + PRIME - v) % PRIME),
        2 => (format!("({a})*-[({b})]"), u * (PRIME - v) % PRIME),
        3 => (format!("x ({a})({b})y"), X * u % PRIME * v % PRIME * Y % PRIME),
        4 => (format!("-({a} + y)^{k}"), (PRIME - power((u + Y) % PRIME, k)) % PRIME),
        5 => (format!("\\frac{{{a}}}{{{}}} + {b}", k + 2), (u * inverse(k + 2) + v) % PRIME),
        _ => (format!("({a})/3^{k}x²"), u * inverse(power(3, k)) % PRIME * X % PRIME * X % PRIME),
    }
}

/// A tree of up to this depth. It shrinks towards a leaf.
fn expression(depth: u32) -> BoxedStrategy<Expression> {
    if depth == 0 {
        return leaf().boxed();
    }
    let operand = expression(depth - 1);
    let node = (0..7u8, operand.clone(), operand.clone(), 0..4u128);
    prop_oneof![1 => operand, 4 => node.prop_map(|(operation, a, b, k)| combined(operation, a, b, k))].boxed()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 600,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn expressions_keep_their_value_and_read_back((text, expected) in expression(3)) {
        let system = System::parse(&format!("vars: x, y\n{text} = x^199 + 7\nx - y"))?;
        let written = system.to_string();
        let first = written.lines().nth(1).and_then(|line| line.strip_suffix(" = 0")).unwrap();
        prop_assert_eq!((value(first) + power(X, 199) + 7) % PRIME, expected);
        prop_assert_eq!(System::parse(&written), Ok(system));
    }
}

/// Short names and small powers give the most tokens to a byte.
#[test]
fn a_system_near_the_size_limit_reads_back() {
    let squares = ('a'..='m').filter(|&name| name != 'i').map(|name| format!("{name}^2")).collect::<Vec<_>>();
    let equations: Vec<_> = (1..=12).map(|k| format!("({})^6 = {k}", squares.join(" + "))).collect();
    let system = System::parse(&equations.join("\n")).unwrap();
    let text = system.to_string();
    assert!(text.len() > 3 << 20, "{}", text.len());
    assert!(System::parse(&text).unwrap() == system);
}
