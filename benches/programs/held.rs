//! A parser's way of lexing: the lexer lies in a struct, one function advances it, and the code
//! branches on each token.

use std::ops::Range;

/// The current token of a parser. Its kind is a number, so that one parser serves all grammars.
pub trait Tokens {
    /// `None` at the end.
    fn kind(&mut self) -> Option<u64>;
    /// Goes to the next token, and returns the span of the one that it leaves.
    fn bump(&mut self) -> Range<usize>;
}

#[inline(never)]
fn start_of(tokens: &mut impl Tokens) -> u64 {
    tokens.bump().start as u64
}

#[inline(never)]
fn length_of(tokens: &mut impl Tokens) -> u64 {
    tokens.bump().len() as u64
}

/// A digest of all tokens, in which each goes one of three ways by its kind.
pub fn parse(mut tokens: impl Tokens) -> u64 {
    let mut sum = 0_u64;
    while let Some(kind) = tokens.kind() {
        sum = sum.wrapping_add(match kind % 3 {
            0 => start_of(&mut tokens),
            1 => length_of(&mut tokens),
            _ => tokens.bump().end as u64,
        });
    }
    sum
}

/// The lexer, with the item that it has read last.
pub struct ByHand<L: Iterator> {
    lexer: L,
    current: Option<L::Item>,
}

impl<L: Iterator> ByHand<L> {
    pub fn new(lexer: L) -> Self {
        let mut held = Self { lexer, current: None };
        held.advance();
        held
    }

    #[inline(never)]
    fn advance(&mut self) {
        self.current = self.lexer.next();
    }
}

impl<T, E, L: Iterator<Item = (Result<T, E>, Range<usize>)>> Tokens for ByHand<L> {
    #[inline]
    fn kind(&mut self) -> Option<u64> {
        Some(self.current.as_ref()?.0.as_ref().map_or(0, super::variant))
    }

    #[inline]
    fn bump(&mut self) -> Range<usize> {
        let span = self.current.as_ref().map_or(0..0, |item| item.1.clone());
        self.advance();
        span
    }
}
