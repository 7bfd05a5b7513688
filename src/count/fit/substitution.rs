//! The fitted system g(u) = f(centre + scale·u), exactly.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::change::{Axis, CoordinateChange};
use crate::poly::{Allowance, IntegerPolynomial, Monomial, Polynomial, System};
use crate::sorting::Sorting;

/// A shift fills in a sparse polynomial and lengthens its numbers. A fit that takes more work than this,
/// about a tenth of a second, is not used.
const MAX_WORK: u64 = 100_000_000;
/// The work of one operation on integers, besides that on their words.
const OPERATION: u64 = 30;
/// The work of sorting and storing one term.
const TERM: u64 = 600;

impl CoordinateChange {
    /// The system in the fitted unknowns, which keep their names. `None` if that is too much work.
    pub fn apply(&self, system: &System) -> Option<System> {
        self.apply_within(system, &mut Allowance(MAX_WORK))
    }

    /// Likewise for polynomials, in place. Their later variables stay as they are.
    pub fn apply_to(&self, polynomials: &mut dyn Iterator<Item = &mut Polynomial>) -> Option<()> {
        let mut work = Allowance(MAX_WORK);
        for polynomial in polynomials.filter(|polynomial| !polynomial.is_zero()) {
            *polynomial = self.substitute(polynomial, &mut work)?;
        }
        Some(())
    }

    pub(super) fn apply_within(&self, system: &System, work: &mut Allowance) -> Option<System> {
        if self.is_identity() {
            return Some(system.clone());
        }
        let polynomials = system.polynomials().iter().map(|polynomial| self.substitute(polynomial, work));
        Some(System::new(system.variables().to_vec(), polynomials.collect::<Option<_>>()?))
    }

    fn substitute(&self, polynomial: &Polynomial, work: &mut Allowance) -> Option<Polynomial> {
        // Clearing denominators multiplies each term by all the others' at worst.
        let mut denominators: Vec<_> = polynomial.terms().iter().map(|(_, c)| c.denominator()).collect();
        denominators.order();
        denominators.dedup();
        let mut common = UBig::ONE;
        for denominator in denominators {
            let length = words(common.bit_len() + denominator.bit_len());
            work.spend(OPERATION + 4 * length * words(denominator.bit_len()))?;
            common *= denominator / (&common).gcd(denominator);
        }
        work.spend(polynomial.terms().len() as u64 * (TERM + words(common.bit_len()).pow(2)))?;
        let mut terms = IntegerPolynomial::cleared(polynomial).terms().to_vec();
        for (index, axis) in self.axes.iter().enumerate().filter(|(_, axis)| **axis != Axis::IDENTITY) {
            common *= substitute_axis(&mut terms, index, axis, work)?;
        }
        let longest = terms.iter().map(|(_, c)| words(c.bit_len())).max().unwrap_or(0);
        work.spend(terms.len() as u64 * (TERM + 8 * longest * words(common.bit_len())))?;
        let reduced = terms.into_iter().map(|(monomial, c)| (monomial, RBig::from_parts(c, common.clone())));
        Some(Polynomial::from_terms(reduced.collect()))
    }
}

fn words(bits: usize) -> u64 {
    1 + bits as u64 / 64
}

/// Puts (a + b·u)/q for one unknown, and multiplies by the power of q that it returns.
fn substitute_axis(
    terms: &mut Vec<(Monomial, IBig)>,
    index: usize,
    axis: &Axis,
    work: &mut Allowance,
) -> Option<UBig> {
    let (centre, scale) = (axis.centre.value(), axis.scale.value());
    let q = centre.denominator() / centre.denominator().gcd(scale.denominator()) * scale.denominator();
    let [a, b] = [centre, scale].map(|number| (number * &q).into_parts().0);
    let top = terms.iter().map(|(monomial, _)| usize::from(monomial[index])).max().unwrap_or(0);
    let factor_bits = (&a).unsigned_abs().bit_len().max(b.bit_len()).max(q.bit_len());
    let growth = words(top * (factor_bits + 1));
    let length = growth + terms.iter().map(|(_, c)| words(c.bit_len())).max().unwrap_or(0);
    let per_term = TERM + 4 * length * growth;
    if a.is_zero() {
        work.spend(terms.len() as u64 * per_term)?;
        for (monomial, c) in terms.iter_mut() {
            let degree = usize::from(monomial[index]);
            *c *= b.pow(degree) * q.pow(top - degree);
        }
        return Some(q.pow(top));
    }
    let others = |monomial: &Monomial| monomial.removing(index);
    terms.order_by_key(|(monomial, _)| (others(monomial), monomial[index]));
    let mut shifted = Vec::new();
    // Each run of terms that differ only in this unknown is a polynomial in it alone: Taylor-shift that.
    for run in terms.chunk_by(|left, right| others(&left.0) == others(&right.0)) {
        let mut monomial = run[run.len() - 1].0;
        let size = usize::from(monomial[index]) + 1;
        let per_product = OPERATION + length * words(factor_bits);
        work.spend(size as u64 * (per_term + size as u64 * per_product))?;
        let mut dense = vec![IBig::ZERO; size];
        for (at, c) in run {
            dense[usize::from(at[index])] = c * q.pow(top - usize::from(at[index]));
        }
        for done in 0..size {
            for k in (done + 1..size).rev() {
                let carried = &dense[k] * &a;
                dense[k - 1] += carried;
            }
            monomial[index] = done as u16;
            shifted.push((monomial, std::mem::take(&mut dense[done]) * b.pow(done)));
        }
    }
    shifted.retain(|(_, c)| !c.is_zero());
    *terms = shifted;
    Some(q.pow(top))
}
