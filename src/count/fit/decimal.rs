//! The numbers of a fit: exact decimals of bounded length.

use std::fmt;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::numeric::ExtendedFloat;

/// Enough to place a small figure very far from the origin, and short enough for a link.
const MAX_DIGITS: usize = 40;
/// Well past the range of doubles, and small enough that exact arithmetic stays quick.
const MAX_EXPONENT: i32 = 999;

/// digits · 10^exponent. Invariant: `digits` does not end in 0, and 0 has the exponent 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    digits: IBig,
    exponent: i32,
    value: RBig,
}

fn power_of_ten(exponent: i32) -> RBig {
    let power = |exponent: i32| IBig::from(10).pow(exponent.max(0) as usize);
    RBig::from_parts_signed(power(exponent), power(-exponent))
}

/// log₁₀|x| for a rational of any size; −∞ for 0.
pub(crate) fn log10(x: &RBig) -> f64 {
    if x.is_zero() {
        return f64::NEG_INFINITY;
    }
    let (size, _) = ExtendedFloat::nearest(x);
    size.significand.abs().log10() + size.exponent as f64 * std::f64::consts::LOG10_2
}

impl Decimal {
    pub const ZERO: Self = Self { digits: IBig::ZERO, exponent: 0, value: RBig::ZERO };
    pub const ONE: Self = Self { digits: IBig::ONE, exponent: 0, value: RBig::ONE };

    pub fn new(digits: impl Into<IBig>, mut exponent: i32) -> Self {
        let mut digits = digits.into();
        if digits.is_zero() {
            return Self::ZERO;
        }
        while &digits % 10_i8 == 0 {
            digits /= 10_i8;
            exponent += 1;
        }
        Self { value: power_of_ten(exponent) * &digits, digits, exponent }
    }

    /// Reads `-12.5` or `3e-7`, and nothing past the bounds.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (significand, exponent) = text.split_once('e').unwrap_or((text, "0"));
        let unsigned = significand.strip_prefix('-').unwrap_or(significand);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        if digits.len() > 2 * MAX_DIGITS || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let sign = if unsigned.len() < significand.len() { -1 } else { 1 };
        let exponent = i32::from(exponent.parse::<i16>().ok()?) - fraction.len() as i32;
        let digits = digits.parse::<IBig>().ok().filter(|_| exponent.abs() <= 2 * MAX_EXPONENT)?;
        Some(Self::new(digits * sign, exponent)).filter(Self::is_bounded)
    }

    /// `None` unless the fraction has a finite decimal expansion.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn from_fraction(x: &RBig) -> Option<Self> {
        let step = Self::new(1, -(x.denominator().bit_len() as i32));
        Some(Self::nearest_multiple(x, &step)).filter(|decimal| decimal.value == *x)
    }

    /// The multiple of `step` that is nearest to x.
    pub fn nearest_multiple(x: &RBig, step: &Self) -> Self {
        Self::new((x / step.value()).round() * &step.digits, step.exponent)
    }

    pub(super) fn is_bounded(&self) -> bool {
        self.exponent.abs() <= MAX_EXPONENT && (&self.digits).unsigned_abs().bit_len() <= MAX_DIGITS * 10 / 3
    }

    pub fn value(&self) -> RBig {
        self.value.clone()
    }

    pub fn log10(&self) -> f64 {
        log10(&self.value)
    }

    /// Its length as a fraction.
    pub(super) fn bits(&self) -> usize {
        self.value.numerator().bit_len() + self.value.denominator().bit_len()
    }
}

/// In full, unless that takes more than six zeros: `0.025`, `1500`, `2.5e-9`.
impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = (&self.digits).unsigned_abs().to_string();
        let sign = if self.digits < IBig::ZERO { "-" } else { "" };
        let whole = digits.len() as i32 + self.exponent;
        let with_point = |after: usize| match digits.split_at(after) {
            (_, "") => digits.clone(),
            (before, after) => format!("{before}.{after}"),
        };
        match (self.exponent, whole) {
            (zeros @ 0..=6, _) => write!(out, "{sign}{digits}{}", "0".repeat(zeros as usize)),
            (..0, 1..) => write!(out, "{sign}{}", with_point(whole as usize)),
            (..0, -5..=0) => write!(out, "{sign}0.{}{digits}", "0".repeat(-whole as usize)),
            _ => write!(out, "{sign}{}e{}", with_point(1), whole - 1),
        }
    }
}
