//! `maxmunch from-lex`.

use std::io::Write;
use std::path::PathBuf;

use annotate_snippets::Level;
use maxmunch_codegen::__private::{Question, explain};

use crate::lex::{self, Message, Translation};
use crate::report::{Failed, Source};
use crate::{files, generate};

/// Translates a scanner for lex or flex into an enum that cuts its input in the same way
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The scanner, or - for standard input
    #[arg(value_name = "FILE.l")]
    file: PathBuf,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Ignore the case of letters, as `flex -i` does
    #[arg(short = 'i', long)]
    case_insensitive: bool,
}

const EXAMPLES: &str = "Examples:
  maxmunch from-lex scanner.l -o src/token.rs
  maxmunch from-lex scanner.l | maxmunch explain - --on input.txt";

pub fn run(Arguments { file, output, case_insensitive }: &Arguments) -> Result<(), Failed> {
    let output = output.as_deref();
    files::check_distinct(file, output)?;
    let text = lex::normalized(&files::read_code(file)?);
    let source = Source { name: files::name(file), text: lex::decoded(&text) };
    let report = |level, Message { span, text: message }: &Message| {
        let [start, end] = [span.start, span.end].map(|end| lex::decoded_offset(&text, end));
        source.report(level, message, Some(start..end));
    };
    let Translation { code, warnings, summary } = lex::translate(&text, *case_insensitive)
        .map_err(|error| {
            report(Level::ERROR, &error);
            Failed
        })?;
    warnings.iter().for_each(|warning| report(Level::WARNING, warning));
    let code = generate::formatted(&code, output).unwrap_or(code);
    // The derive refuses a few grammars that flex takes, such as one whose pieces never end.
    if let Err(error) = explain(code.as_str().into(), None, Question::Tokens(b"")) {
        let translation =
            Source { name: output.map_or("<output>".into(), files::name), text: code.clone() };
        translation.report_mistakes(&Level::WARNING, &error);
    }
    files::write(output, &code)?;
    let _ = writeln!(std::io::stderr(), "{summary}");
    Ok(())
}
