//! What a callback or a conversion says reaches the diagnostic.

use std::borrow::Cow;

use maxmunch::value::{self, Escapes, ValueError};
use maxmunch::{Diagnostic, ErrorKind, Feed, FilterResult, Lexer, Parser, Tokens};

fn shown(error: Diagnostic) -> String {
    assert_eq!(error.kind(), ErrorKind::Rejected);
    format!("{:?} {:?} {error}", error.span(), error.cause())
}

#[test]
fn a_conversion_names_its_cause() {
    lexer! {
        #[lexer(diagnostics, skip " ")]
        enum Token<'s> {
            #[regex("[0-9][0-9a-zA-Z_]*")] Int(#[lexer(with = value::integer)] u32),
            #[regex(r#""([^"\\\n]|\\.)*""#)] String(#[lexer(with = |text| Escapes::RUST.quoted(text))] Cow<'s, str>),
            #[regex(r"'(?<letter>([^'\\\n]|\\.)*)'")] Char { #[lexer(with = |text| Escapes::RUST.character(text))] letter: char },
            #[regex("#(?<red>[0-9]+),(?<green>[0-9]+)")] Colour { red: u8, green: u8 },
        }
    }
    for (text, variant, expected) in [
        ("99999999999", 0, "0..11 0..11 number too large: the most is 4294967295"),
        (" 0b102", 0, "1..6 5..6 `2` is no binary digit"),
        (r#""a\qb""#, 1, r"0..6 2..4 unknown escape `\q`"),
        (r#""\é""#, 1, r"0..5 1..4 unknown escape `\` before `é` (U+00E9)"),
        (r#""\u{110000}""#, 1, "0..12 1..11 no character has this code"),
        ("'ab'", 2, "0..4 1..3 expected one character"),
        ("#1,300", 3, "0..6 3..6 number too large to fit in target type"),
    ] {
        let error = Token::lexer(text).next().unwrap().unwrap_err();
        assert_eq!((error.variant(), &*shown(error)), (Some(variant), expected));
    }
    assert_eq!(size_of::<Result<u8, Diagnostic>>(), 32);
}

#[test]
fn a_message_lasts_through_streams_edits_and_parsers() {
    fn refuse(_: &mut Lexer<Token>) -> FilterResult<(), &'static str> {
        FilterResult::Error("no {} here")
    }
    lexer! {
        #[lexer(diagnostics, kinds, skip " ", skip("~", |_| Err::<(), _>("no skip")))]
        enum Token {
            #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| "too big"))] Byte(u8),
            #[regex("=[0-9]+", |lex| lex.slice()[1..].parse())] Short(i8),
            #[regex("[a-z]+", |_| Err::<(), _>(ValueError::new("no word").at(1..99)))] Word,
            #[token("!", refuse)] Mark,
            #[token("?", |_| Err::<(), _>(7))] Other,
        }
    }
    let (text, expected) = ("300 =128 abc ! ~ ?", [
        "0..3 0..3 too big", "4..8 4..8 number too large to fit in target type", "9..12 10..12 no word",
        "13..14 13..14 no {} here", "15..16 15..16 no skip", "17..18 17..18 invalid other",
    ]);
    assert_eq!(Vec::from_iter(Token::lexer(text).map(|it| shown(it.unwrap_err()))), expected);

    let (mut feed, mut fed) = (Feed::<Token>::new(), Vec::new());
    for byte in text.bytes().chain([b' ']) {
        feed.push(&[byte]);
        while let Some(lexeme) = feed.next_lexeme().unwrap() {
            fed.push(shown(lexeme.token.unwrap_err()));
        }
    }
    assert_eq!(fed, expected);

    let longer = format!("{}{text}", "1 ".repeat(500));
    let mut tokens = Tokens::<Token>::new(&longer).unwrap();
    tokens.edit(text, 0..1000, 0).unwrap();
    assert_eq!(Vec::from_iter(tokens.iter().map(|it| shown(it.0.unwrap_err()))), expected);
    assert_eq!(Parser::new(Token::lexer(text)).expect(TokenKind::Byte).unwrap_err().to_string(), "too big");
}

#[test]
fn an_error_that_borrows_the_input_is_dropped_and_still_compiles() {
    fn of_text(text: &str) -> Result<u8, &str> {
        Err(text)
    }
    fn of_lexer<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<u8, &'s str> {
        Err(lex.slice())
    }
    fn fixed(_: &str) -> Result<&str, &'static str> {
        Err("fixed")
    }
    lexer! {
        #[lexer(diagnostics)]
        enum Token<'s> {
            #[token("a", of_lexer)] #[token("b", |lex| of_lexer(lex))] #[token("c", |lex| of_text(lex.slice()))]
            #[token("d", |lex| lex.slice().parse().map_err(|_| lex.slice()))]
            #[token("e", |lex| { let text = lex.slice(); text.parse().ok().ok_or(text) })]
            #[token("f")]
            Byte(#[lexer(with = of_text)] u8),
            #[token("g")] #[token("h", |lex| fixed(lex.slice()))] Text(#[lexer(with = fixed)] &'s str),
        }
    }
    let sentences = Vec::from_iter(Token::lexer("abcdefgh").map(|it| it.unwrap_err().to_string()));
    assert_eq!(sentences, [&["invalid byte"; 6][..], &["fixed"; 2]].concat());
}
