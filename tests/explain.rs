//! `#[lexer(explain)]`, the choice of back end that it reports, and the limits of the construction.

use maxmunch::Lexer;
use maxmunch_automata::{Dfa, Pattern};

#[derive(Lexer)]
#[lexer(explain, skip "[ \n]+", skip r"/\*[^*]*\*+([^*/][^*]*\*+)*/")]
enum Token {
    #[token("if")]
    If,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[token("/")]
    Slash,
    #[token("]")]
    Close,
}

#[test]
fn the_report_has_every_part() {
    let report = Token::EXPLAIN.report;
    let parts = [
        "4  If ",
        "2  Slash ",
        "2  Name ",
        "If beats Name on \"if\"",
        r"\p{XID_Start} _ {",
        "before minimizing",
        "to Number, as from \"0.\" to \"0\"\n",
        "to Slash, as from \"/*\" to \"/\"; from any distance",
        "keyword lookup after Name: 1 word",
        "one-character tokens by table: ]",
        "vector search for \"*/\"",
    ];
    parts.iter().fold(report, |rest, part| {
        rest.split_once(part).unwrap_or_else(|| panic!("{part} in {report}")).1
    });
}

#[test]
fn graphs_keep_punctuation_as_text_and_labels_short() {
    let (dot, mermaid) = (Token::EXPLAIN.dot, Token::EXPLAIN.mermaid);
    assert!(
        dot.contains(r#"[label="not \" \\"]"#) && dot.contains(r#""\\p{XID_Continue}""#),
        "{dot}"
    );
    assert!(
        mermaid.contains(r#"|"not #34; #92;"|"#) && mermaid.contains(r##"|"#93;"|"##),
        "{mermaid}"
    );
    assert!(dot.lines().chain(mermaid.lines()).all(|line| line.len() < 100));
    let odd = Dfa::new(&[Pattern::new(r"[\p{Lu}~~\p{Greek}]").unwrap()]).unwrap().dot();
    assert!(odd.contains("A-Z") && odd.contains(" more\""), "{odd}");
}

#[test]
fn the_table_is_chosen_where_direct_code_would_be_huge() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(explain)]
    enum Huge {
        #[regex("[ab]*a[ab]{10}")]
        Far,
    }
    assert!(Huge::EXPLAIN.report.contains("table, because"));
    assert_eq!(Huge::lexer("babbbbbbbbbb").collect::<Vec<_>>(), [Ok(Huge::Far)]);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(explain, utf8 = false, skip " ")]
    enum Bytes {
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
        Name,
    }
    assert!(Bytes::EXPLAIN.report.contains("direct code of"), "{}", Bytes::EXPLAIN.report);
    let spans: Vec<_> = Bytes::lexer("größe 世a b".as_bytes()).spanned().collect();
    assert_eq!(spans, [0..7, 8..12, 13..14].map(|span| (Ok(Bytes::Name), span)));
}

#[test]
fn the_ready_made_skip_callback_costs_no_call() {
    #[derive(Lexer)]
    #[lexer(explain)]
    enum Spaced {
        #[regex(" +", maxmunch::skip)]
        #[token("\n", |_| maxmunch::Skip)]
        Blank,
    }
    assert!(Spaced::EXPLAIN.report.contains(r"blanks passed before each token: \n ' '"));
    assert!(Spaced::lexer("  \n ").next().is_none());
}

#[test]
fn ten_thousand_nested_groups_are_refused() {
    let error =
        Pattern::new(&format!("{}a{}", "(".repeat(10_000), ")".repeat(10_000))).unwrap_err();
    assert!(
        error.to_string().contains("limit of 250 levels") && error.to_string().len() < 400,
        "{error}"
    );
}

#[test]
fn the_limit_on_nesting_counts_groups() {
    let nested = |depth| Pattern::new(&format!("{}a{}", "(x|y".repeat(depth), ")*z".repeat(depth)));
    assert!(Dfa::new(&[nested(250).unwrap()]).is_ok());
    assert!(nested(251).unwrap_err().to_string().contains("limit of 250 levels"));
}

#[test]
fn case_folding_is_quick_or_refused() {
    let wide = Pattern::new(&format!("(?i){}", r"[\s\S][\x00-\x{10FFFF}]".repeat(900))).unwrap();
    assert_eq!(Dfa::new(&[wide]).unwrap().state_count(), 1_801);
    let distinct: String =
        (0x2_0000..0x2_1000).map(|last| format!(r"[\x00-\x{{{last:X}}}]")).collect();
    let error = Pattern::new(&format!("(?i){distinct}")).unwrap_err().to_string();
    assert!(error.contains("ignoring case passes the limit"), "{error}");
}

#[test]
fn a_huge_closer_is_refused() {
    let rule = format!("#[token(\"a\", closed_by = \"{}\")] A", "b".repeat(300_000));
    let error =
        maxmunch_codegen::generate(&format!("#[derive(maxmunch::Lexer)] enum T {{ {rule} }}"));
    assert!(error.unwrap_err().to_string().contains("the closer is longer than the limit"));
}

#[test]
fn the_report_tells_what_lies_beside_the_automaton() {
    #[derive(maxmunch::Lexer)]
    #[lexer(explain)]
    #[allow(dead_code)]
    enum Roles {
        #[regex("<(?<size>[0-9]+)>", preceded_by = "[ab]")]
        Tag { size: u8 },
        #[lexer(fallback)]
        Text,
        #[lexer(end)]
        End,
    }
    for line in [
        "Text is the fallback of Initial",
        "End comes at the end",
        "Tag only after [ab]",
        "Tag takes size from groups",
    ] {
        assert!(Roles::EXPLAIN.report.contains(line), "{}", Roles::EXPLAIN.report);
    }
}

#[test]
fn the_report_and_the_graph_show_conditions() {
    #[derive(maxmunch::Lexer)]
    #[lexer(explain, extras = bool, modes(Inner: Initial))]
    #[allow(dead_code)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("/", not_after(Name), when = Clone::clone)]
        Slash,
        #[lexer(trivia, insert(after(Name)))]
        Gap,
    }
    for line in [
        "Inner inherits from Initial",
        "Gap is trivia",
        "Slash not after Name only when Clone",
        "Gap is inserted only after Name",
    ] {
        assert!(Token::EXPLAIN.report.contains(line), "{}", Token::EXPLAIN.report);
    }
    assert!(Token::EXPLAIN.dot.contains("Initial +Slash"), "{}", Token::EXPLAIN.dot);
}

#[test]
fn the_report_opens_with_what_costs_speed() {
    #[derive(Lexer)]
    #[lexer(explain, modes(Inside: Initial))]
    enum Nested {
        #[regex(r"\(", push(Inside))]
        Open,
    }
    macro_rules! verdict {
        ($($body:tt)*) => {{
            #[derive(maxmunch::Lexer)]
            #[lexer(explain)]
            #[allow(dead_code)]
            enum Token { $($body)* }
            Token::EXPLAIN.report.split("\n\n").next().unwrap()
        }};
    }
    assert_eq!(
        verdict!(
            #[regex("[a-z]+")]
            Name,
            #[token("if")]
            If
        ),
        "Speed\n  It has every fast path."
    );
    for (verdict, expected) in [
        (
            verdict!(
                #[regex("[a-z]+")]
                Name,
                #[regex("[a-z]+!", after(Name))]
                Call
            ),
            "leave the fast path",
        ),
        (
            verdict!(
                #[regex("[a-z]+")]
                Name,
                #[regex("[a-z]+", after(Name), priority = 9)]
                Second
            ),
            "one more lookup",
        ),
        (
            verdict!(
                #[regex("[a-z]+")]
                Name(String)
            ),
            "Name runs code for each word.",
        ),
        (Nested::EXPLAIN.report, "changes the mode"),
        (
            verdict!(
                #[token("c")]
                Short,
                #[regex("[ab]*a[ab]{10}")]
                Long
            ),
            "Long takes 2048 states",
        ),
    ] {
        assert!(verdict.contains(expected), "{verdict}");
    }
}

#[test]
fn closers_and_rules_for_mistakes_are_reported() {
    #[derive(Lexer)]
    #[lexer(explain, diagnostics, skip(r"/\*", closed_by = "*/", nested))]
    enum Token {
        #[regex("[0-9]+", except = "0.+")]
        #[lexer(invalid("[0-9][0-9a-z]*"))]
        Number,
    }
    for line in [
        "skip is an opener, nests, and runs past \"*/\"",
        "invalid Number yields an error, and loses every tie",
        "except `0.+`",
        "Number beats invalid Number on \"0\"",
        "a second automaton of",
    ] {
        assert!(Token::EXPLAIN.report.contains(line), "{line} in {}", Token::EXPLAIN.report);
    }
}

#[test]
fn layout_sets_and_heredocs_are_reported() {
    #[rustfmt::skip]
    #[derive(Lexer)]
    #[lexer(explain, skip " ", brackets((Open, Close)), sets(value = [Close, invalid(Text)]))]
    enum Token {
        #[token("\n")] #[lexer(newline)] Line,
        #[lexer(indent(tab = 4))] In,
        #[lexer(dedent)] Out,
        #[token("(", not_after(value))] Open,
        #[token(")")] Close,
        #[token("<<", closed_by_line = "end", indented)] Text,
    }
    for line in [
        "Line ends a logical line, and is otherwise skipped",
        "In opens a block, with tab stops every 4 columns",
        "Out closes a block",
        "Open and Close are brackets",
        "value is the set of Close, invalid Text",
        "indented line \"end\"",
    ] {
        assert!(Token::EXPLAIN.report.contains(line), "{line} in {}", Token::EXPLAIN.report);
    }
}

#[test]
fn a_long_alternation_of_words_is_found_by_the_keyword_hash() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(explain, skip " ")]
    enum Token {
        // The classes stand for 128 words.
        #[regex("(?x) as | assert | async | await | class | [abcd][efgh][ijkl][mn]", priority = 9)]
        Reserved,
        #[regex("[a-z]+")]
        Name,
    }
    assert!(
        Token::EXPLAIN.report.contains("keyword lookup after Name: 133 words"),
        "{}",
        Token::EXPLAIN.report
    );
    assert!(Token::lexer("async dhln dhlo").flatten().eq([
        Token::Reserved,
        Token::Reserved,
        Token::Name
    ]));
}
