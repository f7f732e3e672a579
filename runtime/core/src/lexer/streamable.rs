//! The token types that streams take.

use super::types::Lex;
use crate::text::source::Source;

/// A token type that `Stream` and `Feed` can read from their own buffer.
///
/// `#[derive(Lexer)]` implements it, unless something that outlasts a token would borrow from the
/// input. Do not implement it yourself. Only generic code names it.
///
/// ```
/// # #[cfg(feature = "std")] {
/// use maxmunch::{Lexer, Stream, StreamError, Streamable};
///
/// fn count<T: Streamable<Extras = ()>>(input: &[u8]) -> Result<usize, StreamError> {
///     let (mut stream, mut count) = (Stream::<T, _>::new(input), 0);
///     while stream.next_lexeme()?.is_some() {
///         count += 1;
///     }
///     Ok(count)
/// }
///
/// #[derive(Lexer)]
/// #[lexer(skip " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// assert_eq!(count::<Token>(b"one two").unwrap(), 2);
/// # }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from a stream",
    note = "it needs `#[derive(Lexer)]`, and its `extras` and its bounds must not use the \
            lifetime of the input, because the buffer is reused"
)]
pub trait Streamable {
    /// As in [`Lex`].
    type Source: Source + ?Sized;
    /// As in [`Lex`].
    type Extras;
    /// The same enum, borrowing from a buffer for `'b`.
    type Token<'b>: Lex<'b, Source = Self::Source, Extras = Self::Extras>;
}
