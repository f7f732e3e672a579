//! `maxmunch explain`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use maxmunch_codegen::__private::{File, Question, explain};

use crate::files;
use crate::report::{Failed, fail};

/// Shows a lexer's automaton, or why an input gives its tokens, without building the crate
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The file with the enum, or - for standard input
    #[arg(value_name = "FILE.rs")]
    file: PathBuf,
    /// The enum, if the file has several
    #[arg(long = "enum", value_name = "NAME")]
    name: Option<String>,
    /// Print the automaton for Graphviz
    #[arg(long, group = "question")]
    dot: bool,
    /// Print the automaton as a Mermaid flowchart
    #[arg(long, group = "question")]
    mermaid: bool,
    /// Show each token with the rule that won and those that it beat. INPUT is a file, - for standard
    /// input, or else the text itself. Callbacks and guards are not run
    #[arg(long, value_name = "INPUT", group = "question", allow_hyphen_values = true)]
    on: Option<OsString>,
    /// The same for a text, even if it looks like the name of a file
    #[arg(long, value_name = "TEXT", group = "question", allow_hyphen_values = true)]
    on_text: Option<OsString>,
}

const EXAMPLES: &str = "Examples:
  maxmunch explain src/token.rs | less
  maxmunch explain src/token.rs --enum Token --dot | dot -Tsvg > token.svg
  maxmunch explain src/token.rs --on input.txt
  maxmunch explain src/token.rs --on 'let x = 1'";

pub fn run(arguments: &Arguments) -> Result<(), Failed> {
    let (text, source) = files::read_rust(&arguments.file)?;
    let input = match (&arguments.on, &arguments.on_text) {
        (Some(input), _) => Some(read_input(Path::new(input), &arguments.file)?),
        (_, text) => text.clone().map(OsString::into_encoded_bytes),
    };
    let question = match &input {
        Some(input) => Question::Tokens(input),
        None if arguments.dot => Question::Dot,
        None if arguments.mermaid => Question::Mermaid,
        None => Question::Report,
    };
    let root = files::crate_root(&arguments.file);
    let file = File { text: &text, root: root.as_deref() };
    let answer = explain(file, arguments.name.as_deref(), question);
    let answer = answer.map_err(|error| source.fail(&error))?;
    source.warn(file, arguments.name.as_deref());
    files::write(None, &answer)
}

fn read_input(input: &Path, grammar: &Path) -> Result<Vec<u8>, Failed> {
    if files::is_standard(input) && files::is_standard(grammar) {
        return Err(fail("the enum and the input cannot both come from standard input", None));
    }
    let bytes = input.as_os_str().as_encoded_bytes();
    // A text such as `/` or `..` is a folder too.
    let is_word = bytes.iter().any(u8::is_ascii_alphanumeric);
    if files::is_standard(input) || (input.exists() && (is_word || !input.is_dir())) {
        return files::read(input);
    }
    // Lexing a misspelt file's name would hide the mistake.
    let is_plain = bytes.iter().all(|it| it.is_ascii_alphanumeric() || b"_-./".contains(it));
    let extension = input.extension().map_or(&[][..], |it| it.as_encoded_bytes());
    let has_extension = extension.first().is_some_and(u8::is_ascii_alphabetic);
    let has_folder = is_word && input.parent().is_some_and(Path::is_dir);
    if is_plain && (has_extension || has_folder) {
        let help = "if this is the text to lex, write `--on-text` for `--on`";
        return Err(fail(format!("there is no file {}", input.display()), Some(help)));
    }
    Ok(bytes.into())
}
