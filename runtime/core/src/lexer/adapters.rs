//! Iterators that add positions to tokens.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

use super::reads::READ_BEHIND;
use super::types::Generated;
use super::types::{ErrorOf, ExtrasOf, Lexer};
use crate::text::Span;

/// Items with their spans, from [`Lexer::spanned`]. It dereferences to the lexer.
///
/// ```
/// #[derive(maxmunch::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[token("ab")]
///     Ab,
/// }
///
/// assert_eq!(Token::lexer(" ab").spanned().next(), Some((Ok(Token::Ab), 1..3)));
/// ```
pub struct SpannedIter<'s, T: Generated<'s>> {
    lexer: Lexer<'s, T>,
}

/// Tokens between their offsets, from [`Lexer::triples`]. It dereferences to the lexer.
///
/// ```
/// #[derive(maxmunch::Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[token("ab")]
///     Ab,
/// }
///
/// assert_eq!(Token::lexer(" ab").triples().next(), Some(Ok((1, Token::Ab, 3))));
/// ```
pub struct Triples<'s, T: Generated<'s>> {
    lexer: Lexer<'s, T>,
}

impl<'s, T: Generated<'s>> Lexer<'s, T> {
    /// Pairs each item with its span.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let items: Vec<_> = Token::lexer("to ,").spanned().collect();
    /// assert_eq!(items, [(Ok(Token::Name), 0..2), (Ok(Token::Comma), 3..4)]);
    /// ```
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        self.record_reads(READ_BEHIND);
        SpannedIter { lexer: self }
    }

    /// Gives each token between its start and its end, as LALRPOP takes them.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// assert_eq!(Token::lexer(" to").triples().next(), Some(Ok((1, Token::Name, 3))));
    /// ```
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples { lexer: self.spanned().lexer }
    }
}

impl<'s, T: Generated<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, ErrorOf<'s, T>>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.lexer.next()?, self.lexer.place.span()))
    }
}

impl<'s, T: Generated<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), ErrorOf<'s, T>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.lexer.next()?;
        let span = self.lexer.place.span();
        Some(item.map(|token| (span.start, token, span.end)))
    }
}

macro_rules! wraps_lexer {
    ($($adapter:ident),*) => {$(
        impl<'s, T: Generated<'s>> FusedIterator for $adapter<'s, T> {}

        impl<'s, T: Generated<'s>> Deref for $adapter<'s, T> {
            type Target = Lexer<'s, T>;

            fn deref(&self) -> &Self::Target {
                &self.lexer
            }
        }

        impl<'s, T: Generated<'s>> DerefMut for $adapter<'s, T> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.lexer
            }
        }

        impl<'s, T: Generated<'s>> Clone for $adapter<'s, T> where ExtrasOf<'s, T>: Clone {
            fn clone(&self) -> Self {
                Self { lexer: self.lexer.clone() }
            }
        }

        impl<'s, T: Generated<'s>> fmt::Debug for $adapter<'s, T> where ExtrasOf<'s, T>: fmt::Debug {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($adapter)).field(&self.lexer).finish()
            }
        }
    )*};
}

wraps_lexer!(SpannedIter, Triples);
