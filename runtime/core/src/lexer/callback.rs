//! Values that callbacks return to drop a match.

use super::types::Generated;
use super::types::Lexer;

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

/// The type of a callback's result, in a grammar with `indent`.
///
/// Only the compiler knows whether that can skip the match. Generated code calls `maybe_trivia`, which
/// for such a type is an inherent method that warns, and otherwise that of [`NeverSkips`].
pub struct ResultType<R>(core::marker::PhantomData<R>);

impl<R> ResultType<R> {
    /// Only the type of `result` matters.
    #[inline(always)]
    pub fn of(_result: &R) -> Self {
        Self(core::marker::PhantomData)
    }
}

/// A result that can skip its match.
pub trait MaySkip {}

impl MaySkip for Skip {}
impl<E> MaySkip for Result<Skip, E> {}
impl<V> MaySkip for Filter<V> {}
impl<V, E> MaySkip for FilterResult<V, E> {}

impl<R: MaySkip> ResultType<R> {
    /// Does nothing but warn.
    #[deprecated = "this callback may skip its match, but by then the match has opened or closed blocks as \
                    the first token of its line\nhelp: mark the variant `#[lexer(trivia)]`, or make this a \
                    `skip` rule; if it is meant, write `#[lexer(allow(maybe_trivia))]`"]
    #[inline(always)]
    pub fn maybe_trivia(&self) {}
}

/// Supplies the method that [`ResultType`] lacks for other types.
pub trait NeverSkips {
    /// Does nothing.
    #[inline(always)]
    fn maybe_trivia(&self) {}
}

impl<R> NeverSkips for ResultType<R> {}
