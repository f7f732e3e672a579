//! Inserted tokens come to an end, and are the same however the input arrives.

use maxmunch::{Feed, Lexer, Stream, StreamErrorKind, Tokens};

use crate::support::{pieces, show_streamed};

#[test]
fn a_change_of_mode_that_fails_gives_one_error() {
    lexer! {
        #[lexer(extras = bool, modes(Tag))]
        enum Popping {
            #[token("!", switch(Tag))] Switch,
            #[token("<", mode(_), push(Tag))] Open,
            #[lexer(end(mode(Tag), when = |off| !off, pop()))] Close,
        }
    }
    assert_eq!(show_streamed::<Popping>("!"), "Switch:! Unbalanced!");
    assert_eq!(show_streamed::<Popping>("<<<"), "Open:< Open:< Open:< Close: Close: Close:");
    assert_eq!(show_streamed::<Popping>("!<"), "Switch:! Open:< Close: Unbalanced!");
    assert_eq!(Tokens::<Popping>::new("!").unwrap().len(), 2);

    lexer! {
        #[lexer(extras = bool, modes(Inner: Initial), max_depth = 0)]
        enum Pushing {
            #[token("a")] Letter,
            #[lexer(insert(when = |off| !off, push(Inner)))] ByRule,
            #[lexer(insert(when = |off| !off, callback = |lex| lex.push_mode(PushingMode::Inner)))] ByCallback,
        }
    }
    assert_eq!(show_streamed::<Pushing>("a"), "TooDeep! TooDeep! Letter:a TooDeep! TooDeep!");
}

#[test]
fn rules_that_only_lead_to_each_other_come_once_at_a_place() {
    lexer! {
        #[lexer(extras = bool, modes(Inner))]
        enum Modal {
            #[token("a")] Letter,
            #[lexer(insert(when = |off| !off, push(Inner)))] In,
            #[lexer(insert(mode(Inner), when = |off| !off, pop()))] Out,
        }
    }
    assert_eq!(show_streamed::<Modal>("a"), "In: Out: Letter:a In: Out:");
    lexer! {
        #[lexer(extras = bool)]
        enum Alternating {
            #[token("a")] Letter,
            #[lexer(end(when = |off| !off, not_after(Ping)))] Ping,
            #[lexer(end(when = |off| !off, not_after(Pong)))] Pong,
        }
    }
    assert_eq!(show_streamed::<Alternating>("a"), "Letter:a Ping: Pong:");
}

#[test]
fn a_rule_without_a_callback_comes_again_after_one_with() {
    lexer! {
        #[lexer(extras = u8)]
        enum Token {
            #[token("2", |lex| lex.extras = 2)] Two,
            #[lexer(insert(when = |left| *left > 0, not_after(Mark)))] Mark,
            #[lexer(insert(when = |left| *left > 0, callback = |lex| lex.extras -= 1))] Tick,
        }
    }
    assert_eq!(show_streamed::<Token>("2"), "Two:2 Mark: Tick: Mark: Tick:");
}

lexer! {
    enum Lines {
        #[regex("[a-z]")] Letter,
        #[regex("[\r\n]")] Break,
        #[lexer(insert(after(Break)))] Start,
    }
}

#[test]
fn a_token_after_a_carriage_return_waits_for_its_line_to_be_known() {
    for (text, expected) in [("a\r\nb", "1:1 1:2 1:3 1:3 2:1 2:1"), ("a\rb", "1:1 1:2 2:1 2:1"), ("\r", "1:1 2:1")] {
        for size in 1..=text.len() {
            let mut stream = Stream::<Lines, _>::new(pieces(text.as_bytes(), size));
            let places = std::iter::from_fn(|| Some(stream.next_lexeme().unwrap()?.location().to_string()));
            assert_eq!(places.collect::<Vec<_>>().join(" "), expected, "{text:?} by {size}");
        }
    }
    let mut feed = Feed::<Lines>::new();
    feed.push(b"\r");
    assert_eq!(feed.next_lexeme().unwrap().unwrap().token, Ok(Lines::Break));
    assert!(feed.next_lexeme().unwrap().is_none());
    feed.push(b"\xFF");
    assert_eq!(feed.next_lexeme().unwrap().unwrap().token, Ok(Lines::Start));
    assert_eq!(feed.next_lexeme().unwrap_err().kind(), StreamErrorKind::InvalidEncoding);
}

#[test]
fn saved_modes_know_what_has_been_inserted() {
    lexer! {
        enum Token {
            #[regex("[a-z]+")] Name,
            #[token(";")] Semicolon,
            #[lexer(trivia, insert(after(Semicolon)))] Gap,
        }
    }
    let mut first = Lexer::<Token>::new_partial("a;b");
    assert_eq!(first.by_ref().flatten().collect::<Vec<_>>(), [Token::Name, Token::Semicolon, Token::Gap]);
    let text = first.remainder().to_owned() + "c";
    let mut second = Token::lexer(&text);
    second.restore_modes(&first.save_modes());
    assert_eq!(second.spanned().collect::<Vec<_>>(), [(Ok(Token::Name), 0..2)]);
}
