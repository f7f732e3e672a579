#[derive(maxmunch::Lexer)]
#[lexer(diagnostics, skip r"[ \t\r\n]+")]
enum Token {
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token("true")] #[token("false")] Bool,
    #[token("null")] Null,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    #[lexer(invalid("[-+.0-9][-+.0-9A-Za-z_]*"))]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    #[lexer(invalid(r#""([^"\\\r\n]|\\[^\r\n])*["\\]?"#))]
    String,
}
