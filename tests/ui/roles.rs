use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(modes(A))]
enum Fallbacks {
    #[token("a", mode(_))] Letter,
    #[lexer(fallback(mode(_)))] First,
    #[lexer(fallback(mode(A)))] Second,
}

#[derive(Lexer)]
enum Fields {
    #[lexer(fallback)] Text(u8, u8),
    #[lexer(end)] End(u8),
    #[lexer(end)] Eof,
    #[token("a")] #[lexer(name = "an a")] Letter,
    #[token("b")] #[lexer(skip " ")] Other,
}

#[derive(Lexer)]
#[lexer(modes(Inside), more("'", push(Inside)), more(".", mode(Inside)))]
enum Endless {
    #[token("a")] Letter,
}

#[derive(Lexer)]
enum Behind {
    #[token("a", preceded_by = "bc")] Long,
    #[token("b", preceded_by = "x", not_preceded_by = "x")] Never,
}

fn main() {}
