use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(include = "missing.lex", include = ".")]
enum Unread {
    #[regex(concat!("a", LETTER))] Constant,
}

fn main() {}
