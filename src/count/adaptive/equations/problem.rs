//! The exact equations that the adaptive method works on, in the charts of the cube's faces.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use super::balance;
use super::taylor_program::TaylorProgram;
use crate::count::filter::Filter;
use crate::poly::{Estimator, IntegerPolynomial, Monomial, SquareFree, System};

/// A re-expansion with more terms than this in all is not attempted.
const MOST_DENSE_TERMS: usize = 400_000;
/// Even with small coefficients, zeros are told apart down to 2^-LEAST_DEPTH.
const LEAST_DEPTH: i64 = 128;

/// Face k is the chart Yₖ = 1, whose axes are the other coordinates in order.
#[derive(Default)]
struct Face {
    equations: OnceLock<Vec<IntegerPolynomial>>,
    estimators: OnceLock<Vec<Estimator>>,
    dense: OnceLock<Option<Arc<TaylorProgram>>>,
}

/// n forms with integer coefficients in the balanced coordinates Y₀, …, Yₙ. They have the real zeros of
/// the user's system.
pub struct Problem {
    pub n: usize,
    /// Whether the input was affine, so that Y₀ = 0 is infinity.
    pub is_affine: bool,
    /// The user's coordinates are Xⱼ = 2^scaleⱼ·Yⱼ.
    pub scale: Vec<i64>,
    /// In the coordinates Y. For n = 1, the square-free part.
    pub forms: Vec<IntegerPolynomial>,
    /// For n = 1, the square-free factors in the coordinates X, with their multiplicities.
    pub factors: Vec<(IntegerPolynomial, u32)>,
    /// log₂ of the largest 1-norm of a form, rounded up.
    pub coefficient_bits: i64,
    /// Bézout's number D.
    pub bezout: i64,
    /// Σ (D/dᵢ)·log₂(1 + ‖fᵢ‖₁).
    pub height: i64,
    /// If the zeros are only candidates: what a solution passes.
    pub filter: Option<Filter>,
    faces: Vec<Face>,
}

impl Problem {
    /// `None` if `stop` says so first.
    pub fn new(system: &System, stop: &dyn Fn() -> bool) -> Option<Self> {
        let n = system.dimension();
        let mut forms: Vec<_> = system.forms().iter().map(IntegerPolynomial::cleared).collect();
        let mut factors = Vec::new();
        if n == 1 && forms[0].degree() > 0 {
            let parts = SquareFree::of(&forms[0], stop)?;
            (forms[0], factors) = (parts.product, parts.factors);
        }
        let scale = balance::exponents(&forms);
        let forms: Vec<_> = forms.into_iter().map(|form| form.scaled(&scale)).collect();
        let degrees: Vec<_> = forms.iter().map(|form| form.degree() as i64).collect();
        let bits: Vec<_> = forms.iter().map(|form| form.norm_bits() as i64).collect();
        let product_but =
            |i: usize| (0..n).filter(|&k| k != i).fold(1, |p: i64, k| p.saturating_mul(degrees[k]));
        Some(Self {
            n,
            is_affine: !system.is_homogeneous(),
            scale,
            forms,
            factors,
            coefficient_bits: bits.iter().copied().max().unwrap_or(0),
            bezout: product_but(n),
            height: (0..n).fold(0, |sum: i64, i| sum.saturating_add(product_but(i).saturating_mul(bits[i]))),
            filter: None,
            faces: (0..=n).map(|_| Face::default()).collect(),
        })
    }

    pub fn equations(&self, face: usize) -> &[IntegerPolynomial] {
        self.faces[face].equations.get_or_init(|| self.forms.iter().map(|f| f.dehomogenized(face)).collect())
    }

    pub fn estimators(&self, face: usize) -> &[Estimator] {
        self.faces[face].estimators.get_or_init(|| self.equations(face).iter().map(Estimator::new).collect())
    }

    /// The program for every combination of the face's equations, about every point.
    pub fn dense_program(&self, face: usize) -> Option<&Arc<TaylorProgram>> {
        let compile = || {
            let terms = self.equations(face).iter().flat_map(IntegerPolynomial::terms);
            let mut waiting: Vec<Monomial> = terms.map(|term| term.0).collect();
            let mut divisors = BTreeSet::new();
            while let Some(monomial) = waiting.pop() {
                if divisors.len() * self.n > MOST_DENSE_TERMS {
                    return None;
                }
                if divisors.insert(monomial) {
                    waiting.extend((0..self.n).filter(|&j| monomial[j] > 0).map(|j| {
                        let mut lower = monomial;
                        lower[j] -= 1;
                        lower
                    }));
                }
            }
            let support = (0..self.n).flat_map(|i| divisors.iter().map(move |&monomial| (i, monomial)));
            Some(Arc::new(TaylorProgram::compile(self.n, support.collect())))
        };
        self.faces[face].dense.get_or_init(compile).as_ref()
    }

    /// An s such that, at a simple zero and in any face's chart, an integer form of this degree and of 1-norm at
    /// most 2^form_bits is 0 or exceeds 2⁻ˢ. This is the height bound of docs/soundness.md.
    pub fn separation_bits(&self, degree: i64, form_bits: i64) -> i64 {
        let height = self.height.saturating_mul(degree);
        self.bezout.saturating_mul(1 + form_bits).saturating_add(height).saturating_add(1)
    }

    /// Cells smaller than 2^-limit are given up: their zeros are probably multiple. A square-free
    /// form has none such.
    pub fn depth_limit(&self) -> Option<i64> {
        let degree = self.forms.iter().map(IntegerPolynomial::degree).max().unwrap_or(0) as i64;
        let bits = self.coefficient_bits;
        (self.n > 1).then(|| (LEAST_DEPTH + 2 * bits).max(self.separation_bits(1, 0).min(degree * bits)))
    }
}
