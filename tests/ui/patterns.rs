use maxmunch::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip "[ \t")]
enum Token {
    #[regex("a(b")] Unclosed,
    #[regex(r"世界\p{Nonsense}")] Property,
    #[regex("a(?=b)")] Ahead,
    #[regex("a(?!b)")] NotAhead,
    #[regex("(?<=a)b")] Behind,
    #[regex(r"(a)\1")] BackReference,
    #[regex("[0-9]*")] Empty,
    #[token("")] EmptyToken,
    #[regex(r"(?-u:\xFF)")] NotText,
    #[token(b"\xFF")] NotTextToken,
    #[token("x", followed_by = "y)")] BadTail,
    #[token("z", not_followed_by = "ab")] NotAClass,
    #[regex("+a")] NothingToRepeat,
    #[regex("a{")] Brace,
    #[regex("[z-a]")] Range,
    #[regex(r"\y")] Escape,
    #[regex(br"\pL")] UnicodeInBytes,
}

// None of this adds an error.
fn main() {
    assert_eq!(Token::lexer("a").next(), Some(Ok(Token::Empty)));
    let _ = maxmunch::Stream::<Token, _>::new(std::io::empty());
}
