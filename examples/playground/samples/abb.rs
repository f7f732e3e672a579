// The textbook's pattern: see its followpos and its four states in the tabs.
#[derive(maxmunch::Lexer)]
enum Token {
    #[regex("(a|b)*abb")]
    Match,
}
