//! Grammars that are built at run time, against the derive and the oracle.

use fastrand::Rng;
use maxmunch::dynamic::{self, Builder};
use maxmunch::{Lexer, Source};
use random_grammars::{Action, Grammar, first_seed};

use crate::derived::{FromBytes, item};
use crate::oracle::{Item, Oracle};

type Run = fn(&[u8]) -> Vec<Item>;

macro_rules! derived {
    ($seed:literal, $token:ident) => {
        ($seed, |text| {
            let items = $token::lexer(FromBytes::from_bytes(text)).spanned();
            items.map(|(token, span)| item(token.as_ref().map(|it| it as _), span)).collect()
        })
    };
}

#[allow(dead_code, reason = "each enum has a variant without a rule")]
mod lexers {
    use super::*;
    include!(concat!(env!("OUT_DIR"), "/plain_lexers.rs"));
    pub const ALL: &[(u64, Run)] = PLAIN;
}

/// Lexes an input.
type Built = Box<dyn Fn(&[u8]) -> Vec<Item>>;

/// A function that lexes with the rules of `grammar`.
pub fn built(grammar: &Grammar) -> Built {
    fn with<S>(mut builder: Builder<usize, S>, grammar: &Grammar) -> Built
    where
        S: Source + FromBytes + ?Sized,
        str: AsRef<S>,
    {
        for (index, rule) in grammar.rules.iter().enumerate() {
            builder = match rule.literal() {
                Some(text) => builder.token(text, index),
                None if rule.action == Action::Skip => builder.skip(rule.expr.pattern(true)),
                None => builder.regex(rule.expr.pattern(true), index),
            };
            builder = rule.priority.into_iter().fold(builder, Builder::priority);
        }
        let built = builder.build().unwrap();
        Box::new(move |text| {
            let items = built.lexer(S::from_bytes(text)).spanned();
            let items =
                items.inspect(|(it, span)| assert!(it.err().is_none_or(|it| it.span() == *span)));
            items.map(|(it, span)| (it.map_err(|error| error.kind()), span)).collect()
        })
    }
    match grammar.features.bytes {
        true => with(dynamic::Grammar::bytes_builder(), grammar),
        false => with(dynamic::Grammar::builder(), grammar),
    }
}

#[test]
fn items_are_those_of_the_derive() {
    for &(seed, derived) in lexers::ALL {
        let (grammar, rng) = (Grammar::plain(seed).unwrap(), &mut Rng::with_seed(seed));
        let built = built(&grammar);
        for round in 0..200 {
            // Repeats make long rollbacks, and runs that fill a block.
            let mark: &[u8] = if round % 9 == 0 { "\u{FEFF}".as_bytes() } else { b"" };
            let text =
                [mark.into(), grammar.input(rng), grammar.input(rng).repeat(round % 12)].concat();
            assert_eq!(built(&text), derived(&text), "seed {seed}, on \"{}\"", text.escape_ascii());
        }
    }
}

#[test]
fn items_are_those_of_the_oracle() {
    for seed in (first_seed()..).take(120) {
        let Some(grammar) = Grammar::plain(seed) else { continue };
        let (built, oracle, rng) =
            (built(&grammar), Oracle::new(&grammar), &mut Rng::with_seed(seed));
        for text in (0..8).map(|_| grammar.input(rng)) {
            let items = built(&text);
            assert_eq!(
                items,
                oracle.lex(&text, &items).0,
                "seed {seed}, on \"{}\"",
                text.escape_ascii()
            );
        }
    }
}
