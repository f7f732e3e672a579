//! The command `maxmunch`.

mod explain;
mod files;
mod from_lex;
mod generate;
mod lex;
mod report;

use std::process::ExitCode;

use clap::Parser;

use crate::report::Failed;

/// Generates and explains maxmunch lexers, and translates scanners for lex.
#[derive(Parser)]
#[command(name = "maxmunch", version, propagate_version = true, after_help = EXAMPLES)]
enum Command {
    Generate(generate::Arguments),
    Explain(explain::Arguments),
    FromLex(from_lex::Arguments),
}

const EXAMPLES: &str = "Examples:
  maxmunch generate grammar.rs -o src/token.rs
  maxmunch explain src/token.rs --on input.txt
  maxmunch from-lex scanner.l -o src/token.rs";

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::FromLex(arguments) => from_lex::run(&arguments),
    };
    outcome.map_or_else(|Failed| ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
