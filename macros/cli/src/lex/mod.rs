//! Translates a scanner for lex or flex.
//!
//! `scanner` reads the file, with `pattern` for its patterns. `action` works out what each action
//! does, from the tokens that `c` gives: `returns` reads its token, and `hazards` all else, with the
//! file's `declarations`. `grammar` makes a `token_enum` of both, with `regex` for their
//! patterns and `order` for their priorities, and `output` writes the enum.
//!
//! All of it reads bytes, as flex does. Where the two manuals leave doubt, flex 2.6.4 is followed.

mod action;
mod c;
mod class;
mod crowds;
mod declarations;
mod grammar;
mod hazards;
mod names;
mod order;
mod output;
mod pattern;
mod regex;
mod returns;
mod scanner;
mod statements;
mod token_enum;

/// Bytes of the scanner's file.
pub type Span = std::ops::Range<usize>;

/// An error or a warning.
#[derive(Clone, PartialEq)]
pub struct Message {
    pub span: Span,
    /// The problem, and on a second line what to write.
    pub text: String,
}

impl Message {
    fn new(span: Span, problem: impl AsRef<str>, help: impl AsRef<str>) -> Self {
        Self { span, text: format!("{}\nhelp: {}", problem.as_ref(), help.as_ref()) }
    }
}

pub struct Translation {
    pub code: String,
    pub warnings: Vec<Message>,
    /// A sentence that counts the rules which need a hand.
    pub summary: String,
}

/// Translates a [`normalized`] file. `ignores_case` stands for flex's `-i`.
pub fn translate(text: &[u8], ignores_case: bool) -> Result<Translation, Message> {
    let scanner = scanner::Scanner::read(text, ignores_case)?;
    let grammar = grammar::build(&scanner)?;
    let code = output::code(&scanner, &grammar);
    let (count, unfinished) = (scanner.rules.len(), grammar.unfinished_count);
    let summary = format!(
        "Translated {count} {}, of which {unfinished} {} a hand.{}",
        if count == 1 { "rule" } else { "rules" },
        if unfinished == 1 { "needs" } else { "need" },
        if grammar.has_common_hazard {
            " See also the warnings that concern all rules."
        } else {
            ""
        },
    );
    let mut warnings = grammar.warnings;
    warnings.sort_by_key(|warning| warning.span.start);
    // Rules that share an action, or a definition, share its warnings.
    warnings.dedup();
    Ok(Translation { code, warnings, summary })
}

/// The file without a byte-order mark, with `\n` for `\r\n`, and with a `\n` at its end.
pub fn normalized(bytes: &[u8]) -> Vec<u8> {
    let lines = bytes
        .strip_prefix("\u{FEFF}".as_bytes())
        .unwrap_or(bytes)
        .split_inclusive(|&it| it == b'\n');
    let lines =
        lines.map(|line| line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(line));
    lines.flat_map(|line| line.iter().chain(b"\n")).copied().collect()
}

/// Reads UTF-8, and any other byte as Latin-1.
pub fn decoded(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks
        .flat_map(|it| it.valid().chars().chain(it.invalid().iter().map(|&byte| char::from(byte))))
        .collect()
}

/// The offset in the decoded text of the character that holds the byte at `offset`.
pub fn decoded_offset(bytes: &[u8], mut offset: usize) -> usize {
    let mut start = 0;
    for chunk in bytes.utf8_chunks() {
        let (valid, invalid) = (chunk.valid(), chunk.invalid());
        if offset < valid.len() {
            return start + (0..=offset).rfind(|&it| valid.is_char_boundary(it)).unwrap_or(0);
        }
        // Each invalid byte becomes a character of two.
        let passed = invalid.len().min(offset - valid.len());
        start += valid.len() + 2 * passed;
        offset -= valid.len() + passed;
        if passed < invalid.len() {
            break;
        }
    }
    start
}

/// The offset of the first `needle` from `start`.
fn find(text: &[u8], start: usize, needle: &[u8]) -> Option<usize> {
    (start..text.len()).find(|&offset| text[offset..].starts_with(needle))
}

/// The offset of the `\n` that ends the line at `offset`.
fn line_end(text: &[u8], offset: usize) -> usize {
    find(text, offset, b"\n").unwrap_or(text.len())
}

/// The end of the bytes from `start` that `belongs` picks.
fn run_end(text: &[u8], start: usize, belongs: impl Fn(u8) -> bool) -> usize {
    (start..text.len()).find(|&offset| !belongs(text[offset])).unwrap_or(text.len())
}

/// The end of the name of a definition or a start condition.
fn name_end(text: &[u8], start: usize) -> usize {
    match text.get(start) {
        Some(first) if first.is_ascii_alphabetic() || *first == b'_' => {
            run_end(text, start, |byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte))
        }
        _ => start,
    }
}

#[cfg(test)]
mod tests {
    use super::{decoded, decoded_offset, normalized, translate};

    #[test]
    fn a_damaged_scanner_gives_code_or_an_error_inside_the_file() {
        let scanners = [
            include_str!("../../tests/scanners/language.l"),
            include_str!("../../tests/scanners/corners.l"),
            include_str!("../../tests/scanners/hazards.l"),
        ];
        let marks = b"\"'\\{}()[]<>/*|%#^$;,\n \xE9";
        let mut translated = 0;
        for seed in 0..900 {
            let (mut rng, mut text) =
                (fastrand::Rng::with_seed(seed), Vec::from(scanners[seed as usize % 3]));
            for _ in 0..rng.usize(1..4) {
                let start = rng.usize(..=text.len());
                let end = text.len().min(start + [0, 0, 1, 1, 9, 999][rng.usize(..6)]);
                text.splice(start..end, rng.bool().then(|| marks[rng.usize(..marks.len())]));
            }
            let text = normalized(&text);
            let outcome = translate(&text, false);
            translated += usize::from(outcome.is_ok());
            for message in outcome.map_or_else(|error| vec![error], |it| it.warnings) {
                let [start, end] =
                    [message.span.start, message.span.end].map(|it| decoded_offset(&text, it));
                assert!(decoded(&text).get(start..end).is_some(), "seed {seed}");
            }
        }
        assert!((200..800).contains(&translated), "{translated}");
    }
}
