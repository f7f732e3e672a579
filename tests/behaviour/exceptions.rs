//! `except`, and subpatterns inside classes.

use crate::support::{show, show_streamed};

#[test]
fn a_rule_does_not_match_what_its_exception_matches_whole() {
    lexer! {
        #[lexer(skip r"\s+")]
        enum Lua {
            #[regex("--.*", except = r"--\[=*\[.*")] Line,
            #[regex(r"--\[(?<level>=*)\[", closed_by = "]{level}]")] Long,
            #[regex("[a-z]+", except = "end|do")] Name,
        }
    }
    assert_eq!(show_streamed::<Lua>("--[ a\n--[=[\n]]]=] b --[="), "Line:--[ a Long:--[=[\n]]]=] Name:b Line:--[=");
    assert_eq!(show_streamed::<Lua>("ends end"), "Name:ends Name:en Name:d");
}

#[test]
fn the_empty_exception_allows_a_pattern_that_could_match_nothing() {
    lexer!(enum Number { #[regex(r"[0-9]*(\.[0-9]+)?", except = "")] Any });
    assert_eq!(show_streamed::<Number>("1.5.5x."), "Any:1.5 Any:.5 Unexpected!x Incomplete!.");
}

#[test]
fn an_exception_is_about_the_token_and_follows_the_rules_case() {
    lexer! {
        #[lexer(skip "[ (]")]
        enum Call {
            #[regex("[a-z]+", followed_by = r" *\(", except = "if", ignore(case))] Function,
            #[regex("[a-zA-Z]+")] Name,
            #[regex("<.*?>", except = "<!.*")] Tag,
        }
    }
    assert_eq!(show_streamed::<Call>("f ( IF ( iff("), "Function:f Name:IF Function:iff");
    assert_eq!(show::<Call>("<a>><!"), "Tag:<a> Unexpected!> Incomplete!< Unexpected!!");
}

#[test]
fn keywords_are_still_found_beside_an_exception() {
    lexer! {
        #[lexer(skip " ", explain)]
        enum Word {
            #[regex("[a-z]+", except = "goto")] Name,
            #[token("if")] If,
            #[token("goto")] Goto,
        }
    }
    assert_eq!(show::<Word>("if goto gotos"), "If:if Goto:goto Name:gotos");
    assert!(Word::EXPLAIN.report.contains("except `goto`"));
}

#[test]
fn a_subpattern_that_is_one_class_may_stand_in_a_class() {
    lexer! {
        #[lexer(subpattern blank = r"[ \t]", subpattern sign = r"\+|-", subpattern stop = "[(?&blank)(?&sign)]")]
        #[lexer(subpattern not_x = "[^x]", subpattern letter = r"\pL", subpattern accent = "é", subpattern byte = b"[#]")]
        enum Text {
            #[regex(r#""[^(?&stop)"]*""#)] Quoted,
            #[regex("<[(?&letter)--(?&accent)]+>")] Tag,
            #[regex("=[(?&not_x)&&a-z]", ignore(case))] Folded,
            #[regex("[(?&byte)(?&sign)-]")] Mark,
        }
    }
    assert_eq!(show::<Text>("\"(?&s)\"<añ>#-\"a+"), "Quoted:\"(?&s)\" Tag:<añ> Mark:# Mark:- Incomplete!\"a Mark:+");
    assert_eq!(show::<Text>("<é=A=X"), "Incomplete!< Unexpected!é Folded:=A Incomplete!= Unexpected!X");

    lexer!(#[lexer(utf8 = false, subpattern high = br"\xFE|\xFF")] enum Bytes { #[regex(b"[^(?&high)]+")] Low });
    assert_eq!(Bytes::lexer(b"a\xFD\xFE").spanned().next(), Some((Ok(Bytes::Low), 0..2)));
}

#[test]
fn the_exceptions_of_rules_that_no_longer_match_add_no_states() {
    macro_rules! declare {
        ($($name:ident $pattern:literal $except:literal)*) => {
            lexer!(#[lexer(max_states = 200)] enum Token { $(#[regex($pattern, except = $except)] $name,)* });
        };
    }
    declare!(A "A[a-z]*" ".*a.*" B "B[a-z]*" ".*b.*" C "C[a-z]*" ".*c.*" D "D[a-z]*" ".*d.*"
        E "E[a-z]*" ".*e.*" F "F[a-z]*" ".*f.*" G "G[a-z]*" ".*g.*" H "H[a-z]*" ".*h.*"
        I "I[a-z]*" ".*i.*" J "J[a-z]*" ".*j.*" K "K[a-z]*" ".*k.*" L "L[a-z]*" ".*l.*");
    let mut lexer = Token::lexer("Labl");
    assert_eq!((lexer.next(), lexer.slice()), (Some(Ok(Token::L)), "Lab"));
}

#[test]
fn a_lazy_match_that_is_excepted_does_not_go_on() {
    lexer!(#[lexer(skip " ")] enum Token { #[regex("<.*?>", except = "<a>")] Tag, #[regex("[a-z<>]")] Other });
    assert_eq!(crate::support::show_streamed::<Token>("<a> x <b>"), "Other:< Other:a Other:> Other:x Tag:<b>");
    lexer!(enum Tailed { #[regex("<.*?>", except = "<a>", followed_by = "x")] Tag, #[regex(".")] Other });
    assert_eq!(crate::support::show::<Tailed>("<a>>x"), "Tag:<a>> Other:x");
    assert_eq!(crate::support::show::<Tailed>("<a>x>x"), "Other:< Other:a Other:> Other:x Other:> Other:x");
}
