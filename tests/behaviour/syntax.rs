//! Ordinary Rust and ordinary patterns in attributes, and lexers in futures.

#![allow(clippy::type_complexity, clippy::bad_bit_mask, reason = "odd syntax is the topic")]

use std::future::ready;

use maxmunch::{Error, ErrorKind, Feed, Stream};

use crate::support::show;

#[test]
fn extras_may_name_the_enum_itself() {
    lexer! {
        #[lexer(extras = Option<Self>)]
        enum Token<'s> { #[regex("[a-z]", |lex| { lex.extras = Some(Token::Letter(lex.slice())); "" })] Letter(&'s str) }
    }
    let mut lexer = Token::lexer("a");
    assert_eq!((lexer.next(), lexer.extras), (Some(Ok(Token::Letter(""))), Some(Token::Letter("a"))));
}

#[test]
fn extras_may_bind_lifetimes_of_their_own() {
    macro_rules! same {
        ($ty:ty) => { $ty };
    }
    lexer! {
        #[lexer(extras = (Box<dyn for<'a> Fn(&'a str) -> bool>, for<'s> fn(&'s str) -> &'s str, fn(&'_ str) -> &str))]
        enum Token { #[regex("[a-z]", |lex| (lex.extras.0)((lex.extras.1)((lex.extras.2)(lex.slice()))))] Letter }
    }
    let mut stream = Stream::<Token, _>::with_extras(&b"ab"[..], (Box::new(|it| it == "a"), str::trim, str::trim));
    assert!(stream.next_lexeme().unwrap().unwrap().token.is_ok());
    assert!(stream.next_lexeme().unwrap().unwrap().token.is_err());
    lexer!(#[lexer(extras = same!(&'input str))] enum Kept { #[token("a", |lex| lex.extras = lex.slice())] A });
    let mut lexer = Kept::lexer("a");
    assert_eq!((lexer.next(), lexer.extras), (Some(Ok(Kept::A)), "a"));
}

#[test]
fn an_option_after_any_closure_counts() {
    lexer! {
        #[lexer(extras = u32)]
        enum Token { #[regex("[ac]")] Plain, #[regex("[ab]", |lex| lex.extras as u8 & 1 < 2, priority = 3)] Raised }
    }
    assert_eq!(show::<Token>("ab"), "Raised:a Raised:b");
}

#[test]
fn the_built_in_error_may_have_any_name() {
    type Alias = Error;
    lexer!(#[lexer(error = Error)] enum Imported { #[regex("[0-9]+")] Byte(u8) });
    lexer!(#[lexer(error = Alias)] enum Aliased { #[token("a", |_| false)] A });
    assert_eq!(show::<Imported>("256?"), "Rejected!256 Unexpected!?");
    assert_eq!(Aliased::lexer("a").next().unwrap().unwrap_err().kind(), ErrorKind::Rejected);
}

#[test]
fn a_subpattern_may_be_named_like_a_keyword_and_a_class_may_hold_its_marks() {
    lexer! {
        #[lexer(subpattern r#type = "[A-Z]")]
        enum Token { #[regex("(?&type)(?&r#type)")] Type, #[regex(r"[(?&)]|[\(?&x)]")] Mark }
    }
    assert_eq!(show::<Token>("AB&x"), "Type:AB Mark:& Mark:x");
}

#[test]
fn all_that_borrows_can_be_held_across_an_await() {
    lexer! {
        #[lexer(modes(In))]
        enum Token<'s> { #[regex("[a-z]", mode(Initial, In))] Letter(&'s str) }
    }
    async fn count(text: String) -> usize {
        let mut feed = Feed::<Token>::new();
        feed.push(text.as_bytes());
        let (lexer, lexeme) = (Token::lexer(&text), feed.next_lexeme());
        let (cursor, spanned) = (lexer.clone().cursor(), lexer.clone().spanned());
        let (checkpoint, triples) = (cursor.checkpoint(), lexer.clone().triples());
        ready(()).await;
        std::hint::black_box(checkpoint);
        lexer.count() + cursor.count() + spanned.count() + triples.count() + lexeme.unwrap().unwrap().slice().len()
    }
    let future: Box<dyn Future<Output = usize> + Send> = Box::new(count("ab".into()));
    let context = &mut std::task::Context::from_waker(std::task::Waker::noop());
    assert_eq!(Box::into_pin(future).as_mut().poll(context), std::task::Poll::Ready(9));
}

#[test]
fn the_length_of_an_array_may_be_any_expression() {
    #[derive(maxmunch::Lexer, Debug, PartialEq)]
    #[lexer(extras = [u8; match 1 { 1 => 2, _ => 3 }])]
    enum Token {
        #[regex("a+", |lex| -> [u8; if true { 2 } else { 3 }] { lex.extras })]
        Pair([u8; { let two = 2; two + size_of::<()>() }]),
    }
    assert_eq!(Token::lexer_with_extras("a", [1, 2]).next(), Some(Ok(Token::Pair([1, 2]))));
}

#[test]
fn enums_share_options_through_a_file() {
    fn count_line<'s, T: maxmunch::Lex<'s, Extras = usize>>(lex: &mut maxmunch::Lexer<'s, T>) {
        lex.extras += 1;
    }
    lexer!(#[lexer(include = "behaviour/shared/words.lex")] enum Code { #[regex("(?&name)")] Name });
    lexer!(#[lexer(include = "behaviour/shared/words.lex")] enum Quoted { #[regex(r"\$(?&name)")] Variable });
    let mut lexer = Code::lexer("ab c\nd");
    assert_eq!((lexer.by_ref().flatten().count(), lexer.extras), (3, 1));
    assert_eq!(Quoted::lexer(" $ab").next(), Some(Ok(Quoted::Variable)));
}

#[test]
fn a_macro_builds_a_pattern_from_parts() {
    macro_rules! numbers {
        ($prefix:literal, $digit:expr, $most:literal) => {
            lexer! {
                #[lexer(skip concat!(" ", "+"))]
                enum Number { #[regex(concat!($prefix, $digit, "{1,", $most, "}"), except = std::concat!($prefix, 0))] Short }
            }
        };
    }
    numbers!("0o", concat!('[', "0-7]"), 2);
    assert_eq!(Vec::from_iter(Number::lexer(" 0o17 0o0").map(|it| it.is_ok())), [true, false]);
}
