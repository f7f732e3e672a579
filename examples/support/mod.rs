//! What the command-line examples share: opening the input, and ending well.

pub mod drawing;

use std::error::Error;
use std::fs::File;
use std::io::{self, Read};
use std::process::ExitCode;

pub type Failure = Box<dyn Error>;

/// A file, or standard input for `-`.
pub fn open(path: &std::path::Path) -> Result<Box<dyn Read>, Failure> {
    if path.as_os_str() == "-" {
        return Ok(Box::new(io::stdin().lock()));
    }
    match File::open(path) {
        Ok(file) => Ok(Box::new(file)),
        Err(error) => Err(format!("{}: {error}", path.display()).into()),
    }
}

/// Says which file a stream failed in and why, with the reader's own error if there is one.
pub fn stream_failure(path: &std::path::Path, error: &maxmunch::StreamError) -> Failure {
    let reason = error.io_error().map_or(String::new(), |reason| format!(": {reason}"));
    format!("{}: {error}{reason}", path.display()).into()
}

/// Reports a failure. A reader that closed our output, as `head` does, is none.
pub fn exit(outcome: Result<(), Failure>) -> ExitCode {
    let Err(failure) = outcome else { return ExitCode::SUCCESS };
    if failure.downcast_ref().is_some_and(|e: &io::Error| e.kind() == io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    let _ = io::Write::write_all(&mut io::stderr(), format!("error: {failure}\n").as_bytes());
    ExitCode::FAILURE
}
