//! The tokens of Python 3.12, with its layout and nested f-strings. Soft keywords such as `match`
//! are names, since only a parser can tell them.
//!
//! An unfinished string of one line takes the rest of that line, and the next line is code again.
//! No lexer can do that for a stray quote that makes three of two, and so opens a long string.

use maxmunch::{Diagnostic, ErrorKind, FilterResult, Lexer};

// A line starts in `Initial`, and its first token leads to `Code`. Each kind of f-string has a mode
// for its text, in which `{` opens a `Field`. The modes named `Line..` belong to f-strings of one line.
#[allow(clippy::duplicated_attributes, reason = "several rules name the same mode")]
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(
    diagnostics,
    kinds,
    extras = Blocks,
    modes(
        Code, Brackets: Code, Field: Brackets, Text, Specification: Text,
        LineField: Field, LineText: Text, LineSpecification: LineText,
        Raw1: LineText, Raw2: LineText, RawLong1: Text, RawLong2: Text,
        Format1: Raw1, Format2: Raw2, Long1: RawLong1, Long2: RawLong2,
    ),
    subpattern blank = r"[ \t\x0C]",
    subpattern continuation = r"\\(\r\n?|\n)",
    skip("(?&blank)+|(?&continuation)", mode(Initial, Code)),
    subpattern digits = "[0-9](_?[0-9])*",
    subpattern float = r"((?&digits)\.(?&digits)?|\.(?&digits))([eE][+-]?(?&digits))?|(?&digits)[eE][+-]?(?&digits)",
    // A keyword may follow a number with no blank between, as in `1if a else 2`.
    subpattern before_keyword = ".*[^a-z](and|else|for|if|in|is|not|or)|0[xX].*or",
    subpattern prefix = "(?i:[rub]|br|rb)?",
    subpattern in_raw_bytes = r"\\(\r\n|[[:ascii:]])",
    subpattern escape = r"\\(\r\n|(?s:.))",
    subpattern hex = "[0-9a-fA-F]",
    subpattern in_bytes = r"\\(\r\n|x(?&hex){2}|[[:ascii:]--x])",
    subpattern in_text = r"\\(\r\n|x(?&hex){2}|u(?&hex){4}|U00(0(?&hex)|10)(?&hex){4}|N\{[\w -]+\}|[^xuUN])",
    subpattern raw = r"\\(\r\n|[^{}])|\\?(\{\{|\}\})",
    subpattern named = r"(?&raw)|\\N\{[\w -]+\}",
    subpattern well_escaped = r"([^\\]|(?&in_text))*\\?",
)]
#[lexer(
    invalid(r"([^'{}\\\r\n]|(?&raw))*\\?[\r\n]", mode(Raw1), callback = end_line, message = "unfinished f-string: expected `'`"),
    invalid(r#"([^"{}\\\r\n]|(?&raw))*\\?[\r\n]"#, mode(Raw2), callback = end_line, message = "unfinished f-string: expected `\"`"),
    invalid(r"[^{}\r\n]*[\r\n]", mode(LineSpecification), callback = end_line, message = "unfinished f-string: expected `}`"),
    invalid(r"([^'{}\\\r\n]|(?&named))+", mode(Format1), except = "(?&well_escaped)", priority = 9, name = "escape in an f-string"),
    invalid(r#"([^"{}\\\r\n]|(?&named))+"#, mode(Format2), except = "(?&well_escaped)", priority = 9, name = "escape in an f-string"),
    invalid(r"('{0,2}([^'{}\\]|(?&named)))+", mode(Long1), except = "(?&well_escaped)", priority = 9, name = "escape in an f-string"),
    invalid(r#"("{0,2}([^"{}\\]|(?&named)))+"#, mode(Long2), except = "(?&well_escaped)", priority = 9, name = "escape in an f-string"),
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
    #[regex(r"((?&blank)|(?&continuation))*[^ \t\x0C#\\\r\n]", indentation, name = "indentation")]
    Indent,
    #[lexer(insert(mode(Code), when = |blocks| blocks.closing > 0, callback = |lex| lex.extras.closing -= 1))]
    #[lexer(end(when = |blocks| !blocks.widths.is_empty(), callback = |lex| _ = lex.extras.widths.pop()))]
    Dedent,

    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*", mode(Code))]
    Name,
    #[regex("0(_?0)*|[1-9](_?[0-9])*|0[xX](_?(?&hex))+|0[oO](_?[0-7])+|0[bB](_?[01])+", mode(Code))]
    #[lexer(name = "number", invalid("[0-9][0-9A-Za-z_]*", mode(Code), except = "(?&before_keyword)", not_followed_by = "[0-9A-Za-z_]"))]
    Integer,
    #[regex("(?&float)", mode(Code))]
    #[lexer(name = "number", invalid("(?&float)[0-9A-Za-z_]+", mode(Code), except = "(?&before_keyword)", not_followed_by = "[0-9A-Za-z_]"))]
    Float,
    #[regex("((?&float)|(?&digits))[jJ]", mode(Code))]
    Imaginary,
    #[regex(r#"[uU]?('([^'\\\r\n]|(?&in_text))*'|"([^"\\\r\n]|(?&in_text))*")"#, mode(Code))]
    #[regex(r#"[bB]('([^'\\\r\n[:^ascii:]]|(?&in_bytes))*'|"([^"\\\r\n[:^ascii:]]|(?&in_bytes))*")"#, mode(Code))]
    #[regex(r#"[rR]('([^'\\\r\n]|(?&escape))*'|"([^"\\\r\n]|(?&escape))*")"#, mode(Code))]
    #[regex(r#"(?i:br|rb)('([^'\\\r\n[:^ascii:]]|(?&in_raw_bytes))*'|"([^"\\\r\n[:^ascii:]]|(?&in_raw_bytes))*")"#, mode(Code))]
    #[regex(r#"[uU]?('''('{0,2}([^'\\]|(?&in_text)))*'''|"""("{0,2}([^"\\]|(?&in_text)))*""")"#, mode(Code))]
    #[regex(r#"[bB]('''('{0,2}([^'\\[:^ascii:]]|(?&in_bytes)))*'''|"""("{0,2}([^"\\[:^ascii:]]|(?&in_bytes)))*""")"#, mode(Code))]
    #[regex(r#"[rR]('''('{0,2}([^'\\]|(?&escape)))*'''|"""("{0,2}([^"\\]|(?&escape)))*""")"#, mode(Code))]
    #[regex(r#"(?i:br|rb)('''('{0,2}([^'\\[:^ascii:]]|(?&in_raw_bytes)))*'''|"""("{0,2}([^"\\[:^ascii:]]|(?&in_raw_bytes)))*""")"#, mode(Code))]
    #[lexer(
        invalid(r#"(?&prefix)('([^'\\\r\n]|(?&escape))*'|"([^"\\\r\n]|(?&escape))*")"#, mode(Code)),
        invalid(r#"(?&prefix)('([^'\\\r\n]|(?&escape))*|"([^"\\\r\n]|(?&escape))*)\\?"#, end_line, mode(Code)),
        invalid(r"(?&prefix)'''('{0,2}([^'\\]|(?&escape)))*('{0,3}|'{0,2}\\)", mode(Code)),
        invalid(r#"(?&prefix)"""("{0,2}([^"\\]|(?&escape)))*("{0,3}|"{0,2}\\)"#, mode(Code)),
    )]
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
    #[regex(r"([^{}\r\n]|\\N\{[\w -]+\})+", mode(LineSpecification))]
    #[lexer(name = "f-string")]
    FStringMiddle,
    #[token("'", mode(Raw1), pop())]
    #[token("\"", mode(Raw2), pop())]
    #[token("'''", mode(RawLong1), pop())]
    #[token("\"\"\"", mode(RawLong2), pop())]
    #[lexer(name = "f-string")]
    FStringEnd,

    #[token("(", mode(Code), push(Brackets))] OpenParen,
    #[token("[", mode(Code), push(Brackets))] OpenBracket,
    #[token("{", mode(Code), push(Brackets))]
    #[token("{", mode(Text), push(Field))]
    #[token("{", mode(LineText), push(LineField))]
    OpenBrace,
    #[token(")", mode(Code), pop())] CloseParen,
    #[token("]", mode(Code), pop())] CloseBracket,
    #[token("}", mode(Code, Specification, LineSpecification), pop())] CloseBrace,
    #[token(":", mode(Code))]
    #[token(":", mode(Field), switch(Specification))]
    #[token(":", mode(LineField), switch(LineSpecification))]
    // In `f"{a:=5}"` the `=` aligns.
    #[token(":", followed_by = "=", priority = 4, mode(Field), switch(Specification))]
    #[token(":", followed_by = "=", priority = 4, mode(LineField), switch(LineSpecification))]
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
    /// Whether this is a copy that only counts brackets, and so needs no recovery of its own.
    is_looking_ahead: bool,
}

/// The match is a string that the end of its line cuts short, and perhaps that line break.
///
/// Any f-strings of one line around it end there too. With its quotes out of step, this line's
/// brackets cannot be trusted, so the later lines tell how many are open.
fn end_line(lex: &mut Lexer<Token>) {
    use TokenMode::{
        Brackets, Code, Format1, Format2, Long1, Long2, Raw1, Raw2, RawLong1, RawLong2,
    };
    lex.truncate(lex.slice().trim_end_matches(['\r', '\n']).len());
    if lex.extras.is_looking_ahead {
        return;
    }
    let mut outside = lex.save_modes();
    while lex.mode_depth() > 0 {
        let mode = lex.mode();
        let _ = lex.pop_mode();
        match mode {
            Raw1 | Raw2 | Format1 | Format2 => outside = lex.save_modes(),
            // A long f-string goes on in the next line.
            RawLong1 | RawLong2 | Long1 | Long2 => return lex.restore_modes(&outside),
            _ => {}
        }
    }
    lex.set_mode(Code);
    for _ in 0..unmatched_closers(lex.clone()) {
        // This line has its error already, so a full stack adds none.
        let _ = lex.push_mode(Brackets);
    }
}

/// The closing brackets ahead that nothing opens, up to the next statement or the next mistake.
fn unmatched_closers(mut ahead: Lexer<Token>) -> usize {
    use Token::{Assert, Class, Def, Import, Pass, Raise, Return, Try, While, With};
    ahead.extras.is_looking_ahead = true;
    ahead.set_mode(TokenMode::Brackets);
    let is_before_end = |item: &Result<Token, Diagnostic>| match item {
        Ok(token) => {
            ![Assert, Class, Def, Import, Pass, Raise, Return, Try, While, With].contains(token)
        }
        Err(error) => error.kind() == ErrorKind::Unbalanced,
    };
    ahead.take_while(is_before_end).filter(Result::is_err).count()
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
    let Blocks { widths, closing, .. } = &mut lex.extras;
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
