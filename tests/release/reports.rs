//! Today's reports claim all that the released ones did, in the same fields.
//!
//! Not compared, since they are not promised: `evaluated`, the value of `alpha`, a region's `cause` and
//! `reason`, and the level at which one of the paper's methods gives up.

use serde::Deserialize;
use serde_json::{Value, json};

use crate::common::run;
use crate::schema::{Condition, Report, Status, Zero};

/// The rounding error of a distance between two unit vectors, with room to spare.
const ROUNDING: f64 = 1e-15;
/// The share by which a coordinate may differ, and the radius that a zero or a region may always have.
const ACCURACY: f64 = 1e-12;

/// One line of `reports.jsonl`: `zerosphere count --json -e SYSTEM FLAGS`, and what it gave.
#[derive(Deserialize)]
struct Sample {
    system: String,
    flags: Vec<String>,
    exit: i32,
    report: Value,
}

fn samples() -> impl Iterator<Item = Sample> {
    include_str!("reports.jsonl").lines().map(|line| serde_json::from_str(line).unwrap())
}

/// The first promise that is broken, if any.
type Kept = Result<(), String>;

macro_rules! ensure {
    ($promise:expr) => {
        let is_kept: bool = $promise;
        if !is_kept {
            return Err(stringify!($promise).to_owned());
        }
    };
}

/// What was known is the same. What was not may have become known.
fn still<T: PartialEq>(old: Option<T>, new: Option<T>) -> bool {
    old.is_none() || old == new
}

/// The angle between the lines through two unit vectors.
fn angle(a: &[f64], b: &[f64]) -> f64 {
    let chord = |sign: f64| a.iter().zip(b).map(|(x, y)| (x - sign * y).powi(2)).sum::<f64>().sqrt();
    2.0 * (chord(1.0).min(chord(-1.0)) / 2.0).asin()
}

impl Sample {
    /// The R of `--within R`.
    fn within(&self) -> Option<f64> {
        self.flags.windows(2).find(|pair| pair[0] == "--within").map(|pair| pair[1].parse().unwrap())
    }

    fn is_kept_by(&self, exit: i32, report: &Value) -> Kept {
        let (old, new) = (Report::read(&self.report)?, Report::read(report)?);
        ensure!(new.schema == 1 && new.method == old.method);
        ensure!(new.variables == old.variables && new.homogeneous == old.homogeneous);
        ensure!(exit == if new.status == Status::Complete { 0 } else { 3 });
        ensure!(exit == self.exit || (exit == 0 && old.method == "adaptive"));
        ensure!(new.stopped == old.stopped);
        counts(&old, &new, self.within())?;
        zeros(&old, &new, self.within())?;
        regions(&old, &new)?;
        levels(&old, &new)?;
        ensure!(new.condition.is_some() == old.condition.is_some());
        old.condition.iter().zip(&new.condition).try_for_each(|(old, new)| condition(old, new))
    }
}

fn counts(old: &Report, new: &Report, within: Option<f64>) -> Kept {
    ensure!(still(old.count, new.count) && new.count.is_none_or(|count| count == new.zeros.len()));
    ensure!(new.affine.is_some() == old.affine.is_some());
    if let (Some(was), Some(now)) = (&old.affine, &new.affine) {
        let solutions = new.zeros.iter().filter(|zero| zero.place == "affine").count();
        ensure!(still(was.count, now.count) && now.count.is_none_or(|count| count == solutions));
        ensure!(still(was.at_infinity, now.at_infinity));
        ensure!(now.count.is_some() || now.complete_within >= within.or(was.complete_within));
    }
    if new.method == "adaptive" && within.is_none() {
        let answer = new.affine.as_ref().map_or(new.count, |affine| affine.count);
        ensure!(answer.is_some() == (new.status == Status::Complete));
    }
    Ok(())
}

/// The released zeros are listed in their order, on which a link's `focus` depends.
fn zeros(old: &Report, new: &Report, within: Option<f64>) -> Kept {
    let mut released = old.zeros.iter().peekable();
    for now in &new.zeros {
        let is_at = |point: &[f64], radius: f64| angle(point, &now.point) <= radius + now.radius + ROUNDING;
        if let Some(was) = released.next_if(|was| is_at(&was.point, was.radius)) {
            zero(was, now)?;
        } else {
            let was_open = old.unresolved.iter().any(|region| is_at(&region.point, region.radius));
            let is_beyond = |reach: f64| now.point[1..].iter().any(|x| x.abs() > reach * now.point[0].abs());
            ensure!(was_open || within.is_some_and(is_beyond));
        }
    }
    ensure!(released.next().is_none());
    Ok(())
}

fn zero(was: &Zero, now: &Zero) -> Kept {
    ensure!(now.point.len() == was.point.len() && now.radius <= ACCURACY.max(2.0 * was.radius));
    ensure!(now.place == was.place || was.place == "undecided");
    ensure!(now.place != "affine" || now.point[0] >= 0.0);
    ensure!(still(was.multiplicity, now.multiplicity));
    ensure!(now.alpha.is_some() || was.alpha.is_none());
    if let Some(solution) = &was.affine {
        let is_close = |(x, y): (&f64, &f64)| (x - y).abs() <= ACCURACY * x.abs().max(1.0);
        let is_same =
            |other: &Vec<f64>| other.len() == solution.len() && solution.iter().zip(other).all(is_close);
        ensure!(now.affine.as_ref().is_some_and(is_same));
    }
    Ok(())
}

/// Regions may shrink or go, but a partial answer still says where it is open.
fn regions(old: &Report, new: &Report) -> Kept {
    ensure!(new.status == Status::Complete || old.unresolved.is_empty() || !new.unresolved.is_empty());
    for now in &new.unresolved {
        let reach = |point: &[f64]| angle(point, &now.point) + now.radius;
        let was_open = old.unresolved.iter().any(|was| reach(&was.point) <= 4.0 * was.radius + ACCURACY);
        ensure!(was_open && now.point.len() == new.variables.len() + usize::from(!new.homogeneous));
    }
    Ok(())
}

/// The paper defines these figures, so no change of the program may move them.
fn levels(old: &Report, new: &Report) -> Kept {
    let has_same_length = new.levels.len() == old.levels.len();
    ensure!(has_same_length || (old.stopped.is_some() && 2 * new.levels.len() > old.levels.len()));
    for (was, now) in old.levels.iter().zip(&new.levels) {
        ensure!(now.level == was.level && now.grid_points == was.grid_points);
        ensure!(still(was.vertices, now.vertices) && now.components == was.components);
        ensure!(now.failing == was.failing && now.separated == was.separated && now.excluded == was.excluded);
    }
    ensure!(new.rounding.is_some() == old.rounding.is_some());
    if let (Some(was), Some(now)) = (&old.rounding, &new.rounding) {
        ensure!(now.bits == was.bits && now.returned == was.returned && now.reference == was.reference);
        ensure!(now.reference_level == was.reference_level && now.reference_stopped == was.reference_stopped);
        ensure!(now.differing == was.differing || !has_same_length);
    }
    Ok(())
}

/// Both enclose κ(f), so they overlap. A finite enclosure stays within 1%.
fn condition(was: &Condition, now: &Condition) -> Kept {
    ensure!(now.point.len() == was.point.len() && now.upper.is_none_or(|upper| was.lower <= upper));
    if let Some(upper) = was.upper {
        ensure!(now.lower <= upper && now.upper.is_some_and(|upper| upper <= 1.01 * now.lower));
    }
    ensure!(still(was.guaranteed_level, now.guaranteed_level));
    Ok(())
}

#[test]
fn every_released_report_is_kept() {
    for sample in samples() {
        let flags: Vec<&str> = sample.flags.iter().map(String::as_str).collect();
        let outcome = run(&[&["count", "--json", "-e", &sample.system], &flags[..]].concat());
        let context = format!("{} {flags:?}\n{}{}", sample.system, outcome.out, outcome.errors);
        assert_eq!(outcome.out.lines().count(), 1, "{context}");
        let report = serde_json::from_str(&outcome.out).expect(&context);
        assert_eq!(sample.is_kept_by(outcome.status, &report), Ok(()), "{context}");
    }
}

/// Every sample that has a value at `pointer`, with its report after a change of that value.
fn changed(pointer: &str, change: impl Fn(&mut Value)) -> Vec<(Sample, Value)> {
    let with_change = |sample: Sample| {
        let mut report = sample.report.clone();
        change(report.pointer_mut(pointer).filter(|value| !value.is_null())?);
        (report != sample.report).then_some((sample, report))
    };
    let all: Vec<_> = samples().filter_map(with_change).collect();
    assert!(!all.is_empty(), "no sample has {pointer}");
    all
}

#[test]
fn the_comparison_notices_a_broken_promise() {
    let assert_noticed = |pointer: &str, change: &dyn Fn(&mut Value)| {
        for (sample, report) in changed(pointer, change) {
            assert!(sample.is_kept_by(sample.exit, &report).is_err(), "{pointer}: {}", sample.system);
        }
    };
    for pointer in ["", "/affine", "/zeros/0", "/unresolved/0", "/levels/0", "/condition", "/rounding"] {
        let object =
            samples().find_map(|sample| sample.report.pointer(pointer)?.as_object().cloned()).unwrap();
        for field in object.keys() {
            assert_noticed(pointer, &|value| drop(value.as_object_mut().unwrap().remove(field)));
        }
    }
    for pointer in ["/schema", "/count", "/affine/at_infinity", "/zeros/0/multiplicity", "/levels/2/failing"]
    {
        assert_noticed(pointer, &|value| *value = json!(value.as_u64().unwrap() + 1));
        assert_noticed(pointer, &|value| *value = Value::Null);
    }
    for pointer in ["/affine/complete_within", "/zeros/0/affine/0", "/condition/upper"] {
        assert_noticed(pointer, &|value| *value = json!(value.as_f64().unwrap() * 0.9));
    }
    assert_noticed("/zeros", &|zeros| drop(zeros.as_array_mut().unwrap().pop()));
    assert_noticed("/zeros/0/radius", &|radius| *radius = json!(0.1));
    assert_noticed("/unresolved", &|regions| *regions = json!([]));
}

#[test]
fn the_comparison_allows_new_fields_less_work_and_a_complete_answer() {
    for (sample, mut report) in changed("/evaluated", |evaluated| *evaluated = json!(1)) {
        report["notes"] = json!([]);
        assert_eq!(sample.is_kept_by(sample.exit, &report), Ok(()));
    }
    let tangent = samples().find(|sample| sample.system == "x^2 + y^2 = 1; (y - 1)(y - x)").unwrap();
    let (mut report, half) = (tangent.report.clone(), 0.5f64.sqrt());
    let double = json!({
        "point": [half, 0, half], "affine": [0, 1], "radius": 1e-15, "place": "affine", "multiplicity": 2, "alpha": null
    });
    report["zeros"].as_array_mut().unwrap().insert(1, double);
    (report["status"], report["count"], report["unresolved"]) = (json!("complete"), json!(3), json!([]));
    report["affine"] = json!({ "count": 3, "complete_within": null, "at_infinity": 0 });
    assert_eq!(tangent.is_kept_by(0, &report), Ok(()));
}
