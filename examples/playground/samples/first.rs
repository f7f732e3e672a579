#[derive(maxmunch::Lexer)]
#[lexer(diagnostics, skip r"[ \t\r\n]+", skip "//.*")]
enum Token {
    #[token("let")] Let,
    #[token("if")] If,
    #[regex("[a-z_][a-z0-9_]*")] Name,
    #[regex("[0-9]+")]
    #[lexer(invalid("[0-9][0-9a-z_]*"))]
    Number,
    #[regex(r#""[^"\n]*""#)] String,
    #[token("=")] Assign,
    #[token("==")] Equals,
    #[token(";")] Semicolon,
}
