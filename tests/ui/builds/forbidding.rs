//! Our warnings stop no build, whatever the crate forbids of the usual lints.

#![forbid(deprecated, unused)]
#![deny(warnings)]

#[derive(maxmunch::Lexer)]
#[lexer(skip " +")]
enum Token {
    #[token("\n")]
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
    #[token("[0-9]+", |lex| lex.slice().len() > 1)]
    Number,
    #[token("#", |_| maxmunch::Filter::Emit(()))]
    Comment,
}

fn main() {
    assert_eq!(Token::lexer("#").count(), 2);
}
