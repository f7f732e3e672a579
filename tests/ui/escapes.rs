use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(explain)]
enum Token {
    #[regex(r"[\200-\377]")] High,
    #[regex(r"\033\[")] Escape,
    #[regex(r"[\1-\7]")] Control,
    #[regex(r"(a)\1")] Twice,
    #[token("explain")] EXPLAIN,
}

fn main() {}
