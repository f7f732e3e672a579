use maxmunch::Lexer;

#[derive(Debug)]
struct Mistake;

fn length(lex: &mut Lexer<Token>) -> usize {
    lex.slice().len()
}

#[derive(Lexer)]
#[lexer(skip(" ", |_| 1_u8))]
enum Token {
    #[token("a", |lex| lex.slice().to_owned())] Number(u64),
    #[token("b", length)] Plain,
    #[token("c", |_| (1_u8, 2_u8))] Pair(u8, u8),
    #[regex("(")] AlsoReported,
}

#[derive(Lexer)]
#[lexer(error = Mistake)]
enum NoDefault {
    #[token("a", |lex| lex.slice().parse::<u8>())] NoConversion(u8),
}

#[derive(Lexer)]
#[lexer(error(Mistake, |_| "text"))]
enum WrongError {
    #[token("a")] A,
}

fn main() {}
