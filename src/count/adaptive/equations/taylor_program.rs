//! Compiles, once per system, the Taylor expansion of its polynomials about any point.
//!
//! The variables are shifted one after another. Terms that differ only in the variable in hand form a
//! *fibre*, a univariate polynomial that Horner's rule shifts; terms past the order are never formed.

use std::collections::BTreeMap;

use crate::poly::Monomial;
use crate::sorting::{Sorting, ordered_map};

/// The highest order to which a polynomial is expanded.
pub const MAX_ORDER: usize = 6;

/// An expansion may always have this many monomials. A higher order needs fewer cells, and makes each dearer.
const AFFORDABLE_MONOMIALS: usize = 2000;
/// More roundings than a test adds to those of the row that it tests.
const TEST_ROUNDINGS: usize = 48;

/// A term of one equation.
pub type Term = (usize, Monomial);

/// Fibres of one shape, in one variable.
#[derive(Debug)]
pub struct Pass {
    pub axis: usize,
    /// Coefficients in each fibre.
    pub length: usize,
    /// Coefficients of the shifted fibre that are kept.
    pub kept: usize,
    /// For each fibre: where its `length` inputs are, highest power first, then its `kept` outputs.
    /// The first variable's inputs index the coefficients; every other index is a slot.
    pub places: Vec<u32>,
}

/// A straight-line program over numbered slots. Results come first, then the padding slot, which
/// stands for the missing terms of a fibre as the index after the last coefficient does.
#[derive(Debug)]
pub struct Shift {
    pub passes: Vec<Pass>,
    pub slots: usize,
}

/// The monomials of an expansion, in the order 1, uⱼ, uⱼ², others that change sign, others that do not.
#[derive(Debug)]
pub struct Layout {
    pub monomials: Vec<Monomial>,
    pub first_even: usize,
    /// (monomial, axis, exponent) for every variable in every monomial past the linear ones.
    pub factors: Vec<(usize, usize, f64)>,
}

/// The expansion and the evaluation of n polynomials with a given support, whatever their coefficients.
#[derive(Debug)]
pub struct TaylorProgram {
    pub n: usize,
    pub degree: usize,
    /// Terms of higher degree are bounded, not computed.
    pub order: usize,
    /// The terms whose coefficients a chart supplies, in order.
    pub support: Vec<Term>,
    pub layout: Layout,
    /// Leaves equation i's coefficient of monomial m in slot `i·monomials + m`.
    pub expansion: Shift,
    /// Leaves equation i's value in slot i.
    pub evaluation: Shift,
    /// Times the majorant, this bounds every rounding error of a test.
    pub rounding: f64,
}

impl TaylorProgram {
    pub fn compile(n: usize, support: Vec<Term>) -> Self {
        let degree = support.iter().map(|term| term.1.degree()).max().unwrap_or(0);
        let order = order_for(n, degree, support.len());
        let (passes, results, slots) = shift_passes(n, &support, order);
        let layout = Layout::new(n, results.iter().map(|((_, monomial), _)| *monomial));
        let width = layout.monomials.len();
        let column = ordered_map(layout.monomials.iter().copied().zip(0..));
        let placed = results.iter().map(|((i, monomial), slot)| (*slot, i * width + column[monomial]));
        let expansion = Shift::new(passes, slots, placed, n * width);

        let (passes, results, slots) = shift_passes(n, &support, 0);
        let evaluation = Shift::new(passes, slots, results.iter().map(|((i, _), slot)| (*slot, *i)), n);

        // Roundings on any path: the coefficient; two a Horner step and the scaling by rᵏ, in each
        // variable; the combination of equations; the sum over monomials; the test itself.
        // EPSILON is two units of round-off, which absorbs the second-order terms.
        let top = |axis: usize| support.iter().map(|term| usize::from(term.1[axis])).max().unwrap_or(0);
        let steps: usize = (0..n).map(|axis| 2 * top(axis) + top(axis).min(order) + 1).sum();
        let rounding = (steps + 2 * n + width + TEST_ROUNDINGS) as f64 * f64::EPSILON;
        Self { n, degree, order, support, layout, expansion, evaluation, rounding }
    }
}

/// The highest order whose expansion stays small beside the system itself.
fn order_for(n: usize, degree: usize, terms: usize) -> usize {
    let monomials = |order: usize| (1..=order).fold(1, |count, k| count * (n + k) / k);
    let affordable =
        (2..=MAX_ORDER).rev().find(|&order| monomials(order) <= AFFORDABLE_MONOMIALS.max(terms / n));
    affordable.unwrap_or(2).min(degree)
}

/// The passes, the slot of each resulting term, and the number of slots. CellId 0 is the padding.
fn shift_passes(n: usize, support: &[Term], order: usize) -> (Vec<Pass>, Vec<(Term, u32)>, usize) {
    let mut terms: Vec<(Term, u32)> = support.iter().copied().zip(0..).collect();
    let (mut passes, mut slots) = (Vec::new(), 1);
    // The last variable goes first: sorted terms already lie in its fibres.
    for axis in (0..n).rev() {
        let reads_coefficients = axis == n - 1;
        let fibre_of = |((equation, mut monomial), _): (Term, u32)| {
            monomial[axis] = 0;
            (equation, monomial)
        };
        terms.order_by_key(|&term| (fibre_of(term), term.0.1[axis]));
        let mut shapes = BTreeMap::<(usize, usize), Vec<u32>>::new();
        let mut shifted = Vec::with_capacity(terms.len());
        for fibre in terms.chunk_by(|a, b| fibre_of(*a) == fibre_of(*b)) {
            let (equation, mut monomial) = fibre[fibre.len() - 1].0;
            let length = usize::from(monomial[axis]) + 1;
            if length == 1 && !reads_coefficients {
                shifted.push(fibre[0]);
                continue;
            }
            let spent: usize = (axis + 1..n).map(|j| usize::from(monomial[j])).sum();
            let kept = length.min(order - spent + 1);
            let places = shapes.entry((length, kept)).or_default();
            let end = places.len() + length;
            places.resize(end, if reads_coefficients { support.len() as u32 } else { 0 });
            for ((_, term), place) in fibre {
                places[end - 1 - usize::from(term[axis])] = *place;
            }
            for power in 0..kept {
                let mut slot = places[end - 1 - power];
                if reads_coefficients || slot == 0 {
                    slot = slots;
                    slots += 1;
                }
                places.push(slot);
                monomial[axis] = power as u16;
                shifted.push(((equation, monomial), slot));
            }
        }
        passes.extend(shapes.into_iter().map(|((length, kept), places)| Pass { axis, length, kept, places }));
        terms = shifted;
    }
    (passes, terms, slots as usize)
}

impl Shift {
    /// Renumbers the slots so that each (slot, place) of `placed` lands in the first `results` places.
    fn new(
        mut passes: Vec<Pass>,
        slots: usize,
        placed: impl Iterator<Item = (u32, usize)>,
        results: usize,
    ) -> Self {
        let mut renumbered = vec![None; slots];
        placed.for_each(|(slot, place)| renumbered[slot as usize] = Some(place));
        let mut spare = results..;
        let renumbered: Vec<usize> =
            renumbered.into_iter().filter_map(|place| place.or_else(|| spare.next())).collect();
        let first_axis = passes.first().map(|pass| pass.axis);
        for pass in &mut passes {
            let coefficients = if Some(pass.axis) == first_axis { pass.length } else { 0 };
            for fibre in pass.places.chunks_exact_mut(pass.length + pass.kept) {
                fibre[coefficients..].iter_mut().for_each(|slot| *slot = renumbered[*slot as usize] as u32);
            }
        }
        Self { passes, slots: spare.start }
    }
}

impl Layout {
    fn new(n: usize, present: impl Iterator<Item = Monomial>) -> Self {
        let is_even = |monomial: &Monomial| monomial.0.iter().all(|exponent| exponent % 2 == 0);
        let mut rest: Vec<_> =
            present.filter(|m| m.degree() > 2 || (m.degree() == 2 && !is_even(m))).collect();
        rest.order_by_key(|monomial| (is_even(monomial), *monomial));
        rest.dedup();
        let first_even = 1 + 2 * n + rest.partition_point(|monomial| !is_even(monomial));
        let powers = (1..=2).flat_map(|k| (0..n).map(move |axis| Monomial::power(axis, k)));
        let monomials: Vec<_> = [Monomial::ONE].into_iter().chain(powers).chain(rest).collect();
        let factors = (n + 1..monomials.len())
            .flat_map(|m| (0..n).map(move |axis| (m, axis)))
            .map(|(m, axis)| (m, axis, f64::from(monomials[m][axis])))
            .filter(|factor| factor.2 > 0.0)
            .collect();
        Self { monomials, first_even, factors }
    }
}
