use maxmunch::Lexer;

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
#[logos(skip " ", extras = u8)]
#[token("a")]
enum Token<'s> {
    #[token("b", |lex| lex.extras += 1)] B,
    #[lexer(skip "c")] C,
    D(#[regex("d")] &'s str),
}

fn main() {
    let _ = NotAnEnum::lexer("");
}
