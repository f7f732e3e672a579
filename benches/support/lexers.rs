//! Each grammar in maxmunch, on its table back end and in logos, behind functions of one type.

use std::ops::Range;

use maxmunch::{Cursor, HasKind, Kind, Lex, Parser};

use crate::programs::{Items, held};

/// Lexes the text, and gives a digest of every token's kind and span.
pub type Run = fn(&str) -> u64;

pub struct Grammar {
    pub name: &'static str,
    /// The only caller of `next`, into which the whole scanner is inlined.
    pub direct: Run,
    /// One of several callers, as in most parsers.
    pub shared: Run,
    pub table: Run,
    pub stream: Run,
    pub logos: Run,
    /// The program for logos, on `maxmunch-logos`.
    pub switched: Run,
    /// `Tokens::new`, and one pass over them, which moves any that own memory.
    pub tokens: Run,
    /// `spanned().collect()` on maxmunch and on logos. Each gives the number of items.
    pub collected: [Run; 2],
    /// In a parser's struct, by hand, through `Parser` and through `Cursor`.
    pub held: [Run; 3],
    /// The first of those on logos, unless that needs two enums for the modes.
    pub logos_held: Option<Run>,
    /// `next` into a vector with room for so many items, and one pass over that.
    pub pushed: fn(&str, usize) -> u64,
    /// In the order direct, table, logos.
    pub lists: [fn(&str) -> Items; 3],
    /// Likewise.
    pub sources: [&'static str; 3],
    /// `EXPLAIN.report` of the table back end.
    pub report: &'static str,
}

impl<'s, T: Lex<'s> + HasKind> held::Tokens for Parser<'s, T> {
    #[inline]
    fn kind(&mut self) -> Option<u64> {
        self.peek().map(|kind| kind.index() as u64).or_else(|| (!self.is_at_end()).then_some(0))
    }

    #[inline]
    fn bump(&mut self) -> Range<usize> {
        self.next();
        self.span()
    }
}

impl<'s, T: Lex<'s>> held::Tokens for Cursor<'s, T> {
    #[inline]
    fn kind(&mut self) -> Option<u64> {
        Some(self.peek()?.as_ref().map_or(0, crate::programs::variant))
    }

    #[inline]
    fn bump(&mut self) -> Range<usize> {
        self.next();
        self.span()
    }
}

macro_rules! grammar {
    ($name:ident, |$token:ident| $kind:expr) => {
        grammar!($name, |$token| $kind, Some(maxmunch_peers::$name::held));
    };
    ($name:ident, |$token:ident| $kind:expr, $logos_held:expr) => {
        pub mod $name {
            use crate::programs::digest;

            /// Private, so that what is unused is no further caller of the scan.
            #[allow(dead_code)]
            mod alone {
                plain_loop!(direct, stringify!($name), |$token| $kind);
                plain_loop!(streamed, stringify!($name), |$token| $kind);
                plain_loop!(kinds, concat!(stringify!($name), "_kinds"), |$token| $kind);
            }
            use alone::{direct, kinds, streamed};
            plain_loop!(shared, stringify!($name), |$token| $kind);
            plain_loop!(table, concat!(stringify!($name), "_table"), |$token| $kind);

            #[inline(never)]
            fn with_two_callers(text: &str) -> u64 {
                let mut lexer = shared::Token::lexer(text);
                let Some(first) = lexer.next() else { return 0 };
                let mut sum = digest(0, first.ok().map(shared::kind), lexer.span());
                while let Some(token) = lexer.next() {
                    sum = digest(sum, token.ok().map(shared::kind), lexer.span());
                }
                sum
            }

            #[inline(never)]
            fn stream(text: &str) -> u64 {
                let mut stream = maxmunch::Stream::<streamed::Token, _>::new(text.as_bytes());
                let mut sum = 0;
                while let Some(lexeme) = stream.next_lexeme().expect("the text is UTF-8") {
                    let span = lexeme.span();
                    sum = digest(sum, lexeme.token.ok().map(streamed::kind), span);
                }
                sum
            }

            pub const GRAMMAR: super::Grammar = super::Grammar {
                name: stringify!($name),
                direct: direct::run,
                shared: with_two_callers,
                table: table::run,
                stream,
                logos: maxmunch_peers::$name::run,
                switched: maxmunch_switched::$name::run,
                tokens: |text| {
                    let tokens = maxmunch::Tokens::<shared::Token>::new(text).expect("it is short");
                    let tokens = std::hint::black_box(tokens);
                    match std::mem::needs_drop::<shared::Token>() {
                        true => maxmunch::TokensIntoIter::new(tokens).fold(0, shared::add),
                        false => tokens.iter().fold(0, shared::add),
                    }
                },
                collected: [shared::collected, maxmunch_peers::$name::collected],
                logos_held: $logos_held,
                held: [
                    shared::held,
                    |text| {
                        crate::programs::held::parse(maxmunch::Parser::new(kinds::Token::lexer(
                            text,
                        )))
                    },
                    |text| crate::programs::held::parse(shared::Token::lexer(text).cursor()),
                ],
                pushed: shared::pushed,
                lists: [shared::list, table::list, maxmunch_peers::$name::list],
                sources: [direct::SOURCE, table::SOURCE, maxmunch_peers::$name::SOURCE],
                report: table::Token::EXPLAIN.report,
            };
        }
    };
}

for_each_grammar!(grammar);
grammar!(markup, |token| token as u64, None);

/// The grammars whose mean is the plain loop's figure.
pub const CLASSIC: [&Grammar; 6] =
    [&rust::GRAMMAR, &c::GRAMMAR, &json::GRAMMAR, &values::GRAMMAR, &sql::GRAMMAR, &words::GRAMMAR];

/// Kinds of grammar that public projects have.
pub const PROJECTS: [&Grammar; 7] = [
    &python::GRAMMAR,
    &toml::GRAMMAR,
    &plc::GRAMMAR,
    &owned::GRAMMAR,
    &markup::GRAMMAR,
    &commands::GRAMMAR,
    &slices::GRAMMAR,
];

pub fn all() -> impl Iterator<Item = &'static Grammar> {
    CLASSIC.into_iter().chain(PROJECTS)
}
