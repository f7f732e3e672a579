//! Compares the JavaScript and Python grammars with the parsers of oxc and ruff, on real files, and
//! times them beside their lexers.
//!
//! `cargo run --release --manifest-path benches/hand_written/Cargo.toml -- FOLDER..`

mod oxc;
mod ruff;
mod speed;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use maxmunch_examples::grammars::{javascript, python};

/// A token, with a kind that both sides have. Its text tells a keyword or an operator from another.
type Item = (&'static str, Range<usize>);

struct Language {
    name: &'static str,
    extensions: &'static [&'static str],
    ours: fn(&str) -> Vec<Item>,
    /// `None` if the parser refuses the text.
    theirs: fn(&str) -> Option<Vec<Item>>,
    time: fn(&[String]),
}

fn find_files(path: &Path, files: &mut Vec<PathBuf>) {
    match path.read_dir() {
        Ok(entries) => entries.flatten().for_each(|entry| find_files(&entry.path(), files)),
        Err(_) => files.push(path.into()),
    }
}

/// Whether the two agree on all that the parser takes.
fn compare(language: &Language, files: &[PathBuf]) -> bool {
    let is_ours = |path: &&PathBuf| {
        language.extensions.iter().any(|it| path.extension() == Some(it.as_ref()))
    };
    let (mut texts, mut tokens, mut refused, mut differing) = (Vec::new(), 0, 0, 0);
    for path in files.iter().filter(is_ours) {
        let text = std::fs::read_to_string(path).ok();
        let Some((theirs, text)) = text.and_then(|text| Some(((language.theirs)(&text)?, text)))
        else {
            refused += 1;
            continue;
        };
        let ours = (language.ours)(&text);
        if let Some(index) =
            (0..ours.len().max(theirs.len())).find(|&it| ours.get(it) != theirs.get(it))
        {
            let [ours, theirs] = [&ours, &theirs].map(|items| items.get(index));
            let start = ours.or(theirs).map_or(0, |item| item.1.start);
            let (at, rest) = (maxmunch::LineIndex::new(&text).location(start), &text[start..]);
            println!(
                "{}:{at}: {ours:?} for {theirs:?}, at {:?}",
                path.display(),
                rest.chars().take(30).collect::<String>()
            );
            differing += 1;
        }
        tokens += theirs.len();
        texts.push(text);
    }
    println!(
        "{}: {differing} of {} files differ, of {tokens} tokens; {refused} more are not UTF-8 or do not parse",
        language.name,
        texts.len(),
    );
    if !texts.is_empty() {
        (language.time)(&texts);
    }
    differing == 0
}

fn main() -> ExitCode {
    let mut files = Vec::new();
    for folder in std::env::args_os().skip(1).map(PathBuf::from) {
        if !folder.exists() {
            eprintln!("{}: there is no such folder or file", folder.display());
            return ExitCode::FAILURE;
        }
        find_files(&folder, &mut files);
    }
    if files.is_empty() {
        eprintln!("name folders that hold .js or .py files");
        return ExitCode::FAILURE;
    }
    files.sort();
    let agrees = [oxc::LANGUAGE, ruff::LANGUAGE].map(|language| compare(&language, &files));
    if agrees == [true; 2] { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
