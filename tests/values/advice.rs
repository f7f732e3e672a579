//! Each piece of advice of the warning `unparsable`, compiled and run.

use maxmunch::Lexer;

/// The advice for a lexer with these parts, without blanks. It is empty if there is no warning.
fn advice(options: &str, pattern: &str, fields: &str) -> String {
    let source = format!(
        "#[derive(maxmunch::Lexer)] #[lexer({options})] enum Token {{ #[regex({pattern:?})] Value{fields} }}"
    );
    let warnings = maxmunch_codegen::__private::warnings(source.as_str().into(), None);
    warnings.map_or(String::new(), |it| it.mistakes()[0].message().replace(' ', ""))
}

/// Checks that the warning advises just this function, and that the field then has the value.
macro_rules! follow {
    ($(($($options:tt)*) $pattern:tt, $text:expr => $value:literal: $ty:ident, [$($function:tt)*];)*) => {$({
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer($($options)*)]
        enum Token {
            #[regex($pattern)]
            Value(#[lexer(with = $($function)*)] $ty),
        }
        let given = advice(stringify!($($options)*), $pattern, stringify!(($ty)));
        let taken = stringify!(#[lexer(with = $($function)*)]).replace([' ', '\n'], "");
        assert!(given.contains(&format!("put`{taken}`")), "{given}");
        assert_eq!(Token::lexer($text).next(), Some(Ok(Token::Value($value))));
    })*};
}

#[test]
fn each_advised_function_reads_the_token() {
    follow! {
        (diagnostics) "0x[0-9a-f]+", "0xff" => 255: u8, [maxmunch::value::integer];
        (diagnostics) "-[0-9][0-9_]*", "-1_0" => -10: i8, [maxmunch::value::integer];
        (diagnostics) r"[0-9_]+\.[0-9]", "1_0.5" => 10.5: f32, [maxmunch::value::float];
        (diagnostics) "'[^']'", "'x'" => 'x': char,
            [|text| maxmunch::value::Escapes::RUST.quoted_character(text)];
        (diagnostics) r"\\n|\\t", r"\t" => '\t': char,
            [|text| maxmunch::value::Escapes::RUST.character(text)];
        (utf8 = false) "0b[01]+", b"0b11" => 3: u8,
            [|bytes| maxmunch::value::integer(core::str::from_utf8(bytes).ok()?).ok()];
        (utf8 = false) "0x[0-9]p1", b"0x2p1" => 4.0: f64,
            [|bytes| maxmunch::value::float(core::str::from_utf8(bytes).ok()?).ok()];
        (utf8 = false) "'[a-z]'", b"'x'" => 'x': char,
            [|bytes| maxmunch::value::Escapes::RUST.quoted_character(core::str::from_utf8(bytes).ok()?).ok()];
    }
}

#[test]
fn what_no_function_reads_takes_a_group_or_a_callback() {
    for (pattern, fields) in [
        ("[0-9]+px", "(u8)"),
        ("'[0-9]+'", "(i8)"),
        ("-[0-9]+", "(u8)"),
        ("0b[01]+", "(f32)"),
        ("b'x'", "(char)"),
        ("yes|no", "(bool)"),
    ] {
        let given = advice("diagnostics", pattern, fields);
        assert!(given.contains("withagroup,oraddacallback"), "{given}");
        assert!(given.contains("#[lexer(allow(unparsable))]"), "{given}");
        assert_eq!(advice("allow(unparsable)", pattern, fields), "");
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("(?<size>[0-9]+)px")]
        Pixels { size: u8 },
        #[regex("yes|no", |lex| lex.slice() == "yes")]
        Answer(bool),
    }
    let tokens = Vec::from_iter(Token::lexer("12pxno"));
    assert_eq!(tokens, [Ok(Token::Pixels { size: 12 }), Ok(Token::Answer(false))]);
}
