//! Prints the tokens of a Rust, C, JavaScript, Python or JSON file, each with its line and column.
//!
//! `cargo run --example tokenize -- examples/tokenize.rs`

use std::cell::RefCell;
use std::fmt::Debug;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use maxmunch::{Diagnostic, Lex, Stream, Streamable};
use maxmunch_examples::grammars::{c, javascript, json, python, rust};
use maxmunch_examples::support;
use maxmunch_examples::support::drawing;
use support::Failure;

const USAGE: &str = "usage: tokenize [--lang rust|c|javascript|python|json] FILE
FILE is - for standard input. The language is told by its extension, and is Rust for -.";

fn main() -> ExitCode {
    support::exit(run())
}

fn run() -> Result<(), Failure> {
    let (mut arguments, mut language, mut path) = (std::env::args_os().skip(1), None, None);
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("-h" | "--help") => return Ok(writeln!(io::stdout(), "{USAGE}")?),
            Some("--lang") => language = Some(arguments.next().ok_or(USAGE)?),
            _ if path.is_none() => path = Some(PathBuf::from(argument)),
            _ => return Err(USAGE.into()),
        }
    }
    let path = path.ok_or(USAGE)?;
    let input = support::open(&path)?;
    let default = if path.as_os_str() == "-" { "rust" } else { "" };
    let language = language.as_deref().or(path.extension()).unwrap_or(default.as_ref());
    match language.to_string_lossy().to_lowercase().as_str() {
        "rust" | "rs" => print::<rust::Token>(&path, input),
        "c" | "h" => print::<c::Token>(&path, input),
        "javascript" | "js" | "mjs" | "cjs" => print::<javascript::Token>(&path, input),
        "python" | "py" | "pyi" => print::<python::Token>(&path, input),
        "json" => print::<json::Token>(&path, input),
        _ => Err(format!("{}: unknown language\n{USAGE}", path.display()).into()),
    }
}

/// Prints every token, explains each mistake on standard error, and fails if there was one.
fn print<T>(path: &Path, input: impl Read) -> Result<(), Failure>
where
    T: Streamable<Source = str, Extras: Default>,
    for<'b> T::Token<'b>: Lex<'b, Source = str, Extras = T::Extras, Error = Diagnostic> + Debug,
{
    let output = RefCell::new(BufWriter::new(io::stdout().lock()));
    let mut stream = Stream::<T, _>::new(FlushingReader { input, output: &output });
    let failure = |error| support::stream_failure(path, &error);
    let (mut mistakes, path) = (0, path.display());
    while let Some(lexeme) = stream.next_lexeme().map_err(failure)? {
        let text = lexeme.slice().replace("\r\n", "\n").replace('\r', "\n");
        let location = lexeme.location();
        match &lexeme.token {
            Ok(token) => writeln!(output.borrow_mut(), "{location}\t{token:?}\t{text:?}")?,
            Err(error) => {
                writeln!(output.borrow_mut(), "{location}\terror\t{text:?}")?;
                output.borrow_mut().flush()?;
                writeln!(
                    io::stderr(),
                    "{path}: {}",
                    drawing::draw_token(error, lexeme.slice(), location)
                )?;
                mistakes += 1;
            }
        }
    }
    output.borrow_mut().flush()?;
    match mistakes {
        0 => Ok(()),
        1 => Err(format!("{path} has a mistake").into()),
        _ => Err(format!("{path} has {mistakes} mistakes").into()),
    }
}

/// Shows what has been printed before it waits for more input.
struct FlushingReader<'a, R, W> {
    input: R,
    output: &'a RefCell<W>,
}

impl<R: Read, W: Write> Read for FlushingReader<'_, R, W> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // A failure to write comes up again at the next write.
        let _ = self.output.borrow_mut().flush();
        self.input.read(buffer)
    }
}
