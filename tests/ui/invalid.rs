use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(invalid(""), invalid("!", message = ""), skip("#", message = "no comments"), diagnostics = true)]
enum Rules {
    #[regex("[0-9]+")]
    #[lexer(invalid("[0-9]{2}"))]
    Hidden,
    #[lexer(invalid("'"))]
    WithoutRule,
}

#[derive(Debug, Default)]
struct Own;

#[derive(Lexer)]
#[lexer(diagnostics, error(Own, |_| Own))]
enum TwoMakers {
    #[token("a")] A,
}

#[derive(Lexer)]
#[lexer(diagnostics, error = Own)]
enum NoConversion {
    #[token("a")] A,
}

#[derive(Lexer)]
#[lexer(error = Own, invalid("b", |_| 5_u8))]
enum WrongCallback {
    #[token("a")] A,
}

#[derive(Lexer)]
#[lexer(error = maxmunch::Diagnostic)]
enum WithoutOption {
    #[token("a")] A,
}

fn main() {}
