//! Prose in any script.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
pub enum Token {
    #[regex(r"\p{L}[\p{L}\p{M}]*")]
    Word,
    #[regex(r"\p{Nd}+")]
    Number,
    #[regex(r"[\p{P}\p{S}]")]
    Punctuation,
}
