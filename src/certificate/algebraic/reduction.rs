//! The square systems whose real solutions, together, are those of the certificate's system.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use dashu_int::IBig;
use dashu_ratio::Relaxed;

use super::format::{Certificate, CommonFactor, Part};
use super::roots;
use crate::certificate::error::{Checked, fits, malformed, require, well_formed};
use crate::certificate::forms::{self, Coordinates, Form, MAX_TOTAL_BITS, degree_of, is_multiple, product};
use crate::certificate::meter::Meter;
use crate::sorting::ordered_map;

/// Exponents of the unknowns, and coefficients that are not 0.
pub type Polynomial = BTreeMap<Vec<u16>, IBig>;

pub fn degree(f: &Polynomial) -> usize {
    f.keys().map(|exponents| forms::degree(exponents)).max().unwrap_or(0)
}

pub struct Reduction {
    /// One for each part.
    pub systems: Vec<Vec<Polynomial>>,
    /// A curve of solutions, whose critical points are the first part. It must have no other real point.
    pub curve: Option<Polynomial>,
}

/// Sets X0 to 1.
fn affine(form: &Form) -> Polynomial {
    ordered_map(form.iter().map(|(exponents, c)| (exponents[1..].to_vec(), c.clone())))
}

impl Reduction {
    /// `forms` are the homogenized equations.
    pub fn new(certificate: &Certificate, mut forms: Vec<Form>, meter: &Meter) -> Checked<Self> {
        let (n, unknowns) = (forms.len(), certificate.variables.len());
        match (&certificate.hyperplane, &certificate.common_factor) {
            (None, None) if unknowns == n => {
                Ok(Self { systems: vec![forms.iter().map(affine).collect()], curve: None })
            }
            (Some(weights), None) if unknowns == n + 1 && weights.len() == unknowns => {
                let unit = |j: usize| (0..unknowns).map(|k| u16::from(k == j)).collect();
                let terms = weights.iter().enumerate().filter(|(_, weight)| !weight.0.is_zero());
                let terms = terms.map(|(j, weight)| (unit(j), weight.0.clone()));
                forms.push(ordered_map(terms.chain([(unit(unknowns), IBig::NEG_ONE)])));
                Ok(Self { systems: vec![forms], curve: None })
            }
            (None, Some(common)) if unknowns == 2 && n == 2 => {
                Self::of_common_factor(common, &forms, certificate.parts.first(), meter)
            }
            _ => Err(malformed("its reduction does not fit its system")),
        }
    }

    /// The solutions are the curve p = ∏ factor = 0, and the cofactors' zeros with z·p = 1 for some z.
    fn of_common_factor(
        common: &CommonFactor,
        forms: &[Form],
        first: Option<&Part>,
        meter: &Meter,
    ) -> Checked<Self> {
        let read = |terms| forms::form(terms, Coordinates::Affine, &[0; 3], meter);
        let [whole, once] = forms::products(&common.factors, &read, (3, degree_of(&forms[0])), meter)?;
        well_formed(
            common.cofactors.len() == 2 && degree_of(&once) > 0,
            "its common factor has the wrong shape",
        )?;
        let mut others = Vec::new();
        for (terms, form) in common.cofactors.iter().zip(forms) {
            let cofactor = read(terms)?;
            require(
                is_multiple(form, &product(&whole, &cofactor, meter)?),
                "the factors' product is not the equation",
            )?;
            let terms = affine(&cofactor).into_iter();
            others.push(ordered_map(terms.map(|(exponents, c)| ([exponents, vec![0]].concat(), c))));
        }
        let curve = affine(&once);
        let times_z = curve.iter().map(|(exponents, c)| ([&exponents[..], &[1]].concat(), c.clone()));
        others.push(ordered_map(times_z.chain([(vec![0; 3], IBig::NEG_ONE)])));
        // k·∂p/∂x − ∂p/∂y, the derivative along the lines x + ky = c.
        let (k, mut along) = (slope(first)?, Polynomial::new());
        for (exponents, c) in &curve {
            for (j, weight) in [k, &IBig::NEG_ONE].into_iter().enumerate().filter(|&(j, _)| exponents[j] > 0)
            {
                let mut lower = exponents.clone();
                lower[j] -= 1;
                *along.entry(lower).or_default() += meter.times(c, weight)? * exponents[j];
            }
        }
        along.retain(|_, c| !c.is_zero());
        Ok(Self { systems: vec![vec![curve.clone(), along], others], curve: Some(curve) })
    }
}

/// The k of a part's form x + ky.
fn slope(part: Option<&Part>) -> Checked<&IBig> {
    match part.map(|part| &part.form[..]) {
        Some([first, k]) if first.0.is_one() && k.0.bit_len() < 64 => Ok(&k.0),
        _ => Err(malformed("the form of a curve's critical points is not x + ky")),
    }
}

/// Checks that a curve has no real point on one line x + ky = c below, between and above its real critical
/// points, which are the checked `part`. On each such line it has its full degree and no repeated point, so the
/// number of its real points is the same up to the next critical one.
pub fn check_only_critical_points(curve: &Polynomial, part: &Part, meter: &Meter) -> Checked<()> {
    let (k, top) = (slope(Some(part))?, degree(curve));
    let first = part.roots.first().map_or(Relaxed::ZERO, |root| root.lower.0.clone());
    for c in std::iter::once(&first).chain(part.roots.iter().map(|root| &root.upper.0)) {
        // With c = a/b, this is bᵈ·p((a − kby)/b, y), by Horner's rule in x.
        let (a, b) = (c.numerator(), c.denominator().as_ibig());
        fits(
            (a.bit_len() + b.bit_len() + 64) as u64 * (top as u64).pow(2) <= MAX_TOTAL_BITS / 4,
            "a root is too long",
        )?;
        let (slope, mut line, mut scale) = (-(k * b), vec![IBig::ZERO; top + 1], IBig::ONE);
        for i in (0..=top as u16).rev() {
            for j in (0..=top).rev() {
                let carried = if j > 0 { meter.times(&line[j - 1], &slope)? } else { IBig::ZERO };
                let own = curve.get(&[i, j as u16][..]).map(|own| meter.times(own, &scale)).transpose()?;
                line[j] = meter.times(&line[j], a)? + carried + own.unwrap_or_default();
            }
            scale = meter.times(&scale, b)?;
        }
        require(!line[top].is_zero(), "the curve has an asymptote along its lines")?;
        require(roots::count(line, meter)? == 0, "the common factor has infinitely many real zeros")?;
    }
    Ok(())
}
