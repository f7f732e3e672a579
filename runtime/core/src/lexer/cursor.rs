//! One token of look-ahead, and backtracking.

use core::fmt;
use core::iter::FusedIterator;

use super::types::Generated;
use super::types::{ErrorOf, ExtrasOf, Lexer, SourceOf};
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
    lexer: Lexer<'s, T>,
    /// The item that the lexer is at, if the parser has not taken it yet.
    peeked: Option<Option<Result<T, ErrorOf<'s, T>>>>,
    /// The span and the text of the item last taken.
    taken: (Span, &'s SourceOf<'s, T>),
    /// Those of the peeked one, if the lexer may have left it.
    left: Option<(Span, &'s SourceOf<'s, T>)>,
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
        Cursor {
            taken: (self.span(), self.place.slice(self.source)),
            left: None,
            peeked: None,
            lexer: self,
        }
    }
}

impl<'s, T: Generated<'s>> Cursor<'s, T> {
    /// The next item, without taking it.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, ErrorOf<'s, T>>> {
        if self.peeked.is_none() {
            self.look_ahead();
        }
        self.peeked.as_ref()?.as_ref()
    }

    /// The one copy of the scanner, however many places of a parser take tokens.
    #[inline(never)]
    fn look_ahead(&mut self) {
        self.peeked = Some(self.lexer.next());
    }

    /// The span and the text of the peeked item.
    #[inline(always)]
    fn latest(&self) -> (Span, &'s SourceOf<'s, T>) {
        let Lexer { place, source, .. } = &self.lexer;
        self.left.clone().unwrap_or((place.span(), place.slice(source)))
    }

    /// The span of the next item. After the last one it is empty, at the end.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.peek();
        self.latest().0
    }

    /// Takes the next item if `wanted` accepts it.
    #[inline]
    pub fn next_if(
        &mut self,
        wanted: impl FnOnce(&Result<T, ErrorOf<'s, T>>) -> bool,
    ) -> Option<Result<T, ErrorOf<'s, T>>> {
        if wanted(self.peek()?) { self.next() } else { None }
    }

    /// Takes the next item if it is `token`, and tells whether it was.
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
        self.taken.0.clone()
    }

    /// The text of the item last taken.
    #[inline]
    pub fn slice(&self) -> &'s SourceOf<'s, T> {
        self.taken.1
    }

    /// The lexer, for its extras and modes. After a peek it is one item ahead.
    pub fn lexer(&self) -> &Lexer<'s, T> {
        &self.lexer
    }

    /// The lexer, to change its extras, modes or place. A peeked item stays as it was lexed, and
    /// still comes next.
    pub fn lexer_mut(&mut self) -> &mut Lexer<'s, T> {
        self.peeked.take_if(|peeked| peeked.is_none());
        self.left = self.peeked.is_some().then(|| self.latest());
        &mut self.lexer
    }

    /// Remembers this place.
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        Self: Clone,
    {
        Checkpoint(self.clone())
    }

    /// Goes back, or forward, to `checkpoint`. The items after it are lexed again.
    pub fn rewind(&mut self, mut checkpoint: Checkpoint<'s, T>) {
        checkpoint.0.lexer.learn_from(&self.lexer);
        *self = checkpoint.0;
    }
}

impl<'s, T: Generated<'s>> Iterator for Cursor<'s, T> {
    type Item = Result<T, ErrorOf<'s, T>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.peek();
        self.taken = self.latest();
        self.left = None;
        self.peeked.take()?
    }
}

impl<'s, T: Generated<'s>> FusedIterator for Cursor<'s, T> {}

impl<'s, T: Generated<'s> + Clone> Clone for Cursor<'s, T>
where
    ExtrasOf<'s, T>: Clone,
    ErrorOf<'s, T>: Clone,
{
    fn clone(&self) -> Self {
        let Self { lexer, peeked, taken, left } = self;
        Self {
            lexer: lexer.clone(),
            peeked: peeked.clone(),
            taken: taken.clone(),
            left: left.clone(),
        }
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
