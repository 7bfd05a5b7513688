//! A question whose complex solutions are infinitely many: its real ones are too, or lie in some finite systems.
//!
//! An absolute value is split into its two cases, an unknown that an equation gives is substituted, and a root that
//! gives an unknown takes its place. What is left is decided by a [`Sweep`].

use dashu_base::Inverse;
use dashu_ratio::RBig;

use super::answer::has_solution;
use super::squaring::Lifted;
use super::{Pending, Unlisted, candidates, critical, cylinders};
use crate::algebra::task::Meter;
use crate::algebra::univariate::{Dense, product, square_free};
use crate::count::adaptive::real_roots;
use crate::count::coordinates::Refinable;
use crate::count::exact::between_roots;
use crate::count::filter::Filter;
use crate::count::findings::Membership;
use crate::numeric::Ball;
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
    /// Whether the function has a least value on each closed set. That is then a critical value, and only points
    /// count as critical at which no condition's polynomial has the wrong sign.
    pub is_proper: bool,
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
        if let Some(equation) = implied_equation(question) {
            let mut tighter = question.clone();
            tighter.equations.push(equation);
            return systems(&tighter, meter).await;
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
        for (radical, hidden) in question.radicals.iter().zip(question.unknowns..) {
            let equation = &radical.argument - &Polynomial::power(hidden, radical.kind.degree());
            if let Some((unknown, value)) =
                solved(&equation, question).filter(|_| is_polynomial(&radical.argument, question))
            {
                return with_root_as_unknown(question, [unknown, hidden], &value, meter).await;
            }
        }
        let mut sweep = match question.unknowns {
            ..=2 => cylinders::sweep(question, meter).await?,
            _ => critical::sweep(question, meter).await?,
        };
        for level in levels(question, &mut sweep, meter).await? {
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

/// The systems for a question in which an unknown has a `value` in one root, which then takes its place.
async fn with_root_as_unknown(
    question: &Semialgebraic,
    [unknown, hidden]: [usize; 2],
    value: &Polynomial,
    meter: &Meter,
) -> Result<Systems, Unlisted> {
    let exchanged = |f: &Polynomial| {
        f.map_monomials(|mut monomial| {
            monomial.0.swap(unknown, hidden);
            monomial
        })
    };
    let mut renamed = question.clone();
    if question.radicals[hidden - question.unknowns].kind.is_even() {
        renamed
            .inequalities
            .push(Inequality { polynomial: Polynomial::variable(hidden), sign: Sign::NotNegative });
    }
    // The unknown now has the radical's place, and is substituted as that.
    renamed.polynomials_mut().for_each(|f| *f = exchanged(f));
    let mut systems = with_value(&renamed, hidden, &exchanged(value), meter).await?;
    systems.iter_mut().flatten().for_each(|f| *f = exchanged(f));
    Ok(systems)
}

/// A polynomial p that is no equation yet, though neither p nor −p may be negative.
fn implied_equation(question: &Semialgebraic) -> Option<Polynomial> {
    let roots =
        question.radicals.iter().filter(|each| each.kind.is_even() && each.kind != RadicalKind::Absolute);
    let signed = question.inequalities.iter().filter(|each| each.sign != Sign::NotZero);
    let all: Vec<_> = roots.map(|each| &each.argument).chain(signed.map(|each| &each.polynomial)).collect();
    let is_new = |p: &Polynomial| p.degree() > 0 && !question.equations.contains(p);
    all.iter()
        .map(|&p| (p, -p))
        .find(|(p, opposite)| all.contains(&opposite) && is_new(p) && is_new(opposite))
        .map(|pair| pair.1)
}

fn is_polynomial(f: &Polynomial, question: &Semialgebraic) -> bool {
    !(question.unknowns..question.variables()).any(|j| f.has(j))
}

/// An unknown that f = 0 gives as a polynomial in the other variables.
fn solved(f: &Polynomial, question: &Semialgebraic) -> Option<(usize, Polynomial)> {
    (0..question.unknowns).rev().find_map(|j| match &f.coefficients_in(j)[..] {
        [rest, slope] => Some((j, rest * &Polynomial::constant(-slope.as_number()?.inv()))),
        _ => None,
    })
}

/// An unknown that an equation of least degree gives in the other unknowns.
fn given_unknown(question: &Semialgebraic) -> Option<(usize, Polynomial)> {
    let given =
        question.equations.iter().filter(|f| is_polynomial(f, question)).filter_map(|f| solved(f, question));
    given.min_by_key(|(_, value)| value.degree()).filter(|_| question.unknowns > 1)
}

/// A number below, between and above the real critical values. Drops the systems that have no critical point.
async fn levels(question: &Semialgebraic, sweep: &mut Sweep, meter: &Meter) -> Result<Vec<RBig>, Unlisted> {
    let mut closure = Filter::new(question, &|_| true);
    closure.tests.retain(|test| sweep.is_proper && test.sign != Some(Sign::NotZero));
    closure.tests.iter_mut().for_each(|test| test.sign = Some(Sign::NotNegative));
    // The value is one more variable. `all` has the critical values among its roots, and `values` enclose them.
    let (mut all, mut values, level): (Dense, _, _) = (vec![1.into()], Vec::new(), sweep.variables);
    for system in std::mem::take(&mut sweep.systems) {
        let equations = [&system[..], &[&sweep.function - &Polynomial::variable(level)]].concat();
        let mut part =
            Lifted::of(&equations, level + 1).part(&[], meter).await?.ok_or(Unlisted::Undecided)?;
        let before = values.len();
        for index in 0..part.solutions.len() {
            let mut point = part.solutions.get(index);
            if !matches!(closure.membership(&mut point, meter).await, Membership::Fails(..)) {
                let x = point.coordinates();
                values.push(x[level + 1].divided_by(&x[0]));
            }
        }
        if values.len() > before {
            let own = part.solutions.solved.coordinate_polynomial(level + 1, meter).await;
            all = product(&all, &own.ok_or(Unlisted::TooLarge)?, meter).await;
            sweep.systems.push(system);
        }
    }
    let mut roots = Vec::new();
    for mut root in real_roots(&square_free(&all, meter).await, meter).await {
        roots.push(root.enclose(i64::MAX, meter).await);
    }
    let may_be = |root: &Ball, value: &Ball| {
        (&root.centre - &value.centre).abs() <= root.radius.clone() + &value.radius
    };
    roots.retain(|root| values.iter().any(|value| value.as_ref().is_none_or(|value| may_be(root, value))));
    let mut levels = between_roots(&roots);
    if sweep.is_proper {
        levels.remove(0);
    }
    Ok(levels)
}
