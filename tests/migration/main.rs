//! Sources that were written for release 0.1, generated again today, give the items that they gave then.
//!
//! The build script of `tests/without_macro` generates the sources in `format_1`. For each enum,
//! `format_1/items` has inputs, and the items that the crates of commit 55aec7c, which is release 0.1,
//! gave for the code that they generated. A program that is no part of the repository wrote them once.
//! Neither the sources nor the data may ever change: where an item differs, mend the crates.
//!
//! In those files, an empty line separates the cases. A case is its input in backticks, with the escapes
//! `\\`, `\n`, `\r`, `\t` and `\xFF`, and then one line for each item, as `show` writes it. The inputs
//! leave out what 0.1 is known to get wrong, such as brackets that are left open in a layout.

use std::fmt::Debug;
use std::{fs, str};

use generated::format_1::{grammars, layout, values};
use maxmunch::{Diagnostic, Error, Feed, Kind, Lex, Lexer, Parser, Span, Streamable};
use test_support::edits::{Edit, check_edits};

const ITEMS: &str = "../migration/format_1/items";

/// What is saved of an error. That is not the sentence of a diagnostic, whose wording may change.
trait Saved: Debug {
    fn saved(&self) -> String {
        format!("{self:?}")
    }
}

impl Saved for () {}
impl Saved for grammars::Mistake {}
impl Saved for values::Mistake {}

impl Saved for Error {
    fn saved(&self) -> String {
        format!("{:?} {:?}", self.kind(), self.span())
    }
}

impl Saved for Diagnostic {
    fn saved(&self) -> String {
        let (cause, variant) = (self.cause(), self.variant());
        format!("{:?} {:?}, cause {cause:?}, variant {variant:?}", self.kind(), self.span())
    }
}

fn show(item: &Result<impl Debug, impl Saved>, span: Span) -> String {
    match item {
        Ok(token) => format!("{span:?} {token:?}"),
        Err(error) => format!("{span:?} error: {}", error.saved()),
    }
}

fn items<'s, T>(source: &'s T::Source) -> Vec<String>
where
    T: Lex<'s, Extras: Default, Error: Saved> + Debug,
{
    Lexer::<T>::new(source).spanned().map(|(item, span)| show(&item, span)).collect()
}

fn items_by_bytes<T>(input: &[u8]) -> Vec<String>
where
    T: for<'s> Streamable<Extras: Default, Token<'s>: Debug + Lex<'s, Error: Saved>>,
{
    let (mut feed, mut items) = (Feed::<T>::new(), Vec::new());
    for byte in input.iter().map(Some).chain([None]) {
        match byte {
            Some(&byte) => feed.push(&[byte]),
            None => feed.finish(),
        }
        while let Some(lexeme) = feed.next_lexeme().unwrap() {
            items.push(show(&lexeme.token, lexeme.span()));
        }
    }
    items
}

/// The input that the first line of a case stands for.
fn input(line: &str) -> Vec<u8> {
    let mut rest = line.strip_prefix('`').and_then(|line| line.strip_suffix('`')).unwrap();
    let mut input = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (byte, length) = match &escape[..1] {
            "\\" => (b'\\', 1),
            "n" => (b'\n', 1),
            "r" => (b'\r', 1),
            "t" => (b'\t', 1),
            "x" => (u8::from_str_radix(&escape[1..3], 16).unwrap(), 3),
            _ => panic!("unknown escape in {line}"),
        };
        input.extend(plain.bytes().chain([byte]));
        rest = &escape[length..];
    }
    input.extend(rest.bytes());
    input
}

/// Compares what `lex` gives with each case of a file.
fn check(file: &str, lex: impl Fn(&[u8]) -> Vec<String>) {
    let cases = fs::read_to_string(format!("{ITEMS}/{file}.txt")).unwrap();
    for case in cases.split("\n\n") {
        let lines = Vec::from_iter(case.lines());
        assert_eq!(lex(&input(lines[0])), lines[1..], "{file}.txt: {}", lines[0]);
    }
}

fn text(input: &[u8]) -> &str {
    str::from_utf8(input).unwrap()
}

/// Makes two tests of each file of items, from its enum and the function that makes its source.
macro_rules! saved {
    ($($file:ident: $token:ty, $source:path;)*) => {
        mod regenerated_code_gives_the_saved_items {
            use super::*;
            $(#[test]
            fn $file() {
                check(stringify!($file), |input| items::<$token>($source(input)));
            })*
        }

        mod regenerated_code_streams_the_saved_items {
            use super::*;
            $(#[test]
            fn $file() {
                check(stringify!($file), items_by_bytes::<$token>);
            })*
        }

        #[test]
        fn every_file_of_items_is_compared() {
            assert_eq!(fs::read_dir(ITEMS).unwrap().count(), [$(stringify!($file)),*].len());
        }
    };
}

saved! {
    code: grammars::Code, text;
    context: grammars::Context, text;
    table: grammars::Table, text;
    bytes: grammars::Bytes<u16>, std::convert::identity;
    moved: grammars::moved::Token, std::convert::identity;
    lines: layout::Lines, text;
    blocks: layout::Blocks, text;
    lossless: layout::Lossless, text;
    numbers: values::Numbers, text;
    strings: values::Strings, text;
    custom: values::Custom, text;
}

#[test]
fn regenerated_code_keeps_the_messages_of_its_source() {
    let error = grammars::Context::lexer("007").next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "a number cannot start with 0");
    let errors =
        values::Numbers::lexer("2024-13 ?maybe !!!").map(|item| item.unwrap_err().to_string());
    assert_eq!(
        Vec::from_iter(errors),
        ["there is no such month", "expected yes or no", "too loud"]
    );
}

#[test]
fn regenerated_code_has_kinds_and_a_parser() {
    assert!(grammars::is_if(&grammars::Code::If) && !grammars::is_if(&grammars::Code::End));
    assert_eq!(grammars::CodeKind::from_text("+="), Some(grammars::CodeKind::PlusAssign));
    let mut parser = Parser::new(grammars::Code::lexer("#note x"));
    assert!(parser.eat(grammars::CodeKind::Plus).is_none());
    let error = parser.expect(grammars::CodeKind::Star).unwrap_err();
    assert_eq!(error.to_string(), "expected `*` or `+`, found a name");
}

const PIECES: &str = "if|SELECT|a_keyword_of_many_bytes|new|not| |\n|a|é|ß|r|_|0|1|300|0x|.|@|;|!|#|<|>|\
    <!--|(*|*)|/*|*/|/|{|}|\"|\\|=|+|-|?|%|&|~|_#|#_";

/// Seeded text, made of pieces that begin and end the tokens of `grammars.rs`.
fn jumble(rng: &mut fastrand::Rng) -> String {
    let pieces = Vec::from_iter(PIECES.split('|'));
    (0..rng.usize(..40)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

#[test]
fn regenerated_code_can_be_edited() {
    let mut rng = fastrand::Rng::with_seed(2);
    let start = (0..40).flat_map(|_| jumble(&mut rng).into_bytes()).collect();
    let edits = Edit::series(start, 100, true, &mut rng, |rng| jumble(rng).into_bytes());
    check_edits::<grammars::Context, str>(&edits, text);
    check_edits::<grammars::Table, str>(&edits, text);
    check_edits::<grammars::Code, str>(&edits, text);
}
