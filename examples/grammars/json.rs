//! The tokens of JSON.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(diagnostics, kinds, skip r"[ \t\r\n]+")]
#[lexer(invalid(
    "[A-Za-z_][A-Za-z0-9_]*",
    message = "a word other than `true`, `false` and `null` needs quotes"
))]
pub enum Token {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    #[lexer(invalid("[-+.0-9][-+.0-9A-Za-z_]*"))]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    #[lexer(invalid(r#""([^"\\\r\n]|\\[^\r\n])*["\\]?"#))]
    String,
}
