//! Reading and writing: files, pipes and the terminal.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::path::Path;

use super::Failure;
use super::arguments::Source;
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
        let name = one_line(&path.to_string_lossy());
        let is_text = error.kind() == ErrorKind::NotFound && name.contains(['^', '=', '+', '*']);
        let hint = if is_text { "\nhint: to give the equations themselves, put -e before them" } else { "" };
        Failure::Input(format!("cannot read {name}: {error}{hint}"))
    })
}

/// The text that `source` names, and its system. A link to the page stands for the text in it.
pub(super) fn read_system(source: &Source) -> Result<(String, Reading), Failure> {
    let refuse = |error: InputError| Failure::Input(error.render());
    let mut text = match &source.file {
        _ if !source.equations.is_empty() => source.equations.join("\n"),
        None if io::stdin().is_terminal() => {
            return Err(Failure::Input("no system given\nhint: name a file, or try -e 'x^2 = 2'".to_owned()));
        }
        file => {
            let bytes = read(file.as_deref().unwrap_or(Path::new("-")), MAX_FILE_BYTES)?;
            input::decode(&bytes).map_err(refuse)?.into_owned()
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
    let reading = input::read(&text).map_err(refuse)?;
    Ok((text, reading))
}

/// Writes to standard output. A reader that has left, as `head` does, is no failure.
pub(super) fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Other(format!("cannot write: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error, if that is open.
pub(super) fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
