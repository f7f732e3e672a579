use maxmunch::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", priority = 10)] Name,
    #[token("if")] If,
    #[token("+")] Plus,
    #[token("+")] Twin,
    #[regex(r"1\b2")] Impossible,
    #[regex("(")] AlsoReported,
}

#[derive(Lexer)]
#[lexer(priority = order, utf8 = false, skip "(?-u).")]
enum Ordered {
    #[token(b"\xFF")] Late,
    #[regex("[a-z]{2,}")] Name,
    #[token("if")] If,
}

fn main() {}
