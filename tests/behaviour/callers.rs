//! Callbacks and parsers that move the lexer, replace it, or change its modes.

use maxmunch::{ErrorKind, Feed, Lexer, Tokens};

use crate::support::show;

#[test]
fn the_callback_for_an_unclosed_mode_may_replace_a_streams_lexer() {
    lexer! {
        #[lexer(modes(In), error((), |lex| *lex = Token::lexer("aé")))]
        enum Token { #[token("((", push(In))] Open, #[regex("[^(]+", mode(_))] Text }
    }
    let (mut feed, mut slices) = (Feed::<Token>::new(), Vec::new());
    feed.push(b"((");
    feed.finish();
    while let Some(lexeme) = feed.next_lexeme().unwrap() {
        slices.push(lexeme.slice().to_owned());
    }
    assert_eq!(slices, ["((", "", "aé"]);
}

#[test]
fn an_edit_reaches_a_callback_that_took_text_and_gave_it_back() {
    fn far_byte(lex: &mut Lexer<Token>) -> u8 {
        lex.bump(200);
        let last = lex.slice()[200];
        lex.truncate(1);
        last
    }
    fn far_token(lex: &mut Lexer<Token>) -> u8 {
        lex.truncate(0);
        lex.set_mode(TokenMode::Long);
        lex.next();
        lex.set_mode(TokenMode::Initial);
        let length = lex.slice().len();
        lex.truncate(1);
        length as u8
    }
    lexer! {
        #[lexer(utf8 = false, modes(Long))]
        enum Token {
            #[token("<", far_byte)] #[token(">", far_token)] Far(u8),
            #[regex("[a-z]")] #[regex(">a{0,220}", mode(Long))] Letter,
        }
    }
    for (opening, at) in [b'<', b'>'].into_iter().flat_map(|byte| (0..200).step_by(7).map(move |at| (byte, at))) {
        let mut text = vec![b'a'; 900];
        text[at] = opening;
        let mut tokens = Tokens::<Token>::new(&text).unwrap();
        text[at + 200] = b'b';
        tokens.edit(&text, at + 200..at + 201, 1).unwrap();
        assert_eq!(tokens.get(at), Some(Ok(Token::Far(if opening == b'<' { b'b' } else { 200 }))));
    }
}

#[test]
fn a_partial_lexers_saved_modes_go_with_its_remainder() {
    lexer! {
        #[lexer(modes(In, Out), more("<", mode(Initial, Out), push(In)), more("[a-z]", mode(In)))]
        enum Token { #[token(">", mode(In), pop())] Tag, #[token("(", push(Out))] Open }
    }
    for (first, second, last) in [("<a", "b>", None), ("(<", ">", Some(ErrorKind::Unclosed))] {
        let mut partial = Lexer::<Token>::new_partial(first);
        partial.by_ref().for_each(drop);
        let rest = partial.remainder().to_owned() + second;
        let mut resumed = Token::lexer(&rest);
        resumed.restore_modes(&partial.save_modes());
        assert_eq!((resumed.next(), resumed.slice()), (Some(Ok(Token::Tag)), &rest[..]));
        assert_eq!(resumed.next().map(|item| item.unwrap_err().kind()), last);

        partial.set_mode(TokenMode::In);
        assert_eq!(partial.next().unwrap().unwrap_err().kind(), ErrorKind::Unexpected);
    }
}

#[test]
fn the_end_comes_once_whatever_fails_after_it() {
    lexer!(#[lexer(modes(In), max_depth = 0)] enum Token { #[token("a", mode(_))] A, #[lexer(end)] End });
    let mut lex = Token::lexer("a");
    assert_eq!(lex.nth(1), Some(Ok(Token::End)));
    assert!(lex.pop_mode().is_err() && lex.next().is_none());
    assert!(lex.push_mode(TokenMode::In).is_err() && lex.next().is_none());
}

#[test]
fn an_errors_kind_does_not_outlast_it() {
    fn retry(lex: &mut Lexer<Token>) -> maxmunch::Error {
        if lex.mode() == TokenMode::Initial {
            lex.truncate(0);
            lex.set_mode(TokenMode::Retry);
        }
        lex.error()
    }
    lexer! {
        #[lexer(modes(Retry), error(maxmunch::Error, retry))]
        enum Token { #[token("a")] #[token("b", |_| false, mode(Retry))] #[token("c", mode(Retry))] Letter }
    }
    assert_eq!(show::<Token>("b"), "Unexpected! Rejected!b");
    let mut lex = Token::lexer("c");
    assert_eq!((lex.nth(1), lex.error().kind()), (Some(Ok(Token::Letter)), ErrorKind::Rejected));
}

#[test]
fn a_cursor_goes_on_from_where_its_lexer_is_moved_to() {
    lexer!(#[lexer(skip " ")] enum Token { #[regex("[a-z]+")] Word });
    let mut cursor = Token::lexer("ab cd ef").cursor();
    cursor.peek();
    cursor.lexer_mut().seek(6);
    assert_eq!(cursor.peek_span(), 6..8);
    assert_eq!((cursor.next().is_some(), cursor.span(), cursor.peek()), (true, 6..8, None));
    *cursor.lexer_mut() = Token::lexer("g");
    assert_eq!((cursor.next().is_some(), cursor.slice()), (true, "g"));
}
