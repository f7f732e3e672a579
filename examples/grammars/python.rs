//! The tokens of Python 3.12, with its layout and nested f-strings. Soft keywords such as `match`
//! are names.

use maxmunch::{FilterResult, Lexer};

// A line starts in `Initial`, and its first token leads to `Code`. Each kind of f-string has a mode
// for its text, in which `{` opens a `Field`.
#[allow(clippy::duplicated_attributes, reason = "several rules name the same mode")]
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(
    extras = Blocks,
    modes(
        Code, Brackets: Code, Field: Brackets, Text, Specification: Text,
        Raw1: Text, Raw2: Text, RawLong1: Text, RawLong2: Text,
        Format1: Raw1, Format2: Raw2, Long1: RawLong1, Long2: RawLong2,
    ),
    subpattern blank = r"[ \t\x0C]",
    subpattern continuation = r"\\(\r\n?|\n)",
    skip("(?&blank)+|(?&continuation)", mode(Initial, Code)),
    subpattern digits = "[0-9](_?[0-9])*",
    subpattern float = r"((?&digits)\.(?&digits)?|\.(?&digits))([eE][+-]?(?&digits))?|(?&digits)[eE][+-]?(?&digits)",
    subpattern prefix = "(?i:[rub]|br|rb)?",
    subpattern escape = r"\\(\r\n|(?s:.))",
    subpattern raw = r"\\(\r\n|[^{}])|\\?(\{\{|\}\})",
    subpattern named = r"(?&raw)|\\N\{[\w -]+\}",
)]
pub enum Token {
    /// The end of a statement.
    #[regex(r"\r\n?|\n", mode(Code), switch(Initial))]
    #[lexer(end(mode(Code), switch(Initial)))]
    Newline,
    /// Any other end of a line.
    #[regex(r"\r\n?|\n", mode(Initial, Brackets))]
    Nl,
    #[regex(r"#[^\r\n]*", mode(Initial, Code))]
    Comment,
    #[regex(r"((?&blank)|(?&continuation))*[^ \t\x0C#\\\r\n]", indentation)]
    Indent,
    #[lexer(insert(mode(Code), when = |blocks| blocks.closing > 0, callback = |lex| lex.extras.closing -= 1))]
    #[lexer(end(when = |blocks| !blocks.widths.is_empty(), callback = |lex| _ = lex.extras.widths.pop()))]
    Dedent,

    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*", mode(Code))]
    Name,
    #[regex("(?&digits)|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+", mode(Code))]
    Integer,
    #[regex("(?&float)", mode(Code))]
    Float,
    #[regex("((?&float)|(?&digits))[jJ]", mode(Code))]
    Imaginary,
    #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape))*'", mode(Code))]
    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))*""#, mode(Code))]
    #[regex(r"(?&prefix)'''('{0,2}([^'\\]|(?&escape)))*'''", mode(Code))]
    #[regex(r#"(?&prefix)"""("{0,2}([^"\\]|(?&escape)))*""""#, mode(Code))]
    String,

    #[regex("[fF]'", mode(Code), push(Format1))]
    #[regex("[fF]\"", mode(Code), push(Format2))]
    #[regex("[fF]'{3}", mode(Code), push(Long1))]
    #[regex("[fF]\"{3}", mode(Code), push(Long2))]
    #[regex("(?i:fr|rf)'", mode(Code), push(Raw1))]
    #[regex("(?i:fr|rf)\"", mode(Code), push(Raw2))]
    #[regex("(?i:fr|rf)'{3}", mode(Code), push(RawLong1))]
    #[regex("(?i:fr|rf)\"{3}", mode(Code), push(RawLong2))]
    FStringStart,
    // A backslash does not hide a brace, so the text may end in one. In a long string it may end in
    // a quote or two.
    #[token("\\", mode(Text))]
    #[regex(r"([^'{}\\\r\n]|(?&raw))+\\?", mode(Raw1))]
    #[regex(r#"([^"{}\\\r\n]|(?&raw))+\\?"#, mode(Raw2))]
    #[regex(r"([^'{}\\\r\n]|(?&named))+\\?", mode(Format1))]
    #[regex(r#"([^"{}\\\r\n]|(?&named))+\\?"#, mode(Format2))]
    #[regex(r"('{0,2}([^'{}\\]|(?&raw)))+\\?", mode(RawLong1))]
    #[regex(r#"("{0,2}([^"{}\\]|(?&raw)))+\\?"#, mode(RawLong2))]
    #[regex(r"('{0,2}([^'{}\\]|(?&named)))+\\?", mode(Long1))]
    #[regex(r#"("{0,2}([^"{}\\]|(?&named)))+\\?"#, mode(Long2))]
    #[regex(r"('{0,2}([^'{}\\]|(?&raw)))*'{1,2}\\?", mode(RawLong1), not_followed_by = "'")]
    #[regex(r#"("{0,2}([^"{}\\]|(?&raw)))*"{1,2}\\?"#, mode(RawLong2), not_followed_by = "\"")]
    #[regex(r"('{0,2}([^'{}\\]|(?&named)))*'{1,2}\\?", mode(Long1), not_followed_by = "'")]
    #[regex(r#"("{0,2}([^"{}\\]|(?&named)))*"{1,2}\\?"#, mode(Long2), not_followed_by = "\"")]
    #[regex(r"([^{}]|\\N\{[\w -]+\})+", mode(Specification))]
    FStringMiddle,
    #[token("'", mode(Raw1), pop())]
    #[token("\"", mode(Raw2), pop())]
    #[token("'''", mode(RawLong1), pop())]
    #[token("\"\"\"", mode(RawLong2), pop())]
    FStringEnd,

    #[token("(", mode(Code), push(Brackets))] OpenParen,
    #[token("[", mode(Code), push(Brackets))] OpenBracket,
    #[token("{", mode(Code), push(Brackets))] #[token("{", mode(Text), push(Field))] OpenBrace,
    #[token(")", mode(Code), pop())] CloseParen,
    #[token("]", mode(Code), pop())] CloseBracket,
    #[token("}", mode(Code, Specification), pop())] CloseBrace,
    #[token(":", mode(Code))]
    #[token(":", mode(Field), switch(Specification))]
    // In `f"{a:=5}"` the `=` aligns.
    #[token(":", followed_by = "=", priority = 4, mode(Field), switch(Specification))]
    Colon,
    #[token(",", mode(Code))] Comma,
    #[token(";", mode(Code))] Semicolon,
    #[token(".", mode(Code))] Dot,
    #[token("...", mode(Code))] Ellipsis,
    #[token("->", mode(Code))] Arrow,
    #[token(":=", mode(Code))] Walrus,
    #[token("!", mode(Code))] Exclamation,
    #[token("~", mode(Code))] Tilde,
    #[token("<", mode(Code))] Less,
    #[token("<=", mode(Code))] LessOrEqual,
    #[token(">", mode(Code))] Greater,
    #[token(">=", mode(Code))] GreaterOrEqual,
    #[token("==", mode(Code))] Equal,
    #[token("!=", mode(Code))] NotEqual,
    #[token("=", mode(Code))] Assign,

    #[token("+", mode(Code))] Plus,
    #[token("+=", mode(Code))] PlusAssign,
    #[token("-", mode(Code))] Minus,
    #[token("-=", mode(Code))] MinusAssign,
    #[token("*", mode(Code))] Star,
    #[token("*=", mode(Code))] StarAssign,
    #[token("/", mode(Code))] Slash,
    #[token("/=", mode(Code))] SlashAssign,
    #[token("//", mode(Code))] DoubleSlash,
    #[token("//=", mode(Code))] DoubleSlashAssign,
    #[token("%", mode(Code))] Percent,
    #[token("%=", mode(Code))] PercentAssign,
    #[token("**", mode(Code))] Power,
    #[token("**=", mode(Code))] PowerAssign,
    #[token("@", mode(Code))] At,
    #[token("@=", mode(Code))] AtAssign,
    #[token("<<", mode(Code))] ShiftLeft,
    #[token("<<=", mode(Code))] ShiftLeftAssign,
    #[token(">>", mode(Code))] ShiftRight,
    #[token(">>=", mode(Code))] ShiftRightAssign,
    #[token("&", mode(Code))] BitAnd,
    #[token("&=", mode(Code))] BitAndAssign,
    #[token("|", mode(Code))] BitOr,
    #[token("|=", mode(Code))] BitOrAssign,
    #[token("^", mode(Code))] BitXor,
    #[token("^=", mode(Code))] BitXorAssign,

    #[token("False", mode(Code))] False,
    #[token("None", mode(Code))] None,
    #[token("True", mode(Code))] True,
    #[token("and", mode(Code))] And,
    #[token("as", mode(Code))] As,
    #[token("assert", mode(Code))] Assert,
    #[token("async", mode(Code))] Async,
    #[token("await", mode(Code))] Await,
    #[token("break", mode(Code))] Break,
    #[token("class", mode(Code))] Class,
    #[token("continue", mode(Code))] Continue,
    #[token("def", mode(Code))] Def,
    #[token("del", mode(Code))] Del,
    #[token("elif", mode(Code))] Elif,
    #[token("else", mode(Code))] Else,
    #[token("except", mode(Code))] Except,
    #[token("finally", mode(Code))] Finally,
    #[token("for", mode(Code))] For,
    #[token("from", mode(Code))] From,
    #[token("global", mode(Code))] Global,
    #[token("if", mode(Code))] If,
    #[token("import", mode(Code))] Import,
    #[token("in", mode(Code))] In,
    #[token("is", mode(Code))] Is,
    #[token("lambda", mode(Code))] Lambda,
    #[token("nonlocal", mode(Code))] Nonlocal,
    #[token("not", mode(Code))] Not,
    #[token("or", mode(Code))] Or,
    #[token("pass", mode(Code))] Pass,
    #[token("raise", mode(Code))] Raise,
    #[token("return", mode(Code))] Return,
    #[token("try", mode(Code))] Try,
    #[token("while", mode(Code))] While,
    #[token("with", mode(Code))] With,
    #[token("yield", mode(Code))] Yield,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Blocks {
    /// How far each open block is indented.
    widths: Vec<usize>,
    /// The blocks that this line closes, and whose `Dedent` is still to come.
    closing: usize,
}

/// The match is the blanks that start a line, and the first character of its code.
fn indentation(lex: &mut Lexer<Token>) -> FilterResult<(), ()> {
    let blanks = lex.slice().trim_end_matches(|it: char| !it.is_ascii_whitespace());
    lex.truncate(blanks.len());
    let mut width = 0;
    for byte in blanks.bytes() {
        width = match byte {
            b' ' => width + 1,
            b'\t' => width / 8 * 8 + 8,
            // Of lines that a backslash joins, the first that is indented counts.
            b'\\' if width > 0 => break,
            _ => 0,
        };
    }
    lex.set_mode(TokenMode::Code);
    let Blocks { widths, closing } = &mut lex.extras;
    if width > widths.last().copied().unwrap_or(0) {
        widths.push(width);
        return FilterResult::Emit(());
    }
    while widths.last().is_some_and(|&open| open > width) {
        widths.pop();
        *closing += 1;
    }
    if width == widths.last().copied().unwrap_or(0) {
        FilterResult::Skip
    } else {
        FilterResult::Error(())
    }
}
