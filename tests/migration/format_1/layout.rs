//! Grammars that together use every option of layout, and heredocs.

use maxmunch::Lexer;

/// Logical lines without blocks, one of which a `;` may end.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip "[ \t]+", skip r"#[^\r\n]*", skip r"\\\n", brackets((Open, Close)))]
pub enum Lines {
    #[regex(r"\r\n?|\n")]
    #[token(";")]
    #[lexer(newline)]
    Newline,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[a-zé]+")]
    Name,
}

/// Blocks, two pairs of brackets, sets, heredocs and diagnostics.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(kinds, diagnostics, skip "[ \t]+", skip r"#[^\r\n]*", skip r"\\\n")]
#[lexer(brackets((Open, Close), (OpenList, CloseList)))]
#[lexer(sets(operand = [Name, Number, Close, CloseList]))]
pub enum Blocks<'s> {
    #[regex(r"\r\n?|\n")]
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenList,
    #[token("]")]
    CloseList,
    #[token("if")]
    If,
    #[token(":")]
    Colon,
    #[token("/")]
    Slash,
    #[regex("/[a-z]+/", not_after(operand))]
    Pattern,
    #[regex("[a-zé]+")]
    Name(&'s str),
    #[regex("[0-9]+")]
    #[lexer(invalid("[0-9][0-9a-z]*"))]
    Number(u8),
    #[regex("<<(?<tag>[A-Z]+)", closed_by_line = "{tag}")]
    Heredoc { content: &'s str },
    #[regex("<<~(?<tag>[A-Z]+)", closed_by_line = "{tag}", indented)]
    IndentedHeredoc { tag: &'s str, content: &'s str },
    #[lexer(end)]
    End,
}

/// Blocks with a size of tab, in which no text is skipped, on the table back end.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(codegen = table, brackets((Open, Close)), sets(operand = [Name, Close]))]
pub enum Lossless {
    #[regex(r"\r\n?|\n")]
    #[lexer(newline(otherwise = Break))]
    Newline,
    #[lexer(trivia)]
    Break,
    #[lexer(indent(tab = 4))]
    Indent,
    #[lexer(dedent)]
    Dedent,
    #[regex("[ \t]+")]
    #[lexer(trivia)]
    Blank,
    #[regex(r"#[^\r\n]*")]
    #[lexer(trivia)]
    Comment,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("-", after(operand))]
    Minus,
    #[token("-")]
    Negate,
    #[regex("[a-zé]+")]
    Name,
}
