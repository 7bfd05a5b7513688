//! Turns the state of a search into claims.

use std::borrow::Cow;
use std::f64::consts::FRAC_PI_2;

use super::horizon::round_down;
use super::patch::Cone;
use super::problem::Problem;
use super::rational;
use super::search::Search;
use super::survey::{self, Hull, Survey};
use super::zeros::{self, Found};
use crate::count::api::{Affine, Cause, Place, Report, Status, Stop, Unresolved, Zero};
use crate::numeric::Dyadic;
use crate::sphere::norm;

/// Fills in a report that claims nothing yet. Also returns the zeros as they are in it.
pub fn answer(search: &Search, mut report: Report) -> (Report, Vec<Cow<'_, Found>>) {
    let Search { problem, within, .. } = search;
    let mut found: Vec<_> = search.found.iter().map(Cow::Borrowed).collect();
    found
        .iter_mut()
        .filter(|found| found.polished.is_none())
        .for_each(|found| found.to_mut().polish(problem, *within, &|| true));
    let polished = || found.iter().filter_map(|found| found.polished.as_ref());
    report.zeros = polished()
        .filter(|polished| polished.wanted != Some(false))
        .map(|polished| polished.zero.clone())
        .collect();
    report.zeros.sort_by(order);
    report.evaluated = search.evaluated;

    let mut open = open_hulls(search);
    let placed = |place: Place| polished().filter(|polished| polished.zero.place == place).count();
    // A zero without coordinates is missing from a box's list just as one in an open cell is.
    let unlisted = found.iter().filter(|found| {
        found
            .polished
            .as_ref()
            .is_none_or(|p| p.zero.place != Place::Infinity && p.zero.affine.is_none() || p.wanted.is_none())
    });
    let reaches = unlisted.map(|found| found.root.enclosure.patch().nearest(&problem.scale));
    let reach = reaches.chain(open.iter().map(|(hull, _)| hull.nearest)).fold(f64::MAX, f64::min);
    let proved_box = (reach >= f64::MIN_POSITIVE).then(|| round_down(reach.next_down()));
    let is_complete = if let Some(radius) = *within {
        let is_complete = reach > radius.next_up();
        let complete_within = if is_complete { Some(radius) } else { proved_box };
        report.affine = Some(Affine { count: None, complete_within, at_infinity: None });
        open.retain(|(hull, _)| hull.nearest <= radius.next_up());
        is_complete
    } else {
        report.count = open.is_empty().then_some(found.len());
        let is_sorted = placed(Place::Undecided) == 0;
        if let Some(affine) = &mut report.affine {
            affine.count = (open.is_empty() && is_sorted).then(|| placed(Place::Affine));
            affine.complete_within = proved_box.filter(|_| affine.count.is_none());
            let is_clear = is_sorted && !open.iter().any(|(hull, _)| hull.patch.reaches_infinity());
            affine.at_infinity = is_clear.then(|| placed(Place::Infinity));
        }
        open.is_empty() && is_sorted
    };
    report.status = if is_complete { Status::Complete } else { Status::Partial };
    report.unresolved = clusters(problem, &open, report.stopped);
    (report, found)
}

/// Solutions first, by their coordinates; then the other zeros.
fn order(a: &Zero, b: &Zero) -> std::cmp::Ordering {
    let key = |zero: &Zero| {
        (zero.place, zero.affine.is_none(), zero.affine.clone().unwrap_or_else(|| zero.point.clone()))
    };
    key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal)
}

/// Boxes that hold every open cell.
fn open_hulls(search: &Search) -> Vec<(Hull, Cause)> {
    let Search { problem, agenda, .. } = search;
    let (mut near, mut far) = (Survey::new(problem.n, 512), Survey::new(problem.n, 512));
    search.batches().flat_map(|batch| batch.patches()).for_each(|patch| near.add(patch, &problem.scale));
    agenda.ladder.beyond.patches().for_each(|patch| far.add(patch, &problem.scale));
    let beyond =
        if search.is_over() || agenda.ladder.blames_infinity() { Cause::Infinity } else { Cause::Budget };
    let surveys = agenda.given_up.iter().map(|(cause, survey)| (survey, *cause)).chain([
        (&far, beyond),
        (&near, if agenda.ladder.blames_infinity() { Cause::Infinity } else { Cause::Budget }),
    ]);
    surveys.flat_map(|(survey, cause)| survey.hulls.iter().map(move |hull| (hull.clone(), cause))).collect()
}

/// One entry for each connected set of hulls with a common cause.
fn clusters(problem: &Problem, open: &[(Hull, Cause)], stopped: Option<Stop>) -> Vec<Unresolved> {
    let (mut balanced, seen): (Vec<_>, Vec<_>) =
        open.iter().map(|(hull, _)| (hull.patch.balanced_cone(), hull.patch.cone(&problem.scale))).unzip();
    let is_at_infinity = |i: usize| problem.affine && open[i].0.patch.reaches_infinity();
    let cause = |i: usize| {
        if open[i].1 == Cause::MultipleZero && is_at_infinity(i) { Cause::Infinity } else { open[i].1 }
    };
    // Fragments strung out along one asymptote are one region.
    (0..open.len()).filter(|&i| cause(i) == Cause::Infinity).for_each(|i| balanced[i].angle += 1e-3);
    let may_join = |i: usize, j: usize| match [cause(i).min(cause(j)), cause(i).max(cause(j))] {
        [Cause::MultipleZero, Cause::Curve] | [Cause::Curve, Cause::Infinity] => true,
        [first, second] => first == second,
    };
    let describe = |members: Vec<usize>| {
        let reaches_infinity = members.iter().any(|&i| is_at_infinity(i));
        let has = |wanted: Cause| members.iter().any(|&i| cause(i) == wanted);
        let cause = [Cause::Curve, Cause::Infinity, Cause::MultipleZero]
            .into_iter()
            .find(|&c| has(c))
            .unwrap_or(Cause::Budget);
        let around = Cone::around(members.iter().map(|&i| &seen[i]));
        let mut point = match cause {
            Cause::MultipleZero | Cause::Infinity if around.angle < 0.25 => {
                simplest(problem, members.iter().map(|&i| &open[i].0))
            }
            Cause::Curve => seen[members[members.len() / 2]].axis.clone(),
            _ => around.axis,
        };
        let sign = point.iter().find(|x| **x != 0.0).map_or(1.0, |x| x.signum());
        point.iter_mut().for_each(|x| *x = sign * *x + 0.0);
        let radius = 1.01 * members.iter().map(|&i| seen[i].angle_about(&point)).fold(0.0, f64::max);
        let affine = (problem.affine && !reaches_infinity)
            .then(|| point[1..].iter().map(|x| x / point[0]).collect::<Vec<_>>());
        Unresolved {
            affine: affine.filter(|x| x.iter().all(|x| x.is_finite())),
            point,
            radius: if radius > 1.5 { FRAC_PI_2.next_up() } else { radius },
            cause,
            reason: reason(cause, stopped).to_owned(),
        }
    };
    let mut clusters: Vec<_> = survey::components(&balanced, may_join).into_iter().map(describe).collect();
    clusters.sort_by(|a, b| {
        (a.cause, &a.affine, &a.point)
            .partial_cmp(&(b.cause, &b.affine, &b.point))
            .unwrap_or(std::cmp::Ordering::Equal)
    });
    clusters
}

/// The simplest rational point of those hulls that share the first one's face, on the user's sphere.
fn simplest<'a>(problem: &Problem, hulls: impl Iterator<Item = &'a Hull>) -> Vec<f64> {
    let patch = survey::merged(hulls);
    let coordinate = |(y, &s): (&crate::numeric::Interval, &i64)| {
        let (above, below) = rational::simplest([y.lower, y.upper].map(Dyadic::from_f64)).into_parts();
        Dyadic::from_f64(Dyadic::from(above).quotient(&Dyadic::new(below.into(), 0))).times_power_of_two(s)
    };
    let ray =
        zeros::in_range(&patch.coordinates().iter().zip(&problem.scale).map(coordinate).collect::<Vec<_>>());
    ray.iter().map(|x| x / norm(&ray)).collect()
}

pub fn reason(cause: Cause, stopped: Option<Stop>) -> &'static str {
    match (cause, stopped) {
        (Cause::MultipleZero, _) => {
            "probably a multiple zero: the equations touch here instead of crossing, so a tiny change could split the zero or remove it"
        }
        (Cause::Curve, _) => {
            "probably a whole curve or surface of zeros, which would make them infinitely many"
        }
        (Cause::Infinity, _) => {
            "the equations probably touch or overlap at infinity, so very distant solutions cannot be ruled out"
        }
        (Cause::Budget, Some(Stop::Time)) => "time ran out before this region was searched to the end",
        (Cause::Budget, Some(Stop::Memory)) => "memory ran out before this region was searched to the end",
        (Cause::Budget, Some(_)) => "the run was stopped before this region was searched to the end",
        (Cause::Budget, None) => "this region is still being searched",
    }
}
