//! Every public item of the crate, by name and type. A break here is mostly a failure to compile.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;
use zerosphere::{
    Affine, Cause, CertificateError, Condition, InputError, Level, Method, Options, Place, Progress, Report,
    Rounding, Run, Status, Step, Stop, System, Unresolved, Verified, Zero, count, verify,
};

/// Compiles only if each type has the bounds.
macro_rules! implements {
    ($($type:ty),+: $($bounds:tt)+) => {
        const _: () = {
            const fn bounded<T: $($bounds)+>() {}
            $(bounded::<$type>();)+
        };
    };
}

/// Compiles only if the type has public fields of exactly these types.
macro_rules! has_fields {
    ($owner:ty { $($field:ident: $type:ty),+ $(,)? }) => {
        $(const _: fn(&mut $owner) -> *mut $type = |owner| &raw mut owner.$field;)+
    };
}

implements!(
    Affine, Cause, CertificateError, Condition, InputError, Level, Method, Options, Place, Progress, Report,
    Rounding, Status, Step, Stop, System, Unresolved, Verified, Zero:
    Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
);
implements!(Run: Send + Sync + Unpin + 'static);
implements!(Affine, Condition, Level, Report, Unresolved, Zero: PartialEq + Serialize);
implements!(Cause, Place, Status, Stop: Copy + Ord + Serialize);
implements!(CertificateError, InputError: Eq + Error);
implements!(Method: Copy + Default + Eq + Serialize + DeserializeOwned);
implements!(Options: Default);
implements!(Progress: Copy + Default + Eq + Serialize);
implements!(Rounding: Eq + Serialize);
implements!(Step: PartialEq);
implements!(System: Eq + Display + FromStr<Err = InputError>);
implements!(Verified: Display);

const _: fn(&System, &Options) -> Report = count;
const _: fn(&[u8]) -> Result<Verified, CertificateError> = verify;

const _: fn(&str) -> Result<System, InputError> = System::parse;
const _: fn(&[u8]) -> Result<System, InputError> = System::from_bytes;
const _: fn(&System) -> &[String] = System::variables;
const _: fn(&System) -> usize = System::dimension;
const _: fn(&System) -> bool = System::is_homogeneous;

const _: fn(&InputError) -> &str = InputError::message;
const _: fn(&InputError) -> Option<&str> = InputError::hint;
const _: fn(&InputError) -> usize = InputError::line;
const _: fn(&InputError) -> usize = InputError::column;
const _: fn(&InputError) -> String = InputError::render;

const _: fn(&System, &Options) -> Run = Run::new;
const _: fn(&mut Run) -> Step = Run::step;
const _: fn(&Run) -> Progress = Run::progress;
const _: fn(&Run) -> Option<Vec<u8>> = Run::certificate;
const _: fn(&Run) -> Report = Run::report;

const _: [Step; 2] = [Step::Working, Step::Done];
const _: fn(Level) -> Step = Step::Level;
const _: fn(Progress) -> Step = Step::Round;

const _: [fn(String) -> CertificateError; 3] =
    [CertificateError::Malformed, CertificateError::TooLarge, CertificateError::Rejected];
const _: fn(u64) -> CertificateError = CertificateError::TooNew;

has_fields!(Options {
    method: Method,
    within: Option<f64>,
    timeout: Option<Duration>,
    cancel: Option<Arc<AtomicBool>>,
    memory: usize,
    threads: usize,
    bits: u32,
    normalize: bool,
    condition: bool,
    certificate: bool,
});
has_fields!(Progress { level: u32, evaluated: u64, open: u64, zeros: usize });
has_fields!(Report {
    schema: u32,
    status: Status,
    method: Method,
    variables: Vec<String>,
    homogeneous: bool,
    count: Option<usize>,
    affine: Option<Affine>,
    zeros: Vec<Zero>,
    unresolved: Vec<Unresolved>,
    levels: Vec<Level>,
    stopped: Option<Stop>,
    evaluated: u64,
    condition: Option<Condition>,
    rounding: Option<Rounding>,
});
has_fields!(Affine { count: Option<usize>, complete_within: Option<f64>, at_infinity: Option<usize> });
has_fields!(Zero {
    point: Vec<f64>,
    affine: Option<Vec<f64>>,
    radius: f64,
    place: Place,
    multiplicity: Option<u32>,
    alpha: Option<f64>,
});
has_fields!(Unresolved { point: Vec<f64>, affine: Option<Vec<f64>>, radius: f64, cause: Cause, reason: String });
has_fields!(Level {
    level: u32,
    grid_points: u128,
    vertices: Option<u64>,
    components: u64,
    failing: u64,
    separated: bool,
    excluded: bool,
    evaluated: u64,
});
has_fields!(Condition { lower: f64, upper: Option<f64>, point: Vec<f64>, guaranteed_level: Option<u32> });
has_fields!(Rounding {
    bits: u32,
    returned: Option<usize>,
    reference: Option<usize>,
    reference_level: Option<u32>,
    reference_stopped: Option<Stop>,
    differing: u64,
});
has_fields!(Verified {
    system: System,
    count: Option<usize>,
    affine_count: Option<usize>,
    at_infinity: Option<usize>,
    complete_within: Option<f64>,
    count_within: Option<usize>,
    listed: usize,
});

#[test]
fn variants_keep_their_names_and_their_order() {
    fn names<T: Ord + Serialize>(variants: &[T]) -> serde_json::Value {
        assert!(variants.is_sorted());
        json!(variants)
    }
    assert_eq!(names(&[Status::Complete, Status::Partial]), json!(["complete", "partial"]));
    assert_eq!(
        names(&[Stop::Time, Stop::Memory, Stop::Precision, Stop::Singular, Stop::Cancelled]),
        json!(["time", "memory", "precision", "singular", "cancelled"])
    );
    assert_eq!(
        names(&[Place::Affine, Place::Infinity, Place::Undecided, Place::Projective]),
        json!(["affine", "infinity", "undecided", "projective"])
    );
    assert_eq!(
        names(&[Cause::MultipleZero, Cause::Curve, Cause::Infinity, Cause::Budget]),
        json!(["multiple-zero", "curve", "infinity", "budget"])
    );
    let methods = [Method::Adaptive, Method::Paper, Method::PaperFp];
    assert_eq!(json!(methods), json!(["adaptive", "paper", "paper-fp"]));
    assert_eq!(serde_json::from_value::<[Method; 3]>(json!(methods)).unwrap(), methods);
}

#[test]
fn defaults_stay() {
    let options = Options::default();
    assert_eq!((options.method, Method::default()), (Method::Adaptive, Method::Adaptive));
    assert_eq!((options.timeout, options.memory), (Some(Duration::from_secs(60)), 400 << 20));
    assert_eq!((options.within, options.threads, options.bits), (None, 0, 53));
    assert!(options.normalize && !options.condition && !options.certificate && options.cancel.is_none());
    let progress = json!(Progress::default());
    assert!(["level", "evaluated", "open", "zeros"].iter().all(|field| progress[field] == 0), "{progress}");
}

#[test]
fn a_system_and_an_error_describe_themselves() {
    let system = System::from_bytes(b"vars: z, y, x\nx y - z^2; x = 0.5y").unwrap();
    assert_eq!((system.dimension(), system.is_homogeneous()), (2, true));
    assert_eq!(system.variables(), ["z", "y", "x"]);
    assert_eq!(system.to_string().parse(), Ok(system));

    let error = System::parse("x = 1\ny² - 1)").unwrap_err();
    assert_eq!((error.line(), error.column()), (2, 7));
    assert!(error.render().contains(error.message()));
}

#[test]
fn each_fault_of_a_certificate_has_its_variant() {
    let good = include_str!("certificates/v1-conics.json");
    let error = |from: &str, to: &str| verify(good.replacen(from, to, 1).as_bytes()).unwrap_err();
    assert!(matches!(error("{", "["), CertificateError::Malformed(_)));
    assert!(matches!(error(r#""version":1"#, r#""version":999"#), CertificateError::TooNew(999)));
    assert!(matches!(error(r#""scale":[0"#, r#""scale":[2000000000"#), CertificateError::TooLarge(_)));
    assert!(matches!(error(r#""count":4"#, r#""count":3"#), CertificateError::Rejected(_)));
}
