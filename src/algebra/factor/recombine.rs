//! The factors over the integers, as products of the lifted ones.

use dashu_base::{BitTest, RemEuclid};
use dashu_int::IBig;

use super::integer::{Ring, division_work, exact_quotient, primitive};
use crate::algebra::task::{Meter, Work, product_work};

/// The modulus exceeds the bound on a factor by so many bits. Each lengthens the lifting a little, and halves
/// the share of subsets that pass the trace test by chance.
pub(super) const SPARE_BITS: usize = 32;

/// A factor's value at each point divides the polynomial's. The constant term alone tells little when the
/// roots are units, as roots of unity are. The bound on a factor covers points up to 2.
const POINTS: [u8; 2] = [0, 2];

/// The work of one step in the search through subsets.
const STEP_WORK: Work = 30;

/// A monic factor modulo m.
struct Lifted {
    coefficients: Vec<IBig>,
    /// Its second coefficient times the leading one of f, as a fraction of m in units of 2⁻⁶⁴. Over a true
    /// factor these add up to a coefficient, which is tiny beside m.
    trace: u64,
    values: [IBig; POINTS.len()],
}

/// The irreducible factors of `f`, whose leading coefficient is positive. Each factor of at most half its
/// degree must have a `possible` degree, and be a product of some of `factors`, which ascend in degree.
///
/// Smaller subsets come first, so a factor that is found has no proper factor.
pub(super) async fn recombine(
    mut f: Vec<IBig>,
    factors: Vec<Vec<IBig>>,
    possible: &[bool],
    modulus: &IBig,
    meter: &Meter,
) -> Vec<Vec<IBig>> {
    let ring = Ring { modulus, meter };
    let mut lifted = Vec::new();
    for coefficients in factors {
        let trace = ring.residue(&(&f[f.len() - 1] * &coefficients[coefficients.len() - 2])).await;
        let fraction = IBig::from(trace.rem_euclid(modulus) << 64) / modulus;
        let trace = u64::try_from(fraction).expect("a fraction is below 1");
        lifted.push(Lifted { trace, values: values(&coefficients, meter).await, coefficients });
    }
    let mut found = Vec::new();
    for size in 1..=lifted.len() {
        while let Some((subset, factor, quotient)) = find_factor(&f, &lifted, size, possible, ring).await {
            for &i in subset.iter().rev() {
                lifted.remove(i);
            }
            found.push(factor);
            f = quotient;
        }
    }
    found.push(f);
    found
}

/// The first subset of `size` lifted factors that gives a factor of at most half the degree of `f`, with that
/// factor and the quotient.
async fn find_factor(
    f: &[IBig],
    lifted: &[Lifted],
    size: usize,
    possible: &[bool],
    ring: Ring<'_>,
) -> Option<(Vec<usize>, Vec<IBig>, Vec<IBig>)> {
    /// Twice the largest true trace, which leaves room for the rounding of its terms.
    const SLACK: u64 = 2 << (64 - SPARE_BITS);
    let limit = (possible.len() - 1).min((f.len() - 1) / 2);
    let targets = values(f, ring.meter).await;
    let degree_of = |i: usize| lifted[i].coefficients.len() - 1;
    let (mut subset, mut next, mut degree, mut trace) = (Vec::new(), 0, 0, 0_u64);
    loop {
        ring.meter.spend(STEP_WORK).await;
        let missing = size - subset.len();
        if missing > 0 && next + missing <= lifted.len() && degree + missing * degree_of(next) <= limit {
            subset.push(next);
            degree += degree_of(next);
            trace = trace.wrapping_add(lifted[next].trace);
        } else {
            if missing == 0
                && trace.wrapping_add(SLACK) <= 2 * SLACK
                && possible[degree]
                && let Some((factor, quotient)) = try_subset(f, &targets, lifted, &subset, ring).await
            {
                return Some((subset, factor, quotient));
            }
            next = subset.pop()?;
            degree -= degree_of(next);
            trace = trace.wrapping_sub(lifted[next].trace);
        }
        next += 1;
    }
}

/// The factor that a subset gives, if any, and the quotient. `targets` are the values of `f`.
///
/// Scaled to the leading coefficient c of f, a factor divides c·f, and is small enough to be its own residue.
async fn try_subset(
    f: &[IBig],
    targets: &[IBig],
    lifted: &[Lifted],
    subset: &[usize],
    ring: Ring<'_>,
) -> Option<(Vec<IBig>, Vec<IBig>)> {
    let leading = &f[f.len() - 1];
    for (point, target) in targets.iter().enumerate() {
        let mut value = leading.clone();
        for &i in subset {
            value = ring.residue(&(value * &lifted[i].values[point])).await;
        }
        let multiple = leading * target;
        ring.meter.spend(division_work(&multiple, &value)).await;
        if !(if value.is_zero() { multiple } else { multiple % value }).is_zero() {
            return None;
        }
    }
    let mut product = vec![leading.clone()];
    for &i in subset {
        product = ring.mul(&product, &lifted[i].coefficients).await;
    }
    let factor = primitive(product, ring.meter).await;
    let quotient = exact_quotient(f, &factor, ring.meter).await?;
    Some((factor, quotient))
}

async fn values(a: &[IBig], meter: &Meter) -> [IBig; POINTS.len()] {
    let mut values = POINTS.map(|_| IBig::ZERO);
    for c in a.iter().rev() {
        for (value, point) in values.iter_mut().zip(POINTS) {
            *value = &*value * IBig::from(point) + c;
            meter.spend(product_work(value.bit_len(), 64)).await;
        }
    }
    values
}
