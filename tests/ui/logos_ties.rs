#![deny(unfulfilled_lint_expectations)]

use logos::Logos;

#[derive(Logos)]
enum Token {
    #[regex("[a-z][a-z0-9]*")]
    Name,
    #[regex("r[0-9]*")]
    Register,
    // Neither of these ties changes a token.
    #[token("x")]
    Cross,
    #[regex("[0-7]+")]
    #[regex("[0-9]+")]
    Number,
}

#[derive(Logos)]
enum Written {
    #[regex("[0-9]+(/[0-9]+)?")]
    Ratio,
    #[regex("[0-9]+", priority = 2)]
    Integer,
}

fn main() {}
