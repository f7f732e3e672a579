//! The random grammars.

use logos::{Logos, Span};

/// Gives each token's name, or none for an error, with its span.
pub type Run = fn(&[u8]) -> Vec<(Option<String>, Span)>;

trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &str {
        std::str::from_utf8(bytes).expect("a text grammar gets text")
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

fn items<'s, T>(source: &'s T::Source) -> Vec<(Option<String>, Span)>
where
    T: Logos<'s, Extras = ()> + std::fmt::Debug,
{
    let items = T::lexer(source).spanned();
    items.map(|(token, span)| (token.ok().map(|token| format!("{token:?}")), span)).collect()
}

include!(concat!(env!("OUT_DIR"), "/random.rs"));
