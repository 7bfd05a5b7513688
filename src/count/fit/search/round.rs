//! Fits with round numbers, and the moves from one to the next.

use dashu_ratio::RBig;

use crate::count::fit::change::{Axis, CoordinateChange, exactly};
use crate::count::fit::decimal::Decimal;

/// The scales of one decade, in tenths. Each is about 10^(1/6) times the last: finer ones would lower κ
/// by little, and be less round.
const SCALES: [i32; 6] = [10, 15, 20, 30, 50, 70];
/// A centre is a multiple of a power of ten that is at most its scale over this.
const CENTRES_IN_A_SCALE: f64 = 4.0;
/// How far a centre moves, in scales.
const SHIFTS: [f64; 3] = [1.0, 0.4, 0.15];
/// By how many places of [`SCALES`] a scale moves: far, to cross many decades, and near.
const ZOOMS: [i32; 5] = [48, 18, 6, 2, 1];

/// The price of unequal scales, on the score's scale of ln κ. They turn circles into ellipses.
const UNEQUAL_SCALES: f64 = 0.45;
/// The price of a centre other than 0, and again of one with a digit below its scale's first.
const DIGIT: f64 = 0.04;

impl Axis {
    /// The round axis nearest to this centre and to the scale 10^`decades`.
    pub(super) fn round(centre: &RBig, decades: f64) -> Self {
        let count = SCALES.len() as i32;
        let place = (decades.clamp(-2000.0, 2000.0) * f64::from(count)).round() as i32;
        let scale = Decimal::new(SCALES[place.rem_euclid(count) as usize], place.div_euclid(count) - 1);
        let step = Decimal::new(1, (scale.log10() - CENTRES_IN_A_SCALE.log10()).floor() as i32);
        Self { centre: Decimal::nearest_multiple(centre, &step), scale }
    }

    fn zoomed(&self, places: i32) -> Self {
        Self::round(&self.centre.value(), self.scale.log10() + f64::from(places) / SCALES.len() as f64)
    }

    /// With no digit of the centre below the scale's first.
    fn coarser(&self) -> Self {
        let step = Decimal::new(1, (self.scale.log10() + 1e-9).floor() as i32);
        Self { centre: Decimal::nearest_multiple(&self.centre.value(), &step), ..self.clone() }
    }
}

/// A step of the local search.
#[derive(Clone, Copy)]
pub(super) enum Move {
    ZoomAll {
        places: i32,
    },
    Zoom {
        axis: usize,
        places: i32,
    },
    Shift {
        axis: usize,
        scales: f64,
    },
    /// Every axis takes the scale of this one.
    Equalize {
        axis: usize,
    },
    DropDigit {
        axis: usize,
    },
    DropCentre {
        axis: usize,
    },
}

impl Move {
    /// All moves for n unknowns, long ones first.
    pub fn all(n: usize) -> Vec<Self> {
        let (zooms, unknowns) = (ZOOMS.into_iter().flat_map(|places| [places, -places]), 0..n);
        let separate = || unknowns.clone().filter(|_| n > 1);
        let mut moves = Vec::new();
        for places in zooms {
            moves.push(Self::ZoomAll { places });
            moves.extend(separate().map(|axis| Self::Zoom { axis, places }));
        }
        for scales in SHIFTS.into_iter().flat_map(|scales| [scales, -scales]) {
            moves.extend(unknowns.clone().map(|axis| Self::Shift { axis, scales }));
        }
        moves.extend(separate().map(|axis| Self::Equalize { axis }));
        moves.extend(unknowns.flat_map(|axis| [Self::DropCentre { axis }, Self::DropDigit { axis }]));
        moves
    }

    pub fn applied(self, fit: &CoordinateChange) -> CoordinateChange {
        let moved = |(index, old): (usize, &Axis)| match self {
            Self::ZoomAll { places } => old.zoomed(places),
            Self::Zoom { axis, places } if axis == index => old.zoomed(places),
            Self::Shift { axis, scales } if axis == index => {
                Axis::round(&old.to_user(&exactly(scales)), old.scale.log10())
            }
            Self::Equalize { axis } => Axis::round(&old.centre.value(), fit.axes[axis].scale.log10()),
            Self::DropDigit { axis } if axis == index => old.coarser(),
            Self::DropCentre { axis } if axis == index => Axis { centre: Decimal::ZERO, ..old.clone() },
            _ => old.clone(),
        };
        CoordinateChange { axes: fit.axes.iter().enumerate().map(moved).collect() }
    }
}

/// What a fit costs the reader, on the scale of ln κ.
pub(super) fn complexity(fit: &CoordinateChange) -> f64 {
    let digits = |axis: &Axis| f64::from(axis.centre != Decimal::ZERO) + f64::from(axis.coarser() != *axis);
    let is_unequal = fit.axes.iter().any(|axis| axis.scale != fit.axes[0].scale);
    DIGIT * fit.axes.iter().map(digits).sum::<f64>() + if is_unequal { UNEQUAL_SCALES } else { 0.0 }
}
