//! Colours a file for a terminal, by rules that it reads from another.
//!
//! `cargo run --example highlight -- examples/highlight/rust.rules examples/highlight/main.rs`

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use maxmunch::dynamic::Grammar;
use maxmunch_examples::support::{Failure, exit, open};

const COLOURS: [(&str, u8); 7] = [
    ("plain", 39),
    ("red", 31),
    ("green", 32),
    ("yellow", 33),
    ("blue", 34),
    ("magenta", 35),
    ("cyan", 36),
];

/// A grammar whose kinds are the terminal's codes for colours. A mistake starts with its line.
fn grammar(rules: &str) -> Result<Grammar<u8>, String> {
    let rules = rules.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
    let lines = (1..).zip(rules.split(['\r', '\n']).map(str::trim));
    let lines: Vec<(usize, &str)> =
        lines.filter(|it| !it.1.is_empty() && !it.1.starts_with('#')).collect();
    let mut builder = Grammar::builder();
    for (number, line) in &lines {
        let (name, pattern) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let Some(&(_, code)) = COLOURS.iter().find(|it| it.0 == name) else {
            return Err(format!(
                "line {number}: {name:?} is none of {}",
                COLOURS.map(|it| it.0).join(", ")
            ));
        };
        builder = builder.regex(pattern.trim_start(), code).priority(0);
    }
    builder.build().map_err(|error| match error.rule() {
        Some(rule) => format!("line {}: {error}", lines[rule].0)
            .replace("give it the priority 1", "move it up"),
        None => error.to_string(),
    })
}

/// What no rule matches stays plain. A control character is shown by its code, so the text cannot steer the terminal.
fn highlight(grammar: &Grammar<u8>, text: &str, output: &mut impl Write) -> io::Result<()> {
    for (colour, span) in grammar.lexer(text).spanned() {
        let colour = colour.ok().filter(|&it| it != COLOURS[0].1);
        colour.map_or(Ok(()), |code| write!(output, "\x1B[{code}m"))?;
        for character in text[span].chars() {
            match character.is_control() && !"\t\r\n".contains(character) {
                true => write!(output, "{}", character.escape_unicode())?,
                false => write!(output, "{character}")?,
            }
        }
        colour.map_or(Ok(()), |_| write!(output, "\x1B[39m"))?;
    }
    output.flush()
}

fn run() -> Result<(), Failure> {
    let [rules, file] = &Vec::from_iter(std::env::args_os().skip(1).map(PathBuf::from))[..] else {
        return Err("usage: highlight RULES FILE".into());
    };
    let read = |path: &Path| -> Result<String, Failure> {
        Ok(io::read_to_string(open(path)?)
            .map_err(|error| format!("{}: {error}", path.display()))?)
    };
    let grammar =
        grammar(&read(rules)?).map_err(|error| format!("{}: {error}", rules.display()))?;
    Ok(highlight(&grammar, &read(file)?, &mut io::BufWriter::new(io::stdout().lock()))?)
}

fn main() -> ExitCode {
    exit(run())
}

#[test]
fn rules_colour_a_text_and_a_mistake_names_its_line() {
    let mut output = Vec::new();
    highlight(&grammar(include_str!("rust.rules")).unwrap(), "let a\x1B = 1", &mut output).unwrap();
    assert_eq!(output, b"\x1B[35mlet\x1B[39m a\\u{1b} = \x1B[33m1\x1B[39m");
    assert!(
        grammar("# a\rred a\r\nblue (")
            .unwrap_err()
            .starts_with("line 3: in rule 1: unclosed group")
    );
}
