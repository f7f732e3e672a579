//! The module `value`, against decoders that are Rust libraries, and tables that a user would write.

mod advice;
#[allow(dead_code, reason = "the tests that need other programs use the rest")]
mod literals;

use std::borrow::Cow;

use maxmunch::value::{self, Code, Escapes, LineBreak, Piece, Unknown, ValueErrorKind};
use rustc_literal_escaper as rustc;

#[test]
fn json_strings_are_serde_jsons() {
    for text in literals::strings(20_000).iter().map(|it| format!("\"{it}\"")) {
        let ours = Escapes::JSON.quoted(&text).ok();
        assert_eq!(
            ours.as_deref(),
            serde_json::from_str::<String>(&text).ok().as_deref(),
            "{text}"
        );
        assert!(ours.is_none_or(|it| matches!(it, Cow::Owned(_)) == text.contains('\\')));
    }
}

#[test]
fn rust_literals_are_rustcs() {
    for text in [literals::strings(20_000), literals::lines(5_000)].concat() {
        // The compiler does this as it reads a file.
        let read = text.replace("\r\n", "\n");
        let (mut characters, mut bytes) = (Vec::new(), Vec::new());
        rustc::unescape_str(&read, |_, it| {
            characters.extend(
                it.map_or_else(|error| error.is_fatal().then_some(None), |it| Some(Some(it))),
            )
        });
        rustc::unescape_byte_str(&read, |_, it| {
            bytes.extend(
                it.map_or_else(|error| error.is_fatal().then_some(None), |it| Some(Some(it))),
            )
        });
        assert_eq!(
            Escapes::RUST.string(&text).ok().map(Cow::into_owned),
            characters.into_iter().collect(),
            "{text}"
        );
        // Which characters may stand as they are is for the pattern to say.
        if text.is_ascii() {
            assert_eq!(
                Escapes::RUST.bytes(&text).ok().map(Cow::into_owned),
                bytes.into_iter().collect(),
                "{text}"
            );
        }
        if !text.contains('\n') {
            assert_eq!(
                Escapes::RUST.character(&text).ok(),
                rustc::unescape_char(&text).ok(),
                "{text}"
            );
        }
    }
}

#[test]
fn pieces_cover_any_text_and_agree_with_the_string() {
    let mixed = Escapes::JAVASCRIPT
        .doubled('\'')
        .decimal(2..=3, Code::Byte)
        .skips_blanks('t')
        .unknown(Unknown::Kept);
    for escapes in [
        Escapes::JSON,
        Escapes::RUST,
        Escapes::C,
        Escapes::JAVASCRIPT,
        Escapes::PYTHON,
        Escapes::SQL,
        mixed,
        Escapes::C.doubled('"').pairs().unknown(Unknown::Character),
    ] {
        let texts =
            [literals::strings(2_000), literals::spliced(500), literals::lines(500)].concat();
        for text in texts.iter().flat_map(|text| text.char_indices().map(|(end, _)| &text[..end])) {
            let (mut end, mut joined) = (0, Ok::<_, value::ValueError>(Vec::new()));
            for (piece, range) in escapes.pieces(text) {
                assert!(range.start == end && range.end > end, "{text}");
                end = range.end;
                let bytes = match piece {
                    Ok(Piece::Plain(plain)) => Ok(plain.into()),
                    Ok(Piece::Char(character)) => Ok(character.to_string().into_bytes()),
                    Ok(Piece::Byte(byte)) => Ok(vec![byte]),
                    other => other.map(|_| Vec::new()),
                };
                assert!(
                    piece
                        .err()
                        .is_none_or(|error| error.range() == range && text.get(range).is_some())
                );
                joined = joined.and_then(|start: Vec<u8>| Ok([start, bytes?].concat()));
            }
            let joined = joined.ok().and_then(|bytes| String::from_utf8(bytes).ok());
            assert_eq!(
                (end, escapes.string(text).ok().map(Cow::into_owned)),
                (text.len(), joined),
                "{text}"
            );
            let _ = (escapes.bytes(&text.as_bytes()[..text.len() / 2]), escapes.quoted(text));
        }
    }
}

#[test]
fn other_languages_take_a_few_lines() {
    const LUA: Escapes = Escapes::C
        .without("?U")
        .decimal(1..=3, Code::Byte)
        .hex('x', 2..=2, Code::Byte)
        .without("u")
        .braces('u', 8)
        .skips_blanks('z')
        .line_break(LineBreak::Kept);
    const TOML: Escapes = Escapes::new()
        .letters("btnfr\"\\", "\x08\t\n\x0C\r\"\\")
        .hex('u', 4..=4, Code::Character)
        .hex('U', 8..=8, Code::Character)
        .line_break(LineBreak::DroppedWithBlanks);
    assert_eq!(LUA.string("\\0659\\z \n b\\\r\n\\u{e9}\\xC3\\169").unwrap(), "A9b\néé");
    assert_eq!(
        [r"a\256", r"\u00e9", r"a\xC3b"].map(|it| LUA.string(it).unwrap_err().range()),
        [1..5, 0..2, 1..5]
    );
    assert_eq!(TOML.string("a\\ \t\n\n  b\\u00e9").unwrap(), "abé");
    assert_eq!(TOML.string("a\\ b").unwrap_err().to_string(), r"unknown escape `\` before space");
    assert_eq!(Escapes::SQL.quoted(r"'a\''b'").unwrap(), r"a\'b");
    assert_eq!(Escapes::SQL.quoted("'a'b'").unwrap_err().range(), 2..3);
    assert!(Escapes::PYTHON.string(r"\N{DASH}").unwrap_err().to_string().contains("not supported"));
}

#[test]
fn line_breaks_are_each_languages_own() {
    let tables = [
        Escapes::RUST,
        Escapes::C,
        Escapes::JAVASCRIPT,
        Escapes::PYTHON,
        Escapes::JSON,
        Escapes::SQL,
    ];
    let values =
        |text| tables.each_ref().map(|it| it.string(text).map_or("!".into(), String::from));
    assert_eq!(values("a\r\n"), ["a\n", "a\n", "a\n", "a\n", "a\r\n", "a\r\n"]);
    assert_eq!(values("a\r"), ["!", "a\n", "a\n", "a\n", "a\r", "a\r"]);
    assert_eq!(Escapes::PYTHON.normalizes_breaks(false).string("\r\n").unwrap(), "\r\n");
    assert_eq!(Escapes::C.string("\\x4\\\n1\\\\\r\nn").unwrap(), "A\n");
    assert_eq!(Escapes::C.line_break(LineBreak::Kept).string("\\x4\\\n1").unwrap(), "\x04\n1");
    assert_eq!(Escapes::JAVASCRIPT.string("\\ud83d\\\n\\ude00").unwrap(), "😀");
    let all_three = Escapes::C.doubled('\'');
    for run in (0..300).map(|length| "a".repeat(length)) {
        let text = format!("{run}\r\n{run}''{run}\\t{run}");
        assert_eq!(all_three.string(&text).unwrap(), format!("{run}\n{run}'{run}\t{run}"));
    }
}

#[test]
fn only_python_wraps_an_octal_escape() {
    assert_eq!(*Escapes::PYTHON.bytes(r"\777\400").unwrap(), [0xFF, 0]);
    assert!(Escapes::C.bytes(r"\777").is_err());
    assert!(Escapes::new().octal(1..=3, Code::ByteOrCharacter).bytes(r"\777").is_err());
}

#[test]
fn quotes_come_in_pairs() {
    let own = Escapes::new().letters("n", "\n");
    for escapes in
        [&Escapes::JSON, &Escapes::RUST, &Escapes::C, &Escapes::JAVASCRIPT, &Escapes::PYTHON, &own]
    {
        for text in [r#""a""#, "'a'", "`a`", "/a/", "<a>", "«a»", "„a“"] {
            assert_eq!(escapes.quoted(text).unwrap(), "a");
            assert_eq!(escapes.quoted_character(text), Ok('a'));
        }
        for text in
            r##"(a] /a! #"a"# b"ab" @"ab" "abc "abc! "abc' abc aba "abc\" "a"s " é « ''a'' '''a'"##
                .split(' ')
                .chain([""])
        {
            let error = escapes.quoted(text).expect_err(text);
            assert!(text.get(error.range()).is_some(), "{text}");
        }
    }
    for (text, inside) in
        [("'''abc'''", "abc"), ("''''''", ""), ("''", ""), (r#"""""a" """"#, r#""a" "#)]
    {
        assert_eq!(Escapes::PYTHON.quoted(text).unwrap(), inside);
        assert_eq!(own.clone().triple_quotes().quoted(text).unwrap(), inside);
    }
    assert!(
        ["'''", "''''", "'''''", r"'''a\'''"].iter().all(|it| Escapes::PYTHON.quoted(it).is_err())
    );
    assert_eq!(Escapes::PYTHON.quoted(r"'''\x'''").unwrap_err().range(), 3..5);
    assert_eq!(own.quoted(r"«\q»").unwrap_err().range(), 2..4);
    assert!(own.quoted("'''a'''").is_err());
    assert_eq!(own.quoted_character("'''"), Ok('\''));
    assert_eq!(Escapes::SQL.quoted("'''a'''").unwrap(), "'a'");
    assert_eq!(Escapes::SQL.quoted(r#""a""b's""#).unwrap(), r#"a"b's"#);
    assert_eq!(Escapes::SQL.quoted("[a]]''b]").unwrap(), "a]''b");
    assert!(Escapes::SQL.quoted("'a''").is_err());
}

#[test]
fn errors_tell_their_kind() {
    use ValueErrorKind::{LoneSurrogate, NegOverflow, Other, PosOverflow};
    let integers = ["128", "-0x81", "999z"].map(|it| value::integer::<i8>(it).unwrap_err().kind());
    let floats = ["1e39", "-0x1p128", "inf"].map(|it| value::float::<f32>(it).unwrap_err().kind());
    assert_eq!([integers, floats], [[PosOverflow, NegOverflow, Other]; 2]);
    for escapes in [Escapes::JAVASCRIPT, Escapes::PYTHON.braces('u', 6)] {
        let texts = [r"\ud83d\u0041", r"\udfff", r"\u{110000}", r"\ud83"];
        let kinds = texts.map(|it| escapes.string(it).unwrap_err().kind());
        assert_eq!(kinds, [LoneSurrogate, LoneSurrogate, Other, Other]);
    }
}

#[test]
fn floats_of_c_and_of_any_length() {
    assert_eq!(
        ["1'000.5", "017.", "0", "1e1'0"].map(value::c_float),
        [1000.5, 17.0, 0.0, 1e10].map(Ok)
    );
    assert!(["'1", "017", "-0'1", "", "-"].iter().all(|it| value::c_float::<f64>(it).is_err()));
    assert!(value::float::<f64>("1'000.5").is_err());
    assert_eq!(value::float(&format!("0.{}1e700001", "0".repeat(700_000))), Ok(1.0));
}

#[test]
fn integers_are_those_of_from_str_radix() {
    macro_rules! check {
        ($($integer:ty)*) => {$(
            let limits = [<$integer>::MIN, <$integer>::MAX].map(|it| it.to_string());
            let past = limits.iter().map(|it| format!("{}{}", &it[..it.len() - 1], char::from(it.as_bytes()[it.len() - 1] + 1)));
            let signed = literals::integers(2_000).into_iter().flat_map(|it| [format!("-{it}"), format!("+{it}"), it]);
            for text in signed.chain(past).chain(limits.clone()) {
                let (sign, rest) = text.split_at(usize::from(text.starts_with(['+', '-'])));
                let plain = |radix, digits: &str| {
                    // `core` refuses `-0` for an unsigned type.
                    let sign = if digits.trim_matches(['0', '_']).is_empty() { "" } else { sign };
                    <$integer>::from_str_radix(&format!("{sign}{}", digits.replace('_', "")), radix).ok()
                };
                let expected = match rest.get(..2).map(str::to_lowercase).as_deref() {
                    Some("0x") => plain(16, &rest[2..]),
                    Some("0o") => plain(8, &rest[2..]),
                    Some("0b") => plain(2, &rest[2..]),
                    _ => plain(10, rest).filter(|_| !rest.starts_with('_')),
                };
                assert_eq!(value::integer::<$integer>(&text).ok(), expected, "{text}");
                assert_eq!(value::integer_in::<$integer>(36, &text).ok(), plain(36, rest).filter(|_| !rest.starts_with('_')), "{text}");
            }
            let says = |text: String| value::integer::<$integer>(&text).unwrap_err().to_string();
            assert!(says(format!("-1{}0", limits[1])).ends_with(&format!("least is {}", limits[0])));
            assert!(says(format!("{}0", limits[1])).ends_with(&format!("most is {}", limits[1])));
        )*};
    }
    check!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    let ranges =
        ["", "0x_", "12é", "0o8", "999z"].map(|it| value::integer::<u8>(it).unwrap_err().range());
    assert_eq!(ranges, [0..0, 3..3, 2..4, 2..3, 3..4]);
    assert!(value::integer_in::<u8>(37, "1").is_err());
}

#[test]
fn decimal_floats_with_separators_are_those_of_core() {
    let rng = &mut fastrand::Rng::with_seed(3);
    // The last is half the way from 1 to the next `f64`, which a digit far behind must tip.
    let pieces = [
        "0",
        "1",
        "5",
        "99",
        ".",
        "_",
        "e",
        "e-",
        "E+3",
        "308",
        "-",
        "x",
        &"0".repeat(800),
        "1.00000000000000011102230246251565404236316680908203125",
    ];
    for _ in 0..50_000 {
        let text =
            String::from_iter((0..rng.usize(..6)).map(|_| pieces[rng.usize(..pieces.len())]));
        // A sign must follow its `e` at once, and no number starts with `_`.
        let is_odd = text.trim_start_matches('-').starts_with(['_'])
            || text.contains("_-")
            || text.contains("0x");
        let plain = text.replace('_', "");
        let (wide, narrow) = (value::float::<f64>(&text), value::float::<f32>(&text));
        if !is_odd {
            assert_eq!(
                wide.ok().map(f64::to_bits),
                plain.parse().ok().filter(|it: &f64| it.is_finite()).map(f64::to_bits),
                "{text}"
            );
            assert_eq!(
                narrow.ok().map(f32::to_bits),
                plain.parse().ok().filter(|it: &f32| it.is_finite()).map(f32::to_bits),
                "{text}"
            );
        }
        assert!(wide.err().is_none_or(|error| text.get(error.range()).is_some()), "{text}");
    }
    assert_eq!(
        ["inf", "NaN", "1e", "0x.p1"].map(|it| value::float::<f64>(it).unwrap_err().range()),
        [0..1, 0..1, 2..2, 3..4]
    );
    assert_eq!(
        ["0x1p-1074", "-0x_1_0", "0x0p99999999999999999999999"].map(value::float),
        [5e-324, -16.0, 0.0].map(Ok)
    );
}
