//! `morph` into a lexer for strings and back.

use super::digest;

include!(concat!(env!("OUT_DIR"), "/strings.rs"));

pub fn run(text: &str) -> u64 {
    let (mut lexer, mut sum) = (Token::lexer(text), 0);
    while let Some(token) = lexer.next() {
        sum = digest(sum, token.ok().map(|token| token as u64), lexer.span());
        if token == Ok(Token::Quote) {
            let mut inside = lexer.morph::<Inside>();
            while let Some(Ok(piece @ (Inside::Text | Inside::Escape))) = inside.next() {
                sum = digest(sum, Some(piece as u64), inside.span());
            }
            lexer = inside.morph();
        }
    }
    sum
}
