//! The pruned grid against every point of the literal one, with every edge and every pair.

use std::sync::Arc;

use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::super::algorithm::Algorithm;
use super::super::grid::VertexBudget;
use super::super::parallel::processors::Processors;
use super::super::rules::{Rules, Vertex};
use super::super::snapshot::PointClass;
use super::{Budget, TANGENT, options};
use crate::alpha::arithmetic::{Arithmetic, Double, Emulated};
use crate::alpha::tests::fixtures::{random_system, system};
use crate::count::api::{Level, Method, Options, Step};
use crate::numeric::InstructionSet;
use crate::poly::System;
use crate::sphere::Point;

/// Solid cells from the first vertex on, so that coarse levels have them too.
const SOLID_AT_ONCE: VertexBudget = VertexBudget { stored_vertices: 0, count_only_points: u64::MAX };
/// Abandons cells at once as well.
const ABANDON_AT_ONCE: VertexBudget = VertexBudget { stored_vertices: 0, count_only_points: 0 };

fn cube_points(n: usize, level: u32) -> impl Iterator<Item = Point> {
    let half = 1i64 << level;
    (0..(2 * half + 1).pow(n as u32)).flat_map(move |mut code| {
        let rest = Point::from_fn(n, |_| {
            let digit = code % (2 * half + 1);
            code /= 2 * half + 1;
            (digit - half) as f64 / half as f64
        });
        let lasts = if rest.iter().any(|y| y.abs() == 1.0) { 1 } else { 2 * half as usize };
        let column = (-half..=half).step_by(lasts);
        column.map(move |last| {
            Point::from_fn(n + 1, |j| if j < n { rest[j] } else { last as f64 / half as f64 })
        })
    })
}

/// The level's figures, and how many points differ from the 53-bit run.
fn literal(rules: &Rules, level: u32) -> (Level, u64) {
    let (mesh, r) = (rules.mesh(level), Emulated::new(rules.bits()));
    let (mut grid_points, mut failing, mut differing, mut vertices) = (0, 0, 0, Vec::<Vertex>::new());
    for y in cube_points(rules.system.dimension(), level) {
        let decision = rules.decide(&y, rules.system.evaluate(Double, &Point::unit(&y)), &mesh);
        grid_points += 1;
        failing += u64::from(decision.class == PointClass::Failing);
        differing += u64::from(decision.class != decision.reference);
        if decision.class == PointClass::Vertex {
            vertices.push(rules.vertex(&y, &decision));
        }
    }
    let pairs = || (0..vertices.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
    let distance = |i: usize, j: usize| rules.distance(&vertices[i].point, &vertices[j].point);
    let mut labels: Vec<usize> = (0..vertices.len()).collect();
    for (i, j) in pairs() {
        let (kept, dropped) = (labels[i], labels[j]);
        if kept != dropped && distance(i, j) <= r.add(vertices[i].reach, vertices[j].reach) {
            labels.iter_mut().filter(|label| **label == dropped).for_each(|label| *label = kept);
        }
    }
    let level = Level {
        level,
        grid_points,
        vertices: Some(vertices.len() as u64),
        components: labels.iter().enumerate().filter(|(i, label)| i == *label).count() as u64,
        failing,
        separated: pairs().all(|(i, j)| labels[i] == labels[j] || distance(i, j) > mesh.separation),
        excluded: failing == 0,
        evaluated: 0,
    };
    (level, differing)
}

/// The figures of each level up to `last`, each with the differing points so far.
fn pruned(system: &System, options: &Options, vertex_budget: VertexBudget, last: u32) -> Vec<(Level, u64)> {
    let processors = Arc::new(Processors::new(options.threads, InstructionSet::fastest()));
    let (mut run, budget, mut levels) =
        (Algorithm::new(system, options, vertex_budget, processors), Budget::start(options), vec![]);
    while run.end.is_none() && run.grid.mesh.level <= last {
        if let Step::Level(level) = run.step(&budget) {
            levels.push((level, run.differing));
        }
    }
    levels
}

/// Checks each level up to `last` under each vertex budget, and returns the literal figures.
fn check(system: &System, options: &Options, last: u32) -> Vec<Level> {
    let rules = Rules::new(system, options);
    let [plain, solid, abandoning] = [VertexBudget::within(options.memory), SOLID_AT_ONCE, ABANDON_AT_ONCE]
        .map(|vertex_budget| pruned(system, options, vertex_budget, last));
    assert!(!plain.is_empty() && plain.len() == solid.len() && plain.len() == abandoning.len());
    let (mut levels, mut differing) = (Vec::new(), 0);
    for (index, (level, _)) in plain.iter().enumerate() {
        let (want, more) = literal(&rules, level.level);
        differing += more;
        for (got, got_differing) in [&plain[index], &solid[index]] {
            assert_eq!(
                (&Level { evaluated: 0, ..got.clone() }, *got_differing),
                (&want, differing),
                "{system}"
            );
        }
        let got = abandoning[index].0.clone();
        assert_eq!(Level { evaluated: 0, vertices: got.vertices.or(want.vertices), ..got }, want, "{system}");
        levels.push(want);
    }
    levels
}

#[test]
fn pruning_changes_no_decision_on_random_systems() {
    let shapes: [(&[usize], u32, u64); 6] =
        [(&[2], 13, 8), (&[3], 13, 8), (&[6], 13, 8), (&[1, 1], 6, 4), (&[2, 1], 7, 2), (&[1, 1, 1], 4, 2)];
    let (mut rng, mut vertices) = (SmallRng::seed_from_u64(3), 0);
    for (degrees, last, trials) in shapes {
        for trial in 0..trials {
            let method = if trial % 2 == 0 { Method::Paper } else { Method::PaperFp };
            let options = Options { normalize: trial % 3 != 2, ..options(method, 53) };
            let levels = check(&random_system(&mut rng, degrees), &options, last);
            vertices += levels.last().unwrap().vertices.unwrap();
        }
    }
    assert!(vertices > 1000);
}

#[test]
fn pruning_changes_no_decision_in_a_short_arithmetic() {
    let (mut rng, mut inseparable) = (SmallRng::seed_from_u64(4), 0);
    for bits in [8, 9, 10, 11, 12, 14, 20, 30] {
        for degrees in [&[1], &[2], &[3]] {
            let levels = check(&random_system(&mut rng, degrees), &options(Method::PaperFp, bits), 13);
            inseparable += levels.iter().filter(|level| !level.separated).count();
        }
    }
    check(&system("x + 2y - 1, 3x - y - 2"), &options(Method::PaperFp, 8), 6);
    assert!(inseparable > 0);
}

#[test]
fn pruning_changes_no_decision_at_zeros_on_the_grid_and_its_edges() {
    let levels = check(&system("x^3 - x"), &options(Method::Paper, 53), 12);
    assert_eq!((levels[0].vertices, levels[0].components, levels[0].separated), (Some(6), 6, false));
    check(&system("x"), &options(Method::PaperFp, 53), 9);
    check(&system("x^2 - 1, y^2 - 1"), &options(Method::Paper, 53), 5);
    check(&system(TANGENT), &options(Method::Paper, 53), 5);
}

#[test]
fn solid_cells_count_the_vertices_that_a_slow_zero_lets_multiply() {
    // The simple zeros, one on an edge of the cube, go on beside a double one.
    let (slow, paper) = (system("(x + 1)(x - 5)(3x - 1)^2"), options(Method::Paper, 53));
    check(&slow, &paper, 15);
    for (system, last) in [(slow, 16), (system("(x + 1)(x - 2)(x - 3), y + x"), 15)] {
        let one_by_one = VertexBudget { stored_vertices: usize::MAX, ..SOLID_AT_ONCE };
        let [plain, solid, abandoning] = [one_by_one, SOLID_AT_ONCE, ABANDON_AT_ONCE]
            .map(|vertex_budget| pruned(&system, &paper, vertex_budget, last).pop().unwrap().0);
        assert!(abandoning.evaluated < solid.evaluated && solid.evaluated < plain.evaluated, "{system}");
        assert_eq!(Level { evaluated: plain.evaluated, ..solid }, plain);
        assert_eq!(Level { evaluated: abandoning.evaluated, vertices: None, ..plain }, abandoning);
    }
}
