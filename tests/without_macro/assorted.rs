//! The forms that a file can have, and the options that the example grammars lack.

use maxmunch::{HasKind, Lexer as Derive};

/// This has a macro for its kinds, groups, closers and a fallback.
#[derive(Clone, Debug, Derive, PartialEq)]
#[lexer(kinds(macro = T), display, modes(Text), max_depth = 2, skip " +")]
#[lexer(more("<", push(Text)), skip(r"\(\*", closed_by = "*)", nested))]
pub enum Token<'s> {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    #[regex("[0-9]+", followed_by = "[0-9]*!+")]
    Name(&'s str),
    #[regex(r"(?<whole>[0-9])\.(?<part>[0-9])")]
    Number { whole: u8, part: u8 },
    #[regex(r"\b(?<marks>_+)#", closed_by = "#{marks}")]
    Raw { content: &'s str },
    #[regex("(?m)^#", not_followed_by = "[a-z]")]
    #[token("é", preceded_by = "[a-z]")]
    Mark,
    #[token("<", mode(Text), push(Text))]
    #[token(">", mode(_), pop())]
    Angle,
    #[lexer(fallback(mode(Text)))]
    Content,
    #[lexer(insert(after(Mark)), end(after(Name)))]
    Semicolon,
    #[lexer(end)]
    End,
}

pub fn is_if(token: &Token) -> bool {
    matches!(token.kind(), T![if])
}

#[rustfmt::skip]
#[derive(maxmunch::Lexer, Debug, PartialEq)]
#[lexer(diagnostics, skip r" +|\\\n", brackets((Open, Close)), sets(operand = [Word, invalid(Quoted)]))]
pub enum Indented {
    #[regex(r"\r?\n|:")] #[lexer(newline(otherwise = Break))] Line,
    Break,
    #[lexer(indent)] In,
    #[lexer(dedent)] Out,
    #[regex("#[^\n]*")] #[lexer(trivia)] Comment,
    #[token("{")] Open,
    #[regex(r"[})*]")] Close,
    #[regex(r"\w+")] Word,
    #[regex("'[a-z]*'")] #[lexer(invalid("'[a-z]*"))] Quoted,
    #[token("/", after(operand))] Divide,
    #[regex("<(?<tag>[a-z])", closed_by_line = "{tag}", indented)] Heredoc,
}

pub mod moved {
    use logos::Logos;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false, extras = [u8; if cfg!(unix) { 1 } else { 2 }])]
    pub enum Token {
        #[regex("[a-z]+", |lex| lex.slice().len())]
        Word(usize),
        #[regex(r"(?u)\b\w", priority = 1)]
        Letter,
        #[token(" ", logos::skip)]
        Blank,
    }

    #[cfg(any())]
    #[derive(Logos)]
    enum Absent {
        #[token("a")]
        A,
    }
}
