//! The grammars of the examples on wrong input: each mistake is one error, and lexing goes on well.

use std::fmt::Debug;

use fastrand::Rng;
use maxmunch::{Diagnostic, ErrorKind, Lex, Lexer};
use maxmunch_examples::grammars::{c, javascript, json, python, rust};

trait Language<'s>: Lex<'s, Source = str, Extras: Default, Error = Diagnostic> + Debug {}

impl<'s, T: Lex<'s, Source = str, Extras: Default, Error = Diagnostic> + Debug> Language<'s> for T {}

fn kinds<'s, T: Language<'s>>(text: &'s str) -> Vec<String> {
    Lexer::<T>::new(text)
        .map(|item| item.map_or("!".into(), |token| format!("{token:?}")))
        .collect()
}

/// In each case the text between `«` and `»` is the one error, and the sentence starts as given.
fn check<T: for<'s> Language<'s>>(cases: &[(&str, &str)]) {
    for (marked, sentence) in cases {
        let text = marked.replace(['«', '»'], "");
        let span = marked.find('«').unwrap()..marked.find('»').unwrap() - '«'.len_utf8();
        let errors: Vec<_> = Lexer::<T>::new(&text).filter_map(Result::err).collect();
        let [error] = errors[..] else { panic!("{marked}: {errors:?}") };
        assert!(
            error.span() == span && error.to_string().starts_with(sentence),
            "{marked}: {error:?}"
        );
    }
}

#[test]
fn each_mistake_in_json_is_one_error() {
    check::<json::Token>(&[
        (r#"[«"a\qb"», "c"]"#, "invalid string"),
        ("[«\"a»\n, \"c\"]", "unfinished string"),
        ("[«1.», 2]", "unfinished number: expected a digit"),
        ("[«-01e», 2]", "invalid number"),
        ("[«True», true]", "a word other"),
    ]);
}

#[test]
fn each_mistake_in_c_is_one_error() {
    check::<c::Token>(&[
        (r#"f(«L"a\xg"», "c");"#, "invalid string: expected a hex digit"),
        ("f(«\"a);»\n\"b\"", "unfinished string"),
        ("«''» + 'a'", "invalid character"),
        ("a «/* b\n c»", "unfinished comment: expected `*/`"),
        ("«09» + 09.5", "unfinished number"),
        ("«1.2.3» + 0x1p-2f", "invalid number"),
        ("«12abc»;", "invalid number"),
    ]);
}

#[test]
fn c_joins_lines_inside_tokens() {
    for (text, expected) in [
        ("// note \\\nhidden();", ""),
        ("/\\\n* a *\\\r\n/ /\\\n/ b", ""),
        ("in\\\nt a\\\n\\\nb\\\n c", "Int Name Name"),
        ("1\\\n2 1'000'000 1e\\\n+3", "Number Number Number"),
        ("größe \\u00e9 <\\\n<= -\\\n> +\\\n-", "Name Name ShiftLeftAssign Arrow Plus Minus"),
    ] {
        assert_eq!(kinds::<c::Token>(text).join(" "), expected, "{text}");
    }
}

#[test]
fn each_mistake_in_rust_is_one_error() {
    check::<rust::Token>(&[
        (r#"f(«"a\qb"», "c")"#, "invalid string"),
        (r#"f(«b"é"», "é")"#, "invalid string: unexpected `é`"),
        ("f(«\"a\n)»", "unfinished string"),
        ("«r##\"a\"#»", "unfinished raw string: expected `\"##`"),
        ("«'ab'» + 'a'", "invalid character"),
        (r"«'\u{}'» + 'a'", "invalid character: expected a hex digit"),
        (r#"«"\u{110000}"» + "\u{10_FFFF}\u{00d7ff}\u{e000}\u{f}""#, "invalid string"),
        (r#"«"\u{d800}"» + '\u{1d800}'"#, "invalid string"),
        ("«/* /* */»", "unfinished comment"),
        ("«0b102» + 1", "invalid number"),
        ("«0x» + 1", "unfinished number"),
        ("«1.5e+» + 1", "unfinished number"),
    ]);
}

#[test]
fn each_mistake_in_javascript_is_one_error() {
    check::<javascript::Token>(&[
        (r#"f(«"a\u12"», "c")"#, "invalid string: expected a hex digit"),
        ("if (a == «'b) {»\n}", "unfinished string"),
        ("`${f(«'a)}`»\n{}", "unfinished string"),
        ("a = «`b\nc»", "unfinished template"),
        ("a = `${b«}c\nd»", "unfinished template"),
        ("a = «/b[/;»\nc", "unfinished pattern"),
        ("a «/* b\n c»", "unfinished comment"),
        (r#"«"\u{110000}"» + "\u{0010FFFF}\u{d800}\u{0}""#, "invalid string"),
        ("«0_1» + 0 + 0.1_0 + 08.5", "invalid number"),
        ("«01n» + 0n + 10n + 0x0n", "invalid number"),
        ("«3in» a", "invalid number"),
        ("«1__0» + 1_0", "invalid number"),
        ("«0x» + 1", "unfinished number"),
    ]);
}

#[test]
fn an_octal_number_of_javascript_has_no_fraction() {
    assert_eq!(
        kinds::<javascript::Token>("07.toString() 09.5").join(" "),
        "Number Dot Name OpenParen CloseParen Number"
    );
}

#[test]
fn each_mistake_in_python_is_one_error() {
    check::<python::Token>(&[
        (r#"f(«"a\x1"», r"\x1", b"\u")"#, "invalid string: expected a hex digit"),
        ("f(«'a)»\nb", "unfinished string"),
        ("«'''a\n''»", "unfinished string"),
        ("«'''\\N'''» + 'a'", "invalid string"),
        ("f'«a»\nb", "unfinished f-string"),
        ("f'{a}«»\r\nb", "unfinished f-string"),
        ("f'«a\\x1 »{b}\\x41'", "invalid escape in an f-string"),
        (r#"«"\U00110000"» + "\U0010FFFF""#, "invalid string"),
        ("«b'é'» + r'é'", "invalid string"),
        ("«Rb'''\\é'''» + br'\\e'", "invalid string"),
        ("«007» + 00", "invalid number"),
        ("«1.5x» + 1j", "invalid number"),
        ("«0x» + 1", "unfinished number"),
        ("a:\n  b\n «»c", "invalid indentation"),
    ]);
}

/// Deletes or inserts a quote or a backslash at random. Wherever that leaves a string of one line
/// unfinished, the tokens of the later lines must stay. It returns how often that was so.
fn later_lines_stay<T: for<'s> Language<'s>>(text: &str) -> usize {
    let from_line = |text: &str, line: usize| -> Vec<(String, String)> {
        let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
        let items = Lexer::<T>::new(text).spanned().filter(|item| item.1.start >= start);
        items.map(|(token, span)| (format!("{:?}", token.ok()), text[span].into())).collect()
    };
    let (rng, mut count) = (&mut Rng::with_seed(2), 0);
    for _ in 0..3_000 {
        let (mut broken, at) = (text.to_owned(), rng.usize(..text.len() - 1));
        match text.as_bytes()[at] {
            // There it would change the indentation.
            b' ' if text[..at].trim_end_matches(' ').ends_with('\n') => continue,
            b'"' | b'\'' | b'\\' if rng.bool() => drop(broken.remove(at)),
            _ => broken.insert(at, *rng.choice(&['"', '\'', '\\']).unwrap()),
        }
        let line_end = at + broken[at..].find('\n').unwrap();
        let is_unfinished = |error: &Diagnostic| {
            let is_string =
                error.to_string().contains("string") || error.kind() == ErrorKind::Invalid;
            error.span().end == line_end && error.span().len() > 1 && is_string
        };
        if Lexer::<T>::new(&broken).filter_map(Result::err).any(|error| is_unfinished(&error)) {
            let line = 1 + broken[..at].matches('\n').count();
            assert_eq!(from_line(&broken, line), from_line(text, line), "{broken}");
            count += 1;
        }
    }
    count
}

#[test]
fn a_broken_string_of_one_line_leaves_later_lines_alone() {
    let python = "def f(a):\n    print(\"a\\n\", g(f'{a[0]:>{b}} c'), [\n        'd',\n    ])\n    if a == 'e':\n        return {'f': f\"{a!r}\"}\nb = 1\n";
    assert!(later_lines_stay::<python::Token>(python) > 1_000);
    let javascript = "function f(a) {\n  if (g(a) === \"b\\n\") {\n    h('c', [\"d\"]);\n  }\n  return /e/.test(a);\n}\n";
    assert!(later_lines_stay::<javascript::Token>(javascript) > 1_000);
}
