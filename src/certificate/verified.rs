//! What a checked certificate proves, and how that is put in words.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter};
use std::ops::Range;

use dashu_ratio::Relaxed;

use super::error::{Checked, well_formed};
use super::format::{Cap, Certificate, Term};
use super::forms::Forms;
use super::interval::ExactInterval;
use super::zeros::ProvedZero;
use crate::poly::{Monomial, Polynomial, System};

/// Digits after the first. A double holds 15 significant digits of any decimal.
const MAX_PLACES: f64 = 14.0;
/// An interval about 0 that is narrower than those digits is printed as 0.
const NEGLIGIBLE_WIDTH: f64 = 1e-15;
/// Sizes that are short enough to print without an exponent.
const PLAIN_SIZES: Range<f64> = 1e-4..1e15;

/// What a certificate proves. `None` means that it makes no such claim.
///
/// Its `Display` form gives the system, the claims and the zeros in words.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verified {
    /// The system that the claims are about. Compare it with yours.
    pub system: System,
    /// The number of distinct real projective zeros.
    pub count: Option<usize>,
    /// The number of distinct real solutions in ℝⁿ.
    pub affine_count: Option<usize>,
    /// The number of distinct real zeros at infinity.
    pub at_infinity: Option<usize>,
    /// An R, rounded to a double, such that every solution in [-R, R]ⁿ is among the listed zeros.
    pub complete_within: Option<f64>,
    /// The number of distinct real solutions in that box.
    pub count_within: Option<usize>,
    /// The number of zeros that are listed, and proved to exist and to be distinct.
    pub listed: usize,
    zeros: Vec<String>,
    box_radius: String,
    unresolved: Vec<Cap>,
    cells: u64,
}

impl Verified {
    pub(super) fn new(
        certificate: &Certificate,
        forms: &Forms,
        zeros: &[ProvedZero],
        cells: u64,
    ) -> Checked<Self> {
        let claims = &certificate.claims;
        let radius = claims.complete_within.as_ref().map(|radius| &radius.0);
        Ok(Self {
            system: system(certificate)?,
            count: claims.count,
            affine_count: claims.affine_count,
            at_infinity: claims.at_infinity,
            complete_within: radius.map(|radius| radius.to_f64().value()),
            count_within: claims.count_within,
            listed: zeros.len(),
            zeros: zeros.iter().map(|zero| describe(zero, forms)).collect::<Checked<_>>()?,
            box_radius: radius.map(|radius| radius.clone().canonicalize().to_string()).unwrap_or_default(),
            unresolved: claims.unresolved.clone().unwrap_or_default(),
            cells,
        })
    }
}

/// For a certificate whose equations have been read already.
fn system(Certificate { variables, equations, .. }: &Certificate) -> Checked<System> {
    // A name such as "x + 1" would make the printed system differ from the checked one.
    let is_name = |name: &String| {
        let (stem, index) =
            name.strip_suffix(']').and_then(|name| name.split_once('[')).unwrap_or((name, ""));
        stem.starts_with(char::is_alphabetic)
            && stem.chars().all(|c| c.is_alphanumeric() || c == '_')
            && index.chars().all(|c| c.is_ascii_digit() || c == ',')
    };
    let distinct = variables.iter().collect::<BTreeSet<_>>().len();
    well_formed(
        distinct == variables.len() && variables.iter().all(is_name),
        "its unknowns are not distinct names",
    )?;
    let term = |(coefficient, exponents): &Term| {
        let mut monomial = Monomial::ONE;
        monomial.0[..exponents.len()].copy_from_slice(exponents);
        (monomial, coefficient.0.clone().canonicalize())
    };
    let polynomials = equations.iter().map(|terms| Polynomial::from_terms(terms.iter().map(term).collect()));
    Ok(System::new(variables.clone(), polynomials.collect()))
}

/// A number to the digits that its interval settles, at most 15.
fn digits(interval: &ExactInterval) -> String {
    let (centre, width) = (interval.centre().to_f64().value(), interval.width().to_f64().value());
    if interval.sign().is_none() {
        return if width < NEGLIGIBLE_WIDTH { "0".to_owned() } else { format!("0 ± {width:.0e}") };
    }
    let places = ((centre.abs() / width).log10() - 1.0).clamp(0.0, MAX_PLACES) as usize;
    let rounded: f64 = format!("{centre:.places$e}").parse().unwrap_or(centre);
    match rounded.abs() {
        size if PLAIN_SIZES.contains(&size) => rounded.to_string(),
        size if size.is_normal() => format!("{rounded:e}"),
        _ => "out of a double's range".to_owned(),
    }
}

fn describe(zero: &ProvedZero, forms: &Forms) -> Checked<String> {
    let x: Vec<_> = zero.coordinates.iter().zip(&forms.units).map(|(y, unit)| y.scaled(unit)).collect();
    let list = |intervals: &[ExactInterval], between: &str| {
        intervals.iter().map(digits).collect::<Vec<_>>().join(between)
    };
    let solution: Option<Vec<_>> =
        x[1..].iter().map(|side| side.divided_by(&x[0]).filter(|_| forms.is_affine)).collect();
    let place = if let Some(solution) = solution {
        format!("({})", list(&solution, ", "))
    } else {
        let largest =
            x.iter().flat_map(|side| [side.upper.clone(), -&side.lower]).max().unwrap_or(Relaxed::ONE);
        let ray: Vec<_> = x.iter().map(|side| side.scaled(&(Relaxed::ONE / &largest))).collect();
        let is_at_infinity = forms.is_affine && zero.is_at_infinity(forms)? == Some(true);
        format!("({}){}", list(&ray, " : "), if is_at_infinity { ", at infinity" } else { "" })
    };
    Ok(if zero.multiplicity == 1 { place } else { format!("{place}, of multiplicity {}", zero.multiplicity) })
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Display for Verified {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        writeln!(
            out,
            "Verified in exact arithmetic, over {}. The system\n",
            counted(self.cells as usize, "cell")
        )?;
        self.system.to_string().lines().try_for_each(|line| writeln!(out, "  {line}"))?;
        write!(out, "\nhas")?;
        let within = format!("with every coordinate in [-{0}, {0}]", self.box_radius);
        let counts = [
            (self.affine_count, "real solution", String::new()),
            (self.count_within, "real solution", format!(" {within}")),
            (self.at_infinity, "real zero", " at infinity".to_owned()),
            (self.count, "real projective zero", String::new()),
        ];
        for (count, noun, place) in counts {
            count.iter().try_for_each(|&count| write!(out, "\n  exactly {}{place}", counted(count, noun)))?;
        }
        if self.count.is_none() {
            write!(out, "\n  at least {}", counted(self.listed, "real projective zero"))?;
        }
        if self.complete_within.is_some() && self.count_within.is_none() {
            write!(out, "\n  no real solution {within} that is not listed")?;
        }
        if !self.zeros.is_empty() {
            write!(out, "\n\nThe zeros listed, rounded:")?;
            self.zeros.iter().try_for_each(|zero| write!(out, "\n  {zero}"))?;
        }
        if !self.unresolved.is_empty() {
            write!(out, "\n\nAny other real zero lies, on the sphere,")?;
        }
        self.unresolved
            .iter()
            .try_for_each(|cap| write!(out, "\n  within {:e} rad of ±{:?}", cap.radius, cap.point))
    }
}
