//! Version 2: a proof by algebra that the listed real solutions are all. docs/algebra.md has the mathematics.
//!
//! 1. [`mod@format`] is the file.
//! 2. [`reduction`] turns the system into one or two square ones, its *parts*. For a general system,
//!    [`candidates`] does.
//! 3. [`representation`] proves that a part's polynomials q and v give all its complex solutions. It does so
//!    modulo enough primes ([`field`]): [`derivation`] bounds the number of solutions, and [`quotient`] gives
//!    their multiplicities.
//! 4. [`roots`] proves that the listed intervals hold all the real roots of q, with the arithmetic of [`enclosure`].
//! 5. For a general system, [`signs`] decides which of those are solutions.

mod candidates;
mod derivation;
mod enclosure;
mod field;
pub(crate) mod format;
mod quotient;
mod reduction;
mod representation;
mod roots;
mod signs;
#[cfg(test)]
mod tests;

use dashu_ratio::Relaxed;

use self::candidates::{Candidates, variable};
use self::format::{Certificate, General};
use self::reduction::Reduction;
use self::signs::Solution;
use super::error::{Checked, malformed, require, well_formed};
use super::format::Claims;
use super::interval::ExactInterval;
use super::meter::Meter;
use super::verified::{Evidence, Verified, place};
use super::{forms, names};

/// A guess at the share of a part's check that is modulo primes.
const MODULAR_SHARE: f64 = 0.7;

/// The real solutions in words, and whether no zero lies at infinity.
type Listed = (Vec<String>, bool);

fn of_square_system(certificate: &Certificate, meter: &Meter) -> Checked<Listed> {
    let Certificate { variables, equations, parts, .. } = certificate;
    let forms = forms::read(variables, equations, &vec![0; equations.len() + 1], meter)?;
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
    Ok((zeros, has_every_zero))
}

fn of_general_system(certificate: &Certificate, general: &General, meter: &Meter) -> Checked<Listed> {
    let Certificate { hyperplane: None, common_factor: None, parts, .. } = certificate else {
        return Err(malformed("its reduction does not fit its system"));
    };
    let [part] = &parts[..] else { return Err(malformed("it has the wrong number of parts")) };
    well_formed(certificate.claims.affine_count.is_some(), "it claims no count")?;
    let candidates = Candidates::new(certificate, general, meter)?;
    meter.begin(0.0..MODULAR_SHARE);
    let height = representation::check(part, &candidates.system, meter)?.height;
    meter.begin(MODULAR_SHARE..1.0);
    let mut zeros = Vec::new();
    for (index, (root, mut v)) in part.roots.iter().zip(roots::solutions(part, meter)?).enumerate() {
        meter.reach(part.roots.len() + index, 2 * part.roots.len());
        let mut candidate = Solution::new(part, root, height, meter)?;
        if !candidates.is_solution(&mut candidate, meter)? {
            continue;
        }
        v.truncate(certificate.variables.len() + 1);
        for (j, side) in v[1..].iter_mut().enumerate().filter(|(_, side)| side.sign().is_none()) {
            if candidate.vanishes(&variable(j, part.form.len()), meter)? {
                *side = ExactInterval::point(Relaxed::ZERO);
            }
        }
        zeros.push(place(&v, true, meter)?);
    }
    Ok((zeros, false))
}

pub fn check(certificate: &Certificate, meter: &Meter) -> Checked<Verified> {
    let Certificate { variables, equations, claims, general, .. } = certificate;
    names::check(variables)?;
    let (zeros, has_every_zero) = match general {
        Some(general) => of_general_system(certificate, general, meter)?,
        None => of_square_system(certificate, meter)?,
    };
    let is_affine = general.is_some() || variables.len() == equations.len();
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
    Verified::of_counts((variables, equations, general.as_ref()), claims, zeros, Evidence::Algebra, meter)
}
