//! The module `value` against the standard library and serde_json, and in whole lexers against logos.

use std::borrow::Cow;
use std::hint::black_box;

use fastrand::Rng;
use maxmunch::value::{self, Escapes};
use maxmunch_benches::inputs;
use maxmunch_benches::lexers::Run;

use crate::decoded;
use crate::measure::{ROUNDS, heading, lexing_each, medians};

const COUNT: usize = 50_000;

/// Prints the speed of the second run as a multiple of the first's.
fn compare(title: &str, peer: &str, runs: [Run; 2], texts: &[String]) {
    assert!(texts.iter().all(|text| runs[0](text) == runs[1](text)), "{title}: the values differ");
    let times = medians(ROUNDS, runs.map(|run| lexing_each(run, texts)).into());
    println!("| {title} | {peer} | {:.2} |", times[0] / times[1]);
}

/// Literals of up to 60 characters, of which so many in a hundred are escapes.
fn strings(rng: &mut Rng, escapes: u8) -> Vec<String> {
    let mut string = |_| {
        let length = rng.usize(..60);
        let character = |_| match rng.u8(..100) < escapes {
            true => ["\\n", "\\\"", "\\\\", "\\t", "\\u00e9"][rng.usize(..5)].into(),
            false => rng.alphanumeric().to_string(),
        };
        format!("\"{}\"", (0..length).map(character).collect::<String>())
    };
    (0..COUNT).map(&mut string).collect()
}

/// A JSON string. As serde_json does, its pattern finds the closing quote and refuses control characters.
#[derive(maxmunch::Lexer)]
enum Json<'s> {
    #[regex(r#""([^"\\\x00-\x1F]|\\[^\x00-\x1F])*""#)]
    String(#[lexer(with = |text| Escapes::JSON.quoted(text))] Cow<'s, str>),
}

/// The value of a text that is one string and no more.
fn json_string(text: &str) -> Option<Cow<'_, str>> {
    let mut lexer = Json::lexer(text);
    let Json::String(string) = lexer.next()?.ok()?;
    lexer.next().is_none().then_some(string)
}

pub fn decoding() {
    heading("Values", &["work", "peer", "speed"]);
    let rng = &mut Rng::with_seed(1);
    let numbers = Vec::from_iter((0..COUNT).map(|_| rng.u64(..) >> rng.u32(..64)));
    let ours: Run = |text| value::integer(text).unwrap_or(0);
    for (title, most) in
        [("`integer`, up to 4 digits", 10_000), ("`integer`, up to 20 digits", u64::MAX)]
    {
        let texts =
            Vec::from_iter(numbers.iter().map(|it| ((it % most) >> rng.u32(..9)).to_string()));
        compare(title, "`str::parse`", [|text| text.parse().unwrap_or(0), ours], &texts);
    }
    let texts =
        Vec::from_iter(numbers.iter().map(|it| format!("0x{:x}_{:04x}", it >> 40, it & 0xFFFF)));
    let replacing: Run = |text| u64::from_str_radix(&text[2..].replace('_', ""), 16).unwrap_or(0);
    compare(
        "`integer`, with `0x` and `_`",
        "`replace` and `from_str_radix`",
        [replacing, ours],
        &texts,
    );

    let ours: Run = |text| black_box(json_string(text)).map_or(0, |it| it.len() as u64);
    let borrowing: Run =
        |text| black_box(serde_json::from_str::<&str>(text)).map_or(0, |it| it.len() as u64);
    let owning: Run =
        |text| black_box(serde_json::from_str::<String>(text)).map_or(0, |it| it.len() as u64);
    compare(
        "a pattern and `JSON.quoted`, no escapes",
        "serde_json",
        [borrowing, ours],
        &strings(rng, 0),
    );
    for (title, escapes) in [
        ("a pattern and `JSON.quoted`, few escapes", 4),
        ("a pattern and `JSON.quoted`, many escapes", 40),
    ] {
        let texts =
            Vec::from_iter(strings(rng, escapes).into_iter().filter(|it| it.contains('\\')));
        compare(title, "serde_json", [owning, ours], &texts);
    }

    for input in inputs::all() {
        let runs = match input.grammar.name {
            "json" => decoded::JSON,
            "rust" => decoded::SOURCE,
            _ => continue,
        };
        compare(&format!("a lexer for {}", input.title()), "logos", runs, &input.files);
    }
}
