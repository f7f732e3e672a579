use maxmunch::Lexer;

#[derive(Lexer)]
#[lexer(subpattern stop = ";|,,")]
enum Patterns {
    #[regex("[^(?&stop)]+")] InClass,
    #[regex("[a-z&&[^x(?&stop)]]")] InNestedClass,
    #[regex("c(?!de)")] LongLookAhead,
    #[regex("c(?![)d])")] ShortLookAhead,
    #[regex(r"\z")] End,
    #[regex(r"a|\b")] Either,
}

#[derive(Lexer)]
enum Context {
    #[regex("[a-z]+", followed_by = r"\(", priority = 9)] Call,
    #[token("f(")] Hidden,
}

#[derive(Lexer)]
enum CatchAll {
    #[regex("[a-z]")] Letter,
    #[regex("[^a-z]")] Other,
    #[regex(".", priority = 0)] Error,
}

fn main() {}
