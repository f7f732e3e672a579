//! Inputs on which a quadratic lexer would not finish, and a recursive one would overflow its stack.

use maxmunch::{Feed, Stream, Streamable};

use crate::support::{HUGE, on_small_stack, pieces};

lexer!(enum Pairs { #[token("ab")] Pair, #[regex("(ab)*c")] Closed });

lexer! {
    #[lexer(skip " ", skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
    enum C { #[token("/")] Slash, #[token("*")] Star, #[regex(r#""([^"\\]|\\.)*""#)] Text }
}

fn streamed<T: Streamable<Extras = ()>>(text: &str) -> usize {
    let (mut stream, mut count) = (Stream::<T, _>::new(pieces(text.as_bytes(), 4_000)), 0);
    while let Some(lexeme) = stream.next_lexeme().unwrap() {
        count += usize::from(lexeme.token.is_ok());
    }
    count
}

#[test]
fn pairs_that_never_close() {
    assert_eq!(Pairs::lexer(&"ab".repeat(HUGE / 2)).flatten().count(), HUGE / 2);
}

#[test]
fn pairs_that_never_close_in_a_stream() {
    assert_eq!(streamed::<Pairs>(&"ab".repeat(HUGE / 2)), HUGE / 2);
}

#[test]
fn comments_that_never_close() {
    assert_eq!(C::lexer(&"/* ".repeat(HUGE / 3)).flatten().count(), HUGE / 3 * 2);
}

#[test]
fn comments_that_never_close_in_a_stream() {
    assert_eq!(streamed::<C>(&"/* ".repeat(HUGE / 3)), HUGE / 3 * 2);
}

#[test]
fn skips_that_roll_back_in_alternating_modes() {
    lexer! {
        #[lexer(modes(Other), skip("a", switch(Other)), skip("b", mode(Other), switch(Initial)))]
        enum Token { #[regex("(ab)+c")] Even, #[regex("(ba)+d", mode(Other))] Odd, #[token(";")] End }
    }
    assert_eq!(Token::lexer(&("ab".repeat(HUGE / 2) + ";")).collect::<Vec<_>>(), [Ok(Token::End)]);
}

#[test]
fn a_huge_token_arrives_one_byte_at_a_time() {
    let mut feed = Feed::<C>::new();
    for byte in [b'"'].into_iter().chain(std::iter::repeat_n(b'x', HUGE)) {
        feed.push(&[byte]);
        assert!(feed.next_lexeme().unwrap().is_none());
    }
    feed.push(b"\"");
    assert_eq!(feed.next_lexeme().unwrap().unwrap().span(), 0..HUGE + 2);
}

#[test]
fn a_huge_token_and_a_million_skips_fit_a_small_stack() {
    on_small_stack(|| {
        let text = format!("\"{}\"{}/**/*", r"a\n".repeat(HUGE / 3), " ".repeat(HUGE));
        assert_eq!(C::lexer(&text).collect::<Vec<_>>(), [Ok(C::Text), Ok(C::Star)]);
        lexer!(enum Called { #[token("x", |_| maxmunch::Filter::<()>::Skip)] Skipped });
        assert_eq!(Called::lexer(&"x".repeat(HUGE)).next(), None);
    });
}
