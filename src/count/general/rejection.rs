//! The candidates that are no solutions, with their reasons in words.

use std::cmp::Ordering;
use std::sync::Arc;

use super::squaring::Lifted;
use crate::algebra::task::{Meter, Work};
use crate::count::api::{Place, Rejected, RejectedBy, Zero};
use crate::count::coordinates::describe;
use crate::count::filter::{Demand, Filter, Test};
use crate::count::findings::Membership;
use crate::poly::semialgebraic::{RadicalKind, Sign};
use crate::poly::{General, Polynomial};

/// The search for candidates outside the roots' domains may take this, about 30 ms.
const DOMAIN_WORK: Work = 1 << 28;

#[derive(Clone)]
pub struct Rejection {
    /// In the user's unknowns.
    pub zero: Zero,
    /// The first that it fails, and the sign of that polynomial.
    pub demand: Demand,
    pub value: Ordering,
    /// How many of its roots are not the meant ones.
    pub other_branches: usize,
}

/// Whether a person would take for a candidate a point that fails this.
pub fn is_told(general: &General, demand: Demand) -> bool {
    match demand {
        Demand::Radical(_) => false,
        Demand::Branch(i) => general.exact.varying()[general.exact.unknowns + i],
        Demand::Inequality(i) => i < general.exact.inequalities.len(),
        Demand::Domain(_) | Demand::Equation(_) | Demand::Divisor(_) => true,
    }
}

/// The solutions of the played system at which an innermost even root has a negative argument. Squaring finds
/// them, while a hidden unknown is not real there.
pub async fn outside_the_domain(general: &Arc<General>, meter: &Meter) -> Vec<Rejection> {
    let (question, varies) = (&general.exact, general.exact.varying());
    let (mut equations, mut filter) = (general.played.clone(), Filter::new(question, &|_| true));
    filter.tests.retain(|test| matches!(test.demand, Demand::Branch(_)) && !is_told(general, test.demand));
    let branches = filter.tests.len();
    for (i, (radical, equation)) in question.radicals.iter().zip(question.radical_equations()).enumerate() {
        let variable = question.unknowns + i;
        equations.push(if varies[variable] { Polynomial::variable(variable) } else { equation });
        let is_innermost = (question.unknowns..variable).all(|j| !(varies[j] && radical.argument.has(j)));
        if varies[variable] && is_innermost && radical.kind.is_even() && radical.kind != RadicalKind::Absolute
        {
            filter.tests.push(Test::new(Demand::Domain(i), &radical.argument, Some(Sign::NotNegative)));
        }
    }
    if filter.tests.len() == branches || question.equations.len() < question.unknowns {
        return Vec::new();
    }
    let (lifted, general) = (Lifted::of(&equations, question.variables()), general.clone());
    let search = |meter: Meter| async move {
        let mut found = Vec::new();
        let Ok(Some(mut part)) = lifted.part(&[], &meter).await else { return found };
        for index in 0..part.solutions.len() {
            let mut candidate = part.solutions.get(index);
            if let Membership::Fails(demand @ Demand::Domain(_), value) =
                filter.membership(&mut candidate, &meter).await
            {
                let zero =
                    describe(&mut candidate.projected(general.exact.unknowns), Place::Affine, None, &meter)
                        .await;
                found.push(Rejection { zero, demand, value, other_branches: 0 });
            }
        }
        found
    };
    meter.at_most(DOMAIN_WORK, search).await.unwrap_or_default()
}

/// Each point once, in order. The same point may be a candidate on several branches of its roots, and the nearest to the meant one
/// decides: so `solutions` must be all, if a reason is a branch.
pub fn listed(general: &General, rejections: &[Rejection], solutions: &[Zero]) -> Vec<Rejected> {
    let mut listed: Vec<Rejected> = Vec::new();
    for other_branches in 0..=general.exact.radicals.len() {
        for rejection in rejections.iter().filter(|each| each.other_branches == other_branches) {
            let Some(affine) = rejection.zero.affine.clone() else { continue };
            let place = listed.partition_point(|other| other.affine < affine);
            if listed.get(place).is_none_or(|other| other.affine != affine)
                && !solutions.iter().any(|solution| solution.affine == rejection.zero.affine)
            {
                let (by, reason) = reason(general, rejection);
                listed.insert(place, Rejected { affine, exact: rejection.zero.exact.clone(), by, reason });
            }
        }
    }
    listed
}

fn reason(General { exact, wording, .. }: &General, rejection: &Rejection) -> (RejectedBy, String) {
    match rejection.demand {
        Demand::Radical(i) | Demand::Branch(i) => {
            let argument = &wording.radicals[i][1];
            (
                RejectedBy::Root,
                match exact.radicals[i].kind {
                    RadicalKind::Absolute => format!("needs |{argument}| to be negative"),
                    RadicalKind::Root(_) => format!("needs the negative root of {argument}"),
                },
            )
        }
        Demand::Domain(i) => {
            (RejectedBy::Root, format!("makes {} negative under a root", wording.radicals[i][1]))
        }
        Demand::Equation(i) => (RejectedBy::Equation, format!("misses equation {}", i + 1)),
        Demand::Divisor(i) => (RejectedBy::Divisor, format!("makes {} zero", wording.divisors[i])),
        Demand::Inequality(i) => {
            let ([left, right], is_left_smaller) = &wording.inequalities[i];
            let reason = match rejection.value {
                Ordering::Equal => format!("has {left} = {right}, which is not allowed"),
                _ => format!("has {left} {} {right}", if *is_left_smaller { ">" } else { "<" }),
            };
            (RejectedBy::Condition, reason)
        }
    }
}
