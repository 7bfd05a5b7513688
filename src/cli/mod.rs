//! The command line.

mod arguments;
mod figures;
mod files;
mod summary;
mod table;
mod watch;

use std::path::Path;
use std::process::ExitCode;

use crate::link::Link;
use crate::{Method, Report, Status, certificate, render};
use arguments::{Command, Count, Plot, Source};
use files::Output;

/// Why the command ends without an answer.
enum Failure {
    /// Bad input or usage: status 2.
    Input(String),
    /// Anything else: status 1.
    Other(String),
}

/// Runs the command.
pub fn main() -> ExitCode {
    let outcome = match Command::from_process() {
        Command::Count(arguments) => count(&arguments),
        Command::Plot(arguments) => plot(&arguments),
        Command::Verify { certificate } => verify(&certificate),
        Command::Link { source, base, method } => link(&source, &base, method.map(Method::from)),
    };
    outcome.unwrap_or_else(|failure| {
        let (Failure::Input(message) | Failure::Other(message)) = &failure;
        files::tell(&format!("error: {message}"));
        ExitCode::from(if matches!(failure, Failure::Input(_)) { 2 } else { 1 })
    })
}

fn status(report: &Report) -> ExitCode {
    ExitCode::from(if report.status == Status::Complete { 0 } else { 3 })
}

fn count(arguments: &Count) -> Result<ExitCode, Failure> {
    let (_, reading) = files::read_system(&arguments.source)?;
    let mut options = arguments.options(&reading.system)?;
    let certificate =
        arguments.certificate.as_ref().map(|path| Output::open(path, &arguments.source)).transpose()?;
    watch::stop_on_interrupt(&mut options);
    if !arguments.json {
        files::print(summary::reading(&reading))?;
    }
    let run = watch::run(&reading.system, &options);
    let report = run.report();
    files::print(if arguments.json { json(&report)? } else { summary::report(&report, &options) })?;
    if let Some(output) = certificate {
        match watch::wait("writing the certificate", || run.certificate()) {
            Some(bytes) => output.write(&bytes)?,
            None => {
                return Err(Failure::Other("no certificate was written: the run proved nothing".to_owned()));
            }
        }
    }
    Ok(status(&report))
}

fn verify(path: &Path) -> Result<ExitCode, Failure> {
    let bytes = files::read(path, certificate::format::MAX_BYTES)?;
    let verified = watch::wait("checking", || crate::verify(&bytes))
        .map_err(|error| Failure::Other(error.to_string()))?;
    files::print(format!("{verified}\n"))?;
    Ok(ExitCode::SUCCESS)
}

fn json(report: &Report) -> Result<String, Failure> {
    serde_json::to_string(report).map(|json| json + "\n").map_err(|error| Failure::Other(error.to_string()))
}

fn plot(arguments: &Plot) -> Result<ExitCode, Failure> {
    let (_, reading) = files::read_system(&arguments.source)?;
    let mut options = arguments.question.options(&reading.system)?;
    let output = Output::open(&arguments.output, &arguments.source)?;
    watch::stop_on_interrupt(&mut options);
    files::tell(summary::reading(&reading).trim_end());
    let (svg, report) = watch::wait("counting and drawing", || render::plot(&reading.system, &options));
    output.write(svg.as_bytes())?;
    files::tell(&summary::verdict(&report, &options));
    Ok(status(&report))
}

fn link(source: &Source, base: &str, method: Option<Method>) -> Result<ExitCode, Failure> {
    let (text, _) = files::read_system(source)?;
    let page = base.split('#').next().unwrap_or(base);
    let link = Link { text: Some(text), method, extra: Vec::new() };
    files::print(format!("{}#{}\n", files::one_line(page), link.encode()))?;
    Ok(ExitCode::SUCCESS)
}
