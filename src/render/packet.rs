//! Packets: values encoded as two flat arrays, which a worker transfers to the page without a copy.
//!
//! Fields are written in order, doubles to one array and integers to the other. A list starts with its
//! length.

use super::sampling::field::Samples;
use super::sampling::regions::Regions;
use super::scene::snapshot::Snapshot;
use crate::count::adaptive::snapshot::{BoxCorners, CellStatus, Round, ZeroRegion};
use crate::count::paper::snapshot::{
    Boxes, ComponentSnapshot, Exclusion, LevelSnapshot, Points, Separation, UnresolvedCap, VertexPair,
    Vertices,
};

#[derive(Debug, Default)]
pub(crate) struct Packet {
    pub floats: Vec<f64>,
    pub counts: Vec<u32>,
}

/// What is left of a packet.
pub(crate) struct Reader<'a> {
    floats: &'a [f64],
    counts: &'a [u32],
}

/// `unpack` reads exactly what `pack` wrote. A `u64` goes as a double, so it must be below 2⁵³.
pub(crate) trait Pack: Sized {
    fn pack(&self, packet: &mut Packet);
    fn unpack(reader: &mut Reader) -> Option<Self>;
}

impl Packet {
    pub fn encode(value: &impl Pack) -> Self {
        let mut packet = Self::default();
        value.pack(&mut packet);
        packet
    }

    /// `None` if the packet is too short for a `T`.
    pub fn decode<T: Pack>(&self) -> Option<T> {
        T::unpack(&mut Reader { floats: &self.floats, counts: &self.counts })
    }
}

impl Pack for f64 {
    fn pack(&self, packet: &mut Packet) {
        packet.floats.push(*self);
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        reader.floats.split_off_first().copied()
    }
}

impl Pack for u32 {
    fn pack(&self, packet: &mut Packet) {
        packet.counts.push(*self);
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        reader.counts.split_off_first().copied()
    }
}

impl<T: Pack> Pack for Vec<T> {
    fn pack(&self, packet: &mut Packet) {
        (self.len() as u32).pack(packet);
        self.iter().for_each(|item| item.pack(packet));
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        (0..u32::unpack(reader)?).map(|_| T::unpack(reader)).collect()
    }
}

impl<T: Pack> Pack for Option<T> {
    fn pack(&self, packet: &mut Packet) {
        self.is_some().pack(packet);
        self.iter().for_each(|item| item.pack(packet));
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        Some(if bool::unpack(reader)? { Some(T::unpack(reader)?) } else { None })
    }
}

impl<A: Pack, B: Pack> Pack for (A, B) {
    fn pack(&self, packet: &mut Packet) {
        self.0.pack(packet);
        self.1.pack(packet);
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        Some((A::unpack(reader)?, B::unpack(reader)?))
    }
}

impl<T: Pack> Pack for [T; 2] {
    fn pack(&self, packet: &mut Packet) {
        self.iter().for_each(|item| item.pack(packet));
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        <(T, T)>::unpack(reader).map(Self::from)
    }
}

impl Pack for Snapshot {
    fn pack(&self, packet: &mut Packet) {
        matches!(self, Self::Round(_)).pack(packet);
        match self {
            Self::Level(snapshot) => snapshot.pack(packet),
            Self::Round(round) => round.pack(packet),
        }
    }

    fn unpack(reader: &mut Reader) -> Option<Self> {
        if bool::unpack(reader)? {
            Round::unpack(reader).map(Self::Round)
        } else {
            LevelSnapshot::unpack(reader).map(|snapshot| Self::Level(Box::new(snapshot)))
        }
    }
}

/// Packs a type as another that packs.
macro_rules! pack_as {
    ($type:ty, $to:expr, $from:expr) => {
        impl Pack for $type {
            fn pack(&self, packet: &mut Packet) {
                $to(*self).pack(packet);
            }

            fn unpack(reader: &mut Reader) -> Option<Self> {
                Pack::unpack(reader).and_then($from)
            }
        }
    };
}

const STATUSES: [CellStatus; 4] =
    [CellStatus::Excluded, CellStatus::Covered, CellStatus::Split, CellStatus::Unresolved];

pack_as!(bool, u32::from, |flag: u32| Some(flag != 0));
pack_as!(u64, |count: u64| count as f64, |count: f64| Some(count as u64));
pack_as!(CellStatus, |status| status as u32, |code: u32| STATUSES
    .into_iter()
    .find(|&status| status as u32 == code));

macro_rules! pack_fields {
    ($($type:ident { $($field:ident),* })*) => {$(
        impl Pack for $type {
            fn pack(&self, packet: &mut Packet) {
                $(self.$field.pack(packet);)*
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
    Round { round, cells, examined, excluded, covered, split, unresolved, waiting, waiting_cells, given_up, zeros }
    Samples { step, values, limits, boundary }
    Regions { curves, allowed, edges, poles, solutions }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::option;
    use proptest::prelude::*;

    use super::*;
    use crate::numeric::testing::seeded;

    /// A type that nests every container.
    type Nested = Vec<(Option<Vec<[f64; 2]>>, (bool, (u32, u64)))>;

    fn nested() -> impl Strategy<Value = Nested> {
        let pairs = option::of(vec(any::<[f64; 2]>(), 0..4));
        vec((pairs, (any::<bool>(), (any::<u32>(), 0..1_u64 << 53))), 0..6)
    }

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn a_value_comes_back_unless_its_packet_is_cut_short(value in nested()) {
            let Packet { floats, counts } = Packet::encode(&value);
            let decode = |floats: &[f64], counts: &[u32]| {
                Packet { floats: floats.to_vec(), counts: counts.to_vec() }.decode::<Nested>()
            };
            prop_assert_eq!(decode(&floats, &counts), Some(value));
            prop_assert!((0..floats.len()).all(|end| decode(&floats[..end], &counts).is_none()));
            prop_assert!((0..counts.len()).all(|end| decode(&floats, &counts[..end]).is_none()));
        }
    }
}
