//! The solutions among the candidates.

use std::cmp::Ordering;

use super::multiplicity::Multiplicities;
use super::rejection::{self, Rejection};
use super::squaring::Squaring;
use super::{Unlisted, candidates, miss};
use crate::algebra::task::Meter;
use crate::count::api::{NearestMiss, Options, Place};
use crate::count::coordinates::{describe, sign};
use crate::count::exact::{Details, RealSolutions, Solution};
use crate::count::filter::{Demand, Filter};
use crate::count::findings::{Membership, ProvedZero};
use crate::poly::{IntegerPolynomial, Polynomial, Semialgebraic, System};

/// A square system in all the variables, solved.
pub struct Part {
    pub solutions: RealSolutions,
    /// How it comes from the question, if it follows from the equations. It is then the only part.
    pub squaring: Option<Squaring>,
    /// Otherwise some equations, all of whose solutions are among its own.
    pub equations: Vec<Polynomial>,
}

impl Part {
    fn filter(&self, question: &Semialgebraic) -> Filter {
        Filter::new(question, &|equation| {
            self.squaring.as_ref().is_some_and(|squaring| squaring.has(equation))
        })
    }
}

pub struct Answer {
    /// Every solution, once. If a box is asked for and the part has a `squaring`, those outside it too.
    pub zeros: Vec<ProvedZero>,
    pub rejections: Vec<Rejection>,
    pub nearest_miss: Option<NearestMiss>,
    pub parts: Vec<Part>,
}

/// Whether a candidate passes the filter. The algebra decides every sign.
pub async fn has_solution(question: &Semialgebraic, mut parts: Vec<Part>, meter: &Meter) -> bool {
    for part in &mut parts {
        let filter = part.filter(question);
        for index in 0..part.solutions.len() {
            if filter.membership(&mut part.solutions.get(index), meter).await == Membership::Inside {
                return true;
            }
        }
    }
    false
}

async fn solves(candidate: &mut Solution<'_>, forms: &[IntegerPolynomial], meter: &Meter) -> bool {
    for form in forms {
        if sign(candidate, form, meter).await != Some(Ordering::Equal) {
            return false;
        }
    }
    true
}

impl Answer {
    /// `question` is the system's, with the sides of the box as its last inequalities.
    pub async fn new(
        system: &System,
        question: &Semialgebraic,
        options: &Options,
        meter: &Meter,
    ) -> Result<Self, Unlisted> {
        let general = system.general().expect("the system is not square");
        let mut parts = candidates(question, meter).await?;
        let (mut zeros, mut rejections) = (Vec::new(), Vec::new());
        // The equations of the parts before, as forms.
        let mut earlier: Vec<Vec<IntegerPolynomial>> = Vec::new();
        for part in &mut parts {
            let (filter, mut details) = (part.filter(question), Details::new(options));
            let own: Vec<_> =
                part.equations.iter().map(|f| IntegerPolynomial::cleared(f).homogenized()).collect();
            let is_selection = part.squaring.as_ref().is_some_and(Squaring::is_selection);
            let has_all = !filter.tests.iter().any(|test| matches!(test.demand, Demand::Equation(_)));
            let mut lowered = Multiplicities::new(question);
            'candidates: for index in 0..part.solutions.len() {
                let mut candidate = part.solutions.get(index);
                let membership = match filter.membership(&mut candidate, meter).await {
                    Membership::Fails(Demand::Inequality(i), _) if i >= general.exact.inequalities.len() => {
                        Membership::Outside
                    }
                    Membership::Fails(demand, value) => {
                        // The other solutions of combinations, and critical points, are of no interest.
                        let misses = matches!(demand, Demand::Equation(_));
                        if part.squaring.is_some()
                            && (is_selection || !misses)
                            && rejection::is_told(general, demand)
                        {
                            let other_branches = filter.other_branches(&mut candidate, meter).await;
                            if !misses || other_branches == 0 {
                                let mut point = candidate.projected(question.unknowns);
                                let zero = describe(&mut point, Place::Affine, None, meter).await;
                                rejections.push(Rejection { zero, demand, value, other_branches });
                            }
                        }
                        continue;
                    }
                    membership => membership,
                };
                // A stray solution of this part's square system belongs to another part, which counts it.
                if !solves(&mut candidate, &own, meter).await {
                    continue;
                }
                for forms in &earlier {
                    if solves(&mut candidate, forms, meter).await {
                        continue 'candidates;
                    }
                }
                // More equations can only lower a multiplicity. A hidden unknown can raise it.
                let multiplicity = match candidate.multiplicity(meter).await {
                    _ if !question.radicals.is_empty() || part.squaring.is_none() => None,
                    own if has_all || own == 1 => Some(own),
                    _ => lowered.of(&mut candidate, meter).await,
                };
                let mut solution = candidate.projected(question.unknowns);
                let mut zero = describe(&mut solution, Place::Affine, multiplicity, meter).await;
                details.add(&mut solution, &mut zero, system, meter).await;
                zeros.push(ProvedZero::described(zero, membership));
            }
            earlier.push(own);
        }
        rejections.extend(rejection::outside_the_domain(general, meter).await);
        let is_inconsistent = zeros.is_empty()
            && general.exact.equations.iter().filter(|f| !f.is_zero()).count() > question.unknowns
            && options.within.is_none()
            && !rejections
                .iter()
                .any(|each| matches!(each.demand, Demand::Divisor(_) | Demand::Inequality(_)));
        let nearest_miss =
            if is_inconsistent { miss::nearest(general, &rejections, meter).await } else { None };
        Ok(Self { zeros, rejections, nearest_miss, parts })
    }
}
