use maxmunch::Lexer;

#[derive(Lexer)]
enum Several<'a, 'b> {
    #[token("a")] A(&'a str),
    B(&'b str),
}

#[derive(Lexer)]
#[lexer(lifetime = 'input, type U = u8)]
enum Unknown<'s> {
    #[token("a")] A(&'s str),
}

#[derive(Lexer)]
#[lexer(extras = Vec<&'s str>)]
enum Hoarding {
    #[token("a")] A,
}

fn stream<T: maxmunch::Streamable>() {}

fn lex<'s, T: maxmunch::Lex<'s>>() {}

fn main() {
    stream::<Hoarding>();
    lex::<u8>();
}
