//! Each grammar in maxmunch, on its table back end and in logos, behind functions of one type.

use std::ops::Range;

/// Lexes the text, and gives a digest of every token's kind and span.
pub type Run = fn(&str) -> u64;

/// Each item's kind and span. An error has no kind.
pub type List = fn(&str) -> Vec<(Option<u64>, Range<usize>)>;

pub struct Grammar {
    pub name: &'static str,
    /// The only caller of `next`, into which the whole scanner is inlined.
    pub direct: Run,
    /// One of several callers, as in most parsers. `fold` and `stream` are the others.
    pub shared: Run,
    pub fold: Run,
    pub table: Run,
    pub stream: Run,
    pub logos: Run,
    /// In the order direct, table, logos.
    pub lists: [List; 3],
    /// Likewise.
    pub sources: [&'static str; 3],
    /// `EXPLAIN.report` of the table back end.
    pub report: &'static str,
}

#[inline(always)]
pub fn digest(sum: u64, kind: Option<u64>, span: Range<usize>) -> u64 {
    sum.wrapping_add(
        (kind.unwrap_or(999) ^ span.start as u64).wrapping_add((span.end as u64) << 20),
    )
}

macro_rules! variant {
    ($module:ident, $file:expr, $kind:item) => {
        pub mod $module {
            include!($file);
            pub const SOURCE: &str = include_str!($file);

            #[inline(always)]
            $kind

            #[inline(never)]
            pub fn run(text: &str) -> u64 {
                let (mut lexer, mut sum) = (Token::lexer(text), 0);
                while let Some(token) = lexer.next() {
                    sum = super::super::digest(sum, token.ok().map(kind), lexer.span());
                }
                sum
            }

            pub fn list(text: &str) -> Vec<(Option<u64>, std::ops::Range<usize>)> {
                Token::lexer(text).spanned().map(|(token, span)| (token.ok().map(kind), span)).collect()
            }
        }
    };
}

macro_rules! grammars {
    ($($name:ident),*: $kind:item) => {$(
        pub mod $name {
            variant!(direct, concat!(env!("OUT_DIR"), "/", stringify!($name), "_direct.rs"), $kind);
            variant!(shared, concat!(env!("OUT_DIR"), "/", stringify!($name), "_direct.rs"), $kind);
            variant!(table, concat!(env!("OUT_DIR"), "/", stringify!($name), "_table.rs"), $kind);
            variant!(peer, concat!(env!("OUT_DIR"), "/", stringify!($name), "_logos.rs"), $kind);

            #[inline(never)]
            fn fold(text: &str) -> u64 {
                let items = shared::Token::lexer(text).spanned();
                items.fold(0, |sum, (token, span)| super::digest(sum, token.ok().map(shared::kind), span))
            }

            #[inline(never)]
            fn stream(text: &str) -> u64 {
                let (mut stream, mut sum) = (maxmunch::Stream::<shared::Token, _>::new(text.as_bytes()), 0);
                while let Some(lexeme) = stream.next_lexeme().expect("the text is UTF-8") {
                    let span = lexeme.span();
                    sum = super::digest(sum, lexeme.token.ok().map(shared::kind), span);
                }
                sum
            }

            pub const GRAMMAR: super::Grammar = super::Grammar {
                name: stringify!($name),
                direct: direct::run,
                shared: shared::run,
                fold,
                table: table::run,
                stream,
                logos: peer::run,
                lists: [shared::list, table::list, peer::list],
                sources: [direct::SOURCE, table::SOURCE, peer::SOURCE],
                report: table::Token::EXPLAIN.report,
            };
        }
    )*};
}

grammars! {
    c, json, rust, sql, words:
    pub fn kind(token: Token) -> u64 {
        token as u64
    }
}

grammars! {
    values:
    pub fn kind(token: Token) -> u64 {
        match token {
            Token::Text(text) => text.len() as u64,
            Token::Integer(number) => number as u64,
            Token::Real(number) => number.to_bits(),
            Token::Truth(truth) => truth.into(),
            Token::Null => 2,
            Token::Open => 3,
            Token::Close => 4,
            Token::Separator => 5,
        }
    }
}

pub const ALL: [&Grammar; 6] =
    [&rust::GRAMMAR, &c::GRAMMAR, &json::GRAMMAR, &values::GRAMMAR, &sql::GRAMMAR, &words::GRAMMAR];
