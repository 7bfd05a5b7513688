//! Arithmetic on polynomials that gives up after a counted amount of work.

use dashu_base::BitTest;

use super::Polynomial;

/// Keeps exponents far from overflow, in later products too.
const MAX_DEGREE: usize = 4000;
/// The work of an operation on two terms, and that for each pair of their words.
const TERM_WORK: [u64; 2] = [400, 12];

/// The work that is left. One unit is about a nanosecond, but it is counted, so every machine agrees.
pub(crate) struct Allowance(pub u64);

/// The number of terms, and of words in their coefficients.
fn size(f: &Polynomial) -> [u64; 2] {
    let words =
        f.terms().iter().map(|(_, c)| 1 + (c.numerator().bit_len() + c.denominator().bit_len()) as u64 / 64);
    [f.terms().len() as u64, words.sum()]
}

impl Allowance {
    /// Call this before doing the work. `None` if there is not enough, and then none is spent.
    pub fn spend(&mut self, units: u64) -> Option<()> {
        self.0.checked_sub(units).map(|left| self.0 = left)
    }

    /// Lets a task spend at most one part in so many.
    pub fn share<T>(&mut self, parts: u64, task: impl FnOnce(&mut Self) -> T) -> T {
        let allowed = self.0 / parts;
        let mut share = Self(allowed);
        let result = task(&mut share);
        self.0 -= allowed - share.0;
        result
    }

    /// Pays for a pass over a polynomial, such as a copy.
    pub fn pass(&mut self, f: &Polynomial) -> Option<()> {
        self.spend(TERM_WORK[0] / 4 * (1 + size(f)[1]))
    }

    pub fn sum(&mut self, f: &Polynomial, g: &Polynomial) -> Option<Polynomial> {
        self.pass(f).and(self.pass(g))?;
        Some(f + g)
    }

    pub fn product(&mut self, f: &Polynomial, g: &Polynomial) -> Option<Polynomial> {
        let ([terms, words], [other_terms, other_words]) = (size(f), size(g));
        self.spend(
            TERM_WORK[0] * (1 + terms * other_terms) + TERM_WORK[1].saturating_mul(words * other_words),
        )?;
        (f.degree() + g.degree() <= MAX_DEGREE).then(|| f * g)
    }

    /// f with `value` for one variable, by Horner's rule.
    pub fn substituted(&mut self, f: &Polynomial, variable: usize, value: &Polynomial) -> Option<Polynomial> {
        f.coefficients_in(variable).iter().rev().try_fold(Polynomial::default(), |sum, coefficient| {
            let product = self.product(&sum, value)?;
            self.sum(&product, coefficient)
        })
    }
}
