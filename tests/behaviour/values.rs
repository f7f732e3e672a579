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
fn a_cause_covers_whole_characters() {
    lexer! {
        #[lexer(diagnostics)]
        enum Token {
            #[regex(r"#\w+")] Shifted(#[lexer(with = |text| value::integer(&text[1..]))] u8),
            #[regex(r"=(?<value>\w+);")] Group { #[lexer(with = |_| Err::<u8, _>(ValueError::new("no").at(1..99)))] value: u8 },
            #[token("😀!", |_| Err::<(), _>(ValueError::new("no").at(2..2)))] Inside,
            #[token("aéé", |_| Err::<(), _>(ValueError::new("no").at(std::ops::Range { start: 4, end: 2 })))] Backwards,
        }
    }
    lexer! {
        #[lexer(diagnostics, utf8 = false)]
        enum Bytes { #[token("é", |_| Err::<(), _>(ValueError::new("no").at(1..2)))] Letter }
    }
    for (text, cause) in [("#1é", "1é"), ("=éa;", "éa"), ("😀!", "😀"), ("aéé", "")] {
        assert_eq!(&text[Token::lexer(text).next().unwrap().unwrap_err().cause()], cause);
    }
    assert_eq!(Bytes::lexer("é".as_bytes()).next().unwrap().unwrap_err().cause(), 1..2);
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
            #[token("?", |_| Err::<(), _>(()))] Other,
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
fn only_the_type_of_an_error_counts() {
    fn fixed(_: &str) -> Result<&str, &'static str> {
        Err("too big")
    }
    lexer! {
        #[lexer(diagnostics, extras = String)]
        enum Token<'s> {
            #[token("a", |lex| { let why = "too big"; lex.slice().parse().ok().ok_or(why) })]
            #[token("b", |_| ["too big"].into_iter().try_fold(0, |_, why| Err(why)))]
            Byte(u8),
            #[token("c")] #[token("d", |lex| fixed(lex.slice()))] Text(#[lexer(with = fixed)] &'s str),
            #[token("e", |lex| std::rc::Rc::from(lex.extras.as_str()))] Shared(std::rc::Rc<str>),
            #[token("f")] Address(std::net::Ipv4Addr),
        }
    }
    let items = Token::lexer_with_extras("abcdef", "x".into()).map(|it| it.map_err(|error| error.to_string()));
    let expected = [Err("too big"), Err("too big"), Err("too big"), Err("too big"), Ok(Token::Shared("x".into())), Err("invalid address")];
    assert_eq!(Vec::from_iter(items), expected.map(|it| it.map_err(String::from)));
}

#[test]
fn an_error_of_with_is_converted_wherever_it_can_be() {
    #[derive(Debug, Default, PartialEq)]
    enum Mistake { #[default] Other, Mine, Said(String) }
    impl From<Diagnostic> for Mistake {
        fn from(diagnostic: Diagnostic) -> Self {
            Self::Said(diagnostic.to_string())
        }
    }
    fn mine(_: &str) -> Result<u8, Mistake> {
        Err(Mistake::Mine)
    }
    lexer! {
        #[lexer(error = Mistake)]
        enum Plain { #[token("a")] A(#[lexer(with = mine)] u8), #[token("999")] B(#[lexer(with = value::integer)] u8) }
    }
    lexer! {
        #[lexer(diagnostics, error = Mistake)]
        enum Told {
            #[token("a")] A(#[lexer(with = mine)] u8),
            #[token("999")] #[token("b", |_| value::integer("999"))] B(#[lexer(with = value::integer)] u8),
        }
    }
    let said = || Err(Mistake::Said("number too large: the most is 255".into()));
    assert_eq!(Vec::from_iter(Plain::lexer("a999")), [Err(Mistake::Mine), Err(Mistake::Other)]);
    assert_eq!(Vec::from_iter(Told::lexer("a999b")), [Err(Mistake::Mine), said(), said()]);
}
