//! Making a lexer, and looking at or moving its token.

use core::fmt;

use super::modes::Modes;
use super::prefix::MaybePrefix;
use super::reads::{
    BUMPED, GAVE_BACK, NEEDED_INPUT, NEEDED_WHOLE, READ_AHEAD, READ_BEHIND, SAW_REMAINDER,
};
use super::types::Generated;
use super::types::{EndState, ExtrasOf, Lexer, SliceOf, SourceOf};
use crate::engine::doomed::{self, DoomedSet};
use crate::engine::doomed_cache::DoomedCache;
use crate::engine::input::Input;
use crate::text::Span;
use crate::text::error::Error;
use crate::text::frame::Frame;
use crate::text::location::Location;
use crate::text::place::Place;
use crate::text::source::{Sealed, bom_length};

impl<'s, T: Generated<'s>> Lexer<'s, T> {
    /// A lexer over `source`, with default extras.
    #[inline]
    pub fn new(source: &'s SourceOf<'s, T>) -> Self
    where
        ExtrasOf<'s, T>: Default,
    {
        Self::with_extras(source, <ExtrasOf<'s, T>>::default())
    }

    /// A lexer over `source`, with the given extras.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(extras = u8, skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut lex = maxmunch::Lexer::<Token>::with_extras("a", 7);
    /// assert_eq!((lex.next(), lex.extras), (Some(Ok(Token::Name)), 7));
    /// ```
    #[inline]
    pub fn with_extras(source: &'s SourceOf<'s, T>, extras: ExtrasOf<'s, T>) -> Self {
        Self::open(source, extras, false)
    }

    /// A lexer over the first part of an input.
    ///
    /// It stops before a token that more input could change, and [`remainder`](Self::remainder)
    /// then starts with that token, and `save_modes` gives the modes to go on in. `Feed` keeps the
    /// buffer for you.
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
        let origin = if T::__GRAMMAR.skips_bom { bom_length(source.as_ref()) } else { 0 };
        Self {
            extras,
            source,
            place: Place::new(Frame::shared(is_partial, origin > 0), origin, None),
            reads: None,
            end_state: EndState::Nothing,
            is_untouched: false,
            left_layouts: [0; 3],
            doomed_cache: DoomedCache::EMPTY,
            modes: Modes::INITIAL,
            doomed: DoomedSet::ZERO,
            prefix: MaybePrefix::EMPTY,
        }
    }

    /// Adds `bits` to the record of what callbacks read. Every method that shows more than the
    /// token, or makes it shorter, calls this.
    #[inline(always)]
    pub(crate) fn record_reads(&self, bits: u8) {
        // In a grammar without callbacks, `span()` and the like need no record. The caller is then
        // the user, or another grammar's callback whose `morph` has already set the same bits.
        let matters =
            const { T::__GRAMMAR.has_callbacks() } || bits & !(READ_AHEAD | READ_BEHIND) != 0;
        if let (true, Some(reads)) = (matters, self.reads) {
            crate::engine::hint::cold_path();
            reads.add(bits, self.place.end);
        }
    }

    /// Records that more input is needed, and tells whether a stream may bring it.
    #[inline]
    pub(crate) fn need_input(&self) -> bool {
        self.record_reads(NEEDED_INPUT);
        self.place.frame.is_stream && self.place.is_partial()
    }

    /// Whether the token reaches the end of a partial text that is no stream's. A stream is told that
    /// more input is needed.
    #[inline]
    pub(crate) fn is_left_short(&self) -> bool {
        self.rest().as_ref().is_empty() && self.place.is_partial() && !self.need_input()
    }

    /// Ends the token sooner, at `end`.
    #[inline(always)]
    pub(crate) fn give_back(&mut self, end: usize) {
        self.record_reads(GAVE_BACK);
        self.place.end = end;
    }

    /// The byte offsets of the current token. After the last one it is empty, at the end.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut lex = Token::lexer(" one, two");
    /// lex.next();
    /// assert_eq!(lex.span(), 1..4);
    /// ```
    #[inline]
    pub fn span(&self) -> Span {
        self.record_reads(READ_BEHIND);
        self.place.span()
    }

    /// What logos once called [`span`](Self::span).
    #[doc(hidden)]
    #[deprecated = "use `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut lex = Token::lexer(" one, two");
    /// lex.next();
    /// assert_eq!(lex.slice(), "one");
    /// ```
    #[inline]
    pub fn slice(&self) -> SliceOf<'s, T> {
        T::__view(self.place.slice(self.source))
    }

    /// The input after the current token.
    ///
    /// A stream must hold all of that for the callback. To find the end of a token,
    /// [`BumpAhead`](crate::BumpAhead) serves edits and streams better.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut lex = Token::lexer(" one, two");
    /// lex.next();
    /// assert_eq!(lex.remainder(), ", two");
    /// ```
    #[inline]
    pub fn remainder(&self) -> SliceOf<'s, T> {
        self.record_reads(SAW_REMAINDER | READ_AHEAD);
        T::__view(self.rest())
    }

    /// The input after the current token, with no record that it was read.
    #[inline]
    pub(super) fn rest(&self) -> &'s SourceOf<'s, T> {
        self.source.cut(self.place.end..self.source.as_ref().len())
    }

    /// Whether all the input has been lexed.
    #[inline]
    pub(crate) fn is_at_end(&self) -> bool {
        self.rest().as_ref().is_empty() && !self.place.is_partial()
    }

    /// The whole input. A stream that has dropped the start of it stops with an error.
    #[inline]
    pub fn source(&self) -> &'s SourceOf<'s, T> {
        let missing = if self.place.frame.base > 0 { NEEDED_WHOLE } else { 0 };
        self.record_reads(SAW_REMAINDER | READ_AHEAD | READ_BEHIND | missing);
        self.source
    }

    /// The line and column at which the current token starts.
    ///
    /// It counts on from the previous call, so calling it for every token is linear in the input.
    ///
    /// ```
    /// # #[derive(maxmunch::Lexer, Clone, Copy, Debug, PartialEq)]
    /// # #[lexer(skip r"\s+")]
    /// # enum Token { #[regex("[a-z]+")] Name, #[token(",")] Comma }
    /// let mut lex = Token::lexer("one\n  two");
    /// lex.nth(1);
    /// assert_eq!(lex.location().to_string(), "2:3");
    /// ```
    pub fn location(&self) -> Location {
        self.record_reads(READ_BEHIND);
        self.place.location(self.source)
    }

    /// The built-in error for the current span.
    ///
    /// In the callback of `#[lexer(error(E, callback))]` it tells what went wrong. On a token its
    /// kind is [`Rejected`](crate::ErrorKind::Rejected).
    #[inline]
    pub fn error(&self) -> Error {
        self.record_reads(READ_BEHIND);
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
        self.record_reads(BUMPED);
        let end = self.place.end.wrapping_add(n);
        if end >= n && self.source.can_cut_at(end) {
            self.place.end = end;
        } else {
            // In a stream the bytes may yet come, and the callback then runs again.
            let length = self.source.as_ref().len();
            let may_come = self.place.end.saturating_add(n) > length && self.need_input();
            self.place.end = overrun(may_come, length, n);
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
        self.give_back(end);
    }

    /// Lets the next token start at `offset` of the source, forwards or back. The modes, the
    /// previous token and the extras stay, and the span becomes empty there. In a callback of a
    /// stream, it stops the stream with an error.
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
    /// If `offset` is past the source or inside a character.
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        if self.place.frame.is_stream {
            return self.record_reads(NEEDED_WHOLE);
        }
        assert!(
            self.source.can_cut_at(offset),
            "`seek({offset})` would go past the input or inside a character"
        );
        self.record_reads(READ_AHEAD | READ_BEHIND);
        if offset == self.place.end && offset > self.place.frame.origin && !self.is_inside_token() {
            return self.place.move_to(offset);
        }
        self.place.jump_to(offset.max(self.place.frame.origin));
        self.end_state = EndState::Nothing;
        self.prefix = MaybePrefix::EMPTY;
        self.modes.forget_place();
        // `Tokens` relies on the doomed states to know how far scans have read.
        if self.reads.is_none() {
            self.rewind_doomed(DoomedSet::ZERO);
        }
    }

    /// After going back, fits the doomed states to the new place. `earlier` is what they were there.
    #[inline]
    pub(crate) fn rewind_doomed(&mut self, earlier: T::__Doomed) {
        if T::__Doomed::IS_NEEDED {
            let input = Input::new(self.source.as_ref(), self.place.frame);
            self.doomed =
                doomed::rewound(T::__table(), &input, self.place.end, [earlier, self.doomed]);
        }
    }

    /// Takes over where `later` has searched in vain, when this lexer is a checkpoint of it.
    #[inline]
    pub(crate) fn learn_from(&mut self, later: &Self) {
        if later.doomed.any() && self.has_text_of(later.source, later.place.frame) {
            let earlier = core::mem::replace(&mut self.doomed, later.doomed);
            self.rewind_doomed(earlier);
        }
    }

    /// Whether this is the lexer's input. The user's code may put any other lexer in its place.
    #[inline]
    pub(crate) fn has_text_of(&self, source: &SourceOf<'s, T>, frame: &Frame) -> bool {
        core::ptr::eq(source, self.source) && core::ptr::eq(frame, self.place.frame)
    }
}

#[cold]
#[track_caller]
fn overrun(may_come: bool, length: usize, n: usize) -> usize {
    assert!(may_come, "`bump({n})` would end the token past the input or inside a character");
    length
}

impl<'s, T: Generated<'s>> Clone for Lexer<'s, T>
where
    ExtrasOf<'s, T>: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        self.record_reads(READ_AHEAD | READ_BEHIND);
        Self {
            extras: self.extras.clone(),
            source: self.source,
            place: self.place.duplicate(self.source),
            doomed_cache: self.doomed_cache,
            reads: self.reads,
            end_state: self.end_state,
            is_untouched: false,
            left_layouts: self.left_layouts,
            prefix: self.prefix.clone(),
            modes: self.modes.clone(),
            doomed: self.doomed,
        }
    }
}

impl<'s, T: Generated<'s>> fmt::Debug for Lexer<'s, T>
where
    ExtrasOf<'s, T>: fmt::Debug,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        match T::__GRAMMAR.shows_source {
            true => fields.field("source", &self.source()),
            false => fields.field("span", &self.span()).field("slice", &self.slice()),
        };
        fields.field("extras", &self.extras).finish_non_exhaustive()
    }
}
