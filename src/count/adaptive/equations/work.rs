//! Estimates of what each task costs, by which work is shared out and given up.
//!
//! Work is counted, never timed, so a run that ends by itself always ends in the same way. The figures
//! here model running times roughly. They steer a run, and no claim rests on them.

use super::local_chart::LocalChart;
use super::problem::Problem;
use super::taylor_program::{Pass, TaylorProgram};
pub(crate) use crate::algebra::task::Work;
use crate::poly::IntegerPolynomial;

/// The scalar bookkeeping of a cell, for the cell and for each of its axes.
const CELL_OVERHEAD: usize = 200;
const AXIS_OVERHEAD: usize = 300;
/// The set-up of any task in big integers.
const EXACT_OVERHEAD: Work = 100_000;

impl TaylorProgram {
    /// The vector operations of one cell: the Taylor shift, the rows, and the preconditioner.
    fn operations(&self) -> usize {
        /// The passes over a row's coefficients beside the n that combine it.
        const ROW_PASSES: usize = 6;
        let fibres = |pass: &Pass| pass.places.len() / (pass.length + pass.kept);
        let shift: usize = self.expansion.passes.iter().map(|p| fibres(p) * p.length * (p.kept + 1)).sum();
        shift + self.n * (self.n + ROW_PASSES) * self.layout.monomials.len() + 3 * self.n.pow(3)
    }
}

impl LocalChart {
    /// The work of examining one cell here.
    pub fn cell_work(&self) -> Work {
        let program = &self.equations.program;
        (program.operations() + CELL_OVERHEAD + AXIS_OVERHEAD * program.n) as Work
    }

    /// The work of making a chart inside this one.
    pub fn reexpansion_work(&self, problem: &Problem) -> Work {
        /// The bits of depth that a re-expansion typically adds.
        const DEEPER: u64 = 32;
        /// A step of the Taylor shift, and one of Bareiss's elimination: a call, and each word product.
        const SHIFT: [Work; 2] = [600, 10];
        const ELIMINATION: [Work; 2] = [2000, 24];
        let Some(program) = problem.dense_program(self.face) else { return 0 };
        let (n, degree) = (problem.n as u64, program.degree as u64);
        let depth = self.exponents.iter().map(|e| e.unsigned_abs()).max().unwrap_or(0) + DEEPER;
        let words = (depth * degree + problem.coefficient_bits as u64) / 64 + 1;
        let shift = degree * (SHIFT[0] + SHIFT[1] * words * (1 + depth / 64));
        // A product of w words takes about w^1.5.
        let elimination = (n - 1) * (ELIMINATION[0] + ELIMINATION[1] * n * words * (n * words).isqrt());
        (program.support.len() as u64).saturating_mul(shift + elimination) / 2 + EXACT_OVERHEAD
    }
}

impl Problem {
    /// The work of refining a zero to double precision.
    pub fn polishing_work(&self) -> Work {
        /// Evaluating a term, and each degree of it.
        const TERM: [Work; 2] = [500, 10];
        let each =
            |form: &IntegerPolynomial| form.terms().len() as u64 * (TERM[0] + TERM[1] * form.degree() as u64);
        self.forms.iter().map(each).sum::<Work>() + EXACT_OVERHEAD
    }
}
