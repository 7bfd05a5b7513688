//! Arithmetic modulo eight primes at once, and the way back to the rationals.
//!
//! 1. [`supply`] hands out distinct primes, a batch at a time.
//! 2. [`residues`] is the arithmetic of a batch, [`sums`] its inner loops, and [`univariate`] its polynomials.
//! 3. [`lift`] collects the images of a list of fractions, and guesses the fractions.

mod lift;
mod residues;
mod sums;
mod supply;
#[cfg(test)]
mod tests;
pub mod univariate;

pub use lift::Images;
pub use residues::{PRIME_BITS, PRIMES, Primes, Residues};
pub use sums::{Accumulator, SPARSE_WORK};
pub use supply::{PrimeSupply, SUPPLY_BITS};
