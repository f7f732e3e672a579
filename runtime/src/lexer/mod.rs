//! The lexer that users hold, its loop, its modes, and what wraps it.

pub(crate) mod adapters;
pub(crate) mod callback;
pub(crate) mod carry;
pub(crate) mod cursor;
pub(crate) mod generated;
pub(crate) mod groups;
pub(crate) mod keeping;
pub(crate) mod lex;
pub(crate) mod modes;
pub(crate) mod outcome;
pub(crate) mod scan;

use core::fmt;
use core::iter::FusedIterator;

use adapters::{SpannedIter, Triples};
use carry::Carries;
use cursor::Cursor;
use generated::Generated;
use generated::shown::{ErrorOf, ExtrasOf, SliceOf, SourceOf, Token};
use modes::Modes;

use crate::engine::doomed::Words;
use crate::engine::parked::Parked;
use crate::text::Span;
use crate::text::error::Error;
use crate::text::frame::{AHEAD, BEHIND, Frame};
use crate::text::location::Location;
use crate::text::place::Place;
use crate::text::source::{Sealed, bom_length};

/// An iterator over the tokens of one input. `T` is an enum that derives `Lexer`: generic code
/// bounds it by [`Lex`](crate::Lex).
///
/// ```
/// use maxmunch::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut lex = Token::lexer("one\n  two three");
/// lex.next();
/// assert_eq!(lex.next(), Some(Ok(Token::Word)));
/// assert_eq!((lex.span(), lex.slice(), lex.remainder()), (6..9, "two", " three"));
/// assert_eq!(lex.location().to_string(), "2:3");
/// ```
pub struct Lexer<'s, T: Generated<'s>> {
    /// Your own state, of the type given in `#[lexer(extras = T)]`.
    pub extras: T::__Extras,
    pub(crate) source: &'s T::__Source,
    pub(crate) place: Place<'s>,
    pub(crate) modes: T::Modes,
    pub(crate) doomed: T::Doomed,
    pub(crate) parked: Parked,
    pub(crate) carry: T::Carry,
}

impl<'s, T: Token<'s>> Lexer<'s, T> {
    /// A lexer over `source`, with default extras.
    #[inline]
    pub fn new(source: &'s SourceOf<'s, T>) -> Self
    where
        ExtrasOf<'s, T>: Default,
    {
        Self::with_extras(source, <ExtrasOf<'s, T>>::default())
    }

    /// A lexer over `source`, with the given extras.
    #[inline]
    pub fn with_extras(source: &'s SourceOf<'s, T>, extras: ExtrasOf<'s, T>) -> Self {
        Self::open(source, extras, false)
    }

    /// A lexer over the first part of an input.
    ///
    /// It stops before a token that more input could change, and [`remainder`](Self::remainder)
    /// then starts with that token. `Feed` keeps the buffer for you.
    ///
    /// ```
    /// use maxmunch::Lexer;
    ///
    /// #[derive(Lexer)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[0-9]+")]
    ///     Number,
    /// }
    ///
    /// let mut lex = Lexer::<Token>::new_partial("12 34");
    /// assert_eq!(lex.by_ref().count(), 1);
    /// assert_eq!(lex.remainder(), "34");
    /// ```
    #[inline]
    pub fn new_partial(source: &'s SourceOf<'s, T>) -> Self
    where
        ExtrasOf<'s, T>: Default,
    {
        Self::partial_with_extras(source, <ExtrasOf<'s, T>>::default())
    }

    /// As [`new_partial`](Self::new_partial), with the given extras.
    #[inline]
    pub fn partial_with_extras(source: &'s SourceOf<'s, T>, extras: ExtrasOf<'s, T>) -> Self {
        Self::open(source, extras, true)
    }

    #[inline]
    fn open(source: &'s SourceOf<'s, T>, extras: ExtrasOf<'s, T>, is_partial: bool) -> Self {
        let origin = if T::SKIPS_BOM { bom_length(source.as_ref()) } else { 0 };
        let place = Place::new(Frame::shared(is_partial, origin > 0), origin);
        let (modes, doomed) = (T::Modes::INITIAL, T::Doomed::ZERO);
        Self { extras, source, place, modes, doomed, parked: Parked::EMPTY, carry: Carries::EMPTY }
    }

    /// Tells `Tokens` what a callback is being shown. Without callbacks, only the user can be asking.
    #[inline(always)]
    pub(crate) fn notice(&self, sight: u8) {
        if T::HAS_CALLBACKS {
            self.place.frame.notice(sight);
        }
    }

    /// The byte offsets of the current token. After the last one it is empty, at the end.
    #[inline]
    pub fn span(&self) -> Span {
        self.notice(BEHIND);
        self.place.span()
    }

    /// What logos once called [`span`](Self::span).
    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> SliceOf<'s, T> {
        T::__view(self.place.slice(self.source))
    }

    /// The input after the current token. In a stream, that is what has arrived of it.
    #[inline]
    pub fn remainder(&self) -> SliceOf<'s, T> {
        self.place.frame.peek(self.place.end);
        self.notice(AHEAD);
        T::__view(self.source.cut(self.place.end..self.source.as_ref().len()))
    }

    /// The whole input. In a stream it is only the buffered part, which spans do not index.
    #[inline]
    pub fn source(&self) -> &'s SourceOf<'s, T> {
        self.place.frame.peek(self.place.end);
        self.notice(AHEAD | BEHIND);
        self.source
    }

    /// The line and column at which the current token starts.
    ///
    /// It counts on from the previous call, so calling it for every token is linear in the input.
    pub fn location(&self) -> Location {
        self.notice(BEHIND);
        self.place.location(self.source)
    }

    /// The built-in error for the current span.
    ///
    /// In the callback of `#[lexer(error(E, callback))]` it tells what went wrong. On a token its
    /// kind is [`Rejected`](crate::ErrorKind::Rejected).
    #[inline]
    pub fn error(&self) -> Error {
        self.notice(BEHIND);
        self.place.error()
    }

    /// Extends the current token by `n` bytes.
    ///
    /// ```
    /// use maxmunch::Lexer;
    ///
    /// fn counted(lex: &mut Lexer<Token>) -> Option<()> {
    ///     let length = lex.slice().trim_end_matches(':').parse().ok()?;
    ///     lex.remainder().get(..length)?;
    ///     lex.bump(length);
    ///     Some(())
    /// }
    ///
    /// #[derive(Lexer)]
    /// enum Token {
    ///     #[regex("[0-9]+:", counted)]
    ///     Text,
    /// }
    ///
    /// let mut lex = Token::lexer("4:spam3:egg");
    /// lex.next();
    /// assert_eq!(lex.slice(), "4:spam");
    /// ```
    ///
    /// # Panics
    ///
    /// If the token would end past the input or inside a character. Take `n` from
    /// [`remainder`](Self::remainder).
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.place.end.saturating_add(n);
        if self.source.can_cut_at(end) {
            self.place.end = end;
        } else {
            self.place.end = overrun(self.place.frame, self.source.as_ref().len(), end, n);
        }
    }

    /// Keeps the first `length` bytes of the current token. The rest is lexed again.
    ///
    /// With 0, and a change of the mode or the extras, one match can yield several tokens. Without
    /// such a change it would yield them for ever.
    ///
    /// ```
    /// #[derive(maxmunch::Lexer)]
    /// enum Token {
    ///     #[regex("a+", |lex| lex.truncate(lex.slice().len().min(2)))]
    ///     Pair,
    /// }
    ///
    /// assert_eq!(Token::lexer("aaaaa").count(), 3);
    /// ```
    ///
    /// # Panics
    ///
    /// If the token is shorter, or would end inside a character.
    #[inline]
    #[track_caller]
    pub fn truncate(&mut self, length: usize) {
        let end = self.place.start.saturating_add(length);
        assert!(
            end <= self.place.end && self.source.can_cut_at(end),
            "`truncate({length})` would end the token past its end or inside a character"
        );
        self.place.end = end;
    }

    /// Lets the next token start at `offset` of the source, forwards or back. The modes and the
    /// extras stay, and the span becomes empty there.
    ///
    /// ```
    /// #[derive(maxmunch::Lexer)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut lex = Token::lexer("12ab");
    /// lex.seek(2);
    /// assert!(lex.next().unwrap().is_ok());
    /// ```
    ///
    /// # Panics
    ///
    /// If `offset` is past the source or inside a character, or in the callback of a stream.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        assert!(
            !self.place.frame.is_streamed(),
            "`seek` needs the whole text, which a stream does not keep"
        );
        assert!(
            self.source.can_cut_at(offset),
            "`seek({offset})` would go past the input or inside a character"
        );
        self.notice(AHEAD | BEHIND);
        self.place.move_to(offset.max(self.place.frame.origin));
        self.carry = Carries::EMPTY;
        self.modes.reopen();
    }

    /// Goes on from the current token with another token type, converting the extras by `Into`.
    ///
    /// The new lexer starts in its mode `Initial`.
    ///
    /// ```
    /// use maxmunch::Lexer;
    ///
    /// #[derive(Lexer)]
    /// enum Head {
    ///     #[token("#")]
    ///     Hash,
    /// }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Body {
    ///     #[regex(".+")]
    ///     Rest,
    /// }
    ///
    /// let mut head = Head::lexer("# title");
    /// head.next();
    /// assert_eq!(head.morph().next(), Some(Ok(Body::Rest)));
    /// ```
    #[inline]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Generated<'s, __Source = T::__Source>,
        ExtrasOf<'s, T>: Into<U::__Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::__Extras) -> Lexer<'s, U>
    where
        U: Generated<'s, __Source = T::__Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Generated<'s, __Source = T::__Source>,
        U::__Extras: Default,
    {
        self.morph_map_extras(|_| U::__Extras::default())
    }

    /// As [`morph`](Self::morph), with extras that `convert` makes from the present ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Generated<'s, __Source = T::__Source>,
        F: FnOnce(ExtrasOf<'s, T>) -> U::__Extras,
    {
        self.notice(AHEAD | BEHIND);
        let Self { extras, source, place, doomed: old, mut parked, .. } = self;
        let mut doomed = U::Doomed::ZERO;
        if U::Doomed::IS_NEEDED {
            parked.fetch(U::__table(), doomed.as_mut());
        }
        if old.any() {
            parked.park(T::__table(), old.as_ref());
        }
        Lexer {
            extras: convert(extras),
            source,
            place,
            modes: U::Modes::INITIAL,
            doomed,
            parked,
            carry: Carries::EMPTY,
        }
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter { lexer: self }
    }

    /// Gives each token between its start and its end, as LALRPOP takes them.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples { lexer: self }
    }

    /// Adds look-ahead and backtracking, for a hand-written parser.
    #[inline]
    pub fn cursor(self) -> Cursor<'s, T> {
        Cursor::new(self)
    }
}

/// The end of a token after a bump to `end` that does not fit. In a stream the bytes may yet come.
#[cold]
#[track_caller]
fn overrun(frame: &Frame, length: usize, end: usize, n: usize) -> usize {
    let may_come = end > length && frame.run_short();
    assert!(may_come, "`bump({n})` would end the token past the input or inside a character");
    length
}

impl<'s, T: Token<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, ErrorOf<'s, T>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        scan::next(self)
    }
}

impl<'s, T: Token<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Token<'s>> Clone for Lexer<'s, T>
where
    ExtrasOf<'s, T>: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        self.notice(AHEAD | BEHIND);
        Self {
            extras: self.extras.clone(),
            source: self.source,
            place: self.place.duplicate(self.source),
            parked: self.parked,
            carry: self.carry,
            modes: self.modes.clone(),
            doomed: self.doomed,
        }
    }
}

impl<'s, T: Token<'s>> fmt::Debug for Lexer<'s, T>
where
    ExtrasOf<'s, T>: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("slice", &self.slice())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
