//! The change of coordinates x = centre + scale·u, its spelling in a link, and its action on points.

use dashu_ratio::RBig;

use super::decimal::Decimal;
use crate::count::findings::RIGHT_ANGLE;
use crate::numeric::{Dyadic, ExtendedFloat};
use crate::sphere::{Cap, Point, dot, norm};

/// Bounds the relative error of a norm or a projection of at most 16 rounded numbers, with room to spare.
const ROUNDING: f64 = 64.0 * f64::EPSILON;

/// x = centre + scale·u for one unknown. Invariant: the scale is positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Axis {
    pub centre: Decimal,
    pub scale: Decimal,
}

impl Axis {
    pub const IDENTITY: Self = Self { centre: Decimal::ZERO, scale: Decimal::ONE };

    pub fn to_user(&self, u: &RBig) -> RBig {
        self.centre.value() + self.scale.value() * u
    }

    pub fn to_fitted(&self, x: &RBig) -> RBig {
        (x - self.centre.value()) / self.scale.value()
    }
}

/// A fit: one [`Axis`] for each unknown of an affine system.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CoordinateChange {
    pub axes: Vec<Axis>,
}

/// The value of a finite double.
pub(crate) fn exactly(x: f64) -> RBig {
    Dyadic::from_f64(x).to_rational()
}

impl CoordinateChange {
    pub fn identity(n: usize) -> Self {
        Self { axes: vec![Axis::IDENTITY; n] }
    }

    pub fn is_identity(&self) -> bool {
        self.axes.iter().all(|axis| *axis == Axis::IDENTITY)
    }

    /// The length of its longest number, in pairs of machine words; `None` if a link could not hold that.
    pub(super) fn words(&self) -> Option<u64> {
        let mut numbers = self.axes.iter().flat_map(|axis| [&axis.centre, &axis.scale]);
        numbers
            .try_fold(1, |most, number| number.is_bounded().then(|| most.max(1 + number.bits() as u64 / 128)))
    }

    /// The value of the link key `fit`: the centres and then the scales, with `_` between them.
    pub fn key(&self) -> String {
        let (centres, scales) = (self.axes.iter().map(|a| &a.centre), self.axes.iter().map(|a| &a.scale));
        centres.chain(scales).map(Decimal::to_string).collect::<Vec<_>>().join("_")
    }

    /// `None` unless the key spells a fit for this system.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn from_key(key: &str, system: &crate::System) -> Option<Self> {
        Self::parse(key).filter(|fit| !system.is_homogeneous() && fit.axes.len() == system.dimension())
    }

    pub fn parse(key: &str) -> Option<Self> {
        let items = key.splitn(2 * crate::poly::MAX_COORDINATES, '_');
        let numbers: Vec<Decimal> = items.map(Decimal::parse).collect::<Option<_>>()?;
        let (centres, scales) = numbers.split_at(numbers.len() / 2);
        let is_valid = centres.len() == scales.len() && scales.iter().all(|scale| scale.value() > RBig::ZERO);
        let axes = centres.iter().cloned().zip(scales.iter().cloned());
        is_valid.then(|| Self { axes: axes.map(|(centre, scale)| Axis { centre, scale }).collect() })
    }

    /// The user's coordinates of a point of the fitted sphere, unless they are past the range of doubles.
    pub fn affine(&self, point: &[f64]) -> Option<Vec<f64>> {
        let first = Some(exactly(point[0])).filter(|first| !first.is_zero())?;
        let user = self.axes.iter().zip(&point[1..]).map(|(axis, &u)| axis.to_user(&(exactly(u) / &first)));
        user.map(|x| Some(x.to_f64().value()).filter(|x| x.is_finite())).collect()
    }

    /// The point of the fitted sphere with these finite coordinates of the user's.
    pub fn point_at(&self, x: &[f64]) -> Point {
        let fitted = self.axes.iter().zip(x).map(|(axis, &x)| axis.to_fitted(&exactly(x)));
        direction(&[RBig::ONE].into_iter().chain(fitted).collect::<Vec<_>>())
    }

    /// From the fitted sphere to the user's.
    pub fn to_user(&self) -> SphereMap {
        SphereMap { rows: self.axes.iter().map(|axis| [axis.centre.value(), axis.scale.value()]).collect() }
    }

    /// From the user's sphere to the fitted one.
    pub fn to_fitted(&self) -> SphereMap {
        let row = |axis: &Axis| [axis.to_fitted(&RBig::ZERO), RBig::ONE / axis.scale.value()];
        SphereMap { rows: self.axes.iter().map(row).collect() }
    }
}

/// The linear map T that keeps X0 and takes Xⱼ to aⱼ·X0 + bⱼ·Xⱼ, as it acts on directions.
pub(crate) struct SphereMap {
    /// Each is [aⱼ, bⱼ], with bⱼ > 0.
    rows: Vec<[RBig; 2]>,
}

impl SphereMap {
    pub(super) fn apply(&self, vector: &[RBig]) -> Vec<RBig> {
        let rest = self.rows.iter().zip(&vector[1..]).map(|([a, b], x)| a * &vector[0] + b * x);
        [vector[0].clone()].into_iter().chain(rest).collect()
    }

    pub(super) fn image(&self, point: &[f64]) -> Vec<RBig> {
        self.apply(&point.iter().copied().map(exactly).collect::<Vec<_>>())
    }

    pub fn point(&self, point: &[f64]) -> Point {
        direction(&self.image(point))
    }

    /// A cap that holds the image of the cap, with rounding accounted for.
    ///
    /// A point of the cap is p + h with ‖h‖ ≤ r. With P the projection along Tp, its image is within the
    /// angle θ of Tp, where tan θ ≤ ‖PT‖r / (‖Tp‖ − ‖T‖r). Frobenius norms bound both norms.
    pub fn cap(&self, point: &[f64], radius: f64) -> Cap {
        let image = self.image(point);
        let (unit, centre) = (largest_exponent(&image), direction(&image));
        let coordinates = point.len();
        let column = |k: usize| {
            let unit_vector = Point::from_fn(coordinates, |j| f64::from(j == k));
            in_units(&self.image(&unit_vector), unit)
        };
        let (mut whole, mut across) = (0.0_f64, 0.0_f64);
        for column in (0..coordinates).map(column) {
            let along = dot(&column, &centre);
            whole = whole.hypot(norm(&column));
            across = across.hypot(norm(&Point::from_fn(coordinates, |j| column[j] - along * centre[j])));
        }
        // `point` is a unit vector only up to rounding.
        let radius = radius * (1.0 + ROUNDING);
        let room = norm(&in_units(&image, unit)) * (1.0 - ROUNDING) - whole * radius * (1.0 + ROUNDING);
        let tangent = (across + whole * ROUNDING) * radius / room;
        let angle = tangent.atan() * (1.0 + ROUNDING) + 2.0 * f64::EPSILON;
        Cap {
            centre,
            radius: if room > 0.0 && tangent.is_finite() { angle.min(RIGHT_ANGLE) } else { RIGHT_ANGLE },
        }
    }
}

fn largest_exponent(vector: &[RBig]) -> i64 {
    let nonzero = vector.iter().filter(|x| !x.is_zero());
    nonzero.map(|x| ExtendedFloat::nearest(x).0.exponent).max().unwrap_or(0)
}

/// vector / 2^unit, rounded.
fn in_units(vector: &[RBig], unit: i64) -> Point {
    Point::from_fn(vector.len(), |j| {
        if vector[j].is_zero() {
            return 0.0;
        }
        let (size, _) = ExtendedFloat::nearest(&vector[j]);
        ExtendedFloat { exponent: size.exponent - unit, ..size }.to_f64()
    })
}

/// The unit vector along a nonzero vector of any size.
pub(super) fn direction(vector: &[RBig]) -> Point {
    Point::unit(&in_units(vector, largest_exponent(vector)))
}
