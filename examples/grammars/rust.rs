//! The tokens of Rust, cut as rustc's own lexer cuts them: a keyword is a name, and each mark of
//! punctuation stands alone, since `>>` may close two lists. Any name may be a literal's suffix,
//! since a macro may take it.

use maxmunch::{BumpAhead, Lexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(
    diagnostics,
    kinds,
    skip r"\p{Pattern_White_Space}+",
    subpattern name = r"[_\p{XID_Start}]\p{XID_Continue}*",
    // After a number, an `e` starts an exponent.
    subpattern suffix = r"[_\p{XID_Start}--eE]\p{XID_Continue}*",
    subpattern digits = "[0-9][0-9_]*",
    subpattern hex = "[0-9a-fA-F]",
    subpattern simple = r#"\\[nrt0\\'"]"#,
    subpattern digit = "(?&hex)_*",
    // The codes of characters end at 10FFFF, and those from D800 to DFFF are none.
    subpattern four = "([0-9a-cA-Ce-fE-F]_*(?&digit)|[dD]_*[0-7]_*)(?&digit){2}",
    subpattern code = "(?&digit){1,3}|(0_*){0,2}(?&four)|((0_*)?[1-9a-fA-F]_*|1_*0_*)(?&digit){4}",
    subpattern unicode = r"\\u\{(?&code)\}",
    subpattern escape = r"(?&simple)|\\x[0-7](?&hex)|(?&unicode)",
    subpattern byte_escape = r"(?&simple)|\\x(?&hex){2}",
    subpattern continuation = r"\\\r?\n",
)]
pub enum Token {
    #[regex(r"\A#![^\r\n]*", shebang)]
    Shebang,
    #[regex(r"//[^\r\n]*")]
    LineComment,
    #[token("/*", closed_by = "*/", nested, name = "comment")]
    BlockComment,
    #[regex("(r#)?(?&name)")]
    Name,
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    #[regex("(?&digits)(?&suffix)?", except = "0[box].*")]
    #[regex(
        "(0b_*[01][01_]*|0o_*[0-7][0-7_]*|0x_*(?&hex)[_(?&hex)]*)(?&suffix)?",
        except = "0b[01_]*[2-9].*|0o[0-7_]*[89].*"
    )]
    #[lexer(name = "number", invalid(r"[0-9]\p{XID_Continue}*"))]
    Integer,
    #[regex(r"(?&digits)\.(?&digits)(?&suffix)?")]
    #[regex(r"(?&digits)(\.(?&digits))?[eE][+-]?_*(?&digits)(?&name)?")]
    // `1.` is a float, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    #[lexer(name = "number", invalid(r"(?&digits)(\.(?&digits))?[eE]([+-]_*|\p{XID_Continue}*)"))]
    Float,
    #[regex(r"'([^'\\\t\r\n]|(?&escape))'(?&name)?")]
    #[regex(r"b'([[:ascii:]--['\\\t\r\n]]|(?&byte_escape))'(?&name)?")]
    #[lexer(invalid(r"b?'(\\[^\r\n][^'\r\n]*'?|\p{XID_Continue}*'|[^'\r\n]'?)?"))]
    Character,
    #[regex(r#""([^"\\]|(?&escape)|(?&continuation))*"(?&name)?"#)]
    #[regex(r#"b"([[:ascii:]--["\\]]|(?&byte_escape)|(?&continuation))*"(?&name)?"#)]
    #[regex(r#"c"([^"\\]|(?&byte_escape)|(?&unicode)|(?&continuation))*"(?&name)?"#)]
    #[lexer(invalid(r#"(?s)[bc]?"([^"\\]|\\.)*("(?&name)?|\\)?"#))]
    String,
    #[regex(r#"[bc]?r(?<hashes>#*)""#, take_suffix, closed_by = "\"{hashes}")]
    RawString,
    #[regex(r"[-;,.(){}\[\]@#~?:$=!<>&|+*/^%]")]
    Punctuation,
}

/// The first line is no shebang if a `[` follows its `#!`, with nothing but plain comments between.
fn shebang(lex: &mut Lexer<Token>) -> Token {
    let is_doc = |text: &str| match text.as_bytes()[1..] {
        [b'/', b'/', b'/', ..] | [b'*', b'*', b'*' | b'/', ..] => false,
        [b'/', b'/' | b'!', ..] | [b'*', b'*' | b'!', ..] => true,
        _ => false,
    };
    let mut ahead = lex.clone();
    ahead.truncate("#!".len());
    while matches!(ahead.next(), Some(Ok(Token::LineComment | Token::BlockComment)))
        && !is_doc(ahead.slice())
    {}
    if ahead.slice() != "[" {
        return Token::Shebang;
    }
    lex.truncate("#".len());
    Token::Punctuation
}

fn take_suffix(lex: &mut Lexer<Token>) {
    lex.bump_by(|rest| match Suffix::lexer(rest).spanned().next() {
        Some((Ok(Suffix::Name), span)) => span.end,
        _ => 0,
    });
}

#[derive(Lexer)]
#[lexer(keep_bom)]
enum Suffix {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
}
