use maxmunch::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+")] Number(Vec<u8>),
    #[token("(")] Pair(u8, u8),
    #[token("{")] Named { depth: u8 },
}

fn main() {}
