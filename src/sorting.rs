//! One stable sort for every type and order.
//!
//! The standard library compiles some 10 kB of sorting code for each call, which the page must download.
//! Here it is compiled once, for indices, and only the comparison and the swap belong to the call.

use std::cmp::Ordering;
use std::collections::BTreeMap;

/// The slice's stable sorts, under other names.
pub(crate) trait Sorting<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }

    /// Computes each key once.
    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> Sorting<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let sources = sorted_indices(self.len(), &|i, j| compare(&self[i], &self[j]));
        permute(sources, &mut |i, j| self.swap(i, j));
    }

    fn order_by_cached_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        let sources = sorted_indices(keys.len(), &|i, j| keys[i].cmp(&keys[j]));
        permute(sources, &mut |i, j| self.swap(i, j));
    }
}

/// As `collect`, which would compile a sort of its own.
pub(crate) fn ordered_map<K: Ord, V>(entries: impl IntoIterator<Item = (K, V)>) -> BTreeMap<K, V> {
    let mut map = BTreeMap::new();
    map.extend(entries);
    map
}

#[inline(never)]
fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_by(|&i, &j| compare(i, j));
    indices
}

/// Brings to each place i the element that was at `sources[i]`, a cycle at a time.
#[inline(never)]
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::SmallRng;
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let mut rng = SmallRng::seed_from_u64(1);
        for count in 0..200 {
            let given: Vec<(u8, usize)> = (0..count).map(|i| (rng.random_range(0..12), i)).collect();
            let [mut expected, mut by_key, mut cached, mut whole] = [(); 4].map(|()| given.clone());
            expected.sort_by_key(|pair| pair.0);
            by_key.order_by_key(|pair| pair.0);
            cached.order_by_cached_key(|pair| pair.0);
            whole.order();
            assert_eq!([&by_key, &cached, &whole], [&expected; 3]);
        }
    }
}
