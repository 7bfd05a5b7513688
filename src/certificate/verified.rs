//! What a checked certificate proves, and how that is put in words.

use std::cmp::Ordering;
use std::fmt::{self, Display, Formatter};

use dashu_base::Abs;
use dashu_ratio::Relaxed;

use super::algebraic::format::General;
use super::digits::{DIGITS, Decimal, digits};
use super::error::Checked;
use super::format::{Cap, Certificate, Claims, Term};
use super::forms::{Forms, lowest_terms};
use super::interval::{ExactInterval, bits, longest_end};
use super::meter::Meter;
use super::zeros::ProvedZero;
use super::{names, question};
use crate::poly::System;

/// What a certificate proves. `None` means that it makes no such claim.
///
/// Its `Display` form gives the system, the claims and the zeros in words.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verified {
    /// The system that the claims are about. Compare it with yours by `==`, since names in different
    /// scripts can look alike. A name that no input could have, such as `x²`, is quoted and escaped.
    pub system: System,
    /// The number of distinct real projective zeros.
    pub count: Option<usize>,
    /// The number of distinct real solutions in ℝⁿ.
    pub affine_count: Option<usize>,
    /// The number of distinct real zeros at infinity.
    pub at_infinity: Option<usize>,
    /// An R such that every solution in [-R, R]ⁿ is among the listed zeros. As with
    /// [`Options::within`](crate::Options::within), R is the shortest decimal of this double, so `0.1`
    /// is 1/10. A certificate's radius that is no such decimal is rounded down.
    pub complete_within: Option<f64>,
    /// The number of distinct real solutions in that box. It is `None` too if the radius was rounded
    /// and a zero is too near the new edge to tell.
    pub count_within: Option<usize>,
    /// The number of zeros that are listed, and proved to exist and to be distinct.
    pub listed: usize,
    zeros: Vec<String>,
    /// The unknowns as they are printed.
    names: Vec<String>,
    /// The box as the certificate has it, and its count.
    exact_box: Option<(String, Option<usize>)>,
    regions: Vec<String>,
    evidence: Evidence,
}

/// What a proof is made of.
#[derive(Clone, Copy, Debug)]
pub(super) enum Evidence {
    Cells(u64),
    Algebra,
}

impl Verified {
    pub(super) fn new(
        certificate: &Certificate,
        forms: &Forms,
        zeros: &[ProvedZero],
        cells: u64,
        meter: &Meter,
    ) -> Checked<Self> {
        let claims = &certificate.claims;
        let radius = claims.complete_within.as_ref().map(|radius| &radius.0);
        let exact_box = radius.map(|radius| lowest_terms(radius, meter)).transpose()?;
        let complete_within = radius.map(double_radius);
        let count_within = match complete_within.map(|double| Decimal::shortest(double).value()) {
            Some(smaller) if Some(&smaller) != radius && claims.count_within.is_some() => {
                let is_inside =
                    |zero: &ProvedZero| Ok(zero.is_within(forms, &smaller, meter)?.map(usize::from));
                zeros.iter().map(is_inside).sum::<Checked<_>>()?
            }
            _ => claims.count_within,
        };
        // Beside a region that is everything, the others say nothing.
        let caps = claims.unresolved.iter().filter(|caps| !caps.iter().any(Cap::is_everything)).flatten();
        let listed = zeros.iter().map(|zero| describe(zero, forms, meter)).collect::<Checked<_>>()?;
        let Certificate { variables, equations, .. } = certificate;
        Ok(Self {
            complete_within,
            count_within,
            exact_box: exact_box.map(|radius| (radius.to_string(), claims.count_within)),
            regions: caps.map(|cap| region(cap, meter)).collect::<Checked<_>>()?,
            ..Self::of_counts((variables, equations, None), claims, listed, Evidence::Cells(cells), meter)?
        })
    }

    /// Without a box or regions. The equations have been read already.
    pub(super) fn of_counts(
        (variables, equations, general): (&[String], &[Vec<Term>], Option<&General>),
        claims: &Claims,
        zeros: Vec<String>,
        evidence: Evidence,
        meter: &Meter,
    ) -> Checked<Self> {
        Ok(Self {
            system: question::system(variables, equations, general, meter)?,
            names: variables.iter().map(|name| names::shown(name)).collect(),
            count: claims.count,
            affine_count: claims.affine_count,
            at_infinity: claims.at_infinity,
            complete_within: None,
            count_within: None,
            listed: zeros.len(),
            zeros,
            exact_box: None,
            regions: Vec::new(),
            evidence,
        })
    }
}

fn exact(x: f64) -> Relaxed {
    Relaxed::try_from(x).expect("a finite number")
}

/// The double whose shortest decimal is `radius`. Failing that, one that is at most `radius` both as
/// that decimal and as its exact value.
fn double_radius(radius: &Relaxed) -> f64 {
    let mut double = radius.to_f64().value().min(f64::MAX);
    if Decimal::shortest(double).value() != *radius {
        while Decimal::shortest(double).value().max(exact(double)) > *radius {
            double = double.next_down();
        }
    }
    double
}

fn describe(zero: &ProvedZero, forms: &Forms, meter: &Meter) -> Checked<String> {
    let mut x = Vec::new();
    for (j, (y, unit)) in zero.coordinates.iter().zip(&forms.units).enumerate() {
        let weights = [vec![Relaxed::ZERO; j], vec![Relaxed::ONE]].concat();
        let vanishes = zero.sign(forms, &weights, meter)? == Some(Ordering::Equal);
        x.push(if vanishes { ExactInterval::point(Relaxed::ZERO) } else { y.scaled(unit) });
    }
    let is_at_infinity = forms.is_affine && zero.is_at_infinity(forms, meter)? == Some(true);
    let place = place(&x, forms.is_affine, meter)? + if is_at_infinity { ", at infinity" } else { "" };
    Ok(if zero.multiplicity == 1 { place } else { format!("{place}, of multiplicity {}", zero.multiplicity) })
}

/// A point from enclosures of its coordinates X, of which one is not 0: as a solution if it is shown to be one.
pub(super) fn place(x: &[ExactInterval], is_affine: bool, meter: &Meter) -> Checked<String> {
    meter.spend_products(64 * x.len(), longest_end(x), longest_end(x))?;
    let list = |intervals: &[ExactInterval], between: &str| {
        format!("({})", intervals.iter().map(digits).collect::<Vec<_>>().join(between))
    };
    let solution: Option<Vec<_>> =
        x[1..].iter().map(|side| side.divided_by(&x[0]).filter(|_| is_affine)).collect();
    Ok(if let Some(solution) = solution {
        list(&solution, ", ")
    } else {
        let largest =
            x.iter().flat_map(|side| [side.upper.clone(), -&side.lower]).max().unwrap_or(Relaxed::ONE);
        list(&x.iter().map(|side| side.scaled(&(Relaxed::ONE / &largest))).collect::<Vec<_>>(), " : ")
    })
}

/// A cap that has been checked, widened by the angle through which printing turns its centre.
fn region(cap: &Cap, meter: &Meter) -> Checked<String> {
    let point: Vec<_> = cap.point.iter().map(|&x| exact(x)).collect();
    let length = point.iter().map(bits).sum();
    meter.spend_products(16 * point.len(), length, length)?;
    let shown: Vec<_> = point.iter().map(|x| Decimal::nearest(x, DIGITS)).collect();
    let moved = point.iter().zip(&shown).fold(Relaxed::ZERO, |sum, (x, y)| sum + (x - y.value()).abs());
    let largest = point.into_iter().map(Abs::abs).max().expect("a point has coordinates");
    // The sine of that angle is at most moved/largest, and an acute angle is under twice its sine.
    let radius = Decimal::above(&(exact(cap.radius) + (&moved + &moved) / largest));
    let shown: Vec<_> = shown.iter().map(Decimal::to_string).collect();
    Ok(format!("within {radius} rad of ±({})", shown.join(", ")))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Display for Verified {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let evidence = match self.evidence {
            Evidence::Cells(cells) => format!("over {}", counted(cells as usize, "cell")),
            Evidence::Algebra => "by algebra".to_owned(),
        };
        writeln!(out, "Verified in exact arithmetic, {evidence}. The system\n")?;
        question::write(out, &self.system, &self.names)?;
        if self.names.iter().any(|name| name.starts_with('"')) {
            writeln!(
                out,
                "  (A name in quotes is one unknown, and \\u{{…}} is the code of a character in it.)"
            )?;
        }
        write!(out, "\nhas")?;
        let (radius, count_within) = self.exact_box.clone().unwrap_or_default();
        let within = format!("with every coordinate in [-{radius}, {radius}]");
        let counts = [
            (self.affine_count, "real solution", String::new()),
            (count_within, "real solution", format!(" {within}")),
            (self.at_infinity, "real zero", " at infinity".to_owned()),
            (self.count, "real projective zero", String::new()),
        ];
        for (count, noun, place) in counts {
            count.iter().try_for_each(|&count| write!(out, "\n  exactly {}{place}", counted(count, noun)))?;
        }
        if self.count.is_none() && self.affine_count != Some(self.listed) {
            write!(out, "\n  at least {}", counted(self.listed, "real projective zero"))?;
        }
        if self.exact_box.is_some() && count_within.is_none() {
            write!(out, "\n  no real solution {within} that is not listed")?;
        }
        if !self.zeros.is_empty() {
            write!(out, "\n\nThe zeros listed, rounded to {DIGITS} digits:")?;
            self.zeros.iter().try_for_each(|zero| write!(out, "\n  {zero}"))?;
        }
        if !self.regions.is_empty() {
            write!(out, "\n\nAny other real zero lies, on the sphere,")?;
        }
        self.regions.iter().try_for_each(|region| write!(out, "\n  {region}"))
    }
}
