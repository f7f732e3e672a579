use logos::Logos;

#[derive(Logos)]
#[logos(source = "text", subpattern stop = ";")]
enum Token {
    #[error]
    #[regex(" +", logos::skip)]
    Error,
    #[regex("[^(?&stop)]")]
    Rest,
    #[token("(", push(Inner))]
    Open,
}

fn main() {}
