//! A question whose complex solutions are infinitely many: its real ones are too, or lie in some finite systems.
//!
//! An absolute value is split into its two cases, and an unknown that an equation gives is substituted. What is left
//! is decided by a [`Sweep`].

use dashu_base::Inverse;
use dashu_ratio::RBig;

use super::answer::has_solution;
use super::squaring::Lifted;
use super::{Pending, Unlisted, candidates, critical, cylinders};
use crate::algebra::task::Meter;
use crate::algebra::univariate::{Dense, product, square_free};
use crate::count::adaptive::real_roots;
use crate::count::exact::between_roots;
use crate::poly::semialgebraic::{Inequality, RadicalKind, Sign};
use crate::poly::{Allowance, IntegerPolynomial, Polynomial, Semialgebraic};

/// The work of one step on exact polynomials, which cannot pause: a quarter of a second.
const WORK: u64 = 250_000_000;
/// A unit of that in the meter's.
const METER_UNITS: u64 = 8;

/// Systems in all the variables, each with finitely many complex solutions.
pub type Systems = Vec<Vec<Polynomial>>;

/// A function, and its *critical* points: the solutions of some systems. If the question has a solution that is no
/// critical point, then between two neighbouring critical values it has one on every level of the function.
pub struct Sweep {
    pub function: Polynomial,
    pub systems: Systems,
    /// The first so many variables are those of the function and the systems. Later ones follow by their equations.
    pub variables: usize,
}

/// Does a step on exact polynomials, and counts its work.
pub async fn bounded<T>(
    meter: &Meter,
    step: impl FnOnce(&mut Allowance) -> Option<T>,
) -> Result<T, Unlisted> {
    let mut work = Allowance(WORK);
    let result = step(&mut work);
    meter.spend(METER_UNITS * (WORK - work.0)).await;
    result.ok_or(Unlisted::TooLarge)
}

/// What holds at a solution about which the conditions all hold.
pub fn interior(question: &Semialgebraic) -> Vec<(IntegerPolynomial, Sign)> {
    let signs = question.signs().into_iter().filter(|(f, sign)| !(f.is_zero() && *sign == Sign::NotNegative));
    let strict = |sign| if sign == Sign::NotZero { sign } else { Sign::Positive };
    signs.map(|(f, sign)| (IntegerPolynomial::cleared(&f), strict(sign))).collect()
}

/// Each solution of the question solves one of these.
pub fn systems<'a>(question: &'a Semialgebraic, meter: &'a Meter) -> Pending<'a, Systems> {
    Box::pin(async move {
        if question
            .signs()
            .iter()
            .any(|(f, sign)| f.as_number().is_some_and(|c| !sign.allows(c.cmp(&RBig::ZERO))))
        {
            return Ok(Vec::new());
        }
        if Lifted::new(question).seems_finite(meter).await? {
            return Ok(vec![question.lifted_equations()]);
        }
        if let Some(i) = question.radicals.iter().position(|radical| radical.kind == RadicalKind::Absolute) {
            let (argument, mut both) = (&question.radicals[i].argument, Vec::new());
            for (value, sign) in [(argument.clone(), Sign::NotNegative), (-argument, Sign::Positive)] {
                let mut case = question.clone();
                case.inequalities.push(Inequality { polynomial: value.clone(), sign });
                both.extend(with_value(&case, question.unknowns + i, &value, meter).await?);
            }
            return Ok(both);
        }
        if let Some((unknown, value)) = given_unknown(question) {
            return with_value(question, unknown, &value, meter).await;
        }
        let sweep = match question.unknowns {
            ..=2 => cylinders::sweep(question, meter).await?,
            _ => critical::sweep(question, meter).await?,
        };
        for level in levels(&sweep, meter).await? {
            let mut slice = question.clone();
            slice.equations.push(&sweep.function - &Polynomial::constant(level));
            if has_solution(&slice, candidates(&slice, meter).await?, meter).await {
                return Err(Unlisted::Infinite);
            }
        }
        let later: Vec<_> = question.radical_equations().skip(sweep.variables - question.unknowns).collect();
        Ok(sweep.systems.into_iter().map(|system| [system, later.clone()].concat()).collect())
    })
}

/// The systems for the solutions at which a variable has a value.
async fn with_value(
    question: &Semialgebraic,
    variable: usize,
    value: &Polynomial,
    meter: &Meter,
) -> Result<Systems, Unlisted> {
    let smaller = bounded(meter, |work| question.substituted(variable, value, work)).await?;
    let mut systems = systems(&smaller, meter).await?;
    for system in &mut systems {
        system.iter_mut().for_each(|f| *f = f.map_monomials(|monomial| monomial.inserting(variable, 0)));
        system.push(&Polynomial::variable(variable) - value);
    }
    Ok(systems)
}

/// An unknown that an equation of least degree gives as a polynomial in the other unknowns.
fn given_unknown(question: &Semialgebraic) -> Option<(usize, Polynomial)> {
    let is_polynomial = |f: &&Polynomial| !(question.unknowns..question.variables()).any(|j| f.has(j));
    let solved = |f: &Polynomial| {
        (0..question.unknowns).rev().find_map(|j| match &f.coefficients_in(j)[..] {
            [rest, slope] => Some((j, rest * &Polynomial::constant(-slope.as_number()?.inv()))),
            _ => None,
        })
    };
    let given = question.equations.iter().filter(is_polynomial).filter_map(solved);
    given.min_by_key(|(_, value)| value.degree()).filter(|_| question.unknowns > 1)
}

/// A number below, between and above the real critical values.
async fn levels(sweep: &Sweep, meter: &Meter) -> Result<Vec<RBig>, Unlisted> {
    let (mut values, level): (Dense, _) = (vec![1.into()], sweep.variables);
    for system in &sweep.systems {
        let mut equations = system.clone();
        equations.push(&sweep.function - &Polynomial::variable(level));
        let part = Lifted::of(&equations, level + 1).part(&[], meter).await?.ok_or(Unlisted::Undecided)?;
        if part.solutions.len() > 0 {
            let own = part.solutions.solved.coordinate_polynomial(level + 1, meter).await;
            values = product(&values, &own.ok_or(Unlisted::TooLarge)?, meter).await;
        }
    }
    let mut roots = Vec::new();
    for mut root in real_roots(&square_free(&values, meter).await, meter).await {
        roots.push(root.enclose(i64::MAX, meter).await);
    }
    Ok(between_roots(&roots))
}
