//! Proved counts of the real solutions of systems of equations and inequalities.
//!
//! Read a [`System`] from text, [`count`](fn@count) its zeros, and look at the [`Report`]:
//!
//! ```
//! use zerosphere::{Options, Status, System, count};
//!
//! let system = System::parse("x^2 + y^2 = 25; 3y = 4x")?;
//! let report = count(&system, &Options::default());
//!
//! assert_eq!(report.status, Status::Complete);
//! assert_eq!(report.affine.and_then(|affine| affine.count), Some(2));
//! for solution in report.zeros.iter().filter_map(|zero| zero.affine.as_ref()) {
//!     assert!((solution[0].abs() - 3.0).abs() < 1e-14);
//! }
//! # Ok::<(), zerosphere::InputError>(())
//! ```
//!
//! Numbers are exact. The zeros of n polynomial equations in n unknowns, or of n homogeneous ones in n + 1, are
//! counted on the sphere Sⁿ, so that none is lost for being far away. A system may also have conditions,
//! fractions, roots, absolute values and any number of equations:
//!
//! ```
//! let report = zerosphere::count(&"sqrt(x) = x - 2; x < 10".parse()?, &Default::default());
//! assert_eq!(report.zeros[0].affine, Some(vec![4.0]));
//! assert_eq!(report.rejected[0].reason, "needs the negative root of x");
//! # Ok::<(), zerosphere::InputError>(())
//! ```
//!
//! # What is proved
//!
//! The default method, [`Method::Adaptive`], bounds every rounding error: each listed zero exists,
//! and a count means that there is no other. It subdivides space, and uses exact algebra
//! where zeros are multiple or infinity is degenerate. On a curve of zeros, or when its budget ends, the report is [`Status::Partial`] and lists the
//! [`Unresolved`] regions. [`Method::Paper`] and [`Method::PaperFp`] are the two grid algorithms of
//! Cucker, Krick, Malajovich and Wschebor (arXiv:0710.4508) in floating point. They are for study,
//! and prove nothing.
//!
//! # Long runs
//!
//! [`Options`] sets the time, the memory and the threads. A [`Run`] does the work a step at a time:
//!
//! ```
//! use std::time::Duration;
//! use zerosphere::{Options, Run, Step};
//!
//! let mut options = Options::default();
//! options.timeout = Some(Duration::from_secs(10));
//! let mut run = Run::new(&"x^3 = 2x".parse()?, &options);
//! while run.step() != Step::Done {
//!     println!("{} zeros so far", run.progress().zeros);
//! }
//! assert_eq!(run.report().count, Some(3));
//! # Ok::<(), zerosphere::InputError>(())
//! ```
//!
//! # Certificates
//!
//! With [`Options::certificate`] set, [`Run::certificate`] writes a proof of the report's claims.
//! [`verify`] checks it in exact arithmetic, and shares no numerical code with the solver.
//! [`verify_with`] also takes a budget, and tells its progress.
//!
//! # JSON
//!
//! A [`Report`] serializes, with serde, to the JSON that the command prints:
//!
//! ```
//! let report = zerosphere::count(&"x^2 = 2".parse()?, &Default::default());
//! let json = serde_json::to_value(&report)?;
//! assert_eq!(json["affine"]["count"], 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! `cli`, on by default, builds the `zerosphere` command. A library can turn it off.

#![warn(missing_docs)]
// Links and the renderer serve the command and the page, whose builds check them for dead code.
#![cfg_attr(not(any(feature = "cli", target_arch = "wasm32")), allow(dead_code, unused_imports))]

// The folders, from the bottom up. Each uses only those before it, and its mod.rs lists its parts.
//
//   sorting      one sort for every type, to keep the download small
//   numeric      exact dyadic numbers, intervals and double-doubles
//   poly         exact polynomials and systems
//   algebra      Gröbner bases, and the complex solutions of a system
//   sphere       points, caps and the cube's grid
//   input        text and files to a system
//   alpha        the paper's quantities, and Newton's method
//   certificate  the format of a proof, and its checker
//   count        the methods, `Run` and the report
//   link         the page's state as a URL fragment
//   render       a run and a camera to a display list, and that to SVG
//   wasm, cli    what JavaScript calls, and the command

mod algebra;
mod alpha;
mod certificate;
#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod cli;
mod count;
mod input;
mod link;
mod numeric;
mod poly;
// The page uses more of the renderer than `plot` does; the wasm build checks it for dead code.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod render;
mod sorting;
mod sphere;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use certificate::api::*;
pub use count::api::*;
pub use input::api::*;
#[cfg(fuzzing)]
#[doc(hidden)]
pub use link::fuzz as fuzz_link;
pub use poly::System;
