//! One token of look-ahead, and backtracking.

use core::fmt;
use core::iter::FusedIterator;

use super::peeking::{Choice, Peeking, lexer_methods};
use super::types::{ErrorOf, ExtrasOf, Generated, Lexer, SourceOf};
use crate::text::Span;

/// A lexer for hand-written parsers, from [`Lexer::cursor`].
///
/// Peeking never changes [`span`](Self::span), and runs no callback twice.
///
/// ```
/// #[derive(maxmunch::Lexer, Clone, Debug, PartialEq)]
/// enum Token {
///     #[token("-")]
///     Minus,
///     #[regex("[0-9]+")]
///     Number,
/// }
///
/// let mut cursor = Token::lexer("-12").cursor();
/// assert!(cursor.eat(&Token::Minus));
/// assert_eq!(cursor.peek(), Some(&Ok(Token::Number)));
/// assert_eq!((cursor.span(), cursor.peek_span()), (0..1, 1..3));
/// ```
pub struct Cursor<'s, T: Generated<'s>> {
    ahead: Peeking<'s, T>,
}

/// A place to come back to, from [`Cursor::checkpoint`]. It holds the extras and the modes too.
///
/// ```
/// #[derive(maxmunch::Lexer, Clone, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]")]
///     Letter,
/// }
///
/// let mut cursor = Token::lexer("abc").cursor();
/// cursor.next();
/// let after_a = cursor.checkpoint();
/// cursor.next();
/// cursor.rewind(after_a);
/// assert_eq!(cursor.slice(), "a");
/// ```
pub struct Checkpoint<'s, T: Generated<'s>>(Cursor<'s, T>);

impl<'s, T: Generated<'s>> Lexer<'s, T> {
    /// Adds look-ahead and backtracking, for a hand-written parser.
    #[inline]
    pub fn cursor(self) -> Cursor<'s, T> {
        Cursor { ahead: Peeking::new(self) }
    }
}

impl<'s, T: Generated<'s>> Cursor<'s, T> {
    /// The next item, without taking it.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut cursor = Token::lexer("a, b").cursor();
    /// assert_eq!(cursor.peek(), Some(&Ok(Token::Name)));
    /// assert_eq!(cursor.next(), Some(Ok(Token::Name)));
    /// ```
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, ErrorOf<'s, T>>> {
        if !self.ahead.has_peeked {
            self.look_ahead();
        }
        self.ahead.item.as_ref()
    }

    /// The one copy of the scanner, however many places of a parser take tokens.
    #[inline(never)]
    fn look_ahead(&mut self) {
        self.ahead.advance::<true>(|_| Choice::Peek);
    }

    /// The span of the next item. After the last one it is empty, at the end.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peek();
        self.ahead.lexer.place.span()
    }

    /// Takes the next item if `wanted` accepts it.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut cursor = Token::lexer("a, b").cursor();
    /// assert_eq!(cursor.next_if(Result::is_err), None);
    /// assert_eq!(cursor.next_if(Result::is_ok), Some(Ok(Token::Name)));
    /// ```
    #[inline]
    pub fn next_if(
        &mut self,
        wanted: impl FnOnce(&Result<T, ErrorOf<'s, T>>) -> bool,
    ) -> Option<Result<T, ErrorOf<'s, T>>> {
        if wanted(self.peek()?) { self.next() } else { None }
    }

    /// Takes the next item if it is `token`, and tells whether it was.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut cursor = Token::lexer("a, b").cursor();
    /// assert!(!cursor.eat(&Token::Comma));
    /// assert!(cursor.eat(&Token::Name) && cursor.eat(&Token::Comma));
    /// ```
    #[inline]
    pub fn eat(&mut self, token: &T) -> bool
    where
        T: PartialEq,
    {
        self.next_if(|item| item.as_ref().is_ok_and(|next| next == token)).is_some()
    }

    /// The span of the item last taken.
    #[inline]
    pub fn span(&self) -> Span {
        self.ahead.span()
    }

    /// The text of the item last taken.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut cursor = Token::lexer("a, b").cursor();
    /// cursor.next();
    /// assert_eq!((cursor.peek_span(), cursor.slice()), (1..2, "a"));
    /// ```
    #[inline]
    pub fn slice(&self) -> &'s SourceOf<'s, T> {
        self.ahead.slice()
    }

    lexer_methods!();

    /// Remembers this place.
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        Self: Clone,
    {
        Checkpoint(self.clone())
    }

    /// Goes back, or forward, to `checkpoint`. The items after it are lexed again.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut cursor = Token::lexer("a, b").cursor();
    /// let start = cursor.checkpoint();
    /// assert_eq!(cursor.by_ref().count(), 3);
    /// cursor.rewind(start);
    /// assert_eq!(cursor.peek_span(), 0..1);
    /// ```
    pub fn rewind(&mut self, mut checkpoint: Checkpoint<'s, T>) {
        self.ahead.rewind(&mut checkpoint.0.ahead);
    }
}

impl<'s, T: Generated<'s>> Iterator for Cursor<'s, T> {
    type Item = Result<T, ErrorOf<'s, T>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek();
        self.ahead.take()
    }
}

impl<'s, T: Generated<'s>> FusedIterator for Cursor<'s, T> {}

impl<'s, T: Generated<'s> + Clone> Clone for Cursor<'s, T>
where
    ExtrasOf<'s, T>: Clone,
    ErrorOf<'s, T>: Clone,
{
    fn clone(&self) -> Self {
        Self { ahead: self.ahead.clone() }
    }
}

impl<'s, T: Generated<'s>> Clone for Checkpoint<'s, T>
where
    Cursor<'s, T>: Clone,
{
    fn clone(&self) -> Self {
        self.0.checkpoint()
    }
}

impl<'s, T: Generated<'s>> fmt::Debug for Cursor<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cursor").field("span", &self.span()).finish_non_exhaustive()
    }
}

impl<'s, T: Generated<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Checkpoint").field(&self.0).finish()
    }
}
