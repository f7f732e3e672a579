//! Calls callbacks, and has the values that they return to drop a match.

use super::types::{Generated, Lexer};

/// From a callback: the match yields no token.
///
/// ```
/// use maxmunch::{Lexer, Skip};
///
/// #[derive(Lexer)]
/// #[lexer(extras = usize)]
/// enum Token {
///     #[token("\n", |lex| { lex.extras += 1; Skip })]
///     Newline,
/// }
///
/// let mut lex = Token::lexer("\n\n");
/// assert!(lex.next().is_none());
/// assert_eq!(lex.extras, 2);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// From a callback: a value, or no token.
///
/// ```
/// use maxmunch::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("a+|b", |lex| match lex.slice().len() {
///         1 => Filter::Skip,
///         length => Filter::Emit(length),
///     })]
///     Run(usize),
/// }
///
/// assert_eq!(Token::lexer("abaaa").collect::<Vec<_>>(), [Ok(Token::Run(3))]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// The variant's field, or a whole token.
    Emit(T),
    /// The match yields no token.
    Skip,
}

/// From a callback: a value, no token, or an error.
///
/// ```
/// use maxmunch::{FilterResult, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(error = String, skip " ")]
/// enum Token {
///     #[regex("[0-9]+", |lex| match lex.slice().parse() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(_) => FilterResult::Error("too large"),
///     })]
///     Byte(u8),
/// }
///
/// let items: Vec<_> = Token::lexer("0 7 300").collect();
/// assert_eq!(items, [Ok(Token::Byte(7)), Err("too large".to_owned())]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// The variant's field, or a whole token.
    Emit(T),
    /// The match yields no token.
    Skip,
    /// The match is an error.
    Error(E),
}

/// A callback that skips its match.
///
/// ```
/// #[derive(maxmunch::Lexer)]
/// enum Token {
///     #[regex(" +", maxmunch::skip)]
///     Space,
/// }
///
/// assert_eq!(Token::lexer("   ").count(), 0);
/// ```
#[inline]
pub fn skip<'s, T: Generated<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// Notes that a callback is about to get the lexer.
#[inline(always)]
pub fn lend<'a, 's, T: Generated<'s>>(lexer: &'a mut Lexer<'s, T>) -> &'a mut Lexer<'s, T> {
    lexer.is_untouched = false;
    lexer
}

/// Calls a closure, whose parameter gets its type from here.
#[inline]
pub fn call<'s, T: Generated<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lend(lexer))
}
