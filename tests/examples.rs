//! The command-line examples, run as a user runs them.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

fn spawn(example: &str, arguments: &[&str]) -> Child {
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir("..")
        .args(["run", "-q", "--example", example])
        .args((!cfg!(debug_assertions)).then_some("--release"));
    cargo
        .arg("--")
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    cargo.spawn().unwrap()
}

/// The output, or on failure the message.
fn run(example: &str, arguments: &[&str], input: &[u8]) -> Result<String, String> {
    let mut child = spawn(example, arguments);
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(matches!(output.status.code(), Some(0 | 1)), "{stderr}");
    if output.status.success() { Ok(stdout) } else { Err(stderr) }
}

const READERS: [(&str, &[&str], &str); 6] = [
    ("access_log", &["-"], "::1 - é [1/May] \"GET /\" 200 5\n10.0.0.1 - - [2/May] \"-\" 400 -\n"),
    ("tokenize", &["-"], "// é\nlet a = /* b\n*/ \"c\nd\";\n"),
    ("tokenize", &["--lang", "c", "-"], "#define A \\\n 1 // é\n/* b\n*/ x;\n"),
    ("tokenize", &["--lang", "json", "-"], "[\n\"é\"]\n"),
    ("tokenize", &["--lang", "js", "-"], "// é\nif (a) /b/.c(`d\n${e}`)\n"),
    ("json", &["-"], "{\n\"é\": [1, null]\n}\n"),
];

#[test]
fn files_as_people_save_them_give_the_clean_result() {
    for (example, arguments, text) in READERS {
        let clean = run(example, arguments, text.as_bytes()).unwrap();
        let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
        let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for saved in [marked.into(), utf16, text.replace('\n', "\r").into(), text.trim_end().into()]
        {
            assert_eq!(run(example, arguments, &saved).as_ref(), Ok(&clean), "{saved:?}");
        }
        let latin1: Vec<u8> = text.chars().map(|character| character as u8).collect();
        assert!(run(example, arguments, &latin1).unwrap_err().contains("UTF-8"));
    }
}

#[test]
fn tokens_are_printed_with_their_places() {
    assert_eq!(
        run("tokenize", &["-"], b"a\n 1.").unwrap(),
        "1:1\tName\t\"a\"\n2:2\tFloat\t\"1.\"\n"
    );
    assert_eq!(run("tokenize", &["-"], b""), Ok(String::new()));
    assert_eq!(run("json", &["-"], br#" [1, "\u00e9"]"#).unwrap(), "[1,\"é\"]\n");
}

#[test]
fn failures_name_their_cause() {
    let cases: [(&str, &[&str], &str, &str); 10] = [
        ("tokenize", &["missing.rs"], "", "missing.rs"),
        ("tokenize", &["--lang", "c", "examples"], "", "examples"),
        ("tokenize", &["Cargo.toml"], "", "unknown language"),
        ("tokenize", &["-"], "a\n `", "2:2"),
        (
            "tokenize",
            &["-"],
            " /*\na",
            "unfinished comment: expected `*/` at 2:2, in the token from 1:2",
        ),
        ("json", &["missing.json"], "", "missing.json"),
        ("json", &["-"], "", "empty"),
        ("json", &["-"], "[1,\n]", "expected a value, found `]` at 2:1"),
        ("explain", &["a", "b("], "", "in pattern 2: unclosed group"),
        ("explain", &["((a{1000}){1000}){1000}"], "", "size limit"),
    ];
    for (example, arguments, input, cause) in cases {
        let message = run(example, arguments, input.as_bytes()).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_typed_token_comes_out_at_once_and_a_closed_pipe_is_no_failure() {
    let mut child = spawn("tokenize", &["-"]);
    let (mut keyboard, mut line) = (child.stdin.take().unwrap(), String::new());
    keyboard.write_all(b"ab ").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "1:1\tName\t\"ab\"\n");
    keyboard.write_all(b"c d").unwrap();
    drop(keyboard);
    assert!(child.wait().unwrap().success());
}

#[test]
fn explain_shows_each_step() {
    let cases: [(&[&str], &str); 7] = [
        (&["(a|b)*abb"], "nullable true   firstpos {1,2}  lastpos {1,2}"),
        (&["(a|b)*abb"], "3  {1,2,3,6}  accepts (a|b)*abb"),
        (&["--nfa", "(a|b)*abb"], "DFA, 5 states"),
        (&["--dot", "a"], "0 -> 1 [label=\"a\"]"),
        (&["--mermaid", "--nfa", "a*"], "ε"),
        (&["--compare", "a*", "a?"], "only a* matches \"aa\""),
        (&["--trace", "aaba", "a", "abb", "a*b+"], "token 0..3 \"aab\" is a*b+"),
    ];
    for (arguments, part) in cases {
        let output = run("explain", arguments, b"").unwrap();
        assert!(output.contains(part), "{output}");
    }
}

#[test]
fn json_names_what_breaks_a_string_and_where() {
    for (input, message) in [
        (r#"["C:\dir"]"#, "or `\\`, found `d` at 1:6\n  |\n1 | \"C:\\dir\"\n  |     ^"),
        (r#"["é\\\u12x"]"#, "invalid string: expected a hex digit, found `x` at 1:10"),
        ("[\"a\u{1}\"]", "invalid string: unexpected U+0001 at 1:4"),
        ("[\"ab\n]", "unfinished string: expected `\"`, found line break at 1:5"),
        (r#"["ab"#, "unfinished string: expected `\"` at 1:5"),
        ("[01]", "invalid number: unexpected `1` at 1:3"),
    ] {
        let error = run("json", &["-"], input.as_bytes()).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn an_access_log_is_summed_up_by_status() {
    let line = |size| format!("::1 - - [noon] \"GET /\\\" HTTP/1.1\" 200 {size} \"-\" \"curl\"\n");
    let summary = run("access_log", &["-"], (line(5) + " \n" + &line(7)).as_bytes());
    assert_eq!(summary.unwrap(), "200\t2 requests\t12 bytes\tlast from ::1 at noon\n");
    let failure = run("access_log", &["-"], (line(5) + "noise").as_bytes()).unwrap_err();
    assert!(failure.contains("line 2 is not in the common log format"), "{failure}");
}

#[test]
fn python_keeps_its_layout_with_any_line_ending() {
    let text = "if é:\n  f'''a\n{b}''' \\\n + 1\n";
    let clean = run("tokenize", &["--lang", "py", "-"], text.as_bytes()).unwrap();
    assert!(clean.ends_with("4:5\tNewline\t\"\\n\"\n5:1\tDedent\t\"\"\n"), "{clean}");
    for saved in [format!("\u{FEFF}{}", text.replace('\n', "\r\n")), text.replace('\n', "\r")] {
        assert_eq!(run("tokenize", &["--lang", "py", "-"], saved.as_bytes()).as_ref(), Ok(&clean));
    }
}
