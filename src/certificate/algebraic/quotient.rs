//! The quotient algebra modulo one prime, for a system with multiple solutions. An element is a coefficient
//! for each standard monomial.

use super::derivation::{Derived, Standard};
use super::field::{Field, PRODUCT_WORK};
use crate::certificate::error::{Checked, fits};
use crate::certificate::forms::TERM_WORK;
use crate::certificate::meter::Meter;
use crate::sorting::ordered_map;

/// The most entries in the multiplications: 256 MB.
const MAX_ENTRIES: usize = 1 << 24;

/// The places and values of an element's coefficients.
type Sparse = Vec<(usize, u64)>;

pub struct Quotient<'a> {
    field: Field,
    standard: &'a [Standard],
    /// For each unknown, its product with each standard monomial.
    products: Vec<Vec<Sparse>>,
}

impl<'a> Quotient<'a> {
    /// `None` unless each product is standard, or leads a derived polynomial whose other monomials are.
    pub fn new(
        (derived, lane): (&Derived, usize),
        field: Field,
        standard: &'a [Standard],
        unknowns: usize,
        meter: &Meter,
    ) -> Checked<Option<Self>> {
        meter.spend(TERM_WORK * (derived.polynomials.len() + (unknowns + 1) * standard.len()) as u64)?;
        let places = ordered_map(standard.iter().map(|b| b.monomial).zip(0..));
        let split = derived.polynomials.iter().filter_map(|terms| terms.split_last());
        let tails = ordered_map(split.map(|(leading, tail)| (leading.0, tail)));
        let (mut products, mut entries) = (vec![Vec::new(); unknowns], 0);
        for (j, b) in (0..unknowns).flat_map(|j| standard.iter().map(move |b| (j, b))) {
            let product = b.monomial.times_unknown(j, 1);
            let negated = |(monomial, residues): &(_, Vec<u64>)| {
                Some((*places.get(monomial)?, field.sub(0, residues[lane])))
            };
            let row: Option<Sparse> = match places.get(&product) {
                Some(&place) => Some(vec![(place, 1)]),
                None => tails.get(&product).and_then(|tail| tail.iter().map(negated).collect()),
            };
            let Some(row) = row else { return Ok(None) };
            entries += row.len();
            fits(entries <= MAX_ENTRIES, "the quotient algebra is too large")?;
            meter.spend(TERM_WORK * row.len() as u64)?;
            products[j].push(row);
        }
        Ok(Some(Self { field, standard, products }))
    }

    fn unit(&self, place: usize) -> Vec<u64> {
        (0..self.standard.len()).map(|k| u64::from(k == place)).collect()
    }

    /// xⱼ times an element.
    pub fn times(&self, element: &[u64], j: usize, meter: &Meter) -> Checked<Vec<u64>> {
        let (field, mut product) = (self.field, vec![0; self.standard.len()]);
        meter.spend(product.len() as u64)?;
        for (&factor, row) in element.iter().zip(&self.products[j]).filter(|term| *term.0 != 0) {
            meter.spend(PRODUCT_WORK * row.len() as u64)?;
            row.iter()
                .for_each(|&(place, c)| product[place] = field.add(product[place], field.mul(factor, c)));
        }
        Ok(product)
    }

    pub fn is_commutative(&self, meter: &Meter) -> Checked<bool> {
        for (i, j) in (0..self.products.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            for place in 0..self.standard.len() {
                let both =
                    |first, second| self.times(&self.times(&self.unit(place), first, meter)?, second, meter);
                if both(i, j)? != both(j, i)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The trace of the multiplication by each standard monomial c: Σ (the coefficient of b in b·c), over all b.
    pub fn traces(&self, meter: &Meter) -> Checked<Vec<u64>> {
        let (field, mut traces) = (self.field, vec![0; self.standard.len()]);
        let entries: Vec<usize> =
            self.products.iter().map(|rows| rows.iter().map(|row| 1 + row.len()).sum()).collect();
        for b in 0..self.standard.len() {
            // It starts as g ↦ (the coefficient of b in g). Each step replaces g by g times an unknown of b.
            let (mut functional, mut rest) = (self.unit(b), b);
            while rest > 0 {
                let Standard { unknown, parent, .. } = self.standard[rest];
                meter.spend(PRODUCT_WORK * entries[unknown] as u64)?;
                let value = |row: &Sparse| {
                    row.iter().fold(0, |sum, &(place, c)| field.add(sum, field.mul(c, functional[place])))
                };
                (functional, rest) = (self.products[unknown].iter().map(value).collect(), parent);
            }
            field.add_multiple(&mut traces, 1, &functional);
        }
        Ok(traces)
    }
}
