//! Taking the items out of a list.

use alloc::vec::{IntoIter, Vec};
use core::fmt;
use core::iter::FusedIterator;

use super::list::Tokens;
use super::record::{LargeItem, Record};
use crate::lexer::stored::{Stored, in_words};
use crate::text::Span;
use crate::text::gapped::Gapped;

/// Items with their spans, which are moved out of a [`Tokens`]. So owned text is not cloned, and the
/// tokens need not be `Clone`.
///
/// ```
/// use maxmunch::{Lexer, Tokens, TokensIntoIter};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name(String),
/// }
///
/// let items: Vec<_> = TokensIntoIter::new(Tokens::<Token>::new("abc")?).collect();
/// assert_eq!(items, [(Ok(Token::Name("abc".into())), 0..3)]);
/// # Ok::<(), maxmunch::TokensError>(())
/// ```
// `Tokens` itself cannot be `IntoIterator`: in existing programs, `tokens.into_iter()` only borrows it.
pub struct TokensIntoIter<T: Stored> {
    /// The list without its records.
    tokens: Tokens<T>,
    records: IntoIter<Record>,
}

impl<T: Stored> TokensIntoIter<T> {
    /// Takes over the list.
    #[inline]
    pub fn new(mut tokens: Tokens<T>) -> Self {
        let records = core::mem::replace(&mut tokens.records, Gapped::new(Vec::new()));
        Self { records: records.into_vec().into_iter(), tokens }
    }

    #[inline(always)]
    fn move_out(&mut self, record: Record) -> Option<(Result<T, T::StoredError>, Span)> {
        let Some(slot) = record.slot() else {
            return Some((Ok(self.tokens.recorded_token(record)), record.simple_span()));
        };
        let LargeItem { item, length } = self.tokens.store.large.take(slot)?;
        let span = record.start()..record.start() + length as usize;
        Some((
            in_words(item.map_err(|error| self.tokens.capabilities.with_span(error, span.clone()))),
            span,
        ))
    }
}

impl<T: Stored> Iterator for TokensIntoIter<T> {
    type Item = (Result<T, T::StoredError>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let record = self.records.next()?;
        self.move_out(record)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.records.size_hint()
    }
}

impl<T: Stored> DoubleEndedIterator for TokensIntoIter<T> {
    #[inline(always)]
    fn next_back(&mut self) -> Option<Self::Item> {
        let record = self.records.next_back()?;
        self.move_out(record)
    }
}

impl<T: Stored> ExactSizeIterator for TokensIntoIter<T> {}
impl<T: Stored> FusedIterator for TokensIntoIter<T> {}

impl<T: Stored> fmt::Debug for TokensIntoIter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokensIntoIter").field("len", &self.len()).finish_non_exhaustive()
    }
}
