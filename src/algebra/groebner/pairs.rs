//! The critical pairs of a growing basis, less those that Gebauer and Möller's criteria show to be needless.

use crate::poly::Monomial;
use crate::sorting::Sorting;

/// A polynomial of the trace, and its leading monomial.
#[derive(Clone, Copy)]
pub struct Element {
    pub index: usize,
    pub leading: Monomial,
}

pub struct Pair {
    pub elements: [Element; 2],
    pub lcm: Monomial,
}

#[derive(Default)]
pub struct Pairs {
    /// No leading monomial divides another.
    pub basis: Vec<Element>,
    waiting: Vec<Pair>,
}

impl Pairs {
    /// Its leading monomial is a multiple of none in the basis. Returns the comparisons made, roughly.
    pub fn insert(&mut self, new: Element) -> usize {
        self.waiting.retain(|Pair { elements, lcm }| {
            !new.leading.divides(lcm) || elements.iter().any(|old| old.leading.lcm(&new.leading) == *lcm)
        });
        let pair = |&old: &Element| Pair { elements: [old, new], lcm: old.leading.lcm(&new.leading) };
        let is_coprime = |Pair { elements: [a, b], lcm }: &Pair| a.leading * b.leading == *lcm;
        let mut candidates: Vec<_> = self.basis.iter().map(pair).collect();
        candidates.order_by_cached_key(|pair| (pair.lcm.degree(), !is_coprime(pair)));
        let mut minimal: Vec<Pair> = Vec::new();
        for pair in candidates {
            if !minimal.iter().any(|kept| kept.lcm.divides(&pair.lcm)) {
                minimal.push(pair);
            }
        }
        let comparisons = self.waiting.len() + self.basis.len() * (8 + minimal.len());
        self.waiting.extend(minimal.into_iter().filter(|pair| !is_coprime(pair)));
        self.basis.retain(|old| !new.leading.divides(&old.leading));
        self.basis.push(new);
        comparisons
    }

    pub fn least_degree(&self) -> Option<usize> {
        self.waiting.iter().map(|pair| pair.lcm.degree()).min()
    }

    pub fn take(&mut self, degree: usize) -> Vec<Pair> {
        self.waiting.extract_if(.., |pair| pair.lcm.degree() == degree).collect()
    }
}
