//! Closed intervals with exact ends.

use std::cmp::Ordering;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;

#[derive(Clone, Debug)]
pub struct ExactInterval {
    pub lower: Relaxed,
    pub upper: Relaxed,
}

pub fn power_of_two(exponent: i64) -> Relaxed {
    Relaxed::from_parts(IBig::ONE << exponent.max(0) as usize, UBig::ONE << (-exponent).max(0) as usize)
}

/// The length of a fraction, by which work on it is priced.
pub fn bits(x: &Relaxed) -> usize {
    x.numerator().bit_len() + x.denominator().bit_len()
}

/// The length of the longest end.
pub fn longest_end(intervals: &[ExactInterval]) -> usize {
    intervals.iter().flat_map(|side| [&side.lower, &side.upper]).map(bits).max().unwrap_or(0)
}

impl ExactInterval {
    pub fn point(x: Relaxed) -> Self {
        Self { lower: x.clone(), upper: x }
    }

    pub fn centred(centre: &Relaxed, radius: &Relaxed) -> Self {
        Self { lower: centre - radius, upper: centre + radius }
    }

    /// The least interval that holds `first` and `others`.
    pub fn hull(first: Relaxed, others: impl IntoIterator<Item = Relaxed>) -> Self {
        others.into_iter().fold(Self::point(first), |interval, x| match () {
            () if x < interval.lower => Self { lower: x, ..interval },
            () if x > interval.upper => Self { upper: x, ..interval },
            () => interval,
        })
    }

    pub fn centre(&self) -> Relaxed {
        (&self.lower + &self.upper) * power_of_two(-1)
    }

    pub fn width(&self) -> Relaxed {
        &self.upper - &self.lower
    }

    /// The sign of every number in it, if none is 0.
    pub fn sign(&self) -> Option<Ordering> {
        let [lower, upper] = [&self.lower, &self.upper].map(|end| end.numerator().cmp(&IBig::ZERO));
        (lower == upper && lower.is_ne()).then_some(lower)
    }

    pub fn contains(&self, other: &Self) -> bool {
        self.lower <= other.lower && other.upper <= self.upper
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self { lower: &self.lower + &other.lower, upper: &self.upper + &other.upper }
    }

    pub fn scaled(&self, factor: &Relaxed) -> Self {
        Self::hull(&self.lower * factor, [&self.upper * factor])
    }

    pub fn times(&self, other: &Self) -> Self {
        let (low, high) = (self.scaled(&other.lower), self.scaled(&other.upper));
        Self::hull(low.lower, [low.upper, high.lower, high.upper])
    }

    /// `None` if the divisor holds 0.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        divisor.sign()?;
        Some(self.times(&Self { lower: Relaxed::ONE / &divisor.upper, upper: Relaxed::ONE / &divisor.lower }))
    }

    pub fn is_disjoint_from(&self, other: &Self) -> bool {
        self.upper < other.lower || other.upper < self.lower
    }
}

/// A box on a face, as intervals of all n + 1 homogeneous coordinates.
pub fn homogeneous(face: usize, sides: &[ExactInterval]) -> Vec<ExactInterval> {
    let mut coordinates = sides.to_vec();
    coordinates.insert(face, ExactInterval::point(Relaxed::ONE));
    coordinates
}
