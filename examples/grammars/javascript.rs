//! The tokens of a JavaScript script. Words that are reserved only in some places, such as `async`
//! and `get`, are names. Its one callback runs only after a mistake.
//!
//! The token before decides whether `/` starts a pattern. Where only a parser can tell, this takes
//! the reading that programs have:
//!
//! - After `}` it starts a pattern, and after `++` or `--` it divides.
//! - `let`, `await` and `yield` are keywords, so `let /2/ 1` has a pattern.
//! - A line break ends no statement, so the `/` after `break a` and a line break divides.
//! - `<!--` starts a comment, which in a module it does not. So does `-->`, unless what comes
//!   before it could be decremented, even from an earlier line.
//! - A bad escape in a template is no error, since a tag may take it.

use maxmunch::Lexer;

// Brackets are counted only where the one that closes means something: in the condition of a
// statement, and in a hole of a template.
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(
    diagnostics,
    kinds,
    modes(Condition: Initial, Parentheses: Condition, Hole: Initial, Braces: Initial),
    sets(
        // What `--` can decrement.
        assignable = [Name, PrivateName, CloseParen, CloseBracket, Let, Await, Yield],
        // After these a `/` divides.
        operand = [
            Name, PrivateName, Number, BigInt, String, Pattern, Template, TemplateTail, This, Super,
            True, False, Null, CloseParen, CloseBracket, Increment, Decrement,
        ],
        // Only after these can it not divide.
        before_operand = [OpenParen, OpenBracket, Comma, Colon, Question, Assign, Not, And, Or, Arrow, Return],
        before_condition = [If, While, For, ForAwait, With],
    ),
    skip r"[\t\n\x0B\x0C\r\p{Zs}\u{2028}\u{2029}\u{FEFF}]+",
    subpattern escape = r"\\u([0-9a-fA-F]{4}|\{0*([0-9a-fA-F]{1,5}|10[0-9a-fA-F]{4})\})",
    subpattern name = r"([$_\p{ID_Start}]|(?&escape))([$\u{200C}\u{200D}\p{ID_Continue}]|(?&escape))*",
    subpattern digits = "[0-9](_?[0-9])*",
    subpattern decimal = "0|[1-9](_?[0-9])*",
    subpattern integer = "(?&decimal)|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+",
    // After a leading 0 the digits are octal, unless an 8 or a 9 is among them.
    subpattern number = r"(?&integer)|0[0-7]+|(((?&decimal)|0[0-7]*[89][0-9]*)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?",
    subpattern in_string = r"(?&escape)|\\(\r\n|x[0-9a-fA-F]{2}|[^ux])",
    subpattern any_escape = r"\\(\r\n|(?s:.))",
    subpattern in_line = r"[^\r\n\u{2028}\u{2029}]",
    subpattern in_pattern = r"\\(?&in_line)|\[([^\]\\\r\n]|\\(?&in_line))*\]",
    subpattern pattern_start = r"/([^*/\[\\\r\n]|(?&in_pattern))([^/\[\\\r\n]|(?&in_pattern))*",
    subpattern text = r"([^`\\$]|\$*\\(?s:.)|\$+[^`\\${])*\$*",
)]
pub enum Token {
    #[regex(r"(//|\A#!|<!--)(?&in_line)*")]
    #[regex("-->(?&in_line)*", not_after(assignable))]
    #[lexer(trivia)]
    LineComment,
    #[token("/*", closed_by = "*/", name = "comment")]
    #[lexer(trivia)]
    BlockComment,

    #[regex("(?&name)")]
    // A property is no keyword: `a.return / 2` divides.
    #[regex("(?&name)", after(Dot, OptionalDot), priority = 99)]
    Name,
    #[regex("#(?&name)")]
    PrivateName,
    #[regex("(?&number)")]
    #[lexer(invalid(r"(?&number)([$\p{ID_Continue}]+|[eE][+-])"))]
    Number,
    #[regex("(?&integer)n")]
    BigInt,
    #[regex(r#""([^"\\\r\n]|(?&in_string))*"|'([^'\\\r\n]|(?&in_string))*'"#)]
    #[lexer(invalid(r#""([^"\\\r\n]|(?&any_escape))*"|'([^'\\\r\n]|(?&any_escape))*'"#))]
    #[lexer(invalid(r#"("([^"\\\r\n]|(?&any_escape))*|'([^'\\\r\n]|(?&any_escape))*)\\?"#, follow_brackets))]
    String,
    #[regex("(?&pattern_start)/[a-zA-Z]*", not_after(operand))]
    #[lexer(invalid(r"(?&pattern_start)(\[(?&in_line)*|\\)?", except = "(?&pattern_start)/.*", after(before_operand)))]
    Pattern,

    #[regex("`(?&text)`")]
    #[lexer(invalid(r"`(?&text)\\?"))]
    Template,
    #[regex(r"`(?&text)\$\{", push(Hole), name = "template")]
    TemplateHead,
    #[regex(r"\}(?&text)\$\{", mode(Hole))]
    TemplateMiddle,
    #[regex(r"\}(?&text)`", mode(Hole), pop())]
    #[lexer(name = "template", invalid(r"\}(?&text)\\?", mode(Hole), pop()))]
    TemplateTail,

    #[token("(")]
    #[token("(", mode(Condition), push(Parentheses), name = "parenthesis")]
    #[token("(", mode(_), after(before_condition), push(Condition), name = "condition")]
    OpenParen,
    #[token(")")]
    #[token(")", mode(Parentheses), pop())]
    CloseParen,
    /// A statement follows, so `if (a) /b/.test(c)` has a pattern.
    #[token(")", mode(Condition), pop())]
    CloseCondition,
    #[token("{")]
    #[token("{", mode(Hole, Braces), push(Braces), name = "brace")]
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
    #[token("of", mode(Condition), after(Name, PrivateName, CloseParen, CloseBracket, CloseBrace))] Of,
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

/// An unfinished string has taken the code after it on its line. Counting the brackets there all
/// the same leaves the next line in the right mode.
fn follow_brackets(lex: &mut Lexer<Token>) {
    use TokenMode::{Braces, Condition, Hole, Parentheses};
    for character in lex.slice().chars() {
        // This line has its error already, so a change that fails adds none.
        let _ = match (character, lex.mode()) {
            ('(', Condition | Parentheses) => lex.push_mode(Parentheses),
            ('{', Hole | Braces) => lex.push_mode(Braces),
            (')', Condition | Parentheses) | ('}', Braces) | ('`', Hole) => lex.pop_mode(),
            _ => Ok(()),
        };
    }
    // With its quotes out of step the line may have hidden a `)`, but its end shows a statement.
    if lex.slice().trim_end().ends_with(['{', ';']) {
        while matches!(lex.mode(), Condition | Parentheses) && lex.pop_mode().is_ok() {}
    }
}
