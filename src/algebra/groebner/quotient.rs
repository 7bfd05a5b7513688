//! The quotient of the polynomials by an ideal with finitely many zeros, as a vector space and an algebra.

use rustc_hash::FxHashMap;

use super::f4::Basis;
use super::trace::Values;
use crate::algebra::modular::{Accumulator, Primes, Residues, SPARSE_WORK};
use crate::algebra::task::{Meter, Work};
use crate::poly::Monomial;

/// The work for each entry of a dense vector beside its products, and of trying a divisor.
const ENTRY_WORK: Work = 100;
const DIVISOR_WORK: Work = 12;

/// A coefficient for each standard monomial. Those past its end are 0.
pub type Vector = Vec<Residues>;

/// The *standard* monomials, which no leading monomial divides, and their products with the unknowns.
pub struct Staircase {
    /// By degree, so 1 is first.
    monomials: Vec<Monomial>,
    places: FxHashMap<Monomial, u32>,
    /// For each monomial but 1, an unknown and the earlier monomial whose product it is.
    pub parents: Vec<(usize, usize)>,
    /// For a product that is not standard: the polynomial that it leads, and the places of its other terms.
    border: FxHashMap<Monomial, (usize, Vec<u32>)>,
}

impl Staircase {
    /// `None` if the standard monomials are infinitely many.
    pub async fn new(basis: &Basis, unknowns: usize, meter: &Meter) -> Option<Self> {
        let leading = || basis.reduced.iter().map(|element| &element.leading);
        if !basis.has_finite_quotient(unknowns) {
            return None;
        }
        let is_standard = |monomial: &Monomial| !leading().any(|m| m.divides(monomial));
        let mut monomials: Vec<_> = [Monomial::ONE].into_iter().filter(is_standard).collect();
        let (mut parents, mut parent) = (Vec::new(), 0);
        while let Some(&monomial) = monomials.get(parent) {
            let last = (0..unknowns).rfind(|&j| monomial[j] > 0).unwrap_or(0);
            for j in (last..unknowns).filter(|&j| is_standard(&(monomial * Monomial::power(j, 1)))) {
                monomials.push(monomial * Monomial::power(j, 1));
                parents.push((j, parent));
            }
            parent += 1;
            meter.hold(basis.trace.bytes + monomials.len() * (unknowns + 4) * size_of::<Monomial>());
            meter.spend(ENTRY_WORK + DIVISOR_WORK * (unknowns * basis.reduced.len()) as Work).await;
        }
        let places = monomials.iter().copied().zip(0..).collect();
        Some(Self { monomials, places, parents, border: FxHashMap::default() })
    }

    /// The dimension of the quotient: the number of complex zeros, with their multiplicities.
    pub fn dimension(&self) -> usize {
        self.monomials.len()
    }

    /// The products with xⱼ for j in `unknowns`, and each unknown itself, that are not standard.
    fn border_of(&self, unknowns: &[usize], all: usize) -> Vec<Monomial> {
        let products =
            unknowns.iter().flat_map(|&j| self.monomials.iter().map(move |&m| m * Monomial::power(j, 1)));
        let wanted = products.chain((0..all).map(|j| Monomial::power(j, 1)));
        wanted.filter(|monomial| !self.places.contains_key(monomial)).collect()
    }

    /// Adds to the trace what is needed to multiply by these of `all` the unknowns, and to express each of
    /// them. Returns those polynomials.
    pub async fn extend(
        &mut self,
        basis: &mut Basis,
        (unknowns, all): (&[usize], usize),
        primes: &Primes,
        meter: &Meter,
    ) -> Vec<usize> {
        let wanted = self.border_of(unknowns, all);
        let new: Vec<_> =
            wanted.iter().copied().filter(|monomial| !self.border.contains_key(monomial)).collect();
        for element in basis.normal_forms(&new, primes, meter).await {
            let places = basis.trace.supports[element.index][1..].iter().map(|m| self.places[m]).collect();
            self.border.insert(element.leading, (element.index, places));
        }
        wanted.iter().map(|monomial| self.border[monomial].0).collect()
    }

    /// Adds a multiple of the normal form of xⱼ times the standard monomial at `place`. Returns the work.
    fn add_product(
        &self,
        sum: &mut Accumulator,
        factor: Residues,
        (j, place): (usize, usize),
        primes: &Primes,
        values: &Values,
    ) -> Work {
        let product = self.monomials[place] * Monomial::power(j, 1);
        if let Some(&place) = self.places.get(&product) {
            sum.add(factor, &[place], &[primes.one]);
            return ENTRY_WORK;
        }
        let (polynomial, places) = &self.border[&product];
        sum.add(primes.neg(factor), places, &values[*polynomial][1..]);
        ENTRY_WORK * (1 + places.len() as Work)
    }

    /// The product of Σ `form[j]`·xⱼ with each of the first `count` standard monomials.
    pub async fn multiplication(
        &self,
        (form, count): (&[i64], usize),
        primes: &Primes,
        values: &Values,
        meter: &Meter,
    ) -> Multiplication {
        let weights: Vec<_> =
            (0..form.len()).filter(|&j| form[j] != 0).map(|j| (j, primes.small(form[j]))).collect();
        let (mut sum, mut rows) = (Accumulator::new(primes, self.dimension()), Vec::new());
        for place in 0..count {
            let each = weights
                .iter()
                .map(|&(j, weight)| self.add_product(&mut sum, weight, (j, place), primes, values));
            let work = each.sum::<Work>() + SPARSE_WORK * self.dimension() as Work;
            rows.push(sum.take_all());
            meter.spend(work).await;
        }
        Multiplication { rows }
    }
}

/// Multiplication by one element: its product with each standard monomial, as places and values.
pub struct Multiplication {
    pub rows: Vec<(Vec<u32>, Vec<Residues>)>,
}

impl Multiplication {
    /// The work of one of the two products below.
    pub fn work(&self) -> Work {
        self.rows.iter().map(|row| ENTRY_WORK + SPARSE_WORK * row.0.len() as Work).sum()
    }

    /// Adds the product with a sparse element to `sum`. Returns the work.
    pub fn add_product(
        &self,
        sum: &mut Accumulator,
        element: impl Iterator<Item = (usize, Residues)>,
    ) -> Work {
        let add = |(place, factor): (usize, Residues)| {
            let (places, values) = &self.rows[place];
            sum.add(factor, places, values);
            ENTRY_WORK + SPARSE_WORK * places.len() as Work
        };
        element.map(add).sum()
    }

    /// The linear functional g ↦ ℓ(element·g). A functional is its values at the standard monomials.
    pub async fn pull_back(&self, functional: &Vector, primes: &Primes, meter: &Meter) -> Vector {
        meter.spend(self.work()).await;
        self.rows.iter().map(|(places, values)| primes.sparse_dot(places, values, functional)).collect()
    }
}
