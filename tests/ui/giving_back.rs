use std::cell::Cell;

use maxmunch::{Lexer, Parser};

#[derive(Lexer, Clone, Copy)]
#[lexer(kinds, extras = Vec<String>)]
enum Owning {
    #[regex("[0-9]+", |_| ())]
    Number,
}

#[derive(Lexer)]
#[lexer(extras = &'s Cell<u8>)]
enum Sharing {
    #[regex("[0-9]+", |_| ())]
    Number,
}

#[derive(Lexer)]
#[lexer(skip " ", extras = Vec<String>)]
enum Filtering {
    #[token("\n")] #[lexer(newline)] Line,
    #[lexer(indent)] Indent,
    #[lexer(dedent)] Dedent,
    #[token("#", |_| maxmunch::Filter::<()>::Skip)] Filtered,
}

fn main() {
    Filtering::lexer("#").next();
    Parser::new(Owning::lexer("1")).lexer_mut();
    Sharing::lexer_with_extras("1", &Cell::new(0)).cursor().lexer_mut();
}
