//! Tokens with fields from callbacks, each passed to a function.

use super::variant;

include!(concat!(env!("OUT_DIR"), "/fields.rs"));

#[inline(never)]
fn weigh(token: Token) -> u64 {
    match token {
        Token::Space(width) => width.into(),
        Token::Name(text) | Token::Comment(text) => text.len() as u64,
        Token::Integer(number) => number,
        Token::String(text) => std::hint::black_box(text).len() as u64,
        other => variant(&other),
    }
}

pub fn run(text: &str) -> u64 {
    let mut lexer = Token::lexer(text);
    // A second caller, as a real program has.
    let mut sum = lexer.next().and_then(Result::ok).map_or(0, weigh);
    for token in lexer {
        sum = sum.wrapping_add(token.map_or(1, weigh));
    }
    sum
}
