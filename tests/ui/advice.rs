use maxmunch::Lexer;

const DIGIT: &str = "[0-9]";

#[derive(Lexer)]
#[lexer(subpattern digit = DIGIT)]
enum Token {
    #[regex("||")] Or,
}

fn main() {}
