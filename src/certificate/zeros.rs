//! The listed zeros: each exists, they are distinct, and where each lies.

use std::cmp::Ordering;

use dashu_base::{BitTest, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;

use super::chart::Charts;
use super::error::{Checked, require, well_formed};
use super::expansion::BoxExpansion;
use super::format::{self, Fraction};
use super::forms::{Forms, coprime_integers, value};
use super::interval::{ExactInterval, bits, homogeneous, longest_end};
use super::meter::{Meter, OVERHEAD};

/// A box that is proved to hold exactly one zero of the forms, a simple one.
pub struct ProvedZero {
    face: usize,
    /// Of the n + 1 coordinates Y; single points if the zero is known exactly.
    pub coordinates: Vec<ExactInterval>,
    pub multiplicity: u16,
}

fn fractions(list: &[Fraction]) -> Vec<Relaxed> {
    list.iter().map(|x| x.0.clone()).collect()
}

impl ProvedZero {
    pub fn check_all(
        forms: &Forms,
        charts: &Charts,
        listed: &[format::Zero],
        meter: &Meter,
    ) -> Checked<Vec<Self>> {
        let mut zeros: Vec<Self> = Vec::new();
        for (number, entry) in (1..).zip(listed) {
            let zero = Self::check(forms, charts, entry, number, meter)?;
            for (earlier, other) in (1..).zip(&zeros) {
                zero.pay_for_comparison(&other.coordinates, meter)?;
                let differ = zero.differs_from(other) || other.differs_from(&zero);
                require(differ, format_args!("zeros {earlier} and {number} are not shown to be distinct"))?;
            }
            zeros.push(zero);
            meter.reach(number, listed.len());
        }
        Ok(zeros)
    }

    fn check(
        forms: &Forms,
        charts: &Charts,
        entry: &format::Zero,
        number: usize,
        meter: &Meter,
    ) -> Checked<Self> {
        let (n, face) = (forms.n, entry.face);
        let has_shape = face <= n && entry.centre.len() == n && entry.radius.len() == n;
        well_formed(
            has_shape && entry.radius.iter().all(|r| r.0 > Relaxed::ZERO),
            "a zero's box has the wrong shape",
        )?;
        let length = entry.centre.iter().chain(&entry.radius).map(|x| bits(&x.0)).max().unwrap_or(0);
        meter.spend_products(16 * n, length, length)?;
        let sides: Vec<_> =
            entry.centre.iter().zip(&entry.radius).map(|(c, r)| ExactInterval::centred(&c.0, &r.0)).collect();
        let rows = entry
            .rows
            .iter()
            .map(|row| coprime_integers(&fractions(row), meter))
            .collect::<Checked<Vec<_>>>()?;
        let chart = charts.get(face, meter)?;
        let exists = BoxExpansion::new(chart, &chart.equations, &sides, meter)?.isolates(&rows)?;
        require(exists, format_args!("zero {number} is not shown to exist"))?;

        let mut zero = Self { face, coordinates: homogeneous(face, &sides), multiplicity: 1 };
        // The product of the factors has one simple zero here, so just one factor changes sign.
        for (factor, power) in &forms.factors {
            let at = |end: fn(&ExactInterval) -> &Relaxed| {
                value(factor, &zero.coordinates.iter().map(end).cloned().collect::<Vec<_>>(), meter)
            };
            if (at(|y| &y.lower)?.signum() * at(|y| &y.upper)?.signum()).sign() == Sign::Negative {
                zero.multiplicity = *power;
            }
        }
        require(
            zero.multiplicity == entry.multiplicity,
            format_args!("zero {number} has another multiplicity"),
        )?;

        if let Some(point) = entry.exact.as_deref().map(fractions) {
            well_formed(point.len() == n + 1 && !point[face].is_zero(), "an exact zero has the wrong shape")?;
            let exact: Vec<_> = point.iter().map(|y| ExactInterval::point(y / &point[face])).collect();
            zero.pay_for_comparison(&exact, meter)?;
            let mut holds = zero.coordinates.iter().zip(&exact).all(|(interval, y)| interval.contains(y));
            for form in &forms.forms {
                holds = holds && value(form, &point, meter)?.is_zero();
            }
            require(holds, format_args!("zero {number} is not the exact point given"))?;
            zero.coordinates = exact;
        }
        Ok(zero)
    }

    /// Pays for a few operations on each of its coordinates and the same one of `other`.
    pub fn pay_for_comparison(&self, other: &[ExactInterval], meter: &Meter) -> Checked<()> {
        let length = longest_end(&self.coordinates).max(longest_end(other));
        meter.spend_products(16 * self.coordinates.len(), length, length)
    }

    /// If Y and Z are one point and Y_face = 1, then Zⱼ = Yⱼ·Z_face for each j.
    fn differs_from(&self, other: &Self) -> bool {
        let mut pairs = self.coordinates.iter().zip(&other.coordinates);
        pairs.any(|(y, z)| z.is_disjoint_from(&y.times(&other.coordinates[self.face])))
    }

    /// Whether it lies in a box on a face.
    pub fn is_inside(&self, face: usize, sides: &[ExactInterval]) -> bool {
        let holds = |(j, (side, y)): (usize, (&ExactInterval, &ExactInterval))| {
            j == face || y.divided_by(&self.coordinates[face]).is_some_and(|ratio| side.contains(&ratio))
        };
        homogeneous(face, sides).iter().zip(&self.coordinates).enumerate().all(holds)
    }

    /// The sign of Σ `weights[j]`·Yⱼ at the zero, if its box settles that.
    pub fn sign(&self, forms: &Forms, weights: &[Relaxed], meter: &Meter) -> Checked<Option<Ordering>> {
        let weights = coprime_integers(weights, meter)?;
        let length = longest_end(&self.coordinates) + weights.iter().map(IBig::bit_len).max().unwrap_or(0);
        meter.spend_products(8 * weights.len(), length, length)?;
        let terms = self.coordinates.iter().zip(&weights).map(|(y, weight)| y.scaled(&weight.clone().into()));
        let range = terms.fold(ExactInterval::point(Relaxed::ZERO), |sum, term| sum.plus(&term));
        if range.sign().is_some() {
            return Ok(range.sign());
        }
        // The range holds 0, so the value is at most its width, which is below 2^(above + 1 − below).
        let (above, below): (IBig, UBig) = range.width().into_parts();
        meter.spend(
            forms
                .forms
                .iter()
                .flat_map(|form| form.values())
                .map(|c| OVERHEAD + c.bit_len() as u64 / 64)
                .sum(),
        )?;
        let vanishes = above.is_zero()
            || forms.separation_bits(&weights) + above.bit_len() < UBig::from(below.bit_len());
        Ok(vanishes.then_some(Ordering::Equal))
    }

    /// Whether X0 = 0 at it, if its box settles that.
    pub fn is_at_infinity(&self, forms: &Forms, meter: &Meter) -> Checked<Option<bool>> {
        Ok(self.sign(forms, &[Relaxed::ONE], meter)?.map(Ordering::is_eq))
    }

    /// Whether it is a solution in [-R, R]ⁿ, if its box settles that. |Xⱼ| ≤ R·|X0| exactly when
    /// Xⱼ − R·X0 and Xⱼ + R·X0 do not have the same strict sign.
    pub fn is_within(&self, forms: &Forms, radius: &Relaxed, meter: &Meter) -> Checked<Option<bool>> {
        let mut is_settled = true;
        for j in 1..=forms.n {
            let sign = |radius: Relaxed| {
                let mut weights = vec![Relaxed::ZERO; j + 1];
                (weights[0], weights[j]) = (radius * &forms.units[0], forms.units[j].clone());
                self.sign(forms, &weights, meter)
            };
            match (sign(radius.clone())?, sign(-radius)?) {
                (Some(a), Some(b)) if a == b && a.is_ne() => return Ok(Some(false)),
                (a, b) => is_settled &= a.is_some() && b.is_some(),
            }
        }
        Ok(is_settled.then_some(true))
    }
}
