use logos::Logos;

#[derive(Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Amount(u32),
    #[token("kg", ignore(case))]
    Kilograms,
    #[regex("[a-zA-Z]+")]
    Word,
    #[token(",")]
    Comma,
}
