//! The previous token, guards, inherited modes and inserted tokens.

use maxmunch::{Feed, Lexer, Tokens, TokensErrorKind};

use crate::support::{show, show_streamed};

lexer! {
    #[lexer(skip " +")]
    enum Slashes {
        #[regex("[a-z]+")] Name,
        #[token("return")] Return,
        #[token("/")] Slash,
        #[regex("/[^/]+/", not_after(Name))] Pattern,
        #[token("#")] #[lexer(trivia)] Comment,
    }
}

#[test]
fn the_previous_token_is_the_latest_that_is_no_trivia() {
    assert_eq!(show_streamed::<Slashes>("/a/ b # /c/"), "Pattern:/a/ Name:b Comment:# Slash:/ Name:c Slash:/");
    assert_eq!(show_streamed::<Slashes>("return /a/ b?/c/"), "Return:return Pattern:/a/ Name:b Unexpected!? Pattern:/c/");
}

#[test]
fn seek_and_saved_modes_keep_the_previous_token_and_morph_drops_it() {
    let mut lex = Slashes::lexer("a /b/");
    lex.next();
    let mut other = Slashes::lexer("/b/");
    other.restore_modes(&lex.save_modes());
    assert_ne!(lex.save_modes(), Default::default());
    assert_eq!(other.next(), Some(Ok(Slashes::Slash)));
    assert_eq!(lex.clone().morph().next(), Some(Ok(Slashes::Pattern)));
    lex.seek(2);
    assert_eq!(lex.next(), Some(Ok(Slashes::Slash)));
}

#[test]
fn the_previous_token_is_what_a_callback_or_a_fallback_yielded() {
    lexer! {
        enum Token {
            #[token("a", |_| Token::B)] A,
            B,
            #[token("!", after(B, Text))] Mark,
            #[lexer(fallback)] Text,
        }
    }
    assert_eq!(show_streamed::<Token>("a!!x!"), "B:a Mark:! Text:!x Mark:!");
}

lexer! {
    #[lexer(extras = u16, skip " ")]
    enum Dialect {
        #[regex("[a-z]+")] Name,
        #[token("async", when = |year| *year >= 2018)] Async,
        #[token("?.", when = is_recent)] Chain,
        #[token("?")] Question,
        #[regex(r"\.[0-9]+")] Number,
    }
}

fn is_recent(year: &u16) -> bool {
    *year >= 2020
}

#[test]
fn a_rule_that_is_guarded_off_leaves_the_others_to_compete() {
    use Dialect::*;
    let tokens = |year| Dialect::lexer_with_extras("async ?.5", year).flatten().collect::<Vec<_>>();
    assert_eq!([2015, 2018, 2020].map(tokens), [vec![Name, Question, Number], vec![Async, Question, Number], vec![Async, Chain]]);
}

#[test]
fn a_stream_heeds_a_guard_that_changes_inside_a_token() {
    let mut feed = Feed::<Dialect>::new();
    for byte in b"async" {
        feed.push(&[*byte]);
        assert!(feed.next_lexeme().unwrap().is_none());
    }
    *feed.extras_mut() = 2018;
    feed.push(b" ");
    assert_eq!(feed.next_lexeme().unwrap().unwrap().token, Ok(Dialect::Async));
}

#[test]
fn an_own_rule_beats_an_inherited_one_and_then_one_with_conditions_wins() {
    lexer! {
        #[lexer(modes(Grandchild: Child, Child: Initial, Other))]
        enum Token {
            #[token("a")] Plain,
            #[regex("a", after(Plain))] Conditional,
            #[regex("a", mode(Child))] Own,
            #[token("b")] Early,
            #[token("b", mode(Initial, Child))] Late,
            #[token("(", push(Child))] #[token("[", push(Grandchild))] #[token("<", switch(Child), push(Other))] Open,
            #[token(")", mode(_), pop())] Close,
            #[lexer(fallback)] Text,
            #[lexer(fallback(mode(Grandchild)))] Deep,
        }
    }
    assert_eq!(show_streamed::<Token>("aab(ab?[a?))"), "Plain:a Conditional:a Early:b Open:( Own:a Late:b Text:? Open:[ Own:a Deep:? Close:) Close:)");
    assert_eq!(show_streamed::<Token>("<)a"), "Open:< Close:) Own:a");
}

#[test]
fn tokens_are_inserted_before_a_match_and_at_the_end() {
    lexer! {
        #[lexer(extras = u8, modes(Inner), skip(" ", mode(_)))]
        enum Token {
            #[regex("[0-9]", |lex| lex.extras = lex.slice().parse().unwrap())] Count,
            #[lexer(insert(when = |left| *left > 0, callback = |lex| lex.extras -= 1))] Tick,
            #[token("a")] Letter,
            #[lexer(trivia, insert(after(Letter)))] Echo,
            #[token("(", push(Inner))] Open,
            #[lexer(end(mode(Inner)))] Unfinished,
            #[lexer(end(mode(_)))] Last,
            #[lexer(end)] End,
        }
    }
    assert_eq!(show_streamed::<Token>("2 a  1"), "Count:2 Tick: Tick: Letter:a Echo: Echo: Echo: Count:1 Tick: Last: End:");
    assert_eq!(show_streamed::<Token>("("), "Open:( Unfinished: Last: Unclosed! End:");
    assert_eq!(show::<Token>(""), "Last: End:");

    let mut feed = Feed::<Token>::with_extras(1);
    feed.push("\u{FEFF}a".as_bytes());
    let spans: Vec<_> = std::iter::from_fn(|| Some(feed.next_lexeme().unwrap()?.span())).collect();
    assert_eq!(spans, [3..3, 3..4, 4..4]);

    let (mut lex, mut count) = (Token::lexer(""), 0);
    while lex.next().is_some() && count < 9 {
        (lex, count) = (lex.morph(), count + 1);
    }
    assert_eq!(count, 2);
}

#[test]
fn a_list_starts_as_its_lexer_stands_also_after_edits() {
    let mut lex = Slashes::lexer("a /b/");
    lex.next();
    let mut tokens = Tokens::from_lexer(lex).unwrap();
    tokens.edit("a/b/", 1..2, 0).unwrap();
    assert_eq!((tokens.len(), tokens.get(0), tokens.span(0)), (3, Some(Ok(Slashes::Slash)), 1..2));
    let error = tokens.edit("/b/", 0..1, 0).unwrap_err();
    assert_eq!((error.kind(), tokens.len()), (TokensErrorKind::EditBeforeStart, 3));
    assert!(Tokens::from_lexer(Lexer::<Slashes>::new_partial("a b")).unwrap().len() == 1);
}

#[test]
fn a_failed_conversion_or_callback_is_a_broken_token() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[regex("[0-9]+")] Int(u8),
            #[token("!", |_| false)] Never,
            #[token("-", after(Int, invalid(Int), invalid(Never)))] Minus,
            #[token("-")] Sign,
        }
    }
    assert_eq!(crate::support::show::<Token>("300 - - ! -"), "Rejected!300 Minus:- Sign:- Rejected!! Minus:-");
}

#[test]
fn rules_with_one_pattern_are_told_apart_by_their_conditions() {
    lexer! {
        #[lexer(skip " ", modes(Head: Initial))]
        enum Twins {
            #[regex("[a-z]+")] Name,
            #[regex("[a-z]+", after(Dot), priority = 9)] Property,
            #[regex("[a-z]+", mode(Head), priority = 3)] Bound,
            #[token("if", ignore(case))] If,
            #[token("self", priority = 10)] This,
            #[token("of", after(Bound))] Of,
            #[token(".")] Dot,
            #[token("(")] #[token("(", after(If), push(Head))] Open,
            #[token(")")] #[token(")", mode(Head), pop())] Close,
        }
    }
    let text = "a.if(of).self if(b of of.of) c.d";
    let expected = "Name Dot Property Open Name Close Dot This If Open Bound Of Bound Dot Property Close Name Dot Property";
    for padding in ["", "                    "] {
        let shown = crate::support::show_streamed::<Twins>([text, padding].concat().leak());
        assert_eq!(Vec::from_iter(shown.split(' ').filter_map(|it| it.split(':').next())).join(" "), expected);
    }
}
