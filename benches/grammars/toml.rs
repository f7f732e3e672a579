//! TOML, where keys, numbers and dates start alike.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t]+", subpattern digits = "[0-9][0-9_]*")]
#[lexer(subpattern date = "[0-9]{4}-[0-9]{2}-[0-9]{2}")]
#[lexer(subpattern time = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?")]
pub enum Token {
    #[regex(r"\r?\n")] Newline,
    #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
    #[regex("[A-Za-z0-9_-]+", priority = 1)] Key,
    #[regex("[+-]?(?&digits)|0x[0-9A-Fa-f_]+|0o[0-7_]+|0b[01_]+", priority = 4)] Integer,
    #[regex(r"[+-]?((?&digits)(\.(?&digits))?([eE][+-]?(?&digits))?|inf|nan)", priority = 3)] Float,
    #[regex("true|false")] Truth,
    #[regex("(?&date)")] Date,
    #[regex("(?&time)")] Time,
    #[regex("(?&date)[Tt ](?&time)([Zz]|[+-][0-9]{2}:[0-9]{2})?")] DateTime,
    #[regex(r#""([^"\\\n]|\\[!-~])*""#)]
    #[regex(r#""""("{0,2}([^"\\]|\\[\x00-\x7F]))*""""#)] String,
    #[regex(r"'[^'\n]*'")]
    #[regex("'''('{0,2}[^'])*'''")] Literal,
    #[token("=")] Assign,
    #[token(".")] Dot,
    #[token(",")] Comma,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
}
