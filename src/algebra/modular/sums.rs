//! Sums of products, reduced only when they must be. Nearly all of the algebra's time is spent here.

use super::residues::{Primes, Residues, Sum};
use crate::algebra::task::Work;

/// A folded sum is below 2⁶⁰, and a product below 2⁵⁶. So this many more keep it below 2⁶³.
const PRODUCTS_A_FOLD: usize = 111;

/// The work of a product in a dense sum, and in a sparse one.
pub(super) const DENSE_WORK: Work = 5;
pub const SPARSE_WORK: Work = 8;

#[inline(always)]
fn add_product(sum: &mut Sum, a: &Residues, b: &Residues) {
    for (k, sum) in sum.iter_mut().enumerate() {
        *sum += u64::from(a.0[k]) * u64::from(b.0[k]);
    }
}

impl Primes {
    /// Replaces the factor 2³² of the high half by its residue.
    #[inline(always)]
    fn fold(&self, sum: &mut Sum) {
        for (sum, radix) in sum.iter_mut().zip(self.one.0) {
            *sum = (*sum >> 32) * u64::from(radix) + u64::from(*sum as u32);
        }
    }

    /// Σ aₖ·b₋ₖ, over slices of one length: a coefficient of a product. The caller chooses the instructions.
    #[inline(always)]
    pub(super) fn convolve(&self, a: &[Residues], b: &[Residues]) -> Residues {
        let (mut sum, mut a, mut b) = (Sum::default(), a, b);
        loop {
            let count = a.len().min(PRODUCTS_A_FOLD);
            let ((left, a_rest), (b_rest, right)) = (a.split_at(count), b.split_at(b.len() - count));
            for (a, b) in left.iter().zip(right.iter().rev()) {
                add_product(&mut sum, a, b);
            }
            if a_rest.is_empty() {
                return self.reduce(&sum);
            }
            self.fold(&mut sum);
            (a, b) = (a_rest, b_rest);
        }
    }

    /// Σ `values[k]`·`dense[places[k]]`.
    pub fn sparse_dot(&self, places: &[u32], values: &[Residues], dense: &[Residues]) -> Residues {
        fearless_simd::dispatch!(self.instructions, _ => {
            let mut sum = Sum::default();
            for (places, values) in places.chunks(PRODUCTS_A_FOLD).zip(values.chunks(PRODUCTS_A_FOLD)) {
                self.fold(&mut sum);
                for (&place, value) in places.iter().zip(values) {
                    add_product(&mut sum, value, &dense[place as usize]);
                }
            }
            self.reduce(&sum)
        })
    }
}

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Entry(Sum);

/// A dense vector to which multiples of sparse ones are added. It starts as 0.
pub struct Accumulator<'a> {
    primes: &'a Primes,
    entries: Vec<Entry>,
    /// The vectors added since the last fold.
    added: usize,
}

impl<'a> Accumulator<'a> {
    pub fn new(primes: &'a Primes, length: usize) -> Self {
        Self { primes, entries: vec![Entry::default(); length], added: 0 }
    }

    /// The places are distinct.
    pub fn add(&mut self, factor: Residues, places: &[u32], values: &[Residues]) {
        fearless_simd::dispatch!(self.primes.instructions, _ => self.add_inline(factor, places, values));
    }

    /// Subtracts from it, for each of these monic vectors in turn, the multiple that clears its first place.
    pub fn eliminate<'b>(&mut self, pivots: impl Iterator<Item = (&'b [u32], &'b [Residues])>) {
        let primes = self.primes;
        fearless_simd::dispatch!(primes.instructions, _ => {
            for (places, values) in pivots {
                let factor = primes.neg(primes.reduce(&std::mem::take(&mut self.entries[places[0] as usize].0)));
                self.add_inline(factor, &places[1..], &values[1..]);
            }
        });
    }

    #[inline(always)]
    fn add_inline(&mut self, factor: Residues, places: &[u32], values: &[Residues]) {
        let entries = &mut self.entries[..];
        if self.added == PRODUCTS_A_FOLD {
            self.added = 0;
            for entry in entries.iter_mut() {
                self.primes.fold(&mut entry.0);
            }
        }
        self.added += 1;
        for (&place, value) in places.iter().zip(values) {
            let mut sum = entries[place as usize].0;
            add_product(&mut sum, &factor, value);
            entries[place as usize].0 = sum;
        }
    }

    /// Returns these entries, and sets them to 0.
    pub fn take(&mut self, places: &[u32]) -> Vec<Residues> {
        let (primes, mut values) = (self.primes, vec![Residues::default(); places.len()]);
        fearless_simd::dispatch!(primes.instructions, _ => {
            for (value, &place) in values.iter_mut().zip(places) {
                *value = primes.reduce(&std::mem::take(&mut self.entries[place as usize].0));
            }
        });
        values
    }

    /// Takes the entries in `places` up to the first that is not 0. At the end of them, all must be 0.
    pub fn take_next(&mut self, places: &mut std::ops::Range<usize>) -> Option<(usize, Residues)> {
        let (primes, entries) = (self.primes, &mut self.entries[..]);
        let next = fearless_simd::dispatch!(primes.instructions, _ => 'search: {
            for place in places.by_ref() {
                if entries[place].0.iter().fold(0, |any, x| any | x) != 0 {
                    let value = primes.reduce(&std::mem::take(&mut entries[place].0));
                    if !primes.is_zero(value) {
                        break 'search Some((place, value));
                    }
                }
            }
            None
        });
        if next.is_none() {
            self.added = 0;
        }
        next
    }

    /// Takes all the entries that are not 0, as places and values.
    pub fn take_all(&mut self) -> (Vec<u32>, Vec<Residues>) {
        let mut places = 0..self.entries.len();
        std::iter::from_fn(|| self.take_next(&mut places)).map(|(place, value)| (place as u32, value)).unzip()
    }
}
