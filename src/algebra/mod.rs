//! Exact algebra: what the count needs where zeros are multiple or infinity is degenerate.
//!
//! | part | gives |
//! | --- | --- |
//! | [`task`] | computations that pause on counted work, which all of these are |
//! | [`modular`] | arithmetic modulo eight primes at once, and fractions from residues |
//! | [`univariate`], [`bivariate`], [`factor`] | products, common divisors and irreducible factors over ℤ |
//! | [`groebner`] | a Gröbner basis modulo primes, and its quotient algebra |
//! | [`rur`] | all the complex solutions of a square system, proved |
//! | [`relation`] | a guess at a number's quadratic equation |

pub mod bivariate;
pub mod factor;
pub mod groebner;
pub mod modular;
pub mod relation;
pub mod rur;
mod sequence;
pub mod task;
pub mod univariate;

pub use sequence::Sequence;
