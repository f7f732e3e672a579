//! The tokens of C23, before its directives are carried out.
//!
//! Only the preprocessor knows the text that need not be C: a header's name, the words after
//! `#error`, a part under `#if 0`, and a piece of a number before `##`. This grammar takes all of
//! those for code, so it reports the apostrophe in `#error don't`.

use maxmunch::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(
    diagnostics,
    kinds,
    // A backslash at the end of a line joins it to the next, even inside a token.
    subpattern splice = r"\\(\r\n?|\n)",
    subpattern joins = "(?&splice)*",
    skip r"[ \t\r\n\x0B\x0C]+|(?&splice)",
    skip r"/(?&joins)/([^\r\n]|(?&splice))*",
    skip(r"(?s)/(?&joins)\*.*?\*(?&joins)/", name = "comment"),
    subpattern hex = "[0-9a-fA-F]",
    subpattern universal = r"\\(u(?&hex){4}|U(?&hex){8})",
    subpattern first = r"[_$\p{XID_Start}]|(?&universal)",
    subpattern later = r"[$\p{XID_Continue}]|(?&universal)",
    subpattern digits = "[0-9]('?[0-9])*",
    subpattern hex_digits = "(?&hex)('?(?&hex))*",
    subpattern exponent = "[+-]?(?&digits)",
    subpattern width = "ll|LL|wb|WB|[lLzZ]",
    subpattern in_number = "[0-9A-Za-z_.]|[eEpP](?&joins)[+-]|'[0-9A-Za-z_]",
    subpattern prefix = "(u8|[uUL])?",
    subpattern escape = r#"\\(['"?\\abefnrtv0-7]|x(?&hex))|(?&universal)|(?&splice)"#,
    subpattern any_escape = r"\\(\r\n|(?s:.))",
)]
pub enum Token {
    #[regex("(?&first)(?&later)*")]
    // These are the names, numbers and operators that hold a splice.
    #[regex(
        r"(?x) (?&first)((?&joins)(?&later))* | (\.(?&joins))?[0-9]((?&joins)(?&in_number))*
            | ([-+*/%&|^!=<>] | <(?&joins)< | >(?&joins)>)(?&joins)= | <(?&joins)< | >(?&joins)> | -(?&joins)[->]
            | \+(?&joins)\+ | &(?&joins)& | \|(?&joins)\| | \#(?&joins)\# | \.(?&joins)\.(?&joins)\.",
        spliced,
        except = r"[^\r\n]*",
        name = "token",
    )]
    Name,
    #[regex("(0('?[0-7])*|[1-9]('?[0-9])*|0[xX](?&hex_digits)|0[bB][01]('?[01])*)([uU](?&width)?|(?&width)[uU]?)?")]
    #[regex(
        r"(?x) ( ((?&digits)\.(?&digits)? | \.(?&digits)) ([eE](?&exponent))? | (?&digits)[eE](?&exponent)
                | 0[xX]((?&hex_digits)\.?(?&hex_digits)? | \.(?&hex_digits))[pP](?&exponent) )
            (?i: [ij]? ([flqw] | f(16|32|64|128)x? | d[fdl])? | [fl][ij] )"
    )]
    #[lexer(invalid(r"\.?[0-9](?&in_number)*", except = r"(?s).*[\r\n].*"))]
    Number,
    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))*""#)]
    #[lexer(invalid(r#"(?&prefix)"([^"\\\r\n]|(?&any_escape))*["\\]?"#))]
    String,
    #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape))+'")]
    #[lexer(invalid(r"(?&prefix)'([^'\\\r\n]|(?&any_escape))*['\\]?"))]
    Character,

    #[token("auto")] Auto,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("char")] Char,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("do")] Do,
    #[token("double")] Double,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("float")] Float,
    #[token("for")] For,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("inline")] Inline,
    #[token("int")] Int,
    #[token("long")] Long,
    #[token("register")] Register,
    #[token("restrict")] Restrict,
    #[token("return")] Return,
    #[token("short")] Short,
    #[token("signed")] Signed,
    #[token("sizeof")] Sizeof,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("typedef")] Typedef,
    #[token("union")] Union,
    #[token("unsigned")] Unsigned,
    #[token("void")] Void,
    #[token("volatile")] Volatile,
    #[token("while")] While,
    #[token("_Alignas")] Alignas,
    #[token("_Alignof")] Alignof,
    #[token("_Atomic")] Atomic,
    #[token("_Bool")] Bool,
    #[token("_Complex")] Complex,
    #[token("_Generic")] Generic,
    #[token("_Noreturn")] Noreturn,
    #[token("_Static_assert")] StaticAssert,
    #[token("_Thread_local")] ThreadLocal,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(";")] Semicolon,
    #[token(",")] Comma,
    #[token("?")] Question,
    #[token("~")] Tilde,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("->")] Arrow,
    #[token("+")] Plus,
    #[token("++")] Increment,
    #[token("+=")] PlusAssign,
    #[token("-")] Minus,
    #[token("--")] Decrement,
    #[token("-=")] MinusAssign,
    #[token("*")] Star,
    #[token("*=")] StarAssign,
    #[token("/", not_followed_by = r"\*")] Slash,
    #[token("/=")] SlashAssign,
    #[token("%")] Percent,
    #[token("%=")] PercentAssign,
    #[token("&")] And,
    #[token("&&")] AndAnd,
    #[token("&=")] AndAssign,
    #[token("|")] Or,
    #[token("||")] OrOr,
    #[token("|=")] OrAssign,
    #[token("^")] Caret,
    #[token("^=")] CaretAssign,
    #[token("!")] Not,
    #[token("!=")] NotEqual,
    #[token("=")] Assign,
    #[token("==")] Equal,
    #[token("<")] Less,
    #[token("<=")] LessEqual,
    #[token("<<")] ShiftLeft,
    #[token("<<=")] ShiftLeftAssign,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token(">>")] ShiftRight,
    #[token(">>=")] ShiftRightAssign,
    #[token("#")] Hash,
    #[token("##")] HashHash,
}

/// The token that the match is once its lines are joined.
fn spliced(lex: &mut Lexer<Token>) -> Option<Token> {
    let joined = lex.slice().replace("\\\r\n", "").replace("\\\n", "").replace("\\\r", "");
    Token::lexer(&joined).next()?.ok()
}
