//! The binary exponent of a double: reading it, and scaling by it.

/// 2^exponent, for a normal double: -1022 ≤ exponent ≤ 1023.
pub(crate) const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// ⌊log₂|x|⌋ of a normal double; -1023 for 0 and subnormals.
pub(crate) fn binary_exponent(x: f64) -> i64 {
    ((x.to_bits() >> 52) & 0x7ff) as i64 - 1023
}

/// x·2^exponent: exact unless it overflows, or underflows, which errs by at most one unit in the last place.
pub(crate) fn times_power_of_two(mut x: f64, exponent: i64) -> f64 {
    let mut left = exponent.clamp(-2200, 2200);
    while left != 0 {
        let part = left.clamp(-1000, 1000);
        x *= power_of_two(part);
        left -= part;
    }
    x
}
