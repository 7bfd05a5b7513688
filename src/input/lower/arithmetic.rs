//! Exact sums, products and powers that pay the meter, and check the limits, before they work.

use std::borrow::Cow;

use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::input::limits::{Excess, MAX_BITS, MAX_HELD_BYTES, MAX_TERMS, Meter, max_degree};
use crate::poly::{MAX_COORDINATES, Monomial, Polynomial};

pub(super) type Limited<T> = Result<T, Excess>;

/// The bytes of a term with a small coefficient on a 64-bit machine.
const TERM_BYTES: usize = 80;

/// The length in 64-bit words, whatever the machine's word.
#[inline]
pub(super) fn words(number: &impl BitTest) -> u64 {
    number.bit_len() as u64 / 64 + 1
}

#[inline]
fn bits(number: &RBig) -> usize {
    number.numerator().bit_len().max(number.denominator().bit_len())
}

#[inline]
pub(super) fn bytes(number: &RBig) -> usize {
    TERM_BYTES + (number.numerator().bit_len() + number.denominator().bit_len()) / 8
}

pub(super) fn polynomial_bytes(polynomial: &Polynomial) -> usize {
    polynomial.terms().iter().map(|(_, coefficient)| bytes(coefficient)).sum()
}

fn product_cost(a: u64, b: u64) -> u64 {
    30 + a * b + (a + b) / 2
}

pub(super) fn gcd_cost(a: u64, b: u64) -> u64 {
    100 + 4 * a * b + 400 * (a.min(b) - 1) + 4 * (a + b)
}

/// The cost of a sum, product or quotient of two fractions.
#[inline]
fn fraction_cost(a: &RBig, b: &RBig) -> u64 {
    let (p, q, r, s) =
        (words(a.numerator()), words(a.denominator()), words(b.numerator()), words(b.denominator()));
    let reduce = if a.is_int() && b.is_int() { 0 } else { gcd_cost(p + r, q + s - 1) };
    product_cost(p + q, r + s) + reduce
}

pub(super) fn checked(number: RBig) -> Limited<RBig> {
    if bits(&number) <= MAX_BITS { Ok(number) } else { Err(Excess::Digits) }
}

/// A sum whose like terms are collected whenever it has grown enough, so that it costs n log n.
#[derive(Clone, Default)]
pub(super) struct Sum {
    terms: Vec<(Monomial, RBig)>,
    bytes: usize,
    /// `bytes` when like terms were last collected.
    collected_bytes: usize,
}

impl Sum {
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    #[inline]
    pub fn add(&mut self, monomial: Monomial, coefficient: RBig, meter: &mut Meter) -> Limited<()> {
        let size = bytes(&coefficient);
        meter.charge(size as u64)?;
        self.bytes += size;
        self.terms.push((monomial, coefficient));
        if self.bytes > self.collected_bytes + MAX_TERMS * TERM_BYTES { self.collect(meter) } else { Ok(()) }
    }

    fn collect(&mut self, meter: &mut Meter) -> Limited<()> {
        let count = self.terms.len() as u64;
        meter.charge(8 * count * u64::from((count + 1).ilog2()))?;
        self.terms.sort_unstable_by_key(|(monomial, _)| sort_key(monomial));
        let mut outcome = Ok(());
        self.terms.dedup_by(|later, kept| {
            let alike = later.0 == kept.0;
            if alike && outcome.is_ok() {
                let whole = kept.1.is_int() && later.1.is_int();
                let cost =
                    if whole { 40 + bits(&kept.1) as u64 / 16 } else { fraction_cost(&kept.1, &later.1) };
                outcome = meter.charge(cost).and_then(|()| {
                    kept.1 = checked(std::mem::take(&mut kept.1) + &later.1)?;
                    Ok(())
                });
            }
            alike
        });
        outcome?;
        self.terms.retain(|(_, coefficient)| !coefficient.is_zero());
        self.bytes = self.terms.iter().map(|(_, coefficient)| bytes(coefficient)).sum();
        self.collected_bytes = self.bytes;
        check_size(self.terms.len(), self.bytes)
    }

    pub fn finish(mut self, meter: &mut Meter) -> Limited<Polynomial> {
        self.collect(meter)?;
        if self.terms.capacity() > 2 * self.terms.len() + 16 {
            self.terms.shrink_to_fit();
        }
        Ok(Polynomial::from_terms(self.terms))
    }
}

/// Orders monomials as they order themselves, but four exponents at a time.
#[inline]
fn sort_key(monomial: &Monomial) -> (u64, u64, u64, u64) {
    let word = |first: usize| (first..first + 4).fold(0, |word, j| word << 16 | u64::from(monomial[j]));
    const { assert!(MAX_COORDINATES == 16) };
    (word(0), word(4), word(8), word(12))
}

fn check_size(terms: usize, bytes: usize) -> Limited<()> {
    match (terms <= MAX_TERMS, bytes <= MAX_HELD_BYTES) {
        (false, _) => Err(Excess::Terms),
        (_, false) => Err(Excess::Size),
        _ => Ok(()),
    }
}

/// A polynomial with integer coefficients, in increasing order, over one denominator.
/// Products in this form need no gcd until the end.
#[derive(Clone)]
struct Cleared {
    terms: Vec<(Monomial, IBig)>,
    denominator: UBig,
}

pub(super) struct Arithmetic<'a> {
    pub meter: &'a mut Meter,
    /// The number of affine unknowns, which sets the degree limit.
    pub unknowns: usize,
}

impl Arithmetic<'_> {
    #[inline]
    pub fn check_degree(&self, degree: u64) -> Limited<()> {
        let allowed = degree <= max_degree(self.unknowns) as u64;
        if allowed { Ok(()) } else { Err(Excess::Degree { unknowns: self.unknowns }) }
    }

    pub fn times(&mut self, a: RBig, b: &RBig) -> Limited<RBig> {
        if b.is_one() {
            return Ok(a);
        }
        self.meter.charge(fraction_cost(&a, b))?;
        checked(a * b)
    }

    /// `base` is not 0 if `exponent` is negative.
    pub fn number_power(&mut self, base: &RBig, exponent: i64) -> Limited<RBig> {
        let size = exponent.unsigned_abs();
        let size = if bits(base) <= 1 && size > 2 { 2 - size % 2 } else { size };
        if (bits(base) as u64 - 1).saturating_mul(size) > MAX_BITS as u64 {
            return Err(Excess::Digits);
        }
        let length = bits(base) as u64 * size / 64 + 1;
        self.meter.charge(product_cost(length, length))?;
        let power = checked(base.pow(size as _))?;
        Ok(if exponent < 0 { dashu_base::Inverse::inv(power) } else { power })
    }

    pub fn product(&mut self, a: &Polynomial, b: &Polynomial) -> Limited<Polynomial> {
        self.check_degree((a.degree() + b.degree()) as u64)?;
        let (a, b) = (self.cleared(a)?, self.cleared(b)?);
        let product = self.cleared_product(&a, &b)?;
        self.reduced(product)
    }

    pub fn power(&mut self, base: &Polynomial, exponent: u64) -> Limited<Polynomial> {
        let degree = (base.degree() as u64).saturating_mul(exponent);
        let unknowns = (0..MAX_COORDINATES).filter(|&j| base.terms().iter().any(|(m, _)| m[j] > 0)).count();
        let free = unknowns.saturating_sub(base.is_homogeneous().into());
        let most_terms =
            multisets(exponent, base.terms().len().saturating_sub(1)).min(multisets(degree, free));
        if unknowns > 1 && most_terms > 10.0 * MAX_TERMS as f64 {
            return Err(Excess::Terms);
        }
        self.check_degree(degree)?;
        let base = self.cleared(base)?;
        let mut power = Cleared { terms: vec![(Monomial::ONE, IBig::ONE)], denominator: UBig::ONE };
        if let [first, second] = &base.terms[..] {
            power = self.binomial_power(first, second, &base.denominator, exponent as usize)?;
        } else {
            // For sparse polynomials this beats repeated squaring.
            for _ in 0..exponent {
                power = self.cleared_product(&base, &power)?;
            }
        }
        self.reduced(power)
    }

    /// Divides `whole` by `factor`, which is no number, as often as that is easily seen to leave a polynomial.
    /// Returns how often.
    pub fn divide_out(&mut self, whole: &mut Polynomial, factor: &Polynomial) -> Limited<u64> {
        let mut times = 0;
        while let Some(quotient) = self.exact_quotient(whole, factor)? {
            (*whole, times) = (quotient, times + 1);
        }
        Ok(times)
    }

    /// Long division, which gives up on a quotient with many more terms than the dividend.
    fn exact_quotient(&mut self, whole: &Polynomial, factor: &Polynomial) -> Limited<Option<Polynomial>> {
        self.meter.charge(20 * (whole.terms().len() + factor.terms().len()) as u64)?;
        let (Some((lead, c)), Some((first, _))) = (factor.terms().last(), whole.terms().first()) else {
            return Ok(None);
        };
        let degree = whole.degree();
        if !factor.terms()[0].0.divides(first) || factor.degree() > degree {
            return Ok(None);
        }
        let (inverse, mut rest, mut quotient) =
            (dashu_base::Inverse::inv(c), Cow::Borrowed(whole), Vec::new());
        while let Some((top, size)) = rest.terms().last() {
            if !lead.divides(top) || top.degree() > degree || quotient.len() > 2 * whole.terms().len() + 8 {
                return Ok(None);
            }
            let shift = Monomial(std::array::from_fn(|j| top[j] - lead[j]));
            let size = self.times(size.clone(), &inverse)?;
            let mut sum = Sum::default();
            for (monomial, c) in factor.terms() {
                sum.add(shift * *monomial, self.times(-c, &size)?, self.meter)?;
            }
            rest.terms().iter().try_for_each(|(monomial, c)| sum.add(*monomial, c.clone(), self.meter))?;
            rest = Cow::Owned(sum.finish(self.meter)?);
            quotient.push((shift, size));
        }
        Ok(Some(Polynomial::from_terms(quotient)))
    }

    /// (a + b)ⁿ by the binomial theorem: each term is the last times b (n − k) / (a (k + 1)).
    fn binomial_power(
        &mut self,
        (lower, a): &(Monomial, IBig),
        (upper, b): &(Monomial, IBig),
        denominator: &UBig,
        n: usize,
    ) -> Limited<Cleared> {
        let longest = a.bit_len().max(b.bit_len()).max(denominator.bit_len());
        if (longest - 1) * n > MAX_BITS {
            return Err(Excess::Digits);
        }
        let length = ((longest + 1) * n / 64 + 1) as u64;
        check_size(n + 1, (n + 1) * 8 * length as usize)?;
        self.meter.charge(
            2 * product_cost(length, length) + 6 * n as u64 * product_cost(length, words(a) + words(b)),
        )?;
        let mut coefficient = a.pow(n);
        let mut terms = Vec::with_capacity(n + 1);
        for k in 0..=n {
            let monomial = Monomial(std::array::from_fn(|j| lower[j] * (n - k) as u16 + upper[j] * k as u16));
            let next = &coefficient * (b * (n - k)) / (a * (k + 1));
            terms.push((monomial, std::mem::replace(&mut coefficient, next)));
        }
        Ok(Cleared { terms, denominator: denominator.pow(n) })
    }

    fn cleared(&mut self, polynomial: &Polynomial) -> Limited<Cleared> {
        let mut denominator = UBig::ONE;
        for (_, coefficient) in polynomial.terms().iter().filter(|(_, coefficient)| !coefficient.is_int()) {
            let other = coefficient.denominator();
            self.meter.charge(3 * product_cost(words(&denominator), words(other)))?;
            if !(&denominator % other).is_zero() {
                self.meter.charge(gcd_cost(words(&denominator), words(other)))?;
                denominator *= other / (&denominator).gcd(other);
                if denominator.bit_len() > MAX_BITS {
                    return Err(Excess::Digits);
                }
            }
        }
        let count = polynomial.terms().len();
        check_size(count, count * (denominator.bit_len() / 8))?;
        let mut terms = Vec::with_capacity(count);
        for (monomial, coefficient) in polynomial.terms() {
            let (above, below) = (coefficient.numerator(), coefficient.denominator());
            self.meter.charge(product_cost(words(&denominator), words(above) + words(below) - 1))?;
            let scaled = if denominator.is_one() { above.clone() } else { above * (&denominator / below) };
            terms.push((*monomial, scaled));
        }
        Ok(Cleared { terms, denominator })
    }

    fn reduced(&mut self, Cleared { terms, denominator }: Cleared) -> Limited<Polynomial> {
        let mut fractions = Vec::with_capacity(terms.len());
        let mut size = 0;
        for (monomial, numerator) in terms {
            let fraction = if denominator.is_one() {
                self.meter.charge(30)?;
                numerator.into()
            } else {
                self.meter.charge(gcd_cost(words(&numerator), words(&denominator)))?;
                RBig::from_parts(numerator, denominator.clone())
            };
            size += bytes(&fraction);
            check_size(0, size)?;
            fractions.push((monomial, checked(fraction)?));
        }
        Ok(Polynomial::from_terms(fractions))
    }

    /// A monomial times a sorted polynomial is sorted, so the product is a merge of rows.
    fn cleared_product(&mut self, a: &Cleared, b: &Cleared) -> Limited<Cleared> {
        let (short, long) = if a.terms.len() <= b.terms.len() { (a, b) } else { (b, a) };
        let total = |factor: &Cleared| factor.terms.iter().map(|(_, c)| words(c)).sum::<u64>();
        let (rows, columns) = (short.terms.len() as u64, long.terms.len() as u64);
        let (short_words, long_words) = (total(short), total(long));
        self.meter.charge(
            50 * rows * columns + short_words * long_words + rows * long_words + columns * short_words,
        )?;
        self.meter.charge(product_cost(words(&a.denominator), words(&b.denominator)))?;
        let denominator = &a.denominator * &b.denominator;
        let longest = |factor: &Cleared| factor.terms.iter().map(|(_, c)| c.bit_len()).max().unwrap_or(0);
        if denominator.bit_len() > MAX_BITS || longest(a) + longest(b) > 2 * MAX_BITS {
            return Err(Excess::Digits);
        }
        let term_bytes = TERM_BYTES + (longest(a) + longest(b)) / 8;
        let (mut done, mut pending) = (Vec::new(), Vec::<(Monomial, IBig)>::new());
        for (shift, factor) in &short.terms {
            self.meter.charge(10 * pending.len() as u64)?;
            let mut merged = Vec::with_capacity(pending.len() + long.terms.len());
            let mut earlier = pending.into_iter().peekable();
            for (column, (monomial, coefficient)) in long.terms.iter().enumerate() {
                let monomial = *shift * *monomial;
                let key = sort_key(&monomial);
                // Later rows start higher, so what is below this row's first term is final.
                let below = if column == 0 { &mut done } else { &mut merged };
                below.extend(std::iter::from_fn(|| earlier.next_if(|(m, _)| sort_key(m) < key)));
                let mut value = factor * coefficient;
                if let Some((_, like)) = earlier.next_if(|(m, _)| *m == monomial) {
                    value += like;
                }
                if !value.is_zero() {
                    merged.push((monomial, value));
                }
                let count = done.len() + merged.len() + earlier.len();
                check_size(count, count.saturating_mul(term_bytes))?;
            }
            merged.extend(earlier);
            pending = merged;
        }
        done.append(&mut pending);
        Ok(Cleared { terms: done, denominator })
    }
}

/// The binomial coefficient (size + kinds choose kinds), roughly.
fn multisets(size: u64, kinds: usize) -> f64 {
    (1..=kinds).map(|k| (size as f64 + k as f64) / k as f64).product()
}
