//! Text with commands in it. A word is a wide negated class, and white space is `\s`.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
pub enum Token {
    #[regex(r"\s+")] Space,
    #[regex(r#"[^\s"$%(),=\[\]\\{}|]+"#)] Word,
    #[regex(r"[a-z]+://[^\s{}]+")] Link,
    #[token("\\", command)] Command,
    #[regex(r"[(\[{]")] Open,
    #[regex(r"[)\]}]")] Close,
    #[regex(r#"["$%,=|]"#)] Mark,
}

/// It moves on a character at a time, as many callbacks do.
fn command(lex: &mut Lexer<Token>) {
    for letter in lex.remainder().chars().take_while(|letter| letter.is_alphabetic()) {
        lex.bump(letter.len_utf8());
    }
}
