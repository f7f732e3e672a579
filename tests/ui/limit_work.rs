use maxmunch::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("x(a?){20000}")] Dense,
}

#[derive(Lexer)]
enum Context {
    #[regex("x+", followed_by = "[ab]*a[ab]{10}")] LongTail,
}

fn main() {}
