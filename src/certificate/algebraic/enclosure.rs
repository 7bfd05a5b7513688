//! Intervals in fixed point, rounded outward.

use std::cmp::Ordering;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;

use crate::certificate::error::{Checked, fits, require};
use crate::certificate::format::MAX_BITS;
use crate::certificate::interval::{ExactInterval, bits};
use crate::certificate::meter::Meter;

/// An enclosure has this many more binary places than its width calls for.
pub const GUARD_BITS: usize = 64;
/// The most bits in the end of a factor.
const MAX_END_BITS: usize = 4 * MAX_BITS;

/// From `lower`/2^`places` to `upper`/2^`places`. The operands of an operation have the same places.
#[derive(Clone)]
pub struct Enclosure {
    pub lower: IBig,
    pub upper: IBig,
    pub places: usize,
}

impl Enclosure {
    pub fn new(t: &ExactInterval, meter: &Meter) -> Checked<Self> {
        let places = t.lower.denominator().bit_len().max(t.upper.denominator().bit_len()) + GUARD_BITS;
        let unit = UBig::ONE << places;
        meter.spend_products(8, places + bits(&t.lower) + bits(&t.upper), places)?;
        Ok(Self { lower: (&t.lower * &unit).floor(), upper: (&t.upper * &unit).ceil(), places })
    }

    pub fn integer(c: &IBig, places: usize) -> Self {
        Self { lower: c << places, upper: c << places, places }
    }

    pub fn exact(self, meter: &Meter) -> Checked<ExactInterval> {
        meter.spend_products(64, self.bits(), self.bits())?;
        let end = |end| Relaxed::from_parts(end, UBig::ONE << self.places);
        Ok(ExactInterval { lower: end(self.lower), upper: end(self.upper) })
    }

    /// Each number in it is below 2^(bits − places) in size.
    pub fn bits(&self) -> usize {
        (&self.lower).unsigned_abs().bit_len().max((&self.upper).unsigned_abs().bit_len())
    }

    /// The sign of every number in it, if none is 0.
    pub fn sign(&self) -> Option<Ordering> {
        let [lower, upper] = [&self.lower, &self.upper].map(|end| end.cmp(&IBig::ZERO));
        (lower == upper && lower.is_ne()).then_some(lower)
    }

    pub fn with_places(&self, places: usize) -> Self {
        // A shift to the right rounds down.
        let floor =
            |end: IBig| (end << places.saturating_sub(self.places)) >> self.places.saturating_sub(places);
        Self { lower: floor(self.lower.clone()), upper: -floor(-&self.upper), places }
    }

    pub fn plus(self, other: &Self) -> Self {
        Self { lower: self.lower + &other.lower, upper: self.upper + &other.upper, ..self }
    }

    /// The least and the greatest result at a pair of ends.
    fn extremes(&self, other: &Self, operation: &dyn Fn(&IBig, &IBig) -> IBig) -> Checked<[IBig; 2]> {
        fits(self.bits().max(other.bits()).max(self.places) <= MAX_END_BITS, "a root needs too many digits")?;
        let ([a, b], [c, d]) = ([&self.lower, &self.upper], [&other.lower, &other.upper]);
        let results = [operation(a, c), operation(a, d), operation(b, c), operation(b, d)];
        let [p, q, r, s] = &results;
        Ok([p.min(q).min(r).min(s).clone(), p.max(q).max(r).max(s).clone()])
    }

    pub fn times(&self, other: &Self, meter: &Meter) -> Checked<Self> {
        meter.spend_products(6, self.bits().max(self.places), other.bits())?;
        let [lower, upper] = self.extremes(other, &|a, b| a * b)?;
        Ok(Self { lower, upper, places: 2 * self.places }.with_places(self.places))
    }

    pub fn divided_by(&self, other: &Self, meter: &Meter) -> Checked<Self> {
        require(other.sign().is_some(), "the interval of a root is too wide")?;
        meter.spend_products(16, self.bits() + self.places, other.bits())?;
        let [lower, upper] = self.extremes(other, &|a, b| (a << self.places) / b)?;
        Ok(Self { lower: lower - 1_u8, upper: upper + 1_u8, places: self.places })
    }

    /// Holds f on it, by Horner's rule. Coefficients go from the constant up.
    pub fn image(&self, f: &[IBig], meter: &Meter) -> Checked<Self> {
        f.iter().rev().try_fold(Self::integer(&IBig::ZERO, self.places), |sum, c| {
            Ok(sum.times(self, meter)?.plus(&Self::integer(c, self.places)))
        })
    }
}
