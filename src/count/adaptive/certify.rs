//! Writes a search down as a certificate.

use std::collections::HashMap;
use std::sync::Arc;

use dashu_base::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::cell::Slot;
use super::frame::Frame;
use super::patch::Patch;
use super::problem::Problem;
use super::trace::{Cover, End, Entry, Trace};
use super::zeros::{Found, as_decimal, is_within};
use crate::certificate::format::{self, Cap, Certificate, Claims, Fraction, Number, Step, Term, Weights};
use crate::count::api::Report;
use crate::numeric::{Dyadic, Interval};
use crate::poly::{Monomial, System};

/// `found` are the zeros behind `report`, and `asked` says whether its box was asked for.
pub fn certify(
    system: &System,
    problem: &Problem,
    trace: &Trace,
    mut found: Vec<Found>,
    report: &Report,
    asked: bool,
) -> Vec<u8> {
    let affine = report.affine.as_ref();
    let radius = affine.and_then(|affine| affine.complete_within);
    let inside = |radius: f64| -> Option<usize> {
        let verdict = |found: &mut Found| {
            let effort = found.root.precision() + 256;
            is_within(&mut found.root, problem, radius, effort, &|| false).map(usize::from)
        };
        found.iter_mut().map(verdict).sum()
    };
    let caps =
        report.unresolved.iter().map(|region| Cap { point: region.point.clone(), radius: region.radius });
    let claims = Claims {
        count: report.count,
        affine_count: affine.and_then(|affine| affine.count),
        at_infinity: affine.and_then(|affine| affine.at_infinity),
        complete_within: radius.map(|radius| fraction(as_decimal(radius))),
        count_within: radius.and_then(inside),
        unresolved: (!asked && report.count.is_none()).then(|| caps.collect()),
    };
    let mut writer = Writer::new(problem, trace, &claims, radius);
    let zeros = found.iter().map(|found| writer.zero(found)).collect();
    let steps = writer.steps();
    let unknowns = system.variables().len();
    let term = |monomial: &Monomial, c: RBig, unknowns: usize| -> Term {
        (fraction(c), monomial.0[..unknowns].to_vec())
    };
    let equations = system
        .polynomials()
        .iter()
        .map(|f| f.terms().iter().map(|(m, c)| term(m, c.clone(), unknowns)).collect());
    let factors = problem.factors.iter().map(|(factor, power)| {
        let terms = factor.terms().iter().filter(|(_, c)| !c.is_zero());
        (terms.map(|(m, c)| term(m, c.clone().into(), 2)).collect(), *power as u16)
    });
    let is_square_free = matches!(problem.factors[..], [(_, 1)]);
    let mut certificate = Certificate {
        format: format::FORMAT.to_owned(),
        version: format::VERSION,
        variables: system.variables().to_vec(),
        equations: equations.collect(),
        claims,
        scale: problem.scale.iter().map(|&s| s as i32).collect(),
        factors: factors.filter(|_| !is_square_free).collect(),
        zeros,
        tree: String::new(),
    };
    certificate.set_steps(&steps);
    certificate.to_bytes()
}

fn fraction(x: RBig) -> Fraction {
    Fraction(x.relax())
}

fn number(x: Dyadic) -> Number {
    let x = x.reduced();
    Number(x.mantissa.to_le_bytes().into(), x.exponent as i32)
}

/// The numbers times the one power of two that makes them integers, not all even.
fn integers(numbers: impl Iterator<Item = Dyadic>) -> Vec<Dyadic> {
    let numbers: Vec<_> = numbers.map(Dyadic::reduced).collect();
    let least = numbers.iter().filter(|x| !x.is_zero()).map(|x| x.exponent).min().unwrap_or(0);
    numbers.into_iter().map(|x| x.times_power_of_two(-least).reduced()).collect()
}

/// One equation needs no weight but 1.
fn weights(multipliers: &[f64]) -> Weights {
    let multipliers = if multipliers.len() == 1 { &[1.0] } else { multipliers };
    integers(multipliers.iter().map(|&y| Dyadic::from_f64(y))).into_iter().map(number).collect()
}

enum Record<'a> {
    Examined(&'a Entry),
    Covered(&'a Cover),
}

/// A cell whose steps are yet to be written.
#[derive(Clone)]
struct Pending<'a> {
    slot: Slot,
    /// In the face's chart.
    sides: Vec<[Dyadic; 2]>,
    /// The frame whose equations the checker has in hand.
    frame: Option<&'a Arc<Frame>>,
}

struct Writer<'a> {
    problem: &'a Problem,
    claims: &'a Claims,
    radius: Option<f64>,
    records: HashMap<Slot, (&'a Arc<Frame>, Record<'a>)>,
    /// The checker divides each form by the common divisor of its coefficients.
    contents: Vec<Dyadic>,
    steps: Vec<u8>,
}

impl<'a> Writer<'a> {
    fn new(problem: &'a Problem, trace: &'a Trace, claims: &'a Claims, radius: Option<f64>) -> Self {
        let examined = trace
            .sweeps
            .iter()
            .flat_map(|(frame, entries)| entries.iter().map(move |e| (e.slot, (frame, Record::Examined(e)))));
        let covered = trace.covers.iter().map(|cover| (cover.slot, (&cover.frame, Record::Covered(cover))));
        let content = |terms: &[(Monomial, IBig)]| {
            let sizes = terms.iter().filter(|(_, c)| !c.is_zero()).map(|(_, c)| c.unsigned_abs());
            Dyadic::new(sizes.fold(UBig::ZERO, Gcd::gcd).into(), 0)
        };
        let contents = problem.forms.iter().map(|form| content(form.terms())).collect();
        Self {
            problem,
            claims,
            radius,
            records: examined.chain(covered).collect(),
            contents,
            steps: Vec::new(),
        }
    }

    fn zero(&self, Found { root, polished, .. }: &Found) -> format::Zero {
        let list = |numbers: &[Dyadic]| numbers.iter().map(|x| fraction(x.to_rational())).collect();
        let row = |row: &Vec<Dyadic>| match row[..] {
            [_] => list(&[Dyadic::ONE]),
            _ => list(&integers(row.iter().zip(&self.contents).map(|(w, content)| w * content))),
        };
        format::Zero {
            face: root.enclosure.face,
            centre: list(&root.enclosure.centre),
            radius: list(&root.enclosure.radius),
            rows: root.enclosure.rows.iter().map(row).collect(),
            exact: root
                .exact
                .as_ref()
                .map(|point| point.iter().map(|y| fraction(y.clone().into())).collect()),
            multiplicity: polished.as_ref().and_then(|polished| polished.zero.multiplicity).unwrap_or(1)
                as u16,
        }
    }

    fn steps(&mut self) -> Vec<u8> {
        for face in 0..=self.problem.n {
            let sides = vec![[-&Dyadic::ONE, Dyadic::ONE]; self.problem.n];
            let mut waiting = vec![Pending { slot: face as Slot, sides, frame: None }];
            while let Some(cell) = waiting.pop() {
                self.write(face, cell, &mut waiting);
            }
        }
        std::mem::take(&mut self.steps)
    }

    /// Whether a cell may be left open, however it went on, since no claim is about it.
    fn is_irrelevant(&self, face: usize, sides: &[[Dyadic; 2]]) -> bool {
        if self.claims.count.is_some() {
            return false;
        }
        let side = |[lower, upper]: &[Dyadic; 2]| Interval {
            lower: lower.enclosure().lower,
            upper: upper.enclosure().upper,
        };
        let (patch, scale) = (Patch::new(face, sides.iter().map(side)), &self.problem.scale);
        let is_in = |caps: &Vec<Cap>| {
            let cone = patch.cone(scale);
            caps.iter().any(|cap| {
                1.005 * cone.angle_about(&cap.point) <= cap.radius || cap.radius > std::f64::consts::FRAC_PI_2
            })
        };
        self.radius.is_none_or(|radius| patch.nearest(scale) > radius.next_up())
            && !(self.claims.at_infinity.is_some() && patch.reaches_infinity())
            && self.claims.unresolved.as_ref().is_none_or(is_in)
    }

    /// Writes the steps of a cell, and leaves its parts in `waiting`, the first last.
    fn write(&mut self, face: usize, mut cell: Pending<'a>, waiting: &mut Vec<Pending<'a>>) {
        let record = self.records.remove(&cell.slot).filter(|_| !self.is_irrelevant(face, &cell.sides));
        let Some((frame, record)) = record else { return Step::Open.put(&mut self.steps) };
        if let Record::Examined(Entry { slabs, end: End::Kept, number, .. }) = record
            && slabs.is_empty()
        {
            return waiting.push(Pending { slot: 2 * number, ..cell });
        }
        if self.problem.n > 1 && !cell.frame.replace(frame).is_some_and(|old| Arc::ptr_eq(old, frame)) {
            let mix = frame
                .mix
                .iter()
                .flat_map(|row| row.iter().zip(&self.contents).map(|(w, content)| w * content));
            let mix: Vec<_> = integers(mix).into_iter().map(number).collect();
            Step::Mix(mix.chunks(self.problem.n).map(<[Number]>::to_vec).collect()).put(&mut self.steps);
        }
        let entry = match record {
            Record::Examined(entry) => entry,
            Record::Covered(Cover { zero, rows, .. }) => {
                return Step::Zero {
                    index: *zero as u32,
                    rows: rows.iter().map(|row| weights(row)).collect(),
                }
                .put(&mut self.steps);
            }
        };
        let mut left = cell.sides.clone();
        let offset = |axis: usize, at: &Dyadic| number(at - &cell.sides[axis][0]);
        for slab in &entry.slabs {
            let (axis, at) = (slab.axis, frame.exact(slab.axis, slab.at));
            let weights = weights(&slab.multipliers);
            Step::Trim { axis: axis as u8, upper: slab.upper, at: offset(axis, &at), weights }
                .put(&mut self.steps);
            left[axis][usize::from(slab.upper)] = at;
        }
        let mut leave = |half: u64, sides| {
            waiting.push(Pending { slot: 2 * entry.number + half, sides, frame: cell.frame })
        };
        let last = match entry.end {
            End::Excluded(ref multipliers) => Step::Exclude(weights(multipliers)),
            End::Emptied => Step::Empty,
            End::Kept => {
                leave(0, left);
                Step::Narrow
            }
            End::Cut(axis, at) => {
                let (at, mut right) = (frame.exact(axis, at), left.clone());
                (left[axis][1], right[axis][0]) = (at.clone(), at.clone());
                leave(1, right);
                leave(0, left);
                Step::Split { axis: axis as u8, at: offset(axis, &at) }
            }
        };
        last.put(&mut self.steps);
    }
}
