//! What the claims ask of the listed zeros, and of each open cell.

use std::cell::Cell;

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::Relaxed;

use super::error::{Checked, malformed, require, well_formed};
use super::format;
use super::forms::{Forms, coprime_integers};
use super::interval::ExactInterval;
use super::zeros::ProvedZero;

/// Claims whose numbers agree with the listed zeros. They hold if each open cell is allowed.
pub struct ClaimChecker<'a> {
    stated: &'a format::Claims,
    units: &'a [Relaxed],
    /// `None` if they may lie anywhere.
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
    pub fn check(forms: &'a Forms, zeros: &[ProvedZero], stated: &'a format::Claims) -> Checked<Self> {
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
        agree(affine_count, "off infinity", &|zero| Ok(zero.is_at_infinity(forms)?.map(|is| !is)))?;
        agree(at_infinity, "at infinity", &|zero| zero.is_at_infinity(forms))?;
        if let Some(radius) = complete_within {
            agree(count_within, "in the box", &|zero| zero.is_within(forms, &radius.0))?;
        }
        // No line is further than π/2 from another.
        let caps = unresolved
            .as_ref()
            .filter(|caps| caps.iter().all(|cap| cap.radius <= std::f64::consts::FRAC_PI_2));
        let caps =
            caps.map(|caps| caps.iter().map(|cap| ExactCap::new(cap, forms.n)).collect()).transpose()?;
        Ok(Self { stated, units: &forms.units, caps, last_cap: Cell::new(0) })
    }

    /// Checks that no claim would fall if a cell, given by its coordinates Y, held zeros.
    pub fn allow_open(&self, cell: &[ExactInterval]) -> Checked<()> {
        let stated = self.stated;
        require(
            stated.count.is_none() && stated.affine_count.is_none(),
            "it claims a count, and leaves a cell open",
        )?;
        let x: Vec<_> = cell.iter().zip(self.units).map(|(y, unit)| y.scaled(unit)).collect();
        require(stated.at_infinity.is_none() || x[0].sign().is_some(), "an open cell reaches infinity")?;
        if let Some(radius) = &stated.complete_within {
            let reach = x[0].lower.clone().abs().max(x[0].upper.clone().abs()) * &radius.0;
            let inside = ExactInterval::centred(&Relaxed::ZERO, &reach);
            require(x[1..].iter().any(|side| side.is_disjoint_from(&inside)), "an open cell meets the box")?;
        }
        let Some(caps) = &self.caps else { return Ok(()) };
        let ends =
            coprime_integers(&x.into_iter().flat_map(|side| [side.lower, side.upper]).collect::<Vec<_>>())?;
        let mut order = (0..caps.len()).map(|k| (k + self.last_cap.get()) % caps.len());
        let holder = order.find(|&k| caps[k].contains(&ends));
        self.last_cap.set(holder.unwrap_or(0));
        require(holder.is_some(), "an open cell is in none of the unresolved regions")
    }
}

impl ExactCap {
    fn new(cap: &format::Cap, n: usize) -> Checked<Self> {
        let exact = |&x: &f64| Relaxed::try_from(x).map_err(|_| malformed("a region is not finite"));
        let axis = coprime_integers(&cap.point.iter().map(exact).collect::<Checked<Vec<_>>>()?)?;
        let length: IBig = axis.iter().map(|a| a * a).sum();
        well_formed(
            axis.len() == n + 1 && !length.is_zero() && cap.radius >= 0.0,
            "a region has the wrong shape",
        )?;
        // 0 ≤ ρ − ρ³/3! + ρ⁵/5! − ρ⁷/7! ≤ sin ρ on [0, π/2]. Horner's rule divides by 7·6, 5·4 and 3·2.
        let angle = exact(&cap.radius)?;
        let nested = |inner: Relaxed, k: u32| Relaxed::ONE - inner * angle.sqr() / Relaxed::from(k);
        let sine = [42, 20, 6].into_iter().fold(Relaxed::ONE, nested) * &angle;
        Ok(Self { axis, bound: (Relaxed::ONE - sine.sqr()) * Relaxed::from(length) })
    }

    /// `ends` are the lower and upper end of each coordinate. Each half of a cap is a convex cone, so
    /// it holds a box if it holds the corners.
    fn contains(&self, ends: &[IBig]) -> bool {
        let mut side = None;
        (0..1usize << self.axis.len()).all(|choice| {
            let corner = || (0..self.axis.len()).map(|j| &ends[2 * j + (choice >> j & 1)]);
            let along: IBig = corner().zip(&self.axis).map(|(x, a)| x * a).sum();
            let length: IBig = corner().map(|x| x * x).sum();
            let is_near = &along * &along * self.bound.denominator() >= self.bound.numerator() * length;
            is_near && !along.is_zero() && *side.get_or_insert(along.sign()) == along.sign()
        })
    }
}
