//! Pictures as two flat arrays, which a worker hands to the page without copying them.

use super::field::Samples;
use super::frame::Snapshot;
use crate::count::adaptive::snapshot::{BoxCorners, CellStatus, Round, ZeroRegion};
use crate::count::paper::snapshot::{
    Boxes, ComponentSnapshot, Exclusion, LevelSnapshot, Points, Separation, UnresolvedCap, VertexPair,
    Vertices,
};

#[derive(Debug, Default)]
pub(crate) struct Parcel {
    pub floats: Vec<f64>,
    pub counts: Vec<u32>,
}

/// What is left of a parcel.
pub(crate) struct Reader<'a> {
    floats: &'a [f64],
    counts: &'a [u32],
}

pub(crate) trait Pack: Sized {
    fn pack(&self, parcel: &mut Parcel);
    fn unpack(reader: &mut Reader) -> Option<Self>;
}

impl Parcel {
    pub fn of(value: &impl Pack) -> Self {
        let mut parcel = Self::default();
        value.pack(&mut parcel);
        parcel
    }

    /// `None` if the parcel is too short for a `T`.
    pub fn open<T: Pack>(&self) -> Option<T> {
        T::unpack(&mut Reader { floats: &self.floats, counts: &self.counts })
    }
}

impl Pack for f64 {
    fn pack(&self, parcel: &mut Parcel) {
        parcel.floats.push(*self);
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        reader.floats.split_off_first().copied()
    }
}

impl Pack for u32 {
    fn pack(&self, parcel: &mut Parcel) {
        parcel.counts.push(*self);
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        reader.counts.split_off_first().copied()
    }
}

impl<T: Pack> Pack for Vec<T> {
    fn pack(&self, parcel: &mut Parcel) {
        (self.len() as u32).pack(parcel);
        self.iter().for_each(|item| item.pack(parcel));
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        (0..u32::unpack(reader)?).map(|_| T::unpack(reader)).collect()
    }
}

impl<T: Pack> Pack for Option<T> {
    fn pack(&self, parcel: &mut Parcel) {
        self.is_some().pack(parcel);
        self.iter().for_each(|item| item.pack(parcel));
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        Some(if bool::unpack(reader)? { Some(T::unpack(reader)?) } else { None })
    }
}

impl<A: Pack, B: Pack> Pack for (A, B) {
    fn pack(&self, parcel: &mut Parcel) {
        self.0.pack(parcel);
        self.1.pack(parcel);
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        Some((A::unpack(reader)?, B::unpack(reader)?))
    }
}

impl<T: Pack> Pack for [T; 2] {
    fn pack(&self, parcel: &mut Parcel) {
        self.iter().for_each(|item| item.pack(parcel));
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        <(T, T)>::unpack(reader).map(Self::from)
    }
}

impl Pack for Snapshot {
    fn pack(&self, parcel: &mut Parcel) {
        matches!(self, Self::Round(_)).pack(parcel);
        match self {
            Self::Refinement(picture) => picture.pack(parcel),
            Self::Round(round) => round.pack(parcel),
        }
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        if bool::unpack(reader)? {
            Round::unpack(reader).map(Self::Round)
        } else {
            LevelSnapshot::unpack(reader).map(|picture| Self::Refinement(Box::new(picture)))
        }
    }
}

/// Packs a type as another that packs.
macro_rules! pack_as {
    ($type:ty, $to:expr, $from:expr) => {
        impl Pack for $type {
            fn pack(&self, parcel: &mut Parcel) {
                $to(*self).pack(parcel);
            }

            fn unpack(reader: &mut Reader) -> Option<Self> {
                Pack::unpack(reader).and_then($from)
            }
        }
    };
}

const FATES: [CellStatus; 4] =
    [CellStatus::Excluded, CellStatus::Covered, CellStatus::Split, CellStatus::Unresolved];

pack_as!(bool, u32::from, |flag: u32| Some(flag != 0));
pack_as!(u64, |count: u64| count as f64, |count: f64| Some(count as u64));
pack_as!(CellStatus, |fate| fate as u32, |code: u32| FATES.into_iter().find(|&fate| fate as u32 == code));

macro_rules! pack_fields {
    ($($type:ident { $($field:ident),* })*) => {$(
        impl Pack for $type {
            fn pack(&self, parcel: &mut Parcel) {
                $(self.$field.pack(parcel);)*
            }

            fn unpack(reader: &mut Reader) -> Option<Self> {
                Some(Self { $($field: Pack::unpack(reader)?),* })
            }
        }
    )*};
}

pack_fields! {
    Points { coordinates, exclusion_radii, ball_radii, classes, reference_classes, total }
    Vertices { coordinates, radii, components, total }
    Boxes { lower, upper }
    ComponentSnapshot { id, approximate_zero, zero, extent, vertices, spurious }
    VertexPair { points, components, distance, approximate }
    Separation { passed, threshold, closest }
    Exclusion { passed, threshold, failing, worst }
    UnresolvedCap { point, radius }
    LevelSnapshot { level, points, vertices, components, open, separation, exclusion, unresolved, differing }
    BoxCorners { lower, upper }
    ZeroRegion { point, region }
    Round { round, cells, examined, excluded, covered, split, unresolved, waiting, given_up, zeros }
    Samples { step, values, limits, boundary }
}
