//! Going on with another token type.

use super::inserted::Inserted;
use super::modes::Modes;
use super::prefix::MaybePrefix;
use super::reads::{READ_AHEAD, READ_BEHIND};
use super::types::Generated;
use super::types::{EndState, ExtrasOf, Lexer, SourceOf};
use crate::engine::doomed::DoomedSet;

impl<'s, T: Generated<'s>> Lexer<'s, T> {
    /// Goes on from the current token with another token type, converting the extras by `Into`.
    ///
    /// The new lexer starts in its mode `Initial`, with no previous token.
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
        U: Generated<'s, __Source = SourceOf<'s, T>>,
        ExtrasOf<'s, T>: Into<ExtrasOf<'s, U>>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with new extras.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: ExtrasOf<'s, U>) -> Lexer<'s, U>
    where
        U: Generated<'s, __Source = SourceOf<'s, T>>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Generated<'s, __Source = SourceOf<'s, T>>,
        ExtrasOf<'s, U>: Default,
    {
        self.morph_map_extras(|_| Default::default())
    }

    /// As [`morph`](Self::morph), with extras that `convert` makes from the present ones.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Generated<'s, __Source = SourceOf<'s, T>>,
        F: FnOnce(ExtrasOf<'s, T>) -> ExtrasOf<'s, U>,
    {
        self.record_reads(READ_AHEAD | READ_BEHIND);
        let Self {
            extras,
            source,
            place,
            reads,
            mut end_state,
            mut doomed_cache,
            mut left_layouts,
            ..
        } = self;
        let has_inserted = T::__GRAMMAR.has_insertions
            && place.end == source.as_ref().len()
            && (self.modes.has_reached_end()
                || self.modes.inserted(place.span().end) != Inserted::NONE);
        if has_inserted && end_state == EndState::Nothing {
            end_state = EndState::Inserted;
        }
        let mut doomed = U::__Doomed::ZERO;
        if U::__Doomed::IS_NEEDED {
            doomed_cache.take(U::__table(), doomed.as_mut());
        }
        if self.doomed.any() {
            doomed_cache.store(T::__table(), self.doomed.as_ref());
        }
        let (extras, prefix) = (convert(extras), MaybePrefix::EMPTY);
        let mut modes = U::__Modes::INITIAL;
        if let ([layout], Some(slot)) =
            (self.modes.layout(), left_layouts.iter_mut().find(|it| **it == 0))
        {
            *slot = T::__LAYOUT.id + u16::from(layout.depth() > 0);
        }
        let returns = |left: &&mut u16| **left & !1 == U::__LAYOUT.id;
        if let ([layout], Some(slot)) = (modes.layout_mut(), left_layouts.iter_mut().rfind(returns))
        {
            let before = source.as_ref()[place.frame.origin.min(place.end)..place.end].last();
            layout.come_back(
                !matches!(before, None | Some(b'\n' | b'\r')),
                core::mem::take(slot) & 1 == 1,
            );
        }
        let is_untouched = false;
        Lexer {
            extras,
            source,
            place,
            reads,
            end_state,
            is_untouched,
            left_layouts,
            doomed_cache,
            modes,
            doomed,
            prefix,
        }
    }
}
