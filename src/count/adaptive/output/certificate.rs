//! Writes a search down as a certificate. No claim rests on this: the checker accepts the file or not.

use std::collections::HashMap;
use std::sync::Arc;

use dashu_base::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::trace::Trace;
use crate::certificate::format::{self, Cap, Certificate, Claims, Fraction, Number, Step, Term, Weights};
use crate::count::adaptive::cells::{CellId, ProjectiveBox};
use crate::count::adaptive::equations::{LocalChart, Problem};
use crate::count::adaptive::prune::witness::{Remainder, Witness};
use crate::count::adaptive::zeros::{CoveredCell, IsolatedZero, polish};
use crate::count::findings::{Membership, RIGHT_ANGLE, may_meet_box};
use crate::count::report::Report;
use crate::numeric::{Dyadic, Interval, decimal};
use crate::poly::{Monomial, System};

/// A cell is left open only if it is this far inside a cap: half the margin that caps are given.
const CAP_MARGIN: f64 = 1.005;

/// `zeros` are those behind `report`, and `within` is the radius that was asked for.
pub fn write(
    system: &System,
    problem: &Problem,
    within: Option<f64>,
    trace: &Trace,
    mut zeros: Vec<IsolatedZero>,
    report: &Report,
) -> Vec<u8> {
    let affine = report.affine.as_ref();
    let radius = affine.and_then(|affine| affine.complete_within);
    let inside = |radius: f64| -> Option<usize> {
        let count = |IsolatedZero { enclosure, polished, .. }: &mut IsolatedZero| match polish::membership(
            enclosure,
            problem,
            polished.as_ref()?.zero.place,
            radius,
        ) {
            Membership::Inside => Some(1),
            Membership::Outside | Membership::Fails(..) => Some(0),
            Membership::Undecided => None,
        };
        zeros.iter_mut().map(count).sum()
    };
    let caps =
        report.unresolved.iter().map(|region| Cap { point: region.point.clone(), radius: region.radius });
    let claims = Claims {
        count: report.count,
        affine_count: affine.and_then(|affine| affine.count),
        at_infinity: affine.and_then(|affine| affine.at_infinity),
        complete_within: radius.map(|radius| fraction(decimal::shortest(radius))),
        count_within: radius.and_then(inside),
        unresolved: (within.is_none() && report.count.is_none()).then(|| caps.collect()),
    };
    let mut writer = Writer::new(problem, trace, &claims, radius);
    let zeros = zeros.iter().map(|zero| writer.zero(zero)).collect();
    let steps = writer.steps();
    let term = |monomial: &Monomial, c: RBig| -> Term { (fraction(c), monomial.0[..2].to_vec()) };
    let factors = problem.factors.iter().map(|(factor, power)| {
        let terms = factor.terms().iter().filter(|(_, c)| !c.is_zero());
        (terms.map(|(m, c)| term(m, c.clone().into())).collect(), *power as u16)
    });
    let is_square_free = matches!(problem.factors[..], [(_, 1)]);
    let mut certificate = Certificate {
        format: format::FORMAT.to_owned(),
        version: format::VERSION,
        variables: system.variables().to_vec(),
        equations: format::terms_of(system),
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
    Examined(&'a Witness),
    Covered(&'a CoveredCell),
}

/// A cell whose steps are yet to be written.
#[derive(Clone)]
struct Pending<'a> {
    id: CellId,
    /// In the face's coordinates.
    sides: Vec<[Dyadic; 2]>,
    /// The chart whose equations the checker has in hand.
    chart: Option<&'a Arc<LocalChart>>,
}

struct Writer<'a> {
    problem: &'a Problem,
    claims: &'a Claims,
    radius: Option<f64>,
    records: HashMap<CellId, (&'a Arc<LocalChart>, Record<'a>)>,
    /// The checker divides each form by the common divisor of its coefficients.
    contents: Vec<Dyadic>,
    steps: Vec<u8>,
}

impl<'a> Writer<'a> {
    fn new(problem: &'a Problem, trace: &'a Trace, claims: &'a Claims, radius: Option<f64>) -> Self {
        let examined = trace.batches.iter().flat_map(|(chart, witnesses)| {
            witnesses.iter().map(move |w| (w.id, (chart, Record::Examined(w))))
        });
        let covered = trace.covered.iter().map(|cell| (cell.id, (&cell.chart, Record::Covered(cell))));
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

    fn zero(&self, IsolatedZero { enclosure, polished, .. }: &IsolatedZero) -> format::Zero {
        let bounds = &enclosure.bounds;
        let list = |numbers: &[Dyadic]| numbers.iter().map(|x| fraction(x.to_rational())).collect();
        let row = |row: &Vec<Dyadic>| match row[..] {
            [_] => list(&[Dyadic::ONE]),
            _ => list(&integers(row.iter().zip(&self.contents).map(|(w, content)| w * content))),
        };
        format::Zero {
            face: bounds.face,
            centre: list(&bounds.centre),
            radius: list(&bounds.radius),
            rows: bounds.preconditioner.iter().map(row).collect(),
            exact: enclosure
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
            let mut waiting = vec![Pending { id: face as CellId, sides, chart: None }];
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
        let (bounds, scale) = (ProjectiveBox::new(face, sides.iter().map(side)), &self.problem.scale);
        let is_in = |caps: &Vec<Cap>| {
            let cone = bounds.cone(scale);
            caps.iter().any(|cap| {
                CAP_MARGIN * cone.angle_about(&cap.point) <= cap.radius || cap.radius >= RIGHT_ANGLE
            })
        };
        self.radius.is_none_or(|radius| !may_meet_box(bounds.least_norm(scale), radius))
            && !(self.claims.at_infinity.is_some() && bounds.reaches_infinity())
            && self.claims.unresolved.as_ref().is_none_or(is_in)
    }

    /// Writes the steps of a cell, and leaves its parts in `waiting`, the first last.
    fn write(&mut self, face: usize, mut cell: Pending<'a>, waiting: &mut Vec<Pending<'a>>) {
        let record = self.records.remove(&cell.id).filter(|_| !self.is_irrelevant(face, &cell.sides));
        let Some((chart, record)) = record else { return Step::Open.put(&mut self.steps) };
        if let Record::Examined(Witness { slabs, remainder: Remainder::Kept, serial, .. }) = record
            && slabs.is_empty()
        {
            return waiting.push(Pending { id: 2 * serial, ..cell });
        }
        if self.problem.n > 1 && !cell.chart.replace(chart).is_some_and(|old| Arc::ptr_eq(old, chart)) {
            let combinations = chart
                .combinations
                .iter()
                .flat_map(|row| row.iter().zip(&self.contents).map(|(w, content)| w * content));
            let combinations: Vec<_> = integers(combinations).into_iter().map(number).collect();
            Step::Mix(combinations.chunks(self.problem.n).map(<[Number]>::to_vec).collect())
                .put(&mut self.steps);
        }
        let witness = match record {
            Record::Examined(witness) => witness,
            Record::Covered(CoveredCell { zero, preconditioner, .. }) => {
                return Step::Zero {
                    index: *zero as u32,
                    rows: preconditioner.iter().map(|row| weights(row)).collect(),
                }
                .put(&mut self.steps);
            }
        };
        let mut left = cell.sides.clone();
        let offset = |axis: usize, at: &Dyadic| number(at - &cell.sides[axis][0]);
        for slab in &witness.slabs {
            let (axis, at) = (slab.axis, chart.exact(slab.axis, slab.at));
            let weights = weights(&slab.multipliers);
            Step::Trim { axis: axis as u8, upper: slab.upper, at: offset(axis, &at), weights }
                .put(&mut self.steps);
            left[axis][usize::from(slab.upper)] = at;
        }
        let mut leave = |half: u64, sides| {
            waiting.push(Pending { id: 2 * witness.serial + half, sides, chart: cell.chart })
        };
        let last = match witness.remainder {
            Remainder::Excluded(ref multipliers) => Step::Exclude(weights(multipliers)),
            Remainder::Empty => Step::Empty,
            Remainder::Kept => {
                leave(0, left);
                Step::Narrow
            }
            Remainder::Cut(axis, at) => {
                let (at, mut right) = (chart.exact(axis, at), left.clone());
                (left[axis][1], right[axis][0]) = (at.clone(), at.clone());
                leave(1, right);
                leave(0, left);
                Step::Split { axis: axis as u8, at: offset(axis, &at) }
            }
        };
        last.put(&mut self.steps);
    }
}
