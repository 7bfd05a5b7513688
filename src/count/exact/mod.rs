//! The count by exact algebra. docs/algebra.md has the proofs.
//!
//! [`decide`] asks the algebra for all complex solutions, of which [`solutions`] takes the real ones. Where
//! they are infinitely many, linear equations are decided by rank and two unknowns by their
//! [`common_factor`]. Otherwise [`slices`] may show a curve of real solutions through a point from
//! [`smooth_point`]. A finite [`Answer`] gets its [`details`], and can be written as a [`certificate`].

mod answer;
pub(super) mod certificate;
mod common_factor;
mod details;
mod slices;
mod smooth_point;
mod solutions;
#[cfg(test)]
mod tests;

use dashu_int::IBig;

pub(super) use self::answer::Answer;
use self::answer::Reduction;
pub(super) use self::details::Details;
pub(super) use self::slices::show_a_curve;
pub(super) use self::solutions::{RealSolutions, Solution, between_roots};
use super::adaptive::bareiss;
use crate::algebra::Sequence;
use crate::algebra::rur::{Unsolved, solve};
use crate::algebra::task::Meter;
use crate::poly::{IntegerPolynomial, Monomial, System};

pub(super) enum Outcome {
    Finite(Box<Answer>),
    /// The real solutions are infinitely many.
    Infinite,
    /// Nothing is proved.
    Undecided(Unsolved),
}

pub(super) fn equations(system: &System) -> Vec<IntegerPolynomial> {
    system.polynomials().iter().map(|f| IntegerPolynomial::cleared(f).primitive()).collect()
}

/// `within` is the radius of the box asked for.
pub(super) async fn decide(system: &System, within: Option<f64>, meter: &Meter) -> Outcome {
    let equations = equations(system);
    let reduced = if system.is_homogeneous() {
        projective(equations, meter).await
    } else {
        affine(equations, meter).await
    };
    match reduced {
        Ok((reduction, parts)) => {
            Outcome::Finite(Box::new(Answer::new(system, reduction, parts, within, meter).await))
        }
        Err(outcome) => outcome,
    }
}

/// How a system comes down to square ones, and their real solutions; or why it does not.
type Reduced = Result<(Reduction, Vec<RealSolutions>), Outcome>;

async fn affine(equations: Vec<IntegerPolynomial>, meter: &Meter) -> Reduced {
    let n = equations.len();
    if equations.iter().all(|f| f.degree() <= 1) && has_a_line_of_solutions(&equations) {
        return Err(Outcome::Infinite);
    }
    match solve(&equations, meter).await {
        Ok(solved) => Ok((Reduction::None, vec![RealSolutions::new(solved, 0..n + 1, meter).await])),
        Err(Unsolved::ProbablyInfinite) if n == 2 => common_factor::decide(&equations, meter).await,
        Err(Unsolved::ProbablyInfinite) if show_a_curve(&equations, n, &[], meter).await => {
            Err(Outcome::Infinite)
        }
        Err(reason) => Err(Outcome::Undecided(reason)),
    }
}

/// Whether linear equations are dependent and consistent.
fn has_a_line_of_solutions(equations: &[IntegerPolynomial]) -> bool {
    let n = equations.len();
    let columns = || (0..n).map(|j| Monomial::power(j, 1)).chain([Monomial::ONE]);
    let row =
        |f: &IntegerPolynomial| columns().map(|m| f.coefficient(&m).cloned().unwrap_or_default()).collect();
    let mut rows: Vec<Vec<IBig>> = equations.iter().map(row).collect();
    bareiss::eliminate(&mut rows, n, &|| false);
    let dependent: Vec<_> = rows.iter().filter(|row| row[..n].iter().all(IBig::is_zero)).collect();
    !dependent.is_empty() && dependent.iter().all(|row| row[n].is_zero())
}

/// Homogeneous equations are solved on a hyperplane L = 1. If that has Bézout's number of solutions, there
/// is none with L = 0.
async fn projective(mut equations: Vec<IntegerPolynomial>, meter: &Meter) -> Reduced {
    /// A hyperplane of this many misses finitely many points, unless there is a curve that it must meet.
    const TRIES: u32 = 6;
    let (size, mut random) = (equations.len() + 1, Sequence::default());
    for range in (0..TRIES).map(|k| 8 << (3 * k)) {
        let weights: Vec<_> = (0..size).map(|_| random.within(range)).collect();
        let terms = weights.iter().enumerate().map(|(j, &weight)| (Monomial::power(j, 1), weight.into()));
        equations.push(
            IntegerPolynomial::new(terms.chain([(Monomial::ONE, IBig::NEG_ONE)]).collect()).without_zeros(),
        );
        let solved = solve(&equations, meter).await.map_err(Outcome::Undecided)?;
        if solved.has_bezout_number() {
            return Ok((
                Reduction::Hyperplane(weights),
                vec![RealSolutions::new(solved, 1..size + 1, meter).await],
            ));
        }
        equations.pop();
    }
    Err(Outcome::Undecided(Unsolved::ProbablyInfinite))
}
