//! Binary exponents: reading them, and scaling by them.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// An upper bound of 16·log₂|x|, and at least 0. It is the same on every platform.
pub(crate) fn log2_sixteenths(x: &IBig) -> i64 {
    let size = x.unsigned_abs();
    let dropped = size.bit_len().saturating_sub(32);
    let head = (size >> dropped) + u8::from(dropped > 0);
    (16 * dropped + (head.max(UBig::ONE).pow(16) - 1_u8).bit_len()) as i64
}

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
