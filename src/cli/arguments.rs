//! The commands and their flags.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Args, Parser, ValueEnum};

use super::failure::Failure;
use super::numbers::at_least;
use crate::{Method, Options, System};

const EXAMPLES: &str = "\
Examples:
  zerosphere count -e 'x^2 + y^2 = 1; y = x^2'
  zerosphere count -e 'sqrt(x + 2) = x; x > 0'
  zerosphere count katsura5.ms --json --timeout 10
  zerosphere plot -e 'x^2 + y^2 = 1; y = x^2' -o figure.svg
  zerosphere count system.txt --certificate proof.json && zerosphere verify proof.json

Exit status: 0 complete, 3 partial or infinitely many, 2 bad input or usage, 1 anything else.";

/// Proved counts of the real solutions of equations, with conditions, fractions and roots
#[derive(Parser)]
#[command(name = "zerosphere", version, after_help = EXAMPLES)]
pub(super) enum Command {
    /// Count the real solutions of a system, and list them
    #[command(after_help = EXAMPLES)]
    Count(CountArguments),
    /// Draw a system and the last step of its count, as SVG
    Plot(PlotArguments),
    /// Check a certificate in exact arithmetic, and print what it proves
    #[command(
        after_help = "Exit status: 0 verified, 1 not accepted or given up, 2 no such file or bad usage."
    )]
    Verify {
        /// A file from `count --certificate`; - for standard input
        certificate: PathBuf,
        /// Give up after this long, and not before; inf for never [default: 60, or sooner for a small file]
        #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
        timeout: Option<f64>,
    },
    /// Print a link that opens a system on the page
    Link {
        #[command(flatten)]
        source: InputArguments,
        /// The address of the page
        #[arg(long, value_name = "URL", default_value = "index.html")]
        base: String,
        /// The method that the page plays
        #[arg(long)]
        method: Option<MethodName>,
        /// Choose a shift and scale of the unknowns, and have the page play in those
        #[arg(long)]
        fit: bool,
    },
}

impl Command {
    /// Ends the process after help, or with status 2 on bad usage.
    pub fn from_process() -> Self {
        Self::try_parse().unwrap_or_else(|mut error| {
            let is_unquoted =
                matches!(error.kind(), ErrorKind::InvalidSubcommand | ErrorKind::UnknownArgument)
                    && std::env::args_os()
                        .skip(1)
                        .any(|word| word == "=" || word.to_string_lossy().contains('^'))
                    && error.get(ContextKind::SuggestedArg).is_none();
            if is_unquoted {
                let tip = "give equations in quotes after -e: zerosphere count -e 'x^2 = 2'";
                error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
            }
            error.exit()
        })
    }
}

#[derive(Args)]
pub(super) struct InputArguments {
    /// A file of equations, or a PHCpack or msolve file; - or none for standard input
    pub file: Option<PathBuf>,
    /// The equations and conditions themselves; may be repeated
    #[arg(
        short,
        long = "equations",
        value_name = "TEXT",
        conflicts_with = "file",
        allow_hyphen_values = true
    )]
    pub equations: Vec<String>,
}

#[derive(Args)]
pub(super) struct CountArguments {
    #[command(flatten)]
    pub source: InputArguments,
    #[command(flatten)]
    pub solver: SolverArguments,
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    /// Give each coordinate to this many proved digits, up to 10000
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=i64::from(Options::MAX_DIGITS)))]
    digits: Option<u32>,
    /// Give each coordinate's minimal polynomial over the rationals
    #[arg(long)]
    minimal_polynomials: bool,
    /// Enclose the condition number κ too
    #[arg(long)]
    pub condition: bool,
    /// Write a proof of the answer, which `zerosphere verify` checks
    #[arg(long, value_name = "OUT")]
    pub certificate: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct PlotArguments {
    #[command(flatten)]
    pub source: InputArguments,
    #[command(flatten)]
    pub solver: SolverArguments,
    /// The file to write; - for standard output
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    pub output: PathBuf,
}

#[derive(Args)]
pub(super) struct SolverArguments {
    /// How to count
    #[arg(long, default_value = "adaptive")]
    method: MethodName,
    /// Shift and scale the unknowns to lower κ, for the paper's methods, --condition and plots
    #[arg(long)]
    fit: bool,
    /// Stop with a partial report after this long; inf for never
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds, allow_negative_numbers = true)]
    timeout: f64,
    /// Ask only for the solutions with every coordinate in [-R, R]
    #[arg(long, value_name = "R", value_parser = radius, allow_negative_numbers = true)]
    within: Option<f64>,
    /// Threads that share the work; 0 is one a core
    #[arg(long, value_name = "N", default_value = "0", value_parser = clap::value_parser!(u16).range(0..=1024))]
    threads: u16,
    /// Bits of precision for paper-fp, from 8 to 53 [default: 53]
    #[arg(long, value_name = "B", value_parser = clap::value_parser!(u32).range(8..=53))]
    bits: Option<u32>,
    /// Stop with a partial report at about this much memory
    #[arg(long, value_name = "MB", default_value = "400", value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum MethodName {
    /// Refines where needed and bounds every rounding error; its answers are proved
    Adaptive,
    /// The paper's Count_Roots_1, in double precision
    Paper,
    /// The paper's Count_Roots_2, at --bits bits
    PaperFp,
}

impl From<MethodName> for Method {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Adaptive => Self::Adaptive,
            MethodName::Paper => Self::Paper,
            MethodName::PaperFp => Self::PaperFp,
        }
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|seconds| *seconds >= 0.0)
        .ok_or("expected a number of seconds, such as 2.5, or inf")
}

/// Rounded up, so that the box which is searched holds the one that was asked for.
fn radius(text: &str) -> Result<f64, &'static str> {
    at_least(text).ok_or("expected a positive number")
}

impl CountArguments {
    pub fn options(&self, system: &System) -> Result<Options, Failure> {
        let options = self.solver.options(system)?;
        let Self { condition, digits, minimal_polynomials, .. } = *self;
        let misuse = match &self.certificate {
            Some(_) if options.method != Method::Adaptive => "--certificate needs --method adaptive",
            Some(path) if path == Path::new("-") => {
                "--certificate needs a file: the report goes to standard output"
            }
            _ if digits.is_some() && options.method != Method::Adaptive => "--digits needs --method adaptive",
            _ if minimal_polynomials && options.method != Method::Adaptive => {
                "--minimal-polynomials needs --method adaptive"
            }
            _ if minimal_polynomials && system.is_homogeneous() => {
                "--minimal-polynomials needs affine input, and this system is homogeneous"
            }
            path => {
                let certificate = path.is_some();
                return Ok(Options { condition, certificate, digits, minimal_polynomials, ..options });
            }
        };
        Err(Failure::Input(misuse.to_owned()))
    }
}

impl PlotArguments {
    pub fn options(&self, system: &System) -> Result<Options, Failure> {
        let options = self.solver.options(system)?;
        if options.fit && options.within.is_some() {
            return Err(Failure::Input("a plot takes --fit or --within, but not both".to_owned()));
        }
        Ok(options)
    }
}

impl SolverArguments {
    /// Refuses a flag that would be ignored.
    pub fn options(&self, system: &System) -> Result<Options, Failure> {
        let method = self.method.into();
        let misuse = match (self.within, self.bits) {
            (Some(_), _) if method != Method::Adaptive => "--within needs --method adaptive",
            (Some(_), _) if system.is_homogeneous() => {
                "--within needs affine input, and this system is homogeneous"
            }
            (_, Some(_)) if method != Method::PaperFp => "--bits needs --method paper-fp",
            _ => {
                let defaults = Options::default();
                return Ok(Options {
                    method,
                    fit: self.fit,
                    within: self.within,
                    timeout: Duration::try_from_secs_f64(self.timeout).ok(),
                    threads: self.threads.into(),
                    bits: self.bits.unwrap_or(defaults.bits),
                    memory: (self.memory as usize).saturating_mul(1 << 20),
                    ..defaults
                });
            }
        };
        Err(Failure::Input(misuse.to_owned()))
    }
}
