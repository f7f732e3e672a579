//! `generate` and `explain`, as a user runs them.

mod support;

use support::{Folder, assert_in_order};

const GRAMMAR: &str = r#"// The head.
use maxmunch::Lexer;

/// Tokens.
#[derive(Debug, Lexer)] // After the derive.
#[lexer(
    // Among the options.
    skip " +",
)]
enum Token {
    #[token("if")] If, // After a variant.
    #[regex("[a-z]+", |_| ())]
    Name,
    #[token("i", when = |_| true)]
    Letter,
} // After the enum.

fn other() -> &'static str {
    "maxmunch::Lexer"
}
"#;

#[test]
fn generate_keeps_comments_and_other_items() {
    let code = Folder::new("keeps").run("generate -", GRAMMAR).success();
    let parts = [
        "@generated",
        "// The head.",
        "use maxmunch_core::Lexer;",
        "/// Tokens.\n#[derive(Debug)] // After the derive.\n// Among the options.\nenum Token {",
        "    If, // After a variant.\n    Name,\n    Letter,\n} // After the enum.",
        "generate_this_file_again_unless_it_fits",
        "fn lexer",
        "fn other() -> &'static str {\n    \"maxmunch::Lexer\"\n}\n",
    ];
    assert_in_order(&code, &parts);
}

#[test]
fn marks_line_ends_and_a_shebang_change_nothing_else() {
    let folder = Folder::new("forms");
    let broken_pattern = GRAMMAR.replace("\"if\"", "r\"i\nf\"");
    let plain = folder.run("generate -", &broken_pattern).success();
    let windows = format!("\u{FEFF}{}", broken_pattern.replace('\n', "\r\n"));
    assert_eq!(folder.run("generate -", windows).success(), plain);
    let script = folder.run("generate -", format!("#!/bin/é\n{broken_pattern}")).success();
    assert_eq!(script, format!("#!/bin/é\n{plain}"));
}

#[test]
fn check_tells_a_stale_file_and_a_failure_leaves_it() {
    let folder = Folder::new("check");
    folder.write("in.rs", GRAMMAR);
    folder.run("generate in.rs -o out.rs --check", "").fails_with(&["out.rs does not exist"]);
    folder.run("generate in.rs -o out.rs", "").success();
    let first = folder.read("out.rs");
    folder.write("out.rs", first.replace('\n', "\r\n"));
    folder.run("generate in.rs -o out.rs --check", "").success();
    folder.write("out.rs", &first);

    folder.write("in.rs", GRAMMAR.replace("\"if\"", "\"in\""));
    folder
        .run("generate in.rs -o out.rs --check", "")
        .fails_with(&["out.rs is stale", "maxmunch generate in.rs"]);
    folder.write("in.rs", GRAMMAR.replace("[a-z]", "[a-z"));
    folder.run("generate in.rs -o out.rs", "").fails_with(&[
        "unclosed",
        "in.rs:12:13",
        "#[regex(\"[a-z+\"",
        "help",
    ]);
    folder.run("generate in.rs -o ./in.rs", "").fails_with(&["would overwrite the input"]);
    assert_eq!(folder.read("out.rs"), first);
    assert_eq!(folder.0.read_dir().unwrap().count(), 2);
}

#[test]
fn what_cannot_be_generated_is_refused_with_its_place() {
    let folder = Folder::new("refused");
    for (source, parts) in [
        (&b""[..], &["there is no lexer"][..]),
        (b"\n fn f( {", &["not Rust", "<stdin>:2:"]),
        (b"enum A", &["end of input", "<stdin>:1:7"]),
        (b"// a\n// \xE9", &["not UTF-8", "<stdin>:2:4"]),
        (b"// a\renum A {}", &["lone CR"]),
        (b"\xFF\xFEa\0", &["UTF-16"]),
        (b"#[derive(Lexer)] struct A;", &["only be derived for an enum", ":1:25"]),
        (b"#[derive(Logos)] enum A { #[cfg(a)] B }", &["depends on a condition", ":1:27"]),
        (b"#[cfg_attr(a, derive(Lexer))] enum A {}", &["depends on a condition", ":1:1"]),
        (b"m! { #[derive(Lexer)] enum A {} }", &["inside a macro", ":1:15"]),
    ] {
        folder.run("generate -", source).fails_with(parts);
    }
    folder.run("generate absent.rs", "").fails_with(&["cannot read absent.rs"]);
    folder.run("generate - -o absent/out.rs", GRAMMAR).fails_with(&["cannot write absent/out.rs"]);
}

#[test]
fn explain_answers_for_the_chosen_enum() {
    let folder = Folder::new("explain");
    folder.write(
        "in.rs",
        format!("{GRAMMAR} mod inner {{ #[derive(Logos)] enum Other {{ #[token(\"x\")] X }} }}"),
    );
    folder.run("explain in.rs", "").fails_with(&["several lexers", "`Token`, `inner::Other`"]);
    folder.run("explain in.rs --enum Tokn", "").fails_with(&["no lexer `Tokn`", "`Token`"]);
    let report = folder.run("explain in.rs --enum Token", "").success();
    let screen = Vec::from_iter(report.lines().take(20)).join("\n");
    assert_in_order(&screen, &["Speed", "Summary", "rules: 4", "back end: direct", "Rules"]);
    assert!(folder.run("explain in.rs --enum Other --dot", "").success().starts_with("digraph"));
    assert!(
        folder
            .run("explain in.rs --enum inner::Other --mermaid", "")
            .success()
            .starts_with("flowchart")
    );
}

#[test]
fn explain_on_shows_winners_and_losers() {
    let folder = Folder::new("on");
    folder.write("in.rs", GRAMMAR);
    folder.write("input.txt", "\u{FEFF}if?");
    let expected = r#"1:1     0..2      If             "if"           "if" on line 11
        beats Name ("[a-z]+" on line 12 [callback not run]), which has priority 2, against 4
        beats Letter ("i" on line 14 [guard not run]), which matches only "i"
1:3     2..3      error          "?"            no rule starts with this
"#;
    assert_eq!(folder.run("explain in.rs --on -", "if?").success(), expected);
    assert_eq!(folder.run("explain in.rs --on if?", "").success(), expected);
    let after_mark = expected.replace("0..2", "3..5").replace("2..3", "5..6");
    assert_eq!(folder.run("explain in.rs --on input.txt", "").success(), after_mark);
    folder.run("explain in.rs --on inptu.txt", "").fails_with(&["no file inptu.txt", "--on-text"]);
    assert!(folder.run("explain in.rs --on-text input.txt", "").success().contains("\"input\""));
    folder.run("explain in.rs --on -", b"a\xFF").fails_with(&["not UTF-8 at byte 1"]);
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = Folder::new("pipe");
    folder.write("in.rs", GRAMMAR);
    for arguments in ["generate in.rs", "explain in.rs"] {
        let mut child = folder.command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

#[test]
fn help_has_examples_and_the_version_is_the_packages() {
    let folder = Folder::new("help");
    for arguments in ["--help", "generate --help", "explain -h", "from-lex --help"] {
        assert_in_order(&folder.run(arguments, "").success(), &["Usage: maxmunch", "Examples:"]);
    }
    assert_eq!(
        folder.run("--version", "").success(),
        format!("maxmunch {}\n", env!("CARGO_PKG_VERSION"))
    );
}

#[test]
fn generate_changes_just_the_paths_of_our_crates() {
    let source = format!(
        "{GRAMMAR}
        #[derive(Logos)] enum Moved {{ #[token(\"a\")] A }}
        mod a {{ extern crate maxmunch; #[macro_use] extern crate logos; }}
        mod b {{ pub use maxmunch; use other::{{maxmunch::X}}; use {{logos, maxmunch::{{self, Y}}}}; }}
        struct C<'a> {{ logos: ::std::vec::Vec<u8>, error: &'a ::maxmunch::Error }}
        mod d {{ mod logos {{}} type Own = logos::Span; type Ours = ::logos::Span; }}
        macro_rules! e {{ ($a:tt) => {{ $a &'a ::maxmunch::A other::maxmunch::B }} }}
        fn f() {{ g!(S {{ logos: ::h() }}, maxmunch::skip) }}"
    );
    let parts = [
        "extern crate maxmunch_core as maxmunch;",
        "use maxmunch_core::logos; }",
        "pub use maxmunch_core as maxmunch; use other::{maxmunch::X};",
        "use {maxmunch_core::logos, maxmunch_core::{self as maxmunch, Y}};",
        "logos: ::std::vec::Vec<u8>, error: &'a ::maxmunch_core::Error",
        "type Own = logos::Span; type Ours = ::maxmunch_core::logos::Span;",
        "&'a ::maxmunch_core::A other::maxmunch::B",
        "g!(S { logos: ::h() }, maxmunch_core::skip)",
    ];
    let code = Folder::new("paths").without_rustfmt().run("generate -", source).success();
    assert_in_order(&code, &parts);
    assert!(!code.contains("macro_use"));
}

#[test]
fn generate_writes_only_what_parses() {
    let folder = Folder::new("parses");
    let source = "#[derive(\nDebug, // note\nmaxmunch::Lexer,\n)]\nenum A { #[token(\"a\")] A }";
    assert_in_order(&folder.run("generate -", source).success(), &["// note\n", ")]"]);
    let unfinished = source.replace("\"a\"", "\"a\", |lex| lex.");
    folder.run("generate -", unfinished).fails_with(&["expected", "<stdin>:5:"]);
}

#[test]
fn check_needs_no_rustfmt() {
    let (with, without) = (Folder::new("check_bare"), Folder::new("check_bare").without_rustfmt());
    with.write("in.rs", GRAMMAR);
    for (writer, folder) in [(&with, &without), (&without, &with)] {
        writer.run("generate in.rs -o out.rs", "").success();
        folder.run("generate in.rs -o out.rs --check", "").success();
        folder.write("out.rs", folder.read("out.rs").replace("Letter,", "Letter, Added,"));
        folder.run("generate in.rs -o out.rs --check", "").fails_with(&["stale"]);
    }
}

#[test]
fn explain_reads_the_chosen_enum_whatever_the_others_are() {
    let folder = Folder::new("others");
    let source = r#"m! { #[derive(Lexer)] enum Hidden {} }
        #[cfg(a)] #[derive(Lexer)] enum T { #[cfg(b)] #[token("a")] A }
        #[cfg(b)] #[derive(Lexer)] #[lexer(diagnostics)] enum T { #[token("ab")] B }"#;
    folder.run("explain - --enum Hidden", source).fails_with(&["inside a macro"]);
    folder.run("explain - --enum T", source).fails_with(&["`T:2`, `T:3`"]);
    folder.run("explain - --enum T:2", source).fails_with(&["depends on a condition"]);
    let trace = folder.run("explain - --enum T:3 --on a", source).success();
    assert_in_order(&trace, &["it says: unfinished b: expected `b`\n"]);
}

#[test]
fn the_commands_print_warnings() {
    let folder = Folder::new("warnings");
    for command in ["generate -", "explain -"] {
        let outcome = folder.run(command, r#"#[derive(Lexer)] enum T { #[token("[0-9]+")] A }"#);
        assert_in_order(&outcome.stderr, &["warning", "the very text", "<stdin>:1:35", "#[regex]"]);
        assert!(!outcome.success().is_empty());
    }
}

#[test]
fn included_files_are_found_from_the_nearest_manifest() {
    let folder = Folder::new("include");
    std::fs::create_dir(folder.0.join("src")).unwrap();
    folder.write("Cargo.toml", "");
    folder.write(
        "src/grammar.rs",
        r#"#[derive(Lexer)] #[lexer(include = "src/a.lex")] enum T { #[regex(concat!("(?&n", ")"))] N }"#,
    );
    folder.write("src/a.lex", "\u{FEFF}// Blanks.\r\nskip \" \",\r\ninclude = \"b.lex\",\r\n");
    folder.write("b.lex", r#"subpattern n = "[0-9]+""#);
    assert_in_order(
        &folder.run("explain src/grammar.rs --on -", "12 ").success(),
        &["0..2", "N", r#""(?&n)" on line 1"#, r#"`skip " "` of src/a.lex"#],
    );
    folder.run("generate src/grammar.rs -o out.rs", "").success();
    assert!(!folder.read("out.rs").contains(".lex"));
    folder.write("b.lex", r#"subpattern n = "[0-7]+""#);
    folder.run("generate src/grammar.rs -o out.rs --check", "").fails_with(&["stale"]);
    for (contents, message) in [
        (" ".repeat((1 << 20) + 1).into_bytes(), "larger than 1 MiB"),
        (b"skip \"\xE9\"".into(), "UTF-8"),
        (b"skip \"a".into(), "close each quote"),
        (b"// a\rskip(\r\"b\"),\rskip \"a\r".into(), "from line 4 on"),
    ] {
        folder.write("b.lex", contents);
        folder.run("explain src/grammar.rs", "").fails_with(&["cannot include `b.lex`", message]);
    }
}

#[test]
fn a_mistake_in_an_included_file_names_the_file_and_the_option() {
    let folder = Folder::new("included-mistakes");
    folder.write("Cargo.toml", "");
    folder.write("outer.lex", r#"include = "inner.lex""#);
    let grammar =
        r#"#[derive(Lexer)] #[lexer(kinds, include = "outer.lex")] enum T { #[token("(")] Open }"#;
    for (options, parts) in [
        (r#"skp " ""#, ["unknown option `skp`", r#"`skp " "` of inner.lex"#]),
        (r#"skip " " skip "-""#, ["expected `,`", "of inner.lex"]),
        ("skip BLANK", ["value of a constant", "`skip BLANK` of inner.lex"]),
        (r#"skip " ",,"#, ["name of an option", "a stray `,` of inner.lex"]),
        (r#"skip "a(""#, [r#"`skip "a("` of inner.lex"#, "unclosed group"]),
        (r#"skip "a*""#, [r#"`skip "a*"` of inner.lex"#, "empty string"]),
        (r#"subpattern d = "[9-0]""#, ["range", r#"`subpattern d = "[9-0]"` of inner.lex"#]),
        ("extras = u8, extras = u16", ["given twice", "`extras = u16` of inner.lex"]),
        ("brackets((Open, Shut))", ["`Shut`", "`brackets ((Open , Shut))` of inner.lex"]),
        (r#"include = "outer.lex""#, ["includes itself", "of inner.lex"]),
        (r#"include = "gone.lex""#, ["cannot include `gone.lex`", "of inner.lex"]),
    ] {
        folder.write("inner.lex", options);
        folder.run("generate -", grammar).fails_with(&parts);
    }
}
