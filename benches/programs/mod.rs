//! Programs as users write them. This folder is compiled twice, on maxmunch and on logos.

pub mod bumping;
pub mod held;
pub mod json_tree;
pub mod lossless;
pub mod morphing;
pub mod with_fields;

use std::hash::{Hash, Hasher};
use std::ops::Range;

/// Each item's kind and span. An error has no kind.
pub type Items = Vec<(Option<u64>, Range<usize>)>;

#[inline(always)]
pub fn digest(sum: u64, kind: Option<u64>, span: Range<usize>) -> u64 {
    sum.wrapping_add(
        (kind.unwrap_or(999) ^ span.start as u64).wrapping_add((span.end as u64) << 20),
    )
}

/// The index of a variant, also of one with fields.
#[inline(always)]
pub fn variant<T>(token: &T) -> u64 {
    struct Index(u64);
    impl Hasher for Index {
        fn write(&mut self, _: &[u8]) {
            unreachable!("a discriminant is an `isize`");
        }
        fn write_isize(&mut self, index: isize) {
            self.0 = index as u64;
        }
        fn finish(&self) -> u64 {
            self.0
        }
    }
    let mut index = Index(0);
    std::mem::discriminant(token).hash(&mut index);
    index.finish()
}

/// A copy of a grammar from `OUT_DIR`, with its plain loop. `$kind` makes a number of `$token`.
macro_rules! plain_loop {
    ($module:ident, $file:expr, |$token:ident| $kind:expr) => {
        pub mod $module {
            include!(concat!(env!("OUT_DIR"), "/", $file, ".rs"));
            pub const SOURCE: &str = include_str!(concat!(env!("OUT_DIR"), "/", $file, ".rs"));

            #[inline(always)]
            pub fn kind($token: Token) -> u64 {
                $kind
            }

            #[inline(never)]
            pub fn run(text: &str) -> u64 {
                let (mut lexer, mut sum) = (Token::lexer(text), 0);
                while let Some(token) = lexer.next() {
                    sum = programs::digest(sum, token.ok().map(kind), lexer.span());
                }
                sum
            }

            pub fn collected(text: &str) -> u64 {
                std::hint::black_box(Token::lexer(text).spanned().collect::<Vec<_>>()).len() as u64
            }

            /// Pushes into a vector with room for `count` items, and then reads them all.
            #[inline]
            pub fn pushed(text: &str, count: usize) -> u64 {
                let mut items = Vec::with_capacity(count);
                for item in Token::lexer(text).spanned() {
                    items.push(item);
                }
                std::hint::black_box(items).into_iter().fold(0, add)
            }

            #[inline(always)]
            pub fn add<E>(
                sum: u64,
                (token, span): (Result<Token, E>, std::ops::Range<usize>),
            ) -> u64 {
                programs::digest(sum, token.ok().map(kind), span)
            }

            /// Lexes as a hand-written parser does.
            pub fn held(text: &str) -> u64 {
                programs::held::parse(programs::held::ByHand::new(Token::lexer(text).spanned()))
            }

            pub fn list(text: &str) -> programs::Items {
                let items = Token::lexer(text).spanned();
                items.map(|(token, span)| (token.ok().map(kind), span)).collect()
            }

            use crate::programs;
        }
    };
}

/// Calls `$apply!` with each grammar that both generators can express, and its tokens as numbers.
macro_rules! for_each_grammar {
    ($apply:ident) => {
        $apply!(c, |token| token as u64);
        $apply!(commands, |token| token as u64);
        $apply!(json, |token| token as u64);
        $apply!(numbers, |token| token as u64);
        $apply!(plc, |token| token as u64);
        $apply!(python, |token| token as u64);
        $apply!(rust, |token| token as u64);
        $apply!(sql, |token| token as u64);
        $apply!(toml, |token| token as u64);
        $apply!(words, |token| token as u64);
        $apply!(owned, |token| programs::variant(std::hint::black_box(&token)));
        $apply!(slices, |token| programs::variant(&token));
        $apply!(values, |token| match token {
            Token::Text(text) => text.len() as u64,
            Token::Integer(number) => number as u64,
            Token::Real(number) => number.to_bits(),
            Token::Truth(truth) => truth.into(),
            Token::Null => 2,
            Token::Open => 3,
            Token::Close => 4,
            Token::Separator => 5,
        });
    };
}
