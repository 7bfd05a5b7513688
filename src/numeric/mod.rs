//! Numbers whose rounding is accounted for: exact dyadic fractions, and intervals.

mod dyadic;
mod interval;

pub(crate) use dyadic::Dyadic;
pub(crate) use interval::{Interval, binary_exponent, power_of_two, times_power_of_two};
