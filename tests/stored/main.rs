//! What a released `maxmunch generate` wrote builds on today's core, and lexes as the derive does.
//!
//! `format_1/generated.rs` was written from `format_1/grammars.rs`. Neither may ever change.

#![allow(dead_code, missing_docs, reason = "the grammars have more than this test needs")]

use std::fmt::Debug;

use generated::format_1 as stored;
use maxmunch::{Feed, Kind, Lex, Lexer, Parser, Span, Streamable};
use test_support::edits::{Edit, check_edits};

#[path = "format_1/grammars.rs"]
mod derived;

const PIECES: &str = "if|SELECT|a_keyword_of_many_bytes|new|not| |\n|a|é|ß|r|_|0|1|300|0x|.|@|;|!|#|<|>|\
    <!--|(*|*)|/*|*/|/|{|}|\"|\\|=|+|-|?|%|&|~|_#|#_";

/// Seeded text, made of pieces that begin and end the tokens of all the grammars.
fn jumble(rng: &mut fastrand::Rng) -> String {
    let pieces = Vec::from_iter(PIECES.split('|'));
    (0..rng.usize(..40)).map(|_| pieces[rng.usize(..pieces.len())]).collect()
}

fn items<'s, T>(source: &'s T::Source) -> Vec<String>
where
    T: Lex<'s, Extras: Default, Error: Debug> + Debug,
{
    Lexer::<T>::new(source).spanned().map(|(item, span)| show(item, span)).collect()
}

/// The first release stored no names of what is open, so its sentence for `Unclosed` is a general one.
fn show(item: impl Debug, span: Span) -> String {
    let item = format!("{item:?}");
    let sentence = item.find("message:").filter(|_| item.contains("kind: Unclosed"));
    format!("{} {span:?}", &item[..sentence.unwrap_or(item.len())])
}

fn items_by_bytes<T>(text: &str) -> Vec<String>
where
    T: for<'s> Streamable<Extras: Default, Token<'s>: Debug + Lex<'s, Error: Debug>>,
{
    let (mut feed, mut items) = (Feed::<T>::new(), Vec::new());
    for byte in text.bytes().map(Some).chain([None]) {
        match byte {
            Some(byte) => feed.push(&[byte]),
            None => feed.finish(),
        }
        while let Some(lexeme) = feed.next_lexeme().unwrap() {
            items.push(show(&lexeme.token, lexeme.span()));
        }
    }
    items
}

#[test]
fn stored_code_gives_the_tokens_of_the_derive() {
    let mut rng = fastrand::Rng::with_seed(1);
    for text in (0..2000).map(|_| jumble(&mut rng)) {
        macro_rules! compare {
            ($($($name:ident)::+ $(<$parameter:ty>)?),*) => {$(
                let derived = items::<derived::$($name)::+ $(<$parameter>)?>(text.as_ref());
                let stored = items::<stored::$($name)::+ $(<$parameter>)?>(text.as_ref());
                assert_eq!(stored, derived, "{text:?}");
            )*};
        }
        compare!(Code, Context, Table, Bytes<u16>, moved::Token);
        assert_eq!(items_by_bytes::<stored::Context>(&text), items::<stored::Context>(&text));
        assert_eq!(items_by_bytes::<stored::Table>(&text), items::<stored::Table>(&text));
    }
}

#[test]
fn stored_code_gives_the_tokens_of_its_release() {
    use stored::Code;
    let tokens = Code::lexer("If sElect a_keyword_of_many_bytes 0x1f 1.5 @a; /* */ +=");
    let float = Code::Float { whole: "1", part: Some("5".into()) };
    let (hex, at) = (Code::Hex { value: 31 }, Code::At { word: "a".into() });
    let expected =
        [Code::If, Code::Select, Code::Long, hex, float, at, Code::PlusAssign, Code::End];
    assert_eq!(Vec::from_iter(tokens), expected.map(Ok));

    let error = stored::Context::lexer("007").next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "a number cannot start with 0");
}

#[test]
fn stored_code_has_kinds_and_a_parser() {
    assert!(stored::is_if(&stored::Code::If) && !stored::is_if(&stored::Code::End));
    assert_eq!(stored::CodeKind::from_text("+="), Some(stored::CodeKind::PlusAssign));
    let mut parser = Parser::new(stored::Code::lexer("#note x"));
    assert!(parser.eat(stored::CodeKind::Plus).is_none());
    let error = parser.expect(stored::CodeKind::Star).unwrap_err();
    assert_eq!(error.to_string(), "expected `*` or `+`, found a name");
}

#[test]
fn stored_code_can_be_edited() {
    let mut rng = fastrand::Rng::with_seed(2);
    let text = (0..40).flat_map(|_| jumble(&mut rng).into_bytes()).collect();
    let edits = Edit::series(text, 100, true, &mut rng, |rng| jumble(rng).into_bytes());
    check_edits::<stored::Context, str>(&edits, |text| std::str::from_utf8(text).unwrap());
    check_edits::<stored::Table, str>(&edits, |text| std::str::from_utf8(text).unwrap());
    check_edits::<stored::Code, str>(&edits, |text| std::str::from_utf8(text).unwrap());
}
