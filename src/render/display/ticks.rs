//! Round values of the user's coordinates, and their labels. A fit may put the view far from 0 or past the
//! range of doubles, so they are worked out exactly.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::number::label;
use crate::count::fit::decimal::Decimal;
use crate::count::fit::{Axis, exactly};

/// More than fit on any screen.
const MOST_TICKS: usize = 60;

/// The u at which x = 0.
pub(crate) fn user_origin(axis: &Axis) -> f64 {
    axis.to_fitted(&RBig::ZERO).to_f64().value()
}

/// The greatest of 1, 2 or 5 times a power of ten that is at most `limit` in u: the factor and the power.
fn round_step(axis: &Axis, limit: f64) -> Option<(i32, i32)> {
    let decades = Some(limit.log10() + axis.scale.log10() + 1e-12).filter(|decades| decades.is_finite())?;
    let factor = [5, 2].into_iter().find(|&factor| f64::from(factor).log10() <= decades - decades.floor());
    Some((factor.unwrap_or(1), decades.floor() as i32))
}

/// A round length that is at most `limit`, and its label.
pub(crate) fn round_length(limit: f64) -> Option<(f64, String)> {
    let (factor, power) = round_step(&Axis::IDENTITY, limit)?;
    Some((Decimal::new(factor, power).value().to_f64().value(), label(&factor.into(), power)))
}

/// Evenly spaced round values of x between two values of u, at most `spacing` apart: each u, and its label.
pub(crate) fn round_values(axis: &Axis, range: [f64; 2], spacing: f64) -> Vec<(f64, String)> {
    let Some((factor, power)) = round_step(axis, spacing).filter(|_| range.iter().all(|u| u.is_finite()))
    else {
        return Vec::new();
    };
    let step = Decimal::new(factor, power).value();
    let [low, high] = range.map(|u| axis.to_user(&exactly(u)) / &step);
    let (first, last) = (low.ceil(), high.floor());
    let multiples = (0..MOST_TICKS).map(|k| &first + IBig::from(k)).take_while(|multiple| *multiple <= last);
    let tick = |multiple: IBig| {
        (axis.to_fitted(&(&step * &multiple)).to_f64().value(), label(&(multiple * factor), power))
    };
    multiples.map(tick).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::count::fit::CoordinateChange;

    fn ticks(key: &str, spacing: f64) -> Vec<(f64, String)> {
        round_values(&CoordinateChange::parse(key).unwrap().axes[0], [-1.0, 1.0], spacing)
    }

    #[test]
    fn ticks_are_round_in_the_user_s_coordinates() {
        let expected =
            |ticks: &[(f64, &str)]| ticks.iter().map(|&(u, text)| (u, text.to_owned())).collect::<Vec<_>>();
        assert_eq!(ticks("0_1", 1.9), expected(&[(-1.0, "−1"), (0.0, "0"), (1.0, "1")]));
        assert_eq!(
            ticks("790_400", 1.0),
            expected(&[(-0.975, "400"), (-0.475, "600"), (0.025, "800"), (0.525, "1000")])
        );
        assert_eq!(ticks("1e20_1", 1.0)[2], (1.0, "100000000000000000001".to_owned()));
        assert_eq!(ticks("0_2e-500", 1.0)[0], (-1.0, "−2×10⁻⁵⁰⁰".to_owned()));
        assert_eq!(ticks("0_1", f64::NAN), []);
    }
}
