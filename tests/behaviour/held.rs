//! Text that waits for what ends it: a fallback, and pieces of `more`.

use maxmunch::{ErrorKind, Feed, Lexer, Stream, StreamErrorKind};

use crate::support::{HUGE, on_small_stack, pieces, show_streamed};

lexer! {
    #[lexer(skip " +")]
    enum Markup<'s> { #[regex("<[^>]+>")] Tag, #[token("{{")] Open, #[lexer(fallback)] Text(&'s str) }
}

lexer! {
    #[lexer(modes(Inside), skip " +", more("'", push(Inside)), more("[a-z]", mode(Inside)), more("@"))]
    enum Quoted<'s> {
        #[token("'", mode(Inside), pop())] Text(&'s str),
        #[regex("[0-9]+")] Number,
        #[lexer(end)] End,
    }
}

#[test]
fn a_fallback_takes_what_no_rule_does() {
    assert_eq!(show_streamed::<Markup>("a{b{{"), "Text:a{b Open:{{");
    assert_eq!(show_streamed::<Markup>("é  <a>x<y{{ z "), "Text:é Tag:<a> Text:x<y Open:{{ Text:z");
    assert_eq!(Markup::lexer("a{").next(), Some(Ok(Markup::Text("a{"))));
    assert_eq!(Markup::lexer("").next(), None);
}

#[test]
fn a_fallback_holds_only_in_its_modes_and_takes_single_bytes() {
    lexer! {
        #[lexer(utf8 = false, modes(Raw))]
        enum Token<'s> {
            #[token(b"\xA9", mode(_), switch(Raw))] Mark,
            #[lexer(fallback(mode(Raw)))] Data(&'s [u8]),
        }
    }
    let items: Vec<_> = Token::lexer(b"x\xA9\xFF\xC3\xA9").map(Result::ok).collect();
    assert_eq!(items, [None, Some(Token::Mark), Some(Token::Data(b"\xFF\xC3")), Some(Token::Mark)]);
}

#[test]
fn pieces_start_the_next_token_skip_or_error() {
    assert_eq!(show_streamed::<Quoted>("'ab' @@1"), "Text:'ab' Number:@@1 End:");
    assert_eq!(show_streamed::<Quoted>("@  1@?@ "), "Number:1 Unexpected!@? End:");
    assert_eq!(show_streamed::<Quoted>("1'ab"), "Number:1 Incomplete!'ab Unclosed! End:");
    assert_eq!(Quoted::lexer("'a'").next(), Some(Ok(Quoted::Text("'a'"))));
}

#[test]
fn a_partial_lexer_stops_before_held_text() {
    let mut lex = Lexer::<Quoted>::new_partial("1 'ab");
    assert_eq!((lex.by_ref().count(), lex.remainder()), (1, "'ab"));
    assert_eq!((lex.next(), lex.remainder(), lex.mode_depth()), (None, "'ab", 1));
}

#[test]
fn a_fallback_is_handed_out_once_a_rule_has_matched() {
    for ending in [" ", "{{", "<a>"] {
        let mut feed = Feed::<Markup>::new();
        feed.push(b"text");
        assert!(feed.next_lexeme().unwrap().is_none());
        feed.push(ending.as_bytes());
        assert_eq!(feed.next_lexeme().unwrap().map(|it| it.span()), Some(0..4), "{ending}");
    }
}

#[test]
fn held_text_counts_towards_the_limit() {
    let (text, quoted) = ("x".repeat(100), format!("'{}'", "x".repeat(98)));
    for (limit, size) in [(50, 1), (99, 7), (99, 1_000), (101, 1), (101, 1_000)] {
        let expected = if limit < 100 { Err(StreamErrorKind::TokenTooLong) } else { Ok(0..100) };
        let mut markup = Stream::<Markup, _>::new(pieces(text.as_bytes(), size)).max_token_len(limit);
        assert_eq!(markup.next_lexeme().map(|it| it.unwrap().span()).map_err(|e| e.kind()), expected);
        let mut string = Stream::<Quoted, _>::new(pieces(quoted.as_bytes(), size)).max_token_len(limit);
        assert_eq!(string.next_lexeme().map(|it| it.unwrap().span()).map_err(|e| e.kind()), expected);
    }
}

#[test]
fn tags_that_never_close_take_linear_time() {
    let text = "<".repeat(HUGE);
    assert_eq!(Markup::lexer(&text).spanned().map(|it| it.1).collect::<Vec<_>>(), vec![0..HUGE; 1]);
    let mut stream = Stream::<Markup, _>::new(pieces(&text.as_bytes()[..HUGE / 10], 4_000));
    assert_eq!(stream.next_lexeme().unwrap().unwrap().span(), 0..HUGE / 10);
}

#[test]
fn a_million_pieces_fit_a_small_stack() {
    on_small_stack(|| {
        let error = Quoted::lexer(&"@".repeat(HUGE)).next().unwrap().unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Incomplete, 0..HUGE));
    });
}
