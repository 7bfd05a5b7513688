//! The sweep for three or more unknowns, by the squared distance from a point.
//!
//! Some of the conditions' polynomials are set to 0 beside the equations. A solution of these is critical if their
//! gradients and the distance's are dependent. A connected set of solutions has its nearest and its farthest point at
//! critical ones, unless it is unbounded.

use dashu_ratio::RBig;

use super::cover::{Sweep, Systems, bounded};
use super::squaring::Lifted;
use super::{Unlisted, candidates};
use crate::algebra::Sequence;
use crate::algebra::task::Meter;
use crate::poly::{Allowance, Polynomial, Semialgebraic};

/// The coordinates of the point are at most these. Small numbers are quick, and the second point is for a symmetry about the first.
const REACHES: [i64; 2] = [40, 4000];
/// The most sets of conditions, and the most minors of one set.
const MOST_SUBSETS: usize = 4096;

pub async fn sweep(question: &Semialgebraic, meter: &Meter) -> Result<Sweep, Unlisted> {
    let (variables, mut random) = (question.variables(), Sequence::default());
    let mut equations = question.lifted_equations();
    equations.retain(|f| !f.is_zero());
    if equations.len() >= variables {
        return Err(Unlisted::Undecided);
    }
    // Each slice of a sweep has one more equation, and takes other points.
    (0..=equations.len() * variables * REACHES.len()).for_each(|_| _ = random.within(1));
    for reach in REACHES {
        let mut function = Polynomial::default();
        for j in 0..variables {
            let offset = &Polynomial::variable(j) - &Polynomial::constant(random.within(reach).into());
            function = &function + &(&offset * &offset);
        }
        if let Some(systems) = critical_systems(question, &equations, &function, meter).await? {
            return Ok(Sweep { function, systems, variables, is_proper: true });
        }
    }
    Err(of_singular_points(question, &equations, meter).await)
}

/// `None` if one of them seems to have infinitely many solutions.
async fn critical_systems(
    question: &Semialgebraic,
    equations: &[Polynomial],
    function: &Polynomial,
    meter: &Meter,
) -> Result<Option<Systems>, Unlisted> {
    let (variables, mut edges) = (question.variables(), Vec::new());
    for (f, _) in question.signs().into_iter().filter(|(f, _)| f.degree() > 0) {
        let monic = &f * &Polynomial::constant(RBig::ONE / &f.terms()[0].1);
        edges.extend((!edges.contains(&monic)).then_some(monic));
    }
    let mut systems = Systems::new();
    for size in 0..=(variables - equations.len()).min(edges.len()) {
        for active in subsets(edges.len(), size).ok_or(Unlisted::TooLarge)? {
            let mut system = equations.to_vec();
            system.extend(active.into_iter().map(|k| edges[k].clone()));
            let rows = [&system[..], std::slice::from_ref(function)].concat();
            system.extend(bounded(meter, |work| minors(&rows, variables, work)).await?);
            if !Lifted::of(&system, variables).seems_finite(meter).await? {
                return Ok(None);
            }
            systems.push(system);
        }
    }
    Ok(Some(systems))
}

/// Where the singular points are too many for the sweep, they may be infinitely many solutions, as of (x − y)² + z².
async fn of_singular_points(question: &Semialgebraic, equations: &[Polynomial], meter: &Meter) -> Unlisted {
    let Ok(minors) = bounded(meter, |work| minors(equations, question.variables(), work)).await else {
        return Unlisted::Undecided;
    };
    let mut singular = question.clone();
    singular
        .equations
        .extend(minors.into_iter().filter(|f| f.degree() > 0 && !question.equations.contains(f)));
    if singular.equations.len() > question.equations.len()
        && matches!(candidates(&singular, meter).await, Err(Unlisted::Infinite))
    {
        return Unlisted::Infinite;
    }
    Unlisted::Undecided
}

/// Those of so many of the numbers below `count`, each in order. `None` if they are too many.
fn subsets(count: usize, size: usize) -> Option<Vec<Vec<usize>>> {
    let mut all = vec![Vec::new()];
    for left in (0..size).rev() {
        let longer = |subset: Vec<usize>| {
            let from = subset.last().map_or(0, |last| last + 1);
            (from..count.saturating_sub(left)).map(move |next| [&subset[..], &[next]].concat())
        };
        all = all.into_iter().flat_map(longer).take(MOST_SUBSETS + 1).collect();
        if all.len() > MOST_SUBSETS {
            return None;
        }
    }
    Some(all)
}

/// The largest minors of the Jacobian. They all vanish just where the gradients are dependent.
fn minors(rows: &[Polynomial], variables: usize, work: &mut Allowance) -> Option<Vec<Polynomial>> {
    subsets(variables, rows.len())?.iter().map(|columns| determinant(rows, columns, work)).collect()
}

/// Of the derivatives by these variables, by Laplace's expansion.
fn determinant(rows: &[Polynomial], columns: &[usize], work: &mut Allowance) -> Option<Polynomial> {
    let Some((first, others)) = rows.split_first() else { return Some(Polynomial::constant(RBig::ONE)) };
    let mut sum = Polynomial::default();
    for (place, &variable) in columns.iter().enumerate().filter(|(_, variable)| first.has(**variable)) {
        let minor = determinant(others, &[&columns[..place], &columns[place + 1..]].concat(), work)?;
        let term = work.product(&first.derivative(variable), &minor)?;
        sum = work.sum(&sum, &if place % 2 == 0 { term } else { -&term })?;
    }
    Some(sum)
}
