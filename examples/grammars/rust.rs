//! The tokens of Rust, cut as rustc's own lexer cuts them: a keyword is a name, and each mark of
//! punctuation stands alone, since `>>` may close two lists.

use maxmunch::{BumpAhead, Lexer};

#[allow(clippy::duplicated_attributes, reason = "several pieces name the same mode")]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(
    skip r"\p{Pattern_White_Space}+",
    subpattern name = r"[_\p{XID_Start}]\p{XID_Continue}*",
    subpattern digits = "[0-9][0-9_]*",
    subpattern exponent = "[eE][+-]?_*(?&digits)",
    subpattern trivia = r"\s|//[^\r\n]*[\r\n]|/\*[^*]*\*+([^*/][^*]*\*+)*/",
)]
// Comments nest: all up to the last `*/` is pieces of one token.
#[lexer(
    modes(Comment, Nested),
    more(r"/\*", push(Comment)),
    more(r"/\*", mode(Comment, Nested), push(Nested)),
    more(r"[^*/]+|[*/]", mode(Comment, Nested)),
    more(r"\*/", mode(Nested), pop())
)]
pub enum Token {
    #[regex(r"\A#![^\r\n]*")]
    Shebang,
    #[regex(r"//[^\r\n]*")]
    LineComment,
    #[token("*/", mode(Comment), pop())]
    BlockComment,
    #[regex("(r#)?(?&name)")]
    Name,
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    // The letters of `0x1F` are read as a suffix is.
    #[regex("(?&digits)(?&name)?")]
    Integer,
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    // `1.` is a float, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    Float,
    #[regex(r"b?'([^'\\\r\n]|\\.[^'\r\n]*)'(?&name)?")]
    Character,
    #[regex(r#"(?s)[bc]?"([^"\\]|\\.)*"(?&name)?"#)]
    String,
    #[regex(r#"[bc]?r#*""#, raw_string)]
    RawString,
    #[regex(r"[-;,.(){}\[\]@#~?:$=!<>&|+*/^%]")]
    // `#![..]` at the very start is an attribute. The tail makes this match as long as a shebang.
    #[regex(r"\A#", followed_by = r"!(?&trivia)*\[[^\r\n]*", priority = 5)]
    Punctuation,
}

/// It ends at a quote with as many hashes as it began with.
fn raw_string(lex: &mut Lexer<Token>) -> bool {
    let hashes = lex.slice().trim_matches(|character| character != '#');
    let is_closed = lex.bump_past(&format!("\"{hashes}"));
    lex.bump_by(|rest| match Suffix::lexer(rest).spanned().next() {
        Some((Ok(Suffix::Name), span)) => span.end,
        _ => 0,
    });
    is_closed
}

#[derive(Lexer)]
#[lexer(keep_bom)]
enum Suffix {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
}
