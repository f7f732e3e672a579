//! The traits that the derive implements.

use core::fmt::Debug;

use super::Lexer;
use super::generated::Generated;
use crate::text::source::Source;

/// A token type that can be read from input that lives for `'s`.
///
/// `#[derive(Lexer)]` implements it; do not implement it yourself. Only generic code names it.
///
/// ```
/// use maxmunch::{Lex, Lexer};
///
/// fn tokens<'s, T: Lex<'s, Source = str, Extras = ()>>(text: &'s str) -> Vec<T> {
///     Lexer::new(text).flatten().collect()
/// }
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Bit {
///     #[token("1")]
///     One,
/// }
///
/// assert_eq!(tokens::<Bit>("11"), [Bit::One, Bit::One]);
/// ```
#[diagnostic::on_unimplemented(note = "add `#[derive(Lexer)]` to `{Self}`")]
pub trait Lex<'s>:
    Generated<
        's,
        __Source = <Self as Lex<'s>>::Source,
        __Extras = <Self as Lex<'s>>::Extras,
        __Error = <Self as Lex<'s>>::Error,
        __Slice = &'s <Self as Lex<'s>>::Source,
    >
{
    /// `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized;
    /// The type of [`Lexer::extras`]: `()`, unless set with `#[lexer(extras = T)]`.
    type Extras;
    /// [`Error`](crate::Error), unless set with `#[lexer(error = E)]`.
    type Error: Debug;

    /// The same as [`Lexer::new`].
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// The same as [`Lexer::with_extras`].
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }
}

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
