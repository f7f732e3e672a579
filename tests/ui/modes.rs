use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(modes(Text, Text, Initial, Comment), max_depth = 100_000)]
enum Token {
    #[token("a", push(Txet))] A,
    #[token("b", mode(Somewhere, Text, Text))] B,
    #[token("c", push(Text), pop())] C,
    #[token("d", pop(Text))] D,
    #[token("e", psuh(Text))] E,
}

#[derive(Lexer)]
#[lexer(modes(Used, Unused))]
enum Idle {
    #[token("a", mode(Used))] A,
}

#[derive(Lexer)]
#[lexer(max_depth = 3)]
enum Modeless {
    #[token("a", push(Text))] A,
    #[token("b", pop())] B,
    #[token("c", switch(Initial))] C,
}

fn main() {
    assert_eq!(Token::lexer("").mode(), TokenMode::Comment);
}
