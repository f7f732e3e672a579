#[derive(maxmunch::Lexer)]
#[lexer(diagnostics, modes(Text), skip r"[ \t\r\n]+")]
enum Token {
    #[token("\"", push(Text))]
    #[token("\"", mode(Text), pop())]
    Quote,
    #[regex(r#"[^"{]+"#, mode(Text))]
    Content,
    #[token("{", mode(Text), push(Initial))]
    Open,
    #[token("}", pop())]
    Close,
    #[regex("[a-z]+")] Name,
    #[token("+")] Plus,
}
