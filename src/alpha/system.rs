//! A system in floating point, scaled to ‖f‖ = 1.

use dashu_base::{Approximation, BitTest, Sign, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::Noise;
use super::arithmetic::Double;
use crate::poly::{Polynomial, System};

/// The n forms of a system, ready to evaluate on Sⁿ. Its Weyl norm ‖f‖ = max ‖fᵢ‖ is 1, so that
/// factor is left out of every formula.
#[derive(Clone, Debug)]
pub(crate) struct FloatSystem {
    pub(super) forms: Vec<Form>,
    pub(super) degree: usize,
    /// D^(3/2) / 2, which is γ̄ / μ_norm.
    pub(super) gamma_factor: f64,
    /// A Lipschitz constant of σ_min(M) on the sphere.
    pub(super) sigma_slope: f64,
    pub(super) noise: Noise,
}

/// fᵢ = `scale` · Σ c_J X^J. The c_J are the exact coefficients times a power of two, so small
/// integers stay exact.
#[derive(Clone, Debug)]
pub(super) struct Form {
    pub coefficients: Vec<Coefficient>,
    /// For each term and coordinate j, the place j(D + 1) + J_j in the table of powers.
    pub places: Vec<u32>,
    pub scale: f64,
    /// `scale` / √d; 0 for a constant, whose derivative is 0.
    pub row_scale: f64,
    /// ‖fᵢ‖ ≤ 1.
    pub norm: f64,
    pub root_degree: f64,
    /// ‖fᵢ‖√(3d − 2), a Lipschitz constant of row i of M.
    pub row_slope: f64,
    pub degree: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Coefficient {
    pub value: f64,
    /// The sign of the exact coefficient minus `value`.
    pub remainder: f64,
}

impl FloatSystem {
    /// With each equation scaled to Weyl norm 1.
    pub fn normalized(system: &System) -> Self {
        Self::new(system, true)
    }

    /// With `normalize` each equation gets Weyl norm 1. Without, all are divided by the largest norm,
    /// which changes none of μ_norm, β̄, ᾱ and κ.
    pub fn new(system: &System, normalize: bool) -> Self {
        let exact = system.forms();
        let n = exact.len();
        let degree = exact.iter().map(Polynomial::degree).max().unwrap_or(0).max(1);
        let factorials = factorials(degree);
        let norms: Vec<Wide> = exact.iter().map(|form| weyl_norm(form, &factorials)).collect();
        let largest = norms.iter().copied().reduce(Wide::max).expect("a system has an equation");
        let forms: Vec<Form> = (exact.iter().zip(norms))
            .map(|(form, norm)| Form::new(form, norm, if normalize { norm } else { largest }, n, degree))
            .collect();
        Self {
            degree,
            gamma_factor: 0.5 * degree as f64 * (degree as f64).sqrt(),
            sigma_slope: forms.iter().map(|form| form.row_slope * form.row_slope).sum::<f64>().sqrt(),
            noise: Noise::of(&forms, degree, Double),
            forms,
        }
    }

    /// The number n of equations.
    #[inline]
    pub fn dimension(&self) -> usize {
        self.forms.len()
    }

    /// D, the greatest degree; 1 if every equation is constant.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Roughly the multiplications in one evaluation of f, Df and σ_min.
    pub fn cost(&self) -> usize {
        let n = self.dimension();
        let terms: usize = self.forms.iter().map(|form| form.coefficients.len()).sum();
        (4 * terms + 2 * self.degree) * (n + 1) + 20 * n * n * n
    }
}

impl Form {
    /// The form divided by `divisor`.
    fn new(exact: &Polynomial, norm: Wide, divisor: Wide, n: usize, top_degree: usize) -> Self {
        let degree = exact.degree();
        let relative = norm.over(divisor).to_f64();
        let scale = relative / norm.significand;
        let root_degree = (degree as f64).sqrt();
        let coefficients = exact.terms().iter().map(|(_, coefficient)| {
            let (wide, remainder) = Wide::nearest(coefficient);
            Coefficient {
                value: Wide { exponent: wide.exponent - norm.exponent, ..wide }.to_f64(),
                remainder,
            }
        });
        let places = exact.terms().iter().flat_map(|(monomial, _)| {
            (0..=n).map(move |j| (j * (top_degree + 1)) as u32 + u32::from(monomial[j]))
        });
        Self {
            coefficients: coefficients.collect(),
            places: places.collect(),
            scale,
            row_scale: if degree == 0 { 0.0 } else { scale / root_degree },
            norm: relative,
            root_degree,
            row_slope: relative * ((3 * degree).saturating_sub(2) as f64).sqrt(),
            degree,
        }
    }
}

/// ‖g‖² = Σ g_J² / (d choose J).
fn weyl_norm(form: &Polynomial, factorials: &[Wide]) -> Wide {
    let whole = factorials[form.degree()];
    let squares = form.terms().iter().map(|(monomial, coefficient)| {
        let (size, _) = Wide::nearest(coefficient);
        let parts = monomial.0.iter().filter(|&&exponent| exponent > 1);
        parts.fold(size.times(size), |product, &exponent| product.times(factorials[usize::from(exponent)]))
    });
    squares.reduce(Wide::plus).expect("no form is 0").over(whole).sqrt()
}

fn factorials(degree: usize) -> Vec<Wide> {
    let mut table = vec![Wide::new(1.0, 0)];
    for k in 1..=degree {
        table.push(table[k - 1].times(Wide::new(k as f64, 0)));
    }
    table
}

/// significand · 2^exponent with 1 ≤ |significand| < 2: a nonzero float that cannot overflow.
#[derive(Clone, Copy, Debug)]
struct Wide {
    significand: f64,
    exponent: i64,
}

impl Wide {
    fn new(value: f64, exponent: i64) -> Self {
        let own = ((value.to_bits() >> 52) & 0x7ff) as i64 - 1023;
        Self { significand: value * power_of_two(-own), exponent: exponent + own }
    }

    /// The nearest to a nonzero rational, and the sign of what remains.
    fn nearest(exact: &RBig) -> (Self, f64) {
        if let (true, Ok(small)) = (exact.denominator().is_one(), i32::try_from(exact.numerator())) {
            return (Self::new(small.into(), 0), 0.0);
        }
        let (sign, numerator) = (exact.numerator().sign(), exact.numerator().unsigned_abs());
        let shift = 64 + exact.denominator().bit_len() as i64 - numerator.bit_len() as i64;
        let numerator = numerator << shift.max(0) as usize;
        let denominator = exact.denominator() << (-shift).max(0) as usize;
        // A quotient of 64 bits or more, made odd if inexact, rounds as the fraction does.
        let quotient = &numerator / &denominator;
        let inexact = &quotient * &denominator != numerator;
        let (size, remainder) = match (quotient | UBig::from(inexact)).to_f64() {
            Approximation::Exact(size) => (size, 0.0),
            Approximation::Inexact(size, Sign::Positive) => (size, -1.0),
            Approximation::Inexact(size, Sign::Negative) => (size, 1.0),
        };
        (Self::new(sign * size, -shift), sign * remainder)
    }

    fn to_f64(self) -> f64 {
        self.significand * power_of_two(self.exponent)
    }

    fn times(self, other: Self) -> Self {
        Self::new(self.significand * other.significand, self.exponent + other.exponent)
    }

    fn over(self, other: Self) -> Self {
        Self::new(self.significand / other.significand, self.exponent - other.exponent)
    }

    /// For positive numbers, as are `max` and `sqrt`.
    fn plus(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let aligned = |term: Self| term.significand * power_of_two(term.exponent - exponent);
        Self::new(aligned(self) + aligned(other), exponent)
    }

    fn max(self, other: Self) -> Self {
        if self.over(other).exponent < 0 { other } else { self }
    }

    fn sqrt(self) -> Self {
        let odd = self.exponent.rem_euclid(2);
        Self::new((self.significand * power_of_two(odd)).sqrt(), self.exponent.div_euclid(2))
    }
}

/// 0 below the normal range and infinite above it.
fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023).clamp(0, 2047) as u64) << 52)
}
