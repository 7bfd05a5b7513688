//! Numbers whose rounding is accounted for: exact dyadic fractions, intervals, and pairs of doubles.

mod dyadic;
mod interval;
mod wide;

pub(crate) use dyadic::Dyadic;
pub(crate) use interval::{Interval, binary_exponent, power_of_two, times_power_of_two};
pub(crate) use wide::Wide;
