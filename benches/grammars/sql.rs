//! SQL. The build script adds a variant for each word of `sql_keywords.txt`, in either case.

use maxmunch::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", skip(r"--[^\n]*", allow_greedy = true))]
pub enum Token {
    // WORDS sql_keywords.txt, ignore(case)
    #[regex("[A-Za-z_][A-Za-z0-9_$]*")] Name,
    #[regex(r#""[^"]*""#)] QuotedName,
    #[regex("'([^']|'')*'")] String,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex(r"\$[0-9]+")] Parameter,
    #[token("<>")] Unequal,
    #[token(",")] Comma,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token(";")] Semicolon,
    #[token(".")] Dot,
    #[token("*")] Star,
    #[token("=")] Assign,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token("!=")] NotEqual,
    #[token("||")] OrOr,
    #[token("::")] PathSeparator,
}
