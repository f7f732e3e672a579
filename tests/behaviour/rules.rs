//! Which rule wins, and the syntax of patterns.

use crate::support::show;

#[test]
fn the_longest_match_wins_and_the_scan_rolls_back() {
    lexer!(enum Token { #[regex("a")] A, #[regex("abb")] Abb, #[regex("a*b+")] Bs });
    assert_eq!(show::<Token>("aaba"), "Bs:aab A:a");
    assert_eq!(show::<Token>("abb"), "Abb:abb");
    assert_eq!(show::<Token>("aaa"), "A:a A:a A:a");
    lexer!(enum Either { #[regex("a|ab")] Both });
    assert_eq!(show::<Either>("ab"), "Both:ab");
}

#[test]
fn ties_go_to_priority_then_to_token_then_to_the_first() {
    lexer! {
        enum Token {
            #[regex("[a-c]")] First,
            #[lexer(allow(tie))] #[regex("[a-e]")] Second,
            #[token("b")] Literal,
            #[regex("[cz]", priority = 3)] Raised,
            #[regex("é|ü", priority = 3)] Accent,
            #[token("é")] TwoBytes,
        }
    }
    assert_eq!(show::<Token>("abcdéü"), "First:a Literal:b Raised:c Second:d TwoBytes:é Accent:ü");
}

#[test]
fn priority_by_order_is_lexs_rule() {
    lexer! {
        #[lexer(priority = order, skip " ")]
        enum Token { #[regex("[a-f]+")] Hex, #[regex("fee|for")] Word, #[token("add", priority = 1)] Add }
    }
    assert_eq!(show::<Token>("fee for add"), "Hex:fee Word:for Add:add");
}

#[test]
fn a_lazy_rule_ends_at_its_first_match() {
    lexer! {
        enum Token {
            #[regex(r"(?s)/\*.*?\*/")] Comment,
            #[regex("<.+?>", followed_by = "!")] Loud,
            #[regex("x{2,4}?|y??z")] Short,
            #[regex("[a!]")] Other,
        }
    }
    assert_eq!(show::<Token>("/*\n*/a/***/"), "Comment:/*\n*/ Other:a Comment:/***/");
    assert_eq!(show::<Token>("<a>b>!<c>!"), "Loud:<a>b> Other:! Loud:<c> Other:!");
    assert_eq!(show::<Token>("xxxxyz"), "Short:xx Short:xx Short:yz");
}

#[test]
fn a_lazy_rule_prefers_its_earlier_alternative() {
    lexer!(enum Token { #[regex("a|[ab]{2,}?")] Short });
    assert_eq!(show::<Token>("abb"), "Short:a Short:bb");
}

#[test]
fn patterns_have_the_regex_crates_syntax() {
    lexer! {
        #[lexer(skip " ", subpattern digit = "[0-9]", subpattern pair = "(?&digit){2}")]
        enum Token {
            #[regex(r"[\p{Greek}&&\p{Ll}]+")] Greek,
            #[regex("[[:upper:]--[AEIOU]]")] Consonant,
            #[regex(r"(?x) (?&pair) : (?&pair) # a time")] Time,
            #[regex("#.*", allow_greedy = true)] Comment,
        }
    }
    assert_eq!(show::<Token>("λξ B A 12:30 # é"), "Greek:λξ Consonant:B Unexpected!A Time:12:30 Comment:# é");
}

#[test]
fn keywords_fold_by_unicode_and_yield_to_longer_names() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[token("ask", ignore(case))] Ask,
            #[token("é", ignore(case))] Accent,
            #[token("current_timestamp", ignore(case))] Long,
            #[token("Self")] Type,
            #[token("self")] Value,
            #[regex(r"[\pL_]+")] Name,
        }
    }
    assert_eq!(show::<Token>("aSk aſ\u{212A} asks as É"), "Ask:aSk Ask:aſ\u{212A} Name:asks Name:as Accent:É");
    assert_eq!(show::<Token>("Self self SELF"), "Type:Self Value:self Name:SELF");
    assert_eq!(
        show::<Token>("CURRENT_timestamp current_timestam current_timestamps"),
        "Long:CURRENT_timestamp Name:current_timestam Name:current_timestamps"
    );
}

#[test]
fn a_keyword_with_a_nul_after_it_is_a_name() {
    lexer!(enum Token { #[token("if")] If, #[regex("[^ ]+")] Name, #[token(" ")] Space });
    assert_eq!(show::<Token>("if if\0"), "If:if Space:  Name:if\0");
}

#[test]
fn characters_of_every_plane_are_classified() {
    lexer!(enum Token { #[regex(r"\pL+")] Letters, #[regex(r"\PL")] Other });
    assert_eq!(show::<Token>("aя世𝐀𠀀é😀𠀀\u{10FFFF}"), "Letters:aя世𝐀𠀀é Other:😀 Letters:𠀀 Other:\u{10FFFF}");
    lexer!(enum Counted { #[regex(r"\pL{1,15}")] Letters, #[regex(r"\d\pL*")] Numbered });
    assert_eq!(show::<Counted>("ääääääääääääääa𠀀1яя"), "Letters:ääääääääääääääa Letters:𠀀 Numbered:1яя");
}

#[test]
fn a_byte_lexer_matches_any_bytes() {
    lexer! {
        #[lexer(utf8 = false)]
        enum Token<'s> {
            #[token(b"\xCA\xFE")] Magic,
            #[token(b"k", ignore(case))] Key,
            #[regex(br"\x00[^\x00]*\x00")] Record(&'s [u8]),
            #[regex(r"\p{Han}+")] Han,
        }
    }
    let input = [&b"\xCA\xFEK\0\xFF\0"[..], "世界\u{212A}".as_bytes()].concat();
    let tokens: Vec<_> = Token::lexer(&input).map_while(Result::ok).collect();
    assert_eq!(tokens, [Token::Magic, Token::Key, Token::Record(b"\0\xFF\0"), Token::Han]);
}

#[test]
fn literals_and_callbacks_may_come_through_macro_rules() {
    macro_rules! define {
        ($text:literal, $pattern:expr, $callback:expr, $priority:literal, $ty:ty) => {
            lexer! {
                #[lexer(skip $pattern, extras = $ty)]
                enum Token { #[token($text, $callback, priority = $priority)] Length($ty), NoRule }
            }
        };
    }
    define!("abc", " +", |lex| lex.slice().len(), 1, usize);
    assert_eq!(Token::lexer(" abc").next(), Some(Ok(Token::Length(3))));
    assert_ne!(Token::NoRule, Token::Length(3));
}

#[test]
fn runs_end_at_every_offset_around_a_block() {
    lexer! {
        #[lexer(skip "[ \n]+", skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
        enum Token {
            #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
            #[regex("[0-9]+")] Number,
            #[regex(r#""[^"]*""#)] Text,
            #[regex("#[^\n]*")] Line,
            #[token(";")] End,
        }
    }
    let shapes = [("a", "Z", ""), ("1", "9", ""), ("\"", "é", "\""), ("#", "x", "")];
    for (length, padding) in (0..70).flat_map(|length| [0, 1, 40].map(|padding| (length, padding))) {
        let rest = "\n".repeat(padding);
        for (first, body, last) in shapes {
            let token = [first, &body.repeat(length), last].concat();
            let spans: Vec<_> = Token::lexer(&(token.clone() + &rest)).spanned().map(|item| (item.0.is_ok(), item.1)).collect();
            assert_eq!(spans, [(true, 0..token.len())], "{token}");
        }
        for skipped in [format!("\n{}", " ".repeat(length)), format!("/*{}*/", &"* x**".repeat(14)[..length])] {
            assert_eq!(show::<Token>(&format!("{skipped};{rest}")), "End:;", "{skipped:?}");
            assert_eq!(show::<Token>(&skipped), "");
        }
    }
}

#[test]
fn states_that_do_not_nest_still_lex() {
    lexer!(enum Token { #[regex("[ab]*a[ab]{7}")] Far, #[regex("x(yz)*y?w|q(zy)*z?w")] Woven });
    assert_eq!(show::<Token>("bbabbbbbbbb"), "Far:bbabbbbbbb Incomplete!b");
    assert_eq!(show::<Token>("xyzywqzyw"), "Woven:xyzyw Woven:qzyw");
}

#[test]
fn an_enum_without_rules_gives_only_errors() {
    lexer!(enum Token {});
    assert_eq!(show::<Token>("aé"), "Unexpected!a Unexpected!é");
}

#[test]
fn long_keywords_are_told_from_names_that_start_alike() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[token("current_timestamp", ignore(ascii_case))] Timestamp,
            #[token("current_timestamps")] Plural,
            #[token("current_timestam")] Sixteen,
            #[token("current_timestamp_after", after(Sixteen))] After,
            #[token("Either_Case_Of_A_Word", priority = 99)] Exact,
            #[token("either_case_of_a_word", ignore(ascii_case))] Folded,
            #[regex("[a-zA-Z_]+")] Name,
        }
    }
    use Token::*;
    let text = "CURRENT_timestamp current_timestamps CURRENT_timestamps current_timestamp_after current_timestam \
        current_timestamp_after current_timestamq Either_Case_Of_A_Word EITHER_case_of_a_word current_timesta CURRENT_timestam ";
    let expected = [Timestamp, Plural, Name, Name, Sixteen, After, Name, Exact, Folded, Name, Name];
    assert_eq!(Vec::from_iter(Token::lexer(text)), expected.map(Ok));
}

#[test]
fn unit_variants_beside_fields_that_own_memory_are_made_rightly() {
    lexer! {
        enum Token { #[token("+")] Plus, #[regex("[a-z]+")] Name(String), #[token("-")] Minus, #[token("*")] Star, Unused, Spare }
    }
    let expected = [Token::Star, Token::Name("a".into()), Token::Minus, Token::Plus];
    assert_eq!(Vec::from_iter(Token::lexer("*a-+")), expected.map(Ok));
}
