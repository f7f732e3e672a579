//! The tokens of a text, and reading them.

use core::fmt;
use core::iter::FusedIterator;

use super::error::{Cause, TokensError};
use super::fill::{Store, with_filler};
use super::record::Record;
use super::restart::RestartPoint;
use super::slab::Slab;
use super::snapshots::Snapshots;
use super::start::Start;
use crate::lexer::capabilities::Capabilities;
use crate::lexer::stored::{Stored, Text, in_words, simple_token};
use crate::lexer::types::{Lex, Lexer};
use crate::text::Span;
use crate::text::gapped::{Gapped, Values};

/// Room for so many records is made at first. They tell how many the whole text will need.
const FIRST_CAPACITY: usize = 4_096;

/// A token type that [`Tokens`] can hold. Only generic code names it.
///
/// Every enum that derives `Lexer` is one, unless its extras or its error borrow from the input and
/// the enum itself does not.
///
/// ```
/// use maxmunch::{Storable, Tokens};
///
/// fn count<'s, T: Storable<'s, Source = str, Extras = ()>>(text: &'s str) -> Option<usize> {
///     Some(Tokens::<T>::new(text).ok()?.len())
/// }
/// ```
pub trait Storable<'s>:
    Lex<'s> + Stored<StoredExtras = <Self as Lex<'s>>::Extras, StoredError = <Self as Lex<'s>>::Error>
{
}

impl<'s, T> Storable<'s> for T where
    T: Lex<'s> + Stored<StoredExtras = <T as Lex<'s>>::Extras, StoredError = <T as Lex<'s>>::Error>
{
}

/// All items of a text with their spans, as `lexer(text).spanned()` gives them, but sooner and in
/// less room. It keeps the text only if its tokens borrow from that.
///
/// `T` is an enum that derives `Lexer`. Generic code bounds it by [`Storable`].
///
/// ```
/// use maxmunch::{Lexer, Tokens};
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Name,
///     #[token("=")]
///     Assign,
/// }
///
/// let mut tokens = Tokens::<Token>::new("a = bc")?;
/// assert_eq!((tokens.len(), tokens.get(1), tokens.span(2)), (3, Some(Ok(Token::Assign)), 4..6));
/// assert_eq!((tokens.index_at(5), tokens.index_at(1)), (Some(2), None));
///
/// let change = tokens.edit("a = b=c", 5..5, 1)?;
/// assert_eq!((change.removed(), change.inserted()), (2..3, 2..5));
/// assert_eq!(tokens.iter().next_back(), Some((Ok(Token::Name), 6..7)));
/// # Ok::<(), maxmunch::TokensError>(())
/// ```
pub struct Tokens<T: Stored> {
    pub(super) records: Gapped<Record>,
    /// There is always a first point, which stands where lexing began.
    pub(super) points: Gapped<RestartPoint>,
    pub(super) store: Store<T, T::StoredExtras, T::StoredError>,
    pub(super) start: Start<T::StoredExtras>,
    pub(super) last_extras: T::StoredExtras,
    pub(super) capabilities: Capabilities<T, T::StoredExtras, T::StoredError>,
    /// The text, if tokens hold slices of it. Their records then need only the span.
    pub(super) text: T::__Text,
    pub(super) text_length: u32,
    /// How many segments have callbacks that read beyond their token.
    pub(super) wide_readers: usize,
    /// Whether spans may be out of order.
    pub(super) is_out_of_order: bool,
}

pub(super) fn checked_length(length: usize) -> Result<u32, Cause> {
    u32::try_from(length).map_err(|_| Cause::TooLong(length))
}

impl<T: Stored> Tokens<T> {
    /// Lexes `text`, with default extras.
    ///
    /// # Errors
    ///
    /// If it has 4 GiB or more. What is no token becomes an item, as with `next`.
    pub fn new<'s>(text: &'s T::Source) -> Result<Self, TokensError>
    where
        T: Storable<'s>,
        T::Extras: Default,
    {
        Self::with_extras(text, Default::default())
    }

    /// Lexes `text`, with the given extras.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_extras<'s>(text: &'s T::Source, extras: T::Extras) -> Result<Self, TokensError>
    where
        T: Storable<'s>,
    {
        Self::from_lexer(Lexer::with_extras(text, extras))
    }

    /// Lexes on from where `lexer` stands: at its offset, in its modes, with its extras. Edits keep
    /// that start. Spans count from the start of its source.
    ///
    /// ```
    /// #[derive(maxmunch::Lexer)]
    /// #[lexer(extras = usize)]
    /// enum Token {
    ///     #[regex(".", |lex| lex.extras += 1)]
    ///     Any,
    /// }
    ///
    /// let mut lex = Token::lexer_with_extras("#!ab", 10);
    /// lex.seek(2);
    /// let tokens = maxmunch::Tokens::from_lexer(lex)?;
    /// assert_eq!((tokens.span(0), *tokens.extras()), (2..3, 12));
    /// # Ok::<(), maxmunch::TokensError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn from_lexer<'s>(mut lexer: Lexer<'s, T>) -> Result<Self, TokensError>
    where
        T: Storable<'s>,
    {
        let text_length = checked_length(lexer.source.as_ref().len()).map_err(TokensError)?;
        let mut store = Store { large: Slab::new(), snapshots: Snapshots::new() };
        let (start, point) = Start::take(&mut lexer, &mut store.snapshots);
        let text = T::__text(lexer.source);
        let (batch, last_extras) = with_filler(lexer, point, &mut store, |mut filler| {
            filler.has_text = true;
            filler.batch.records.reserve(FIRST_CAPACITY.min(text_length as usize / 2));
            while filler.advance(|_| false) {
                filler.add_point(None);
                filler.reserve_for_rest();
            }
            (filler.batch, filler.lexer.extras)
        });
        Ok(Self {
            wide_readers: batch.points.iter().filter(|point| point.reads != 0).count(),
            records: Gapped::new(batch.records),
            points: Gapped::new(batch.points),
            is_out_of_order: batch.is_out_of_order,
            capabilities: T::__CAPABILITIES,
            store,
            start,
            last_extras,
            text,
            text_length,
        })
    }

    /// The extras after the last item.
    pub fn extras(&self) -> &T::StoredExtras {
        &self.last_extras
    }

    /// Gives up the extras after the last item.
    pub fn into_extras(self) -> T::StoredExtras {
        self.last_extras
    }

    /// The number of tokens and errors.
    #[inline]
    pub fn len(&self) -> usize {
        self.records.len()
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The token or error at `index`, if there are so many.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<Result<T, T::StoredError>>
    where
        T: Clone,
        T::StoredError: Clone,
    {
        Some(self.item(self.records.get(index)?)?.0)
    }

    /// The span of the item at `index`. Past the last it is empty, at the end of the text.
    #[inline]
    pub fn span(&self, index: usize) -> Span {
        let end = self.text_length as usize;
        self.records.get(index).map_or(end..end, |record| record.span(&self.store.large))
    }

    /// The index of the item that holds the byte at `offset`. A skipped byte has none.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let holds = |&index: &usize| self.span(index).contains(&offset);
        if self.is_out_of_order {
            return (0..self.len()).find(holds);
        }
        self.records.partition_point(|record| record.start() <= offset).checked_sub(1).filter(holds)
    }

    /// The items with their spans, from either end.
    #[inline]
    pub fn iter(&self) -> TokensIter<'_, T> {
        TokensIter { tokens: self, records: self.records.iter() }
    }

    /// The token of a record that has no slot.
    #[inline(always)]
    pub(super) fn recorded_token(&self, record: Record) -> T {
        simple_token(record.action(), || self.text.part(record.simple_span()))
    }

    #[inline(always)]
    fn item(&self, record: Record) -> Option<(Result<T, T::StoredError>, Span)>
    where
        T: Clone,
        T::StoredError: Clone,
    {
        let Some(slot) = record.slot() else {
            return Some((Ok(self.recorded_token(record)), record.simple_span()));
        };
        let span = record.span(&self.store.large);
        let item = self.store.large.get(slot)?.item.clone();
        Some((
            in_words(item.map_err(|error| self.capabilities.with_span(error, span.clone()))),
            span,
        ))
    }
}

impl<T: Stored<StoredExtras: Clone, StoredError: Clone> + Clone> Clone for Tokens<T> {
    fn clone(&self) -> Self {
        Self {
            records: self.records.clone(),
            points: self.points.clone(),
            store: self.store.clone(),
            start: self.start.clone(),
            last_extras: self.last_extras.clone(),
            ..*self
        }
    }
}

impl<T: Stored> fmt::Debug for Tokens<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens").field("len", &self.len()).finish_non_exhaustive()
    }
}

/// Items with their spans, from [`Tokens::iter`].
pub struct TokensIter<'a, T: Stored> {
    tokens: &'a Tokens<T>,
    records: Values<'a, Record>,
}

impl<T: Stored<StoredError: Clone> + Clone> Iterator for TokensIter<'_, T> {
    type Item = (Result<T, T::StoredError>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.tokens.item(self.records.next()?)
    }

    #[inline]
    fn nth(&mut self, count: usize) -> Option<Self::Item> {
        self.tokens.item(self.records.nth(count)?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.records.len(), Some(self.records.len()))
    }
}

impl<T: Stored<StoredError: Clone> + Clone> DoubleEndedIterator for TokensIter<'_, T> {
    #[inline(always)]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.tokens.item(self.records.next_back()?)
    }
}

impl<T: Stored<StoredError: Clone> + Clone> ExactSizeIterator for TokensIter<'_, T> {}
impl<T: Stored<StoredError: Clone> + Clone> FusedIterator for TokensIter<'_, T> {}

impl<T: Stored> Clone for TokensIter<'_, T> {
    fn clone(&self) -> Self {
        Self { tokens: self.tokens, records: self.records.clone() }
    }
}

impl<T: Stored> fmt::Debug for TokensIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TokensIter").field("len", &self.records.len()).finish_non_exhaustive()
    }
}

impl<'a, T: Stored<StoredError: Clone> + Clone> IntoIterator for &'a Tokens<T> {
    type Item = (Result<T, T::StoredError>, Span);
    type IntoIter = TokensIter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
