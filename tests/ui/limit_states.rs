use maxmunch::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")] Name,
    #[regex("[ab]*a[ab]{20}")] Explosive,
}

#[derive(Lexer)]
#[lexer(max_states = 5)]
enum Modest {
    #[token("abcdefgh")] Long,
}

fn main() {}
