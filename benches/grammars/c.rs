//! The tokens of C, as its preprocessor sees them.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n\x0B\x0C]+", skip r"\\(\r\n?|\n)")]
#[lexer(skip(r"//[^\r\n]*", allow_greedy = true))]
#[lexer(skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
#[lexer(subpattern escape = r"\\(\r\n|[\x00-\x7F])")]
pub enum Token {
    #[regex("[A-Za-z_$][A-Za-z0-9_$]*")] Name,
    #[regex(r"\.?[0-9]([0-9A-Za-z_.]|[eEpP][+-])*")] Number,
    #[regex(r#"(u8|[uUL])?"([^"\\\r\n]|(?&escape))*""#)] String,
    #[regex(r"(u8|[uUL])?'([^'\\\r\n]|(?&escape))+'")] Character,

    // WORDS c_words.txt
}
