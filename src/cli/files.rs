//! Reading and writing: files, pipes and the terminal.

use std::fs::{self, File};
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::path::Path;

use super::arguments::InputArguments;
use super::failure::Failure;
use crate::input::{self, InputError, MAX_FILE_BYTES, Reading, printable};
use crate::link::Link;

/// `text` with nothing in it that could steer a terminal.
pub(super) fn one_line(text: &str) -> String {
    text.chars().map(printable).collect()
}

/// The file, or standard input for `-`. Reads one byte past `limit` at most.
pub(super) fn read(path: &Path, limit: usize) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let most = limit as u64 + 1;
    let outcome = if path == "-" {
        io::stdin().lock().take(most).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| {
            bytes.reserve(file.metadata()?.len().min(most) as usize);
            file.take(most).read_to_end(&mut bytes)
        })
    };
    outcome.map(|_| bytes).map_err(|error| {
        let name = shown(path);
        let is_text = error.kind() == ErrorKind::NotFound && name.contains(['^', '=', '+', '*']);
        let hint = if is_text { "\nhint: to give the equations themselves, put -e before them" } else { "" };
        Failure::Input(format!("cannot read {name}: {error}{hint}"))
    })
}

/// The text that `source` names, and its system. A link to the page stands for the text in it.
pub(super) fn read_system(source: &InputArguments) -> Result<(String, Reading), Failure> {
    let input_error = |error: InputError| Failure::Input(error.render());
    let mut text = match &source.file {
        _ if !source.equations.is_empty() => source.equations.join("\n"),
        None if io::stdin().is_terminal() => {
            return Err(Failure::Input("no system given\nhint: name a file, or try -e 'x^2 = 2'".to_owned()));
        }
        file => {
            let bytes = read(file.as_deref().unwrap_or(Path::new("-")), MAX_FILE_BYTES)?;
            input::decode(&bytes).map_err(input_error)?.into_owned()
        }
    };
    if let Some((_, fragment)) = text.trim().split_once('#')
        && fragment.starts_with("v=")
        && fragment.contains('&')
        && !text.trim().contains(char::is_whitespace)
    {
        text = Link::decode(fragment)
            .map_err(|error| Failure::Input(error.to_string()))?
            .text
            .unwrap_or_default();
    }
    let reading = input::read(&text).map_err(input_error)?;
    Ok((text, reading))
}

/// Where a result goes. It is opened before the work, so that a bad path wastes none, and it keeps
/// its content until the result is ready.
pub(super) enum Output<'a> {
    Standard,
    File(&'a Path),
}

impl<'a> Output<'a> {
    pub fn open(path: &'a Path, source: &InputArguments) -> Result<Self, Failure> {
        if path == "-" {
            return Ok(Self::Standard);
        }
        let input = source.file.as_ref().and_then(|file| file.canonicalize().ok());
        if input.is_some() && input == path.canonicalize().ok() {
            return Err(Failure::Input(format!("{} is the input; write to another file", shown(path))));
        }
        if !path.exists() {
            File::create_new(path).and_then(|_| fs::remove_file(path))
        } else if path.is_file() || path.is_dir() {
            File::options().append(true).open(path).map(drop)
        } else {
            // Closing a pipe would end its reader.
            Ok(())
        }
        .map(|()| Self::File(path))
        .map_err(|error| Failure::Input(cannot_write(path, &error)))
    }

    pub fn exists(&self) -> bool {
        matches!(self, Self::File(path) if path.is_file())
    }

    pub fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        match self {
            Self::Standard => print(bytes),
            Self::File(path) => {
                fs::write(path, bytes).map_err(|error| Failure::Other(cannot_write(path, &error)))
            }
        }
    }
}

fn shown(path: &Path) -> String {
    one_line(&path.to_string_lossy())
}

fn cannot_write(path: &Path, error: &io::Error) -> String {
    format!("cannot write {}: {error}", shown(path))
}

/// Writes to standard output. A reader that has left, as `head` does, is no failure.
pub(super) fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Other(format!("cannot write: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error, if that is open.
pub(super) fn print_error_line(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
