//! The real roots of a square-free polynomial over ℤ, whose coefficients go from the constant up.

use dashu_base::{BitTest, Signed};
use dashu_int::IBig;
use dashu_ratio::Relaxed;

use super::enclosure::Enclosure;
use super::format::{Part, Root, integers};
use crate::certificate::error::{Checked, fits, require};
use crate::certificate::forms::MAX_TOTAL_BITS;
use crate::certificate::interval::{ExactInterval, bits};
use crate::certificate::meter::Meter;

pub fn derivative(f: &[IBig]) -> Vec<IBig> {
    f.iter().enumerate().skip(1).map(|(k, c)| c * k).collect()
}

fn longest(f: &[IBig]) -> usize {
    f.iter().map(BitTest::bit_len).max().unwrap_or(0)
}

/// Checks that a part lists every real root of its q once, with its multiplicity. Returns enclosures of
/// v₀, …, vₙ at each. q is square-free, and each multiplicity is known to be an integer.
pub fn solutions(part: &Part, meter: &Meter) -> Checked<Vec<Vec<ExactInterval>>> {
    let (q, v) = (integers(&part.q), part.v.iter().map(|v| integers(v)).collect::<Vec<_>>());
    let (slope, mut solutions) = (derivative(&q), Vec::new());
    for (index, Root { lower, upper, multiplicity }) in part.roots.iter().enumerate() {
        meter.reach(index, 2 * part.roots.len());
        let t = ExactInterval { lower: lower.0.clone(), upper: upper.0.clone() };
        let before = index.checked_sub(1).map(|before| &part.roots[before].upper.0);
        let size = bits(&t.lower) + bits(&t.upper) + before.map_or(0, bits);
        meter.spend_products(8, size, size)?;
        require(
            t.lower < t.upper && before.is_none_or(|before| *before < t.lower),
            "the roots are not in order",
        )?;
        let changes_sign =
            (value(&q, &t.lower, meter)?.signum() * value(&q, &t.upper, meter)?.signum()).is_negative();
        require(changes_sign, format_args!("root {} is not shown to exist", index + 1))?;
        let t = Enclosure::new(&t, meter)?;
        let enclosure = |f: &Vec<IBig>| t.image(f, meter)?.exact(meter);
        let values = v.iter().map(enclosure).collect::<Checked<Vec<_>>>()?;
        let nearby =
            ExactInterval::centred(&(*multiplicity).into(), &Relaxed::from_parts(IBig::ONE, 2_u8.into()));
        let ratio = values[0].divided_by(&enclosure(&slope)?);
        let holds = values[0].sign().is_some() && ratio.is_some_and(|ratio| nearby.contains(&ratio));
        require(holds, format_args!("root {} is not shown to have its multiplicity", index + 1))?;
        solutions.push(values);
    }
    require(count(q, meter)? == part.roots.len(), "a real root is not listed")?;
    Ok(solutions)
}

/// A positive multiple of f(x).
fn value(f: &[IBig], x: &Relaxed, meter: &Meter) -> Checked<IBig> {
    fits((bits(x) as u64) * (f.len() as u64) <= MAX_TOTAL_BITS / 16, "a root is too long")?;
    let (mut sum, mut power) = (IBig::ZERO, IBig::ONE);
    for c in f.iter().rev() {
        sum = meter.times(&sum, x.numerator())? + meter.times(c, &power)?;
        power = meter.times(&power, x.denominator().as_ibig())?;
    }
    Ok(sum)
}

/// f(x + 1).
fn shifted(mut f: Vec<IBig>, meter: &Meter) -> Checked<Vec<IBig>> {
    let bits = longest(&f) + f.len();
    for done in 0..f.len() {
        meter.spend((f.len() - done) as u64 * (8 + bits as u64 / 64))?;
        for k in (done + 1..f.len()).rev() {
            let (low, high) = f.split_at_mut(k);
            low[k - 1] += &high[0];
        }
    }
    Ok(f)
}

/// The number of real roots of a square-free f, whose last coefficient is not 0.
///
/// By Descartes's rule, the changes of sign in (x + 1)ᵈ·g(1/(x + 1)) exceed the roots of g in (0, 1) by an even
/// number. An interval with more than one is halved.
pub fn count(f: Vec<IBig>, meter: &Meter) -> Checked<usize> {
    let degree = f.len() - 1;
    // Fujiwara: each root is at most twice the largest |aₖ/a_d|^(1/(d − k)), so it is below 2^reach.
    let excess = |k: usize| (f[k].bit_len() + 2).saturating_sub(f[degree].bit_len()).div_ceil(degree - k);
    let reach = 2 + (0..degree).map(excess).max().unwrap_or(0);
    let admit = |polynomials: usize, bits: usize| {
        fits(
            (polynomials as u64 * f.len() as u64).saturating_mul(bits as u64) <= MAX_TOTAL_BITS / 2,
            "the roots are too close together",
        )
    };
    admit(2, reach.saturating_mul(degree).saturating_add(longest(&f)))?;
    let scaled = |sign: i8| {
        f.iter().enumerate().map(|(k, c)| (c << (reach * k)) * if k % 2 == 1 { sign } else { 1 }).collect()
    };
    let (mut waiting, mut roots): (Vec<Vec<IBig>>, _) =
        (vec![scaled(1), scaled(-1)], usize::from(f[0].is_zero()));
    let mut hard = Vec::new();
    loop {
        for g in waiting.drain(..) {
            let tested = shifted(g.iter().rev().cloned().collect(), meter)?;
            let signs: Vec<_> = tested.iter().filter(|c| !c.is_zero()).map(IBig::sign).collect();
            match signs.windows(2).filter(|pair| pair[0] != pair[1]).count() {
                changes @ (0 | 1) => roots += changes,
                _ => hard.push(g),
            }
        }
        let Some(g) = hard.pop() else { return Ok(roots) };
        admit(hard.len() + 3, longest(&g) + 2 * degree)?;
        let lower: Vec<_> = g.into_iter().enumerate().map(|(k, c)| c << (degree - k)).collect();
        let twos = lower.iter().filter_map(IBig::trailing_zeros).min().unwrap_or(0);
        let lower: Vec<_> = lower.into_iter().map(|c| c >> twos).collect();
        let upper = shifted(lower.clone(), meter)?;
        roots += usize::from(upper[0].is_zero());
        waiting = vec![lower, upper];
    }
}
