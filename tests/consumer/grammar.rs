//! A library of which `versions.rs` uses two versions.

#[derive(maxmunch::Lexer, Clone, Copy)]
#[lexer(kinds(macro = T))]
pub enum Token {
    #[token(";")]
    Semicolon,
}
