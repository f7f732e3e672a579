//! How each language's tokens are coloured, and which words it offers.

use maxmunch::{Diagnostic, HasKind, Kind, Storable};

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
    + HasKind<Kind = Self>
    + Kind
{
    /// The keywords that the grammar takes for names.
    const KEYWORDS_AMONG_NAMES: &str;

    /// The class of a token that is neither a keyword nor an operator. `Some(None)` is not shown.
    fn listed_class(self) -> Option<Option<Class>>;

    /// `None` for a token that is not shown.
    fn class(self, text: &str) -> Option<Class> {
        if self.is_keyword()
            || Self::KEYWORDS_AMONG_NAMES.split(' ').any(|word| word == text && !word.is_empty())
        {
            return Some(Class::Keyword);
        }
        self.listed_class().unwrap_or(Some(Class::Operator))
    }

    /// Its keywords, sorted.
    fn keywords() -> Vec<&'static str> {
        let tokens =
            Self::ALL.iter().filter(|kind| kind.is_keyword()).filter_map(|kind| kind.text());
        let mut words: Vec<_> =
            tokens.chain(Self::KEYWORDS_AMONG_NAMES.split_whitespace()).collect();
        words.sort_unstable();
        words.dedup();
        words
    }
}

/// Gives a language a set of kinds for each class, and one for the tokens that are not shown.
macro_rules! language {
    ($module:ident, $keywords:expr, $($class:expr => [$($kind:ident),*],)*) => {
        impl Language for $module::Token {
            const KEYWORDS_AMONG_NAMES: &str = $keywords;

            fn listed_class(self) -> Option<Option<Class>> {
                use $module::{Token, TokenSet};
                const SETS: &[(Option<Class>, TokenSet)] = &[$(($class, TokenSet::of(&[$(Token::$kind),*]))),*];
                SETS.iter().find(|it| it.1.contains(self)).map(|it| it.0)
            }
        }
    };
}

language! {
    rust,
    "as async await break const continue crate dyn else enum extern false fn for if impl in let loop \
     match mod move mut pub ref return self Self static struct super trait true type unsafe use where while",
    Some(Class::Comment) => [Shebang, LineComment, BlockComment],
    Some(Class::Name) => [Name, Lifetime],
    Some(Class::Number) => [Integer, Float],
    Some(Class::String) => [Character, String, RawString],
}

language! {
    c, "",
    Some(Class::Name) => [Name],
    Some(Class::Number) => [Number],
    Some(Class::String) => [String, Character],
}

language! {
    javascript, "",
    Some(Class::Comment) => [LineComment, BlockComment],
    Some(Class::Name) => [Name, PrivateName],
    Some(Class::Number) => [Number, BigInt],
    Some(Class::Pattern) => [Pattern],
    Some(Class::String) => [String, Template, TemplateHead, TemplateMiddle, TemplateTail],
}

language! {
    python, "",
    None => [Newline, Nl, Indent, Dedent],
    Some(Class::Comment) => [Comment],
    Some(Class::Name) => [Name],
    Some(Class::Number) => [Integer, Float, Imaginary],
    Some(Class::String) => [String, FStringStart, FStringMiddle, FStringEnd],
}

language! {
    json, "",
    Some(Class::Number) => [Number],
    Some(Class::String) => [String],
}
