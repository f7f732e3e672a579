//! How each language's tokens are coloured.

use maxmunch::{Diagnostic, Storable};

use crate::{c, javascript, json, python, rust};

/// The protocol's names, in the order of [`Class`].
pub const LEGEND: [&str; 7] =
    ["comment", "keyword", "number", "operator", "regexp", "string", "variable"];

#[derive(Clone, Copy)]
pub enum Class {
    Comment,
    Keyword,
    Number,
    Operator,
    Pattern,
    String,
    Name,
}

pub trait Language:
    for<'s> Storable<'s, Source = str, Error = Diagnostic, Extras: Clone + Default + PartialEq>
    + Copy
    + 'static
{
    /// `None` for a token that is not shown.
    fn class(self, text: &str) -> Option<Class>;
}

/// For a token whose text is always the same.
fn fixed(text: &str) -> Class {
    let is_word = text.starts_with(|first: char| first.is_alphabetic() || first == '_');
    if is_word { Class::Keyword } else { Class::Operator }
}

/// The grammar takes them for names.
const RUST_KEYWORDS: &str = "as async await break const continue crate dyn else enum extern false fn \
    for if impl in let loop match mod move mut pub ref return self Self static struct super trait \
    true type unsafe use where while";

impl Language for rust::Token {
    fn class(self, text: &str) -> Option<Class> {
        Some(match self {
            Self::Shebang | Self::LineComment | Self::BlockComment => Class::Comment,
            Self::Name if RUST_KEYWORDS.split(' ').any(|keyword| keyword == text) => Class::Keyword,
            Self::Name | Self::Lifetime => Class::Name,
            Self::Integer | Self::Float => Class::Number,
            Self::Character | Self::String | Self::RawString => Class::String,
            Self::Punctuation => Class::Operator,
        })
    }
}

impl Language for c::Token {
    fn class(self, text: &str) -> Option<Class> {
        Some(match self {
            Self::Name => Class::Name,
            Self::Number => Class::Number,
            Self::String | Self::Character => Class::String,
            _ => fixed(text),
        })
    }
}

impl Language for javascript::Token {
    fn class(self, text: &str) -> Option<Class> {
        Some(match self {
            Self::LineComment | Self::BlockComment => Class::Comment,
            Self::Name | Self::PrivateName => Class::Name,
            Self::Number | Self::BigInt => Class::Number,
            Self::Pattern => Class::Pattern,
            Self::String | Self::Template => Class::String,
            Self::TemplateHead | Self::TemplateMiddle | Self::TemplateTail => Class::String,
            _ => fixed(text),
        })
    }
}

impl Language for python::Token {
    fn class(self, text: &str) -> Option<Class> {
        Some(match self {
            Self::Newline | Self::Nl | Self::Indent | Self::Dedent => return None,
            Self::Comment => Class::Comment,
            Self::Name => Class::Name,
            Self::Integer | Self::Float | Self::Imaginary => Class::Number,
            Self::String | Self::FStringStart | Self::FStringMiddle | Self::FStringEnd => {
                Class::String
            }
            _ => fixed(text),
        })
    }
}

impl Language for json::Token {
    fn class(self, text: &str) -> Option<Class> {
        Some(match self {
            Self::Number => Class::Number,
            Self::String => Class::String,
            _ => fixed(text),
        })
    }
}
