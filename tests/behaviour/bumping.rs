//! Callbacks that scan to the end of their token, and say that they looked no further.

use std::cell::Cell;

use fastrand::Rng;
use maxmunch::{BumpAhead, Feed, Stream, StreamErrorKind, Tokens};

use test_support::edits::{Edit, check_edits};
use crate::support::{pieces, show_streamed};

thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });

lexer! {
    #[lexer(skip " +")]
    enum Sql {
        #[regex("[a-z]+")] Name,
        #[regex(r"\$[a-z]?\$", |lex| { CALLS.set(CALLS.get() + 1); lex.bump_past(lex.slice()) })] Quoted,
        #[token("#", |lex| _ = lex.bump_past("\n"))] Comment,
        #[token("@", |lex| lex.bump_by(|rest| rest.find(|it: char| !it.is_alphabetic()).unwrap_or(rest.len())))] Mention,
    }
}

#[test]
fn the_token_ends_with_the_needle_or_the_input_however_that_is_cut() {
    assert_eq!(show_streamed::<Sql>("$a$ é $$ $a$b #c\n@éé€"), "Quoted:$a$ é $$ $a$ Name:b Comment:#c\n Mention:@éé Unexpected!€");
    assert_eq!(show_streamed::<Sql>("a $a$ b $a"), "Name:a Rejected!$a$ b $a");
    assert_eq!(show_streamed::<Sql>("@ #é"), "Mention:@ Comment:#é");
    assert_eq!(show_streamed::<Sql>("$$$$@é"), "Quoted:$$$$ Mention:@é");
}

#[test]
fn a_needle_may_be_any_bytes() {
    lexer!(#[lexer(utf8 = false)] enum Frame { #[token("<", |lex| lex.bump_past(b"") && lex.bump_past(b"\xFF\xFF\0"))] Whole });
    let items = Frame::lexer(b"<\xFF\xFF\xFF\0<\xFF\xFF").spanned().map(|it| (it.0.is_ok(), it.1));
    assert_eq!(items.collect::<Vec<_>>(), [(true, 0..5), (false, 5..8)]);
}

#[test]
fn a_stream_waits_for_the_needle_alone_and_keeps_its_limit() {
    let mut feed = Feed::<Sql>::new().lookahead(100);
    feed.push(b"$$a$");
    assert!(feed.next_lexeme().unwrap().is_none());
    feed.push(b"$");
    assert_eq!(feed.next_lexeme().unwrap().unwrap().slice(), "$$a$$");

    let mut stream = Stream::<Sql, _>::new(pieces(&[b'#'; 200], 7)).max_token_len(50);
    assert_eq!(stream.next_lexeme().unwrap_err().kind(), StreamErrorKind::TokenTooLong);
}

#[test]
fn edits_are_right_and_leave_earlier_callbacks_alone() {
    let rng = &mut Rng::with_seed(1);
    let piece = |rng: &mut Rng| ["a ", "b c ", "d e f ", "$a$ x $a$", "$", "#", "\n", "@é", "€"][rng.usize(..9)].as_bytes().to_vec();
    let text = (0..3_000).flat_map(|_| piece(rng)).collect();
    check_edits::<Sql, str>(&Edit::series(text, 100, true, rng, piece), |text| std::str::from_utf8(text).unwrap());

    let mut text = "$a$ x $a$ b ".repeat(500) + &"c ".repeat(500);
    let (mut tokens, at) = (Tokens::<Sql>::new(&text).unwrap(), text.len() - 10);
    text.insert(at, ' ');
    CALLS.set(0);
    tokens.edit(&text, at..at, 1).unwrap();
    assert_eq!(CALLS.get(), 0);
}

#[test]
fn a_needle_from_the_input_takes_linear_time() {
    lexer!(#[lexer(utf8 = false)] enum Fenced { #[regex("=+>", |lex| lex.bump_past(lex.slice()))] Block });
    let fence = "=".repeat(crate::support::HUGE / 4);
    let text = format!("{fence}>{fence}{fence}{fence}>=>");
    assert_eq!(Fenced::lexer(text.as_bytes()).spanned().next(), Some((Ok(Fenced::Block), 0..text.len() - 2)));
}
