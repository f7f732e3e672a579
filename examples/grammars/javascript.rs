//! The tokens of JavaScript, with no callback. Words that are reserved only in some places, such as
//! `async` and `get`, are names.
//!
//! The token before decides whether `/` starts a pattern. Only a parser can tell in two cases, where
//! this takes the one that programs have: after `}` it starts one, and after `++` or `--` it divides.

use maxmunch::Lexer;

// Brackets are counted only where the one that closes means something: in the condition of a
// statement, and in a hole of a template.
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(
    modes(Condition: Initial, Parentheses: Condition, Hole: Initial, Braces: Initial),
    skip r"[\t\n\x0B\x0C\r\p{Zs}\u{2028}\u{2029}\u{FEFF}]+",
    subpattern escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})",
    subpattern name = r"([$_\p{ID_Start}]|(?&escape))([$\u{200C}\u{200D}\p{ID_Continue}]|(?&escape))*",
    subpattern digits = "[0-9][0-9_]*",
    subpattern integer = "(?&digits)|0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+",
    subpattern in_line = r"[^\r\n\u{2028}\u{2029}]",
    subpattern in_pattern = r"\\(?&in_line)|\[([^\]\\\r\n]|\\(?&in_line))*\]",
    subpattern text = r"([^`\\$]|\$*\\(?s:.)|\$+[^`\\${])*\$*",
)]
pub enum Token {
    #[regex(r"(//|\A#!)(?&in_line)*")]
    #[lexer(trivia)]
    LineComment,
    #[regex(r"(?s)/\*.*?\*/")]
    #[lexer(trivia)]
    BlockComment,

    #[regex("(?&name)")]
    // A property is no keyword: `a.return / 2` divides.
    #[regex("(?&name)", after(Dot, OptionalDot), priority = 99)]
    Name,
    #[regex("#(?&name)")]
    PrivateName,
    #[regex(r"(?&integer)|((?&digits)(\.[0-9_]*)?|\.(?&digits))([eE][+-]?(?&digits))?")]
    Number,
    #[regex("(?&integer)n")]
    BigInt,
    #[regex(r#""([^"\\\r\n]|\\(\r\n|(?s:.)))*""#)]
    #[regex(r"'([^'\\\r\n]|\\(\r\n|(?s:.)))*'")]
    String,
    #[regex(
        r"/([^*/\[\\\r\n]|(?&in_pattern))([^/\[\\\r\n]|(?&in_pattern))*/[a-zA-Z]*",
        not_after(
            Name, PrivateName, Number, BigInt, String, Pattern, Template, TemplateTail, This, Super,
            True, False, Null, CloseParen, CloseBracket, Increment, Decrement,
        )
    )]
    Pattern,

    #[regex("`(?&text)`")]
    Template,
    #[regex(r"`(?&text)\$\{", push(Hole))]
    TemplateHead,
    #[regex(r"\}(?&text)\$\{", mode(Hole))]
    TemplateMiddle,
    #[regex(r"\}(?&text)`", mode(Hole), pop())]
    TemplateTail,

    #[token("(")]
    #[token("(", mode(Condition), push(Parentheses))]
    #[token("(", mode(_), after(If, While, For, ForAwait, With), push(Condition))]
    OpenParen,
    #[token(")")]
    #[token(")", mode(Parentheses), pop())]
    CloseParen,
    /// A statement follows, so `if (a) /b/.test(c)` has a pattern.
    #[token(")", mode(Condition), pop())]
    CloseCondition,
    #[token("{")]
    #[token("{", mode(Hole, Braces), push(Braces))]
    OpenBrace,
    #[token("}")]
    #[token("}", mode(Braces), pop())]
    CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(".")] Dot,
    #[token("?.", not_followed_by = "[0-9]")] OptionalDot,
    #[token("...")] Spread,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("?")] Question,
    #[token("=>")] Arrow,
    #[token("@")] At,
    #[token("++")] Increment,
    #[token("--")] Decrement,
    #[token("!")] Not,
    #[token("~")] BitNot,
    #[token("<")] Less,
    #[token("<=")] LessOrEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterOrEqual,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("===")] StrictEqual,
    #[token("!==")] StrictNotEqual,
    #[token("=")] Assign,

    #[token("+")] Plus,
    #[token("+=")] PlusAssign,
    #[token("-")] Minus,
    #[token("-=")] MinusAssign,
    #[token("*")] Star,
    #[token("*=")] StarAssign,
    #[token("/")] Slash,
    #[token("/=")] SlashAssign,
    #[token("%")] Percent,
    #[token("%=")] PercentAssign,
    #[token("**")] Power,
    #[token("**=")] PowerAssign,
    #[token("<<")] ShiftLeft,
    #[token("<<=")] ShiftLeftAssign,
    #[token(">>")] ShiftRight,
    #[token(">>=")] ShiftRightAssign,
    #[token(">>>")] UnsignedShiftRight,
    #[token(">>>=")] UnsignedShiftRightAssign,
    #[token("&")] BitAnd,
    #[token("&=")] BitAndAssign,
    #[token("|")] BitOr,
    #[token("|=")] BitOrAssign,
    #[token("^")] BitXor,
    #[token("^=")] BitXorAssign,
    #[token("&&")] And,
    #[token("&&=")] AndAssign,
    #[token("||")] Or,
    #[token("||=")] OrAssign,
    #[token("??")] Coalesce,
    #[token("??=")] CoalesceAssign,

    #[token("await", after(For))] ForAwait,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("let")] Let,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,
}
