//! The tokens of Python 3.12, with its layout and nested f-strings. Soft keywords such as `match`
//! are names, since only a parser can tell them. It also tells whether brackets pair up.
//!
//! An unfinished string of one line takes the rest of that line, and the next line is code again.
//! No lexer can do that for a stray quote that makes three of two, and so opens a long string.

use maxmunch::{BracketDepth, Lexer};

// Each kind of f-string has a mode for its text, in which `{` opens a `Field`. The modes named
// `Line..` belong to f-strings of one line. In a field a bracket pushes too, so that a `:` in it is no field's.
#[allow(clippy::duplicated_attributes, reason = "several rules name the same mode")]
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(
    diagnostics,
    kinds,
    extras = bool, // Whether this is a copy that looks ahead, and so needs no recovery of its own.
    brackets((OpenParen, CloseParen), (OpenBracket, CloseBracket), (OpenBrace, CloseBrace)),
    sets(statement = [Assert, Class, Def, Import, Pass, Raise, Return, Try, While, With]),
    modes(
        Nested: Initial, Field: Nested, LineField: Field, Text, Specification: Text, LineText: Text,
        LineSpecification: LineText, Raw1: LineText, Raw2: LineText, RawLong1: Text, RawLong2: Text,
        Format1: Raw1, Format2: Raw2, Long1: RawLong1, Long2: RawLong2,
    ),
    skip r"[ \t\x0C]+|\\(\r\n?|\n)",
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
    #[regex(r"\r\n?|\n")] #[lexer(newline(otherwise = Nl))] Newline,
    /// The end of a line that ends no statement.
    Nl,
    #[lexer(indent)] Indent,
    #[lexer(dedent)] Dedent,
    #[regex(r"#[^\r\n]*")] #[lexer(trivia)] Comment,

    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")] Name,
    #[regex("0(_?0)*|[1-9](_?[0-9])*|0[xX](_?(?&hex))+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[lexer(name = "number", invalid("[0-9][0-9A-Za-z_]*", except = "(?&before_keyword)", not_followed_by = "[0-9A-Za-z_]"))]
    Integer,
    #[regex("(?&float)")]
    #[lexer(name = "number", invalid("(?&float)[0-9A-Za-z_]+", except = "(?&before_keyword)", not_followed_by = "[0-9A-Za-z_]"))]
    Float,
    #[regex("((?&float)|(?&digits))[jJ]")] Imaginary,
    #[regex(r#"[uU]?('([^'\\\r\n]|(?&in_text))*'|"([^"\\\r\n]|(?&in_text))*")"#)]
    #[regex(r#"[bB]('([^'\\\r\n[:^ascii:]]|(?&in_bytes))*'|"([^"\\\r\n[:^ascii:]]|(?&in_bytes))*")"#)]
    #[regex(r#"[rR]('([^'\\\r\n]|(?&escape))*'|"([^"\\\r\n]|(?&escape))*")"#)]
    #[regex(r#"(?i:br|rb)('([^'\\\r\n[:^ascii:]]|(?&in_raw_bytes))*'|"([^"\\\r\n[:^ascii:]]|(?&in_raw_bytes))*")"#)]
    #[regex(r#"[uU]?('''('{0,2}([^'\\]|(?&in_text)))*'''|"""("{0,2}([^"\\]|(?&in_text)))*""")"#)]
    #[regex(r#"[bB]('''('{0,2}([^'\\[:^ascii:]]|(?&in_bytes)))*'''|"""("{0,2}([^"\\[:^ascii:]]|(?&in_bytes)))*""")"#)]
    #[regex(r#"[rR]('''('{0,2}([^'\\]|(?&escape)))*'''|"""("{0,2}([^"\\]|(?&escape)))*""")"#)]
    #[regex(r#"(?i:br|rb)('''('{0,2}([^'\\[:^ascii:]]|(?&in_raw_bytes)))*'''|"""("{0,2}([^"\\[:^ascii:]]|(?&in_raw_bytes)))*""")"#)]
    #[lexer(
        invalid(r#"(?&prefix)('([^'\\\r\n]|(?&escape))*'|"([^"\\\r\n]|(?&escape))*")"#),
        invalid(r#"(?&prefix)('([^'\\\r\n]|(?&escape))*|"([^"\\\r\n]|(?&escape))*)\\?"#, end_line),
        invalid(r"(?&prefix)'''('{0,2}([^'\\]|(?&escape)))*('{0,3}|'{0,2}\\)"),
        invalid(r#"(?&prefix)"""("{0,2}([^"\\]|(?&escape)))*("{0,3}|"{0,2}\\)"#),
    )]
    String,

    #[regex("[fF]'", push(Format1))]
    #[regex("[fF]\"", push(Format2))]
    #[regex("[fF]'{3}", push(Long1))]
    #[regex("[fF]\"{3}", push(Long2))]
    #[regex("(?i:fr|rf)'", push(Raw1))]
    #[regex("(?i:fr|rf)\"", push(Raw2))]
    #[regex("(?i:fr|rf)'{3}", push(RawLong1))]
    #[regex("(?i:fr|rf)\"{3}", push(RawLong2))]
    #[lexer(name = "f-string")] FStringStart,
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
    #[lexer(name = "f-string")] FStringMiddle,
    #[token("'", mode(Raw1), pop())]
    #[token("\"", mode(Raw2), pop())]
    #[token("'''", mode(RawLong1), pop())]
    #[token("\"\"\"", mode(RawLong2), pop())]
    #[lexer(name = "f-string")] FStringEnd,

    #[token("(")] #[token("(", mode(Nested), push(Nested), name = "parenthesis")] OpenParen,
    #[token("[")] #[token("[", mode(Nested), push(Nested), name = "bracket")] OpenBracket,
    #[token("{")] #[token("{", mode(Nested), push(Nested), name = "brace")]
    #[token("{", mode(Text), push(Field), name = "field")]
    #[token("{", mode(LineText), push(LineField), name = "field")]
    OpenBrace,
    #[token(")")] #[token(")", mode(Nested), pop())] CloseParen,
    #[token("]")] #[token("]", mode(Nested), pop())] CloseBracket,
    #[token("}")] #[token("}", mode(Nested, Specification, LineSpecification), pop())] CloseBrace,
    #[token(":")]
    #[token(":", mode(Field), switch(Specification))]
    #[token(":", mode(LineField), switch(LineSpecification))]
    // In `f"{a:=5}"` the `=` aligns.
    #[token(":", followed_by = "=", priority = 4, mode(Field), switch(Specification))]
    #[token(":", followed_by = "=", priority = 4, mode(LineField), switch(LineSpecification))]
    Colon,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("->")] Arrow,
    #[token(":=")] Walrus,
    #[token("!")] Exclamation,
    #[token("~")] Tilde,
    #[token("<")] Less,
    #[token("<=")] LessOrEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterOrEqual,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("=")] Assign,

    #[token("+")] Plus,
    #[token("+=")] PlusAssign,
    #[token("-")] Minus,
    #[token("-=")] MinusAssign,
    #[token("*")] Star,
    #[token("*=")] StarAssign,
    #[token("/")] Slash,
    #[token("/=")] SlashAssign,
    #[token("//")] DoubleSlash,
    #[token("//=")] DoubleSlashAssign,
    #[token("%")] Percent,
    #[token("%=")] PercentAssign,
    #[token("**")] Power,
    #[token("**=")] PowerAssign,
    #[token("@")] At,
    #[token("@=")] AtAssign,
    #[token("<<")] ShiftLeft,
    #[token("<<=")] ShiftLeftAssign,
    #[token(">>")] ShiftRight,
    #[token(">>=")] ShiftRightAssign,
    #[token("&")] BitAnd,
    #[token("&=")] BitAndAssign,
    #[token("|")] BitOr,
    #[token("|=")] BitOrAssign,
    #[token("^")] BitXor,
    #[token("^=")] BitXorAssign,

    #[token("False")] False,
    #[token("None")] None,
    #[token("True")] True,
    #[token("and")] And,
    #[token("as")] As,
    #[token("assert")] #[lexer(statement)] Assert,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] #[lexer(statement)] Break,
    #[token("class")] #[lexer(statement)] Class,
    #[token("continue")] #[lexer(statement)] Continue,
    #[token("def")] #[lexer(statement)] Def,
    #[token("del")] #[lexer(statement)] Del,
    #[token("elif")] #[lexer(statement)] Elif,
    #[token("else")] Else,
    #[token("except")] #[lexer(statement)] Except,
    #[token("finally")] #[lexer(statement)] Finally,
    #[token("for")] For,
    #[token("from")] From,
    #[token("global")] #[lexer(statement)] Global,
    #[token("if")] If,
    #[token("import")] #[lexer(statement)] Import,
    #[token("in")] In,
    #[token("is")] Is,
    #[token("lambda")] Lambda,
    #[token("nonlocal")] #[lexer(statement)] Nonlocal,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("pass")] #[lexer(statement)] Pass,
    #[token("raise")] #[lexer(statement)] Raise,
    #[token("return")] #[lexer(statement)] Return,
    #[token("try")] #[lexer(statement)] Try,
    #[token("while")] #[lexer(statement)] While,
    #[token("with")] #[lexer(statement)] With,
    #[token("yield")] Yield,
}

/// The match is a string that the end of its line cuts short, and perhaps that line break.
///
/// Any f-strings of one line around it end there too. With its quotes out of step, this line's
/// brackets cannot be trusted, so the later lines tell how many are open.
fn end_line(lex: &mut Lexer<Token>) {
    use TokenMode::{Format1, Format2, Long1, Long2, Raw1, Raw2, RawLong1, RawLong2};
    lex.truncate(lex.slice().trim_end_matches(['\r', '\n']).len());
    if lex.extras {
        return;
    }
    let mut outside = lex.save_modes();
    while let (mode, Ok(())) = (lex.mode(), lex.pop_mode()) {
        match mode {
            Raw1 | Raw2 | Format1 | Format2 => outside = lex.save_modes(),
            // A long f-string goes on in the next line.
            RawLong1 | RawLong2 | Long1 | Long2 => return lex.restore_modes(&outside),
            _ => lex.set_bracket_depth(lex.bracket_depth().saturating_sub(1)),
        }
    }
    lex.set_bracket_depth(unmatched_closers(lex.clone()));
}

/// The closing brackets ahead that nothing opens, up to the next statement or the next mistake.
fn unmatched_closers(mut ahead: Lexer<Token>) -> usize {
    const PLENTY: usize = 1 << 20;
    ahead.extras = true;
    ahead.set_bracket_depth(PLENTY);
    let mut least = PLENTY;
    while matches!(ahead.next(), Some(Ok(token)) if !Token::STATEMENT.contains(token)) {
        least = least.min(ahead.bracket_depth());
    }
    PLENTY - least
}
