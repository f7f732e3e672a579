//! Generated code and `explain --on` both give the tokens of the derive.

#![allow(dead_code, missing_docs, reason = "the grammars have more than this test needs")]

use std::fmt::Debug;
use std::fs;

use maxmunch::{Lex, Lexer, Span};
use maxmunch_codegen::__private::{Question, explain};
use maxmunch_examples::grammars;

mod assorted;

const GRAMMARS: &str = "../../examples/grammars";

/// Seeded texts, made of pieces that begin and end the tokens of all the grammars.
fn jumbles(count: usize) -> impl Iterator<Item = String> {
    let pieces = "if| |\n|\r\n|a|é|r|f|_|1|.|e|!|#|<|>|(|)|*|/|{|}|${|`|'|\"|\\|:|=|  |(*|*)|_#|#_";
    let (pieces, mut rng) = (Vec::from_iter(pieces.split('|')), fastrand::Rng::with_seed(1));
    (0..count)
        .map(move |_| (0..rng.usize(..60)).map(|_| pieces[rng.usize(..pieces.len())]).collect())
}

fn items<'s, T>(source: &'s T::Source) -> Vec<(String, Span)>
where
    T: Lex<'s, Extras: Default, Error: Debug> + Debug,
{
    Lexer::<T>::new(source).spanned().map(|(item, span)| (format!("{item:?}"), span)).collect()
}

#[test]
fn generated_code_gives_the_tokens_of_the_derive() {
    let files = fs::read_dir(GRAMMARS)
        .unwrap()
        .map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap());
    let files: Vec<String> = files.collect();
    assert_eq!(files.len(), 5 + 1, "each example grammar is compared below; one file lists them");
    for text in jumbles(500).chain(files) {
        macro_rules! compare {
            ($($derived:ty, $generated:ty;)*) => {$(
                assert_eq!(items::<$derived>(text.as_ref()), items::<$generated>(text.as_ref()), "{text:?}");
            )*};
        }
        compare! {
            grammars::c::Token, generated::c::Token;
            grammars::javascript::Token, generated::javascript::Token;
            grammars::json::Token, generated::json::Token;
            grammars::python::Token, generated::python::Token;
            grammars::rust::Token, generated::rust::Token;
            assorted::Token, generated::assorted::Token;
            assorted::Indented, generated::assorted::Indented;
            assorted::moved::Token, generated::assorted::moved::Token;
        }
    }
}

#[test]
fn generated_code_has_the_macro_for_kinds_and_the_trait_of_logos() {
    use generated::assorted::{Token, is_if, moved};
    assert!(is_if(&Token::If) && !is_if(&Token::End));
    assert_eq!(
        <moved::Token as logos::Logos>::lexer(b"ab").next(),
        Some(Ok(moved::Token::Word(2)))
    );
}

/// Compares the variant and the span of each item with what `explain --on` shows.
fn check_trace(path: &str, name: &str, lex: impl Fn(&str) -> Vec<(String, Span)>, count: usize) {
    let source = fs::read_to_string(path).unwrap();
    for text in jumbles(count) {
        let trace =
            explain(source.as_str().into(), Some(name), Question::Tokens(text.as_bytes())).unwrap();
        let lines = trace.lines().map(|line| Vec::from_iter(line.split_whitespace()));
        let shown = lines
            .filter(|words| words[0] != "beats" && !["skip", "more", "Blank"].contains(&words[2]));
        let shown =
            shown.map(|words| format!("{} {}", words[2].replace("invalid", "error"), words[1]));
        let lexed = lex(&text).into_iter().map(|(item, span)| {
            let variant = item.strip_prefix("Ok(").and_then(|it| it.split(['(', ')', ' ']).next());
            format!("{} {span:?}", variant.unwrap_or("error"))
        });
        assert_eq!(Vec::from_iter(shown), Vec::from_iter(lexed), "{text:?}\n{trace}");
    }
}

#[test]
fn the_trace_has_the_tokens_of_the_derive() {
    check_trace("assorted.rs", "Token", |text| items::<assorted::Token>(text), 150);
    check_trace("assorted.rs", "Indented", |text| items::<assorted::Indented>(text), 150);
    check_trace(
        "assorted.rs",
        "moved::Token",
        |text| items::<assorted::moved::Token>(text.as_bytes()),
        10,
    );
    check_trace(
        &format!("{GRAMMARS}/json.rs"),
        "Token",
        |text| items::<grammars::json::Token>(text),
        10,
    );
}
