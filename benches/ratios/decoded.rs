//! Lexers that decode all their values: by the module `value`, and on logos with careful decoders
//! that borrow where ours do.

use std::borrow::Cow;
use std::hint::black_box;

use maxmunch::value::{self, Escapes};
use maxmunch_benches::lexers::Run;

/// Declares both lexers. A variant with a field has our function, their callback in brackets, and a
/// function that makes a number of the value.
macro_rules! twins {
    ($name:ident, [$($option:tt)*], $($(#[$rule:meta])* $unit:ident,)* ; $($pattern:literal $variant:ident($field:ty) = $ours:expr, [$($theirs:tt)*], $number:expr;)*) => {
        pub const $name: [Run; 2] = {
            #[derive(logos::Logos)]
            #[logos($($option)*)]
            enum Theirs<'s> { $($(#[$rule])* $unit,)* $(#[regex($pattern, $($theirs)*)] $variant($field),)* }

            #[derive(maxmunch::Lexer)]
            #[lexer(diagnostics, $($option)*)]
            enum Ours<'s> { $($(#[$rule])* $unit,)* $(#[regex($pattern)] $variant(#[lexer(with = $ours)] $field),)* }

            [
                |text| <Theirs as logos::Logos>::lexer(text).fold(0_u64, |sum, token| sum.wrapping_add(match token {
                    $(Ok(Theirs::$variant(value)) => $number(value),)*
                    Ok(_) => 1,
                    Err(_) => 2,
                })),
                |text| Ours::lexer(text).fold(0_u64, |sum, token| sum.wrapping_add(match token {
                    $(Ok(Ours::$variant(value)) => $number(value),)*
                    Ok(_) => 1,
                    Err(_) => 2,
                })),
            ]
        };
    };
}

twins! {
    JSON, [skip r"[ \t\r\n]+"],
    #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token("[")] OpenBracket, #[token("]")] CloseBracket,
    #[token(":")] Colon, #[token(",")] Comma, #[token("true")] True, #[token("false")] False, #[token("null")] Null,;
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" Number(f64) = value::float, [|lex| lex.slice().parse().ok()], f64::to_bits;
    r#""([^"\\]|\\[!-~])*""# Text(Cow<'s, str>) = |text| Escapes::JSON.quoted(text), [|lex| unescape(lex.slice(), true)], length;
}

twins! {
    SOURCE, [skip r"[ \t\r\n]+", skip(r"//[^\n]*", allow_greedy = true)],
    #[regex("'?[A-Za-z_][A-Za-z0-9_]*")] Name, #[regex(r"[-+*/%^!&|=<>@.,;:#$?~(){}\[\]\\]")] Mark,
    #[token("fn")] Fn, #[token("let")] Let, #[token("if")] If, #[token("match")] Match, #[token("pub")] Pub,;
    "[0-9][0-9_]*|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+" Integer(u64) = value::integer, [|lex| integer(lex.slice())], u64::from;
    r"[0-9][0-9_]*\.[0-9][0-9_]*" Float(f64) = value::float, [|lex| plain(lex.slice()).parse().ok()], f64::to_bits;
    r#""([^"\\]|\\[\n!-~])*""# Text(Cow<'s, str>) = |text| Escapes::RUST.quoted(text), [|lex| unescape(lex.slice(), false)], length;
}

fn length(text: Cow<str>) -> u64 {
    black_box(text).len() as u64
}

fn plain(digits: &str) -> Cow<'_, str> {
    if digits.contains('_') { digits.replace('_', "").into() } else { digits.into() }
}

fn integer(text: &str) -> Option<u64> {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x', ..] => (16, &text[2..]),
        [b'0', b'o', ..] => (8, &text[2..]),
        [b'0', b'b', ..] => (2, &text[2..]),
        _ => (10, text),
    };
    u64::from_str_radix(&plain(digits), radix).ok()
}

#[inline]
fn unescape(quoted: &str, is_json: bool) -> Option<Cow<'_, str>> {
    let mut rest = &quoted[1..quoted.len() - 1];
    if !rest.contains('\\') {
        return Some(rest.into());
    }
    let mut value = String::with_capacity(rest.len());
    let hex = |digits: &str| u32::from_str_radix(digits, 16).ok();
    while let Some((plain, escape)) = rest.split_once('\\') {
        value.push_str(plain);
        let (code, length) = match (*escape.as_bytes().first()?, is_json) {
            (b'n', _) => (0x0A, 1),
            (b'r', _) => (0x0D, 1),
            (b't', _) => (0x09, 1),
            (b'b', true) => (0x08, 1),
            (b'f', true) => (0x0C, 1),
            (b'0', false) => (0, 1),
            pair @ ((b'\\' | b'"', _) | (b'/', true) | (b'\'', false)) => (pair.0.into(), 1),
            (b'x', false) => (hex(escape.get(1..3)?).filter(|&code| code < 0x80)?, 3),
            (b'u', false) => {
                let digits = escape.strip_prefix("u{")?.split_once('}')?.0;
                (hex(digits)?, digits.len() + 3)
            }
            (b'u', true) => match hex(escape.get(1..5)?)? {
                high @ 0xD800..0xDC00 => {
                    let low = hex(escape.get(5..11)?.strip_prefix("\\u")?)?.checked_sub(0xDC00)?;
                    (0x10000 + ((high - 0xD800) << 10) + low, 11)
                }
                code => (code, 5),
            },
            (b'\n', false) => {
                rest = escape.trim_start_matches([' ', '\t', '\r', '\n']);
                continue;
            }
            _ => return None,
        };
        value.push(char::from_u32(code)?);
        rest = &escape[length..];
    }
    Some((value + rest).into())
}
