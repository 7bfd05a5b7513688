//! Runs the command as a process.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

pub fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_zerosphere"));
    command.args(arguments).env("NO_COLOR", "1");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub fn run_on(input: &[u8], arguments: &[&str]) -> Outcome {
    let mut child = start(arguments);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { status: output.status.code().unwrap(), out: text(output.stdout), errors: text(output.stderr) }
}

pub fn run(arguments: &[&str]) -> Outcome {
    run_on(b"", arguments)
}

/// A path that a test may write to.
pub fn scratch(name: &str) -> String {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name).to_str().unwrap().to_owned()
}
