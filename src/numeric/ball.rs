//! Intervals of any precision, as an exact centre and radius.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::Dyadic;

#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub centre: Dyadic,
    /// Not negative.
    pub radius: Dyadic,
}

impl Ball {
    pub fn point(centre: Dyadic) -> Self {
        Self { centre, radius: Dyadic::ZERO }
    }

    pub fn ends(&self) -> [Dyadic; 2] {
        [&self.centre - &self.radius, &self.centre + &self.radius]
    }

    /// The sign of every number in it, if none is 0.
    pub fn sign(&self) -> Option<Ordering> {
        (self.centre.abs() > self.radius).then(|| self.centre.sign())
    }

    /// About how many leading bits of the centre are right.
    pub fn accuracy(&self) -> i64 {
        self.centre.order() - self.radius.order() - 1
    }

    pub fn plus(self, other: &Self) -> Self {
        Self { centre: self.centre + &other.centre, radius: self.radius + &other.radius }
    }

    pub fn times(&self, other: &Self) -> Self {
        let radius =
            (self.centre.abs() + &self.radius) * &other.radius + &(other.centre.abs() * &self.radius);
        Self { centre: &self.centre * &other.centre, radius }
    }

    /// A slightly wider ball, without the digits far below its radius.
    pub fn shortened(self) -> Self {
        if self.radius.is_zero() {
            return self;
        }
        let unit = self.radius.order() - 32;
        Self {
            centre: self.centre.floor_to(unit),
            radius: self.radius.floor_to(unit) + &Dyadic::new(IBig::from(2), unit),
        }
    }

    pub fn times_power_of_two(self, exponent: i64) -> Self {
        Self {
            centre: self.centre.times_power_of_two(exponent),
            radius: self.radius.times_power_of_two(exponent),
        }
    }

    /// `None` if the divisor holds 0. One of the two radii is positive, or the dividend is 0.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        divisor.sign()?;
        let (above, below) = (&self.centre, &divisor.centre);
        let spread = self.radius.order().max(above.order() - below.order() + divisor.radius.order());
        let centre = if above.is_zero() {
            Dyadic::ZERO
        } else {
            truncated_quotient(above, below, spread - below.order() - 4)
        };
        // |a/b − c| = |a − cb|/|b|, for any a and b in the balls.
        let miss = (above - &(&centre * below)).abs() + &self.radius + &(centre.abs() * &divisor.radius);
        if miss.is_zero() {
            return Some(Self::point(centre));
        }
        let least = below.abs() + &-&divisor.radius;
        let mut radius = truncated_quotient(&miss, &least, miss.order() - least.order() - 8);
        radius.mantissa += IBig::ONE;
        Some(Self { centre, radius })
    }
}

/// a/b, rounded towards 0 to a multiple of 2^unit.
fn truncated_quotient(a: &Dyadic, b: &Dyadic, unit: i64) -> Dyadic {
    let shift = a.exponent - b.exponent - unit;
    Dyadic::new((&a.mantissa << shift.max(0) as usize) / (&b.mantissa << (-shift).max(0) as usize), unit)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::numeric::testing::seeded;

    fn ball() -> impl Strategy<Value = Ball> {
        (any::<i64>(), -80..80_i64, 1..1000, -90..60_i64).prop_map(|(centre, unit, radius, gap)| Ball {
            centre: Dyadic::new(centre.into(), unit),
            radius: Dyadic::new(IBig::from(radius), unit + gap),
        })
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn results_hold_those_of_the_ends(a in ball(), b in ball()) {
            let ends = |ball: &Ball| ball.ends().map(|end| end.to_rational());
            let (product, quotient) = (ends(&a.times(&b).shortened()), a.divided_by(&b).as_ref().map(ends));
            prop_assert_eq!(quotient.is_some(), b.sign().is_some());
            for (x, y) in ends(&a).iter().flat_map(|x| ends(&b).map(|y| (x.clone(), y))) {
                prop_assert!(product[0] <= &x * &y && &x * &y <= product[1]);
                prop_assert!(quotient.iter().all(|[lower, upper]| *lower <= &x / &y && &x / &y <= *upper));
            }
        }
    }
}
