//! Where a lexer stood before one token, so that it can give that token back.
//!
//! This is set before every token that is peeked, so it must cost far less than a copy of the lexer.
//! It holds only what the grammar can change, and copies the extras only before a callback.

use super::modes::Modes;
use super::prefix::MaybePrefix;
use super::types::{EndState, ExtrasOf, Generated, Lexer, SourceOf};
use crate::engine::NO_ACTION;
use crate::engine::doomed::DoomedSet;
use crate::engine::doomed_cache::DoomedCache;
use crate::text::Span;
use crate::text::frame::Frame;
use crate::text::place::Place;
use crate::text::source::Source;

pub(super) struct Bookmark<'s, T: Generated<'s>> {
    pub spot: Spot<'s, SourceOf<'s, T>>,
    pub modes: T::__Modes,
    end_state: EndState,
    /// These are kept only once something may change them.
    extras: Option<ExtrasOf<'s, T>>,
    doomed: T::__Doomed,
}

/// A lexer's token with its text, since a callback may put a lexer over another text in its place.
pub(super) struct Spot<'s, S: ?Sized> {
    source: &'s S,
    frame: &'s Frame,
    pub start: usize,
    pub end: usize,
}

impl<S: ?Sized> Clone for Spot<'_, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'s, S: Source + ?Sized> Spot<'s, S> {
    #[inline(always)]
    fn new(source: &'s S, &Place { frame, start, end, .. }: &Place<'s>) -> Self {
        Self { source, frame, start, end }
    }

    #[inline]
    pub fn span(&self) -> Span {
        self.frame.base + self.start..self.frame.base + self.end
    }

    #[inline]
    pub fn slice(&self) -> &'s S {
        self.source.cut(self.start..self.end)
    }
}

impl<'s, T: Generated<'s>> Bookmark<'s, T> {
    const END_STATE_CHANGES: bool = T::__GRAMMAR.end != NO_ACTION || T::__GRAMMAR.lends_lexer;
    /// Whether callbacks run on extras that can be copied. To copy ones that own memory could take any time.
    pub const COPIES_EXTRAS: bool = T::__GRAMMAR.lends_lexer
        && T::__CAPABILITIES.clone_extras.is_some()
        && !T::__CAPABILITIES.extras_share_cells
        && !core::mem::needs_drop::<ExtrasOf<'s, T>>();

    #[inline]
    pub fn new(lexer: &Lexer<'s, T>) -> Self {
        let spot = Spot::new(lexer.source, &lexer.place);
        let (end_state, doomed) = (lexer.end_state, lexer.doomed);
        Self { spot, end_state, modes: Modes::INITIAL, extras: None, doomed }
    }

    /// Keeps the state of `lexer`, and returns its spot. That need only be stored if the next token
    /// may be given back.
    #[inline(always)]
    pub fn prepare(&mut self, lexer: &mut Lexer<'s, T>) -> Spot<'s, SourceOf<'s, T>> {
        self.doomed = lexer.doomed;
        self.modes.copy_from(&lexer.modes);
        if Self::END_STATE_CHANGES {
            self.end_state = lexer.end_state;
        }
        if const { T::__GRAMMAR.lends_lexer } {
            lexer.is_untouched = true;
        }
        if Self::COPIES_EXTRAS {
            self.extras = None;
        }
        Spot::new(lexer.source, &lexer.place)
    }

    /// Keeps the extras before their first change.
    #[inline(always)]
    pub fn keep_extras(&mut self, lexer: &Lexer<'s, T>) {
        if Self::COPIES_EXTRAS && self.extras.is_none() {
            self.extras = T::__CAPABILITIES.clone_extras.map(|clone| clone(&lexer.extras));
        }
    }

    /// Stores the spot that `prepare` returned, after `lexer` has read one item.
    #[inline(always)]
    pub fn keep(&mut self, spot: Spot<'s, SourceOf<'s, T>>, lexer: &Lexer<'s, T>) {
        // If the text cannot have changed, it need not be held in registers during the scan.
        let same_text = Spot { source: lexer.source, frame: lexer.place.frame, ..spot };
        self.spot = if const { T::__GRAMMAR.lends_lexer } { spot } else { same_text };
    }

    /// Whether no callback has put a lexer over another text in its place.
    pub fn is_in_text_of(&self, lexer: &Lexer<'s, T>) -> bool {
        lexer.has_text_of(self.spot.source, self.spot.frame)
    }

    /// Takes `lexer` back to the bookmark.
    pub fn restore(&mut self, lexer: &mut Lexer<'s, T>) {
        let Spot { source, frame, start, end } = self.spot;
        if !self.is_in_text_of(lexer) {
            (lexer.source, lexer.place) = (source, Place::new(frame, start, None));
            (lexer.doomed, lexer.doomed_cache) = (DoomedSet::ZERO, DoomedCache::EMPTY);
        }
        lexer.place.move_to(start);
        lexer.place.end = end;
        lexer.rewind_doomed(self.doomed);
        lexer.modes.copy_from(&self.modes);
        lexer.prefix = MaybePrefix::EMPTY;
        if Self::END_STATE_CHANGES {
            lexer.end_state = self.end_state;
        }
        if let Some(extras) = self.extras.take() {
            lexer.extras = extras;
        }
    }
}

impl<'s, T: Generated<'s, __Extras: Clone>> Clone for Bookmark<'s, T> {
    fn clone(&self) -> Self {
        Self {
            spot: self.spot.clone(),
            modes: self.modes.clone(),
            extras: self.extras.clone(),
            ..*self
        }
    }
}
