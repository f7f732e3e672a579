//! A program with two versions of `grammar.rs`. Nothing but each macro tells which kind is meant.

fn main() {
    assert_eq!(old::T![;] as u8, old::Token::Semicolon as u8);
    assert_eq!(new::T![;] as u8, new::Token::Semicolon as u8);
}
