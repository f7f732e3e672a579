//! JSON in two enums: one for the inside of a string, and one for the rest.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token {
    #[token("\"")] Quote,
    #[regex(r"-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,
    #[regex(r"[\[{]")] Open,
    #[regex(r"[\]}]")] Close,
    #[token(":")] Colon,
    #[token(",")] Comma,
}

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
pub enum Inside {
    #[regex(r#"[^"\\]+"#)] Text,
    #[regex(r"\\([!-t]|u[0-9A-Fa-f]{4})")] Escape,
    #[token("\"")] Quote,
}
