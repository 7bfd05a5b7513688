//! Arithmetic modulo a prime, at one point (X, Y): an oracle that shares nothing with the reader.

pub const PRIME: u128 = (1 << 61) - 1;
pub const X: u128 = 1_234_567_891_011;
pub const Y: u128 = 987_654_321_987_654;

pub fn power(base: u128, exponent: u128) -> u128 {
    (0..64)
        .rev()
        .fold(1, |value, bit| value * value % PRIME * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME)
}

pub fn inverse(value: u128) -> u128 {
    power(value, PRIME - 2)
}

pub fn integer(digits: &str) -> u128 {
    digits.bytes().fold(0, |value, digit| (value * 10 + u128::from(digit - b'0')) % PRIME)
}

/// The value of a polynomial as `Display` writes it.
pub fn value(written: &str) -> u128 {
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
