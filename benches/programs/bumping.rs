//! A callback that scans each string itself, and calls `bump` for each character.

use super::digest;

include!(concat!(env!("OUT_DIR"), "/bumping.rs"));

pub fn run(text: &str) -> u64 {
    let items = Token::lexer(text).spanned();
    items.fold(0, |sum, (token, span)| digest(sum, token.ok().map(|token| token as u64), span))
}
