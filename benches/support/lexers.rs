//! Each grammar in maxmunch, on its table back end and in logos, behind functions of one type.

use crate::programs::Items;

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
    /// In the order direct, table, logos.
    pub lists: [fn(&str) -> Items; 3],
    /// Likewise.
    pub sources: [&'static str; 3],
    /// `EXPLAIN.report` of the table back end.
    pub report: &'static str,
}

macro_rules! grammar {
    ($name:ident, |$token:ident| $kind:expr) => {
        pub mod $name {
            mod alone {
                plain_loop!(direct, stringify!($name), |$token| $kind);
            }
            plain_loop!(shared, stringify!($name), |$token| $kind);
            plain_loop!(table, concat!(stringify!($name), "_table"), |$token| $kind);

            #[inline(never)]
            fn stream(text: &str) -> u64 {
                let mut stream = maxmunch::Stream::<shared::Token, _>::new(text.as_bytes());
                let mut sum = 0;
                while let Some(lexeme) = stream.next_lexeme().expect("the text is UTF-8") {
                    let span = lexeme.span();
                    sum = crate::programs::digest(sum, lexeme.token.ok().map(shared::kind), span);
                }
                sum
            }

            pub const GRAMMAR: super::Grammar = super::Grammar {
                name: stringify!($name),
                direct: alone::direct::run,
                shared: shared::run,
                table: table::run,
                stream,
                logos: maxmunch_peers::$name::run,
                lists: [shared::list, table::list, maxmunch_peers::$name::list],
                sources: [alone::direct::SOURCE, table::SOURCE, maxmunch_peers::$name::SOURCE],
                report: table::Token::EXPLAIN.report,
            };
        }
    };
}

for_each_grammar!(grammar);
grammar!(markup, |token| token as u64);

/// The grammars whose mean is the plain loop's figure.
pub const CLASSIC: [&Grammar; 6] =
    [&rust::GRAMMAR, &c::GRAMMAR, &json::GRAMMAR, &values::GRAMMAR, &sql::GRAMMAR, &words::GRAMMAR];

/// Kinds of grammar that public projects have.
pub const PROJECTS: [&Grammar; 5] =
    [&python::GRAMMAR, &toml::GRAMMAR, &plc::GRAMMAR, &owned::GRAMMAR, &markup::GRAMMAR];

pub fn all() -> impl Iterator<Item = &'static Grammar> {
    CLASSIC.into_iter().chain(PROJECTS)
}
