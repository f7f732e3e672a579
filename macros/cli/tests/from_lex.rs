//! What `from-lex` writes and says. The test `flex` checks its cuts.

mod support;

use support::{Folder, assert_in_order};

const LANGUAGE: &str = include_str!("scanners/language.l");

#[test]
fn the_enum_keeps_names_comments_and_plain_text() {
    let outcome = Folder::new("language").run("from-lex -", LANGUAGE);
    assert_in_order(
        &outcome.stderr,
        &["can never win", "<stdin>:22:1", "Translated 26 rules, of which 0 need a hand.\n"],
    );
    let parts = [
        "// A small language, in the usual style.",
        "modes(Comment, Str, Code: Initial)",
        "// Names may have digits, but not first.\n    subpattern letter = b\"[A-Za-z_]\",",
        r#"skip(br"/\*", push(Comment)),"#,
        "more(br#\"\"\"#, switch(Str)),",
        "// { lines++; }\n    skip br\"\\n\",",
        "pub enum Token {\n    #[token(\"if\")]\n    TIf,",
        "#[token(\"else\")]\n    #[token(\"otherwise\")]\n    TElse,",
        "// Keywords come first.",
        "// This can never win: \"while\"",
        "#[regex(b\"<[a-z]+>\")]",
        "#[token(\"/*x\")]",
        "// static int lines;",
    ];
    assert_in_order(&outcome.success(), &parts);
}

#[test]
fn code_that_could_change_the_cuts_gets_a_warning_and_no_option() {
    let outcome = Folder::new("hazards").run("from-lex -", include_str!("scanners/hazards.l"));
    let warnings = outcome.stderr.split("warning: ").skip(1).map(|warning| {
        let (title, rest) = warning.split_once('\n').unwrap();
        assert!(rest.contains("help: "));
        format!(
            "{} {}",
            rest.split(':').nth(1).unwrap(),
            title.split(" is not").next().unwrap().split(", ").next().unwrap()
        )
    });
    let expected = [
        "10 this `BEGIN`",
        "11 this `return`",
        "11 this `BEGIN`",
        "12 this `unput`",
        "13 this `input` in `eat`",
        "14 this `REJECT`",
        "15 this `BEGIN`",
        "16 this `parse` is taken to leave the scanner alone (rules: 1)",
        "16 this `FINISH` is taken to leave the scanner alone (rules: 1)",
        "17 this `return`",
        "18 the kind of this token is computed",
        "19 a token cannot also be the start of the next",
        "20 this `yyless`",
        "21 this `yyless`",
        "22 this rule ends the scan",
        "25 this `BEGIN`",
        "28 flex may misplace the end of this token",
        "30 the kind of this token is computed",
    ];
    assert_eq!(Vec::from_iter(warnings), expected);
    assert_in_order(&outcome.stderr, &["Translated 19 rules, of which 16 need a hand. See also"]);
    let code = outcome.success();
    assert!(
        !code.contains("switch(S)") && !code.contains("truncate") && !code.contains("more(b"),
        "{code}"
    );
    let parts = [
        "mode(S), switch(Initial)",
        "#[token(\"a\")]\n    TA,",
        "// { if (depth) BEGIN(S); return B; }",
        "CharO,",
        "Plus,",
        "Minus,",
    ];
    assert_in_order(&code, &parts);
}

#[test]
fn marks_line_ends_and_latin_1_change_nothing() {
    let folder = Folder::new("lex-forms");
    let plain = folder.run("from-lex -", LANGUAGE.replace("small", "smäll")).success();
    assert!(plain.contains("smäll"));
    let windows = format!("\u{FEFF}{}", LANGUAGE.replace("small", "smäll").replace('\n', "\r\n"));
    assert_eq!(folder.run("from-lex -", windows).success(), plain);
    let latin = Vec::from_iter(LANGUAGE.replace("small", "smäll").chars().map(|it| it as u8));
    assert_eq!(folder.run("from-lex -", latin).success(), plain);
}

#[test]
fn a_file_that_is_no_scanner_is_refused_with_its_place() {
    let folder = Folder::new("lex-refused");
    folder.write("out.rs", "kept");
    for (text, parts) in [
        (&b""[..], &["no line `%%`"][..]),
        (b"fn main() {\n}\n", &["no definition", ":2:1"]),
        (b"%token A\n%%\na: A;", &["`%token`", ":1:1", "yacc"]),
        (b"%%\n", &["no rules", ":1:3"]),
        (b"/* \xE9 */\n%%\n\xE9[a ;", &["class never ends", ":3:2"]),
        (b"%%\n{DIGT} ;", &["`DIGT` is not defined", ":2:1"]),
        (b"%x STR\n%%\n<SRT>a ;", &["unknown start condition `SRT`", ":3:2"]),
        (b"%%\na { if (x) {\n}", &["action never ends", ":2:3"]),
        (b"%{\n%%\na ;", &["code never ends", ":1:1"]),
        (b"A {A}\n%%\n{A} ;", &["uses itself"]),
        (b"A ^{A}$\n%%\n{A} ;", &["uses itself"]),
        (b"%%\n[z-a] ;", &["backwards", ":2:2"]),
        (b"%%\na/b/c ;", &["used twice", ":2:4"]),
        (b"%%\na |", &["no rule follows", ":2:3"]),
    ] {
        folder.run("from-lex - -o out.rs", text).fails_with(parts);
    }
    assert_eq!(folder.read("out.rs"), "kept");
}

#[test]
fn a_long_list_of_words_stays_within_what_the_compiler_takes() {
    let rules: String = (0..200).map(|number| format!("k{number} return WORD;\n")).collect();
    let code = Folder::new("crowd").run("from-lex -", format!("%%\n{rules}")).success();
    assert_in_order(&code, &["#[regex(b\"k0|k1|", "|k199\")]\n    Word,"]);
}
