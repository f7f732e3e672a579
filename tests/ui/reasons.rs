use maxmunch::Lexer;

fn owned(text: &str) -> Result<u8, String> {
    Err(text.into())
}

#[derive(Lexer)]
#[lexer(diagnostics, skip("~", |_| Err::<(), _>(7)))]
enum Told {
    #[regex("[a-z]+", |lex| Err::<(), _>(format!("no {}", lex.slice())))]
    Word,
    #[regex("[0-9]+")]
    Byte(#[lexer(with = owned)] u8),
}

#[derive(Lexer)]
#[lexer(diagnostics)]
enum Borrowed {
    #[regex("[a-z]+", |lex| Err::<(), _>(lex.slice()))]
    Word,
}

#[derive(Debug, Default)]
struct Mistake;

#[derive(Lexer)]
#[lexer(error = Mistake)]
enum Own {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Byte(u8),
}

fn main() {}
