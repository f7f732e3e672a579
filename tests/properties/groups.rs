//! The groups that fill fields are those of the `regex` crate.

use std::ops::Range;

use fastrand::Rng;
use maxmunch::Lexer;

use crate::derived::FromBytes;
use random_grammars::grouped::{COUNT, Grouped};

/// The span of each token, and its fields.
type Splitter = fn(&[u8]) -> Vec<(Range<usize>, Vec<Option<&[u8]>>)>;

macro_rules! splitter {
    ($token:ident, $($group:ident),*) => {
        |text| {
            let (mut lexer, mut tokens) = ($token::lexer(FromBytes::from_bytes(text)), Vec::new());
            while let Some(item) = lexer.next() {
                if let Ok($token::Match { $($group),* }) = item {
                    tokens.push((lexer.span(), vec![$($group),*]));
                }
            }
            tokens
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/grouped_lexers.rs"));

#[test]
fn fields_hold_the_regex_crates_groups() {
    let (rng, mut compared) = (&mut Rng::with_seed(0), 0);
    for (Grouped { expr, pattern, .. }, split) in Grouped::all().zip(SPLITTERS) {
        let oracle = regex::bytes::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for _ in 0..40 {
            let mut text = Vec::new();
            (0..rng.usize(1..4)).for_each(|_| expr.sample(rng, &mut text));
            for (span, fields) in split(&text) {
                let groups = oracle.captures(&text[span.clone()]).unwrap();
                for (index, field) in fields.into_iter().enumerate() {
                    let expected =
                        groups.name(&format!("g{index}")).map(|it| it.as_bytes().as_ptr_range());
                    let shown = text[span.clone()].escape_ascii();
                    assert_eq!(
                        field.map(<[u8]>::as_ptr_range),
                        expected,
                        "g{index} of {pattern} on {shown}"
                    );
                }
                compared += 1;
            }
        }
    }
    assert!(compared > 40 * COUNT, "only {compared} tokens were compared");
}
