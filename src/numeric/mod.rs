//! Numbers beyond the plain double.
//!
//! | type | is | for |
//! | --- | --- | --- |
//! | [`Dyadic`] | an integer of any size times a power of two | exact values |
//! | [`Ball`] | a dyadic centre and radius | enclosures of any precision |
//! | [`Interval`] | two doubles, rounded outward | enclosures |
//! | [`DoubleDouble`] | a sum of two doubles | about 106 bits, with a stated error |
//! | [`ExtendedFloat`] | a double with a 64-bit exponent | norms and factorials that would overflow |
//! | [`Vector`] | eight doubles, in the registers of an [`InstructionSet`] | formulas written once, for any [`Real`] |
//!
//! [`exponent`] scales doubles by powers of two, and [`decimal`] rounds them to short decimals.

mod ball;
pub(crate) mod decimal;
mod double_double;
mod dyadic;
mod exponent;
mod extended;
mod instruction_set;
mod interval;
mod real;
#[cfg(test)]
pub(crate) mod testing;

pub(crate) use ball::Ball;
pub(crate) use double_double::DoubleDouble;
pub(crate) use dyadic::Dyadic;
pub(crate) use exponent::{binary_exponent, log2_sixteenths, power_of_two, times_power_of_two};
pub(crate) use extended::ExtendedFloat;
pub(crate) use instruction_set::InstructionSet;
pub(crate) use interval::Interval;
pub(crate) use real::{LANES, Real, Vector};
