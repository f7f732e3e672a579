//! Parses a JSON file by recursive descent, and prints it without white space.
//!
//! `cargo metadata --format-version 1 | cargo run --example json -- -`

use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use maxmunch_examples::json::parser;
use maxmunch_examples::support;

const USAGE: &str = "usage: json FILE\nFILE is - for standard input.";

fn main() -> ExitCode {
    support::exit(run())
}

fn run() -> Result<(), support::Failure> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let mut output = BufWriter::new(io::stdout().lock());
    match &arguments[..] {
        [flag] if flag == "-h" || flag == "--help" => writeln!(output, "{USAGE}")?,
        [path] => {
            let path = Path::new(path);
            let parsed = parser::parse(support::open(path)?);
            writeln!(
                output,
                "{}",
                parsed.map_err(|error| format!("{}: {error}", path.display()))?
            )?;
        }
        _ => return Err(USAGE.into()),
    }
    Ok(output.flush()?)
}
