//! The system as n integer forms in the coordinates Y.

use std::collections::BTreeMap;

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::{RBig, Relaxed};

use super::error::{Checked, fits, require, well_formed};
use super::format::{Certificate, MAX_BITS, Term};
use super::interval::{bits, power_of_two};
use super::meter::Meter;
use crate::sorting::ordered_map;

/// A [`System`](crate::System) has room for 16 homogeneous coordinates.
pub const MAX_EQUATIONS: usize = 15;
/// Above any degree that the input allows, and low enough that a sum of exponents fits in a `u16`.
pub const MAX_DEGREE: usize = 4096;
/// The most bits in all the coefficients of the equations, on any cell: 256 MB.
pub const MAX_TOTAL_BITS: u64 = 1 << 31;
/// The most bits in one list of numbers, such as one equation. Each of them gets a share of the total.
const MAX_LIST_BITS: u64 = MAX_TOTAL_BITS / 16;
/// The most bits in a product of factors, which is held beside its operands and the equation.
const MAX_PRODUCT_BITS: u64 = MAX_TOTAL_BITS / 4;
/// The memory of a term beside its coefficient's digits.
pub const TERM_BITS: u64 = 1024;
/// The largest |s| in a scale 2^s, which keeps that power well within the length of one number.
const MAX_SCALE: usize = MAX_BITS / 4;

/// The work of finding a term's place among the others.
pub const TERM_WORK: u64 = 200;

/// Exponents and their coefficients. All terms have one degree, and there is at least one.
pub type Form = BTreeMap<Vec<u16>, IBig>;

pub struct Forms {
    pub n: usize,
    pub is_affine: bool,
    /// Xⱼ = `units[j]`·Yⱼ.
    pub units: Vec<Relaxed>,
    /// They have the zeros of the system. For n = 1 it is the product of the factors.
    pub forms: Vec<Form>,
    /// For n = 1, with their multiplicities.
    pub factors: Vec<(Form, u16)>,
}

/// The coordinates that the exponents of a list of terms refer to.
#[derive(Clone, Copy, PartialEq)]
pub enum Coordinates {
    /// The n unknowns, without X0.
    Affine,
    /// All n + 1.
    Homogeneous,
}

pub fn degree(exponents: &[u16]) -> usize {
    exponents.iter().map(|&k| usize::from(k)).sum()
}

pub fn degree_of(form: &Form) -> usize {
    form.keys().next().map_or(0, |exponents| degree(exponents))
}

/// The equations as forms in the coordinates Y.
pub fn read(
    variables: &[String],
    equations: &[Vec<Term>],
    scale: &[i32],
    meter: &Meter,
) -> Checked<Vec<Form>> {
    let (n, is_affine) = (equations.len(), variables.len() == equations.len());
    well_formed((1..=MAX_EQUATIONS).contains(&n), "it has no equation, or too many")?;
    well_formed(is_affine || variables.len() == n + 1, "the system is not square")?;
    well_formed(scale.len() == n + 1, "the scale has the wrong length")?;
    fits(scale.iter().all(|s| s.unsigned_abs() as usize <= MAX_SCALE), "the scale is out of range")?;
    let coordinates = if is_affine { Coordinates::Affine } else { Coordinates::Homogeneous };
    equations.iter().map(|terms| form(terms, coordinates, scale, meter)).collect()
}

/// The product of the factors with their powers, whose degree may be at most `left`, and without them.
pub fn products<'a>(
    factors: &'a [(Vec<Term>, u16)],
    read: &dyn Fn(&'a [Term]) -> Checked<Form>,
    (coordinates, mut left): (usize, usize),
    meter: &Meter,
) -> Checked<[Form; 2]> {
    let one = ordered_map([(vec![0; coordinates], IBig::ONE)]);
    let (mut whole, mut once) = (one.clone(), one);
    for (terms, power) in factors {
        let factor = read(terms)?;
        let part = degree_of(&factor) * usize::from(*power);
        require((1..=left).contains(&part), "the factors' degrees do not add up")?;
        left -= part;
        whole = (0..*power).try_fold(whole, |whole, _| product(&whole, &factor, meter))?;
        once = product(&once, &factor, meter)?;
    }
    Ok([whole, once])
}

/// For forms whose coefficients have no common divisor. By Gauss's lemma, a product of such forms is one.
pub fn is_multiple(a: &Form, b: &Form) -> bool {
    a == b
        || a.iter()
            .map(|(exponents, c)| (exponents, -c))
            .eq(b.iter().map(|(exponents, c)| (exponents, c.clone())))
}

impl Forms {
    pub fn new(certificate: &Certificate, meter: &Meter) -> Checked<Self> {
        let Certificate { variables, equations, scale, .. } = certificate;
        let (n, is_affine) = (equations.len(), variables.len() == equations.len());
        let mut forms = read(variables, equations, scale, meter)?;
        let mut factors = Vec::new();
        if !certificate.factors.is_empty() {
            well_formed(n == 1, "only one equation may have factors")?;
            let read = |terms| form(terms, Coordinates::Homogeneous, scale, meter);
            let [whole, once] = products(&certificate.factors, &read, (2, degree_of(&forms[0])), meter)?;
            require(is_multiple(&forms[0], &whole), "the factors' product is not the equation")?;
            forms[0] = once;
            for (terms, power) in &certificate.factors {
                factors.push((read(terms)?, *power));
            }
        }
        let units = scale.iter().map(|&s| power_of_two(s.into())).collect();
        Ok(Self { n, is_affine, units, forms, factors })
    }

    /// At a simple zero with a coordinate 1, a linear form with these integer weights is 0 or at
    /// least 2^-b in size. Returns b = D·log₂‖weights‖₁ + Σ (D/dᵢ)·log₂‖fᵢ‖₁, with D = ∏ dᵢ.
    pub fn separation_bits(&self, weights: &[IBig]) -> UBig {
        fn log_norm<'a>(entries: impl IntoIterator<Item = &'a IBig>) -> usize {
            entries.into_iter().map(|c| c.unsigned_abs()).sum::<UBig>().bit_len()
        }
        let degrees_but = |i: usize| {
            (0..self.n).filter(|&k| k != i).map(|k| UBig::from(degree_of(&self.forms[k]))).product::<UBig>()
        };
        let heights = self.forms.iter().enumerate().map(|(i, form)| degrees_but(i) * log_norm(form.values()));
        heights.sum::<UBig>() + degrees_but(self.n) * log_norm(weights)
    }
}

/// The positive multiple of `numbers` that is integers without a common divisor.
pub fn coprime_integers(numbers: &[Relaxed], meter: &Meter) -> Checked<Vec<IBig>> {
    let numbers = numbers.iter().map(|x| lowest_terms(x, meter)).collect::<Checked<Vec<_>>>()?;
    let (mut above, mut below) = (UBig::ZERO, UBig::ONE);
    for x in numbers.iter().filter(|x| !x.is_zero()) {
        meter.spend_gcd(above.bit_len(), x.numerator().bit_len())?;
        meter.spend_gcd(below.bit_len(), x.denominator().bit_len())?;
        above = above.gcd(x.numerator().unsigned_abs());
        below = x.denominator() / (&below).gcd(x.denominator()) * below;
        fits(
            below.bit_len() as u64 * numbers.len() as u64 <= MAX_LIST_BITS,
            "the denominators are too long",
        )?;
    }
    let above = above.max(UBig::ONE);
    let integer = |x: &RBig| {
        meter.spend_products(1, below.bit_len(), x.denominator().bit_len())?;
        meter.times(&(x.numerator() / &above), &(&below / x.denominator()).into())
    };
    numbers.iter().map(integer).collect()
}

pub fn lowest_terms(x: &Relaxed, meter: &Meter) -> Checked<RBig> {
    meter.spend_gcd(x.numerator().bit_len(), x.denominator().bit_len())?;
    Ok(x.clone().canonicalize())
}

/// The terms in the coordinates Y, with a new first coordinate if they are affine.
pub fn form(terms: &[Term], coordinates: Coordinates, scale: &[i32], meter: &Meter) -> Checked<Form> {
    let top = terms.iter().map(|term| degree(&term.1)).max().unwrap_or(0);
    let spread = scale.iter().map(|s| u64::from(s.unsigned_abs())).max().unwrap_or(0) * top as u64;
    fits(top <= MAX_DEGREE, "a degree is over 4,096")?;
    fits(spread.saturating_mul(terms.len() as u64) <= MAX_LIST_BITS, "the scaled equations are too long")?;
    let (mut monomials, mut coefficients) = (Vec::new(), Vec::new());
    for (coefficient, exponents) in terms {
        let first = (coordinates == Coordinates::Affine).then(|| (top - degree(exponents)) as u16);
        let exponents: Vec<u16> = first.into_iter().chain(exponents.iter().copied()).collect();
        well_formed(
            exponents.len() == scale.len() && degree(&exponents) == top,
            "a term has the wrong exponents",
        )?;
        well_formed(!coefficient.0.is_zero(), "a coefficient is 0")?;
        let gain: i64 = exponents.iter().zip(scale).map(|(&k, &s)| i64::from(k) * i64::from(s)).sum();
        meter.spend_products(1, bits(&coefficient.0), gain.unsigned_abs() as usize)?;
        coefficients.push(&coefficient.0 * power_of_two(gain));
        monomials.push(exponents);
    }
    let distinct = ordered_map(monomials.iter().map(|monomial| (monomial, ()))).len();
    well_formed(distinct == terms.len() && distinct > 0, "an equation is empty, or repeats a term")?;
    Ok(ordered_map(monomials.into_iter().zip(coprime_integers(&coefficients, meter)?)))
}

/// Of two forms, or any polynomials, in the same coordinates. Neither has a degree over [`MAX_DEGREE`].
pub fn product(a: &Form, b: &Form, meter: &Meter) -> Checked<Form> {
    let longest = |form: &Form| form.values().map(|c| c.bit_len() as u64).max().unwrap_or(0);
    meter.spend(TERM_WORK * (a.len() + b.len()) as u64)?;
    let term_bits = longest(a) + longest(b) + TERM_BITS;
    let mut product = Form::new();
    for (left, x) in a {
        for (right, y) in b {
            meter.spend(TERM_WORK)?;
            *product.entry(left.iter().zip(right).map(|(j, k)| j + k).collect()).or_default() +=
                meter.times(x, y)?;
            fits(product.len() as u64 * term_bits <= MAX_PRODUCT_BITS, "the factors' product is too long")?;
        }
    }
    product.retain(|_, c| !c.is_zero());
    Ok(product)
}

/// A positive multiple of the value at a point, which has n + 1 coordinates.
pub fn value(form: &Form, point: &[Relaxed], meter: &Meter) -> Checked<IBig> {
    let point = coprime_integers(point, meter)?;
    let longest = point.iter().map(|y| y.bit_len() as u64).max().unwrap_or(0);
    fits(longest * degree_of(form) as u64 <= MAX_LIST_BITS, "a point is too long")?;
    let monomial =
        |exponents: &[u16]| point.iter().zip(exponents).map(|(y, &k)| y.pow(k.into())).product::<IBig>();
    let length = longest as usize * degree_of(form);
    form.iter().try_fold(IBig::ZERO, |sum, (exponents, c)| {
        meter.spend_products(point.len(), length / 2, length / 2)?;
        Ok(sum + meter.times(c, &monomial(exponents))?)
    })
}
