//! The forms on one face of the cube, and their exact expansion on a box.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use dashu_base::BitTest;
use dashu_int::IBig;
use dashu_ratio::Relaxed;

use super::error::{Checked, fits, well_formed};
use super::forms::{Form, Forms, MAX_TOTAL_BITS, TERM_WORK, coprime_integers};
use super::interval::ExactInterval;
use super::meter::{Meter, OVERHEAD};

/// The most coefficients in a chart, over all its equations. It bounds the memory of a sparse form of
/// high degree, whose monomials have very many divisors.
const MAX_COEFFICIENTS: usize = 1 << 20;

/// One coefficient for each monomial of a chart.
pub type Coefficients = Vec<IBig>;

/// The face Y_face = 1, whose n axes are the other coordinates in order.
pub struct Chart {
    /// Sorted, so 1 is first. With each come all its divisors; every uⱼ² is among them.
    pub monomials: Vec<Vec<u16>>,
    pub equations: Vec<Coefficients>,
    /// For each axis, lists of the monomials that differ only in it, by rising exponent.
    /// The first is 1, uⱼ, uⱼ², ….
    pub fibres: Vec<Vec<Vec<usize>>>,
}

/// The charts of the n + 1 faces, each made when it is first needed.
pub struct Charts<'a> {
    forms: &'a [Form],
    charts: Vec<OnceCell<Checked<Chart>>>,
}

impl<'a> Charts<'a> {
    pub fn new(forms: &'a Forms) -> Self {
        Self { forms: &forms.forms, charts: (0..=forms.n).map(|_| OnceCell::new()).collect() }
    }

    pub fn get(&self, face: usize, meter: &Meter) -> Checked<&Chart> {
        self.charts[face].get_or_init(|| Chart::new(self.forms, face, meter)).as_ref().map_err(Clone::clone)
    }
}

impl Chart {
    fn new(forms: &[Form], face: usize, meter: &Meter) -> Checked<Self> {
        let n = forms.len();
        let on_face = |exponents: &Vec<u16>| [&exponents[..face], &exponents[face + 1..]].concat();
        let squares = (0..n).map(|axis| (0..n).map(|j| if j == axis { 2 } else { 0 }).collect());
        let mut waiting: Vec<Vec<u16>> =
            forms.iter().flat_map(Form::keys).map(on_face).chain(squares).collect();
        let mut closed = BTreeSet::new();
        while let Some(monomial) = waiting.pop() {
            fits(closed.len() * n <= MAX_COEFFICIENTS, "the expanded equations have too many terms")?;
            meter.spend(4 * TERM_WORK)?;
            if closed.insert(monomial.clone()) {
                for axis in (0..n).filter(|&axis| monomial[axis] > 0) {
                    waiting.push(with(&monomial, axis, monomial[axis] - 1));
                }
            }
        }
        let monomials: Vec<_> = closed.into_iter().collect();
        let place = |monomial: Vec<u16>| monomials.binary_search(&monomial).ok();
        let dense = |form: &Form| {
            let mut coefficients = vec![IBig::ZERO; monomials.len()];
            for (exponents, c) in form {
                coefficients[place(on_face(exponents)).expect("listed above")] = c.clone();
            }
            coefficients
        };
        let fibres = |axis: usize| {
            let feet = monomials.iter().filter(|monomial| monomial[axis] == 0);
            feet.map(|foot| (0..).map_while(|k| place(with(foot, axis, k))).collect()).collect()
        };
        Ok(Self {
            equations: forms.iter().map(dense).collect(),
            fibres: (0..n).map(fibres).collect(),
            monomials,
        })
    }

    /// f(centre + radius·u) as a polynomial in u, times a positive factor that depends only on the box.
    pub fn expand(
        &self,
        f: &Coefficients,
        substitutions: &[Substitution],
        meter: &Meter,
    ) -> Checked<Coefficients> {
        let growth: u64 = substitutions.iter().map(|substitution| substitution.growth).sum();
        self.admit(longest(f) + growth)?;
        meter.spend(OVERHEAD * (f.len() * substitutions.len()) as u64)?;
        let mut f = f.clone();
        for (fibres, Substitution { centre, below, above, .. }) in self.fibres.iter().zip(substitutions) {
            for fibre in fibres {
                let Some(top) = fibre.iter().rposition(|&place| !f[place].is_zero()) else { continue };
                for k in 0..=top {
                    f[fibre[k]] = meter.times(&f[fibre[k]], &below[below.len() - 1 - k])?;
                }
                shift(&mut f, &fibre[..=top], centre, meter)?;
                for (&place, power) in fibre[..=top].iter().zip(above) {
                    f[place] = meter.times(&f[place], power)?;
                }
            }
        }
        Ok(f)
    }

    /// What `expand` needs to know of a box.
    pub fn substitutions(&self, sides: &[ExactInterval], meter: &Meter) -> Checked<Vec<Substitution>> {
        let substitution = |(side, fibres): (&ExactInterval, &Vec<Vec<usize>>)| {
            let centre = side.centre();
            let parts = coprime_integers(&[&side.upper - &centre, centre, Relaxed::ONE], meter)?;
            let length = fibres[0].len();
            let growth = (longest(&parts) + 1) * length as u64;
            self.admit(growth)?;
            let powers = |x: &IBig| {
                let mut powers = vec![IBig::ONE];
                for k in 1..length {
                    powers.push(meter.times(&powers[k - 1], x)?);
                }
                Checked::Ok(powers)
            };
            Ok(Substitution {
                above: powers(&parts[0])?,
                centre: parts[1].clone(),
                below: powers(&parts[2])?,
                growth,
            })
        };
        sides.iter().zip(&self.fibres).map(substitution).collect()
    }

    /// Σ `weights[k]`·`polynomial(k)`.
    pub fn combine<'a>(
        &self,
        weights: &[IBig],
        polynomial: impl Fn(usize) -> Checked<&'a Coefficients>,
        meter: &Meter,
    ) -> Checked<Coefficients> {
        well_formed(weights.len() == self.equations.len(), "a combination has the wrong length")?;
        self.admit(longest(weights))?;
        // This pays for the caller's pass over the sum too.
        meter.spend(OVERHEAD * (self.monomials.len() * (weights.len() + 1)) as u64)?;
        let mut sum = vec![IBig::ZERO; self.monomials.len()];
        for (k, weight) in weights.iter().enumerate().filter(|(_, weight)| !weight.is_zero()) {
            for (total, c) in sum.iter_mut().zip(polynomial(k)?).filter(|(_, c)| !c.is_zero()) {
                *total += meter.times(weight, c)?;
            }
        }
        Ok(sum)
    }

    /// Refuses coefficients of so many bits if the equations would not fit in memory with them.
    fn admit(&self, bits: u64) -> Checked<()> {
        let terms = (self.monomials.len() * self.equations.len()) as u64;
        fits(bits.saturating_mul(terms) <= MAX_TOTAL_BITS, "the equations grow too long on a cell")
    }
}

/// x = (centre + r·u)/q on one axis, with the powers of r in `above` and those of q in `below`.
pub struct Substitution {
    centre: IBig,
    above: Vec<IBig>,
    below: Vec<IBig>,
    /// The most bits that it adds to a coefficient.
    growth: u64,
}

/// Substitutes x + `centre` for x in the polynomial whose coefficients are at these places.
fn shift(f: &mut [IBig], places: &[usize], centre: &IBig, meter: &Meter) -> Checked<()> {
    /// A polynomial with fewer than this part of its terms is shifted term by term, by the binomial theorem.
    const SPARSE_PART: usize = 8;
    let terms: Vec<_> = (0..places.len()).filter(|&k| !f[places[k]].is_zero()).collect();
    if terms.len() * SPARSE_PART < places.len() {
        for top in terms {
            // Only the terms above it change this coefficient, and they come later.
            let mut term = f[places[top]].clone();
            for k in (0..top).rev() {
                meter.spend_products(8, term.bit_len(), 0)?;
                term = meter.times(&term, centre)? * (k + 1) / (top - k);
                f[places[k]] += &term;
            }
        }
        return Ok(());
    }
    for done in 0..places.len() {
        for k in (done + 1..places.len()).rev() {
            let carried = meter.times(&f[places[k]], centre)?;
            f[places[k - 1]] += carried;
        }
    }
    Ok(())
}

fn with(monomial: &[u16], axis: usize, exponent: u16) -> Vec<u16> {
    let mut monomial = monomial.to_vec();
    monomial[axis] = exponent;
    monomial
}

fn longest(integers: &[IBig]) -> u64 {
    integers.iter().map(|c| c.bit_len() as u64).max().unwrap_or(0)
}
