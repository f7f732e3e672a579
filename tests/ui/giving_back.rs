use std::cell::Cell;

use maxmunch::{Lexer, Parser, ParserExt};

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

#[derive(Lexer, Clone, Copy)]
#[lexer(kinds, extras = std::sync::Arc<std::sync::Mutex<u8>>)]
enum Locking {
    #[regex("[0-9]+", |_| ())]
    Number,
}

fn main() {
    Parser::new(Locking::lexer("1")).peek_nth(1);
    Filtering::lexer("#").next();
    Parser::new(Owning::lexer("1")).lexer_mut();
    Sharing::lexer_with_extras("1", &Cell::new(0)).cursor().lexer_mut();
}
