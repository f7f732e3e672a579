//! Python for a lossless tree: white space and comments are tokens.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern prefix = "[rRbBuUfF]{0,2}", subpattern escape = r"\\[\x00-\x7F]")]
pub enum Token {
    #[regex(r"[ \t\x0C]+")] Space,
    #[regex(r"\r?\n")] Newline,
    #[regex(r"\\\r?\n")] Continuation,
    #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex("[0-9][0-9_]*|0[xXoObB][0-9A-Fa-f_]+")] Integer,
    #[regex(r"([0-9][0-9_]*\.[0-9_]*|\.[0-9][0-9_]*)([eE][+-]?[0-9]+)?j?")] Float,
    #[regex(r#"(?&prefix)"([^"\\\n]|(?&escape))*""#)]
    #[regex(r"(?&prefix)'([^'\\\n]|(?&escape))*'")]
    #[regex(r#"(?&prefix)"""("{0,2}([^"\\]|(?&escape)))*""""#)]
    #[regex(r"(?&prefix)'''('{0,2}([^'\\]|(?&escape)))*'''")] String,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    // WORDS python_words.txt
}
