//! The enclosure of κ(f).

use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::{ConditionSearch, StoppingRule};
use crate::alpha::FloatSystem;
use crate::alpha::tests::fixtures::{projective, random_point, random_system, reflected, system};
use crate::count::api::{Condition, Method, Options};
use crate::poly::{Polynomial, System};

const ELLIPSES: &str = "x^2 + 4y^2 - 4, 4x^2 + y^2 - 4";
const TANGENT: &str = "x^2 + y^2 - 1, y - 1";
const ROUGH: StoppingRule = StoppingRule { tolerance: 0.05, work: 6_000_000 };

fn enclose(system: &System, options: &Options, rule: StoppingRule) -> Condition {
    let mut search = ConditionSearch::new(system, options, rule);
    while search.step() {}
    search.enclosure()
}

#[test]
fn the_coordinate_system_has_the_root_of_twice_its_dimension() {
    for n in 1..=6 {
        let coordinates = projective((1..=n).map(Polynomial::variable).collect());
        let rule = if n <= 3 { StoppingRule::FOR_REPORT } else { ROUGH };
        let (mut search, kappa) =
            (ConditionSearch::new(&coordinates, &Options::default(), rule), (2.0 * n as f64).sqrt());
        let holds = |search: &ConditionSearch| {
            let enclosure = search.enclosure();
            enclosure.lower <= kappa && enclosure.upper.is_none_or(|upper| kappa <= upper)
        };
        assert!(holds(&search));
        while search.step() {
            assert!(holds(&search));
        }
        let enclosure = search.enclosure();
        assert!(holds(&search) && (n > 3 || enclosure.upper.unwrap() < 1.002 * enclosure.lower));
    }
}

#[test]
fn the_lower_bound_is_attained_and_no_point_or_reflection_beats_the_upper() {
    let (mut rng, options) = (SmallRng::seed_from_u64(6), Options::default());
    let rule = StoppingRule { tolerance: 0.02, ..StoppingRule::FOR_REPORT };
    for degrees in [&[3][..], &[8], &[2, 2], &[3, 2], &[1, 2, 1]] {
        let (n, exact) = (degrees.len(), random_system(&mut rng, degrees));
        let (f, enclosure) = (FloatSystem::normalized(&exact), enclose(&exact, &options, rule));
        let upper = enclosure.upper.unwrap();
        assert!((f.at(&enclosure.point).kappa / enclosure.lower - 1.0).abs() < 1e-6);
        assert!((0..3000).all(|_| f.at(&random_point(&mut rng, n)).kappa <= upper));
        let turned = enclose(&reflected(&exact, &[1, 2, 3, 4][..=n]), &options, rule);
        assert!(turned.lower <= upper && enclosure.lower <= turned.upper.unwrap());
    }
}

#[test]
fn a_tangent_has_no_upper_bound() {
    for rule in [ROUGH, StoppingRule::FOR_REPORT] {
        let enclosure = enclose(&system(TANGENT), &Options::default(), rule);
        assert!(enclosure.lower > 1e6 && enclosure.upper.is_none() && enclosure.guaranteed_level.is_none());
        assert!(enclosure.point[1].abs() < 1e-6);
    }
}

#[test]
fn every_method_reports_it_and_the_paper_halts_by_the_level_guaranteed() {
    for method in [Method::Adaptive, Method::Paper, Method::PaperFp] {
        let options = Options { method, condition: true, timeout: None, ..Options::default() };
        let report = crate::count(&system(ELLIPSES), &options);
        let condition = report.condition.unwrap();
        let (kappa, level) = (condition.upper.unwrap(), condition.guaranteed_level.unwrap());
        let alpha = if method == Method::PaperFp { 0.028_268_683_9 / 4.0 } else { 0.038_462_938_8 };
        let needed = alpha / (3.0 * 4.0 * kappa * kappa);
        assert!((needed / 2.0..=needed).contains(&0.5f64.powi(level as i32)));
        assert!(kappa < 1.002 * condition.lower && report.levels.iter().all(|done| done.level <= level));
    }
}
