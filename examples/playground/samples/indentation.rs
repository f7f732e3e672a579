#[derive(maxmunch::Lexer)]
#[lexer(diagnostics, skip r"\s+", skip "#.*", brackets((Open, Close)))]
enum Token {
    #[regex(r"\r?\n")] #[lexer(newline)] Newline,
    #[lexer(indent)] Indent,
    #[lexer(dedent)] Dedent,
    #[token("while")] While,
    #[token("if")] If,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[regex("[a-z_]+")] Name,
}
