//! A part's q and v give all the complex solutions, with their multiplicities, if they do so modulo primes
//! whose product passes the height bound. docs/algebra.md proves that.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::derivation::{Derived, Standard};
use super::field::{Field, INVERSE_WORK, PRIME_BITS, PRODUCT_WORK, primes};
use super::format::{Integer, Part, integers};
use super::quotient::Quotient;
use super::reduction::{Polynomial, degree};
use super::roots::derivative;
use crate::certificate::error::{Checked, fits, require, well_formed};
use crate::certificate::forms::TERM_WORK;
use crate::certificate::meter::Meter;
use crate::sorting::ordered_map;

/// The most solutions, and the most residues in the values of the equations' monomials: 256 MB.
const MAX_TOTAL: usize = 1 << 16;
const MAX_RESIDUES: usize = 1 << 25;
/// The most primes needed. [`primes`] has several times as many.
const MAX_PRIMES: u64 = 1 << 22;
/// The primes for which the derivations are replayed together, which shares the cost of finding terms.
const BATCH: usize = 64;
/// A true part fails only for the primes that divide certain numbers. It is rejected once the primes that
/// fail are this many more than those that pass.
const MOST_FAILURES: u64 = 8;

pub struct Proved {
    /// Whether there is no zero at infinity, not even a complex one.
    pub has_bezout_number: bool,
    /// No solution has a greater product of its degree and its height, in bits.
    pub height: u64,
}

/// `equations` are as many as their unknowns.
pub fn check(part: &Part, equations: &[Polynomial], meter: &Meter) -> Checked<Proved> {
    let (n, distinct) = (equations.len(), part.q.len().wrapping_sub(1));
    let has_shape =
        part.form.len() == n && part.v.len() == n + 1 && part.v.iter().all(|v| v.len() == distinct);
    well_formed(has_shape && part.q.last().is_some_and(|c| !c.0.is_zero()), "a part has the wrong shape")?;
    fits(part.total <= MAX_TOTAL, "a part has too many solutions")?;
    let is_radical = part.total == distinct;
    well_formed(is_radical || (1..part.total).contains(&distinct), "a part's total does not fit its q")?;
    require(
        !is_radical || integers(&part.v[0]) == derivative(&integers(&part.q)),
        "a simple solution has a multiplicity",
    )?;

    // B = ∏ dᵢ and H ≥ Σ (B/dᵢ)·log₂‖fᵢ‖₁, where a constant counts as of degree 1.
    let norm_bits =
        |entries: &mut dyn Iterator<Item = &IBig>| entries.map(|c| c.unsigned_abs()).sum::<UBig>().bit_len();
    let bezout: UBig = equations.iter().map(|f| UBig::from(degree(f).max(1))).product();
    let height: UBig =
        equations.iter().map(|f| &bezout / degree(f).max(1) * norm_bits(&mut f.values())).sum();
    let longest = part.v.iter().flatten().chain(&part.q).map(|c| c.0.bit_len() + 1).max().unwrap_or(0);
    let weight = norm_bits(&mut part.form.iter().map(|u| &u.0));
    let identity = &height + UBig::from(part.total) * weight + (part.total + 1).bit_len() + longest;
    let separation = if is_radical { UBig::ZERO } else { 2_u8 * &height + part.total };
    let needed = u64::try_from(identity.max(separation) / PRIME_BITS + 1_u8).unwrap_or(u64::MAX);
    fits(needed <= MAX_PRIMES, "a part needs too many primes")?;

    let (derivations, mut primes, mut passed, mut failed) = (part.derivations()?, primes(), 0, 0);
    while passed < needed {
        let fields: Vec<_> = primes.by_ref().take(BATCH.min((needed - passed) as usize)).collect();
        meter.spend(32 * INVERSE_WORK * fields.len() as u64)?;
        let derived = Derived::new(equations, &derivations, &fields, meter)?;
        let standard = derived.standard(n, part.total, meter)?;
        for (lane, &field) in fields.iter().enumerate() {
            let mut passes = false;
            if let Some(standard) = standard.as_ref().filter(|_| derived.is_kept[lane]) {
                passes = distinct == 0
                    || match Image::new(part, equations, field, meter)? {
                        Some(image) => {
                            is_radical
                                || image.has_multiplicities(equations, (&derived, lane), standard, meter)?
                        }
                        None => false,
                    };
            }
            (passed, failed) = (passed + u64::from(passes), failed + u64::from(!passes));
            let reason =
                if standard.is_some() { "has the solutions given" } else { "has no other solutions" };
            require(
                failed < passed + MOST_FAILURES,
                format_args!("it does not show that the system {reason}"),
            )?;
            meter.reach(passed as usize, needed as usize);
        }
    }
    // The conjugates of a solution are solutions, so d·h(ξ) ≤ H. Also d·h(t) ≤ log₂‖q‖₁, and
    // h(ξ) ≤ log₂ max ‖vⱼ‖₁ + N·h(t), which is the better bound where the solutions are few.
    let by_coefficients = 2 * distinct as u64 * (longest + (distinct + 1).bit_len()) as u64;
    let height = u64::try_from(height).unwrap_or(u64::MAX).min(by_coefficients);
    Ok(Proved { has_bezout_number: UBig::from(part.total) == bezout, height })
}

/// Distinct solutions modulo a prime, as elements of the polynomials modulo q.
struct Image {
    field: Field,
    /// Monic. `weight` is v₀, divided by the same number.
    q: Vec<u64>,
    weight: Vec<u64>,
    coordinates: Vec<Vec<u64>>,
}

impl Image {
    /// `None` unless q keeps its degree and is prime to q′ and v₀, and the xⱼ = vⱼ/v₀ solve the equations and
    /// give the form the value T. q is not constant.
    fn new(part: &Part, equations: &[Polynomial], field: Field, meter: &Meter) -> Checked<Option<Self>> {
        let scale = field.inverse(field.integer(&part.q[part.q.len() - 1].0, meter)?);
        let reduced = |f: &[Integer]| {
            f.iter().map(|c| Ok(field.mul(field.integer(&c.0, meter)?, scale))).collect::<Checked<Vec<_>>>()
        };
        let (q, weight) = (reduced(&part.q)?, reduced(&part.v[0])?);
        let slope: Vec<_> = q.iter().zip(0..).skip(1).map(|(&c, k)| field.mul(c, k)).collect();
        if scale == 0 || (slope != weight && field.inverse_modulo(&slope, &q, meter)?.is_none()) {
            return Ok(None);
        }
        let Some(inverse) = field.inverse_modulo(&weight, &q, meter)? else { return Ok(None) };
        let (mut coordinates, mut form) = (Vec::new(), vec![0; weight.len()]);
        for (v, u) in part.v[1..].iter().zip(&part.form) {
            let x = field.product(&reduced(v)?, &inverse, &q, meter)?;
            field.add_multiple(&mut form, field.integer(&u.0, meter)?, &x);
            coordinates.push(x);
        }
        let times = |element: &[u64], j: usize| field.product(element, &coordinates[j], &q, meter);
        let holds = form == field.product(&[1], &[0, 1], &q, meter)?
            && vanish(equations, field, weight.len(), &times, meter)?;
        Ok(holds.then_some(Self { field, q, weight, coordinates }))
    }

    /// Whether the derived multiplications are those of the quotient algebra, and the trace of each standard
    /// monomial b is Σ (v₀/q′)(t)·b(x(t)). That sum is the last coefficient of v₀·b(x) modulo q.
    fn has_multiplicities(
        &self,
        equations: &[Polynomial],
        derived: (&Derived, usize),
        standard: &[Standard],
        meter: &Meter,
    ) -> Checked<bool> {
        let Some(quotient) = Quotient::new(derived, self.field, standard, equations.len(), meter)? else {
            return Ok(false);
        };
        fits(standard.len() * self.weight.len() <= MAX_RESIDUES, "a part has too many solutions")?;
        let mut weighted = vec![self.weight.clone()];
        for b in &standard[1..] {
            weighted.push(self.field.product(
                &weighted[b.parent],
                &self.coordinates[b.unknown],
                &self.q,
                meter,
            )?);
        }
        Ok(quotient.is_commutative(meter)?
            && vanish(
                equations,
                self.field,
                standard.len(),
                &|element, j| quotient.times(element, j, meter),
                meter,
            )?
            && weighted.iter().map(|element| element[element.len() - 1]).eq(quotient.traces(meter)?))
    }
}

/// An element times the unknown with an index.
type Times<'a> = &'a dyn Fn(&[u64], usize) -> Checked<Vec<u64>>;

/// Whether the equations are 0 in a commutative algebra of this dimension, whose first basis element is 1.
fn vanish(
    equations: &[Polynomial],
    field: Field,
    dimension: usize,
    times: Times,
    meter: &Meter,
) -> Checked<bool> {
    let mut known = ordered_map([(vec![0; equations.len()], vec![1])]);
    for equation in equations {
        let mut sum = vec![0; dimension];
        for (exponents, c) in equation {
            let mut divisor = vec![0; exponents.len()];
            for j in (0..exponents.len()).rev().flat_map(|j| std::iter::repeat_n(j, exponents[j].into())) {
                meter.spend(TERM_WORK)?;
                let before = divisor.clone();
                divisor[j] += 1;
                if !known.contains_key(&divisor) {
                    fits(
                        known.len() * (dimension + 16) <= MAX_RESIDUES,
                        "the equations have too many terms",
                    )?;
                    known.insert(divisor.clone(), times(&known[&before], j)?);
                }
            }
            meter.spend(PRODUCT_WORK * dimension as u64)?;
            field.add_multiple(&mut sum, field.integer(c, meter)?, &known[exponents]);
        }
        if sum.iter().any(|&c| c != 0) {
            return Ok(false);
        }
    }
    Ok(true)
}
