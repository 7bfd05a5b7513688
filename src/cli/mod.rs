//! The command line.
//!
//! A command parses its `arguments`, reads its input through `files`, runs while `progress` shows a
//! spinner and listens for Ctrl-C, and prints JSON or a `summary`. A `failure` ends it without an answer.

mod arguments;
mod failure;
mod files;
mod numbers;
mod progress;
mod summary;

use std::path::Path;
use std::process::ExitCode;

use crate::count::explanation::{Explanation, explain};
use crate::count::fit::{Fitted, Fitting};
use crate::count::forecast::forecast;
use crate::link::Link;
use crate::{
    CertificateError, Method, Options, Report, Run, Status, Stop, System, VerifyOptions, certificate, render,
};
use arguments::{Command, CountArguments, InputArguments, PlotArguments};
use failure::Failure;
use files::Output;

/// Runs the command.
pub fn main() -> ExitCode {
    let outcome = match Command::from_process() {
        Command::Count(arguments) => count(&arguments),
        Command::Plot(arguments) => plot(&arguments),
        Command::Verify { certificate, timeout } => verify(&certificate, timeout),
        Command::Link { source, base, method, fit } => link(&source, &base, method.map(Method::from), fit),
    };
    outcome.unwrap_or_else(|failure| {
        let (Failure::Input(message) | Failure::Other(message)) = &failure;
        files::print_error_line(&format!("error: {message}"));
        ExitCode::from(if matches!(failure, Failure::Input(_)) { 2 } else { 1 })
    })
}

/// 0 for a complete answer and 3 for a partial one.
fn exit_status(report: &Report) -> ExitCode {
    ExitCode::from(if report.status == Status::Complete { 0 } else { 3 })
}

fn count(arguments: &CountArguments) -> Result<ExitCode, Failure> {
    let (_, reading) = files::read_system(&arguments.source)?;
    let mut options = arguments.options(&reading.system)?;
    let certificate =
        arguments.certificate.as_ref().map(|path| Output::open(path, &arguments.source)).transpose()?;
    options.cancel = Some(progress::interrupt_flag());
    if !arguments.json {
        files::print(summary::reading(&reading))?;
    }
    let mut run = Run::new(&reading.system, &options);
    while run.step_fit() {}
    let counted = run.fitted().map_or(&reading.system, |fitted| &fitted.system).clone();
    warn_if_hopeless(&counted, &options);
    progress::finish(&mut run, options.method);
    let report = run.report();
    files::print(if arguments.json {
        json(&report)?
    } else {
        summary::report(&report, &options, explanation(&counted, &options, &report).as_ref())
    })?;
    if let Some(output) = certificate {
        match progress::with_spinner("writing the certificate", || run.certificate()) {
            Some(bytes) => output.write(&bytes)?,
            None if reading.system.general().is_some() => warn_of_no_certificate(&report, &output),
            None => {
                return Err(Failure::Other("no certificate was written: the run proved nothing".to_owned()));
            }
        }
    }
    Ok(exit_status(&report))
}

/// The answer and its exit status stand.
fn warn_of_no_certificate(report: &Report, output: &Output) {
    let reason = match &report.affine {
        Some(affine) if affine.infinite => "none can prove that the solutions are infinitely many",
        _ if report.status == Status::Complete => "the format cannot hold the proof of this answer",
        _ => "for this kind of system only a complete answer has one",
    };
    let stale = if output.exists() {
        "\nhint: the file of that name is an older one, and was left as it was"
    } else {
        ""
    };
    files::print_error_line(&format!("warning: no certificate was written: {reason}{stale}"));
}

/// Says so at once if one of the paper's methods is asked for far more than it can do.
fn warn_if_hopeless(system: &System, options: &Options) {
    let forecast = (options.method != Method::Adaptive).then(|| forecast(&system.played(), options));
    if let Some(forecast) = forecast.filter(|forecast| forecast.hopeless) {
        files::print_error_line(&summary::hopeless(&forecast));
    }
}

/// Why one of the paper's methods stopped, unless the user or a short arithmetic is the reason.
fn explanation(system: &System, options: &Options, report: &Report) -> Option<Explanation> {
    let halts_at_53_bits = report.rounding.as_ref().is_some_and(|rounding| rounding.reference.is_some());
    let is_stuck = report.stopped.is_some_and(|stop| stop != Stop::Cancelled) && !halts_at_53_bits;
    (options.method != Method::Adaptive && is_stuck)
        .then(|| progress::with_spinner("finding the reason", || explain(&system.played(), options)))
}

fn verify(path: &Path, seconds: Option<f64>) -> Result<ExitCode, Failure> {
    let bytes = files::read(path, certificate::format::MAX_BYTES)?;
    let options =
        VerifyOptions { cancel: Some(progress::interrupt_flag()), ..VerifyOptions::from_seconds(seconds) };
    let outcome = progress::with_share("checking", |show| crate::verify_with(&bytes, &options, show));
    let verified = outcome.map_err(|error| {
        Failure::Other(match error {
            CertificateError::OverBudget(reason) => format!(
                "the check was given up: {reason}\nhint: --timeout SECONDS allows that long, and --timeout inf sets no limit"
            ),
            error => error.to_string(),
        })
    })?;
    files::print(format!("{verified}\n"))?;
    Ok(ExitCode::SUCCESS)
}

fn json(report: &Report) -> Result<String, Failure> {
    serde_json::to_string(report).map(|json| json + "\n").map_err(|error| Failure::Other(error.to_string()))
}

fn plot(arguments: &PlotArguments) -> Result<ExitCode, Failure> {
    let (_, reading) = files::read_system(&arguments.source)?;
    let mut options = arguments.options(&reading.system)?;
    let output = Output::open(&arguments.output, &arguments.source)?;
    options.cancel = Some(progress::interrupt_flag());
    files::print_error_line(summary::reading(&reading).trim_end());
    let fitted =
        options.fit.then(|| Fitted::chosen(&reading.system.played(), &options, Fitting::Always)).flatten();
    let counted = fitted.as_ref().map_or(&reading.system, |fitted| &fitted.system);
    warn_if_hopeless(counted, &options);
    let (svg, report) = progress::with_spinner("counting and drawing", || {
        render::plot(&reading.system, fitted.as_ref(), &options)
    });
    output.write(svg.as_bytes())?;
    let explanation = explanation(counted, &options, &report);
    (summary::played(&report) + &summary::fit(&report, &options)).lines().for_each(files::print_error_line);
    files::print_error_line(&summary::headline(&report, &options, explanation.as_ref()));
    Ok(exit_status(&report))
}

fn link(source: &InputArguments, base: &str, method: Option<Method>, fit: bool) -> Result<ExitCode, Failure> {
    let (text, reading) = files::read_system(source)?;
    let fitted =
        fit.then(|| Fitted::chosen(&reading.system.played(), &Options::default(), Fitting::Always)).flatten();
    let changes = fitted.into_iter().map(|fitted| fitted.change).filter(|change| !change.is_identity());
    let extra = changes.map(|change| ("fit".to_owned(), change.key())).collect();
    let page = base.split('#').next().unwrap_or(base);
    let link = Link { text: Some(text), method, extra };
    files::print(format!("{}#{}\n", files::one_line(page), link.encode()))?;
    Ok(ExitCode::SUCCESS)
}
