//! Grammars that together use every function for numbers and every table of escapes.

use std::borrow::Cow;
use std::num::ParseIntError;

use maxmunch::Lexer;
use maxmunch::value::{self, Code, Escapes, LineBreak, ValueError};

fn month(date: &str) -> Result<u8, ValueError> {
    let month = date[5..].parse().ok().filter(|month| (1..=12).contains(month));
    month.ok_or(ValueError::new("there is no such month").at(5..7))
}

fn answer(text: &str) -> Result<bool, &'static str> {
    match text {
        "?yes" => Ok(true),
        "?no" => Ok(false),
        _ => Err("expected yes or no"),
    }
}

/// Numbers, and each type of error that a diagnostic takes, from conversions and from callbacks.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(diagnostics, skip " +")]
pub enum Numbers {
    #[regex("[0-9][0-9a-zA-Z_]*")]
    Int(#[lexer(with = value::integer)] u32),
    #[regex("[+-][0-9][0-9a-zA-Z_]*", |lex| value::integer(lex.slice()))]
    Signed(i8),
    #[regex("c(?<value>-?[0-9][0-9a-zA-Z_']*)")]
    C {
        #[lexer(with = value::c_integer)]
        value: i64,
    },
    #[regex("z(?<value>-?[0-9a-zA-Z_]+)")]
    Base36 {
        #[lexer(with = |digits| value::integer_in(36, digits))]
        value: i16,
    },
    #[regex("#(?<value>[0-9a-zA-Z_]+)(:(?<bits>[0-9]+))?")]
    Hex {
        #[lexer(with = |digits| value::integer_in(16, digits))]
        value: u128,
        bits: Option<u8>,
    },
    #[regex(r"[0-9][0-9_]*\.[0-9_]+([eE][+-]?[0-9]*)?")]
    #[regex(r"0x[0-9a-f_]+\.[0-9a-f_]*p[+-]?[0-9]+")]
    Float(#[lexer(with = value::float)] f64),
    #[regex(r"f(?<value>[0-9][0-9a-z_.+-]*)")]
    Single {
        #[lexer(with = value::float)]
        value: f32,
    },
    #[regex("[0-9]{4}-[0-9]{2}")]
    Month(#[lexer(with = month)] u8),
    #[regex(r"\?[a-z]+")]
    Answer(#[lexer(with = answer)] bool),
    #[regex("!+", |lex| if lex.slice().len() < 3 { Ok(()) } else { Err("too loud") })]
    Bang,
    #[regex("%[0-9a-z]+", |lex| lex.slice()[1..].parse())]
    Percent(u8),
    #[regex("~(?<value>[0-9.]+)")]
    About { value: f32 },
}

const LUA: Escapes = Escapes::C
    .without("?Uu")
    .braces('u', 8)
    .decimal(1..=3, Code::Byte)
    .hex('x', 2..=2, Code::Byte)
    .skips_blanks('z')
    .line_break(LineBreak::Kept);

const TOML: Escapes = Escapes::new()
    .letters(r#"btnfr"\"#, "\x08\t\n\x0C\r\"\\")
    .hex('u', 4..=4, Code::Character)
    .hex('U', 8..=8, Code::Character)
    .line_break(LineBreak::DroppedWithBlanks);

/// Strings, whose prefix chooses the table, and braces that can be `Unbalanced`.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(diagnostics, modes(Inner: Initial), skip " +", subpattern body = r#"([^"\\\r\n]|\\[^\r])*"#)]
pub enum Strings<'s> {
    #[regex(r#""(?&body)""#)]
    Rust(#[lexer(with = |text| Escapes::RUST.quoted(text))] Cow<'s, str>),
    #[regex(r#"json(?<text>"(?&body)")"#)]
    Json {
        #[lexer(with = |text| Escapes::JSON.quoted(text))]
        text: Cow<'s, str>,
    },
    #[regex(r#"c"(?<text>(?&body))""#)]
    C {
        #[lexer(with = |text| Escapes::C.string(text))]
        text: Cow<'s, str>,
    },
    #[regex(r#"js"(?<text>(?&body))""#)]
    JavaScript {
        #[lexer(with = |text| Escapes::JAVASCRIPT.string(text))]
        text: Cow<'s, str>,
    },
    #[regex(r#"py"(?&body)""#, |lex| Escapes::PYTHON.quoted(&lex.slice()[2..]).ok())]
    MaybePython(Cow<'s, str>),
    #[regex(r#"python"(?<text>(?&body))""#)]
    Python {
        #[lexer(with = |text| Escapes::PYTHON.string(text))]
        text: Cow<'s, str>,
    },
    #[regex(r#"lua"(?<text>(?&body))""#)]
    Lua {
        #[lexer(with = |text| LUA.string(text))]
        text: Cow<'s, str>,
    },
    #[regex(r#"toml"(?<text>(?&body))""#)]
    Toml {
        #[lexer(with = |text| TOML.string(text))]
        text: Cow<'s, str>,
    },
    #[regex(r#"b"(?<bytes>(?&body))""#)]
    Bytes {
        #[lexer(with = |text| Escapes::C.bytes(text))]
        bytes: Cow<'s, [u8]>,
    },
    #[regex(r"sql(?<text>'([^'\r]|'')*')")]
    Sql {
        #[lexer(with = |text| Escapes::SQL.quoted(text))]
        text: Cow<'s, str>,
    },
    #[regex(r"'(?<letter>([^'\\\r\n]|\\[^\r\n])*)'")]
    Char {
        #[lexer(with = |text| Escapes::RUST.character(text))]
        letter: char,
    },
    #[token("{", push(Inner))]
    #[token("}", pop())]
    Brace,
}

/// An error type of the user's own, into which no `ValueError` converts.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Mistake {
    #[default]
    Other,
    Number,
    Value(std::ops::Range<usize>),
    Said(&'static str),
}

impl From<ParseIntError> for Mistake {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

impl From<&'static str> for Mistake {
    fn from(message: &'static str) -> Self {
        Self::Said(message)
    }
}

fn located(error: ValueError) -> Mistake {
    Mistake::Value(error.range())
}

/// Values with `error = E`.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(error = Mistake, skip " +")]
pub enum Custom<'s> {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Byte(u8),
    #[regex("0x[0-9a-z_]*")]
    Hex(#[lexer(with = value::integer)] u8),
    #[regex(r"\?[a-z]+", |lex| answer(lex.slice()))]
    Answer(bool),
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*""#, |lex| Escapes::JSON.quoted(lex.slice()).map_err(located))]
    String(Cow<'s, str>),
}
