//! Trailing context, anchors and word boundaries.

use crate::support::show;

#[test]
fn trailing_context_is_exact_when_head_and_tail_vary() {
    lexer!(enum One { #[regex("abcd|abc", followed_by = "d")] Head, #[regex("[a-d]")] Rest });
    assert_eq!(show::<One>("abcdd"), "Head:abcd Rest:d");
    assert_eq!(show::<One>("abcd"), "Head:abc Rest:d");
    lexer!(enum Two { #[regex("a|ab", followed_by = "ba")] Head, #[regex("[ab]")] Rest });
    assert_eq!(show::<Two>("abba"), "Head:ab Rest:b Rest:a");
    lexer!(enum Three { #[regex("a+", followed_by = "a*")] Head });
    assert_eq!(show::<Three>("aaaa"), "Head:aaaa");
    lexer!(enum Four { #[regex("zx*", followed_by = "xy*")] Head, #[regex("[xy]")] Rest });
    assert_eq!(show::<Four>("zxxyy"), "Head:zx Rest:x Rest:y Rest:y");
}

#[test]
fn fortrans_if_is_a_keyword_only_before_a_statement() {
    lexer! {
        #[lexer(skip "[ (),=]")]
        enum Token {
            #[token("IF", followed_by = r"\(.*\)[A-Z]")] If,
            #[regex("[A-Z]+")] Name,
            #[regex("[0-9]+")] Number,
        }
    }
    assert_eq!(show::<Token>("IF(I,J)=3"), "Name:IF Name:I Name:J Number:3");
    assert_eq!(show::<Token>("IF(I)GOTO 5"), "If:IF Name:I Name:GOTO Number:5");
}

#[test]
fn rusts_floats_ranges_and_methods() {
    lexer! {
        #[lexer(skip "[()]")]
        enum Token {
            #[regex("[0-9]+")] Int,
            #[regex(r"[0-9]+\.", not_followed_by = r"[._\p{XID_Start}]")] Float,
            #[token("..")] Range,
            #[token(".")] Dot,
            #[regex(r"\p{XID_Start}+")] Name,
        }
    }
    assert_eq!(show::<Token>("1..2"), "Int:1 Range:.. Int:2");
    assert_eq!(show::<Token>("1.max(2)"), "Int:1 Dot:. Name:max Int:2");
    assert_eq!(show::<Token>("1.é"), "Int:1 Dot:. Name:é");
    assert_eq!(show::<Token>("(1.)1."), "Float:1. Float:1.");
}

#[test]
fn anchors_look_at_the_whole_input() {
    lexer! {
        #[lexer(skip r"[ \r\n]")]
        enum Token {
            #[regex(r"\A#", priority = 9)] First,
            #[regex(r"#\z", priority = 8)] Last,
            #[regex("(?m)^#", priority = 7)] LineStart,
            #[regex("(?Rm)#$", priority = 6)] LineEnd,
            #[token("#")] Hash,
        }
    }
    assert_eq!(show::<Token>("# # #\r\n# #"), "First:# Hash:# LineEnd:# LineStart:# Last:#");
    assert_eq!(show::<Token>("\u{FEFF}# "), "First:#");
}

#[test]
fn word_boundaries_are_unicode_or_ascii() {
    lexer! {
        enum Token {
            #[regex(r"\bif\b", priority = 9)] Word,
            #[regex(r"(?-u:\b)if", priority = 8)] AsciiStart,
            #[regex(r"\Bif")] Inside,
            #[regex("[xé ]")] Other,
        }
    }
    assert_eq!(show::<Token>("if xif"), "Word:if Other:  Other:x Inside:if");
    assert_eq!(show::<Token>("éif ifé"), "Other:é AsciiStart:if Other:  AsciiStart:if Other:é");
}

#[test]
fn an_attempt_ends_where_its_assertion_cannot_hold() {
    lexer!(enum Token { #[regex(r"^ab")] Start, #[regex(r"x\b[a-z-]!")] Broken });
    assert_eq!(show::<Token>("abab"), "Start:ab Unexpected!a Unexpected!b");
    assert_eq!(show::<Token>("xy"), "Incomplete!x Unexpected!y");
}
