//! `Stream` and `Feed`.

use std::cell::Cell;
use std::io::{self, Read};

use maxmunch::{Feed, Lexer, Stream, StreamError, StreamErrorKind};

use crate::support::{Script, pieces, show_item};

lexer! {
    #[lexer(skip r"\s+")]
    enum Token<'s> {
        #[regex(r"\pL+")] Word(&'s str),
        #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
        #[token(".")] Dot,
        #[token(";")] End,
        #[token("<", until_closed)] Tag,
    }
}

fn until_closed<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Option<()> {
    lex.remainder().find('>').map(|end| lex.bump(end + 1))
}

/// Each lexeme with its location, and the error that ended the stream. I/O errors are retried.
fn drain<R: Read>(mut stream: Stream<Token, R>) -> (String, Option<StreamError>) {
    let mut shown = Vec::new();
    loop {
        match stream.next_lexeme() {
            Ok(Some(lexeme)) => shown.push(format!("{}@{}", show_item(&lexeme.token, lexeme.slice()), lexeme.location())),
            Err(error) if error.io_error().is_some() => shown.push("io".into()),
            end => return (shown.join(" "), end.err()),
        }
    }
}

const TEXT: &str = "größe\r\n1.5 1.<😀>\r;";
const LEXEMES: &str = "Word:größe@1:1 Number:1.5@2:1 Number:1@2:5 Dot:.@2:6 Tag:<😀>@2:7 End:;@3:1";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_encoding_in_every_piece_size_gives_the_same() {
    let marked = format!("\u{FEFF}{TEXT}");
    for bytes in [TEXT.into(), marked.clone().into(), utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes)] {
        for size in 1..=bytes.len() {
            let (lexemes, error) = drain(Stream::new(pieces(&bytes, size)));
            assert_eq!((&*lexemes, error.is_none()), (LEXEMES, true), "{bytes:?} by {size}");
        }
    }
    assert_eq!(drain(Stream::new(io::empty())).0, "");
}

#[test]
fn a_failing_read_at_any_offset_loses_and_repeats_nothing() {
    use io::ErrorKind::{Interrupted, Other, WouldBlock};
    for (offset, kind) in (1..TEXT.len()).flat_map(|at| [Interrupted, WouldBlock, Other].map(|kind| (at, kind))) {
        let (before, after) = TEXT.as_bytes().split_at(offset);
        let script = [Ok(before), Err(kind.into()), Ok(after)];
        let (lexemes, _) = drain(Stream::new(Script(script.into_iter())));
        assert_eq!(lexemes.matches("io ").count(), usize::from(kind != Interrupted));
        assert_eq!(lexemes.replace("io ", ""), LEXEMES);
    }
}

#[test]
fn a_token_comes_out_with_the_character_that_decides_it() {
    let reads = Cell::new(0);
    let typed = b"ab;1.x ".chunks(1).inspect(|_| reads.set(reads.get() + 1)).map(Ok);
    let (mut stream, mut seen) = (Stream::<Token, _>::new(Script(typed)), Vec::new());
    while stream.next_lexeme().unwrap().is_some() {
        seen.push(reads.get());
    }
    assert_eq!(seen, [3, 3, 6, 6, 7]);
}

#[test]
fn a_feed_waits_until_a_token_is_certain() {
    let mut feed = Feed::<Token>::new();
    for piece in ["1.", "5"] {
        feed.push(piece.as_bytes());
        assert!(feed.next_lexeme().unwrap().is_none());
    }
    feed.finish();
    assert_eq!(feed.next_lexeme().unwrap().unwrap().slice(), "1.5");
    assert!(feed.next_lexeme().unwrap().is_none());
}

#[test]
fn undecodable_input_is_named_and_placed_after_the_tokens_before_it() {
    let lone_surrogate = [utf16("\u{FEFF}a;", u16::to_le_bytes), vec![0, 0xDC]].concat();
    let cases: [(&[u8], &str, &str, &str); 4] = [
        (b"a;\n;\xE9t", "Word:a@1:1 End:;@1:2 End:;@2:1", "UTF-8", "2:2"),
        (b"a \xC3", "Word:a@1:1", "UTF-8", "1:3"),
        (&lone_surrogate, "Word:a@1:1 End:;@1:2", "UTF-16", "1:3"),
        (&utf16("÷ x", u16::to_le_bytes), "", "`.encoding(..)`", "1:1"),
    ];
    for ((bytes, before, cause, place), size) in cases.into_iter().flat_map(|case| [(case, 1), (case, 99)]) {
        let (lexemes, error) = drain(Stream::new(pieces(bytes, size)));
        let message = error.unwrap().to_string();
        assert_eq!(lexemes, before);
        assert!(message.contains(cause) && message.contains(place), "{message}");
    }
}

#[test]
fn a_text_with_nuls_is_lexed_as_the_whole_text_is() {
    let text = "l\0e\0";
    assert_eq!(drain(Stream::new(pieces(text.as_bytes(), 1))).0, "Word:l@1:1 Unexpected!\0@1:2 Word:e@1:3 Unexpected!\0@1:4");
}

#[test]
fn a_mark_overrides_the_encoding_that_is_named() {
    for bytes in ["\u{FEFF}größe".into(), utf16("\u{FEFF}größe", u16::to_be_bytes)] {
        let stream = Stream::new(pieces(&bytes, 1)).encoding(maxmunch::encoding_rs::WINDOWS_1252);
        assert_eq!(drain(stream).0, "Word:größe@1:1");
    }
}

#[test]
fn a_legacy_code_page_can_be_named() {
    let stream = Stream::new(pieces(b"gr\xF6\xDFe;", 1)).encoding(maxmunch::encoding_rs::WINDOWS_1252);
    assert_eq!(drain(stream).0, "Word:größe@1:1 End:;@1:6");
}

#[test]
fn a_token_past_the_limit_is_an_error_however_it_arrives() {
    for size in 1..30 {
        let text = b"abcdefgh\n; abcdefghi ;";
        let (lexemes, error) = drain(Stream::new(pieces(text, size)).max_token_len(8));
        let error = error.unwrap();
        assert_eq!((&*lexemes, error.kind()), ("Word:abcdefgh@1:1 End:;@2:1", StreamErrorKind::TokenTooLong), "{size}");
        assert!(error.to_string().contains('8') && error.to_string().contains("2:3"), "{error}");
    }
}

#[test]
fn a_callback_that_ran_short_runs_again_without_its_change_of_mode() {
    lexer! {
        #[lexer(extras = usize, modes(In))]
        enum Counted {
            #[token("<", |lex| { lex.extras += 1; lex.push_mode(CountedMode::In).is_ok() && lex.remainder().contains('>') })]
            Open,
            #[token(">", mode(In), pop())] Close,
        }
    }
    let (mut stream, mut tokens) = (Stream::<Counted, _>::with_extras(pieces(b"<>", 1), 10), Vec::new());
    while let Some(lexeme) = stream.next_lexeme().unwrap() {
        tokens.push(lexeme.token);
    }
    assert_eq!((tokens, stream.into_extras()), (vec![Ok(Counted::Open), Ok(Counted::Close)], 11));
}

#[test]
fn a_byte_lexer_gets_its_bytes_untouched() {
    lexer!(#[lexer(utf8 = false)] enum Bytes<'s> { #[regex(b"(?s)..")] Pair(&'s [u8]) });
    let mut stream = Stream::<Bytes, _>::new(pieces(b"\xFF\xFEa\0", 1));
    for pair in [b"\xFF\xFE", b"a\0"] {
        assert_eq!(stream.next_lexeme().unwrap().unwrap().token, Ok(Bytes::Pair(pair)));
    }
}
