//! Replays the subdivision. Every line through the origin meets a face Yₖ = 1 within [-1, 1]ⁿ, and
//! each step either settles a cell or hands all that is left of it to its parts. So if the steps
//! run out just as the cells do, every zero is listed or lies in an open cell.

use std::borrow::Cow;
use std::rc::Rc;

use dashu_base::BitTest;
use dashu_int::IBig;
use dashu_ratio::Relaxed;

use super::chart::{Chart, Charts, Coefficients};
use super::claims::ClaimChecker;
use super::error::{Checked, fits, require, well_formed};
use super::expansion::BoxExpansion;
use super::format::{Number, Step, Weights};
use super::forms::{Forms, MAX_EQUATIONS, MAX_TOTAL_BITS};
use super::interval::{ExactInterval, bits, homogeneous, longest_end};
use super::meter::{Meter, OVERHEAD};
use super::zeros::ProvedZero;

/// Refuses a long list before its numbers are unpacked. [`Chart::combine`] checks the exact length.
const MAX_WEIGHTS: usize = MAX_EQUATIONS + 1;
/// The most memory for the cells that wait: 512 MB.
const MAX_WAITING_BITS: u64 = 2 * MAX_TOTAL_BITS;
/// Allowances for the memory that a fraction and an integer take beside their digits.
const FRACTION_OVERHEAD_BITS: usize = 512;
const INTEGER_OVERHEAD_BITS: usize = 192;

/// Every side has a positive width.
struct Cell<'a> {
    sides: Vec<ExactInterval>,
    /// Combinations of the face's equations.
    equations: Rc<Cow<'a, [Coefficients]>>,
    /// A bound on the memory, in bits, of this cell and those that wait behind it.
    load: u64,
}

struct FaceChecker<'a> {
    face: usize,
    chart: &'a Chart,
    zeros: &'a [ProvedZero],
    claims: &'a ClaimChecker<'a>,
    meter: &'a Meter<'a>,
}

/// Returns the number of cells.
pub fn check(
    forms: &Forms,
    charts: &Charts,
    zeros: &[ProvedZero],
    claims: &ClaimChecker,
    mut steps: &[u8],
    meter: &Meter,
) -> Checked<u64> {
    let (mut count, total) = (0, steps.len());
    for face in 0..=forms.n {
        let checker = FaceChecker { face, chart: charts.get(face, meter)?, zeros, claims, meter };
        let sides = vec![ExactInterval::centred(&Relaxed::ZERO, &Relaxed::ONE); forms.n];
        let mut waiting =
            vec![Cell { sides, equations: Rc::new(Cow::Borrowed(&checker.chart.equations)), load: 0 }];
        while let Some(cell) = waiting.pop() {
            count += 1;
            meter.reach(total - steps.len(), total);
            let behind = waiting.last().map_or(0, |cell| cell.load);
            for mut part in checker.check_cell(cell, &mut steps, count)?.into_iter().rev() {
                let is_shared =
                    waiting.last().is_some_and(|last| Rc::ptr_eq(&last.equations, &part.equations));
                let equation_bits = if is_shared { 0 } else { part.equation_bits() };
                meter.spend(equation_bits / 64)?;
                part.load = behind + 2 * (part.side_bits() + equation_bits);
                fits(part.load <= MAX_WAITING_BITS, "the subdivision is too deep")?;
                waiting.push(part);
            }
        }
    }
    require(steps.is_empty(), "steps are left over after the last cell")?;
    Ok(count)
}

fn next_step(steps: &mut &[u8], meter: &Meter) -> Checked<Step> {
    require(!steps.is_empty(), "the cells do not cover the space")?;
    let before = steps.len();
    let step = Step::take(steps)?;
    meter.spend(OVERHEAD * (before - steps.len()) as u64)?;
    Ok(step)
}

fn integer_weights(weights: &Weights, meter: &Meter) -> Checked<Vec<IBig>> {
    well_formed(weights.len() <= MAX_WEIGHTS, "a combination has the wrong length")?;
    let integers = weights.iter().map(Number::integer).collect::<Checked<Vec<_>>>()?;
    meter.spend(integers.iter().map(|weight| weight.bit_len() as u64 / 64).sum())?;
    Ok(integers)
}

impl<'a> FaceChecker<'a> {
    /// Checks the steps of one cell, and returns its parts.
    fn check_cell(&self, cell: Cell<'a>, steps: &mut &[u8], number: u64) -> Checked<Vec<Cell<'a>>> {
        let (Cell { sides, mut equations, .. }, meter) = (cell, self.meter);
        let length = longest_end(&sides);
        meter.spend_products(16 * sides.len(), length, length)?;
        let mut step = next_step(steps, meter)?;
        if let Step::Mix(rows) = &step {
            well_formed(rows.len() == sides.len(), "a mix has the wrong size")?;
            let mixed = rows.iter().map(|row| {
                self.chart.combine(&integer_weights(row, meter)?, |k| Ok(&self.chart.equations[k]), meter)
            });
            equations = Rc::new(Cow::Owned(mixed.collect::<Checked<_>>()?));
            step = next_step(steps, meter)?;
        }
        let position = |axis: u8, at: &Number| {
            well_formed(usize::from(axis) < sides.len(), "a step names no axis")?;
            let at = at.fraction()?;
            meter.spend_products(24, length + bits(&at), length + bits(&at))?;
            Ok((usize::from(axis), at + &sides[usize::from(axis)].lower))
        };
        let mut left = sides.clone();
        if matches!(step, Step::Trim { .. } | Step::Exclude(_)) {
            let expansion = BoxExpansion::new(self.chart, &equations, &sides, meter)?;
            while let Step::Trim { axis, upper, at, weights } = &step {
                let (axis, at) = position(*axis, at)?;
                let u = (&at - sides[axis].centre()) / (&sides[axis].upper - sides[axis].centre());
                let slab = ExactInterval::hull(u, [if *upper { Relaxed::ONE } else { Relaxed::NEG_ONE }]);
                require(
                    expansion.excludes(&integer_weights(weights, meter)?, axis, &slab)?,
                    format_args!("a trim of cell {number} fails"),
                )?;
                *if *upper { &mut left[axis].upper } else { &mut left[axis].lower } = at;
                step = next_step(steps, meter)?;
            }
            if let Step::Exclude(weights) = &step {
                let holds = expansion.excludes(
                    &integer_weights(weights, meter)?,
                    0,
                    &ExactInterval::centred(&Relaxed::ZERO, &Relaxed::ONE),
                )?;
                return require(holds, format_args!("the exclusion of cell {number} fails"))
                    .map(|()| Vec::new());
            }
        }
        let is_empty = left.iter().any(|side| side.lower >= side.upper);
        require(
            is_empty == matches!(step, Step::Empty),
            format_args!("the trims of cell {number} leave something else"),
        )?;
        let part = |sides| Cell { sides, equations: equations.clone(), load: 0 };
        match step {
            Step::Narrow => return Ok(vec![part(left)]),
            Step::Split { axis, at } => {
                let (axis, at) = position(axis, &at)?;
                require(
                    left[axis].lower < at && at < left[axis].upper,
                    format_args!("cell {number} is cut outside it"),
                )?;
                let mut right = left.clone();
                (left[axis].upper, right[axis].lower) = (at.clone(), at);
                return Ok(vec![part(left), part(right)]);
            }
            Step::Zero { index, rows } => {
                let region: Vec<_> =
                    left.iter().map(|side| ExactInterval::centred(&side.centre(), &side.width())).collect();
                well_formed(rows.len() == sides.len(), "a zero's step has the wrong size")?;
                let rows = rows.iter().map(|row| integer_weights(row, meter)).collect::<Checked<Vec<_>>>()?;
                let is_alone = BoxExpansion::new(self.chart, &equations, &region, meter)?.isolates(&rows)?;
                require(is_alone, format_args!("cell {number} is not shown to have at most one zero"))?;
                let zero = self.zeros.get(index as usize);
                zero.map(|zero| zero.pay_for_comparison(&region, meter)).transpose()?;
                let is_listed = zero.is_some_and(|zero| zero.is_inside(self.face, &region));
                require(is_listed, format_args!("the zero at cell {number} is not the listed one"))?;
            }
            Step::Open => self.claims.allow_open(&homogeneous(self.face, &left), meter)?,
            step => well_formed(matches!(step, Step::Empty), "a step is out of place")?,
        }
        Ok(Vec::new())
    }
}

impl Cell<'_> {
    fn side_bits(&self) -> u64 {
        let ends = self.sides.iter().flat_map(|side| [&side.lower, &side.upper]);
        ends.map(|end| (bits(end) + FRACTION_OVERHEAD_BITS) as u64).sum()
    }

    fn equation_bits(&self) -> u64 {
        self.equations.iter().flatten().map(|c| (c.bit_len() + INTEGER_OVERHEAD_BITS) as u64).sum()
    }
}
