//! JSON whose tokens carry slices and parsed numbers.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(error = (), skip r"[ \t\r\n]+")]
pub enum Token<'s> {
    #[regex(r#""([^"\\]|\\[!-~])*""#)]
    Text(&'s str),
    #[regex("-?[0-9]+", |lex| lex.slice().parse::<i64>().ok())]
    Integer(i64),
    #[regex(r"-?[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?", |lex| lex.slice().parse::<f64>().ok())]
    Real(f64),
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Truth(bool),
    #[token("null")]
    Null,
    #[regex(r"[\[{]")]
    Open,
    #[regex(r"[\]}]")]
    Close,
    #[regex("[:,]")]
    Separator,
}
