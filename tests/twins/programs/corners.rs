//! Bounds, lifetimes, lints and hidden items that projects rely on.

#![deny(single_use_lifetimes, unused_lifetimes, unused_parens, unused_qualifications)]

use logos::internal::LexerInternal;
use logos::{Lexer, Logos};

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " +")]
enum Token<'a> {
    #[regex("[a-zé]+", |lex| { let name: &'s str = lex.slice(); name })]
    Name(&'a str),
    #[regex("[A-Z]+", <Token<'s>>::first)]
    Initial(&'a str),
    #[regex("[0-9]+", |l| (l.slice().len() + 1))]
    Width(usize),
}

impl<'a> Token<'a> {
    fn first(lex: &mut Lexer<'a, Self>) -> &'a str {
        &lex.slice()[..1]
    }
}

/// With the plain names that a hidden trait might have.
trait Kind {
    const END: u8 = 1;
    const SKIP: u8 = 2;
    const FALLBACKS: u8 = 3;
    type Modes: Default + std::fmt::Debug;
    type Slice: Default + std::fmt::Debug;

    fn table() -> u8 {
        4
    }
}

impl Kind for Token<'_> {
    type Modes = u8;
    type Slice = bool;
}

pub fn bounds() -> Vec<String> {
    fn sendable<'s, T>(text: &'s str) -> impl Send + Sync + Unpin + Iterator + 's
    where
        T: Logos<'s, Source = str, Extras = (), Error = ()> + Send + Sync + Unpin + 's,
    {
        T::lexer(text)
    }
    fn names<'s, T: Logos<'s> + Kind>(_: &Lexer<'s, T>) -> Vec<String> {
        report![T::END, T::SKIP, T::FALLBACKS, T::Modes::default(), T::Slice::default(), T::table()]
    }
    let lex = Token::lexer("ab CD 12");
    [names(&lex), report![sendable::<Token>("a 1").count(), lex.clone().collect::<Vec<_>>(), lex]]
        .concat()
}

pub fn internals() -> Vec<String> {
    let mut lex = Token::lexer("1 abéc d");
    report![
        (lex.nth(1), lex.offset(), lex.read::<u8>(2), lex.read::<&[u8; 2]>(8), lex.is_prefix()),
        (lex.end(3), lex.slice(), lex.end_to_boundary(5), lex.slice()),
        (lex.trivia(), lex.span(), lex.next(), lex.span()),
        Lexer::<Token>::new_partial("a").is_prefix(),
    ]
}
