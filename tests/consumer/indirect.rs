//! A program that depends on logos, in a workspace that patches ours in.

use logos::Logos;

#[derive(Logos)]
enum Token {
    #[regex("[a-z]+")]
    Word,
}

fn main() {
    let mut lex = Token::lexer("\nab");
    assert!(matches!(lex.nth(1), Some(Ok(Token::Word))));
    // logos has no such method.
    assert_eq!(lex.location().line, 2);
}
