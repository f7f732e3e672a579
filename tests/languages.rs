//! Real languages, against lexers and parsers that were written elsewhere.

use std::ops::Range;

use fastrand::Rng;
use maxmunch_examples::grammars::rust;
use maxmunch_examples::json::parser;
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, strip_shebang, tokenize};
use test_support::dependencies;

/// The spans of all but white space. rustc reads `#"` and `##` as one token, and splits it later.
fn rustc_spans(text: &str) -> Vec<Range<usize>> {
    let mut end = strip_shebang(text).unwrap_or(0);
    let mut spans = Vec::from_iter((end > 0).then_some(0..end));
    'restart: loop {
        for token in tokenize(&text[end..], FrontmatterAllowed::No) {
            let is_guard = token.kind == TokenKind::GuardedStrPrefix;
            let span = end..end + if is_guard { 1 } else { token.len as usize };
            end = span.end;
            spans.extend((token.kind != TokenKind::Whitespace).then_some(span));
            if is_guard {
                continue 'restart;
            }
        }
        return spans;
    }
}

fn assert_cut_as_by_rustc(text: &str, name: &str) {
    let ours: Vec<_> = rust::Token::lexer(text).spanned().collect();
    let theirs = rustc_spans(text);
    for ((token, span), expected) in ours.iter().zip(&theirs) {
        assert!(
            token.is_ok() && span == expected,
            "{name}: {token:?} at {span:?}, for {:?}",
            &text[expected.clone()]
        );
    }
    assert_eq!(ours.len(), theirs.len(), "{name}");
}

#[test]
fn rust_is_cut_as_by_rustc_in_every_locked_dependency() {
    let packages = dependencies::packages(&dependencies::metadata(&[]));
    let files = packages.iter().flat_map(|package| dependencies::files(&package.1, 20));
    let (mut count, mut bytes) = (0, 0);
    for path in files.filter(|path| path.extension() == Some("rs".as_ref())) {
        // rustc makes both changes before it lexes.
        let text = std::fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        assert_cut_as_by_rustc(text.trim_start_matches('\u{FEFF}'), &path.to_string_lossy());
        (count, bytes) = (count + 1, bytes + text.len());
    }
    println!("{count} files, {bytes} bytes");
    assert!(count > 1_000);
}

#[test]
fn rusts_hard_cases_are_cut_as_by_rustc() {
    for text in [
        "#!/usr/bin/env rust\nfn",
        "#![a] #!x",
        "#!/* a /* b */ c */[x]",
        "#!/** d */[x]",
        "#!/***/ /**/ //// e\n[x]",
        "#!//! f\n[x]",
        "#! /* c */\n// d\n[a]",
        "1..2 1.max(2) 1. 1._a 1.e3 1.0e-3f32 1e+_5 0x1e+5 0b1_u8 1_000u64 t.0.1",
        r"'a' 'a 'ab '\'' b'\\' '\u{1F600}' 'é' '_ 'r#a <'a>'b'",
        r####"r"\" r#"a"b"# br##""#"##x cr"" c"\"" "a"suffix r#if"####,
        "/* /* */ */ /**/ /*/ */ /***/ //! é\n größe",
    ] {
        assert_cut_as_by_rustc(text, text);
    }
}

fn document(rng: &mut Rng, depth: usize, text: &mut String) {
    fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
        choices[rng.usize(..choices.len())]
    }
    let string = |rng: &mut Rng| {
        let pieces = [
            "a",
            "é",
            "😀",
            " ",
            r"\n",
            r"\\",
            r"\/",
            "\\\"",
            r"\b",
            r"\u00e9",
            r"\u0000",
            r"\uD83D\ude00",
        ];
        format!("\"{}\"", (0..rng.usize(..6)).map(|_| pick(rng, &pieces)).collect::<String>())
    };
    *text += pick(rng, &["", "", " ", "\r\n\t"]);
    match rng.u8(..if depth == 0 { 3 } else { 6 }) {
        0 => *text += pick(rng, &["null", "true", "false"]),
        1 => *text += &string(rng),
        2 => {
            let parts: [&[_]; 4] = [
                &["", "-"],
                &["0", "7", "90071992547409931234"],
                &["", ".50"],
                &["", "e3", "E-20", "e+99"],
            ];
            text.extend(parts.map(|choices| pick(rng, choices)));
        }
        kind => {
            text.push(if kind == 3 { '{' } else { '[' });
            for index in 0..rng.usize(..4) {
                *text += if index > 0 { "," } else { "" };
                if kind == 3 {
                    *text += &(string(rng) + ":");
                }
                document(rng, depth - 1, text);
            }
            text.push(if kind == 3 { '}' } else { ']' });
        }
    }
}

/// Tells whether the document is valid.
fn assert_parsed_as_by_serde(bytes: &[u8]) -> bool {
    let theirs = serde_json::from_slice::<serde_json::Value>(bytes).ok();
    let ours =
        parser::parse(bytes).ok().map(|value| serde_json::from_str(&value.to_string()).unwrap());
    assert_eq!(ours, theirs, "{}", bytes.escape_ascii());
    ours.is_some()
}

#[test]
fn json_is_parsed_as_by_serde_json_whole_and_damaged() {
    let (rng, mut refused) = (&mut Rng::with_seed(1), 0);
    for _ in 0..2_000 {
        let mut text = String::new();
        document(rng, 4, &mut text);
        assert!(assert_parsed_as_by_serde(text.as_bytes()));
        for _ in 0..5 {
            let (mut damaged, at) = (text.clone().into_bytes(), rng.usize(..text.len()));
            let byte = *rng.choice(b"{}[],:\"\\ 09.e-ux\n\x00\xFF").unwrap();
            match rng.u8(..4) {
                0 => damaged.truncate(at),
                1 => drop(damaged.remove(at)),
                2 => damaged.insert(at, byte),
                _ => damaged[at] = byte,
            }
            refused += usize::from(!assert_parsed_as_by_serde(&damaged));
        }
    }
    assert!((5_000..9_900).contains(&refused), "{refused}");
}

#[test]
fn deep_json_is_an_error() {
    for (depth, is_valid) in [(127, true), (128, false), (1_000_000, false)] {
        assert_eq!(
            assert_parsed_as_by_serde(("[".repeat(depth) + &"]".repeat(depth)).as_bytes()),
            is_valid
        );
    }
}
