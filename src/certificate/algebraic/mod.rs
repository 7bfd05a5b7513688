//! Version 2: a proof by algebra that the listed real solutions are all. docs/algebra.md has the mathematics.
//!
//! 1. [`mod@format`] is the file.
//! 2. [`reduction`] turns the system into one or two square ones, its *parts*.
//! 3. [`representation`] proves that a part's polynomials q and v give all its complex solutions. It does so
//!    modulo enough primes ([`field`]): [`derivation`] bounds the number of solutions, and [`quotient`] gives
//!    their multiplicities.
//! 4. [`roots`] proves that the listed intervals hold all the real roots of q.

mod derivation;
mod field;
pub(crate) mod format;
mod quotient;
mod reduction;
mod representation;
mod roots;
#[cfg(test)]
mod tests;

use self::format::Certificate;
use self::reduction::Reduction;
use super::error::{Checked, malformed, require, well_formed};
use super::format::Claims;
use super::meter::Meter;
use super::verified::{Evidence, Verified, place};
use super::{forms, names};

/// A guess at the share of a part's check that is modulo primes.
const MODULAR_SHARE: f64 = 0.7;

pub fn check(certificate: &Certificate, meter: &Meter) -> Checked<Verified> {
    let Certificate { variables, equations, claims, parts, .. } = certificate;
    let forms = forms::read(variables, equations, &vec![0; equations.len() + 1], meter)?;
    names::check(variables)?;
    let is_affine = variables.len() == equations.len();
    let reduction = Reduction::new(certificate, forms, meter)?;
    well_formed(parts.len() == reduction.systems.len(), "it has the wrong number of parts")?;
    let (mut zeros, mut has_every_zero) = (Vec::new(), parts.len() == 1);
    for (number, (part, system)) in parts.iter().zip(&reduction.systems).enumerate() {
        let share = |done: f64| (number as f64 + done) / parts.len() as f64;
        meter.begin(share(0.0)..share(MODULAR_SHARE));
        has_every_zero &= representation::check(part, system, meter)?.has_bezout_number;
        meter.begin(share(MODULAR_SHARE)..share(1.0));
        let solutions = roots::solutions(part, meter)?;
        let curve = reduction.curve.as_ref().filter(|_| number == 0);
        curve.iter().try_for_each(|curve| reduction::check_only_critical_points(curve, part, meter))?;
        for (root, v) in part.roots.iter().zip(solutions) {
            let place = place(&v[usize::from(!is_affine)..][..=equations.len()], is_affine, meter)?;
            zeros.push(match root.multiplicity {
                _ if curve.is_some() => format!("{place}, on a curve of complex solutions"),
                1 => place,
                multiplicity => format!("{place}, of multiplicity {multiplicity}"),
            });
        }
    }
    let Claims {
        count,
        affine_count,
        at_infinity,
        complete_within: None,
        count_within: None,
        unresolved: None,
    } = *claims
    else {
        return Err(malformed("version 2 makes no claim of a box or a region"));
    };
    well_formed(
        is_affine || (affine_count, at_infinity) == (None, None),
        "it makes an affine claim of a homogeneous system",
    )?;
    require(
        has_every_zero || (count, at_infinity) == (None, None),
        "it does not show what lies at infinity",
    )?;
    for (claimed, proved) in [(count, zeros.len()), (affine_count, zeros.len()), (at_infinity, 0)] {
        let claimed = claimed.unwrap_or(proved);
        require(claimed == proved, format_args!("it claims {claimed} zeros where there are {proved}"))?;
    }
    Verified::of_counts((variables, equations), claims, zeros, Evidence::Algebra, meter)
}
