//! One item of a stream.

use core::fmt;

use crate::lexer::types::{ErrorOf, Lex, Lexer, SourceOf};
use crate::text::Span;
use crate::text::location::Location;
use crate::text::place::Place;

/// A token or an error from a stream, with its place. It borrows from the stream's buffer.
///
/// ```
/// #[derive(maxmunch::Lexer, Debug, PartialEq)]
/// #[lexer(skip "\n")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut feed = maxmunch::Feed::<Token>::new();
/// feed.push(b"\nhi\n");
/// let lexeme = feed.next_lexeme()?.unwrap();
/// assert_eq!(lexeme.token, Ok(Token::Word("hi")));
/// assert_eq!((lexeme.span(), lexeme.location().line), (1..3, 2));
/// # Ok::<(), maxmunch::StreamError>(())
/// ```
pub struct Lexeme<'b, T: Lex<'b>> {
    /// What `Token::lexer` would give here.
    pub token: Result<T, ErrorOf<'b, T>>,
    // Borrowed apart from the lexer, whose type need not outlive `'b`.
    source: &'b SourceOf<'b, T>,
    place: &'b Place<'b>,
}

impl<'b, T: Lex<'b>> Lexeme<'b, T> {
    #[inline]
    pub(super) fn new(token: Result<T, T::Error>, lexer: &'b Lexer<'b, T>) -> Self {
        Self { token, source: lexer.source, place: &lexer.place }
    }

    /// The text.
    #[inline]
    pub fn slice(&self) -> &'b T::Source {
        self.place.slice(self.source)
    }

    /// The byte offsets in the whole input; for decoded text, in its UTF-8.
    #[inline]
    pub fn span(&self) -> Span {
        self.place.span()
    }

    /// The line and column of the start.
    pub fn location(&self) -> Location {
        self.place.location(self.source)
    }
}

impl<'b, T: Lex<'b> + fmt::Debug> fmt::Debug for Lexeme<'b, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexeme").field("token", &self.token).field("span", &self.span()).finish()
    }
}
