//! What one batch of primes suggests about a system, and how each later batch is then treated.

use super::image::{Algebra, Obstacle};
use super::{Rur, Unsolved, check};
use crate::algebra::groebner::{Basis, Derivation, Staircase, Values};
use crate::algebra::modular::{Primes, Residues};
use crate::algebra::task::{Meter, Work};
use crate::poly::IntegerPolynomial;

pub struct Plan<'a> {
    equations: &'a [IntegerPolynomial],
    basis: Basis,
    staircase: Staircase,
    pub form: Vec<i64>,
    /// Whether every solution is simple.
    pub is_radical: bool,
    /// The reductions for computing an image, and for checking one.
    to_compute: Vec<usize>,
    to_check: Vec<usize>,
}

impl<'a> Plan<'a> {
    /// Takes the first of `forms` that separates the solutions. Returns the batch's image too.
    pub async fn new(
        equations: &'a [IntegerPolynomial],
        forms: &mut (dyn Iterator<Item = Vec<i64>> + Send),
        primes: &mut Primes,
        meter: &Meter,
    ) -> Result<(Self, Rur<Residues>), Unsolved> {
        let unknowns = equations.len();
        let basis = Basis::new(equations, primes, meter).await.ok_or(Unsolved::TooLarge)?;
        let staircase = Staircase::new(&basis, unknowns, meter).await.ok_or(Unsolved::ProbablyInfinite)?;
        let to_check = basis.trace.ancestors(basis.generators());
        let (form, to_compute) = (forms.next().ok_or(Unsolved::NotSeparating)?, to_check.clone());
        let mut plan = Self { equations, basis, staircase, form, is_radical: true, to_compute, to_check };
        if plan.total() == 0 {
            return Ok((plan, Rur { q: vec![primes.one], v: vec![Vec::new(); unknowns + 1] }));
        }
        loop {
            let used: Vec<_> = (0..unknowns).filter(|&j| !plan.is_radical || plan.form[j] != 0).collect();
            let border = plan.staircase.extend(&mut plan.basis, (&used, unknowns), primes, meter).await;
            meter.hold(plan.bytes());
            let trial = primes.for_trial();
            match plan.image_of(&plan.basis.values, &trial, meter).await {
                Ok(image) => {
                    *primes = trial;
                    plan.to_compute = plan.basis.trace.ancestors(plan.basis.generators().chain(border));
                    if !plan.is_radical {
                        plan.to_check.clone_from(&plan.to_compute);
                    }
                    plan.basis.values = Values::new();
                    return Ok((plan, image));
                }
                Err(Obstacle::MultipleSolution) => plan.is_radical = false,
                Err(Obstacle::NotSeparating) => plan.form = forms.next().ok_or(Unsolved::NotSeparating)?,
            }
        }
    }

    /// The number of complex solutions, with their multiplicities.
    pub fn total(&self) -> usize {
        self.staircase.dimension()
    }

    /// Roughly the memory that a batch takes.
    pub fn bytes(&self) -> usize {
        let terms: usize = self.equations.iter().map(|f| f.terms().len()).sum();
        // The values of the monomials, and the functionals that sum to the trace. The multiplications copy the border.
        let entries =
            self.total().saturating_mul(2 * terms + if self.is_radical { 0 } else { self.total() / 2 });
        entries.saturating_mul(size_of::<Residues>()).saturating_add(2 * self.basis.trace.bytes)
    }

    /// A guess at the work of a batch with an image to compute, and with one to check.
    pub fn batch_work(&self) -> [Work; 2] {
        /// A product modulo q, and a step of the powers of the form, for each D².
        const COST: [Work; 2] = [12, 8];
        let terms: usize = self.equations.iter().map(|f| f.terms().len()).sum();
        let (total, trace) = (self.total() as Work, &self.basis.trace);
        let check = COST[0] * total * total * (terms / 2 + 4 * self.equations.len()) as Work;
        [check + trace.work(&self.to_compute) + COST[1] * total.pow(3), check + trace.work(&self.to_check)]
    }

    fn algebra<'b>(&'b self, values: &'b Values, primes: &'b Primes, meter: &'b Meter) -> Algebra<'b> {
        Algebra { staircase: &self.staircase, values, primes, unknowns: self.equations.len(), meter }
    }

    /// A checked image.
    async fn image_of(
        &self,
        values: &Values,
        primes: &Primes,
        meter: &Meter,
    ) -> Result<Rur<Residues>, Obstacle> {
        let algebra = self.algebra(values, primes, meter);
        let given = if self.is_radical { Some(algebra.radical_image(&self.form).await?) } else { None };
        self.checked(&algebra, given).await.ok_or(Obstacle::NotSeparating)
    }

    /// Checks an image, which is computed here if there are multiple solutions and none is given.
    async fn checked(&self, algebra: &Algebra<'_>, given: Option<Rur<Residues>>) -> Option<Rur<Residues>> {
        let (Algebra { primes, meter, .. }, system) = (*algebra, (self.equations, &self.form[..]));
        if self.is_radical {
            let image = given.filter(|image| image.degree() == self.total())?;
            if self.total() > 0 {
                check::solves(&image, system, true, primes, meter).await?;
            }
            return primes.has_lucky().then_some(image);
        }
        let multiplications = algebra.coordinates(self.total()).await;
        let trace = algebra.trace(&multiplications).await;
        let image = match given {
            Some(image) => image,
            None => algebra.fractions(&self.form, trace.clone()).await,
        };
        if image.degree() == 0 {
            return None;
        }
        let coordinates = check::solves(&image, system, false, primes, meter).await?;
        check::has_traces((&image, &coordinates), (&self.staircase, &trace), primes, meter).await;
        check::is_quotient(&multiplications, self.equations, primes, meter).await;
        primes.has_lucky().then_some(image)
    }

    /// The checked image for a later batch, unless every prime of it fails.
    pub async fn image(&self, primes: &Primes, meter: &Meter) -> Option<Rur<Residues>> {
        let values = self.basis.trace.replay(&self.to_compute, primes, meter).await;
        self.image_of(&values, primes, meter).await.ok()
    }

    /// Whether a candidate's image passes for some prime of a later batch.
    pub async fn accepts(&self, image: Rur<Residues>, primes: &Primes, meter: &Meter) -> bool {
        let values = self.basis.trace.replay(&self.to_check, primes, meter).await;
        self.checked(&self.algebra(&values, primes, meter), Some(image)).await.is_some()
    }

    /// What a checker must derive from the equations.
    pub fn derivations(&self) -> Vec<Derivation> {
        self.basis.trace.derivations(&self.to_check)
    }
}
