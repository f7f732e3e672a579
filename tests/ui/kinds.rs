use maxmunch::{Lexer, Parser};

#[derive(Lexer)]
#[lexer(kinds(macro = T))]
enum Token {
    #[token("+")] Plus,
    #[regex("[0-9]+")] Int(u8),
}

#[derive(Lexer, Clone, Copy)]
#[lexer(kinds(nme = K, set = A, set = B, macro = "T"))]
enum Options {
    #[token("a")] A,
}

fn main() {
    let _ = T![-];
    Parser::new(Token::lexer("")).eat(Token::Int(1));
}
