//! Closed intervals with exact ends.

use std::cmp::Ordering;

use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;

#[derive(Clone, Debug)]
pub struct Span {
    pub lower: Relaxed,
    pub upper: Relaxed,
}

pub fn power_of_two(exponent: i64) -> Relaxed {
    Relaxed::from_parts(IBig::ONE << exponent.max(0) as usize, UBig::ONE << (-exponent).max(0) as usize)
}

impl Span {
    pub fn point(x: Relaxed) -> Self {
        Self { lower: x.clone(), upper: x }
    }

    pub fn about(centre: &Relaxed, radius: &Relaxed) -> Self {
        Self { lower: centre - radius, upper: centre + radius }
    }

    /// The least span that holds `first` and `others`.
    pub fn around(first: Relaxed, others: impl IntoIterator<Item = Relaxed>) -> Self {
        others.into_iter().fold(Self::point(first), |span, x| match () {
            () if x < span.lower => Self { lower: x, ..span },
            () if x > span.upper => Self { upper: x, ..span },
            () => span,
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

    pub fn holds(&self, other: &Self) -> bool {
        self.lower <= other.lower && other.upper <= self.upper
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self { lower: &self.lower + &other.lower, upper: &self.upper + &other.upper }
    }

    pub fn scaled(&self, factor: &Relaxed) -> Self {
        Self::around(&self.lower * factor, [&self.upper * factor])
    }

    pub fn times(&self, other: &Self) -> Self {
        let (low, high) = (self.scaled(&other.lower), self.scaled(&other.upper));
        Self::around(low.lower, [low.upper, high.lower, high.upper])
    }

    /// `None` if the divisor holds 0.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        divisor.sign()?;
        Some(self.times(&Self { lower: Relaxed::ONE / &divisor.upper, upper: Relaxed::ONE / &divisor.lower }))
    }

    pub fn is_apart_from(&self, other: &Self) -> bool {
        self.upper < other.lower || other.upper < self.lower
    }
}

/// A box on a face, as spans of all n + 1 homogeneous coordinates.
pub fn homogeneous(face: usize, sides: &[Span]) -> Vec<Span> {
    let mut coordinates = sides.to_vec();
    coordinates.insert(face, Span::point(Relaxed::ONE));
    coordinates
}
