//! What the claims ask of the listed zeros, and of each open cell.

use std::cell::Cell;

use dashu_base::{Abs, BitTest};
use dashu_int::IBig;
use dashu_ratio::Relaxed;

use super::error::{CertificateError, Checked, malformed, require, well_formed};
use super::format;
use super::forms::{Forms, coprime_integers};
use super::interval::{ExactInterval, bits, longest_end};
use super::meter::Meter;
use super::zeros::ProvedZero;

/// Claims whose numbers agree with the listed zeros. They hold if each open cell is allowed.
pub struct ClaimChecker<'a> {
    stated: &'a format::Claims,
    units: &'a [Relaxed],
    /// `None` if they may lie anywhere, since none are claimed or one is everything.
    caps: Option<Vec<ExactCap>>,
    /// The cap that held the last cell, which probably holds the next.
    last_cap: Cell<usize>,
}

/// The X with (X·axis)² ≥ bound·‖X‖².
struct ExactCap {
    axis: Vec<IBig>,
    bound: Relaxed,
}

impl<'a> ClaimChecker<'a> {
    pub fn check(
        forms: &'a Forms,
        zeros: &[ProvedZero],
        stated: &'a format::Claims,
        meter: &Meter,
    ) -> Checked<Self> {
        let format::Claims { count, affine_count, at_infinity, complete_within, count_within, unresolved } =
            stated;
        let is_projective = affine_count.is_none() && at_infinity.is_none() && complete_within.is_none();
        well_formed(forms.is_affine || is_projective, "it makes an affine claim of a homogeneous system")?;
        let is_box =
            complete_within.as_ref().map_or(count_within.is_none(), |radius| radius.0 > Relaxed::ZERO);
        well_formed(is_box, "its box has no positive radius")?;

        let agree = |claim: &Option<usize>,
                     what: &str,
                     is_counted: &dyn Fn(&ProvedZero) -> Checked<Option<bool>>| {
            let Some(claimed) = *claim else { return Ok(()) };
            let verdicts = zeros.iter().map(is_counted).collect::<Checked<Vec<_>>>()?;
            require(!verdicts.contains(&None), format_args!("it does not show which zeros are {what}"))?;
            let listed = verdicts.iter().filter(|verdict| **verdict == Some(true)).count();
            require(listed == claimed, format_args!("it claims {claimed} zeros {what}, and lists {listed}"))
        };
        agree(count, "in all", &|_| Ok(Some(true)))?;
        agree(affine_count, "off infinity", &|zero| Ok(zero.is_at_infinity(forms, meter)?.map(|is| !is)))?;
        agree(at_infinity, "at infinity", &|zero| zero.is_at_infinity(forms, meter))?;
        if let Some(radius) = complete_within {
            agree(count_within, "in the box", &|zero| zero.is_within(forms, &radius.0, meter))?;
        }
        let regions = unresolved.iter().flatten();
        let caps = regions.clone().map(|cap| ExactCap::new(cap, forms.n, meter)).collect::<Checked<_>>()?;
        let caps = (unresolved.is_some() && !regions.clone().any(format::Cap::is_everything)).then_some(caps);
        Ok(Self { stated, units: &forms.units, caps, last_cap: Cell::new(0) })
    }

    /// Checks that no claim would fall if a cell, given by its coordinates Y, held zeros.
    pub fn allow_open(&self, cell: &[ExactInterval], meter: &Meter) -> Checked<()> {
        let stated = self.stated;
        require(
            stated.count.is_none() && stated.affine_count.is_none(),
            "it claims a count, and leaves a cell open",
        )?;
        let radius = stated.complete_within.iter().map(|radius| &radius.0);
        let factor = self.units.iter().chain(radius).map(bits).max().unwrap_or(0);
        let length = longest_end(cell) + factor;
        meter.spend_products(8 * cell.len(), length, length)?;
        let x: Vec<_> = cell.iter().zip(self.units).map(|(y, unit)| y.scaled(unit)).collect();
        require(stated.at_infinity.is_none() || x[0].sign().is_some(), "an open cell reaches infinity")?;
        if let Some(radius) = &stated.complete_within {
            let reach = x[0].lower.clone().abs().max(x[0].upper.clone().abs()) * &radius.0;
            let inside = ExactInterval::centred(&Relaxed::ZERO, &reach);
            require(x[1..].iter().any(|side| side.is_disjoint_from(&inside)), "an open cell meets the box")?;
        }
        let Some(caps) = &self.caps else { return Ok(()) };
        let ends = coprime_integers(
            &x.into_iter().flat_map(|side| [side.lower, side.upper]).collect::<Vec<_>>(),
            meter,
        )?;
        for k in (0..caps.len()).map(|k| (k + self.last_cap.get()) % caps.len()) {
            if caps[k].contains(&ends, meter)? {
                self.last_cap.set(k);
                return Ok(());
            }
        }
        Err(CertificateError::Rejected("an open cell is in none of the unresolved regions".to_owned()))
    }
}

impl ExactCap {
    fn new(cap: &format::Cap, n: usize, meter: &Meter) -> Checked<Self> {
        let exact = |&x: &f64| Relaxed::try_from(x).map_err(|_| malformed("a region is not finite"));
        let axis = coprime_integers(&cap.point.iter().map(exact).collect::<Checked<Vec<_>>>()?, meter)?;
        let length: IBig = axis.iter().map(|a| a * a).sum();
        well_formed(
            axis.len() == n + 1 && !length.is_zero() && cap.radius >= 0.0,
            "a region has the wrong shape",
        )?;
        // 0 ≤ ρ − ρ³/3! + ρ⁵/5! − ρ⁷/7! ≤ sin ρ on [0, π/2]. Horner's rule divides by 7·6, 5·4 and 3·2.
        let angle = exact(&cap.radius)?;
        meter.spend_products(16, 7 * bits(&angle), 7 * bits(&angle))?;
        let nested = |inner: Relaxed, k: u32| Relaxed::ONE - inner * angle.sqr() / Relaxed::from(k);
        let sine = [42, 20, 6].into_iter().fold(Relaxed::ONE, nested) * &angle;
        Ok(Self { axis, bound: (Relaxed::ONE - sine.sqr()) * Relaxed::from(length) })
    }

    /// `ends` are the lower and upper end of each coordinate. Each half of a cap is a convex cone, so
    /// it holds a box if it holds the corners.
    fn contains(&self, ends: &[IBig], meter: &Meter) -> Checked<bool> {
        let longest = ends.iter().chain(&self.axis).map(IBig::bit_len).max().unwrap_or(0);
        let mut side = None;
        for choice in 0..1usize << self.axis.len() {
            meter.spend_products(2 * self.axis.len() + 3, longest, longest + bits(&self.bound))?;
            let corner = || (0..self.axis.len()).map(|j| &ends[2 * j + (choice >> j & 1)]);
            let along: IBig = corner().zip(&self.axis).map(|(x, a)| x * a).sum();
            let length: IBig = corner().map(|x| x * x).sum();
            let is_near = &along * &along * self.bound.denominator() >= self.bound.numerator() * length;
            if !is_near || along.is_zero() || *side.get_or_insert(along.sign()) != along.sign() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
