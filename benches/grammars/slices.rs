//! Python whose names and literals hold their text, by callbacks that only say so.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\x0C]+", skip r"\\\r?\n", skip(r"#[^\r\n]*", allow_greedy = true))]
pub enum Token<'s> {
    #[regex(r"\r?\n")] Newline,
    #[regex("[A-Za-z_][A-Za-z0-9_]*", |lex| lex.slice())] Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice())] Integer(&'s str),
    #[regex(r#""([^"\\\n]|\\[\x00-\x7F])*""#, |lex| lex.slice())]
    #[regex(r"'([^'\\\n]|\\[\x00-\x7F])*'", |lex| lex.slice())]
    #[regex(r#""""("{0,2}([^"\\]|\\[\x00-\x7F]))*""""#, |lex| lex.slice())]
    String(&'s str),
    #[regex(r"[(\[{]")] Open,
    #[regex(r"[)\]}]")] Close,
    // WORDS python_words.txt
}
