//! The trait of token types.

use core::fmt::Debug;

use super::source::Source;
use crate::lexer::types::{Generated, Lexer};

/// A token type that can be read from input that lives for `'source`. `#[derive(Logos)]`
/// implements it; do not implement it yourself.
#[diagnostic::on_unimplemented(note = "add `#[derive(Logos)]` to `{Self}`")]
pub trait Logos<'source>:
    Generated<
        'source,
        __Source = <Self as Logos<'source>>::Source,
        __Extras = <Self as Logos<'source>>::Extras,
        __Error = <Self as Logos<'source>>::Error,
        __Slice = <<Self as Logos<'source>>::Source as Source>::Slice<'source>,
    > + Sized
{
    /// The type of `Lexer::extras`: `()`, unless set with `#[logos(extras = T)]`.
    type Extras;
    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;
    /// `()`, unless set with `#[logos(error = E)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// The same as `lexer.next()`.
    #[inline]
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>> {
        lexer.next()
    }

    /// A lexer over `source`, with default extras.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer over `source`, with the given extras.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}
